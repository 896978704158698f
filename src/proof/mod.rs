//! Proof files: reading them, finding their multipliers, and reporting the kernel's verdict. All of it is untrusted.

mod checked;
pub mod configuration;
mod elaborate;
pub mod export;
mod follow;
pub mod measure;
pub mod parser;
pub mod remainder;
pub mod report;
pub mod solver;
pub mod syntax;
#[cfg(test)]
mod tests;
pub mod writer;

pub use checked::{Checked, Problem, Region, check};
pub use configuration::Configuration;
pub use follow::Follower;

use crate::input::InputError;
use crate::lines;
use crate::recipe;

/// A file of either kind, checked.
pub enum Outcome {
    Proof(Box<Checked>),
    Recipe(Box<recipe::Replay>),
}

impl Outcome {
    pub fn of(text: &str) -> Result<Self, InputError> {
        Ok(if lines::kind(text) == Some("recipe") {
            Self::Recipe(recipe::replay(text)?.into())
        } else {
            Self::Proof(check(text, &vec![])?.into())
        })
    }

    pub fn report(&self, places: u64) -> crate::report::Report {
        match self {
            Self::Proof(checked) => checked.report(),
            Self::Recipe(replay) => replay.report(replay.name.as_str(), places),
        }
    }
}
