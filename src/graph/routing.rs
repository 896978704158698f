//! θ-routing: always go to the nearest point in the cone that holds the destination.

use super::Graph;
use rustc_hash::FxHashSet;

/// A route that comes back to a vertex, and so never arrives. That vertex is also its last.
#[derive(Debug, PartialEq, Eq)]
pub struct Loop(pub Vec<usize>);

impl Graph {
    pub(crate) fn theta_route(&self, source: usize, target: usize) -> Result<Vec<usize>, Loop> {
        let mut route = vec![source];
        let mut seen = FxHashSet::default();
        let mut at = source;
        while at != target {
            if !seen.insert(at) {
                return Err(Loop(route));
            }
            at = self
                .nearest(at, self.cone(at, target))
                .expect("the cone holds the target");
            route.push(at);
        }
        Ok(route)
    }
}
