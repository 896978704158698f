//! The θ5-graph of a point set, with its paths and its spanning ratio.

mod adjacency;
mod build;
mod ratio;
mod routing;
mod shortest;
#[cfg(test)]
pub mod tests;

pub use adjacency::Adjacency;
pub use build::Graph;
pub use ratio::worst_pair;
pub use routing::Loop;
pub use shortest::{path_length, stretch};
