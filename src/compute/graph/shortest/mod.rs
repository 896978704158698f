//! Exact shortest paths. Intervals order the search, and lengths that they cannot separate are
//! compared exactly.

mod ruler;
mod tree;

use super::{Graph, Travel};
use crate::compute::geometry::Vertex;
use malachite_base::num::logic::traits::SignificantBits;
use ruler::{Fixed, Floats, Ruler};
use rustc_hash::FxHashMap;
use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;
use tree::{PathTree, ROOT};

/// The bits of the distance between the ends that the first fixed-point ruler keeps. Each later one
/// keeps this many times more.
const FIRST_BITS: u64 = 192;
const MORE_BITS: u64 = 6;

/// The ruler is too coarse for this search.
struct Blind;

impl Graph {
    /// A* that may reopen a vertex, and stops once no open path can match the best one to the
    /// target.
    fn search<R: Ruler>(
        &self,
        ruler: &R,
        travel: Travel,
        [source, target]: [Vertex; 2],
    ) -> Result<Option<Vec<Vertex>>, Blind> {
        let mut tree = PathTree::<R>::new(self.points.exact(), source);
        let mut best = FxHashMap::from_iter([(source, ROOT)]);
        let mut open = BinaryHeap::from([Reverse((R::Length::default(), ROOT))]);

        while let Some(Reverse((least, label))) = open.pop() {
            if best
                .get(&target)
                .is_some_and(|&found| least > tree.labels[found].length.hi)
            {
                break;
            }
            let vertex = tree.labels[label].vertex;
            if best[&vertex] != label {
                if !tree.is_shorter(label, best[&vertex]) {
                    continue;
                }
                best.insert(vertex, label);
            }
            if vertex == target {
                continue;
            }

            for next in self.adjacency(travel).neighbours(vertex) {
                let edge = ruler.between(vertex, next);
                let new = tree.extend(label, next, &edge);
                // A near tie waits until it leaves the queue, which most never do.
                let order = best
                    .get(&next)
                    .map_or(Some(Ordering::Less), |&old| tree.evident_order(new, old));
                if order == Some(Ordering::Greater) {
                    tree.labels.pop();
                    continue;
                }

                let total = R::plus(&tree.labels[new].length, &ruler.between(next, target));
                if ruler.is_blind_to(&edge, &total) {
                    return Err(Blind);
                }
                if order == Some(Ordering::Less) {
                    best.insert(next, new);
                }
                open.push(Reverse((total.lo, new)));
            }
        }
        Ok(best.get(&target).map(|&found| tree.vertices(found)))
    }

    /// Nothing if the target cannot be reached.
    pub(crate) fn shortest_by(
        &self,
        travel: Travel,
        source: Vertex,
        target: Vertex,
    ) -> Option<Vec<Vertex>> {
        let frame = &self.points.frame;
        let mut outcome = self.search(&Floats(frame), travel, [source, target]);
        let mut kept = FIRST_BITS;
        loop {
            if let Ok(path) = outcome {
                return path;
            }
            let span_bits = frame
                .interval_offset(source, target)
                .map(|x| x.hi.significant_bits());
            let dropped = span_bits[0].max(span_bits[1]).saturating_sub(kept);
            outcome = self.search(&Fixed { frame, dropped }, travel, [source, target]);
            kept *= MORE_BITS;
        }
    }

    pub(crate) fn shortest(&self, source: Vertex, target: Vertex) -> Option<Vec<Vertex>> {
        self.shortest_by(Travel::BothWays, source, target)
    }
}
