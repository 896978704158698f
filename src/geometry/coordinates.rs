//! Exact coordinates, stored compactly where they allow it.

use crate::exact::{Field, K, Natural, Rational};
use crate::kernel::Heading;
use crate::kernel::plane::{Point, dot, offset, turn};
use malachite_base::num::arithmetic::traits::Lcm;
use malachite_base::num::logic::traits::SignificantBits;
use rayon::prelude::*;
use std::cmp::Ordering;
use std::hash::BuildHasher;

/// Past this many bits in a common denominator, the search for one stops.
const DENOMINATOR_BITS: u64 = 4000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Axis {
    X,
    Y,
}

impl Axis {
    pub const BOTH: [Self; 2] = [Self::X, Self::Y];

    pub fn heading(self) -> Heading {
        match self {
            Self::X => Heading::RIGHT,
            Self::Y => Heading::UP,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Coordinates {
    /// Whole multiples of one unit, each below 2^125 so that differences cannot overflow.
    Scaled {
        xy: Vec<[i128; 2]>,
        unit: Rational,
    },
    General(Vec<Point>),
}

impl From<Vec<Point>> for Coordinates {
    fn from(points: Vec<Point>) -> Self {
        Self::scaled(&points).unwrap_or(Self::General(points))
    }
}

impl Coordinates {
    /// The size of a scaled coordinate, at most.
    pub const BITS: u32 = 125;

    /// The points over their common denominator, if they are rational and fit.
    fn scaled(points: &[Point]) -> Option<Self> {
        let mut denominator = Natural::from(1u32);
        for x in points.iter().flatten() {
            denominator = denominator.lcm(x.as_rational()?.denominator_ref());
            if denominator.significant_bits() >= DENOMINATOR_BITS {
                return None;
            }
        }

        let unit = Rational::from(denominator).inverse();
        let xy = points
            .iter()
            .map(|[x, y]| Some([Self::multiple(x, &unit)?, Self::multiple(y, &unit)?]))
            .collect::<Option<_>>()?;
        Some(Self::Scaled { xy, unit })
    }

    fn multiple(x: &K, unit: &Rational) -> Option<i128> {
        let whole = i128::try_from(&(x.as_rational()? / unit)).ok()?;
        (whole.unsigned_abs() < 1 << Self::BITS).then_some(whole)
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Scaled { xy, .. } => xy.len(),
            Self::General(points) => points.len(),
        }
    }

    pub fn point(&self, i: usize) -> Point {
        match self {
            Self::Scaled { xy, unit } => xy[i].map(|n| (Rational::from(n) * unit).into()),
            Self::General(points) => points[i].clone(),
        }
    }

    pub fn offset(&self, from: usize, to: usize) -> Point {
        match self {
            Self::Scaled { xy, unit } => {
                [0, 1].map(|k| (Rational::from(xy[to][k] - xy[from][k]) * unit).into())
            }
            Self::General(points) => offset(&points[from], &points[to]),
        }
    }

    pub fn squared_distance(&self, from: usize, to: usize) -> K {
        let v = self.offset(from, to);
        dot(&v, &v)
    }

    pub fn compare(&self, i: usize, j: usize, axis: Axis) -> Ordering {
        let axis = axis as usize;
        match self {
            Self::Scaled { xy, .. } => xy[i][axis].cmp(&xy[j][axis]),
            Self::General(points) => points[i][axis].cmp(&points[j][axis]),
        }
    }

    pub fn collinear(&self, p: usize, q: usize, r: usize) -> bool {
        if let Self::Scaled { xy, .. } = self {
            let [v, w] = [q, r].map(|to| [xy[to][0] - xy[p][0], xy[to][1] - xy[p][1]]);
            if let Some(left) = v[0].checked_mul(w[1])
                && let Some(right) = v[1].checked_mul(w[0])
            {
                return left == right;
            }
        }
        turn(&self.offset(p, q), &self.offset(p, r)).is_zero()
    }

    /// Whether `q` is on the open segment from `p` to `r`.
    pub fn between(&self, p: usize, q: usize, r: usize) -> bool {
        p != r
            && Axis::BOTH
                .iter()
                .all(|&axis| self.compare(p, q, axis) == self.compare(q, r, axis))
            && self.collinear(p, q, r)
    }

    pub(super) fn hash(&self, i: usize) -> u64 {
        match self {
            Self::Scaled { xy, .. } => rustc_hash::FxBuildHasher.hash_one(xy[i]),
            Self::General(points) => rustc_hash::FxBuildHasher.hash_one(&points[i]),
        }
    }

    pub fn select(&self, indices: &[u32]) -> Self {
        match self {
            Self::Scaled { xy, unit } => Self::Scaled {
                xy: gather(xy, indices),
                unit: unit.clone(),
            },
            Self::General(points) => Self::General(gather(points, indices)),
        }
    }
}

pub(super) fn gather<T: Clone + Send + Sync>(items: &[T], indices: &[u32]) -> Vec<T> {
    indices
        .par_iter()
        .map(|&i| items[i as usize].clone())
        .collect()
}
