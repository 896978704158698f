//! A report as text and as JSON.

use super::remarks::remarks;
use super::screen::Screen;
use super::{Output, ranges};
use crate::check::report::{Claim, Failure, NamedPoint, Report};
use crate::input::Location;
use serde_json::{Value, json};

pub fn configuration_json(points: &[NamedPoint], out: &Output) -> Value {
    (points.iter()).map(|NamedPoint { name, at: [x, y] }| json!({"name": name, "x": out.number(x), "y": out.number(y)})).collect()
}

fn failure_json(failure: &Failure, out: &Output) -> Value {
    json!({
        "file": failure.location.file,
        "line": failure.location.line,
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
    let mut json = json!({
        "id": claim.id(),
        "ok": claim.holds(),
        "statement": claim.statement(),
        "failures": failures,
    });
    if let Some(location) = &claim.location {
        json["file"] = location.file.clone().into();
        json["line"] = location.line.into();
        json["note"] = claim.note.clone().into();
    }
    if let Some(ranged) = &claim.ranged {
        ranges::describe(&mut json, ranged, out);
    }
    json
}

pub fn json(report: &Report, out: &Output) -> Value {
    let claims: Value = report
        .claims
        .iter()
        .map(|claim| claim_json(claim, out))
        .collect();
    json!({"ok": report.holds(), "claims": claims})
}

/// A relation goes by its place, and any other claim by its id.
fn heading(claim: &Claim) -> String {
    claim
        .location
        .as_ref()
        .map_or_else(|| claim.id().into(), Location::to_string)
}

/// One line for each claim, with its failures indented below. They name their files if asked to.
pub fn text(report: &Report, names_files: bool, out: &Output) -> String {
    if out.is_text_on_screen() {
        let folds_parts = false;
        return Screen {
            out,
            names_files,
            folds_parts,
        }
        .report(report);
    }
    let widths = report
        .claims
        .iter()
        .map(|claim| heading(claim).chars().count());
    let width = widths.max().unwrap_or(0);

    let mut text = String::new();
    for claim in &report.claims {
        let word = out.verdict(claim.holds(), &format!("{:5}", claim.word()));
        text += &format!("{word}  {:width$}  {}\n", heading(claim), claim.statement());
        text += &remarks(claim, names_files);
    }
    text
}
