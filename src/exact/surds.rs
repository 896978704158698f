//! Sums of square roots over a field of cosines, with decidable order.

use super::text::{as_factor, sum};
use super::{Enclose, Field, Interval, Qcos, Rational, RootSum};
use std::cmp::Ordering;
use std::fmt;

/// Enough to settle nearly every sign without reducing the sum.
const FIRST_BITS: u64 = 96;

/// `coefficient·√radicand`, with a positive radicand.
#[derive(Clone, Debug)]
pub struct Surd {
    pub coefficient: Qcos,
    pub radicand: Qcos,
}

/// All its numbers lie in one field.
#[derive(Clone, Debug, Default)]
pub struct Surds(Vec<Surd>);

impl From<Qcos> for Surds {
    fn from(coefficient: Qcos) -> Self {
        Self(vec![Surd {
            coefficient,
            radicand: 1.into(),
        }])
    }
}

impl Surds {
    /// Panics on a negative radicand.
    pub fn root(radicand: Qcos) -> Self {
        match radicand.signum() {
            Ordering::Less => panic!("the square root of a negative number"),
            Ordering::Equal => Self::default(),
            Ordering::Greater => Self(vec![Surd {
                coefficient: 1.into(),
                radicand,
            }]),
        }
    }

    pub fn terms(&self) -> &[Surd] {
        &self.0
    }

    pub fn plus(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    pub fn minus(self, other: Self) -> Self {
        self.plus(other.scaled(&Qcos::from(-1)))
    }

    pub fn scaled(mut self, factor: &Qcos) -> Self {
        self.0
            .iter_mut()
            .for_each(|term| term.coefficient = &term.coefficient * factor);
        self
    }

    /// Divided by the root of a positive number.
    pub fn over_root(mut self, radicand: &Qcos) -> Self {
        let inverse = radicand.inverse();
        self.0
            .iter_mut()
            .for_each(|term| term.radicand = &term.radicand * &inverse);
        self
    }

    /// Over Q(√5, sin 36°), where sums reduce quickly and print well.
    pub fn in_k(&self) -> Option<RootSum> {
        self.0
            .iter()
            .map(|term| {
                Some(RootSum::root(term.radicand.in_k()?).scaled(&term.coefficient.in_k()?))
            })
            .sum()
    }

    /// No two roots are proportional, and no term is zero. As for [`RootSum::reduced`], the value is
    /// then zero exactly when no term is left.
    fn reduced(&self) -> Self {
        let order = self
            .0
            .iter()
            .find_map(|term| term.coefficient.order().or(term.radicand.order()));
        let mut classes = Self::from(Qcos::from(0)).0;
        for term in &self.0 {
            let proportional = classes.iter_mut().find_map(|class| {
                let quotient = &term.radicand / &class.radicand;
                Some((
                    order.map_or_else(|| quotient.sqrt(), |order| quotient.sqrt_in(order))?,
                    class,
                ))
            });
            match proportional {
                Some((factor, class)) => {
                    class.coefficient = &class.coefficient + factor * &term.coefficient
                }
                None => classes.push(term.clone()),
            }
        }
        classes.retain(|class| !class.coefficient.is_zero());
        Self(classes)
    }

    pub fn signum(&self) -> Ordering {
        let sign = self
            .enclose(FIRST_BITS)
            .sign()
            .or_else(|| Some(self.in_k()?.signum()));
        sign.unwrap_or_else(|| self.approximation(1).signum())
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        self.clone().minus(other.clone()).signum()
    }
}

impl std::iter::Sum for Surds {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Self::plus)
    }
}

impl Enclose for Surds {
    fn enclose(&self, bits: u64) -> Interval {
        let terms = self.0.iter().map(|term| {
            term.coefficient
                .enclose(bits)
                .times(term.radicand.enclose(bits).sqrt())
        });
        terms.fold(Interval::around(&0.into(), bits), Interval::plus)
    }

    fn rational(&self) -> Option<Rational> {
        if let Some(sum) = self.in_k() {
            return sum.rational();
        }
        match &self.reduced().0[..] {
            [] => Some(0.into()),
            [only] if only.radicand == 1.into() => only.coefficient.rational(),
            _ => None,
        }
    }
}

impl fmt::Display for Surds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(sum) = self.in_k() {
            return sum.fmt(f);
        }
        let terms = self.reduced().0.into_iter().map(
            |Surd {
                 coefficient,
                 radicand,
             }| {
                if radicand == 1.into() {
                    coefficient.to_string()
                } else if coefficient == 1.into() {
                    format!("sqrt({radicand})")
                } else {
                    format!("{}*sqrt({radicand})", as_factor(coefficient.to_string()))
                }
            },
        );
        f.write_str(&sum(terms))
    }
}
