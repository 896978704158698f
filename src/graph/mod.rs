//! The θ5-graph of a point set, with its paths and its spanning ratio.

mod adjacency;
mod build;
mod dijkstra;
mod rank_set;
mod ratio;
mod routing;
mod shortest;
#[cfg(test)]
mod tests;

pub use adjacency::Adjacency;
pub use build::Graph;
pub use dijkstra::Dijkstra;
pub use ratio::{Detour, worst_pair};
pub use routing::Loop;
pub use shortest::{path_length, stretch};
