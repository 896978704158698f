//! The ordered fields Q ⊂ Q(√5) ⊂ Q(√5)(sin 36°), each a quadratic extension of the last.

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

/// A field with a chosen positive non-square, whose root generates the next field.
pub trait Extendable: Field {
    fn radicand() -> Self;
}

impl Extendable for Rational {
    fn radicand() -> Self {
        5.into()
    }
}

impl Extendable for Q5 {
    /// sin² 36° = (5 − √5)/8.
    fn radicand() -> Self {
        Q5::new(5, -1, 8)
    }
}

/// `a + b·√r`, where `r` is the radicand of `F`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Quadratic<F> {
    pub a: F,
    pub b: F,
}

/// Q(√5).
pub type Q5 = Quadratic<Rational>;
/// Q(√5)(sin 36°): it holds the sine and cosine of every multiple of 18°.
pub type K = Quadratic<Q5>;

impl Q5 {
    /// `(a + b·√5) / denominator`.
    pub fn new(a: i64, b: i64, denominator: i64) -> Self {
        Self {
            a: Rational::fraction(a, denominator),
            b: Rational::fraction(b, denominator),
        }
    }
}

impl K {
    pub fn sin_36() -> Self {
        Self {
            a: Q5::default(),
            b: 1.into(),
        }
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        self.in_base()?.in_base()
    }
}

impl<F: Extendable> Quadratic<F> {
    fn lift(a: F) -> Self {
        Self { a, b: 0.into() }
    }

    /// The value, if it lies in the smaller field.
    pub fn in_base(&self) -> Option<&F> {
        self.b.is_zero().then_some(&self.a)
    }

    fn scaled(&self, factor: &F) -> Self {
        Self {
            a: self.a.times(factor),
            b: self.b.times(factor),
        }
    }

    fn norm(&self) -> F {
        self.a
            .squared()
            .minus(&self.b.squared().times(&F::radicand()))
    }
}

impl<F: Extendable> Field for Quadratic<F> {
    fn plus(&self, other: &Self) -> Self {
        Self {
            a: self.a.plus(&other.a),
            b: self.b.plus(&other.b),
        }
    }
    fn minus(&self, other: &Self) -> Self {
        Self {
            a: self.a.minus(&other.a),
            b: self.b.minus(&other.b),
        }
    }
    fn times(&self, other: &Self) -> Self {
        if other.b.is_zero() {
            return self.scaled(&other.a);
        }
        if self.b.is_zero() {
            return other.scaled(&self.a);
        }
        Self {
            a: self
                .a
                .times(&other.a)
                .plus(&self.b.times(&other.b).times(&F::radicand())),
            b: self.a.times(&other.b).plus(&self.b.times(&other.a)),
        }
    }
    fn negated(&self) -> Self {
        Self {
            a: self.a.negated(),
            b: self.b.negated(),
        }
    }
    fn inverse(&self) -> Self {
        match self.in_base() {
            Some(a) => Self::lift(a.inverse()),
            None => Self {
                a: self.a.clone(),
                b: self.b.negated(),
            }
            .scaled(&self.norm().inverse()),
        }
    }
    fn signum(&self) -> Ordering {
        match (self.a.signum(), self.b.signum()) {
            (sign, Equal) | (Equal, sign) => sign,
            (a, b) if a == b => a,
            // Opposite signs: the term with the larger square wins.
            (a, _) if self.norm().is_positive() => a,
            (_, b) => b,
        }
    }
    fn is_zero(&self) -> bool {
        self.a.is_zero() && self.b.is_zero()
    }
    fn sqrt(&self) -> Option<Self> {
        if let Some(a) = self.in_base() {
            if let Some(root) = a.sqrt() {
                return Some(Self::lift(root));
            }
            let b = a.times(&F::radicand().inverse()).sqrt()?;
            return Some(Self { a: 0.into(), b });
        }

        // (x + y√r)² = a + b√r gives x² = (a ± √norm)/2 and y = b/2x, and x ≠ 0 since b ≠ 0.
        let root = self.norm().sqrt()?;
        let half = F::fraction(1, 2);
        let doubled_squares = [self.a.plus(&root), self.a.minus(&root)];
        let x = doubled_squares
            .iter()
            .find_map(|doubled| doubled.times(&half).sqrt())?;
        let y = self.b.times(&half).times(&x.inverse());
        Some(Self { a: x, b: y }.abs())
    }
    fn bits(&self) -> u64 {
        self.a.bits().max(self.b.bits())
    }
}

impl<F: Extendable> Ord for Quadratic<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.b == other.b {
            self.a.cmp(&other.a)
        } else {
            self.minus(other).signum()
        }
    }
}

impl<F: Extendable> PartialOrd for Quadratic<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: Extendable> From<i64> for Quadratic<F> {
    fn from(value: i64) -> Self {
        Self::lift(value.into())
    }
}

impl<F: Extendable> From<Rational> for Quadratic<F> {
    fn from(value: Rational) -> Self {
        Self::lift(value.into())
    }
}

impl From<Q5> for K {
    fn from(value: Q5) -> Self {
        Self::lift(value)
    }
}

/// The four operators, on values and on references. The brackets hold any generic parameters.
macro_rules! operators {
    ($generics:tt $type:ty) => {
        $crate::exact::field::operators!(@all $generics $type, Add, add, |x, y| x.plus(y));
        $crate::exact::field::operators!(@all $generics $type, Sub, sub, |x, y| x.minus(y));
        $crate::exact::field::operators!(@all $generics $type, Mul, mul, |x, y| x.times(y));
        $crate::exact::field::operators!(@all $generics $type, Div, div, |x, y| x.times(&y.inverse()));
    };
    (@all $generics:tt $type:ty, $($rest:tt)*) => {
        $crate::exact::field::operators!(@one $generics $type, $type, $type, $($rest)*);
        $crate::exact::field::operators!(@one $generics $type, $type, &$type, $($rest)*);
        $crate::exact::field::operators!(@one $generics $type, &$type, $type, $($rest)*);
        $crate::exact::field::operators!(@one $generics $type, &$type, &$type, $($rest)*);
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
pub(super) use operators;

operators!([F: Extendable] Quadratic<F>);
