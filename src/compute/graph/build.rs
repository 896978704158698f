//! Construction. Exact sorts give each point a rank along each cone's boundary, so that no later
//! step needs a predicate to tell which cone holds what.

use super::ranks::{orders, ranks_along};
use super::{Adjacency, theta, yao};
use crate::compute::geometry::{ConeIndex, Cones, Frame, Point, PointSet, Vertex};
use crate::input::InputError;
use crate::kernel::Ties;
use rayon::prelude::*;
use std::sync::OnceLock;

/// Edges are sorted in 2^this buckets, each small enough for the cache.
const BUCKET_BITS: u32 = 10;

/// Whether a path may use an edge against the direction in which it was chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Travel {
    BothWays,
    AlongArcs,
}

impl Travel {
    pub fn of(is_directed: bool) -> Self {
        if is_directed {
            Self::AlongArcs
        } else {
            Self::BothWays
        }
    }
}

/// A cone graph of a point set: the θ5-graph, unless other cones are given.
#[derive(Debug)]
pub struct Graph {
    pub(crate) points: PointSet,
    pub(crate) cones: Cones,
    pub(crate) ties: Ties,
    /// For each cone, each point's rank along its entry.
    ranks: Vec<Vec<u32>>,
    /// For each cone, each point's nearest point in it. Empty for a cone that has no edges.
    pub(super) nearest: Vec<Vec<Vertex>>,
    edges: OnceLock<Adjacency>,
    arcs: OnceLock<Adjacency>,
}

/// The fields of a [`Graph`] that take work to find.
struct Arcs {
    ranks: Vec<Vec<u32>>,
    nearest: Vec<Vec<Vertex>>,
}

impl Arcs {
    fn find(frame: &Frame, cones: &Cones, ties: Ties) -> Self {
        let bisectors = if cones.is_yao() {
            &[][..]
        } else {
            &cones.directions().bisectors
        };
        let (ranks, by_height) = rayon::join(
            || ranks_along(frame, &cones.directions().entries, ties),
            || orders(frame, bisectors, ties),
        );

        let nearest = if cones.is_yao() {
            yao::nearest(frame, cones, &ranks, ties)
        } else {
            let sweeps = by_height
                .into_par_iter()
                .enumerate()
                .with_max_len(1)
                .map(|(i, order)| {
                    let cone = ConeIndex(i);
                    if cones.has_edges(cone) {
                        theta::sweep(&order, &ranks[i], &ranks[cones.next(cone).0])
                    } else {
                        Vec::new()
                    }
                });
            sweeps.collect()
        };
        Self { ranks, nearest }
    }
}

impl Graph {
    /// Builds the θ5-graph, with exact predicates throughout. It panics as [`Graph::with_cones`] does.
    pub fn new(points: PointSet, ties: Ties) -> Self {
        Self::with_cones(points, Cones::default(), ties)
    }

    /// Builds any theta or Yao graph, with exact predicates throughout.
    ///
    /// # Panics
    ///
    /// Where [`Graph::build`] gives an error.
    pub fn with_cones(points: PointSet, cones: Cones, ties: Ties) -> Self {
        Self::build(points, cones, ties).unwrap_or_else(|error| panic!("{error}"))
    }

    /// Builds any theta or Yao graph. It fails only if irrational coordinates tie, and their degree
    /// and size are beyond the limit for deciding that.
    pub fn build(points: PointSet, cones: Cones, ties: Ties) -> Result<Self, InputError> {
        let arcs = points.deciding(|| Arcs::find(&points.frame, &cones, ties))?;
        Ok(Self::assembled(points, cones, ties, arcs))
    }

    /// For work that runs inside [`within_limits`](crate::compute::real::within_limits).
    pub(crate) fn on(points: PointSet, cones: Cones, ties: Ties) -> Self {
        let arcs = Arcs::find(&points.frame, &cones, ties);
        Self::assembled(points, cones, ties, arcs)
    }

    fn assembled(
        points: PointSet,
        cones: Cones,
        ties: Ties,
        Arcs { ranks, nearest }: Arcs,
    ) -> Self {
        Self {
            points,
            cones,
            ties,
            ranks,
            nearest,
            edges: OnceLock::new(),
            arcs: OnceLock::new(),
        }
    }

    pub(crate) fn of(points: Vec<Point>, ties: Ties) -> Self {
        Self::new(PointSet::of(points), ties)
    }

    /// The vertices.
    pub fn points(&self) -> &PointSet {
        &self.points
    }

    pub(crate) fn nearest(&self, apex: Vertex, cone: ConeIndex) -> Option<Vertex> {
        let nearest = *self.nearest[cone.0].get(apex.index())?;
        (nearest != Vertex::NONE).then_some(nearest)
    }

    fn has_entered(&self, cone: ConeIndex, apex: Vertex, other: Vertex) -> bool {
        self.ranks[cone.0][other] > self.ranks[cone.0][apex]
    }

    pub(super) fn holds(&self, cone: ConeIndex, apex: Vertex, other: Vertex) -> bool {
        self.has_entered(cone, apex, other) && !self.has_entered(self.cones.next(cone), apex, other)
    }

    /// The cone of `apex` that holds another point.
    pub(crate) fn cone(&self, apex: Vertex, other: Vertex) -> ConeIndex {
        (self.cones.all())
            .find(|&cone| self.holds(cone, apex, other))
            .expect("two different points")
    }

    pub(crate) fn has_edge(&self, p: Vertex, q: Vertex) -> bool {
        self.cones
            .all()
            .any(|cone| self.nearest(p, cone) == Some(q) || self.nearest(q, cone) == Some(p))
    }

    /// Visits each arc, or each with its smaller end first. An edge that both ends chose comes twice.
    fn visit_arcs(&self, directed: bool, mut visit: impl FnMut(Vertex, Vertex)) {
        for arcs in &self.nearest {
            for (p, &q) in self
                .points
                .vertices()
                .zip(arcs)
                .filter(|(_, q)| **q != Vertex::NONE)
            {
                if directed {
                    visit(p, q)
                } else {
                    visit(p.min(q), p.max(q))
                }
            }
        }
    }

    /// Sorted pairs. Undirected edges have the smaller vertex first.
    pub(crate) fn pairs(&self, directed: bool) -> Vec<(Vertex, Vertex)> {
        let count = self.points.len();
        let shift = (usize::BITS - count.leading_zeros()).saturating_sub(BUCKET_BITS);
        let mut sizes = vec![0; (count >> shift) + 1];
        self.visit_arcs(directed, |p, _| sizes[p.index() >> shift] += 1);

        let mut buckets: Vec<Vec<u64>> = sizes.into_iter().map(Vec::with_capacity).collect();
        self.visit_arcs(directed, |p, q| {
            buckets[p.index() >> shift].push((p.index() as u64) << 32 | q.index() as u64);
        });
        buckets.par_iter_mut().for_each(|bucket| {
            bucket.sort_unstable();
            bucket.dedup();
        });

        let half = |word: u64| Vertex::new(word as u32 as usize);
        let mut pairs = Vec::with_capacity(buckets.iter().map(Vec::len).sum());
        for bucket in buckets {
            pairs.extend(
                bucket
                    .into_iter()
                    .map(|word| (half(word >> 32), half(word))),
            );
        }
        pairs
    }

    pub(crate) fn adjacency(&self, travel: Travel) -> &Adjacency {
        let count = self.points.len();
        match travel {
            Travel::BothWays => self
                .edges
                .get_or_init(|| Adjacency::of_edges(count, &self.pairs(false))),
            Travel::AlongArcs => self
                .arcs
                .get_or_init(|| Adjacency::of_arcs(count, self.pairs(true).into_iter())),
        }
    }
}
