//! Proof files: reading them, finding their multipliers, and explaining the kernel's verdicts. All
//! of it is untrusted. docs/proofs.md gives the language.

mod checked;
pub mod configuration;
mod elaborate;
mod expansion;
pub mod export;
mod follow;
pub mod measure;
mod notes;
pub mod parser;
pub mod remainder;
pub mod sectors;
pub mod solver;
pub mod syntax;
#[cfg(test)]
mod tests;
pub mod writer;

pub use checked::{Checked, Submission, check};
pub use configuration::Configuration;
pub use follow::{Follower, Stride};
pub use notes::Region;
