//! Exact shortest paths. Float intervals order the search, and lengths that they cannot separate
//! are compared exactly.

use super::Graph;
use super::dijkstra::Queue;
use crate::exact::{K, RootSum};
use crate::geometry::{Coordinates, TINY, length};
use rustc_hash::FxHashMap;

/// Covers the error of an offset, of its length, and of the roundings in [`Bracket::of`]: 2^-48.
pub const LENGTH_ERROR: f64 = 16.0 * f64::EPSILON;

/// Bounds on a true length.
#[derive(Clone, Copy, Default)]
pub struct Bracket {
    pub lo: f64,
    pub hi: f64,
}

impl Bracket {
    /// Around the length of an offset from the frame.
    pub fn of(offset: [f64; 2]) -> Self {
        let length = length(offset);
        Self {
            lo: (length * (1.0 - LENGTH_ERROR) - 4.0 * TINY).max(0.0),
            hi: length * (1.0 + LENGTH_ERROR) + 4.0 * TINY,
        }
    }

    fn plus(self, other: Self) -> Self {
        Self {
            lo: (self.lo + other.lo).next_down().max(0.0),
            hi: (self.hi + other.hi).next_up(),
        }
    }
}

pub fn path_length(points: &Coordinates, path: &[usize]) -> RootSum {
    path.windows(2)
        .map(|leg| RootSum::root(points.squared_distance(leg[0], leg[1])))
        .sum()
}

/// Length over the distance between the ends; 1 for a path of one vertex.
pub fn stretch(points: &Coordinates, path: &[usize]) -> RootSum {
    match *path {
        [first, .., last] if first != last => {
            path_length(points, path).over_root(&points.squared_distance(first, last))
        }
        _ => K::from(1).into(),
    }
}

/// A path, as its last vertex and the label of the rest. Labels never change, so their bounds stay
/// true.
#[derive(Clone, Copy, Default)]
struct Label {
    vertex: usize,
    parent: usize,
    edges: usize,
    length: Bracket,
    /// The kind of the last edge, once it has been needed.
    kind: Option<usize>,
}

/// Edges of one length.
struct Kind {
    square: K,
    /// During a comparison: how many more of them one path has than the other.
    balance: i64,
}

/// The paths that a search has tried. The first is the source alone.
struct PathTree<'a> {
    points: &'a Coordinates,
    labels: Vec<Label>,
    kinds: Vec<Kind>,
    kind_by_square: FxHashMap<K, usize>,
}

impl<'a> PathTree<'a> {
    const ROOT: usize = 0;

    fn new(points: &'a Coordinates, source: usize) -> Self {
        Self {
            points,
            labels: vec![Label {
                vertex: source,
                ..Label::default()
            }],
            kinds: Vec::new(),
            kind_by_square: FxHashMap::default(),
        }
    }

    /// The label of a path with one more edge.
    fn extend(&mut self, parent: usize, vertex: usize, edge: Bracket) -> usize {
        let Label { edges, length, .. } = self.labels[parent];
        self.labels.push(Label {
            vertex,
            parent,
            edges: edges + 1,
            length: length.plus(edge),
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
                .entry(square.clone())
                .or_insert_with(|| {
                    self.kinds.push(Kind { square, balance: 0 });
                    self.kinds.len() - 1
                });
            *self.labels[label].kind.insert(kind)
        })
    }

    fn is_shorter(&mut self, a: usize, b: usize) -> bool {
        if self.labels[a].length.hi < self.labels[b].length.lo {
            return true;
        }
        if self.labels[b].length.hi < self.labels[a].length.lo {
            return false;
        }
        let difference = self.difference(a, b);
        !difference.terms().is_empty() && difference.signum().is_lt()
    }

    /// The length of `a` less that of `b`. On a grid most ties cancel edge by edge, and no root is
    /// ever taken.
    fn difference(&mut self, mut a: usize, mut b: usize) -> RootSum {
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

        let mut difference = RootSum::default();
        for kind in touched {
            let kind = &mut self.kinds[kind];
            let count = std::mem::take(&mut kind.balance);
            if count != 0 {
                difference =
                    difference.plus(RootSum::root(kind.square.clone()).scaled(&count.into()));
            }
        }
        difference
    }

    fn vertices(&self, mut label: usize) -> Vec<usize> {
        let mut path = vec![self.labels[label].vertex];
        while label != Self::ROOT {
            label = self.labels[label].parent;
            path.push(self.labels[label].vertex);
        }
        path.reverse();
        path
    }
}

impl Graph {
    /// A* that may reopen a vertex, and stops once no open path can match the best one to the
    /// target.
    pub(crate) fn shortest(&self, source: usize, target: usize) -> Vec<usize> {
        let frame = &self.points.frame;
        let mut tree = PathTree::new(&frame.exact, source);
        let mut best = FxHashMap::from_iter([(source, PathTree::ROOT)]);
        let mut open = Queue::default();
        open.push(0.0, PathTree::ROOT);

        while let Some((least, label)) = open.pop() {
            if best
                .get(&target)
                .is_some_and(|&found| least > tree.labels[found].length.hi)
            {
                break;
            }
            let vertex = tree.labels[label].vertex;
            if best[&vertex] != label {
                continue;
            }

            for next in self.adjacency().neighbours(vertex) {
                let new = tree.extend(label, next, Bracket::of(frame.offset(vertex, next)));
                if best.get(&next).is_none_or(|&old| tree.is_shorter(new, old)) {
                    best.insert(next, new);
                    let rest = Bracket::of(frame.offset(next, target));
                    open.push(tree.labels[new].length.plus(rest).lo, new);
                } else {
                    tree.labels.pop();
                }
            }
        }
        tree.vertices(best[&target])
    }
}
