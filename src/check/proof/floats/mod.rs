//! The kernel's facts in floats. They steer the solver and the search, and decide nothing.

mod model;
mod program;
mod step;
mod table;

pub use model::{Citable, Model, vector};
pub use program::{Program, Relaxation, column};
pub use step::{Cut, PathStep, Worst};
pub use table::PairTable;

/// An overrun up to this counts as zero. The exact check has the last word.
pub const NOISE: f64 = 1e-8;
