//! A report as text and as JSON.

use super::remarks::remarks;
use super::screen::Screen;
use super::{Output, ranges};
use crate::check::report::{Claim, Failure, NamedPoint, Report};
use crate::input::Location;
use crate::write::json::Decimal;
use serde::Serialize;

#[derive(Serialize)]
pub struct Json {
    pub ok: bool,
    pub claims: Vec<ClaimJson>,
}

#[derive(Serialize)]
pub struct ClaimJson {
    id: String,
    ok: bool,
    statement: String,
    failures: Vec<FailureJson>,
    #[serde(flatten)]
    relation: Option<RelationJson>,
    #[serde(flatten)]
    ranged: Option<ranges::ClaimJson>,
}

/// What only a relation has.
#[derive(Serialize)]
struct RelationJson {
    #[serde(flatten)]
    location: Location,
    note: Option<String>,
}

#[derive(Serialize)]
struct FailureJson {
    #[serde(flatten)]
    location: Location,
    cause: String,
    configuration: Vec<PointJson>,
}

#[derive(Serialize)]
pub struct PointJson {
    name: String,
    x: Decimal,
    y: Decimal,
}

pub fn configuration(points: &[NamedPoint], out: &Output) -> Vec<PointJson> {
    let points = points.iter().map(
        |NamedPoint {
             name, at: [x, y], ..
         }| PointJson {
            name: name.clone(),
            x: out.number(x),
            y: out.number(y),
        },
    );
    points.collect()
}

impl FailureJson {
    fn of(failure: &Failure, out: &Output) -> Self {
        Self {
            location: failure.location.clone(),
            cause: failure.cause.clone(),
            configuration: configuration(&failure.configuration, out),
        }
    }
}

impl ClaimJson {
    fn of(claim: &Claim, out: &Output) -> Self {
        Self {
            id: claim.id().into(),
            ok: claim.holds(),
            statement: claim.statement().into(),
            failures: Vec::from_iter(claim.failures.iter().map(|own| FailureJson::of(own, out))),
            relation: claim.location.clone().map(|location| RelationJson {
                location,
                note: claim.note.clone(),
            }),
            ranged: (claim.ranged.as_ref()).map(|ranged| ranges::ClaimJson::of(ranged, out)),
        }
    }
}

impl Json {
    pub fn of(report: &Report, out: &Output) -> Self {
        Self {
            ok: report.holds(),
            claims: Vec::from_iter(report.claims.iter().map(|claim| ClaimJson::of(claim, out))),
        }
    }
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
        text += &format!("{word}  {:width$}  {}\n", heading(claim), claim.wording());
        text += &remarks(claim, names_files);
    }
    text
}
