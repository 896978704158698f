//! Finds the pairs that may be among the worst, by a search from each vertex.

use super::elimination::Hierarchy;
use super::explorer::Explorer;
use super::network::{Network, Scan};
use super::threshold::{Candidates, Threshold};
use super::{Method, Progress, sweep};
use crate::compute::geometry::Vertex;
use crate::compute::geometry::kd_tree::KdTree;
use crate::compute::graph::{Graph, Travel};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Below this ratio, the margins of the filters leave too many pairs standing.
const NEARLY_STRAIGHT: f64 = 1.0 + 1e-4;
/// Sources that a thread takes at a time.
const SOURCES_PER_JOB: usize = 64;
/// The first look for a large ratio starts from at most this many vertices.
const SAMPLE_SOURCES: usize = 1 << 17;
/// Sources whose searches show how long the others will be.
const TRIAL_SOURCES: usize = 24;
/// A sweep is tried if a search settles more than one vertex in this many, and at least that many.
const LONG_SEARCH_SHARE: usize = 100;
const LONG_SEARCH: usize = 100;

impl Scan {
    pub fn new(graph: &Graph, travel: Travel, top: usize) -> Self {
        let (tree, adjacency) = rayon::join(
            || KdTree::new(&graph.points.frame),
            || graph.adjacency(travel),
        );
        let network = Network::new(adjacency.renumbered(&tree.order, &tree.positions), &tree);
        let scan = Self {
            tree,
            network,
            travel,
            top,
            threshold: Threshold::new(top),
        };

        let spacing = scan.vertices().div_ceil(SAMPLE_SOURCES);
        scan.each_source(scan.vertices().div_ceil(spacing), |explorer, i| {
            explorer.sample(Vertex::new(i * spacing))
        });
        scan
    }

    /// In the graph's own numbers. One of the two is the first vertex.
    pub fn unreachable_pair(&self) -> Option<[Vertex; 2]> {
        let first = self.tree.positions[Vertex::FIRST];
        let adjacency = &self.network.adjacency;
        if let Some(v) = adjacency.first_unreached(first) {
            return Some([Vertex::FIRST, self.tree.order[v]]);
        }
        let v = (self.travel == Travel::AlongArcs)
            .then(|| adjacency.reversed().first_unreached(first))??;
        Some([self.tree.order[v], Vertex::FIRST])
    }

    /// Whether a first look at close pairs has found no ratio that floats can tell well from 1.
    pub fn is_nearly_straight(&self) -> bool {
        self.threshold.get() < NEARLY_STRAIGHT
    }

    /// Shares the numbers below `count` among the threads, each of which has one explorer.
    pub fn each_source(
        &self,
        count: usize,
        work: impl Fn(&mut Explorer, usize) + Sync,
    ) -> Candidates {
        let next = AtomicUsize::new(0);
        let per_job = SOURCES_PER_JOB.min(count.div_ceil(SOURCES_PER_JOB));
        let explorers = (0..rayon::current_num_threads()
            .min(self.vertices().div_ceil(SOURCES_PER_JOB)))
            .into_par_iter()
            .map(|_| {
                let mut explorer = Explorer::new(self, &self.network);
                loop {
                    let start = next.fetch_add(per_job, Relaxed);
                    if start >= count {
                        return explorer.found;
                    }
                    (start..count.min(start + per_job)).for_each(|i| work(&mut explorer, i));
                }
            });
        explorers.reduce(Candidates::default, Candidates::merged)
    }

    /// Whether searches settle so many vertices that a sweep would be quicker.
    fn has_long_searches(&self) -> bool {
        let settled = AtomicUsize::new(0);
        self.each_source(TRIAL_SOURCES, |explorer, i| {
            explorer.search(Vertex::new(i * self.vertices() / TRIAL_SOURCES));
            settled.fetch_add(explorer.settled, Relaxed);
        });
        settled.into_inner() / TRIAL_SOURCES > LONG_SEARCH.max(self.vertices() / LONG_SEARCH_SHARE)
    }

    /// In the graph's own numbers.
    pub fn candidates(&self, progress: Progress) -> (Method, Vec<[Vertex; 2]>) {
        let may_sweep = self.travel == Travel::BothWays && self.vertices() > LONG_SEARCH;
        let hierarchy = (may_sweep && self.has_long_searches() && sweep::resolves(self))
            .then(|| Hierarchy::new(self))
            .flatten();
        let (method, mut found) = match hierarchy {
            Some(hierarchy) => (Method::Sweep, sweep::candidates(self, &hierarchy, progress)),
            None => {
                let found = self.each_source(self.vertices(), |explorer, source| {
                    explorer.search(Vertex::new(source));
                    if source.is_multiple_of(SOURCES_PER_JOB) {
                        progress(SOURCES_PER_JOB as u64);
                    }
                });
                (Method::Scan, found)
            }
        };
        if self.top > 1 {
            found = self.completed(found);
        }
        (
            method,
            found
                .standing(&self.threshold)
                .map(|pair| pair.map(|v| self.tree.order[v]))
                .collect(),
        )
    }

    /// A witness v discards (u, w) because (v, w) is closer and worse. So a discarded pair that is
    /// among the worst shares its target with another, and a full search from the ends of all that
    /// stand finds it.
    fn completed(&self, mut found: Candidates) -> Candidates {
        let reversed = (self.travel == Travel::AlongArcs)
            .then(|| Network::new(self.network.adjacency.reversed(), &self.tree));
        let network = reversed.as_ref().unwrap_or(&self.network);

        let mut searched = FxHashSet::default();
        loop {
            let ends = found
                .standing(&self.threshold)
                .flat_map(|[u, w]| [w].into_iter().chain(reversed.is_none().then_some(u)));
            let targets: Vec<_> = ends.filter(|&end| searched.insert(end)).collect();
            if targets.is_empty() {
                return found;
            }

            let explorers = targets.into_par_iter().fold(
                || Explorer::new(self, network),
                |mut explorer, target| {
                    explorer.search_all_towards(target);
                    explorer
                },
            );
            found = found.merged(
                explorers
                    .map(|explorer| explorer.found)
                    .reduce(Candidates::default, Candidates::merged),
            );
        }
    }
}
