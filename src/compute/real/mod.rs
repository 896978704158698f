//! Real numbers in closed form. docs/expressions.md says what can be decided about them.
//!
//! A value stays a sum of square roots for as long as it can, since those have a normal form.
//! Anything else is a [`Formula`], which intervals approximate as closely as wanted.
//!
//! A formula may hold variables. It then has no sign and no decimal, and an operation on it takes
//! for granted that its operand lies in its domain. [`ranges`](crate::ranges) reasons about those.

mod arithmetic;
mod cosine;
mod elementary;
mod enclose;
mod formula;
mod length;
mod operation;
mod recognise;
mod refusal;
mod roots;
mod separation;
mod sign;
#[cfg(test)]
mod tests;
mod text;
mod tower;
mod trigonometry;

use crate::exact::{Field, Rational};
use crate::input::limit;
use formula::Formula;
pub use length::{Length, squared_length};
pub use operation::{Factor, Function, Implicit, Monomial, Operation};
pub use refusal::within_limits;
use rustc_hash::FxHashSet;
pub use separation::{Alphabet, is_within};
use std::sync::Arc;
pub use tower::{K, Q5, RootSum};
pub use trigonometry::Wave;

#[derive(Clone, Debug)]
pub enum Real {
    Field(K),
    /// Reduced, and not in the field.
    Sum(RootSum),
    Formula(Arc<Formula>),
}

/// Why an operation has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("division by zero")]
    DivisionByZero,
    #[error("{0}")]
    OutsideDomain(&'static str),
    #[error("intervals cannot tell whether two values here are equal")]
    Undecided,
    #[error(
        "two values here agree to {0} digits, and their degree and size are beyond the limit for deciding if they are equal"
    )]
    TooHard(u64),
    #[error("this value needs more than {} bits, which is the limit", limit::BITS)]
    TooLarge,
    #[error("this formula is longer or more deeply nested than the limit")]
    TooLong,
    #[error("this exponent is beyond ±{}, which is the limit", limit::EXPONENT)]
    ExponentTooLarge,
}

pub type Computed<T = Real> = Result<T, Fault>;

impl From<RootSum> for Real {
    fn from(sum: RootSum) -> Self {
        let sum = sum.reduced();
        match sum.terms() {
            [] => 0.into(),
            [only] if only.radicand == 1.into() => Self::Field(only.coefficient.clone()),
            _ => Self::Sum(sum),
        }
    }
}

impl From<K> for Real {
    fn from(x: K) -> Self {
        Self::Field(x)
    }
}

impl From<Q5> for Real {
    fn from(x: Q5) -> Self {
        Self::Field(x.into())
    }
}

impl From<Rational> for Real {
    fn from(x: Rational) -> Self {
        Self::Field(x.into())
    }
}

impl From<i64> for Real {
    fn from(x: i64) -> Self {
        Self::Field(x.into())
    }
}

impl Real {
    pub fn in_field(&self) -> Option<&K> {
        if let Self::Field(x) = self {
            Some(x)
        } else {
            None
        }
    }

    /// If it is written as one.
    pub fn as_rational(&self) -> Option<&Rational> {
        self.in_field()?.as_rational()
    }

    /// As a sum of square roots, if it is written as one.
    pub fn flat(&self) -> Option<RootSum> {
        match self {
            Self::Field(x) => Some(x.clone().into()),
            Self::Sum(sum) => Some(sum.clone()),
            Self::Formula(_) => None,
        }
    }

    fn formula(&self) -> Option<&Formula> {
        if let Self::Formula(formula) = self {
            Some(formula)
        } else {
            None
        }
    }

    pub fn operation(&self) -> Option<&Operation> {
        Some(&self.formula()?.operation)
    }

    /// Whether it is written without π and without any function that can leave the algebraic numbers.
    pub fn is_algebraic(&self) -> bool {
        self.formula().is_none_or(|formula| formula.is_algebraic)
    }

    /// Whether it is written with no number that is only known as a zero or a maximum.
    pub fn has_closed_form(&self) -> bool {
        let is_implicit = |part: &&Self| matches!(part.operation(), Some(Operation::Implicit(_)));
        !self.parts().iter().any(is_implicit)
    }

    /// Whether it is written as a whole number.
    pub fn is_whole(&self) -> bool {
        self.as_rational()
            .is_some_and(|x| *x.denominator_ref() == 1)
    }

    pub fn has_variable(&self) -> bool {
        self.formula().is_some_and(|formula| formula.has_variable)
    }

    /// The formulas in it, itself included, each once and after its own parts.
    pub fn parts(&self) -> Vec<&Self> {
        fn gather<'a>(x: &'a Real, seen: &mut FxHashSet<&'a str>, parts: &mut Vec<&'a Real>) {
            if let Some(formula) = x.formula()
                && seen.insert(&formula.text)
            {
                for operand in formula.operation.operands() {
                    gather(operand, seen, parts);
                }
                parts.push(x);
            }
        }
        let mut parts = Vec::new();
        gather(self, &mut FxHashSet::default(), &mut parts);
        parts
    }

    /// Whether it is written as this whole number.
    pub fn is(&self, n: i64) -> bool {
        self.as_rational().is_some_and(|x| *x == n)
    }

    /// The size of the largest number in it.
    pub fn bits(&self) -> u64 {
        match self {
            Self::Field(x) => x.bits(),
            Self::Sum(sum) => sum
                .terms()
                .iter()
                .map(|term| term.coefficient.bits().max(term.radicand.bits()))
                .max()
                .unwrap_or(0),
            Self::Formula(formula) => formula.bits,
        }
    }
}
