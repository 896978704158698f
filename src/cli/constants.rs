//! `theta5 constants`.

use super::shared::{Done, Output, console, verdicts};
use crate::expr;
use crate::paper::Paper;
use crate::paper::constants::{Constant, Constants, WorstCase};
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

    let mut spelled = String::new();
    for c in name.chars() {
        match c.to_digit(10) {
            Some(digit) => spelled += &format!(" {} ", DIGITS[digit as usize]),
            None => spelled.push(c),
        }
    }

    let words = spelled
        .split(|c: char| !c.is_ascii_alphabetic())
        .filter(|word| !word.is_empty());
    words.fold("Theta".into(), |name, word| {
        name + &word[..1].to_uppercase() + &word[1..]
    })
}

fn as_latex(constant: &Constant, out: &Output) -> String {
    let name = macro_name(&constant.name);
    let exact = expr::latex::value(&constant.value);
    let decimal = constant.decimal(out.digits);
    format!(
        "\\newcommand{{\\{name}}}{{\\ensuremath{{{exact}}}}}\n\
         \\newcommand{{\\{name}Decimal}}{{{decimal}}}\n"
    )
}

fn as_text(constant: &Constant, out: &Output) -> String {
    let Constant {
        name,
        value,
        source,
        ..
    } = constant;
    let relation = constant.rounding.relation();
    let decimal = constant.decimal(out.digits);

    let mut text = format!("{name} = {value} {relation} {decimal}\n    from {source}\n");
    for printed in &constant.printed {
        let word = if printed.agrees {
            "agrees:"
        } else {
            "DIFFERS:"
        };
        text += &format!(
            "    paper {} {}\n",
            out.verdict(printed.agrees, word),
            printed.text
        );
    }
    text
}

fn as_json(constant: &Constant, out: &Output) -> Value {
    let paper: Value = (constant.printed.iter())
        .map(|printed| json!({"printed": printed.text, "agrees": printed.agrees}))
        .collect();
    json!({
        "name": constant.name,
        "value": out.rounded(&constant.value, constant.rounding),
        "claim": constant.claim,
        "source": constant.source,
        "paper": paper,
    })
}

fn worst_json(worst: &WorstCase, out: &Output) -> Value {
    let configuration = verdicts::configuration_json(&worst.configuration, out);
    json!({"case": worst.label, "configuration": configuration})
}

pub fn run(args: &Args, out: &Output) -> Done {
    let Some(constants) = Constants::derive(&Paper::check(None)) else {
        console::note(
            "the constants cannot be derived, because a bundled proof fails; run `theta5 verify`",
        );
        return Ok(false);
    };

    let render = if args.latex { as_latex } else { as_text };
    let text = constants.list.iter().map(|constant| render(constant, out));
    let list: Value = constants
        .list
        .iter()
        .map(|constant| as_json(constant, out))
        .collect();
    let worst: Value = constants
        .worst
        .iter()
        .map(|worst| worst_json(worst, out))
        .collect();

    let ok = constants.all_agree();
    out.result(
        json!({"ok": ok, "constants": list, "worst": worst}),
        text.collect(),
    )?;
    Ok(ok)
}
