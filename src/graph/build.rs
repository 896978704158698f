//! Construction in O(n log n): ten exact sorts, then one sweep on integer ranks for each cone.

use super::Adjacency;
use super::rank_set::RankSet;
use crate::geometry::{PointSet, order};
use crate::kernel::plane::Point;
use crate::kernel::{Cone, Ties};
use rayon::prelude::*;
use std::sync::OnceLock;

const NONE: u32 = u32::MAX;
/// The sweep gathers the ranks of this many points ahead, which lets the cache misses overlap.
const BLOCK: usize = 1024;
/// Edges are sorted in 2^this buckets, each small enough for the cache.
const BUCKET_BITS: u32 = 10;

/// The θ5-graph of a point set.
#[derive(Debug)]
pub struct Graph {
    pub(crate) points: PointSet,
    pub(crate) ties: Ties,
    /// For each cone, each point's rank along its entry.
    ranks: Vec<Vec<u32>>,
    /// For each cone, each point's nearest point in it.
    pub(super) nearest: Vec<Vec<u32>>,
    adjacency: OnceLock<Adjacency>,
}

/// One result for each cone, each as a job of its own.
fn for_each_cone<T: Send>(job: impl Fn(Cone) -> T + Sync + Send) -> Vec<T> {
    Cone::ALL.into_par_iter().with_max_len(1).map(job).collect()
}

impl Graph {
    /// Builds the graph, with exact predicates throughout.
    pub fn new(points: PointSet, ties: Ties) -> Self {
        let (ranks, by_height) = rayon::join(
            || for_each_cone(|cone| invert(&order(&points.frame, cone.entry(), ties))),
            || for_each_cone(|cone| order(&points.frame, cone.bisector(), ties)),
        );
        let nearest = (by_height.into_par_iter().zip(Cone::ALL))
            .with_max_len(1)
            .map(|(order, cone)| sweep(&order, &ranks[cone.index()], &ranks[cone.next().index()]))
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

    pub(crate) fn nearest(&self, apex: usize, cone: Cone) -> Option<usize> {
        let nearest = self.nearest[cone.index()][apex];
        (nearest != NONE).then_some(nearest as usize)
    }

    /// The cone of `apex` that holds another point.
    pub(crate) fn cone(&self, apex: usize, other: usize) -> Cone {
        Cone::find(|cone| {
            let ranks = &self.ranks[cone.index()];
            ranks[other] > ranks[apex]
        })
        .expect("two different points")
    }

    pub(crate) fn has_edge(&self, p: usize, q: usize) -> bool {
        Cone::ALL
            .into_iter()
            .any(|cone| self.nearest(p, cone) == Some(q) || self.nearest(q, cone) == Some(p))
    }

    /// Visits each arc, or each with its smaller end first. An edge that both ends chose comes twice.
    fn visit_arcs(&self, directed: bool, mut visit: impl FnMut(u32, u32)) {
        for arcs in &self.nearest {
            for (p, &q) in (0..).zip(arcs).filter(|(_, q)| **q != NONE) {
                if directed {
                    visit(p, q)
                } else {
                    visit(p.min(q), p.max(q))
                }
            }
        }
    }

    /// Sorted pairs of indices. Undirected edges have the smaller index first.
    pub(crate) fn pairs(&self, directed: bool) -> Vec<(u32, u32)> {
        let count = self.points.len();
        let shift = (usize::BITS - count.leading_zeros()).saturating_sub(BUCKET_BITS);
        let mut sizes = vec![0; (count >> shift) + 1];
        self.visit_arcs(directed, |p, _| sizes[(p >> shift) as usize] += 1);

        let mut buckets: Vec<Vec<u64>> = sizes.into_iter().map(Vec::with_capacity).collect();
        self.visit_arcs(directed, |p, q| {
            buckets[(p >> shift) as usize].push(u64::from(p) << 32 | u64::from(q));
        });
        buckets.par_iter_mut().for_each(|bucket| {
            bucket.sort_unstable();
            bucket.dedup();
        });

        let mut pairs = Vec::with_capacity(buckets.iter().map(Vec::len).sum());
        for bucket in buckets {
            pairs.extend(
                bucket
                    .into_iter()
                    .map(|word| ((word >> 32) as u32, word as u32)),
            );
        }
        pairs
    }

    pub(crate) fn adjacency(&self) -> &Adjacency {
        self.adjacency
            .get_or_init(|| Adjacency::new(self.points.len(), &self.pairs(false)))
    }
}

pub(super) fn invert(order: &[u32]) -> Vec<u32> {
    let mut ranks = vec![0; order.len()];
    for (rank, &point) in (0..).zip(order) {
        ranks[point as usize] = rank;
    }
    ranks
}

/// A point with its rank along the next cone's entry.
#[derive(Clone, Copy, Default)]
struct Waiting {
    point: u32,
    exit_rank: u32,
}

/// Meets the points in order of projection on a bisector. Those still without a neighbour form a
/// staircase, on which both ranks rise together. A new point is the neighbour of one run of it, and
/// takes that run's place.
fn sweep(order: &[u32], entry_ranks: &[u32], exit_ranks: &[u32]) -> Vec<u32> {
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
