//! Puts what was read before the kernel, and reports its verdicts with the cause of each failure.

pub mod checker;
pub mod file;
pub mod files;
mod folder;
pub mod paper;
pub mod point_set;
pub mod proof;
pub mod recipe;
pub mod report;
pub mod snapshot;
#[cfg(test)]
mod tests;
