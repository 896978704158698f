//! `theta5 eval`.

use super::shared::arguments::Definitions;
use super::shared::{Done, Error, Output, console, ranges, remarks};
use crate::api::Evaluated;
use crate::exact::{Enclose, Rounding};
use crate::read::expr::{Chain, Content, Link, Ranged, Side, Truth, latex};
use crate::write::json::Decimal;
use serde::Serialize;

/// Evaluate an expression exactly, or decide relations, at a point or over ranges
#[derive(clap::Args)]
#[command(after_help = r"Examples:
  theta5 eval 'sqrt(6+2*sqrt(5)) = 1+sqrt(5)'
  theta5 eval '\frac{1}{1 - 2\sin(\theta/2)} \approx 7.562' --let '\theta=2\pi/7'
  theta5 eval 'for a in [0, pi/10): cos(pi/5 - a)/cos(a) < 1'
  theta5 eval 'max(min(cos(a), cos(pi/5 - a)) for a in [0, pi/5])'")]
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

#[derive(Serialize)]
struct ValueJson {
    value: Decimal,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    extrema: Vec<ranges::ExtremumJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    latex: Option<String>,
}

#[derive(Serialize)]
struct FunctionJson<'a> {
    function: &'a str,
}

#[derive(Serialize)]
struct ClaimsJson<'a> {
    ok: bool,
    truth: &'static str,
    steps: Vec<StepJson<'a>>,
    /// The first among the steps.
    #[serde(skip_serializing_if = "Option::is_none")]
    counterexample: Option<ranges::ByVariable<Decimal>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    latex: Option<String>,
}

/// One relation or trend. A trend has no right side.
#[derive(Serialize)]
struct StepJson<'a> {
    left: Option<Decimal>,
    relation: &'a str,
    right: Option<Decimal>,
    ok: bool,
    truth: &'static str,
    note: Option<&'a str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    extrema: Vec<ranges::ExtremumJson>,
    /// These two are for a claim over ranges.
    #[serde(skip_serializing_if = "Option::is_none")]
    claim: Option<&'a str>,
    #[serde(flatten)]
    places: Option<ranges::PlacesJson>,
}

impl<'a> ClaimsJson<'a> {
    fn new(truth: Truth, steps: Vec<StepJson<'a>>) -> Self {
        Self {
            ok: truth == Truth::True,
            truth: truth.name(),
            counterexample: (steps.iter())
                .find_map(|step| step.places.as_ref()?.counterexample.clone()),
            steps,
            latex: None,
        }
    }
}

impl<'a> StepJson<'a> {
    fn new(link: &'a Link, relation: &'a str, [left, right]: [Option<Decimal>; 2]) -> Self {
        Self {
            left,
            relation,
            right,
            ok: link.truth == Truth::True,
            truth: link.truth.name(),
            note: link.note.as_deref(),
            extrema: Vec::new(),
            claim: None,
            places: None,
        }
    }
}

fn report_value(
    Side { value, extrema, .. }: &Side,
    args: &Args,
    out: &Output,
) -> Result<(), Error> {
    let json = ValueJson {
        value: out.number(value),
        extrema: ranges::extrema(extrema, out),
        latex: args.latex.then(|| latex::value(value)),
    };
    let text = match &json.latex {
        Some(latex) => format!("{latex}\n"),
        None => {
            let notes = String::from_iter(extrema.iter().map(|own| format!("{}\n", own.note)));
            let decimal = out.beside(value, Rounding::Nearest).replacen(' ', "\n", 1);
            format!("{value}{decimal}\n{notes}")
        }
    };
    out.result(json, text)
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

fn step_text(link: &Link, claim: &str, out: &Output) -> String {
    let note = String::from_iter(link.note.iter().map(|note| format!("    {note}\n")));
    format!("  {}: {claim}\n{note}", word(link.truth, out))
}

/// As text and as JSON.
fn plain_step<'a>(
    (left, link, right): (&Side, &'a Link, &Side),
    out: &Output,
) -> (String, StepJson<'a>) {
    let relation = link.relation.symbol();
    let extrema = left.extrema.iter().chain(&right.extrema);
    let claim = format!("{} {relation} {}", shown(left, out), shown(right, out));
    let mut text = step_text(link, &claim, out);
    text.extend(extrema.clone().map(|own| format!("    {}\n", own.note)));

    let sides = [left, right].map(|side| Some(out.number(&side.value)));
    let json = StepJson {
        extrema: ranges::extrema(extrema, out),
        ..StepJson::new(link, relation, sides)
    };
    (text, json)
}

fn ranged_step<'a>(claim: &'a Ranged, out: &Output) -> (String, StepJson<'a>) {
    let sides = [0, 1].map(|i| claim.sides.get(i).map(Decimal::of_formula));
    let json = StepJson {
        claim: Some(&claim.text),
        places: Some(ranges::PlacesJson::of(claim, out)),
        ..StepJson::new(&claim.link, &claim.verb, sides)
    };
    let text = step_text(&claim.link, &claim.text, out) + &remarks::decimals(claim, "    ");
    (text, json)
}

fn report_claims(
    chains: &[Chain],
    typeset: &[String],
    ranged: &[Ranged],
    truth: Truth,
    args: &Args,
    out: &Output,
) -> Done {
    let plain = chains
        .iter()
        .flat_map(Chain::steps)
        .map(|parts| plain_step(parts, out));
    let (lines, steps): (String, Vec<_>) = plain
        .chain(ranged.iter().map(|claim| ranged_step(claim, out)))
        .unzip();
    let mut text = format!("{}\n{lines}", word(truth, out));

    let ok = truth == Truth::True;
    let mut json = ClaimsJson::new(truth, steps);
    if args.latex {
        // A relation that is not true must not be pasted back without a word.
        if !ok {
            console::note(text.trim_end());
        }
        let latex = Vec::from_iter(
            (typeset.iter().cloned()).chain(ranged.iter().map(|claim| claim.latex.clone())),
        )
        .join(" \\\\\n");
        text = format!("{latex}\n");
        json.latex = Some(latex);
    }
    out.result(json, text)?;
    Ok(ok)
}

pub fn run(args: &Args, out: &Output) -> Done {
    match args.definitions.evaluate(&args.expression, args.latex)? {
        Evaluated::Read(Content::Value(side), _) => report_value(&side, args, out).map(|()| true),
        Evaluated::Read(ref all @ Content::Claims(ref chains, ref ranged), ref typeset) => {
            report_claims(
                chains,
                typeset,
                ranged,
                all.truth().unwrap_or(Truth::Undecided),
                args,
                out,
            )
        }
        Evaluated::Function(written) => out
            .result(FunctionJson { function: &written }, format!("{written}\n"))
            .map(|()| true),
        Evaluated::Undecided(why) => {
            console::note(why);
            let json = ClaimsJson::new(Truth::Undecided, Vec::new());
            out.result(json, word(Truth::Undecided, out) + "\n")?;
            Ok(false)
        }
    }
}
