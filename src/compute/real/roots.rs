//! Roots, and powers with any real exponent.

use super::operation::Operation;
use super::{Computed, Fault, K, Real, RootSum};
use crate::exact::{Field, Rational};
use crate::input::limit;
use malachite_base::num::arithmetic::traits::CheckedRoot;
use std::cmp::Ordering::{Equal, Greater, Less};

/// √(a + b√r) = √((a+n)/2) ± √((a−n)/2), when n = √(a² − b²r) lies in the field.
fn denested(sum: &RootSum) -> Option<RootSum> {
    let [a, b] = sum.terms() else { return None };
    if a.radicand != 1.into() || !a.coefficient.is_positive() {
        return None;
    }
    let n = (a.coefficient.squared() - b.coefficient.squared() * &b.radicand).sqrt()?;
    let [large, small] =
        [&a.coefficient + &n, &a.coefficient - &n].map(|x| RootSum::root(x / K::from(2)));
    Some(if b.coefficient.is_positive() {
        large.plus(small)
    } else {
        large.minus(small)
    })
}

impl Real {
    pub fn sqrt(&self) -> Computed {
        self.root(2)
    }

    /// The real root. A negative number has those of odd index.
    pub fn root(&self, index: u64) -> Computed {
        if index > limit::EXPONENT as u64 {
            return Err(Fault::ExponentTooLarge);
        }
        if self.has_variable() {
            return self.positive_root(index);
        }
        match self.sign()? {
            Equal => Ok(0.into()),
            Greater => self.positive_root(index),
            Less if index % 2 == 1 => Ok(self.negated().positive_root(index)?.negated()),
            Less if index == 2 => Err(Fault::OutsideDomain("the square root of a negative number")),
            Less => Err(Fault::OutsideDomain("an even root of a negative number")),
        }
    }

    fn positive_root(&self, index: u64) -> Computed {
        if let Some(root) = self.as_rational().and_then(|x| x.checked_root(index)) {
            return Ok(root.into());
        }
        let flat_sqrt = match self {
            _ if index == 1 => return Ok(self.clone()),
            _ if index % 2 == 1 => None,
            Self::Field(x) if index == 2 => {
                return Ok(x
                    .sqrt()
                    .map_or_else(|| RootSum::root(x.clone()).into(), Self::Field));
            }
            Self::Field(x) => x.sqrt().map(Self::Field),
            Self::Sum(sum) => denested(sum).map(Self::from),
            Self::Formula(_) => None,
        };
        match flat_sqrt {
            Some(root) => root.positive_root(index / 2),
            None => Operation::Root(self.clone(), index).checked(),
        }
    }

    pub fn power(&self, exponent: &Self) -> Computed {
        let exponent = exponent.simplified();
        if let Some(fraction) = exponent.as_rational()
            && *fraction.denominator_ref() <= limit::EXPONENT as u64
        {
            return self.rational_power(fraction);
        }
        if self.has_variable() {
            return exponent.times(&self.ln()?).exp();
        }
        match self.sign()? {
            Greater => exponent.times(&self.ln()?).exp(),
            Equal if exponent.sign()?.is_gt() => Ok(0.into()),
            Equal => Err(Fault::DivisionByZero),
            Less => Err(Fault::OutsideDomain(
                "a negative number has no real power with this exponent",
            )),
        }
    }

    fn rational_power(&self, exponent: &Rational) -> Computed {
        if let Some(logarithm) = self.exponent_of_e() {
            return logarithm.times(&exponent.clone().into()).exp();
        }
        let index =
            u64::try_from(exponent.denominator_ref()).map_err(|_| Fault::ExponentTooLarge)?;
        let power = i64::try_from(&(exponent * Rational::from(index)))
            .map_err(|_| Fault::ExponentTooLarge)?;
        if index == 1 {
            return self.whole_power(power);
        }
        // Programs disagree: some take the real root, and others a complex one.
        if index % 2 == 1 && !self.has_variable() && self.sign()?.is_lt() {
            return Err(Fault::OutsideDomain(
                "a fractional power of a negative number; write it as a root",
            ));
        }

        // A whole part of the exponent would only raise the power that is left to take.
        let whole = power / index as i64;
        Ok(self
            .whole_power(whole)?
            .times(&self.root(index)?.whole_power(power % index as i64)?))
    }
}
