//! Exponentials, logarithms, and the functions that go by sign.

use super::operation::{Function, Operation};
use super::{Computed, Fault, Real};
use crate::exact::{Enclose, Integer, Rational, Rounding};
use crate::input::limit;
use std::cmp::Ordering::{Equal, Greater, Less};

impl Real {
    fn argument_of(&self, function: Function) -> Option<&Self> {
        match self.operation() {
            Some(Operation::Call(called, argument)) if *called == function => Some(argument),
            _ => None,
        }
    }

    /// x, if this is written as exp(x).
    pub(super) fn exponent_of_e(&self) -> Option<&Self> {
        self.argument_of(Function::Exp)
    }

    pub fn exp(&self) -> Computed {
        if let Some(x) = self.argument_of(Function::Ln) {
            return Ok(x.clone());
        }
        if self.is(0) {
            return Ok(1.into());
        }
        if !self.has_variable() && self.magnitude()? > u64::from(limit::EXPONENT.ilog2() + 1) {
            return Err(Fault::ExponentTooLarge);
        }
        Operation::Call(Function::Exp, self.clone()).checked()
    }

    pub fn ln(&self) -> Computed {
        match self.exponent_of_e() {
            Some(x) => Ok(x.clone()),
            None if self.has_variable() => Operation::Call(Function::Ln, self.clone()).checked(),
            None if self.sign()?.is_le() => Err(Fault::OutsideDomain(
                "the logarithm of a number that is not positive",
            )),
            None if self.simplified().is(1) => Ok(0.into()),
            None => Operation::Call(Function::Ln, self.clone()).checked(),
        }
    }

    /// Exact where this is evidently a rational power of the base.
    pub fn log(&self, base: &Self) -> Computed {
        let quotient = self.ln()?.over(&base.ln()?)?;
        if let Some(exponent) = quotient.nearby_rational().map(Self::from)
            && base.power(&exponent).and_then(|power| power.compare(self)) == Ok(Equal)
        {
            return Ok(exponent);
        }
        Ok(quotient)
    }

    pub fn abs(&self) -> Computed {
        match self.sign() {
            Ok(Less) => Ok(self.negated()),
            Ok(Equal | Greater) => Ok(self.clone()),
            Err(Fault::Undecided) => Operation::Call(Function::Abs, self.clone()).checked(),
            Err(fault) => Err(fault),
        }
    }

    pub fn max(&self, other: &Self) -> Computed {
        match self.compare(other) {
            Ok(Less) => Ok(other.clone()),
            Ok(Equal | Greater) => Ok(self.clone()),
            Err(Fault::Undecided) => self
                .plus(other)
                .plus(&self.minus(other).abs()?)
                .over(&2.into()),
            Err(fault) => Err(fault),
        }
    }

    pub fn min(&self, other: &Self) -> Computed {
        Ok(self.negated().max(&other.negated())?.negated())
    }

    pub fn floor(&self) -> Computed {
        if self.has_variable() {
            return Operation::Call(Function::Floor, self.clone()).checked();
        }
        let nearest = self.rounded(0, Rounding::Nearest);
        let is_below = self.compare(&Rational::from(&nearest).into())?.is_lt();
        Ok(Rational::from(nearest - Integer::from(is_below)).into())
    }

    pub fn ceiling(&self) -> Computed {
        Ok(self.negated().floor()?.negated())
    }
}
