//! A balanced k-d tree, whose boxes stay sharp at any scale.
//!
//! A box is kept in floats, as offsets from some point, its anchor. Where floats could no longer
//! tell the points of a node apart, the node takes one of them as a new anchor.

use super::float::V;
use super::{Frame, TINY, Vertex, invert};
use rayon::prelude::*;

/// A node with at most this many points has no children.
const LEAF: usize = 8;
/// About this many points of a node stand for all, when it is split.
const SAMPLE: usize = 64;
/// Smaller halves are not worth a job for another thread.
const PARALLEL_HALF: usize = 2048;
/// Offsets that agree to this share of their size are too close for their anchor.
const BLURRED: f64 = 1e-9;
/// Covers the error of an offset and of one subtraction, as a share of its larger coordinate.
const OFFSET_ERROR: f64 = 8.0 * f64::EPSILON;

/// The least and the greatest coordinates.
#[derive(Clone, Copy, Default)]
pub struct Bounds {
    pub lo: V,
    pub hi: V,
}

// Plain comparisons are quicker than `min` and `max`, which look for NaN.
fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

fn size(V(x, y): V) -> f64 {
    larger(x.abs(), y.abs())
}

impl Bounds {
    fn around(points: impl IntoIterator<Item = V>) -> Self {
        let mut lo = V::both(f64::MAX);
        let mut hi = V::both(f64::MIN);
        for p in points {
            lo = V::each(|axis| smaller(p[axis], lo[axis]));
            hi = V::each(|axis| larger(p[axis], hi[axis]));
        }
        Self { lo, hi }
    }

    /// So that it holds the true offsets.
    fn widened(self) -> Self {
        let error = OFFSET_ERROR * larger(size(self.lo), size(self.hi)) + 4.0 * TINY;
        Self {
            lo: self.lo.map(|x| x - error),
            hi: self.hi.map(|x| x + error),
        }
    }

    /// From the origin to the box, along each axis.
    #[inline]
    pub fn gaps(self) -> V {
        V::each(|axis| larger(larger(self.lo[axis], -self.hi[axis]), 0.0))
    }

    pub fn corners(self) -> [V; 4] {
        [
            self.lo,
            self.hi,
            V(self.lo[0], self.hi[1]),
            V(self.hi[0], self.lo[1]),
        ]
    }
}

#[derive(Clone, Copy, Default)]
struct Stored {
    bounds: Bounds,
    anchor: Vertex,
}

/// It fills the slots from that of its root on, the left half first.
#[derive(Clone, Copy)]
pub struct Subtree {
    pub slot: usize,
    slots: usize,
    start: usize,
    end: usize,
}

impl Subtree {
    /// By their positions in the tree's order.
    pub fn points(self) -> impl ExactSizeIterator<Item = Vertex> + Clone {
        (self.start..self.end).map(Vertex::new)
    }

    pub fn holds(self, position: Vertex) -> bool {
        (self.start..self.end).contains(&position.index())
    }

    pub fn ends_before(self, position: Vertex) -> bool {
        self.end <= position.index()
    }

    /// Nothing for a leaf.
    #[inline]
    pub fn children(self) -> Option<[Self; 2]> {
        let slots = self.slots / 2;
        let middle = self.start + self.points().len() / 2;
        (self.points().len() > LEAF).then_some([
            Self {
                slot: self.slot + 1,
                slots,
                end: middle,
                ..self
            },
            Self {
                slot: self.slot + 1 + slots,
                slots,
                start: middle,
                ..self
            },
        ])
    }
}

pub struct KdTree {
    /// The point at each position, and the position of each point. A position is a vertex of `frame`.
    pub order: Vec<Vertex>,
    pub positions: Vec<Vertex>,
    /// The points by their positions, so that neighbours are close in memory.
    pub frame: Frame,
    nodes: Vec<Stored>,
}

#[derive(Clone, Copy)]
struct Item {
    at: V,
    index: Vertex,
}

fn sample(items: &[Item]) -> impl ExactSizeIterator<Item = V> {
    items
        .iter()
        .step_by(1 + items.len() / SAMPLE)
        .map(|item| item.at)
}

/// Puts the median along the longer side in the middle, and returns it.
fn halve(items: &mut [Item]) -> Item {
    let Bounds { lo, hi } = Bounds::around(sample(items));
    let axis = usize::from(hi[1] - lo[1] > hi[0] - lo[0]);
    *items
        .select_nth_unstable_by(items.len() / 2, |a, b| a.at[axis].total_cmp(&b.at[axis]))
        .1
}

/// Whether many items blur into the median.
fn is_blurred(items: &[Item], median: V) -> bool {
    let blur = BLURRED * size(median);
    let close = sample(items).filter(|at| size(V(at[0] - median[0], at[1] - median[1])) < blur);
    8 * close.count().saturating_sub(1) > sample(items).len()
}

/// Fills the slots of a subtree, and returns the bounds of its items as they were given.
fn arrange(frame: &Frame, items: &mut [Item], slots: &mut [Stored], mut anchor: Vertex) -> Bounds {
    if items.len() <= LEAF {
        let bounds = Bounds::around(items.iter().map(|item| item.at));
        slots[0] = Stored {
            bounds: bounds.widened(),
            anchor,
        };
        return bounds;
    }

    let median = halve(items);
    let given =
        is_blurred(items, median.at).then(|| Bounds::around(items.iter().map(|item| item.at)));
    if given.is_some() {
        anchor = median.index;
        items
            .iter_mut()
            .for_each(|item| item.at = frame.offset(anchor, item.index));
        halve(items);
    }

    let is_large = items.len() > 2 * PARALLEL_HALF;
    let (own, below) = slots.split_at_mut(1);
    let (left, right) = items.split_at_mut(items.len() / 2);
    let (left_slots, right_slots) = below.split_at_mut(below.len() / 2);
    let (a, b) = match is_large {
        true => rayon::join(
            || arrange(frame, left, left_slots, anchor),
            || arrange(frame, right, right_slots, anchor),
        ),
        false => (
            arrange(frame, left, left_slots, anchor),
            arrange(frame, right, right_slots, anchor),
        ),
    };

    let bounds = Bounds::around([a.lo, a.hi, b.lo, b.hi]);
    own[0] = Stored {
        bounds: bounds.widened(),
        anchor,
    };
    given.unwrap_or(bounds)
}

fn positions_in(order: &[Vertex]) -> Vec<Vertex> {
    let ranks = invert(order).into_iter();
    ranks.map(|rank| Vertex::new(rank as usize)).collect()
}

impl KdTree {
    /// There must be a point.
    pub fn new(frame: &Frame) -> Self {
        let mut items: Vec<_> = Vertex::par_all(frame.floats.len())
            .map(|i| Item {
                at: frame.offset(Vertex::FIRST, i),
                index: i,
            })
            .collect();
        let leaves = items.len().div_ceil(LEAF).next_power_of_two();
        let mut nodes = vec![Stored::default(); 2 * leaves - 1];
        arrange(frame, &mut items, &mut nodes, Vertex::FIRST);

        let order: Vec<_> = items.into_iter().map(|item| item.index).collect();
        let (positions, frame) = rayon::join(|| positions_in(&order), || frame.select(&order));
        nodes
            .iter_mut()
            .for_each(|node| node.anchor = positions[node.anchor]);
        Self {
            order,
            positions,
            frame,
            nodes,
        }
    }

    pub fn root(&self) -> Subtree {
        Subtree {
            slot: 0,
            slots: self.nodes.len(),
            start: 0,
            end: self.order.len(),
        }
    }

    pub fn slots(&self) -> usize {
        self.nodes.len()
    }

    /// From the point at this position.
    pub fn viewpoint(&self, position: Vertex) -> Viewpoint<'_> {
        Viewpoint {
            tree: self,
            position,
            anchor: Vertex::NONE,
            own: Bounds::default(),
        }
    }
}

/// Sees boxes as offsets from one point.
pub struct Viewpoint<'a> {
    tree: &'a KdTree,
    position: Vertex,
    /// The latest anchor, and a box around the point's offset from it.
    anchor: Vertex,
    own: Bounds,
}

impl Viewpoint<'_> {
    /// It holds the true offset of every point in the node.
    #[inline]
    pub fn bounds(&mut self, node: Subtree) -> Bounds {
        let Stored { bounds, anchor } = self.tree.nodes[node.slot];
        if anchor != self.anchor {
            self.anchor = anchor;
            self.own = Bounds::around([self.tree.frame.offset(anchor, self.position)]).widened();
        }
        Bounds {
            lo: V::each(|axis| bounds.lo[axis] - self.own.hi[axis]),
            hi: V::each(|axis| bounds.hi[axis] - self.own.lo[axis]),
        }
    }
}
