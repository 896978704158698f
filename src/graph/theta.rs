//! The nearest point by projection in one cone, by a sweep on integer ranks.

use super::build::NONE;
use super::rank_set::RankSet;

/// The sweep gathers the ranks of this many points ahead, which lets the cache misses overlap.
const BLOCK: usize = 1024;

/// A point with its rank along the next cone's entry.
#[derive(Clone, Copy, Default)]
struct Waiting {
    point: u32,
    exit_rank: u32,
}

/// Meets the points in order of projection on a bisector. Those still without a neighbour form a
/// staircase, on which both ranks rise together. A new point is the neighbour of one run of it, and
/// takes that run's place.
pub fn sweep(order: &[u32], entry_ranks: &[u32], exit_ranks: &[u32]) -> Vec<u32> {
    let mut nearest = vec![NONE; order.len()];
    let mut staircase = RankSet::new(order.len());
    let mut by_entry_rank = vec![Waiting::default(); order.len()];

    let mut block = Vec::new();
    for points in order.chunks(BLOCK) {
        block.extend(points.iter().map(|&point| {
            let exit_rank = exit_ranks[point as usize];
            (
                entry_ranks[point as usize] as usize,
                Waiting { point, exit_rank },
            )
        }));
        for (entry_rank, new) in block.drain(..) {
            while let Some(before) = staircase.before(entry_rank)
                && by_entry_rank[before].exit_rank > new.exit_rank
            {
                nearest[by_entry_rank[before].point as usize] = new.point;
                staircase.remove(before);
            }
            staircase.insert(entry_rank);
            by_entry_rank[entry_rank] = new;
        }
    }
    nearest
}
