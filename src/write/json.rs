//! A number, as all JSON gives it.

use crate::exact::{Enclose, Rounding};
use serde::Serialize;
use std::fmt::Display;

#[derive(Clone, Serialize)]
pub struct Decimal {
    /// As `eval` reads it.
    pub exact: String,
    /// Nothing for a formula in variables.
    decimal: Option<String>,
    /// A decimal that is not the nearest says which way it was rounded.
    #[serde(skip_serializing_if = "Option::is_none")]
    rounded: Option<&'static str>,
}

impl Decimal {
    pub fn new(value: &(impl Enclose + Display), places: u64, rounding: Rounding) -> Self {
        Self {
            exact: value.to_string(),
            decimal: Some(value.directed_decimal(places, rounding)),
            rounded: match rounding {
                Rounding::Nearest => None,
                Rounding::Up => Some("up"),
                Rounding::Down => Some("down"),
            },
        }
    }

    pub fn of_formula(formula: impl Display) -> Self {
        Self {
            exact: formula.to_string(),
            decimal: None,
            rounded: None,
        }
    }
}
