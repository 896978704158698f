//! A number that bounds another, and so may be rounded in one direction only.

use crate::exact::{Enclose, Rounding, Surds};

/// An exact form longer than this would fill the screen, and is left out of a statement.
const LONGEST_EXACT_FORM: usize = 100;

/// It has no way to round to the nearest decimal, so whatever prints it stays true.
#[derive(Clone, Debug)]
pub struct Bound {
    exact: Surds,
    safe: Rounding,
}

impl Bound {
    pub fn upper(exact: Surds) -> Self {
        Self {
            exact,
            safe: Rounding::Up,
        }
    }

    pub fn lower(exact: Surds) -> Self {
        Self {
            exact,
            safe: Rounding::Down,
        }
    }

    pub fn exact(&self) -> &Surds {
        &self.exact
    }

    /// The direction in which it stays a bound.
    pub fn rounding(&self) -> Rounding {
        self.safe
    }

    /// A decimal that is still a bound.
    pub fn decimal(&self, places: u64) -> String {
        self.exact.directed_decimal(places, self.safe)
    }

    /// The exact form, then how it compares with [`Bound::decimal`], marked as [`Words`](super::Words)
    /// are.
    pub(super) fn marked(&self, places: u64) -> String {
        let exact = self.exact.to_string();
        let decimal = self.decimal(places);
        if exact.len() > LONGEST_EXACT_FORM {
            return decimal;
        }
        let brief = format!(" {} {decimal}", self.safe.relation());
        format!(
            "`{exact}`{}",
            super::words::either(brief, self.safe.beside(&self.exact, places))
        )
    }
}
