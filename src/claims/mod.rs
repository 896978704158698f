//! A user's own constants: claims files, LaTeX sources, and snapshots of what they say.
//! docs/your-paper.md describes all three.

pub mod file;
pub mod latex;
pub mod snapshot;
#[cfg(test)]
mod tests;

use crate::expr::{Extremum, Link, Ranged, Rule, Truth};
use crate::real::Real;
use crate::report::{Claim, Location, Report, Skipped};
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
    fn passes(&self) -> bool {
        self.link.truth == Truth::True
            || (self.is_lenient && self.link.truth == Truth::RoundedOtherWay)
    }
}

impl Findings {
    pub fn report(&self) -> Report {
        let claims = self.relations.iter().map(|finding| {
            Claim::of_relation(
                &finding.text,
                finding.location.clone(),
                &finding.link,
                finding.passes(),
            )
            .over(finding.ranged.clone())
        });
        Report {
            lower: None,
            claims: claims.collect(),
            skipped: self.skipped.clone(),
            warnings: self.warnings.clone(),
        }
    }
}
