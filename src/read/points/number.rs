//! One coordinate, in any of the ways that programs print numbers.

use super::Read;
use crate::compute::real::Real;
use crate::exact::{Rational, power_of_ten};
use crate::read::expr::{self, Decimal, ExprError, Names};
use std::cmp::Ordering;

/// Constructors that show in a printed number, without their module and their number of bits.
const WRAPPERS: [&str; 11] = [
    "float",
    "int",
    "uint",
    "longdouble",
    "Decimal",
    "Fraction",
    "Rational",
    "Integer",
    "mpf",
    "mpq",
    "mpz",
];

pub enum Number {
    /// `mantissa·10^exponent`.
    Small(i128, i16),
    Large(Box<Real>),
}

/// `np.float64(0.5)` as `0.5`, and `Fraction(1, 2)` as `(1)/(2)`.
fn unwrapped(field: &str) -> Option<String> {
    let (callee, inner) = field.strip_suffix(')')?.split_once('(')?;
    let name = callee
        .rsplit('.')
        .next()?
        .trim_end_matches(|c: char| c.is_ascii_digit());
    if !WRAPPERS.contains(&name) || inner.contains(['(', ')']) {
        return None;
    }
    Some(match inner.split_once(',') {
        Some((top, bottom)) => format!("({top})/({bottom})"),
        None => inner.trim_matches(['\'', '"']).to_owned(),
    })
}

/// Mathematica's 1.5`20.*^-3 without its precision, and without breaks inside its digits.
fn without_precision(field: &str) -> String {
    let field = field.replace("\\\r\n", "").replace("\\\n", "");
    match field.split_once('`') {
        Some((digits, rest)) => {
            digits.to_owned()
                + rest.trim_start_matches(|c: char| c.is_ascii_digit() || "`.".contains(c))
        }
        None => field,
    }
}

/// The field as plain text, if it is written in another way.
fn respelled(field: &str) -> Option<String> {
    let inner = unwrapped(field);
    // Fortran writes an exponent with D, and Mathematica with *^.
    let decimal = without_precision(inner.as_deref().unwrap_or(field))
        .replace('−', "-")
        .replace(['d', 'D'], "e")
        .replace("*^", "e");
    Decimal::parse(&decimal)
        .is_some()
        .then_some(decimal)
        .or(inner)
}

impl Number {
    pub fn small(text: &str) -> Option<Self> {
        let (mantissa, exponent) = Decimal::parse(text)?.small()?;
        Some(Self::Small(mantissa, exponent))
    }

    fn large(text: &str) -> Result<Self, ExprError> {
        Ok(Self::Large(expr::algebraic(text, &Names::new())?.into()))
    }

    pub fn parse(field: &str) -> Result<Self, ExprError> {
        if let Some(small) = Self::small(field) {
            return Ok(small);
        }
        let Some(plain) = respelled(field) else {
            return Self::large(field);
        };
        let number = Self::small(&plain).map_or_else(|| Self::large(&plain), Ok);
        number.map_err(|error| ExprError {
            span: 0..field.len(),
            ..error
        })
    }

    /// `field` is a slice of `text`.
    pub fn at(text: &str, field: &str) -> Read<Self> {
        Self::parse(field).map_err(|error| error.locate(text, field).into())
    }

    pub fn value(self) -> Real {
        match self {
            Self::Small(mantissa, exponent) => {
                (Rational::from(mantissa) * power_of_ten(exponent.into())).into()
            }
            Self::Large(value) => *value,
        }
    }
}

/// Whether two fields spell one value.
pub fn is_same(first: &str, second: &str) -> bool {
    first == second
        || match (Number::parse(first), Number::parse(second)) {
            (Ok(x), Ok(y)) => x.value().compare(&y.value()).is_ok_and(Ordering::is_eq),
            _ => false,
        }
}
