//! The graph as the searches for the worst pairs see it.

use super::threshold::Threshold;
use crate::compute::geometry::Vertex;
use crate::compute::geometry::kd_tree::KdTree;
use crate::compute::graph::measure::Bracket;
use crate::compute::graph::{Adjacency, Travel};
use rayon::prelude::*;

/// Arcs, with an upper bound on the length of each.
pub struct Network {
    pub adjacency: Adjacency,
    weights: Vec<f64>,
}

impl Network {
    pub fn new(adjacency: Adjacency, tree: &KdTree) -> Self {
        let weights = Vertex::par_all(adjacency.vertices()).flat_map_iter(|v| {
            adjacency
                .neighbours(v)
                .map(move |w| Bracket::of(tree.frame.offset(v, w)).hi)
        });
        Self {
            weights: weights.collect(),
            adjacency,
        }
    }

    #[inline]
    pub fn arcs(&self, v: Vertex) -> impl Iterator<Item = (Vertex, f64)> {
        self.adjacency
            .neighbours(v)
            .zip(self.weights[self.adjacency.slots(v)].iter().copied())
    }
}

/// The graph, renumbered in the order of a k-d tree.
pub struct Scan {
    pub tree: KdTree,
    pub network: Network,
    pub travel: Travel,
    pub top: usize,
    pub threshold: Threshold,
}

impl Scan {
    pub fn vertices(&self) -> usize {
        self.tree.order.len()
    }
}
