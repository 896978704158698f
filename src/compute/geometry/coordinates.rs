//! Exact coordinates, stored compactly where they allow it.

use super::Vertex;
use crate::compute::real::{K, Real, squared_length};
use crate::exact::{Enclose, Field, Natural, Rational, Rounding};
use malachite_base::num::arithmetic::traits::{Lcm, PowerOf2};
use malachite_base::num::conversion::traits::IntegerMantissaAndExponent;
use malachite_base::num::logic::traits::SignificantBits;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;
use std::sync::Arc;

/// Past this many bits in a common denominator, the search for one stops.
const DENOMINATOR_BITS: u64 = 4000;
/// Values that have no normal form are hashed by this many decimal places.
const HASHED_PLACES: u64 = 40;

/// A point or a vector. Its coordinates are algebraic.
pub type Position = [Real; 2];
/// A point in the field of the paper's own constructions.
pub type Point = [K; 2];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    X,
    Y,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::X, Self::Y];
}

#[derive(Clone, Debug)]
pub enum Coordinates {
    /// Whole multiples of one unit, each below 2^125 so that differences cannot overflow.
    Scaled { xy: Vec<[i128; 2]>, unit: Rational },
    /// A selection shares the points with its source.
    General {
        points: Arc<Vec<Position>>,
        chosen: Vec<u32>,
    },
}

impl From<Vec<Position>> for Coordinates {
    fn from(points: Vec<Position>) -> Self {
        Self::scaled(&points).unwrap_or_else(|| Self::General {
            chosen: (0..points.len() as u32).collect(),
            points: points.into(),
        })
    }
}

impl Coordinates {
    /// The size of a scaled coordinate, at most.
    pub const BITS: u32 = 125;

    /// The points over their common denominator, if they are rational and fit.
    fn scaled(points: &[Position]) -> Option<Self> {
        let mut denominator = Natural::from(1u32);
        for x in points.iter().flatten() {
            denominator = denominator.lcm(x.as_rational()?.denominator_ref());
            if denominator.significant_bits() >= DENOMINATOR_BITS {
                return None;
            }
        }

        let unit = Rational::from(denominator).inverse();
        let xy = (points.par_iter().with_min_len(1024))
            .map(|[x, y]| Some([Self::multiple(x, &unit)?, Self::multiple(y, &unit)?]))
            .collect::<Option<_>>()?;
        Some(Self::Scaled { xy, unit })
    }

    /// As whole multiples of one power of two, if they fit. They must be finite.
    pub fn of_floats(points: &[[f64; 2]]) -> Option<Self> {
        let parts = |x: f64| (x != 0.0).then(|| x.abs().integer_mantissa_and_exponent());
        let exponents = points
            .iter()
            .flatten()
            .filter_map(|&x| parts(x))
            .map(|(_, exponent)| exponent);
        let least = exponents.min().unwrap_or(0);
        let whole = |x: f64| {
            let Some((mantissa, exponent)): Option<(u64, i64)> = parts(x) else {
                return Some(0);
            };
            let shift = (exponent - least) as u32;
            let size =
                (mantissa.ilog2() + shift < Self::BITS).then(|| i128::from(mantissa) << shift)?;
            Some(if x < 0.0 { -size } else { size })
        };
        let xy = points
            .iter()
            .map(|&[x, y]| Some([whole(x)?, whole(y)?]))
            .collect::<Option<_>>()?;
        Some(Self::Scaled {
            xy,
            unit: Rational::power_of_2(least),
        })
    }

    fn multiple(x: &Real, unit: &Rational) -> Option<i128> {
        let whole = i128::try_from(&(x.as_rational()? / unit)).ok()?;
        (whole.unsigned_abs() < 1 << Self::BITS).then_some(whole)
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Scaled { xy, .. } => xy.len(),
            Self::General { chosen, .. } => chosen.len(),
        }
    }

    pub fn point(&self, i: Vertex) -> Position {
        match self {
            Self::Scaled { xy, unit } => xy[i].map(|n| (Rational::from(n) * unit).into()),
            Self::General { points, chosen } => points[chosen[i] as usize].clone(),
        }
    }

    pub fn offset(&self, from: Vertex, to: Vertex) -> Position {
        match self {
            Self::Scaled { xy, unit } => {
                [0, 1].map(|k| (Rational::from(xy[to][k] - xy[from][k]) * unit).into())
            }
            Self::General { points, chosen } => [0, 1]
                .map(|k| points[chosen[to] as usize][k].minus(&points[chosen[from] as usize][k])),
        }
    }

    pub fn squared_distance(&self, from: Vertex, to: Vertex) -> Real {
        squared_length(&self.offset(from, to))
    }

    /// The first of the points that take the most work to compute with. Nothing if all are small.
    pub(super) fn hardest(&self) -> Option<Vertex> {
        let Self::General { points, chosen } = self else {
            return None;
        };
        let weight = |&i: &Vertex| points[chosen[i] as usize].iter().map(Real::weight).max();
        Vertex::all(chosen.len()).rev().max_by_key(weight)
    }

    /// Whether every coordinate lies in Q(√5, sin 36°), where values have a normal form.
    fn is_in_field(&self) -> bool {
        match self {
            Self::Scaled { .. } => true,
            Self::General { points, .. } => points.iter().flatten().all(|x| x.in_field().is_some()),
        }
    }

    /// Equal points have equal hashes.
    pub(super) fn hashes(&self) -> Vec<u64> {
        match self {
            Self::Scaled { xy, .. } => xy
                .par_iter()
                .map(|point| FxBuildHasher.hash_one(point))
                .collect(),
            Self::General { points, chosen } => {
                let is_in_field = self.is_in_field();
                let hashes = chosen
                    .par_iter()
                    .map(|&i| &points[i as usize])
                    .map(|point| match is_in_field {
                        true => FxBuildHasher.hash_one(point.each_ref().map(Real::in_field)),
                        false => FxBuildHasher.hash_one(
                            point
                                .each_ref()
                                .map(|x| x.rounded(HASHED_PLACES, Rounding::Nearest)),
                        ),
                    });
                hashes.collect()
            }
        }
    }

    pub fn select(&self, indices: &[Vertex]) -> Self {
        match self {
            Self::Scaled { xy, unit } => Self::Scaled {
                xy: gather(xy, indices),
                unit: unit.clone(),
            },
            Self::General { points, chosen } => Self::General {
                points: points.clone(),
                chosen: gather(chosen, indices),
            },
        }
    }
}

pub(super) fn gather<T: Clone + Send + Sync>(items: &[T], indices: &[Vertex]) -> Vec<T> {
    indices.par_iter().map(|&i| items[i].clone()).collect()
}
