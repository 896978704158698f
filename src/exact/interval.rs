//! Fixed-point intervals, rounded outwards.

use super::field::twos;
use super::{Integer, Rational};
use malachite_base::num::arithmetic::traits::{CeilingSqrt, DivRound, FloorSqrt};
use malachite_base::rounding_modes::RoundingMode::Floor;
use std::cmp::Ordering;

/// The reals from `lo / 2^bits` to `hi / 2^bits`. Operands share their `bits`.
#[derive(Clone, Debug)]
pub struct Interval {
    pub lo: Integer,
    pub hi: Integer,
    pub bits: u64,
}

impl Interval {
    pub fn around(value: &Rational, bits: u64) -> Self {
        let shared = twos(value).min(bits);
        let top = Integer::from_sign_and_abs(*value >= 0, value.numerator_ref() << (bits - shared));
        let (lo, side) = top.div_round(Integer::from(value.denominator_ref() >> shared), Floor);
        Self {
            hi: &lo + Integer::from(side.is_ne()),
            lo,
            bits,
        }
    }

    pub fn plus(self, other: Self) -> Self {
        Self {
            lo: self.lo + other.lo,
            hi: self.hi + other.hi,
            bits: self.bits,
        }
    }

    pub fn times(self, other: Self) -> Self {
        // The four products of ends, by way of the widths, which are short numbers.
        let own_width = self.hi - &self.lo;
        let other_width = other.hi - &other.lo;
        let lows = &self.lo * &other.lo;
        let low_high = &lows + self.lo * &other_width;
        let own_rise = other.lo * &own_width;
        let highs = &low_high + &own_rise + own_width * other_width;

        let mut products = [&lows + own_rise, lows, low_high, highs];
        products.sort();
        let [lo, _, _, hi] = products;
        // `>>` rounds towards minus infinity.
        Self {
            lo: lo >> self.bits,
            hi: -(-hi >> self.bits),
            bits: self.bits,
        }
    }

    /// The square root of a value known not to be negative.
    pub fn sqrt(self) -> Self {
        let scaled = |end: Integer| end.max(0.into()) << self.bits;
        Self {
            lo: scaled(self.lo).floor_sqrt(),
            hi: scaled(self.hi).ceiling_sqrt(),
            bits: self.bits,
        }
    }

    /// The order of two values, unless their intervals meet.
    pub fn compare(&self, other: &Self) -> Option<Ordering> {
        if self.hi < other.lo {
            Some(Ordering::Less)
        } else {
            (other.hi < self.lo).then_some(Ordering::Greater)
        }
    }

    /// The sign, unless the interval holds zero.
    pub fn sign(&self) -> Option<Ordering> {
        (self.lo > 0)
            .then_some(Ordering::Greater)
            .or((self.hi < 0).then_some(Ordering::Less))
    }

    pub fn ends(&self) -> [Rational; 2] {
        [&self.lo, &self.hi].map(|end| Rational::from(end) >> self.bits)
    }
}
