//! To and from the fields of cosines, in which the kernel computes.

use super::operation::{Factor, Operation};
use super::tower::root_sum;
use super::{K, Real, Wave};
use crate::exact::{Field, Qcos, Rational, Surds};

impl From<&Qcos> for Real {
    fn from(x: &Qcos) -> Self {
        K::of(x).map(Self::from).unwrap_or_else(|| {
            let terms = x.cosines().into_iter().map(|[factor, angle]| {
                Wave::Cosine
                    .at(&angle)
                    .expect("the angle is simple")
                    .times(&factor.into())
            });
            Self::sum(terms.collect())
        })
    }
}

impl From<Qcos> for Real {
    fn from(x: Qcos) -> Self {
        Self::from(&x)
    }
}

impl From<Surds> for Real {
    fn from(sum: Surds) -> Self {
        root_sum(&sum).map(Self::from).unwrap_or_else(|| {
            let terms = sum.terms().iter().map(|term| {
                let radicand = Self::from(&term.radicand);
                let root = radicand
                    .sqrt()
                    .unwrap_or_else(|_| Operation::Root(radicand, 2).into_real());
                root.times(&Self::from(&term.coefficient))
            });
            Self::sum(terms.collect())
        })
    }
}

fn power(Factor { base, exponent }: &Factor, order: usize) -> Option<Qcos> {
    let base = base.in_cosines(order)?;
    let power = (0..exponent.abs()).fold(Qcos::from(1), |product, _| product * &base);
    Some(if *exponent < 0 {
        power.inverse()
    } else {
        power
    })
}

impl Real {
    /// The value in Q(cos(π/order)), if every part of it lies there.
    pub fn in_cosines(&self, order: usize) -> Option<Qcos> {
        let operation = match self {
            Self::Field(x) => return x.in_cosines(order),
            Self::Sum(sum) => {
                return sum.terms().iter().try_fold(Qcos::from(0), |total, term| {
                    let size = (term.coefficient.squared() * &term.radicand)
                        .in_cosines(order)?
                        .sqrt_in(order)?;
                    Some(if term.coefficient.is_negative() {
                        total - size
                    } else {
                        total + size
                    })
                });
            }
            Self::Formula(formula) => &formula.operation,
        };

        match operation {
            Operation::Sum(terms) => terms.iter().try_fold(Qcos::from(0), |total, term| {
                Some(total + term.in_cosines(order)?)
            }),
            Operation::Product(monomial) => {
                let coefficient = monomial.coefficient.in_cosines(order)?;
                monomial
                    .factors
                    .iter()
                    .try_fold(coefficient, |product, factor| {
                        Some(product * power(factor, order)?)
                    })
            }
            Operation::Root(radicand, 2) => radicand.in_cosines(order)?.sqrt_in(order),
            Operation::Wave(wave, angle) => {
                let angle = if *wave == Wave::Sine {
                    Rational::fraction(1, 2) - angle
                } else {
                    angle.clone()
                };
                Some(Qcos::cos(
                    i64::try_from(&(angle * Rational::from(order))).ok()?,
                    order,
                ))
            }
            Operation::Alias(_, x) => x.in_cosines(order),
            _ => None,
        }
    }
}
