//! Exact coordinates, stored compactly where they allow it, with float images of known accuracy.

use crate::exact::{Enclose, Field, Integer, Interval, K, Natural, Rational};
use crate::kernel::cones::{Point, dot, offset, scale, turn};
use malachite_base::num::arithmetic::traits::Lcm;
use malachite_base::num::logic::traits::SignificantBits;
use rayon::prelude::*;
use std::cmp::Ordering;
use std::hash::BuildHasher;

/// Bounds the error of a coordinate in [`Frame::floats`]: 2^-52.
pub const FRAME_ERROR: f64 = f64::EPSILON;
/// Bounds whatever underflow can lose in one operation, many times over.
pub const TINY: f64 = 1e-305;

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
        let scaled = || {
            let widen = |bottom: Natural, x: &K| {
                Some(bottom.lcm(x.as_rational()?.denominator_ref()))
                    .filter(|b| b.significant_bits() < 4000)
            };
            let bottom = Rational::from(
                points
                    .iter()
                    .flatten()
                    .try_fold(Natural::from(1u32), widen)?,
            );
            let whole = |x: &K| {
                i128::try_from(&(x.as_rational()? * &bottom))
                    .ok()
                    .filter(|n| Self::fits(*n))
            };
            let xy = points
                .iter()
                .map(|[x, y]| Some([whole(x)?, whole(y)?]))
                .collect::<Option<_>>()?;
            Some(Self::Scaled {
                xy,
                unit: bottom.inverse(),
            })
        };
        scaled().unwrap_or(Self::General(points))
    }
}

impl Coordinates {
    pub fn fits(n: i128) -> bool {
        n.unsigned_abs() < 1 << 125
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

    /// Compares x (axis 0) or y (axis 1).
    pub fn compare(&self, i: usize, j: usize, axis: usize) -> Ordering {
        match self {
            Self::Scaled { xy, .. } => xy[i][axis].cmp(&xy[j][axis]),
            Self::General(points) => points[i][axis].cmp(&points[j][axis]),
        }
    }

    pub fn collinear(&self, p: usize, q: usize, r: usize) -> bool {
        if let Self::Scaled { xy, .. } = self {
            let product = |k: usize| (xy[q][k] - xy[p][k]).checked_mul(xy[r][1 - k] - xy[p][1 - k]);
            if let (Some(left), Some(right)) = (product(0), product(1)) {
                return left == right;
            }
        }
        turn(&self.offset(p, q), &self.offset(p, r)).is_zero()
    }

    /// Whether `q` is on the open segment from `p` to `r`.
    pub fn between(&self, p: usize, q: usize, r: usize) -> bool {
        p != r
            && [0, 1]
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

fn gather<T: Clone + Send + Sync>(items: &[T], indices: &[u32]) -> Vec<T> {
    indices
        .par_iter()
        .map(|&i| items[i as usize].clone())
        .collect()
}

/// Points moved and scaled into [−1, 1]², where floats neither overflow nor waste digits on a common shift.
#[derive(Clone, Debug)]
pub struct Frame {
    pub exact: Coordinates,
    /// Each within [`FRAME_ERROR`] of the truth.
    pub floats: Vec<[f64; 2]>,
    fine: Fine,
}

/// What it takes to tell apart points that floats cannot.
#[derive(Clone, Debug)]
enum Fine {
    /// Frame units per whole unit: a power of two.
    Scaled(f64),
    /// Frame units per exact unit, and intervals around the frame coordinates.
    General(Box<K>, Vec<[Interval; 2]>),
}

fn to_float(n: i128) -> f64 {
    i64::try_from(n).map_or_else(|_| n as f64, |small| small as f64)
}

/// Euclidean length, with a relative error below 2^-52 and an absolute one below [`TINY`].
pub fn length([x, y]: [f64; 2]) -> f64 {
    const LIFT: f64 = f64::from_bits((1023 + 600) << 52);
    let square = x * x + y * y;
    if square > 1e-280 {
        square.sqrt()
    } else {
        ((x * LIFT) * (x * LIFT) + (y * LIFT) * (y * LIFT)).sqrt() / LIFT
    }
}

impl Frame {
    pub fn new(exact: Coordinates) -> Self {
        let (floats, fine) = match &exact {
            Coordinates::Scaled { xy, .. } => {
                let local = |p: &[i128; 2]| [p[0] - xy[0][0], p[1] - xy[0][1]];
                let extent = xy
                    .par_iter()
                    .flat_map_iter(local)
                    .map(i128::unsigned_abs)
                    .max()
                    .unwrap_or(0);
                let factor = 1.0 / extent.next_power_of_two() as f64;
                (
                    xy.par_iter()
                        .map(|p| local(p).map(|n| to_float(n) * factor))
                        .collect(),
                    Fine::Scaled(factor),
                )
            }
            Coordinates::General(points) => {
                let local: Vec<_> = points.par_iter().map(|p| offset(&points[0], p)).collect();
                let extent = local
                    .par_iter()
                    .flatten()
                    .map(|x| x.approximation(2).abs())
                    .max()
                    .filter(|extent| !extent.is_zero());
                let factor = K::from(
                    Rational::from(1)
                        >> extent.map_or(0, |extent| extent.floor_log_base_2_abs() + 2),
                );
                // Points that take b bits to write are seldom much closer than 2^-b. Memory caps the precision.
                let bits = (points.iter().flatten().map(K::bits).max().unwrap_or(0) + 192)
                    .min(256 + (1 << 28) / (points.len() as u64 + 1));
                let images = local
                    .par_iter()
                    .map(|p| scale(p, &factor))
                    .map(|p| (p.each_ref().map(K::to_f64), p.map(|x| x.enclose(bits))));
                let (floats, intervals) = images.unzip();
                (floats, Fine::General(factor.into(), intervals))
            }
        };
        Self {
            exact,
            floats,
            fine,
        }
    }

    pub fn select(&self, indices: &[u32]) -> Self {
        let fine = match &self.fine {
            Fine::Scaled(factor) => Fine::Scaled(*factor),
            Fine::General(factor, intervals) => {
                Fine::General(factor.clone(), gather(intervals, indices))
            }
        };
        Self {
            exact: self.exact.select(indices),
            floats: gather(&self.floats, indices),
            fine,
        }
    }

    /// `to − from` in frame units. Its error is below 2^-51 of its length, plus [`TINY`], however close the points are.
    #[inline]
    pub fn offset(&self, from: usize, to: usize) -> [f64; 2] {
        match (&self.exact, &self.fine) {
            (Coordinates::Scaled { xy, .. }, Fine::Scaled(factor)) => {
                [0, 1].map(|k| to_float(xy[to][k] - xy[from][k]) * factor)
            }
            (_, Fine::General(factor, intervals)) => {
                self.general_offset(factor, intervals, from, to)
            }
            (Coordinates::General(_), Fine::Scaled(_)) => unreachable!("`new` pairs them"),
        }
    }

    #[cold]
    fn general_offset(
        &self,
        factor: &K,
        intervals: &[[Interval; 2]],
        from: usize,
        to: usize,
    ) -> [f64; 2] {
        let (p, q) = (&intervals[from], &intervals[to]);
        let gaps = [0, 1].map(|k| &q[k].lo - &p[k].lo);
        let width = p
            .iter()
            .chain(q)
            .map(|x| (&x.hi - &x.lo).significant_bits())
            .max()
            .unwrap_or(0);
        let size = gaps
            .iter()
            .map(|gap| gap.significant_bits())
            .max()
            .unwrap_or(0);
        if size < width + 64 {
            return scale(&self.exact.offset(from, to), factor).map(|x| x.to_f64());
        }
        // Keep 62 bits, and apply the exponent in two exact halves so that only the last product can underflow.
        let (dropped, power) = (size - 62, |e: i64| {
            if e < -1022 {
                0.0
            } else {
                f64::from_bits(((1023 + e) as u64) << 52)
            }
        });
        let exponent = dropped as i64 - p[0].bits as i64;
        gaps.map(|gap| {
            i64::try_from(&(gap >> dropped)).expect("62 bits") as f64
                * power(exponent / 2)
                * power(exponent - exponent / 2)
        })
    }

    /// Intervals around a point's coordinates, up to a common shift and positive scale, all of one precision.
    pub(super) fn intervals(&self, i: usize) -> [Interval; 2] {
        match (&self.exact, &self.fine) {
            (_, Fine::General(_, intervals)) => intervals[i].clone(),
            (Coordinates::Scaled { xy, .. }, _) => {
                xy[i].map(|n| Integer::from(n) << 130u32).map(|n| Interval {
                    lo: n.clone(),
                    hi: n,
                    bits: 256,
                })
            }
            (Coordinates::General(_), Fine::Scaled(_)) => unreachable!("`new` pairs them"),
        }
    }
}
