use super::{Done, Output, output};
use crate::exact::Enclose;
use crate::expr;
use crate::paper::Paper;
use crate::paper::constants::{Constant, Constants};
use serde_json::{Value, json};

/// Print every derived constant, beside what the paper prints for it
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  theta5 constants --digits 25\n  theta5 constants --latex -o constants.tex"
)]
pub struct Args {
    /// Print macros that a paper can \input
    #[arg(long, conflicts_with = "json")]
    latex: bool,
}

/// TeX names hold only letters, so `case 4a: least c` becomes `ThetaCaseFourALeastC`.
fn macro_name(name: &str) -> String {
    const DIGITS: [&str; 10] = [
        "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine",
    ];
    let spelled: String = name
        .chars()
        .map(|c| {
            c.to_digit(10)
                .map_or(c.into(), |digit| format!(" {} ", DIGITS[digit as usize]))
        })
        .collect();
    let words = spelled
        .split(|c: char| !c.is_ascii_alphabetic())
        .filter(|word| !word.is_empty());
    words.fold("Theta".into(), |name, word| {
        name + &word[..1].to_uppercase() + &word[1..]
    })
}

pub fn run(args: &Args, out: &Output) -> Done {
    let Some(constants) = Constants::derive(&Paper::check(None)) else {
        output::note(
            "the constants cannot be derived, because a bundled proof fails; run `theta5 verify`",
        );
        return Ok(false);
    };
    let ok = constants
        .list
        .iter()
        .all(|constant| constant.printed.iter().all(|(_, agrees)| *agrees));
    let as_text = |Constant {
                       name,
                       value,
                       source,
                       printed,
                       ..
                   }: &Constant| {
        if args.latex {
            let (name, exact, decimal) = (
                macro_name(name),
                expr::latex(value),
                value.decimal(out.digits),
            );
            return format!(
                "\\newcommand{{\\{name}}}{{\\ensuremath{{{exact}}}}}\n\\newcommand{{\\{name}Decimal}}{{{decimal}}}\n"
            );
        }
        let step = |(step, agrees): &(&str, bool)| {
            format!(
                "    paper {} {step}\n",
                out.verdict(*agrees, if *agrees { "agrees:" } else { "DIFFERS:" })
            )
        };
        format!(
            "{name} = {value} ≈ {}\n    from {source}\n{}",
            value.decimal(out.digits),
            printed.iter().map(step).collect::<String>()
        )
    };
    let as_json = |Constant {
                       name,
                       value,
                       claim,
                       source,
                       printed,
                   }: &Constant| {
        let paper = Value::from_iter(
            printed
                .iter()
                .map(|(step, agrees)| json!({"printed": step, "agrees": agrees})),
        );
        json!({"name": name, "value": out.number(value), "claim": claim, "source": source, "paper": paper})
    };
    let worst = constants
        .worst
        .iter()
        .map(|(case, points)| json!({"case": case, "configuration": out.configuration(points)}));
    let json = json!({"ok": ok, "constants": Value::from_iter(constants.list.iter().map(as_json)), "worst": Value::from_iter(worst)});
    out.result(json, constants.list.iter().map(as_text).collect())
        .map(|()| ok)
}
