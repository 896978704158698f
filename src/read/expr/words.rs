//! Places and points, in words.

use crate::compute::ranges::Extremity::Lower;
use crate::compute::ranges::{Axis, Place, Point};
use crate::compute::real::Real;
use crate::exact::Enclose;

/// A longer exact value is shown as a decimal with this many places.
const LONGEST_VALUE: usize = 48;
const PLACES: u64 = 12;
/// A list shows this many places.
const MOST_LISTED: usize = 6;

fn is_readable(x: &Real) -> bool {
    x.has_variable()
        || x.as_rational().is_some()
        || (x.has_closed_form() && x.text().len() <= LONGEST_VALUE)
}

pub fn number(x: &Real) -> String {
    if is_readable(x) {
        x.to_string()
    } else {
        x.decimal(PLACES) + "…"
    }
}

/// To compare with another at a glance.
pub fn value(x: &Real) -> String {
    if x.as_rational().is_some() {
        short(x)
    } else {
        x.decimal(PLACES) + "…"
    }
}

/// For a number that only says roughly where something is.
fn short(x: &Real) -> String {
    let is_long = x.as_rational().is_some() && !x.is_whole() && x.text().len() > PLACES as usize;
    if is_long {
        x.decimal(PLACES) + "…"
    } else {
        number(x)
    }
}

pub fn equation(name: &str, x: &Real) -> String {
    if is_readable(x) {
        format!("{name} = {x}")
    } else {
        format!("{name} ≈ {}", x.decimal(PLACES))
    }
}

pub fn point(point: &Point) -> String {
    Vec::from_iter(point.iter().map(|(name, x)| equation(name, x))).join(", ")
}

fn axis(axis: &Axis) -> String {
    let Axis {
        name,
        range,
        is_integer,
    } = axis;
    if let Some(x) = range.as_point() {
        return equation(name, x);
    }
    let sort = if *is_integer { "integer " } else { "" };
    format!("{sort}{name} in {}", range.written(short))
}

/// As a variable tends to a place, which a whole ray stands for at an infinite end.
fn approach(axis: &Axis) -> String {
    let end = match (axis.range.as_point(), axis.range.end(Lower)) {
        (Some(x), _) => number(x),
        (None, Some(_)) => "inf".into(),
        (None, None) => "-inf".into(),
    };
    format!("{} → {end}", axis.name)
}

fn list(places: &[Place], one: impl Fn(&Place) -> String) -> String {
    let mut parts = Vec::from_iter(places.iter().take(MOST_LISTED).map(one));
    if places.len() > MOST_LISTED {
        parts.push(format!("in {} more places", places.len() - MOST_LISTED));
    }
    parts.join("; ")
}

/// `at a = 0; for a in [1, 2]`.
pub fn places(places: &[Place]) -> String {
    list(places, |place| {
        let axes = Vec::from_iter(place.iter().map(axis)).join(", ");
        match place.first().map(|first| first.range.as_point()) {
            None => "throughout".into(),
            Some(Some(_)) => format!("at {axes}"),
            Some(None) => format!("for {axes}"),
        }
    })
}

/// `as x → 0`.
pub fn approaches(places: &[Place]) -> String {
    list(places, |place| {
        format!(
            "as {}",
            Vec::from_iter(place.iter().map(approach)).join(", ")
        )
    })
}
