//! Float images of exact coordinates, with errors of known size.

use super::Coordinates;
use super::coordinates::gather;
use crate::exact::{Enclose, Field, Integer, Interval, K, Rational};
use crate::kernel::plane::{Point, offset, scale};
use malachite_base::num::logic::traits::SignificantBits;
use rayon::prelude::*;

/// Bounds the error of a coordinate in [`Frame::floats`]: 2^-52.
pub const FRAME_ERROR: f64 = f64::EPSILON;
/// Bounds whatever underflow can lose in one operation, many times over.
pub const TINY: f64 = 1e-305;

/// The least precision of the intervals around a point.
const INTERVAL_BITS: u64 = 256;
/// Points that take b bits to write are seldom much closer than 2^-b. This is the room beyond that.
const SPARE_BITS: u64 = 192;
/// The bits of precision, beyond the least, that all the points of a set share. It caps memory.
const SHARED_BITS: u64 = 1 << 28;

/// Points moved and scaled into [−1, 1]², where floats neither overflow nor waste digits on a
/// common shift.
#[derive(Clone, Debug)]
pub struct Frame {
    pub exact: Coordinates,
    /// Each within [`FRAME_ERROR`] of the truth.
    pub floats: Vec<[f64; 2]>,
    fine: Fine,
}

/// What it takes to tell apart points that floats cannot. The variant is that of the coordinates.
#[derive(Clone, Debug)]
enum Fine {
    Scaled {
        /// Frame units per whole unit: a power of two.
        factor: f64,
    },
    General {
        /// Frame units per exact unit.
        factor: Box<K>,
        /// Around the frame coordinates.
        intervals: Vec<[Interval; 2]>,
    },
}

/// The conversion from 64 bits is much the quicker.
fn to_float(n: i128) -> f64 {
    i64::try_from(n).map_or_else(|_| n as f64, |small| small as f64)
}

/// 2^exponent, or zero below the normal floats.
const fn power_of_two(exponent: i64) -> f64 {
    if exponent < -1022 {
        0.0
    } else {
        f64::from_bits(((1023 + exponent) as u64) << 52)
    }
}

/// Euclidean length, with a relative error below 2^-52 and an absolute one below [`TINY`].
pub fn length([x, y]: [f64; 2]) -> f64 {
    const FAR_FROM_UNDERFLOW: f64 = 1e-280;
    const LIFT: f64 = power_of_two(600);

    let square = x * x + y * y;
    if square > FAR_FROM_UNDERFLOW {
        square.sqrt()
    } else {
        ((x * LIFT) * (x * LIFT) + (y * LIFT) * (y * LIFT)).sqrt() / LIFT
    }
}

fn scaled_images(xy: &[[i128; 2]]) -> (Vec<[f64; 2]>, Fine) {
    let local = xy.par_iter().map(|p| [p[0] - xy[0][0], p[1] - xy[0][1]]);
    let extent = local
        .clone()
        .flatten_iter()
        .map(i128::unsigned_abs)
        .max()
        .unwrap_or(0);
    let factor = 1.0 / extent.next_power_of_two() as f64;
    let floats = local.map(|p| p.map(|n| to_float(n) * factor)).collect();
    (floats, Fine::Scaled { factor })
}

fn general_images(points: &[Point]) -> (Vec<[f64; 2]>, Fine) {
    let local: Vec<_> = points.par_iter().map(|p| offset(&points[0], p)).collect();
    let extent = local
        .par_iter()
        .flatten()
        .map(|x| x.approximation(2).abs())
        .max();
    let halvings = extent
        .filter(|extent| !extent.is_zero())
        .map_or(0, |extent| extent.floor_log_base_2_abs() + 2);
    let factor = K::from(Rational::from(1) >> halvings);

    let written_bits = points.iter().flatten().map(K::bits).max().unwrap_or(0);
    let affordable_bits = INTERVAL_BITS + SHARED_BITS / (points.len() as u64 + 1);
    let bits = (written_bits + SPARE_BITS).min(affordable_bits);

    let (floats, intervals) = local
        .par_iter()
        .map(|p| scale(p, &factor))
        .map(|p| (p.each_ref().map(K::to_f64), p.map(|x| x.enclose(bits))))
        .unzip();
    (
        floats,
        Fine::General {
            factor: factor.into(),
            intervals,
        },
    )
}

/// `q − p`, if the intervals fix it to 64 bits.
fn interval_offset(p: &[Interval; 2], q: &[Interval; 2]) -> Option<[f64; 2]> {
    let gaps = [0, 1].map(|axis| &q[axis].lo - &p[axis].lo);
    let error_bits = p
        .iter()
        .chain(q)
        .map(|x| (&x.hi - &x.lo).significant_bits())
        .max()?;
    let gap_bits = gaps.iter().map(|gap| gap.significant_bits()).max()?;
    if gap_bits < error_bits + 64 {
        return None;
    }

    // Keep 62 bits. The exponent goes in as two exact halves, so only the last product can underflow.
    let dropped = gap_bits - 62;
    let exponent = dropped as i64 - p[0].bits as i64;
    Some(gaps.map(|gap| {
        let kept = i64::try_from(&(gap >> dropped)).expect("62 bits") as f64;
        kept * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
    }))
}

impl Frame {
    pub fn new(exact: Coordinates) -> Self {
        let (floats, fine) = match &exact {
            Coordinates::Scaled { xy, .. } => scaled_images(xy),
            Coordinates::General(points) => general_images(points),
        };
        Self {
            exact,
            floats,
            fine,
        }
    }

    pub fn select(&self, indices: &[u32]) -> Self {
        let fine = match &self.fine {
            Fine::Scaled { factor } => Fine::Scaled { factor: *factor },
            Fine::General { factor, intervals } => Fine::General {
                factor: factor.clone(),
                intervals: gather(intervals, indices),
            },
        };
        Self {
            exact: self.exact.select(indices),
            floats: gather(&self.floats, indices),
            fine,
        }
    }

    /// `to − from` in frame units. Its error is below 2^-51 of its length, plus [`TINY`], however
    /// close the points are.
    #[inline]
    pub fn offset(&self, from: usize, to: usize) -> [f64; 2] {
        match (&self.exact, &self.fine) {
            (Coordinates::Scaled { xy, .. }, Fine::Scaled { factor }) => {
                [0, 1].map(|axis| to_float(xy[to][axis] - xy[from][axis]) * factor)
            }
            (_, Fine::General { factor, intervals }) => {
                self.general_offset(factor, intervals, from, to)
            }
            (Coordinates::General(_), Fine::Scaled { .. }) => unreachable!("`new` pairs them"),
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
        interval_offset(&intervals[from], &intervals[to])
            .unwrap_or_else(|| scale(&self.exact.offset(from, to), factor).map(|x| x.to_f64()))
    }

    /// Intervals around a point's coordinates, up to a common shift and positive scale, all of one
    /// precision.
    pub(super) fn intervals(&self, i: usize) -> [Interval; 2] {
        match (&self.exact, &self.fine) {
            (_, Fine::General { intervals, .. }) => intervals[i].clone(),
            (Coordinates::Scaled { xy, .. }, _) => xy[i].map(|n| {
                let end = Integer::from(n) << (INTERVAL_BITS - u64::from(Coordinates::BITS) - 1);
                Interval {
                    lo: end.clone(),
                    hi: end,
                    bits: INTERVAL_BITS,
                }
            }),
            (Coordinates::General(_), Fine::Scaled { .. }) => unreachable!("`new` pairs them"),
        }
    }
}
