//! The operations of which formulas are made.

use super::{Real, Wave};
use crate::exact::Rational;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Exp,
    Ln,
    Sin,
    Cos,
    Arcsin,
    Arctan,
    Abs,
}

/// A base with a negative exponent is not zero.
#[derive(Clone, Debug)]
pub struct Factor {
    pub base: Real,
    pub exponent: i64,
}

/// A sum of square roots, times powers of different bases.
#[derive(Clone, Debug)]
pub struct Monomial {
    pub coefficient: Real,
    pub factors: Vec<Factor>,
}

#[derive(Debug)]
pub enum Operation {
    Sum(Vec<Real>),
    Product(Monomial),
    /// Of a positive number.
    Root(Real, u64),
    /// Of this multiple of π.
    Wave(Wave, Rational),
    Pi,
    /// Of an argument in its domain.
    Call(Function, Real),
}
