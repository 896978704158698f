//! Claims over ranges, and the places of maxima, as JSON.

use super::Output;
use crate::compute::ranges::{Axis, Place, Point};
use crate::compute::real::Real;
use crate::read::expr::{Extremum, Ranged};
use serde_json::{Map, Value, json};

/// A formula in other variables has no decimal.
fn number(x: &Real, out: &Output) -> Value {
    if x.has_variable() {
        json!({"exact": x.to_string(), "decimal": null})
    } else {
        out.number(x)
    }
}

fn point(point: &Point, out: &Output) -> Value {
    Map::from_iter(point.iter().map(|(name, x)| (name.clone(), number(x, out)))).into()
}

fn extent(Axis { range, .. }: &Axis, out: &Output) -> Value {
    if let Some(x) = range.as_point() {
        return number(x, out);
    }
    let [from, to] = [0, 1].map(|side| range.end(side).map(|x| number(x, out)));
    json!({"from": from, "to": to, "includes_from": range.ends[0].is_included, "includes_to": range.ends[1].is_included})
}

fn places(places: &[Place], out: &Output) -> Value {
    let maps = places.iter().map(|place| {
        Map::from_iter(
            place
                .iter()
                .map(|axis| (axis.name.clone(), extent(axis, out))),
        )
    });
    maps.collect()
}

/// Adds what is known of a claim over ranges to its object.
pub fn describe(json: &mut Value, claim: &Ranged, out: &Output) {
    json["truth"] = claim.link.truth.name().into();
    json["tight"] = places(&claim.tight, out);
    json["undecided"] = places(&claim.left, out);
    for (field, at) in ["counterexample", "later"]
        .into_iter()
        .zip(&claim.counterexamples)
    {
        json[field] = point(at, out);
    }
    if let Some(values) = &claim.values {
        json["values"] = values.iter().map(|x| number(x, out)).collect();
    }
}

/// Adds `extrema`, if there are any.
pub fn add_extrema<'a>(
    json: &mut Value,
    all: impl IntoIterator<Item = &'a Extremum>,
    out: &Output,
) {
    let all = Vec::from_iter(all.into_iter().map(|own| {
        json!({"of": own.name, "attained": own.is_attained, "at": places(&own.places, out), "note": own.note})
    }));
    if !all.is_empty() {
        json["extrema"] = all.into();
    }
}
