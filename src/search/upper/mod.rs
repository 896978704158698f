//! The search for an upper-bound proof: a case tree over u, w and as many of their neighbours as it
//! takes.

mod attempt;
mod branch;
mod branching;
mod direct;
mod game;
mod layout;
mod least;
mod leaves;
mod lemmas;
mod moves;
mod polygon;
mod prover;
mod resume;
mod routes;
pub mod sketch;
#[cfg(test)]
mod tests;
mod tuning;

pub use attempt::Strategy;
pub use prover::{NAMES, Obstacle, Plan, Prover, Status, Target, next_pause, start};
pub use resume::resumed;
