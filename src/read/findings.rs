//! What a claims file or a LaTeX source says: its names, and each relation with its truth.

use super::expr::{Extremum, Link, Ranged, Rule, Truth};
use crate::compute::real::Real;
use crate::input::Location;
use std::sync::Arc;

pub struct Definition {
    pub name: String,
    pub value: Real,
    pub line: usize,
    /// The maxima and minima in it.
    pub extrema: Vec<Extremum>,
}

/// One relation between two constants, or one claim over ranges.
pub struct Finding {
    /// Of its sign.
    pub location: Location,
    /// Both sides and the sign, as written.
    pub text: String,
    pub link: Link,
    pub ranged: Option<Arc<Ranged>>,
    /// Whether a rounding in the other direction passes, as it does in a paper's prose.
    pub is_lenient: bool,
}

/// A relation in a LaTeX source that was not checked.
#[derive(Clone, Debug)]
pub struct Skipped {
    pub location: Location,
    pub text: String,
    pub reason: String,
    /// One of a few sorts of reason, under which it is counted.
    pub kind: &'static str,
    /// If it has free variables, those, as an author would write them.
    pub unknowns: Vec<String>,
}

#[derive(Default)]
pub struct Findings {
    pub definitions: Vec<Definition>,
    /// Each with its name.
    pub functions: Vec<(String, Arc<Rule>)>,
    pub relations: Vec<Finding>,
    pub skipped: Vec<Skipped>,
    pub warnings: Vec<String>,
    /// For a LaTeX source, the text of each formula that has a relation.
    pub formulas: Option<Vec<String>>,
}

impl Finding {
    pub fn passes(&self) -> bool {
        self.link.truth == Truth::True
            || (self.is_lenient && self.link.truth == Truth::RoundedOtherWay)
    }
}
