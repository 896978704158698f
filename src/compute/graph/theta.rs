//! The nearest point by projection in one cone, by a sweep on integer ranks.

use super::rank_set::RankSet;
use crate::compute::geometry::Vertex;

use rustc_hash::FxHashMap;
use std::collections::hash_map::Entry;

/// The sweep reads ranks and writes arcs for this many points at once, so that cache misses overlap.
const BLOCK: usize = 1024;

/// A point with its rank along the next cone's entry.
#[derive(Clone, Copy)]
struct Waiting {
    point: Vertex,
    exit_rank: u32,
}

/// Meets the points in order of projection on a bisector. Those still without a neighbour form a
/// staircase, on which both ranks rise together. A new point is the neighbour of one run of it, and
/// takes that run's place.
pub fn sweep(order: &[Vertex], entry_ranks: &[u32], exit_ranks: &[u32]) -> Vec<Vertex> {
    let mut nearest = vec![Vertex::NONE; order.len()];
    let mut staircase = RankSet::new(order.len());
    // The staircase is far smaller than the set, so a map of it stays in the cache.
    let mut by_entry_rank: FxHashMap<u32, Waiting> = FxHashMap::default();

    let mut block = Vec::new();
    let mut arcs = Vec::new();
    for points in order.chunks(BLOCK) {
        block.extend(points.iter().map(|&point| {
            (
                entry_ranks[point],
                Waiting {
                    point,
                    exit_rank: exit_ranks[point],
                },
            )
        }));
        for (entry_rank, new) in block.drain(..) {
            while let Some(before) = staircase.before(entry_rank as usize)
                && let Entry::Occupied(step) = by_entry_rank.entry(before as u32)
                && step.get().exit_rank > new.exit_rank
            {
                arcs.push([step.remove().point, new.point]);
                staircase.remove(before);
            }
            staircase.insert(entry_rank as usize);
            by_entry_rank.insert(entry_rank, new);
        }
        for [from, to] in arcs.drain(..) {
            nearest[from] = to;
        }
    }
    nearest
}
