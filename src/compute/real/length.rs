//! Sums of square roots of algebraic numbers, such as the length of a path.

use super::operation::Operation;
use super::{K, Real, RootSum, within_limits};
use crate::exact::{Enclose, Field, Integer, Interval, Rational, Rounding};
use rayon::prelude::*;
use std::cmp::Ordering;
use std::fmt;

/// Enough to settle nearly every sign and rounding without any algebra.
const FIRST_BITS: u64 = 128;

/// Numbers this long are worth searching for a common factor.
const LONG_BITS: u64 = 400;

/// `count·√square`.
#[derive(Clone, Debug)]
struct Term {
    count: Rational,
    /// Positive.
    square: Real,
}

/// Its terms are gathered only when intervals cannot answer.
#[derive(Clone, Debug, Default)]
pub struct Length(Vec<Term>);

/// The rational q with `square` = q²·`class`, if there evidently is one.
fn proportion(square: &Real, class: &Real) -> Option<Rational> {
    let quotient = square
        .times(&class.inverse_of_nonzero())
        .nearby_rational()?;
    let root = quotient.sqrt()?;
    let difference = square.minus(&class.times(&quotient.into()));
    (within_limits(|| difference.exact_sign()) == Ok(Ordering::Equal)).then_some(root)
}

/// The first of its four coordinates that is not zero, or else 1.
fn leading(x: &K) -> Rational {
    let mut coordinates = [&x.a.a, &x.a.b, &x.b.a, &x.b.b].into_iter();
    coordinates
        .find(|part| !part.is_zero())
        .map_or(1.into(), Rational::clone)
}

/// In a figure that repeats at ever smaller scales, a vector is a long fraction times short numbers,
/// and it is far quicker to square those apart.
pub fn squared_length([x, y]: &[Real; 2]) -> Real {
    if let (Real::Field(x), Real::Field(y)) = (x, y)
        && x.bits() > LONG_BITS
        && !y.is_zero()
    {
        let factor = leading(x);
        let inverse = K::from(factor.inverse());
        if leading(y).times(&factor.inverse()).bits() < LONG_BITS {
            return (((x * &inverse).squared() + (y * &inverse).squared())
                * K::from(factor.squared()))
            .into();
        }
    }
    x.times(x).plus(&y.times(y))
}

impl Length {
    /// The square must be positive.
    pub fn root(square: Real) -> Self {
        Self::multiple(1, square)
    }

    pub fn multiple(count: i64, square: Real) -> Self {
        Self(vec![Term {
            count: count.into(),
            square,
        }])
    }

    pub fn plus(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    pub fn minus(mut self, other: Self) -> Self {
        self.0.extend(other.0.into_iter().map(|term| Term {
            count: -term.count,
            ..term
        }));
        self
    }

    /// Divided by the root of a positive number.
    pub fn over_root(mut self, square: &Real) -> Self {
        // A large rational factor is divided out first, since it would swell the inverse.
        let scale = Real::from(square.in_field().map_or(1.into(), |x| leading(x).inverse()));
        let inverse = square.times(&scale).inverse_of_nonzero();
        self.0
            .par_iter_mut()
            .with_min_len(64)
            .for_each(|term| term.square = term.square.times(&scale).times(&inverse));
        self
    }

    /// Roots that are rational multiples of each other become one, so that a tie among equal edges
    /// cancels, however differently their lengths are written.
    pub fn value(&self) -> Real {
        let mut flat = RootSum::default();
        let mut classes: Vec<Term> = Vec::new();
        for Term { count, square } in &self.0 {
            let square = square.simplified();
            if let Real::Field(square) = square {
                flat = flat.plus(RootSum::root(square).scaled(&count.clone().into()));
                continue;
            }
            match classes
                .iter_mut()
                .find_map(|class| Some((proportion(&square, &class.square)?, class)))
            {
                Some((factor, class)) => class.count += count * factor,
                None => classes.push(Term {
                    count: count.clone(),
                    square,
                }),
            }
        }

        let roots = classes.into_iter().map(|Term { count, square }| {
            let root = square
                .sqrt()
                .unwrap_or_else(|_| Operation::Root(square, 2).into_real());
            root.times(&count.into())
        });
        Real::sum([flat.into()].into_iter().chain(roots).collect()).simplified()
    }

    /// A positive multiple in which the first square is about 1, so that intervals are sharp at any
    /// scale, and the terms of a shrunken figure are as short as those of the original.
    fn normalised(mut self) -> Self {
        if let Some(first) = self.0.first().and_then(|term| term.square.in_field()) {
            let scale = Real::from(leading(first).inverse().abs());
            self.0
                .iter_mut()
                .for_each(|term| term.square = term.square.times(&scale));
        }
        self
    }

    pub fn signum(&self) -> Ordering {
        self.enclose(FIRST_BITS).sign().unwrap_or_else(|| {
            let scaled = self.clone().normalised();
            scaled
                .enclose(FIRST_BITS)
                .sign()
                .unwrap_or_else(|| scaled.value().exact_sign())
        })
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        let by_intervals = self.enclose(FIRST_BITS).compare(&other.enclose(FIRST_BITS));
        by_intervals.unwrap_or_else(|| self.clone().minus(other.clone()).value().exact_sign())
    }
}

impl From<Rational> for Length {
    fn from(count: Rational) -> Self {
        Self(vec![Term {
            count,
            square: 1.into(),
        }])
    }
}

impl std::iter::Sum for Length {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Self::plus)
    }
}

impl Enclose for Length {
    fn enclose(&self, bits: u64) -> Interval {
        let terms = self.0.iter().map(|term| {
            term.count
                .enclose(bits)
                .times(term.square.enclose(bits).sqrt())
        });
        terms.fold(Interval::around(&0.into(), bits), Interval::plus)
    }

    fn rational(&self) -> Option<Rational> {
        self.value().rational()
    }

    fn rounded(&self, places: u64, rounding: Rounding) -> Integer {
        let [lo, hi] = self
            .enclose(FIRST_BITS + 4 * places)
            .ends()
            .map(|end| end.rounded(places, rounding));
        if lo == hi {
            lo
        } else {
            self.value().rounded(places, rounding)
        }
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value().fmt(f)
    }
}
