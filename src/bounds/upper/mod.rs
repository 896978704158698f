//! The search for an upper-bound proof: a case tree over u, w and as many of their neighbours as it
//! takes.

mod branching;
mod moves;
mod polygon;
mod prover;
mod reach;
mod routes;
mod shapes;
mod strategy;
#[cfg(test)]
mod tests;
mod threats;
mod tuning;
mod walks;

pub use prover::{NAMES, Obstacle, Prover, Status, start};
