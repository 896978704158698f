//! The paths that a search has tried, and their exact order by length.

use super::ruler::{Bounds, Ruler};
use crate::compute::geometry::{Coordinates, Vertex};
use crate::compute::graph::measure::Key;
use crate::compute::real::{Length, Real};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

/// A path, as its last vertex and the label of the rest. Labels never change, so their bounds stay
/// true.
pub struct Label<R: Ruler> {
    pub vertex: Vertex,
    pub length: Bounds<R::Length>,
    parent: usize,
    edges: usize,
    /// The kind of the last edge, once it has been needed.
    kind: Option<usize>,
}

/// Edges of one length.
struct EqualEdges {
    square: Real,
    /// During a comparison: how many more of them one path has than the other.
    balance: i64,
}

/// The source alone.
pub const ROOT: usize = 0;

pub struct PathTree<'a, R: Ruler> {
    points: &'a Coordinates,
    pub labels: Vec<Label<R>>,
    kinds: Vec<EqualEdges>,
    kind_by_square: FxHashMap<Key, usize>,
}

impl<'a, R: Ruler> PathTree<'a, R> {
    pub fn new(points: &'a Coordinates, source: Vertex) -> Self {
        let length = Bounds {
            lo: R::Length::default(),
            hi: R::Length::default(),
        };
        let root = Label {
            vertex: source,
            length,
            parent: ROOT,
            edges: 0,
            kind: None,
        };
        Self {
            points,
            labels: vec![root],
            kinds: Vec::new(),
            kind_by_square: FxHashMap::default(),
        }
    }

    /// The label of a path with one more edge.
    pub fn extend(&mut self, parent: usize, vertex: Vertex, edge: &Bounds<R::Length>) -> usize {
        let before = &self.labels[parent];
        self.labels.push(Label {
            vertex,
            length: R::plus(&before.length, edge),
            parent,
            edges: before.edges + 1,
            kind: None,
        });
        self.labels.len() - 1
    }

    fn kind(&mut self, label: usize) -> usize {
        let Label {
            vertex,
            parent,
            kind,
            ..
        } = self.labels[label];
        kind.unwrap_or_else(|| {
            let square = self
                .points
                .squared_distance(self.labels[parent].vertex, vertex);
            let kind = *self
                .kind_by_square
                .entry(Key::of(&square))
                .or_insert_with(|| {
                    self.kinds.push(EqualEdges { square, balance: 0 });
                    self.kinds.len() - 1
                });
            *self.labels[label].kind.insert(kind)
        })
    }

    /// By their bounds alone.
    pub fn evident_order(&self, a: usize, b: usize) -> Option<Ordering> {
        let [a, b] = [a, b].map(|label| &self.labels[label].length);
        if a.hi < b.lo {
            Some(Ordering::Less)
        } else {
            (b.hi < a.lo).then_some(Ordering::Greater)
        }
    }

    pub fn is_shorter(&mut self, a: usize, b: usize) -> bool {
        let order = self
            .evident_order(a, b)
            .or_else(|| Some(self.difference(a, b)?.signum()));
        order == Some(Ordering::Less)
    }

    /// The length of `a` less that of `b`; nothing if their edges cancel one by one. On a grid most
    /// ties do, and no root is ever taken.
    fn difference(&mut self, mut a: usize, mut b: usize) -> Option<Length> {
        let mut touched = Vec::new();
        while a != b {
            let a_is_deeper = self.labels[a].edges >= self.labels[b].edges;
            let label = if a_is_deeper { &mut a } else { &mut b };
            let kind = self.kind(*label);
            if self.kinds[kind].balance == 0 {
                touched.push(kind);
            }
            self.kinds[kind].balance += if a_is_deeper { 1 } else { -1 };
            *label = self.labels[*label].parent;
        }

        let terms = touched.into_iter().filter_map(|kind| {
            let kind = &mut self.kinds[kind];
            let count = std::mem::take(&mut kind.balance);
            (count != 0).then(|| Length::multiple(count, kind.square.clone()))
        });
        terms.reduce(Length::plus)
    }

    pub fn vertices(&self, mut label: usize) -> Vec<Vertex> {
        let mut path = vec![self.labels[label].vertex];
        while label != ROOT {
            label = self.labels[label].parent;
            path.push(self.labels[label].vertex);
        }
        path.reverse();
        path
    }
}
