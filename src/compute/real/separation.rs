//! How close to zero an algebraic formula can come without being zero.
//!
//! This is the bound of Burnikel, Funke, Mehlhorn, Schirra and Schmitt, with cosines as leaves.
//! Write the value as U/L, for algebraic integers whose conjugates are at most 2^u and 2^l in size.
//! If U lies in a field of degree D and is not zero, its norm is at least 1. So |U| ≥ 2^−(D−1)u,
//! and the value is at least 2^−((D−1)u + l) in size.

use super::operation::{Factor, Implicit, Operation};
use super::{K, Q5, Real, Wave};
use crate::exact::{Field, Interval, Natural, Rational};
use malachite_base::num::arithmetic::traits::Gcd;
use malachite_base::num::factorization::traits::Factor as _;
use malachite_base::num::logic::traits::SignificantBits;
use std::collections::BTreeSet;

/// The u and l above.
#[derive(Clone, Copy, Debug, Default)]
struct Size {
    top: u64,
    bottom: u64,
}

impl Size {
    /// A cosine is half an algebraic integer, all of whose conjugates are at most 2.
    const COSINE: Self = Self { top: 1, bottom: 1 };
    /// √5 is below 4.
    const ROOT_5: Self = Self { top: 2, bottom: 0 };

    fn of(x: &Rational) -> Self {
        Self {
            top: ceiling_log(x.numerator_ref()),
            bottom: ceiling_log(x.denominator_ref()),
        }
    }

    fn sum(terms: &[Self]) -> Self {
        let bottom = terms
            .iter()
            .fold(0u64, |sum, term| sum.saturating_add(term.bottom));
        let largest = terms
            .iter()
            .map(|term| (bottom - term.bottom).saturating_add(term.top))
            .max();
        Self {
            top: largest
                .unwrap_or(0)
                .saturating_add(ceiling_log(&terms.len().into())),
            bottom,
        }
    }

    fn times(self, other: Self) -> Self {
        Self {
            top: self.top.saturating_add(other.top),
            bottom: self.bottom.saturating_add(other.bottom),
        }
    }

    fn power(self, exponent: i64) -> Self {
        let [top, bottom] =
            [self.top, self.bottom].map(|size| size.saturating_mul(exponent.unsigned_abs()));
        if exponent < 0 {
            Self {
                top: bottom,
                bottom: top,
            }
        } else {
            Self { top, bottom }
        }
    }

    /// The root of U/L is that of U·L^(n−1), over L.
    fn root(self, index: u64) -> Self {
        Self {
            top: self.top.div_ceil(index).saturating_add(self.bottom),
            bottom: self.bottom,
        }
    }
}

fn ceiling_log(n: &Natural) -> u64 {
    if *n == 0 {
        0
    } else {
        (n - Natural::from(1u32)).significant_bits()
    }
}

/// A field that holds every part of a formula: the real part of a cyclotomic field, with roots
/// adjoined.
#[derive(Clone, Debug)]
struct Ambient {
    /// Of the root of unity.
    order: u64,
    /// By their radicand's text and their index.
    roots: BTreeSet<(String, u64)>,
}

impl Ambient {
    fn add_root_of_unity(&mut self, order: u64) -> Option<()> {
        self.order = self.order.checked_mul(order / self.order.gcd(order))?;
        Some(())
    }

    fn degree(&self) -> Option<u64> {
        let totient = self
            .order
            .factor()
            .into_iter()
            .fold(self.order, |totient, (prime, _)| {
                totient / prime * (prime - 1)
            });
        self.roots
            .iter()
            .try_fold(totient.div_ceil(2), |degree, (_, index)| {
                degree.checked_mul(*index)
            })
    }

    fn separation(&self, size: Size) -> Option<u64> {
        (self.degree()? - 1)
            .checked_mul(size.top)?
            .checked_add(size.bottom)
    }

    fn q5(&mut self, x: &Q5) -> Option<Size> {
        if x.b.is_zero() {
            return Some(Size::of(&x.a));
        }
        self.add_root_of_unity(5)?;
        Some(Size::sum(&[
            Size::of(&x.a),
            Size::of(&x.b).times(Size::ROOT_5),
        ]))
    }

    fn field(&mut self, x: &K) -> Option<Size> {
        if x.b.is_zero() {
            return self.q5(&x.a);
        }
        // sin 36° is cos(2π·3/20).
        self.add_root_of_unity(20)?;
        Some(Size::sum(&[
            self.q5(&x.a)?,
            self.q5(&x.b)?.times(Size::COSINE),
        ]))
    }

    fn root(&mut self, radicand: &Real, index: u64) -> Option<Size> {
        if !radicand.is(1) {
            self.roots.insert((radicand.to_string(), index));
        }
        Some(self.size(radicand)?.root(index))
    }

    /// With their denominators cleared, the coefficients are algebraic integers whose conjugates
    /// are at most some M. The last of them times the zero is an algebraic integer too, and by
    /// Cauchy's bound on the zeros of a polynomial its conjugates are at most 2M.
    fn zero(&mut self, number: &Implicit) -> Option<Size> {
        let degree = number.polynomial.len().checked_sub(1)?;
        self.roots.insert((number.text.clone(), degree as u64));
        let sizes = number.polynomial.iter().map(|part| self.size(part));
        let cleared = Size::sum(&sizes.collect::<Option<Vec<_>>>()?).top;
        Some(Size {
            top: cleared.saturating_add(1),
            bottom: cleared,
        })
    }

    fn operation(&mut self, operation: &Operation) -> Option<Size> {
        match operation {
            Operation::Sum(terms) => Some(Size::sum(
                &terms
                    .iter()
                    .map(|term| self.size(term))
                    .collect::<Option<Vec<_>>>()?,
            )),
            Operation::Product(monomial) => {
                let coefficient = self.size(&monomial.coefficient)?;
                monomial
                    .factors
                    .iter()
                    .try_fold(coefficient, |size, Factor { base, exponent }| {
                        Some(size.times(self.size(base)?.power(*exponent)))
                    })
            }
            Operation::Root(radicand, index) => self.root(radicand, *index),
            Operation::Wave(wave, multiple) => {
                let of_cosine = if *wave == Wave::Sine {
                    Rational::fraction(1, 2) - multiple
                } else {
                    multiple.clone()
                };
                let turns = of_cosine / Rational::from(2);
                self.add_root_of_unity(u64::try_from(turns.denominator_ref()).ok()?)?;
                Some(Size::COSINE)
            }
            Operation::Alias(_, x) => self.size(x),
            Operation::Implicit(number) => self.zero(number),
            Operation::Pi | Operation::Call(..) | Operation::Variable(_) => None,
        }
    }

    /// Adds what the value needs to the field.
    fn size(&mut self, x: &Real) -> Option<Size> {
        match x {
            Real::Field(x) => self.field(x),
            Real::Sum(sum) => {
                let terms = sum.terms().iter().map(|term| {
                    Some(
                        self.field(&term.coefficient)?
                            .times(self.root(&term.radicand.clone().into(), 2)?),
                    )
                });
                Some(Size::sum(&terms.collect::<Option<Vec<_>>>()?))
            }
            Real::Formula(formula) => self.operation(&formula.operation),
        }
    }
}

/// What is known of many numbers at once: a field that holds them, and a size that none exceeds.
/// It gives one bound for the same form in any of them.
#[derive(Clone, Debug)]
pub struct Alphabet {
    ambient: Ambient,
    largest: Size,
}

impl Alphabet {
    /// Nothing if one is not algebraic, or the field is astronomical.
    pub fn of<'a>(numbers: impl IntoIterator<Item = &'a Real>) -> Option<Self> {
        let mut ambient = Ambient {
            order: 1,
            roots: BTreeSet::new(),
        };
        let mut largest = Size::default();
        for x in numbers {
            let size = ambient
                .size(x)
                .filter(|_| ambient.roots.len() < u64::BITS as usize)?;
            largest = Size {
                top: largest.top.max(size.top),
                bottom: largest.bottom.max(size.bottom),
            };
        }
        Some(Self { ambient, largest })
    }

    fn difference(&self) -> Size {
        Size::sum(&[self.largest; 2])
    }

    /// The [`separation`] of a·(x − x′) + b·(y − y′), for these coefficients.
    pub fn linear(&self, coefficients: &[Real; 2]) -> Option<u64> {
        let mut ambient = self.ambient.clone();
        let [a, b] = coefficients
            .each_ref()
            .map(|coefficient| ambient.size(coefficient));
        ambient.separation(Size::sum(
            &[a?, b?].map(|size| size.times(self.difference())),
        ))
    }

    /// The [`separation`] of a sum of up to four products of two differences, with any signs.
    pub fn quadratic(&self) -> Option<u64> {
        self.ambient
            .separation(Size::sum(&[self.difference().power(2); 4]))
    }
}

/// A number of bits b such that the value is zero or at least 2^-b in size. Nothing if it is not
/// algebraic, or b would be astronomical.
pub fn separation(x: &Real) -> Option<u64> {
    let Alphabet { ambient, largest } = Alphabet::of([x])?;
    ambient.separation(largest)
}

/// Whether every value in the interval is smaller in size than 2^-gap.
pub fn is_within(x: &Interval, gap: u64) -> bool {
    x.lo.significant_bits()
        .max(x.hi.significant_bits())
        .saturating_add(gap)
        <= x.bits
}
