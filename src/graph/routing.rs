//! θ-routing: always go to the nearest point in the cone that holds the destination.

use super::Graph;
use rustc_hash::FxHashSet;

/// A route that never arrives.
#[derive(Debug, PartialEq, Eq)]
pub enum Stray {
    /// It comes back to a vertex, which is also its last.
    Loop(Vec<usize>),
    /// From its last vertex, the destination is in a cone that has no edges.
    Stuck(Vec<usize>),
}

impl Stray {
    pub fn route(&self) -> &[usize] {
        let (Self::Loop(route) | Self::Stuck(route)) = self;
        route
    }
}

impl Graph {
    pub(super) fn next_on_route(&self, at: usize, target: usize) -> Option<usize> {
        self.nearest(at, self.cone(at, target))
    }

    pub(crate) fn theta_route(&self, source: usize, target: usize) -> Result<Vec<usize>, Stray> {
        let mut route = vec![source];
        let mut seen = FxHashSet::default();
        let mut at = source;
        while at != target {
            if !seen.insert(at) {
                return Err(Stray::Loop(route));
            }
            let Some(next) = self.next_on_route(at, target) else {
                return Err(Stray::Stuck(route));
            };
            route.push(next);
            at = next;
        }
        Ok(route)
    }
}
