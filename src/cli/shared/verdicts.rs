//! A report as text and as JSON.

use super::Output;
use crate::exact::Enclose;
use crate::report::{Claim, Failure, NamedPoint, Report};
use serde_json::{Value, json};

/// Enough to sketch a configuration. Its exact coordinates stand beside them.
const SKETCH_PLACES: u64 = 6;
const NARROWEST_COLUMN: usize = 30;

pub fn configuration_json(points: &[NamedPoint], out: &Output) -> Value {
    (points.iter()).map(|NamedPoint { name, at: [x, y] }| json!({"name": name, "x": out.number(x), "y": out.number(y)})).collect()
}

fn failure_json(failure: &Failure, out: &Output) -> Value {
    json!({
        "line": failure.line,
        "cause": failure.cause,
        "configuration": configuration_json(&failure.configuration, out),
    })
}

fn claim_json(claim: &Claim, out: &Output) -> Value {
    let failures: Value = claim
        .failures
        .iter()
        .map(|failure| failure_json(failure, out))
        .collect();
    json!({
        "id": claim.id(),
        "ok": claim.holds(),
        "statement": claim.statement(),
        "failures": failures,
    })
}

pub fn json(report: &Report, out: &Output) -> Value {
    let claims: Value = report
        .claims
        .iter()
        .map(|claim| claim_json(claim, out))
        .collect();
    json!({"ok": report.holds(), "claims": claims})
}

fn failure_text(failure: &Failure) -> String {
    let mut text = format!("       {}: {}\n", failure.place(), failure.cause);
    for NamedPoint { name, at: [x, y] } in &failure.configuration {
        let sketch = [x, y].map(|value| value.decimal(SKETCH_PLACES)).join(", ");
        text += &format!("         {name} = ({x}, {y}) ≈ ({sketch})\n");
    }
    text
}

/// On a screen, a long statement wraps within its own column.
fn line(head: &str, statement: &str, out: &Output) -> String {
    let indent = textwrap::core::display_width(head);
    let room = textwrap::termwidth().saturating_sub(indent);
    if !out.is_text_on_screen() || room < NARROWEST_COLUMN {
        return format!("{head}{statement}\n");
    }

    let options = textwrap::Options::new(room)
        .break_words(false)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    let separator = format!("\n{:indent$}", "");
    format!(
        "{head}{}\n",
        textwrap::wrap(statement, options).join(&separator)
    )
}

/// One line for each claim, with its failures indented below.
pub fn text(report: &Report, out: &Output) -> String {
    let widths = report.claims.iter().map(|claim| claim.id().chars().count());
    let width = widths.max().unwrap_or(0);

    let mut text = String::new();
    for claim in &report.claims {
        let word = out.verdict(claim.holds(), if claim.holds() { "holds" } else { "FAILS" });
        let head = format!("{word}  {:width$}  ", claim.id());
        text += &line(&head, claim.statement(), out);
        text.extend(claim.failures.iter().map(failure_text));
    }
    text
}
