//! Finds the pairs that may have the largest ratio, by a short Dijkstra search from each vertex.

use super::Progress;
use super::kd_tree::{KdTree, LEAF};
use super::witness::{Horizon, Target, Witness};
use crate::geometry::{FRAME_ERROR, Frame, TINY};
use crate::graph::shortest::{LENGTH_ERROR, bracket};
use crate::graph::{Adjacency, Graph};
use rayon::prelude::*;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

/// The graph, renumbered in the order of a k-d tree so that neighbours are close in memory.
pub struct Scan {
    tree: KdTree,
    frame: Frame,
    adjacency: Adjacency,
    /// An upper bound on each edge's length.
    weights: Vec<f64>,
    /// The bits of t, a lower bound on the spanning ratio that only rises.
    threshold: AtomicU64,
}

/// An upper bound on a pair's ratio, and the pair.
type Candidate = (f64, usize, usize);

impl Scan {
    pub fn new(graph: &Graph) -> Self {
        let (tree, adjacency) = rayon::join(
            || KdTree::new(&graph.points.frame.floats),
            || graph.adjacency(),
        );
        let (frame, adjacency) = (
            graph.points.frame.select(&tree.order),
            adjacency.renumbered(&tree.order),
        );
        let weigh = |v: usize| {
            adjacency
                .of(v)
                .iter()
                .map(move |&w| (v, w as usize))
                .map(|(v, w)| bracket(frame.offset(v, w)).1)
        };
        let weights = (0..tree.order.len())
            .into_par_iter()
            .flat_map_iter(weigh)
            .collect();
        let scan = Self {
            tree,
            frame,
            adjacency,
            weights,
            threshold: 1f64.to_bits().into(),
        };
        scan.each_source(&|_| {}, Searcher::sample);
        scan
    }

    fn threshold(&self) -> f64 {
        f64::from_bits(self.threshold.load(Relaxed))
    }

    /// Whether a first look at close pairs has found no ratio that floats can tell well from 1.
    pub fn is_nearly_straight(&self) -> bool {
        self.threshold() < 1.0 + 1e-4
    }

    pub fn candidates(&self, progress: Progress) -> Vec<(usize, usize)> {
        let found = self
            .each_source(progress, Searcher::search)
            .into_iter()
            .filter(|candidate| candidate.0 >= self.threshold());
        found
            .map(|(_, u, w)| (self.tree.order[u] as usize, self.tree.order[w] as usize))
            .collect()
    }

    fn each_source<'a>(
        &'a self,
        progress: Progress,
        work: fn(&mut Searcher<'a>),
    ) -> Vec<Candidate> {
        let (n, next) = (self.tree.order.len(), AtomicUsize::new(0));
        let worker = |_| {
            let mut searcher = Searcher::new(self);
            while let Some(start) = Some(next.fetch_add(64, Relaxed)).filter(|&start| start < n) {
                let sources = start..n.min(start + 64);
                for source in sources.clone() {
                    searcher.restart(source);
                    work(&mut searcher);
                }
                progress(sources.len() as u64);
            }
            searcher.found
        };
        (0..rayon::current_num_threads().min(n.div_ceil(64)))
            .into_par_iter()
            .flat_map_iter(worker)
            .collect()
    }
}

struct Searcher<'a> {
    scan: &'a Scan,
    source: usize,
    /// Upper bounds on distances from the source; infinite but for the vertices in `reached`.
    distance: Vec<f64>,
    reached: Vec<u32>,
    open: BinaryHeap<Reverse<(u64, u32)>>,
    settled: usize,
    witnesses: Vec<Witness>,
    horizon: Horizon,
    radius: f64,
    found: Vec<Candidate>,
}

impl<'a> Searcher<'a> {
    fn new(scan: &'a Scan) -> Self {
        let distance = vec![f64::INFINITY; scan.tree.order.len()];
        Self {
            scan,
            source: 0,
            distance,
            reached: vec![],
            open: BinaryHeap::new(),
            settled: 0,
            witnesses: vec![],
            horizon: Horizon::new(),
            radius: 0.0,
            found: vec![],
        }
    }

    fn restart(&mut self, source: usize) {
        self.reached
            .drain(..)
            .for_each(|v| self.distance[v as usize] = f64::INFINITY);
        self.open.clear();
        (self.source, self.settled, self.distance[source]) = (source, 0, 0.0);
        self.reached.push(source as u32);
        self.open.push(Reverse((0, source as u32)));
    }

    /// One step of Dijkstra's search.
    fn settle(&mut self) -> Option<usize> {
        loop {
            let Reverse((bits, v)) = self.open.pop()?;
            let (here, v) = (f64::from_bits(bits), v as usize);
            if here > self.distance[v] {
                continue;
            }
            for (&w, weight) in self
                .scan
                .adjacency
                .of(v)
                .iter()
                .zip(&self.scan.weights[self.scan.adjacency.slots(v)])
            {
                let (there, known) = (
                    (here + weight) * (1.0 + 2.0 * f64::EPSILON),
                    &mut self.distance[w as usize],
                );
                if there < *known {
                    if known.is_infinite() {
                        self.reached.push(w);
                    }
                    *known = there;
                    self.open.push(Reverse((there.to_bits(), w)));
                }
            }
            self.settled += 1;
            return Some(v);
        }
    }

    fn is_final(&self, w: usize) -> bool {
        self.open
            .peek()
            .is_none_or(|Reverse((bits, _))| self.distance[w] <= f64::from_bits(*bits))
    }

    /// Raises t by a pair whose distance is final, and returns an upper bound on its ratio. The true shortest path
    /// leaves the settled vertices within `settled` edges, and each edge adds a bounded share to the overestimate.
    fn record(&self, w: usize) -> f64 {
        let ((near, far), steps) = (
            bracket(self.scan.frame.offset(self.source, w)),
            self.settled as f64 + 4.0,
        );
        let least = (self.distance[w] * (1.0 - steps * LENGTH_ERROR) - steps * 16.0 * TINY) / far;
        if least > self.scan.threshold() {
            self.scan.threshold.fetch_max(least.to_bits(), Relaxed);
        }
        (self.distance[w] / near).next_up()
    }

    /// Tries one close pair, so that the real search starts with a good t.
    fn sample(&mut self) {
        let w = (self.source + 1) % self.distance.len();
        let enough = self.scan.threshold() * bracket(self.scan.frame.offset(self.source, w)).0;
        while self.distance[w] >= enough && self.settled < 64 {
            if self.is_final(w) {
                self.record(w);
                return;
            }
            self.settle();
        }
    }

    fn witness(&self, v: usize) -> Witness {
        Witness::new(
            v as u32,
            self.scan.frame.offset(self.source, v),
            self.distance[v],
            self.scan.threshold(),
        )
    }

    /// Looks at every pair of the source and a later vertex.
    fn search(&mut self) {
        for goal in [3, 8] {
            while self.settled < goal && self.settle().is_some() {}
            self.witnesses.clear();
            for i in 1..self.reached.len().min(64) {
                self.witnesses.push(self.witness(self.reached[i] as usize));
            }
            self.radius = self.horizon.radius(&self.witnesses);
            if self.radius.is_finite() {
                break;
            }
        }
        self.descend(1, 0..self.distance.len());
    }

    /// Finds a witness that passes the test, and moves it forward, since the next target is probably close by.
    fn consult(&mut self, test: impl Fn(&Witness) -> bool) -> bool {
        self.witnesses
            .iter()
            .position(test)
            .map(|i| self.witnesses.swap(i, i / 2))
            .is_some()
    }

    fn descend(&mut self, node: usize, range: Range<usize>) {
        if range.end <= self.source + 1 {
            return;
        }
        // The box as seen from the source, widened by the errors of both.
        let ([lo, hi], at) = (
            self.scan.tree.bounds[node],
            self.scan.frame.floats[self.source],
        );
        let [xs, ys] = [0, 1].map(|k| {
            [
                lo[k] - at[k] - 8.0 * FRAME_ERROR,
                hi[k] - at[k] + 8.0 * FRAME_ERROR,
            ]
        });
        let [dx, dy] = [xs, ys].map(|[lo, hi]| {
            if lo > 0.0 {
                lo
            } else if hi < 0.0 {
                -hi
            } else {
                0.0
            }
        });
        if dx * dx + dy * dy > self.radius * self.radius {
            return;
        }
        if dx + dy > 0.0 {
            let corners = [
                [xs[0], ys[0]],
                [xs[1], ys[1]],
                [xs[0], ys[1]],
                [xs[1], ys[0]],
            ]
            .map(Target::new);
            if self.consult(|witness| corners.iter().all(|corner| witness.discards(corner))) {
                return;
            }
        }
        if range.len() <= LEAF {
            return (range.start.max(self.source + 1)..range.end).for_each(|w| self.examine(w));
        }
        let middle = range.start + range.len() / 2;
        self.descend(2 * node, range.start..middle);
        self.descend(2 * node + 1, middle..range.end);
    }

    fn examine(&mut self, w: usize) {
        let (scan, source) = (self.scan, self.source);
        let offset = scan.frame.offset(source, w);
        let (target, enough) = (
            Target::new(offset),
            (scan.threshold() * bracket(offset).0).next_down(),
        );
        // A vertex on the segment splits the pair into two closer ones, of which one has at least its ratio.
        let splits = |v: &Witness| {
            v.may_be_before(&target) && scan.frame.exact.between(source, v.vertex as usize, w)
        };
        if self.distance[w] < enough
            || self.consult(|v| v.discards(&target))
            || self.consult(splits)
        {
            return;
        }
        while !self.is_final(w) {
            let Some(witness) = self.settle().map(|v| self.witness(v)) else {
                break;
            };
            if witness.discards(&target) || splits(&witness) {
                return self.witnesses.push(witness);
            }
            if self.distance[w] < enough {
                return self.witnesses.push(self.witness(w));
            }
        }
        let most = self.record(w);
        if most >= scan.threshold() {
            if self.found.len().is_power_of_two() {
                self.found
                    .retain(|candidate| candidate.0 >= scan.threshold());
            }
            self.found.push((most, source, w));
        }
    }
}
