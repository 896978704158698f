//! The nearest point by distance in each cone. A k-d tree is quickest on most sets, and gets a
//! linear amount of work. Where that is not enough, `staircases` takes over, which has a bound on
//! any set. Both are exact, so the graph does not depend on which of them finds it.

mod rivalry;
mod staircases;
mod tree;

use super::ranks::ranks_along;
use crate::compute::geometry::{ConeIndex, Cones, Direction, Frame, Vertex};
use crate::kernel::Ties;
use rayon::prelude::*;
use rivalry::Rivalry;
use staircases::Wedge;

/// Steps in the tree for each point and each cone, on average. Uniform points take about a third.
const STEPS_PER_CONE: usize = 20;

/// For each cone, each point's nearest point in it. `ranks` are along each cone's entry.
pub fn nearest(frame: &Frame, cones: &Cones, ranks: &[Vec<u32>], ties: Ties) -> Vec<Vec<Vertex>> {
    let budget = STEPS_PER_CONE * (cones.count() + 2) * frame.floats.len();
    tree::nearest(frame, cones, ranks, ties, budget)
        .unwrap_or_else(|| by_staircases(frame, cones, ties))
}

/// The entries of wedges of at most 90°, from that of C0. Three cones are halved by the backward
/// extensions of their own boundaries.
fn entries(cones: &Cones) -> Vec<Direction> {
    let entries = &cones.directions().entries;
    if cones.count() > 3 {
        return entries.clone();
    }
    let halved = (0..3).flat_map(|i| {
        [
            entries[i].clone(),
            entries[(i + 2) % 3].turned_left().turned_left(),
        ]
    });
    halved.collect()
}

pub(super) fn by_staircases(frame: &Frame, cones: &Cones, ties: Ties) -> Vec<Vec<Vertex>> {
    let entries = entries(cones);
    let boundaries = Vec::from_iter(entries.iter().map(Direction::turned_left));
    let [entries, boundaries] = [entries, boundaries].map(|all| ranks_along(frame, &all, ties));
    let rivalry = Rivalry { frame, ties };

    let in_wedge = |wedge: usize| {
        let next = (wedge + 1) % entries.len();
        let wedge = Wedge {
            entry: &entries[wedge],
            exit: &entries[next],
            boundaries: [&boundaries[wedge], &boundaries[next]],
        };
        staircases::nearest(rivalry, &wedge)
    };
    let nearer = |mut best: Vec<Vertex>, others: Vec<Vertex>| {
        for (apex, (best, other)) in Vertex::all(best.len()).zip(best.iter_mut().zip(others)) {
            if *best == Vertex::NONE || (other != Vertex::NONE && rivalry.wins(apex, other, *best))
            {
                *best = other;
            }
        }
        best
    };

    let parts = entries.len() / cones.count();
    let by_cone = (0..cones.count())
        .into_par_iter()
        .with_max_len(1)
        .map(|cone| {
            let wedges =
                (cone * parts..(cone + 1) * parts).filter(|_| cones.has_edges(ConeIndex(cone)));
            wedges.map(in_wedge).reduce(nearer).unwrap_or_default()
        });
    by_cone.collect()
}
