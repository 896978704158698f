//! Claims over ranges, from their trees.
//!
//! A tree is evaluated once with variables for its names, and [`ranges`](crate::ranges) reasons about
//! the formula. Plain evaluation at a point confirms each counterexample, and settles the points and
//! the integers that the formula leaves open.

mod judge;
#[cfg(test)]
mod tests;

use super::Link;
use crate::compute::ranges::{Axis, Condition, Place, Point};
use crate::compute::real::Real;
pub use judge::claims_within;

/// One relation, or one trend, for all values in some ranges.
#[derive(Clone, Debug)]
pub struct Ranged {
    /// With its `for`, as written.
    pub text: String,
    pub latex: String,
    /// The offset of its sign, or of `is`.
    pub sign: usize,
    /// One for a trend, as written.
    pub sides: Vec<String>,
    /// `<=`, or `is increasing`.
    pub verb: String,
    /// Its note says where it is tight, why it is false, or what is left. A trend has the relation of
    /// an earlier value to a later one.
    pub link: Link,
    /// Empty unless it is false. A trend fails between two points.
    pub counterexamples: Vec<Point>,
    /// At the counterexample: both sides, or a trend's earlier and later value.
    pub values: Option<[Real; 2]>,
    pub tight: Vec<Place>,
    /// In one variable, where it is known to fail.
    pub failing: Vec<Place>,
    pub left: Vec<Place>,
    /// For a claim in one variable.
    pub plot: Option<Plot>,
}

#[derive(Clone, Debug)]
pub struct Plot {
    pub axis: Axis,
    /// Each side's formula, and where that is defined.
    pub curves: Vec<(Real, Vec<Condition>)>,
    /// The tight and failing places repeat after this.
    pub period: Option<Real>,
}
