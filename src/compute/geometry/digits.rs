//! Long coordinates as rows of digits, so that an offset costs only the digits that its ends share.

use super::Vertex;
use super::float::V;
use crate::exact::{Integer, Interval, Natural};
use malachite_base::num::logic::traits::BitBlockAccess;
use rayon::prelude::*;
use std::ops::Range;

const DIGIT_BITS: u64 = 62;
/// Later digits would underflow in any frame.
const MOST_DIGITS: u64 = 28;
/// A difference is known well enough once it is this large, since it is off by less than 3.
const SIGNIFICANT: u128 = 1 << 64;
/// At this exponent, a difference that is not significant is below every float.
const VANISHING: i64 = -1200;

#[derive(Clone, Debug)]
pub struct Digits {
    /// For each point, the digits of x and y, the most significant first.
    rows: Vec<[i64; 2]>,
    width: usize,
    /// The first digit counts 2^this frame units.
    first_exponent: i64,
}

/// Three roundings of parts of one sign, for a relative error of about 2^-52. It is several times
/// quicker than the built-in conversion.
#[inline]
pub fn to_float(n: i128) -> f64 {
    let size = n.unsigned_abs();
    let high = (size >> 63) as i64;
    let low = size as i64 & i64::MAX;
    (high as f64 * power_of_two(63) + low as f64).copysign((n >> 64) as i64 as f64)
}

/// 2^exponent, or zero below the normal floats.
pub const fn power_of_two(exponent: i64) -> f64 {
    if exponent < -1022 {
        0.0
    } else {
        f64::from_bits(((1023 + exponent) as u64) << 52)
    }
}

impl Digits {
    /// In the intervals' last bits: none is wider than 2^`bits.start`, none is further than
    /// 2^(`bits.end` − 1) from the first, and the frame's unit is 2^`unit_bits`.
    pub fn new(intervals: &[[Interval; 2]], bits: Range<u64>, unit_bits: i64) -> Self {
        let width = (bits.end - bits.start)
            .div_ceil(DIGIT_BITS)
            .min(MOST_DIGITS);
        let lowest = bits.end.saturating_sub(width * DIGIT_BITS).max(bits.start);
        let lift = Integer::from(1) << (bits.end - 1);

        let rows = intervals.par_iter().flat_map_iter(|point| {
            let whole = [0, 1].map(|axis| {
                Natural::try_from(&point[axis].lo - &intervals[0][axis].lo + &lift)
                    .expect("it is lifted above zero")
            });
            let starts = (0..width).rev().map(|digit| lowest + digit * DIGIT_BITS);
            starts.map(move |start| {
                whole.each_ref().map(|x| {
                    i64::try_from(&x.get_bits(start, start + DIGIT_BITS)).expect("one digit")
                })
            })
        });
        Self {
            rows: rows.collect(),
            width: width as usize,
            first_exponent: (lowest + (width - 1) * DIGIT_BITS) as i64 - unit_bits,
        }
    }

    fn row(&self, point: Vertex) -> &[[i64; 2]] {
        &self.rows[point.index() * self.width..][..self.width]
    }

    pub fn select(&self, indices: &[Vertex]) -> Self {
        Self {
            rows: indices.iter().flat_map(|&i| self.row(i)).copied().collect(),
            ..*self
        }
    }

    /// `to − from`, if the digits fix it to 62 bits.
    pub fn offset(&self, from: Vertex, to: Vertex) -> Option<V> {
        let [mut x, mut y] = [0i128; 2];
        let mut exponent = self.first_exponent;
        for (p, q) in self.row(from).iter().zip(self.row(to)) {
            x = (x << DIGIT_BITS) + i128::from(q[0] - p[0]);
            y = (y << DIGIT_BITS) + i128::from(q[1] - p[1]);
            if x.unsigned_abs().max(y.unsigned_abs()) >= SIGNIFICANT {
                // The exponent goes in as two exact halves, so only the last product can underflow.
                let [first, second] = [
                    power_of_two(exponent / 2),
                    power_of_two(exponent - exponent / 2),
                ];
                return Some(V(
                    to_float(x) * first * second,
                    to_float(y) * first * second,
                ));
            }
            exponent -= DIGIT_BITS as i64;
        }
        (from == to || exponent + (DIGIT_BITS as i64) <= VANISHING).then_some(V::default())
    }
}
