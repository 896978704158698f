//! One thread's searches, from one source at a time.

use super::network::{Network, Scan};
use super::threshold::Candidates;
use super::witness::{Horizon, Target, Witness};
use crate::compute::geometry::float::V;
use crate::compute::geometry::kd_tree::{Bounds, Subtree, Viewpoint};
use crate::compute::geometry::{TINY, Vertex, length};
use crate::compute::graph::measure::{Bracket, LENGTH_ERROR};
use crate::compute::graph::{Dijkstra, Travel};

/// Vertices that the first look at a pair may settle.
const SAMPLE_STEPS: usize = 64;
/// Vertices settled before each try at closing the horizon.
const HORIZON_STEPS: [usize; 2] = [3, 8];
/// Vertices that a source starts with as witnesses, at most.
const FIRST_WITNESSES: usize = 63;
/// Makes a sum of two floats an upper bound.
const ROUND_UP: f64 = 1.0 + 2.0 * f64::EPSILON;

pub struct Explorer<'a> {
    scan: &'a Scan,
    network: &'a Network,
    source: Vertex,
    /// Its distances are upper bounds.
    paths: Dijkstra,
    pub settled: usize,
    witnesses: Vec<Witness>,
    horizon: Horizon,
    /// The witnesses discard everything further from the source than this.
    radius: f64,
    pub found: Candidates,
}

impl<'a> Explorer<'a> {
    pub fn new(scan: &'a Scan, network: &'a Network) -> Self {
        Self {
            scan,
            network,
            source: Vertex::FIRST,
            paths: Dijkstra::default(),
            settled: 0,
            witnesses: Vec::new(),
            horizon: Horizon::new(),
            radius: 0.0,
            found: Candidates::default(),
        }
    }

    pub fn restart(&mut self, source: Vertex) {
        self.source = source;
        self.settled = 0;
        self.witnesses.clear();
        self.radius = f64::INFINITY;
        self.paths.restart(self.scan.vertices(), source);
    }

    fn settle(&mut self) -> Option<Vertex> {
        let v = self.paths.settle()?;
        let here = self.paths.distance(v);
        for (w, weight) in self.network.arcs(v) {
            self.paths.offer(v, w, (here + weight) * ROUND_UP);
        }
        self.settled += 1;
        Some(v)
    }

    /// An upper bound on the distance from this source to any vertex.
    pub fn eccentricity(&mut self, source: Vertex) -> f64 {
        self.restart(source);
        let last = std::iter::from_fn(|| self.settle()).last();
        self.paths.distance(last.unwrap_or(source))
    }

    fn offset(&self, w: Vertex) -> V {
        self.scan.tree.frame.offset(self.source, w)
    }

    /// Raises t by the pair of the source and `w`, whose distance is final, and returns an upper
    /// bound on its ratio. `pair` is those two, in the direction of travel.
    fn rate(&self, mut pair: [Vertex; 2], w: Vertex) -> f64 {
        let straight = Bracket::of(self.offset(w));
        let distance = self.paths.distance(w);

        // The true shortest path leaves the settled vertices within `settled` edges, and each edge
        // adds a bounded share to the overestimate. Four more shares cover the roundings here.
        let shares = self.settled as f64 + 4.0;
        let least = (distance * (1.0 - shares * LENGTH_ERROR) - shares * 16.0 * TINY) / straight.hi;
        if self.scan.travel == Travel::BothWays {
            pair.sort_unstable();
        }
        self.scan.threshold.raise(pair, least);
        (distance / straight.lo).next_up()
    }

    /// Tries one close pair, so that the real search starts with a good t.
    pub fn sample(&mut self, source: Vertex) {
        self.restart(source);
        let w = Vertex::new((source.index() + 1) % self.scan.vertices());
        let enough = self.scan.threshold.get() * Bracket::of(self.offset(w)).lo;
        while self.paths.distance(w) >= enough && self.settled < SAMPLE_STEPS {
            if self.paths.is_final(w) {
                if self.paths.distance(w).is_finite() {
                    self.rate([source, w], w);
                }
                return;
            }
            self.settle();
        }
    }

    /// Looks at every pair that ends here, and discards none by a witness. The network must run
    /// backwards.
    pub fn search_all_towards(&mut self, target: Vertex) {
        self.restart(target);
        while let Some(u) = self.settle() {
            if u != target {
                let most = self.rate([u, target], u);
                self.found.offer([u, target], most, &self.scan.threshold);
            }
        }
    }

    fn witness(&self, v: Vertex) -> Witness {
        Witness::new(
            v,
            self.offset(v),
            self.paths.distance(v),
            self.scan.threshold.get(),
        )
    }

    /// Looks at every pair that starts here. Without directions, only later vertices count.
    pub fn search(&mut self, source: Vertex) {
        self.restart(source);
        for steps in HORIZON_STEPS {
            while self.settled < steps && self.settle().is_some() {}
            self.witnesses.clear();
            for &v in self.paths.reached()[1..].iter().take(FIRST_WITNESSES) {
                self.witnesses.push(self.witness(v));
            }
            self.radius = self.horizon.radius(&self.witnesses);
            if self.radius.is_finite() {
                break;
            }
        }

        let tree = &self.scan.tree;
        let first = if self.scan.travel == Travel::BothWays {
            Vertex::new(source.index() + 1)
        } else {
            Vertex::FIRST
        };
        self.descend(tree.root(), first, &mut tree.viewpoint(source));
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
        let V(dx, dy) = bounds.gaps();
        let holds_source = dx + dy == 0.0;
        if holds_source {
            return false;
        }
        if dx > self.radius || dy > self.radius || length(V(dx, dy)) > self.radius {
            return true;
        }
        // The radius will discard most of a large box for less than the witnesses would cost.
        let extent = (bounds.hi[0] - bounds.lo[0]) + (bounds.hi[1] - bounds.lo[1]);
        if extent > self.radius {
            return false;
        }
        let corners = bounds.corners().map(Target::new);
        self.consult(|witness| corners.iter().all(|corner| witness.discards(corner)))
    }

    /// `first` is the first target that counts.
    fn descend(&mut self, node: Subtree, first: Vertex, viewpoint: &mut Viewpoint) {
        if node.ends_before(first)
            || (!node.holds(self.source) && self.discards_box(viewpoint.bounds(node)))
        {
            return;
        }
        match node.children() {
            Some(children) => children
                .into_iter()
                .for_each(|child| self.descend(child, first, viewpoint)),
            None => node
                .points()
                .filter(|&w| w >= first)
                .for_each(|w| self.examine(w)),
        }
    }

    /// Looks at the pair of the source and one vertex.
    pub fn examine(&mut self, w: Vertex) {
        if w != self.source && !self.discards_pair(w) {
            let most = self.rate([self.source, w], w);
            self.found
                .offer([self.source, w], most, &self.scan.threshold);
        }
    }

    /// A vertex on the segment splits the pair into two closer ones, of which one has at least its
    /// ratio. That rules out only the very worst pair.
    fn splits(scan: &Scan, source: Vertex, v: &Witness, w: Vertex, target: &Target) -> bool {
        v.may_be_before(target) && scan.top == 1 && scan.tree.frame.is_between(source, v.vertex, w)
    }

    /// Searches until the pair is discarded, or its distance is final.
    fn discards_pair(&mut self, w: Vertex) -> bool {
        let Self { scan, source, .. } = *self;
        let offset = self.offset(w);
        let target = Target::new(offset);
        if target.reach > self.radius {
            return true;
        }
        let enough = (scan.threshold.get() * Bracket::of(offset).lo).next_down();
        if self.paths.distance(w) < enough
            || self.consult(|v| v.discards(&target))
            || self.consult(|v| Self::splits(scan, source, v, w, &target))
        {
            return true;
        }

        while !self.paths.is_final(w)
            && let Some(v) = self.settle()
        {
            let witness = self.witness(v);
            if witness.discards(&target) || Self::splits(scan, source, &witness, w, &target) {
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
