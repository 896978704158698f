//! `theta5 eval`.

use super::shared::arguments::Definitions;
use super::shared::{Done, Error, Output, console, ranges};
use crate::api::Evaluated;
use crate::exact::{Enclose, Rounding};
use crate::read::expr::{Chain, Content, Link, Ranged, Side, Truth, latex};
use serde_json::{Value, json};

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

fn report_value(
    Side { value, extrema, .. }: &Side,
    args: &Args,
    out: &Output,
) -> Result<(), Error> {
    let mut json = json!({"value": out.number(value)});
    ranges::add_extrema(&mut json, extrema, out);
    if !args.latex {
        let notes = String::from_iter(extrema.iter().map(|own| format!("{}\n", own.note)));
        let decimal = out.beside(value, Rounding::Nearest).replacen(' ', "\n", 1);
        return out.result(json, format!("{value}{decimal}\n{notes}"));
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

/// One relation or trend, as text and as JSON.
fn step(
    link: &Link,
    claim: &str,
    [left, relation, right]: [Value; 3],
    out: &Output,
) -> (String, Value) {
    let mut text = format!("  {}: {claim}\n", word(link.truth, out));
    text.extend(link.note.iter().map(|note| format!("    {note}\n")));
    let json = json!({
        "left": left,
        "relation": relation,
        "right": right,
        "ok": link.truth == Truth::True,
        "truth": link.truth.name(),
        "note": link.note,
    });
    (text, json)
}

fn plain_step((left, link, right): (&Side, &Link, &Side), out: &Output) -> (String, Value) {
    let relation = link.relation.symbol();
    let claim = format!("{} {relation} {}", shown(left, out), shown(right, out));
    let (mut text, mut json) = step(
        link,
        &claim,
        [
            out.number(&left.value),
            relation.into(),
            out.number(&right.value),
        ],
        out,
    );
    let extrema = || left.extrema.iter().chain(&right.extrema);
    text.extend(extrema().map(|own| format!("    {}\n", own.note)));
    ranges::add_extrema(&mut json, extrema(), out);
    (text, json)
}

fn ranged_step(claim: &Ranged, out: &Output) -> (String, Value) {
    let [left, right] = [0, 1].map(|i| {
        claim
            .sides
            .get(i)
            .map(|side| json!({"exact": side, "decimal": null}))
    });
    let (text, mut json) = step(
        &claim.link,
        &claim.text,
        [left.into(), claim.verb.clone().into(), right.into()],
        out,
    );
    json["claim"] = claim.text.clone().into();
    ranges::describe(&mut json, claim, out);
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
    let mut json = json!({"ok": ok, "truth": truth.name(), "steps": steps});
    if let Some(counterexample) = steps.iter().find_map(|step| step.get("counterexample")) {
        json["counterexample"] = counterexample.clone();
    }
    if args.latex {
        // A relation that is not true must not be pasted back without a word.
        if !ok {
            console::note(text.trim_end());
        }
        let latex = Vec::from_iter(
            (typeset.iter().cloned()).chain(ranged.iter().map(|claim| claim.latex.clone())),
        )
        .join(" \\\\\n");
        json["latex"] = latex.clone().into();
        text = latex + "\n";
    }
    out.result(json, text)?;
    Ok(ok)
}

pub fn run(args: &Args, out: &Output) -> Done {
    match args.definitions.evaluate(&args.expression)? {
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
            .result(json!({"function": written}), written + "\n")
            .map(|()| true),
        Evaluated::Undecided(why) => {
            console::note(why);
            let json = json!({"ok": false, "truth": Truth::Undecided.name(), "steps": []});
            out.result(json, word(Truth::Undecided, out) + "\n")?;
            Ok(false)
        }
    }
}
