//! Claims over ranges, and the places of maxima, as JSON.

use super::Output;
use crate::compute::ranges::{Axis, Place, Point};
use crate::compute::real::Real;
use crate::read::expr::{Extremum, Ranged};
use crate::write::json::Decimal;
use serde::{Serialize, Serializer};

/// An object with a field for each variable, in their order.
#[derive(Clone)]
pub struct ByVariable<T>(Vec<(String, T)>);

impl<T: Serialize> Serialize for ByVariable<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum Extent {
    Point(Decimal),
    /// Nothing stands for an infinite end.
    Interval {
        from: Option<Decimal>,
        to: Option<Decimal>,
        includes_from: bool,
        includes_to: bool,
    },
}

/// What is known of a claim over ranges.
#[derive(Serialize)]
pub struct ClaimJson {
    truth: &'static str,
    #[serde(flatten)]
    places: PlacesJson,
}

/// Where it is tight, is undecided or fails.
#[derive(Serialize)]
pub struct PlacesJson {
    tight: Vec<ByVariable<Extent>>,
    undecided: Vec<ByVariable<Extent>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<ByVariable<Decimal>>,
    /// A trend's second point.
    #[serde(skip_serializing_if = "Option::is_none")]
    later: Option<ByVariable<Decimal>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    values: Option<Vec<Decimal>>,
}

#[derive(Serialize)]
pub struct ExtremumJson {
    of: String,
    attained: bool,
    at: Vec<ByVariable<Extent>>,
    note: String,
}

fn number(x: &Real, out: &Output) -> Decimal {
    if x.has_variable() {
        Decimal::of_formula(x)
    } else {
        out.number(x)
    }
}

fn point(point: &Point, out: &Output) -> ByVariable<Decimal> {
    ByVariable(Vec::from_iter(
        point.iter().map(|(name, x)| (name.clone(), number(x, out))),
    ))
}

fn extent(Axis { range, .. }: &Axis, out: &Output) -> Extent {
    if let Some(x) = range.as_point() {
        return Extent::Point(number(x, out));
    }
    let [lower, upper] = &range.ends;
    Extent::Interval {
        from: lower.value.as_ref().map(|x| number(x, out)),
        to: upper.value.as_ref().map(|x| number(x, out)),
        includes_from: lower.is_included,
        includes_to: upper.is_included,
    }
}

fn places(places: &[Place], out: &Output) -> Vec<ByVariable<Extent>> {
    let each = places.iter().map(|place| {
        ByVariable(Vec::from_iter(
            place
                .iter()
                .map(|axis| (axis.name.clone(), extent(axis, out))),
        ))
    });
    each.collect()
}

impl ClaimJson {
    pub fn of(claim: &Ranged, out: &Output) -> Self {
        Self {
            truth: claim.link.truth.name(),
            places: PlacesJson::of(claim, out),
        }
    }
}

impl PlacesJson {
    pub fn of(claim: &Ranged, out: &Output) -> Self {
        Self {
            tight: places(&claim.tight, out),
            undecided: places(&claim.left, out),
            counterexample: claim.counterexamples.first().map(|at| point(at, out)),
            later: claim.counterexamples.get(1).map(|at| point(at, out)),
            values: (claim.values.as_ref())
                .map(|values| values.iter().map(|x| number(x, out)).collect()),
        }
    }
}

pub fn extrema<'a>(all: impl IntoIterator<Item = &'a Extremum>, out: &Output) -> Vec<ExtremumJson> {
    let each = all.into_iter().map(|own| ExtremumJson {
        of: own.name.to_string(),
        attained: own.is_attained,
        at: places(&own.places, out),
        note: own.note.clone(),
    });
    each.collect()
}
