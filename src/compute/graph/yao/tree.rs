//! The nearest point by distance in each cone, by one search of a k-d tree for each apex.
//!
//! Ranks tell exactly whether a node can reach into a cone. Floats prune by distance, and distances
//! that they cannot separate are compared exactly.

use super::rivalry::Rivalry;
use crate::compute::geometry::kd_tree::{KdTree, Subtree, Viewpoint};
use crate::compute::geometry::{Cones, Frame, Vertex};
use crate::compute::graph::measure::Bracket;

use crate::kernel::Ties;
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Apexes that a thread takes at a time.
const APEXES_PER_JOB: usize = 64;
/// The steps that a close comparison counts for, in floats and then exactly. A node and a point
/// count for one.
const STEPS_IN_FLOATS: usize = 4;
const STEPS_EXACTLY: usize = 40;

/// The least and the greatest rank along one entry.
#[derive(Clone, Copy, Default)]
struct Span {
    least: u32,
    most: u32,
}

/// The tree, with one row for each position and each node. A row has an entry for each cone, and
/// the first again at the end, since each cone is left where the next is entered.
struct Index {
    tree: KdTree,
    width: usize,
    ranks: Vec<u32>,
    spans: Vec<Span>,
}

impl Index {
    fn new(frame: &Frame, by_cone: &[Vec<u32>]) -> Self {
        let tree = KdTree::new(frame);
        let width = by_cone.len() + 1;
        let ranks = (tree.order.par_iter())
            .flat_map_iter(|&point| {
                by_cone
                    .iter()
                    .chain(&by_cone[..1])
                    .map(move |ranks| ranks[point])
            })
            .collect();
        let mut index = Self {
            spans: vec![Span::default(); tree.slots() * width],
            tree,
            width,
            ranks,
        };
        index.measure(index.tree.root());
        index
    }

    fn ranks(&self, position: Vertex) -> &[u32] {
        &self.ranks[position.index() * self.width..][..self.width]
    }

    fn spans(&self, node: Subtree) -> &[Span] {
        &self.spans[node.slot * self.width..][..self.width]
    }

    fn measure(&mut self, node: Subtree) {
        node.children()
            .into_iter()
            .flatten()
            .for_each(|child| self.measure(child));
        for entry in 0..self.width {
            let (least, most) = match node.children() {
                Some(children) => {
                    let [a, b] = children.map(|child| self.spans(child)[entry]);
                    (a.least.min(b.least), a.most.max(b.most))
                }
                None => (node.points().map(|point| self.ranks(point)[entry]))
                    .fold((u32::MAX, 0), |(least, most), rank| {
                        (least.min(rank), most.max(rank))
                    }),
            };
            self.spans[node.slot * self.width + entry] = Span { least, most };
        }
    }
}

#[derive(Clone, Copy)]
struct Best {
    position: Vertex,
    distance: Bracket,
}

struct NeighbourQuery<'a> {
    index: &'a Index,
    ties: Ties,
    apex: Vertex,
    own_ranks: &'a [u32],
    viewpoint: Viewpoint<'a>,
    best: &'a mut [Best],
    /// No cone still wants anything further away.
    reach: f64,
    steps: usize,
}

impl NeighbourQuery<'_> {
    /// The apex's own branch first, and then outwards, so that the distances shrink early.
    fn climb(&mut self, node: Subtree) {
        match node.children() {
            None => self.scan(node),
            Some([left, right]) => {
                let [own, other] = if left.holds(self.apex) {
                    [left, right]
                } else {
                    [right, left]
                };
                self.climb(own);
                let distance = self.distance(other);
                self.visit(other, distance);
            }
        }
    }

    /// A lower bound.
    fn distance(&mut self, node: Subtree) -> f64 {
        Bracket::of(self.viewpoint.bounds(node).gaps()).lo
    }

    fn may_improve(&self, node: Subtree, distance: f64) -> bool {
        let mut cones = self
            .best
            .iter()
            .zip(self.index.spans(node).windows(2))
            .zip(self.own_ranks.windows(2));
        distance <= self.reach
            && cones.any(|((best, spans), own)| {
                (distance <= best.distance.hi)
                    & (spans[0].most > own[0])
                    & (spans[1].least < own[1])
            })
    }

    fn visit(&mut self, node: Subtree, distance: f64) {
        self.steps += 1;
        if !self.may_improve(node, distance) {
            return;
        }
        let Some(children) = node.children() else {
            return self.scan(node);
        };
        let distances = children.map(|child| self.distance(child));
        let nearer = usize::from(distances[1] < distances[0]);
        for child in [nearer, 1 - nearer] {
            self.visit(children[child], distances[child]);
        }
    }

    /// The cone that holds a point; nothing for the apex. It has no branches, for speed.
    fn cone(&self, position: Vertex) -> Option<usize> {
        let pairs = self
            .index
            .ranks(position)
            .windows(2)
            .zip(self.own_ranks.windows(2));
        let number: usize = (pairs.zip(1..))
            .map(|((ranks, own), number)| {
                number * usize::from((ranks[0] > own[0]) & (ranks[1] < own[1]))
            })
            .sum();
        number.checked_sub(1)
    }

    fn scan(&mut self, leaf: Subtree) {
        self.steps += leaf.points().len();
        for position in leaf.points() {
            let distance = Bracket::of(self.index.tree.frame.offset(self.apex, position));
            if distance.lo <= self.reach
                && let Some(cone) = self.cone(position)
            {
                let best = self.best[cone];
                if distance.hi < best.distance.lo
                    || (distance.lo <= best.distance.hi && self.wins(position, best.position))
                {
                    self.best[cone] = Best { position, distance };
                }
            }
        }
        self.reach = self
            .best
            .iter()
            .map(|best| best.distance.hi)
            .fold(0.0, f64::max);
    }

    #[cold]
    fn wins(&mut self, new: Vertex, old: Vertex) -> bool {
        self.steps += STEPS_IN_FLOATS;
        let rivalry = Rivalry {
            frame: &self.index.tree.frame,
            ties: self.ties,
        };
        rivalry.by_floats(self.apex, new, old).unwrap_or_else(|| {
            self.steps += STEPS_EXACTLY;
            rivalry.exactly(self.apex, new, old)
        })
    }
}

/// For each cone, each point's nearest point in it, unless that takes more steps than the budget.
/// `ranks` are along each cone's entry.
pub fn nearest(
    frame: &Frame,
    cones: &Cones,
    ranks: &[Vec<u32>],
    ties: Ties,
    budget: usize,
) -> Option<Vec<Vec<Vertex>>> {
    let count = cones.count();
    if frame.floats.is_empty() {
        return Some(vec![Vec::new(); count]);
    }
    let index = Index::new(frame, ranks);
    let tree = &index.tree;

    // A cone without edges wants nothing at any distance.
    let start = cones.all().map(|cone| {
        if cones.has_edges(cone) {
            f64::INFINITY
        } else {
            -1.0
        }
    });
    let start: Vec<_> = start
        .map(|reach| Best {
            position: Vertex::NONE,
            distance: Bracket {
                lo: reach,
                hi: reach,
            },
        })
        .collect();

    let mut found = vec![Vertex::NONE; tree.order.len() * count];
    let spent = AtomicUsize::new(0);
    let jobs = found.par_chunks_mut(count * APEXES_PER_JOB).enumerate();
    jobs.try_for_each_with(start.clone(), |best, (job, rows)| {
        let left = budget.checked_sub(spent.load(Relaxed))?;
        let mut steps = 0;
        for (apex, row) in (job * APEXES_PER_JOB..)
            .map(Vertex::new)
            .zip(rows.chunks_mut(count))
        {
            best.copy_from_slice(&start);
            let mut search = NeighbourQuery {
                index: &index,
                ties,
                apex,
                own_ranks: index.ranks(apex),
                viewpoint: tree.viewpoint(apex),
                best,
                reach: f64::INFINITY,
                steps,
            };
            search.climb(tree.root());
            steps = Some(search.steps).filter(|&steps| steps <= left)?;
            for (slot, best) in row.iter_mut().zip(&*best) {
                *slot = *tree
                    .order
                    .get(best.position.index())
                    .unwrap_or(&Vertex::NONE);
            }
        }
        spent.fetch_add(steps, Relaxed);
        Some(())
    })?;

    let by_cone = (0..count).into_par_iter().map(|cone| {
        tree.positions
            .iter()
            .map(|&position| found[position.index() * count + cone])
            .collect()
    });
    Some(by_cone.collect())
}
