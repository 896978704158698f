//! Lengths of edges and paths: exactly, and between floats.

use crate::compute::geometry::float::V;
use crate::compute::geometry::{Coordinates, TINY, Vertex, length};
use crate::compute::real::{K, Length, Real};
use crate::exact::Rational;
use rayon::prelude::*;

/// Legs that a thread measures at a time.
const LEGS_PER_JOB: usize = 32;

/// Covers the error of an offset, of its length, and of the roundings in [`Bracket::of`]: 2^-48.
pub const LENGTH_ERROR: f64 = 16.0 * f64::EPSILON;

/// Bounds on a true length.
#[derive(Clone, Copy, Default)]
pub struct Bracket {
    pub lo: f64,
    pub hi: f64,
}

impl Bracket {
    /// Around the length of an offset from the frame.
    #[inline]
    pub fn of(offset: V) -> Self {
        let length = length(offset);
        Self {
            lo: (length * (1.0 - LENGTH_ERROR) - 4.0 * TINY).max(0.0),
            hi: length * (1.0 + LENGTH_ERROR) + 4.0 * TINY,
        }
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            lo: (self.lo + other.lo).next_down().max(0.0),
            hi: (self.hi + other.hi).next_up(),
        }
    }
}

/// Equal keys are equal values. Equal values outside the field may have different keys.
#[derive(PartialEq, Eq, Hash)]
pub enum Key {
    Field(Box<K>),
    Text(String),
}

impl Key {
    pub fn of(value: &Real) -> Self {
        value.in_field().map_or_else(
            || Self::Text(value.to_string()),
            |x| Self::Field(x.clone().into()),
        )
    }
}

pub fn path_length(points: &Coordinates, path: &[Vertex]) -> Length {
    let legs = path.par_windows(2).with_min_len(LEGS_PER_JOB);
    legs.map(|leg| Length::root(points.squared_distance(leg[0], leg[1])))
        .sum()
}

/// Length over the distance between the ends; 1 for a path of one vertex.
pub fn stretch(points: &Coordinates, path: &[Vertex]) -> Length {
    match *path {
        [first, .., last] if first != last => {
            path_length(points, path).over_root(&points.squared_distance(first, last))
        }
        _ => Rational::from(1).into(),
    }
}
