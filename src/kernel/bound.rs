//! A number that bounds another, and so may be rounded in one direction only.

use crate::exact::{Enclose, Rounding, Surds};

/// An exact form longer than this is left out of a statement that is stored, and of one that is read.
const LONGEST_STORED: usize = 100;
const LONGEST_READ: usize = 48;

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

    /// The exact form, then how it compares with [`Bound::decimal`].
    pub(super) fn stored(&self, places: u64) -> String {
        let (exact, decimal) = (self.exact.to_string(), self.decimal(places));
        match exact.len() > LONGEST_STORED {
            true => decimal,
            false => format!("{exact} {} {decimal}", self.safe.relation()),
        }
    }

    /// For a person, and marked as [`Words`](super::Words) are. A decimal that is exact stands alone.
    pub(super) fn marked(&self, places: u64) -> String {
        let (exact, beside) = (
            self.exact.to_string(),
            self.safe.beside(&self.exact, places),
        );
        if beside.starts_with(" = ") {
            format!("`{exact}`")
        } else if exact.len() > LONGEST_READ {
            self.decimal(places)
        } else {
            format!("`{exact}`{beside}")
        }
    }

    /// The same in a verdict, whose brief wording always has a decimal for programs to find.
    pub(super) fn marked_in_verdict(&self, places: u64) -> String {
        let (exact, spoken) = (self.exact.to_string(), self.marked(places));
        if exact.len() > LONGEST_READ {
            return spoken;
        }
        let brief = format!(
            "`{exact}` {} {}",
            self.safe.relation(),
            self.decimal(places)
        );
        super::words::either(brief, spoken)
    }
}
