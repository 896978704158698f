//! The search for point sets of large ratio: a population of annealing chains, with linear programs
//! to polish.

mod anneal;
mod compass;
mod conditions;
mod exact;
mod goal;
mod limit;
mod moves;
mod polish;
mod population;
mod set;
#[cfg(test)]
mod tests;
pub mod tuning;

pub use compass::Compass;
pub use exact::{Found, Standing};
pub use goal::Goal;
pub use limit::{Exact, OPENING as LIMIT_OPENING};
pub use population::Population;
pub use set::CAPACITY;
