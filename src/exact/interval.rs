//! Fixed-point intervals, rounded outwards.

use super::{Integer, Rational};
use malachite_base::num::arithmetic::traits::{CeilingSqrt, DivRound, FloorSqrt};
use malachite_base::rounding_modes::RoundingMode::{Ceiling, Floor};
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
        let top = Integer::from_sign_and_abs(*value >= 0, value.numerator_ref() << bits);
        let bottom = Integer::from(value.denominator_ref());
        Self {
            lo: (&top).div_round(&bottom, Floor).0,
            hi: top.div_round(bottom, Ceiling).0,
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
        let mut products = [
            &self.lo * &other.lo,
            &self.lo * &other.hi,
            &self.hi * &other.lo,
            &self.hi * &other.hi,
        ];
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
