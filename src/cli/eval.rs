//! `theta5 eval`.

use super::shared::arguments::Definitions;
use super::shared::{Done, Error, Output, console, files};
use crate::api::{Evaluated, evaluate};
use crate::exact::Enclose;
use crate::expr::{self, Chain, Content, Side, Truth, latex};
use crate::real::Real;
use serde_json::{Value, json};
use std::path::Path;

/// Evaluate an expression exactly, or decide relations
#[derive(clap::Args)]
#[command(after_help = r"Examples:
  theta5 eval 'sqrt(6+2*sqrt(5)) = 1+sqrt(5)'
  theta5 eval '\frac{1}{1 - 2\sin(\theta/2)} \approx 7.562' --let '\theta=2\pi/7'")]
pub struct Args {
    /// Plain text, Unicode, LaTeX or Mathematica, or - for standard input
    #[arg(allow_hyphen_values = true)]
    expression: String,
    #[command(flatten)]
    definitions: Definitions,
    /// Print the exact result as LaTeX
    #[arg(long)]
    latex: bool,
}

fn report_value(value: &Real, args: &Args, out: &Output) -> Result<(), Error> {
    let mut json = json!({"value": out.number(value)});
    if !args.latex {
        return out.result(json, format!("{value}\n≈ {}\n", value.decimal(out.digits)));
    }
    let latex = latex::value(value);
    json["latex"] = latex.clone().into();
    out.result(json, latex + "\n")
}

fn shown(side: &Side, out: &Output) -> String {
    let value = &side.value;
    match side.digits.filter(|digits| digits.places >= 0) {
        Some(digits) => {
            value.decimal(digits.places as u64) + if digits.is_truncated { "…" } else { "" }
        }
        None if value.rational().is_some() => value.to_string(),
        None => format!("{value} ({})", value.decimal(out.digits)),
    }
}

fn word(truth: Truth, out: &Output) -> String {
    out.verdict(truth == Truth::True, truth.name())
}

fn report_chains(chains: &[Chain], args: &Args, out: &Output) -> Done {
    let truth = expr::truth(chains);
    let mut text = word(truth, out) + "\n";
    let mut steps = Vec::new();
    for (left, link, right) in chains.iter().flat_map(Chain::steps) {
        let relation = link.relation.symbol();
        text += &format!(
            "  {}: {} {relation} {}\n",
            word(link.truth, out),
            shown(left, out),
            shown(right, out)
        );
        text.extend(link.note.iter().map(|note| format!("    {note}\n")));
        steps.push(json!({
            "left": out.number(&left.value),
            "relation": relation,
            "right": out.number(&right.value),
            "ok": link.truth == Truth::True,
            "truth": link.truth.name(),
            "note": link.note,
        }));
    }

    let ok = truth == Truth::True;
    let mut json = json!({"ok": ok, "truth": truth.name(), "steps": Value::Array(steps)});
    if args.latex {
        // A relation that is not true must not be pasted back without a word.
        if !ok {
            console::note(text.trim_end());
        }
        let latex = Vec::from_iter(chains.iter().map(latex::chain)).join(" \\\\\n");
        json["latex"] = latex.clone().into();
        text = latex + "\n";
    }
    out.result(json, text)?;
    Ok(ok)
}

pub fn run(args: &Args, out: &Output) -> Done {
    let names = args.definitions.names()?;
    let content = match args.expression.as_str() {
        "-" => files::parse(Path::new("-"), |text| evaluate(text, &names))?,
        text => evaluate(text, &names).map_err(|error| error.in_file("expression"))?,
    };

    match content {
        Evaluated::Read(Content::Value(value)) => report_value(&value, args, out).map(|()| true),
        Evaluated::Read(Content::Chains(chains)) => report_chains(&chains, args, out),
        Evaluated::Undecided(why) => {
            console::note(why);
            let json = json!({"ok": false, "truth": Truth::Undecided.name(), "steps": []});
            out.result(json, word(Truth::Undecided, out) + "\n")?;
            Ok(false)
        }
    }
}
