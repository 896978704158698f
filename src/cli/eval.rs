//! `theta5 eval`.

use super::shared::{Done, Error, Output, files};
use crate::exact::Enclose;
use crate::expr::{self, Chain, Names, Real};
use crate::input::InputError;
use serde_json::{Value, json};
use std::path::Path;

/// Evaluate an expression exactly, or decide a chain of relations
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  theta5 eval 'sqrt(6+2*sqrt(5)) = 1+sqrt(5)'\n  theta5 eval '\\frac{c}{\\cos \\frac{\\pi}{5}} \\cdot \\cos \\frac{\\pi}{10}' --let 'c=2(2+√5)'"
)]
pub struct Args {
    /// Plain text, Unicode or LaTeX, or - for standard input
    #[arg(allow_hyphen_values = true)]
    expression: String,
    /// Give a name a value; may be repeated
    #[arg(long = "let", value_name = "NAME=EXPR")]
    definitions: Vec<String>,
}

fn names(definitions: &[String]) -> Result<Names, Error> {
    let mut names = Names::new();
    for definition in definitions {
        let parts = definition
            .split_once('=')
            .map(|(name, value)| (name.trim().trim_start_matches('\\'), value))
            .filter(|(name, _)| expr::is_free_name(name));
        let (name, value) = parts.ok_or_else(|| {
            InputError::within(definition, definition, "expected NAME=EXPR").in_file("--let")
        })?;
        names.push((
            name.into(),
            expr::value(value, &names)
                .map_err(|error| error.locate(definition, value).in_file("--let"))?,
        ));
    }
    Ok(names)
}

pub fn run(args: &Args, out: &Output) -> Done {
    let names = names(&args.definitions)?;
    let evaluate = |text: &str| expr::chain(text, &names).map_err(|error| error.locate(text, text));
    let chain = if args.expression == "-" {
        files::parse(Path::new("-"), evaluate)?
    } else {
        evaluate(&args.expression).map_err(|error| error.in_file("expression"))?
    };
    let Chain { values, links } = &chain;
    if links.is_empty() {
        let text = format!("{}\n≈ {}\n", values[0], values[0].decimal(out.digits));
        return out
            .result(json!({"value": out.number(&values[0])}), text)
            .map(|()| true);
    }
    let word = |holds: bool| out.verdict(holds, if holds { "true" } else { "false" });
    let shown = |value: &Real| {
        if value.rational().is_some() {
            value.to_string()
        } else {
            format!("{value} ({})", value.decimal(out.digits))
        }
    };
    let steps = || links.iter().zip(values.windows(2));
    let lines: String = steps()
        .map(|((relation, holds), pair)| {
            format!(
                "  {}: {} {} {}\n",
                word(*holds),
                shown(&pair[0]),
                relation.symbol(),
                shown(&pair[1])
            )
        })
        .collect();
    let steps = steps().map(|((relation, holds), pair)| json!({"left": out.number(&pair[0]), "relation": relation.symbol(), "right": out.number(&pair[1]), "ok": holds}));
    out.result(
        json!({"ok": chain.holds(), "steps": Value::from_iter(steps)}),
        format!("{}\n{lines}", word(chain.holds())),
    )
    .map(|()| chain.holds())
}
