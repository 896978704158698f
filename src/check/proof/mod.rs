//! Checks a proof that has been read: finds its multipliers, and explains the kernel's verdicts. All
//! of it is untrusted. docs/proofs.md gives the language.

mod checked;
pub mod configuration;
mod decision;
pub mod direct;
mod elaborate;
mod expansion;
mod failure;
pub mod floats;
mod follow;
pub mod measure;
mod notes;
pub mod overview;
pub mod remainder;
pub mod rounding;
pub mod sectors;
mod simplest;
pub mod solver;
mod survey;
#[cfg(test)]
mod tests;
pub mod vacancy;

pub use checked::{Checked, Submission, check, check_until};
pub use configuration::{Configuration, Sketch};
pub use decision::on_face;
pub use follow::{Follower, Stride, Unfit};
pub use notes::{Beginning, End, Need};
pub use survey::{NO_GAUGE, Survey};
