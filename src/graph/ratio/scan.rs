//! Finds the pairs that may have the largest ratio, by a short Dijkstra search from each vertex.

use super::Progress;
use super::kd_tree::{Bounds, KdTree, LEAF, ROOT};
use super::witness::{Horizon, Target, Witness};
use crate::geometry::{FRAME_ERROR, Frame, TINY};
use crate::graph::shortest::{Bracket, LENGTH_ERROR};
use crate::graph::{Adjacency, Dijkstra, Graph};
use rayon::prelude::*;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

/// Below this ratio, the margins of the filters leave too many pairs standing.
const NEARLY_STRAIGHT: f64 = 1.0 + 1e-4;
/// Sources that a thread takes at a time.
const SOURCES_PER_JOB: usize = 64;
/// Vertices that the first look at a pair may settle.
const SAMPLE_STEPS: usize = 64;
/// Vertices settled before a first and a second try at closing the horizon.
const HORIZON_STEPS: [usize; 2] = [3, 8];
/// Vertices that a source starts with as witnesses, at most.
const FIRST_WITNESSES: usize = 63;
/// Covers the errors of a box's corner, of the source, and of their difference.
const BOX_ERROR: f64 = 8.0 * FRAME_ERROR;
/// Makes a sum of two floats an upper bound.
const ROUND_UP: f64 = 1.0 + 2.0 * f64::EPSILON;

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

struct Candidate {
    pair: [usize; 2],
    /// An upper bound on its ratio.
    most: f64,
}

impl Scan {
    pub fn new(graph: &Graph) -> Self {
        let (tree, adjacency) = rayon::join(
            || KdTree::new(&graph.points.frame.floats),
            || graph.adjacency(),
        );
        let frame = graph.points.frame.select(&tree.order);
        let adjacency = adjacency.renumbered(&tree.order);
        let weights = (0..tree.order.len())
            .into_par_iter()
            .flat_map_iter(|v| {
                let frame = &frame;
                adjacency
                    .neighbours(v)
                    .map(move |w| Bracket::of(frame.offset(v, w)).hi)
            })
            .collect();

        let scan = Self {
            tree,
            frame,
            adjacency,
            weights,
            threshold: 1f64.to_bits().into(),
        };
        scan.each_source(&|_| {}, Explorer::sample);
        scan
    }

    fn vertices(&self) -> usize {
        self.tree.order.len()
    }

    fn threshold(&self) -> f64 {
        f64::from_bits(self.threshold.load(Relaxed))
    }

    /// Whether a first look at close pairs has found no ratio that floats can tell well from 1.
    pub fn is_nearly_straight(&self) -> bool {
        self.threshold() < NEARLY_STRAIGHT
    }

    pub fn candidates(&self, progress: Progress) -> Vec<[usize; 2]> {
        self.each_source(progress, Explorer::search)
            .into_iter()
            .filter(|candidate| candidate.most >= self.threshold())
            .map(|candidate| candidate.pair.map(|v| self.tree.order[v] as usize))
            .collect()
    }

    fn each_source<'a>(
        &'a self,
        progress: Progress,
        work: fn(&mut Explorer<'a>),
    ) -> Vec<Candidate> {
        let next = AtomicUsize::new(0);
        let threads = rayon::current_num_threads().min(self.vertices().div_ceil(SOURCES_PER_JOB));
        (0..threads)
            .into_par_iter()
            .flat_map_iter(|_| {
                let mut explorer = Explorer::new(self);
                while let Some(sources) = self.take_sources(&next) {
                    for source in sources.clone() {
                        explorer.restart(source);
                        work(&mut explorer);
                    }
                    progress(sources.len() as u64);
                }
                explorer.found
            })
            .collect()
    }

    fn take_sources(&self, next: &AtomicUsize) -> Option<Range<usize>> {
        let start = next.fetch_add(SOURCES_PER_JOB, Relaxed);
        (start < self.vertices()).then(|| start..self.vertices().min(start + SOURCES_PER_JOB))
    }
}

/// How far an interval is from zero.
fn gap(lo: f64, hi: f64) -> f64 {
    if lo > 0.0 {
        lo
    } else if hi < 0.0 {
        -hi
    } else {
        0.0
    }
}

/// One thread's search, from one source at a time.
struct Explorer<'a> {
    scan: &'a Scan,
    source: usize,
    /// Its distances are upper bounds.
    paths: Dijkstra,
    settled: usize,
    witnesses: Vec<Witness>,
    horizon: Horizon,
    /// The witnesses discard everything further from the source than this.
    radius: f64,
    found: Vec<Candidate>,
}

impl<'a> Explorer<'a> {
    fn new(scan: &'a Scan) -> Self {
        Self {
            scan,
            source: 0,
            paths: Dijkstra::default(),
            settled: 0,
            witnesses: Vec::new(),
            horizon: Horizon::new(),
            radius: 0.0,
            found: Vec::new(),
        }
    }

    fn restart(&mut self, source: usize) {
        self.source = source;
        self.settled = 0;
        self.paths.restart(self.scan.vertices(), source);
    }

    fn settle(&mut self) -> Option<usize> {
        let v = self.paths.settle()?;
        let here = self.paths.distance(v);
        let weights = &self.scan.weights[self.scan.adjacency.slots(v)];
        for (w, weight) in self.scan.adjacency.neighbours(v).zip(weights) {
            self.paths.offer(v, w, (here + weight) * ROUND_UP);
        }
        self.settled += 1;
        Some(v)
    }

    fn offset(&self, w: usize) -> [f64; 2] {
        self.scan.frame.offset(self.source, w)
    }

    /// Raises t by a pair whose distance is final, and returns an upper bound on its ratio.
    fn record(&self, w: usize) -> f64 {
        let straight = Bracket::of(self.offset(w));
        let distance = self.paths.distance(w);

        // The true shortest path leaves the settled vertices within `settled` edges, and each edge
        // adds a bounded share to the overestimate. Four more shares cover the roundings here.
        let shares = self.settled as f64 + 4.0;
        let least = (distance * (1.0 - shares * LENGTH_ERROR) - shares * 16.0 * TINY) / straight.hi;
        if least > self.scan.threshold() {
            self.scan.threshold.fetch_max(least.to_bits(), Relaxed);
        }
        (distance / straight.lo).next_up()
    }

    /// Tries one close pair, so that the real search starts with a good t.
    fn sample(&mut self) {
        let w = (self.source + 1) % self.scan.vertices();
        let enough = self.scan.threshold() * Bracket::of(self.offset(w)).lo;
        while self.paths.distance(w) >= enough && self.settled < SAMPLE_STEPS {
            if self.paths.is_final(w) {
                self.record(w);
                return;
            }
            self.settle();
        }
    }

    fn witness(&self, v: usize) -> Witness {
        Witness::new(
            v as u32,
            self.offset(v),
            self.paths.distance(v),
            self.scan.threshold(),
        )
    }

    /// Looks at every pair of the source and a later vertex.
    fn search(&mut self) {
        for steps in HORIZON_STEPS {
            while self.settled < steps && self.settle().is_some() {}
            self.witnesses.clear();
            for &v in self.paths.reached()[1..].iter().take(FIRST_WITNESSES) {
                self.witnesses.push(self.witness(v as usize));
            }
            self.radius = self.horizon.radius(&self.witnesses);
            if self.radius.is_finite() {
                break;
            }
        }
        self.descend(ROOT, 0..self.scan.vertices());
    }

    /// Whether some witness passes the test. That one moves forward, since the next target is
    /// probably close by.
    fn consult(&mut self, test: impl Fn(&Witness) -> bool) -> bool {
        let found = self.witnesses.iter().position(test);
        if let Some(i) = found {
            self.witnesses.swap(i, i / 2);
        }
        found.is_some()
    }

    fn discards_box(&mut self, bounds: Bounds) -> bool {
        let source = self.scan.frame.floats[self.source];
        let [left, bottom] = [0, 1].map(|axis| bounds.lo[axis] - source[axis] - BOX_ERROR);
        let [right, top] = [0, 1].map(|axis| bounds.hi[axis] - source[axis] + BOX_ERROR);

        let dx = gap(left, right);
        let dy = gap(bottom, top);
        if dx * dx + dy * dy > self.radius * self.radius {
            return true;
        }
        let holds_source = dx + dy == 0.0;
        if holds_source {
            return false;
        }

        let corners = [[left, bottom], [right, top], [left, top], [right, bottom]].map(Target::new);
        self.consult(|witness| corners.iter().all(|corner| witness.discards(corner)))
    }

    fn descend(&mut self, node: usize, range: Range<usize>) {
        let first_later = self.source + 1;
        if range.end <= first_later || self.discards_box(self.scan.tree.bounds[node]) {
            return;
        }

        if range.len() <= LEAF {
            for w in range.start.max(first_later)..range.end {
                self.examine(w);
            }
        } else {
            let middle = range.start + range.len() / 2;
            self.descend(2 * node, range.start..middle);
            self.descend(2 * node + 1, middle..range.end);
        }
    }

    fn examine(&mut self, w: usize) {
        if self.discards_pair(w) {
            return;
        }
        let most = self.record(w);
        if most < self.scan.threshold() {
            return;
        }

        if self.found.len().is_power_of_two() {
            self.found
                .retain(|candidate| candidate.most >= self.scan.threshold());
        }
        self.found.push(Candidate {
            pair: [self.source, w],
            most,
        });
    }

    /// Searches until the pair is discarded, or its distance is final.
    fn discards_pair(&mut self, w: usize) -> bool {
        let offset = self.offset(w);
        let target = Target::new(offset);
        let enough = (self.scan.threshold() * Bracket::of(offset).lo).next_down();

        // A vertex on the segment splits the pair into two closer ones, of which one has at least
        // its ratio.
        let points = &self.scan.frame.exact;
        let source = self.source;
        let splits =
            |v: &Witness| v.may_be_before(&target) && points.between(source, v.vertex as usize, w);
        if self.paths.distance(w) < enough
            || self.consult(|v| v.discards(&target))
            || self.consult(splits)
        {
            return true;
        }

        while !self.paths.is_final(w)
            && let Some(v) = self.settle()
        {
            let witness = self.witness(v);
            if witness.discards(&target) || splits(&witness) {
                self.witnesses.push(witness);
                return true;
            }
            if self.paths.distance(w) < enough {
                self.witnesses.push(self.witness(w));
                return true;
            }
        }
        false
    }
}
