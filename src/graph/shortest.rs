//! Exact shortest paths. Float intervals order the search; lengths that they cannot separate are compared exactly.

use super::Graph;
use crate::exact::{K, RootSum};
use crate::geometry::{Coordinates, TINY, length};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Covers the error of an offset, of its length, and of the roundings in [`bracket`]: 2^-48.
pub const LENGTH_ERROR: f64 = 16.0 * f64::EPSILON;

/// Bounds on the true length of an offset from the frame.
pub fn bracket(offset: [f64; 2]) -> (f64, f64) {
    let length = length(offset);
    (
        (length * (1.0 - LENGTH_ERROR) - 4.0 * TINY).max(0.0),
        length * (1.0 + LENGTH_ERROR) + 4.0 * TINY,
    )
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

/// A path, as its last vertex and the label of the rest. Labels never change, so their bounds stay true.
struct Label {
    vertex: usize,
    parent: usize,
    edges: usize,
    lo: f64,
    hi: f64,
    /// The number of the last edge's squared length, once it has been needed.
    kind: Option<usize>,
}

struct Search<'a> {
    points: &'a Coordinates,
    labels: Vec<Label>,
    kinds: FxHashMap<K, usize>,
    squares: Vec<K>,
    /// Scratch: how many more edges of each kind one path has than the other.
    balance: Vec<i64>,
}

impl Search<'_> {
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
            let kind = *self.kinds.entry(square.clone()).or_insert_with(|| {
                self.squares.push(square);
                self.balance.push(0);
                self.squares.len() - 1
            });
            *self.labels[label].kind.insert(kind)
        })
    }

    /// On a grid most ties cancel edge by edge, and no root is ever taken.
    fn is_shorter(&mut self, mut a: usize, mut b: usize) -> bool {
        if self.labels[a].hi < self.labels[b].lo || self.labels[b].hi < self.labels[a].lo {
            return self.labels[a].hi < self.labels[b].lo;
        }
        let mut touched = Vec::new();
        while a != b {
            let (label, sign) = if self.labels[a].edges >= self.labels[b].edges {
                (&mut a, 1)
            } else {
                (&mut b, -1)
            };
            let kind = self.kind(*label);
            touched.extend((self.balance[kind] == 0).then_some(kind));
            self.balance[kind] += sign;
            *label = self.labels[*label].parent;
        }
        let left = touched
            .into_iter()
            .map(|kind| (kind, std::mem::take(&mut self.balance[kind])))
            .filter(|(_, count)| *count != 0);
        let terms: Vec<_> = left
            .map(|(kind, count)| RootSum::root(self.squares[kind].clone()).scaled(&count.into()))
            .collect();
        !terms.is_empty() && terms.into_iter().sum::<RootSum>().signum().is_lt()
    }
}

impl Graph {
    /// A* that may reopen a vertex, and stops once no open path can match the best one to the target.
    pub(crate) fn shortest(&self, source: usize, target: usize) -> Vec<usize> {
        let (frame, start) = (
            &self.points.frame,
            Label {
                vertex: source,
                parent: 0,
                edges: 0,
                lo: 0.0,
                hi: 0.0,
                kind: None,
            },
        );
        let mut search = Search {
            points: &frame.exact,
            labels: vec![start],
            kinds: FxHashMap::default(),
            squares: vec![],
            balance: vec![],
        };
        let mut best = FxHashMap::from_iter([(source, 0)]);
        // The bits of non-negative floats sort as the floats do.
        let mut open = BinaryHeap::from([Reverse((0, 0))]);
        while let Some(Reverse((bound, label))) = open.pop() {
            let Label {
                vertex,
                edges,
                lo,
                hi,
                ..
            } = search.labels[label];
            if best
                .get(&target)
                .is_some_and(|&found| f64::from_bits(bound) > search.labels[found].hi)
            {
                break;
            }
            for next in self
                .adjacency()
                .of(vertex)
                .iter()
                .map(|&next| next as usize)
            {
                if best[&vertex] != label {
                    break;
                }
                let (edge, new) = (bracket(frame.offset(vertex, next)), search.labels.len());
                let (lo, hi) = ((lo + edge.0).next_down().max(0.0), (hi + edge.1).next_up());
                search.labels.push(Label {
                    vertex: next,
                    parent: label,
                    edges: edges + 1,
                    lo,
                    hi,
                    kind: None,
                });
                if best
                    .get(&next)
                    .is_none_or(|&old| search.is_shorter(new, old))
                {
                    best.insert(next, new);
                    open.push(Reverse((
                        (lo + bracket(frame.offset(next, target)).0)
                            .next_down()
                            .max(0.0)
                            .to_bits(),
                        new,
                    )));
                } else {
                    search.labels.pop();
                }
            }
        }
        let labels = std::iter::successors(Some(best[&target]), |&label| {
            (label != 0).then(|| search.labels[label].parent)
        });
        let mut path: Vec<_> = labels.map(|label| search.labels[label].vertex).collect();
        path.reverse();
        path
    }
}
