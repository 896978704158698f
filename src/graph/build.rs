//! Construction in O(n log n): ten exact sorts, then one sweep on integer ranks for each cone.

use super::Adjacency;
use crate::geometry::{PointSet, order};
use crate::kernel::cones::{Point, Ties, bisector, boundary_normal};
use rayon::prelude::*;
use std::sync::OnceLock;

const NONE: u32 = u32::MAX;

/// The θ5-graph of a point set.
#[derive(Debug)]
pub struct Graph {
    pub(crate) points: PointSet,
    pub(crate) ties: Ties,
    /// For each cone, each point's rank along the normal of its first boundary.
    ranks: Vec<Vec<u32>>,
    /// For each cone, each point's nearest point in it.
    pub(super) nearest: Vec<Vec<u32>>,
    adjacency: OnceLock<Adjacency>,
}

impl Graph {
    /// Builds the graph, with exact predicates throughout.
    pub fn new(points: PointSet, ties: Ties) -> Self {
        let sort = |k: i64| order(&points.frame, k, ties);
        let sort_or_rank = |job: usize| {
            if job < 5 {
                invert(&sort(boundary_normal(job)))
            } else {
                sort(bisector(job - 5))
            }
        };
        let mut ranks: Vec<_> = (0..10)
            .into_par_iter()
            .with_max_len(1)
            .map(sort_or_rank)
            .collect();
        let by_projection = ranks.split_off(5);
        let nearest = by_projection
            .into_par_iter()
            .enumerate()
            .with_max_len(1)
            .map(|(cone, order)| sweep(&order, &ranks[cone], &ranks[(cone + 1) % 5]))
            .collect();
        Self {
            points,
            ties,
            ranks,
            nearest,
            adjacency: OnceLock::new(),
        }
    }

    pub(crate) fn of(points: Vec<Point>, ties: Ties) -> Self {
        Self::new(PointSet::of(points), ties)
    }

    /// The vertices.
    pub fn points(&self) -> &PointSet {
        &self.points
    }

    pub(crate) fn nearest(&self, apex: usize, cone: usize) -> Option<usize> {
        Some(self.nearest[cone][apex])
            .filter(|&v| v != NONE)
            .map(|v| v as usize)
    }

    /// The cone of `apex` that holds another point.
    pub(crate) fn cone(&self, apex: usize, other: usize) -> usize {
        let is_past = |cone: usize| self.ranks[cone % 5][other] > self.ranks[cone % 5][apex];
        (0..5)
            .find(|&cone| is_past(cone) && !is_past(cone + 1))
            .expect("two different points")
    }

    pub(crate) fn has_edge(&self, p: usize, q: usize) -> bool {
        (0..5).any(|cone| self.nearest(p, cone) == Some(q) || self.nearest(q, cone) == Some(p))
    }

    /// Sorted pairs of indices. Undirected edges have the smaller index first.
    pub(crate) fn pairs(&self, directed: bool) -> Vec<(u32, u32)> {
        // Counting sort by the leading bits, into buckets that then sort within the cache.
        let n = self.points.len();
        let shift = (usize::BITS - n.leading_zeros()).saturating_sub(10);
        let each = |visit: &mut dyn FnMut(u32, u32)| {
            for arcs in &self.nearest {
                (0..)
                    .zip(arcs)
                    .filter(|(_, q)| **q != NONE)
                    .for_each(|(p, &q)| {
                        if directed {
                            visit(p, q)
                        } else {
                            visit(p.min(q), p.max(q))
                        }
                    });
            }
        };
        let mut sizes = vec![0; (n >> shift) + 1];
        each(&mut |p, _| sizes[(p >> shift) as usize] += 1);
        let mut buckets: Vec<Vec<u64>> = sizes.into_iter().map(Vec::with_capacity).collect();
        each(&mut |p, q| buckets[(p >> shift) as usize].push(u64::from(p) << 32 | u64::from(q)));
        buckets.par_iter_mut().for_each(|bucket| {
            bucket.sort_unstable();
            bucket.dedup();
        });
        let mut pairs = Vec::with_capacity(buckets.iter().map(Vec::len).sum());
        buckets.into_iter().for_each(|bucket| {
            pairs.extend(
                bucket
                    .into_iter()
                    .map(|word| ((word >> 32) as u32, word as u32)),
            )
        });
        pairs
    }

    pub(crate) fn adjacency(&self) -> &Adjacency {
        self.adjacency
            .get_or_init(|| Adjacency::new(self.points.len(), &self.pairs(false)))
    }
}

pub(super) fn invert(order: &[u32]) -> Vec<u32> {
    let mut ranks = vec![0; order.len()];
    (0..)
        .zip(order)
        .for_each(|(rank, &i)| ranks[i as usize] = rank);
    ranks
}

/// Meets the points in order of projection. Those still without a neighbour form a staircase, on which `first`
/// and `second` rise together; a new point is the neighbour of one run of it, and takes that run's place.
fn sweep(order: &[u32], first: &[u32], second: &[u32]) -> Vec<u32> {
    let (mut nearest, mut staircase) = (vec![NONE; order.len()], RankSet::new(order.len()));
    let mut waiting = vec![(0, 0); order.len()];
    // Gathering a block of ranks ahead lets the cache misses overlap.
    let mut block = Vec::new();
    for points in order.chunks(1024) {
        block.extend(
            points
                .iter()
                .map(|&p| (p, first[p as usize] as usize, second[p as usize])),
        );
        for (p, a, b) in block.drain(..) {
            while let Some(before) = staircase.before(a).filter(|&before| waiting[before].0 > b) {
                nearest[waiting[before].1 as usize] = p;
                staircase.remove(before);
            }
            staircase.insert(a);
            waiting[a] = (b, p);
        }
    }
    nearest
}

/// A set of ranks as a 64-ary tree of bits.
struct RankSet {
    levels: Vec<Vec<u64>>,
}

impl RankSet {
    fn new(size: usize) -> Self {
        let sizes = std::iter::successors(Some(size / 64 + 1), |&words| {
            (words > 1).then_some(words / 64 + 1)
        });
        Self {
            levels: sizes.map(|words| vec![0; words]).collect(),
        }
    }

    fn insert(&mut self, mut rank: usize) {
        for level in &mut self.levels {
            level[rank / 64] |= 1 << (rank % 64);
            rank /= 64;
        }
    }

    fn remove(&mut self, mut rank: usize) {
        let mut emptied = 1;
        for level in &mut self.levels {
            level[rank / 64] &= !(emptied << (rank % 64));
            emptied = u64::from(level[rank / 64] == 0);
            rank /= 64;
        }
    }

    /// The largest member below `rank`.
    fn before(&self, mut rank: usize) -> Option<usize> {
        for (height, level) in self.levels.iter().enumerate() {
            let lower = level[rank / 64] & ((1 << (rank % 64)) - 1);
            rank /= 64;
            if let Some(bit) = lower.checked_ilog2() {
                return Some(
                    self.levels[..height]
                        .iter()
                        .rfold(rank * 64 + bit as usize, |at, level| {
                            at * 64 + level[at].ilog2() as usize
                        }),
                );
            }
        }
        None
    }
}
