//! A user's own constants: claims files, LaTeX sources, and snapshots of what they say.
//! docs/your-paper.md describes all three.

pub mod file;
pub mod latex;
pub mod snapshot;
#[cfg(test)]
mod tests;

use crate::expr::{Link, Truth};
use crate::real::Real;
use crate::report::{Claim, Location, Report, Skipped};

pub struct Definition {
    pub name: String,
    pub value: Real,
    pub line: usize,
}

/// One relation between two constants.
pub struct Finding {
    /// Of its sign.
    pub location: Location,
    /// Both sides and the sign, as written.
    pub text: String,
    pub link: Link,
    /// Whether a rounding in the other direction passes, as it does in a paper's prose.
    pub is_lenient: bool,
}

#[derive(Default)]
pub struct Findings {
    pub definitions: Vec<Definition>,
    pub relations: Vec<Finding>,
    pub skipped: Vec<Skipped>,
    pub warnings: Vec<String>,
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
        });
        Report {
            claims: claims.collect(),
            skipped: self.skipped.clone(),
            warnings: self.warnings.clone(),
        }
    }
}
