//! The operations of which formulas are made.

use super::{Real, Wave};
use crate::exact::{Interval, Rational};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Exp,
    Ln,
    Sin,
    Cos,
    Arcsin,
    Arctan,
    Abs,
    /// Only of a formula with a variable.
    Floor,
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
    /// Of a positive number, or of a formula with a variable.
    Root(Real, u64),
    /// Of this multiple of π.
    Wave(Wave, Rational),
    Pi,
    /// Of an argument in its domain.
    Call(Function, Real),
    Variable(String),
    /// A value that is written as this text, since its own would say less.
    Alias(String, Real),
    Implicit(Implicit),
}

/// A number that has no closed form, such as the one zero of a function in a range.
pub struct Implicit {
    pub text: String,
    /// Algebraic coefficients of a polynomial that is zero at it, from the constant one up, or none.
    /// The last is not zero.
    pub polynomial: Vec<Real>,
    /// An interval with this many bits, or nothing if that is too much work.
    pub enclose: Box<dyn Fn(u64) -> Option<Interval> + Send + Sync>,
}

impl fmt::Debug for Implicit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
