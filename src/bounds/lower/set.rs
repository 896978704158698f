//! A point set in floats whose θ5-graph is kept up to date as points come, move and go.

use crate::geometry::float::{Projection, V};
use crate::graph::Dijkstra;
use crate::kernel::Cone;

/// The search works on sets of at most this many points.
pub const CAPACITY: usize = 512;
/// The first this many points are the pair whose ratio counts.
pub const PAIR: usize = 2;
/// A comparison closer than this could come out differently in exact arithmetic.
const MARGIN: f64 = 1e-12;
const NONE: u16 = u16::MAX;

/// A set of vertices.
#[derive(Clone, Copy, Default)]
struct Bits([u64; CAPACITY / 64]);

impl Bits {
    fn set(&mut self, v: usize, on: bool) {
        let word = &mut self.0[v / 64];
        *word = *word & !(1 << (v % 64)) | u64::from(on) << (v % 64);
    }

    fn members(self) -> impl Iterator<Item = usize> {
        self.0
            .into_iter()
            .enumerate()
            .flat_map(|(i, word)| ones(word).map(move |bit| 64 * i + bit))
    }
}

/// The positions of the bits that are set.
fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize)?;
        word &= word - 1;
        Some(bit)
    })
}

#[derive(Clone, Copy)]
struct Vertex {
    at: V,
    /// Its projection on each bisector.
    heights: [f64; Cone::COUNT],
    /// For each cone, the nearest point in it, and how much higher that is.
    nearest: [u16; Cone::COUNT],
    rise: [f64; Cone::COUNT],
}

impl Vertex {
    fn alone(at: V) -> Self {
        Self {
            at,
            heights: at.heights(),
            nearest: [NONE; Cone::COUNT],
            rise: [f64::INFINITY; Cone::COUNT],
        }
    }

    /// The projection of `other − self` on each bisector.
    fn rises_to(&self, other: &Self) -> [f64; Cone::COUNT] {
        std::array::from_fn(|i| other.heights[i] - self.heights[i])
    }

    /// The cone in which it chose `v`.
    fn cone_of(&self, v: usize) -> Option<Cone> {
        Cone::ALL
            .into_iter()
            .find(|&cone| usize::from(self.nearest[cone]) == v)
    }
}

/// Whether an offset is clear of every boundary and far side. It has no branches, for speed.
fn is_clear(rises: [f64; Cone::COUNT]) -> bool {
    Cone::ALL.into_iter().fold(true, |clear, cone| {
        clear & (rises[cone].abs() > MARGIN) & ((rises[cone] - rises[cone.next()]).abs() > MARGIN)
    })
}

#[derive(Default)]
pub struct Set {
    vertices: Vec<Vertex>,
    neighbours: Vec<Bits>,
    /// The shortest path, from the second point to the first. Set by [`Set::measure`].
    pub path: Vec<usize>,
    /// That path's ratio.
    pub ratio: f64,
}

/// Written out so that `clone_from` reuses memory, which a derived one does not.
impl Clone for Set {
    fn clone(&self) -> Self {
        let mut copy = Self::default();
        copy.clone_from(self);
        copy
    }

    fn clone_from(&mut self, source: &Self) {
        self.vertices.clone_from(&source.vertices);
        self.neighbours.clone_from(&source.neighbours);
        self.path.clone_from(&source.path);
        self.ratio = source.ratio;
    }
}

impl Set {
    pub fn new(points: &[V], paths: &mut Dijkstra) -> Self {
        let mut set = Self::default();
        for &point in points {
            set.add(point);
        }
        set.measure(paths);
        set
    }

    pub fn count(&self) -> usize {
        self.vertices.len()
    }

    pub fn at(&self, v: usize) -> V {
        self.vertices[v].at
    }

    pub fn points(&self) -> Vec<V> {
        self.vertices.iter().map(|v| v.at).collect()
    }

    pub fn nearest(&self, v: usize, cone: Cone) -> Option<usize> {
        let nearest = self.vertices[v].nearest[cone];
        (nearest != NONE).then_some(nearest.into())
    }

    pub fn neighbours(&self, v: usize) -> impl Iterator<Item = usize> + use<> {
        self.neighbours[v].members()
    }

    /// The empty triangle behind the edge, if `apex` chose `v`.
    pub fn triangle(&self, apex: usize, v: usize) -> Option<[V; 3]> {
        let apex = &self.vertices[apex];
        let cone = apex.cone_of(v)?;
        Some(
            Projection {
                cone,
                height: apex.rise[cone],
            }
            .triangle(apex.at),
        )
    }

    fn mark(&mut self, a: usize, b: usize, is_edge: bool) {
        self.neighbours[a].set(b, is_edge);
        self.neighbours[b].set(a, is_edge);
    }

    /// Makes `v`, which may be [`NONE`], the nearest point in a cone of `apex`.
    fn choose(&mut self, apex: usize, v: u16, Projection { cone, height }: Projection) {
        let old = std::mem::replace(&mut self.vertices[apex].nearest[cone], v);
        self.vertices[apex].rise[cone] = height;
        if old != NONE && self.vertices[usize::from(old)].cone_of(apex).is_none() {
            self.mark(apex, old.into(), false);
        }
        if v != NONE {
            self.mark(apex, v.into(), true);
        }
    }

    /// Puts a vertex with no edges at a position. False if it is too near a tie there, which spoils
    /// the set.
    fn place(&mut self, a: usize, at: V) -> bool {
        let mut new = Vertex::alone(at);
        let mut clear = true;
        for b in (0..self.count()).filter(|&b| b != a) {
            let rises = new.rises_to(&self.vertices[b]);
            clear &= is_clear(rises);

            let there = Projection::largest(rises);
            if there.height < new.rise[there.cone] {
                new.rise[there.cone] = there.height;
                new.nearest[there.cone] = b as u16;
            }
            let back = Projection::largest(rises.map(|rise| -rise));
            if back.height < self.vertices[b].rise[back.cone] {
                self.choose(b, a as u16, back);
            }
        }

        self.vertices[a] = new;
        for b in new.nearest.into_iter().filter(|&b| b != NONE) {
            self.mark(a, b.into(), true);
        }
        clear
    }

    /// Takes away a vertex's edges, and finds new neighbours for those who chose it.
    fn lift(&mut self, gone: usize) {
        self.vertices[gone].nearest = [NONE; Cone::COUNT];
        for a in self.neighbours(gone) {
            self.mark(a, gone, false);
            if let Some(cone) = self.vertices[a].cone_of(gone) {
                self.choose_again(a, cone, gone);
            }
        }
    }

    fn choose_again(&mut self, apex: usize, cone: Cone, gone: usize) {
        let from = self.vertices[apex];
        let [own, next, previous] = [cone, cone.next(), cone.previous()].map(Cone::index);
        let mut nearest = NONE;
        let mut height = f64::INFINITY;
        for (b, other) in self.vertices.iter().enumerate() {
            // `Projection::largest` for one cone, without branches: this loop is much of a search.
            let [rise, cw, ccw] = [own, next, previous].map(|i| other.heights[i] - from.heights[i]);
            if (rise < height) & (rise > cw) & (rise > ccw) & (b != gone) {
                nearest = b as u16;
                height = rise;
            }
        }
        self.choose(apex, nearest, Projection { cone, height });
    }

    pub fn add(&mut self, at: V) -> bool {
        self.vertices.push(Vertex::alone(at));
        self.neighbours.push(Bits::default());
        self.place(self.count() - 1, at)
    }

    pub fn shift(&mut self, v: usize, to: V) -> bool {
        self.lift(v);
        self.place(v, to)
    }

    /// The last vertex takes its number.
    pub fn remove(&mut self, v: usize) {
        self.lift(v);

        let last = self.count() - 1;
        for a in self.neighbours(last) {
            self.mark(a, last, false);
            self.mark(a, v, true);
            if let Some(cone) = self.vertices[a].cone_of(last) {
                self.vertices[a].nearest[cone] = v as u16;
            }
        }
        self.vertices.swap_remove(v);
        self.neighbours.pop();
    }

    /// Finds shortest paths from a source, as far as `target` if there is one.
    pub fn explore(&self, source: usize, target: Option<usize>, paths: &mut Dijkstra) {
        let mut settled = Bits::default();
        paths.restart(self.count(), source);
        while let Some(a) = paths.settle()
            && Some(a) != target
        {
            settled.set(a, true);
            let here = paths.distance(a);
            for word in 0..self.count().div_ceil(64) {
                for bit in ones(self.neighbours[a].0[word] & !settled.0[word]) {
                    let b = 64 * word + bit;
                    paths.offer(a, b, here + (self.at(b) - self.at(a)).length());
                }
            }
        }
    }

    /// A set that rounding has left unconnected, or with one point for its pair, gets ratio 0.
    pub fn measure(&mut self, paths: &mut Dijkstra) {
        self.explore(0, Some(1), paths);
        self.ratio = paths.distance(1) / (self.at(1) - self.at(0)).length();

        self.path.clear();
        if self.ratio.is_finite() {
            self.path.extend(paths.path_back(1));
        } else {
            self.ratio = 0.0;
            self.path.extend([1, 0]);
        }
    }
}
