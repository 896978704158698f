//! A value that has no normal form, as the operation that makes it.

use super::operation::{Function, Monomial, Operation};
use super::{Computed, Fault, Real, text};
use crate::exact::Interval;
use crate::input::limit;
use std::sync::{Arc, Mutex};

/// What one enclosure costs, in multiplications.
const DIVISION_WEIGHT: u64 = 10;
const LOW_ROOT_WEIGHT: u64 = 400;
const FUNCTION_WEIGHT: u64 = 5_000;

#[derive(Debug)]
pub struct Formula {
    pub(super) operation: Operation,
    /// Formulas with the same text have the same value.
    pub(super) text: String,
    pub(super) is_algebraic: bool,
    pub(super) has_variable: bool,
    /// The size of the largest number in it.
    pub(super) bits: u64,
    pub(super) weight: u64,
    depth: usize,
    /// The finest enclosure so far.
    pub(super) known: Mutex<Option<Interval>>,
}

impl Operation {
    pub fn operands(&self) -> Vec<&Real> {
        match self {
            Self::Sum(terms) => terms.iter().collect(),
            Self::Product(Monomial {
                coefficient,
                factors,
            }) => factors
                .iter()
                .map(|factor| &factor.base)
                .chain([coefficient])
                .collect(),
            Self::Root(x, _) | Self::Call(_, x) | Self::Alias(_, x) => vec![x],
            Self::Wave(..) | Self::Pi | Self::Variable(_) | Self::Implicit(_) => Vec::new(),
        }
    }

    fn weight(&self) -> u64 {
        match self {
            Self::Sum(_) | Self::Variable(_) | Self::Alias(..) => 1,
            Self::Product(monomial) => DIVISION_WEIGHT * monomial.factors.len() as u64,
            Self::Root(_, 2) | Self::Call(Function::Abs, _) => DIVISION_WEIGHT,
            Self::Root(_, ..=8) => LOW_ROOT_WEIGHT,
            Self::Implicit(number) if !number.polynomial.is_empty() => LOW_ROOT_WEIGHT,
            _ => FUNCTION_WEIGHT,
        }
    }

    /// Without checking any limit.
    pub fn into_real(self) -> Real {
        let operands = self.operands();
        let is_algebraic = match &self {
            Self::Pi | Self::Call(..) | Self::Variable(_) => false,
            Self::Implicit(number) => !number.polynomial.is_empty(),
            _ => operands.iter().all(|x| x.is_algebraic()),
        };
        let has_variable =
            matches!(self, Self::Variable(_)) || operands.iter().any(|x| x.has_variable());
        let depth = operands
            .iter()
            .filter_map(|x| x.formula())
            .map(|x| x.depth)
            .max();
        Real::Formula(Arc::new(Formula {
            text: text::spell(&self),
            is_algebraic,
            has_variable,
            bits: operands.iter().map(|x| x.bits()).max().unwrap_or(0),
            weight: self.weight() + operands.iter().map(|x| x.weight()).sum::<u64>(),
            depth: 1 + depth.unwrap_or(0),
            known: Mutex::default(),
            operation: self,
        }))
    }

    pub fn checked(self) -> Computed {
        self.into_real().checked()
    }
}

impl Real {
    /// The same value, unless it is over a limit on what a user may write.
    pub fn checked(self) -> Computed {
        if let Some(Operation::Product(monomial)) = self.operation()
            && monomial
                .factors
                .iter()
                .any(|factor| factor.exponent.abs() > limit::EXPONENT)
        {
            return Err(Fault::ExponentTooLarge);
        }
        match self.formula() {
            _ if self.bits() > limit::BITS => Err(Fault::TooLarge),
            Some(formula)
                if formula.text.len() > limit::FORMULA_LENGTH
                    || formula.depth > limit::FORMULA_DEPTH =>
            {
                Err(Fault::TooLong)
            }
            Some(formula) if !formula.has_variable && self.magnitude()? > limit::BITS => {
                Err(Fault::TooLarge)
            }
            _ => Ok(self),
        }
    }

    pub fn pi() -> Self {
        Operation::Pi.into_real()
    }

    pub fn variable(name: &str) -> Self {
        Operation::Variable(name.into()).into_real()
    }

    /// What one enclosure costs, in multiplications.
    pub fn weight(&self) -> u64 {
        match self {
            Self::Field(x) if x.as_rational().is_some() => 1,
            Self::Field(_) => 2 * DIVISION_WEIGHT,
            Self::Sum(sum) => 3 * DIVISION_WEIGHT * sum.terms().len() as u64,
            Self::Formula(formula) => formula.weight,
        }
    }
}
