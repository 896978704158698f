//! What an ordered field offers, and the rationals as one.

use super::Rational;
use malachite_base::num::arithmetic::traits::{CheckedSqrt, Reciprocal, Sign};
use malachite_base::num::logic::traits::SignificantBits;
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::hash::Hash;

/// An ordered field whose elements have one representation each.
pub trait Field: Clone + Ord + Hash + From<i64> + From<Rational> {
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn negated(&self) -> Self;
    /// Panics on zero.
    fn inverse(&self) -> Self;
    fn signum(&self) -> Ordering;
    fn is_zero(&self) -> bool;
    /// The non-negative square root, if it lies in the field.
    fn sqrt(&self) -> Option<Self>;
    /// The size of the largest numerator or denominator.
    fn bits(&self) -> u64;

    fn is_positive(&self) -> bool {
        self.signum() == Greater
    }
    fn is_negative(&self) -> bool {
        self.signum() == Less
    }
    fn abs(&self) -> Self {
        if self.is_negative() {
            self.negated()
        } else {
            self.clone()
        }
    }
    fn squared(&self) -> Self {
        self.times(self)
    }
    fn fraction(numerator: i64, denominator: i64) -> Self {
        Rational::from_signeds(numerator, denominator).into()
    }
}

/// The factors of two in a denominator, if there are many. Shifting them out first spares malachite
/// a GCD of long numbers.
pub(super) fn twos(x: &Rational) -> u64 {
    x.denominator_ref()
        .trailing_zeros()
        .filter(|&count| count > 64)
        .unwrap_or(0)
}

impl Field for Rational {
    fn plus(&self, other: &Self) -> Self {
        match twos(self).max(twos(other)) {
            0 => self + other,
            shift => ((self << shift) + (other << shift)) >> shift,
        }
    }
    fn minus(&self, other: &Self) -> Self {
        match twos(self).max(twos(other)) {
            0 => self - other,
            shift => ((self << shift) - (other << shift)) >> shift,
        }
    }
    fn times(&self, other: &Self) -> Self {
        match [twos(self), twos(other)] {
            [0, 0] => self * other,
            [own, theirs] => ((self << own) * (other << theirs)) >> (own + theirs),
        }
    }
    fn negated(&self) -> Self {
        -self
    }
    fn inverse(&self) -> Self {
        self.reciprocal()
    }
    fn signum(&self) -> Ordering {
        self.sign()
    }
    fn is_zero(&self) -> bool {
        self.sign() == Equal
    }
    fn sqrt(&self) -> Option<Self> {
        if self.is_negative() {
            None
        } else {
            self.checked_sqrt()
        }
    }
    fn bits(&self) -> u64 {
        self.numerator_ref()
            .significant_bits()
            .max(self.denominator_ref().significant_bits())
    }
}

/// The four operators, on values and on references. The brackets hold any generic parameters.
macro_rules! operators {
    ($generics:tt $type:ty) => {
        $crate::exact::operators!(@all $generics $type, Add, add, |x, y| x.plus(y));
        $crate::exact::operators!(@all $generics $type, Sub, sub, |x, y| x.minus(y));
        $crate::exact::operators!(@all $generics $type, Mul, mul, |x, y| x.times(y));
        $crate::exact::operators!(@all $generics $type, Div, div, |x, y| x.times(&y.inverse()));
    };
    (@all $generics:tt $type:ty, $($rest:tt)*) => {
        $crate::exact::operators!(@one $generics $type, $type, $type, $($rest)*);
        $crate::exact::operators!(@one $generics $type, $type, &$type, $($rest)*);
        $crate::exact::operators!(@one $generics $type, &$type, $type, $($rest)*);
        $crate::exact::operators!(@one $generics $type, &$type, &$type, $($rest)*);
    };
    (@one [$($generics:tt)*] $type:ty, $left:ty, $right:ty, $name:ident, $method:ident, |$x:ident, $y:ident| $body:expr) => {
        impl<$($generics)*> std::ops::$name<$right> for $left {
            type Output = $type;
            fn $method(self, other: $right) -> $type {
                let ($x, $y): (&$type, &$type) = (&self, &other);
                $body
            }
        }
    };
}
pub(crate) use operators;
