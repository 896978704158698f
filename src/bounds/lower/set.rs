//! A point set in floats whose θ5-graph is kept up to date as points come, move and go.

use crate::geometry::float::{BISECTORS, V};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The search works on sets of at most this many points.
pub const CAPACITY: usize = 512;
const WORDS: usize = CAPACITY / 64;
const NONE: u16 = u16::MAX;
/// A comparison closer than this could come out differently in exact arithmetic.
const MARGIN: f64 = 1e-12;

#[derive(Clone, Copy)]
struct Vertex {
    at: V,
    along: [f64; 5],
    /// For each cone, the nearest point's projection, and that point.
    gap: [f64; 5],
    nearest: [u16; 5],
}

/// The first two points are the pair whose ratio counts.
#[derive(Default)]
pub struct Set {
    vertices: Vec<Vertex>,
    /// One row of bits for each vertex.
    neighbours: Vec<[u64; WORDS]>,
    /// The shortest path, from the second point to the first, and its ratio. Set by [`Set::measure`].
    pub path: Vec<usize>,
    pub ratio: f64,
}

impl Clone for Set {
    fn clone(&self) -> Self {
        Self {
            vertices: self.vertices.clone(),
            neighbours: self.neighbours.clone(),
            path: self.path.clone(),
            ratio: self.ratio,
        }
    }

    fn clone_from(&mut self, source: &Self) {
        self.vertices.clone_from(&source.vertices);
        self.neighbours.clone_from(&source.neighbours);
        self.path.clone_from(&source.path);
        self.ratio = source.ratio;
    }
}

/// Working space for shortest paths.
#[derive(Default)]
pub struct Scratch {
    pub distance: Vec<f64>,
    before: Vec<u16>,
    open: BinaryHeap<Reverse<u64>>,
}

fn bits(row: &[u64]) -> impl Iterator<Item = usize> {
    let word = |(i, &word): (usize, &u64)| {
        std::iter::successors(Some(word), |w| Some(w & w.wrapping_sub(1)))
            .take_while(|&w| w != 0)
            .map(move |w| 64 * i + w.trailing_zeros() as usize)
    };
    row.iter().enumerate().flat_map(word)
}

/// The cone with the largest projection, and that projection.
fn largest(gaps: [f64; 5]) -> (usize, f64) {
    (1..5).fold((0, gaps[0]), |best, i| {
        if gaps[i] > best.1 { (i, gaps[i]) } else { best }
    })
}

impl Set {
    pub fn new(points: &[V], scratch: &mut Scratch) -> Self {
        let mut set = Self::default();
        points.iter().for_each(|&p| _ = set.add(p));
        set.measure(scratch);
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

    pub fn nearest(&self, v: usize, cone: usize) -> Option<usize> {
        Some(self.vertices[v].nearest[cone])
            .filter(|&w| w != NONE)
            .map(usize::from)
    }

    pub fn neighbours(&self, v: usize) -> impl Iterator<Item = usize> {
        bits(&self.neighbours[v][..self.count().div_ceil(64)])
    }

    /// The empty triangle behind the edge, if `a` chose `b`.
    pub fn triangle(&self, a: usize, b: usize) -> Option<[V; 3]> {
        let v = &self.vertices[a];
        v.nearest
            .iter()
            .position(|&w| usize::from(w) == b)
            .map(|cone| v.at.triangle(cone, v.gap[cone]))
    }

    fn mark(&mut self, a: usize, b: usize, on: bool) {
        for (v, w) in [(a, b), (b, a)] {
            self.neighbours[v][w / 64] =
                self.neighbours[v][w / 64] & !(1 << (w % 64)) | u64::from(on) << (w % 64);
        }
    }

    fn point_at(&mut self, a: usize, cone: usize, b: u16, gap: f64) {
        let old = std::mem::replace(&mut self.vertices[a].nearest[cone], b);
        self.vertices[a].gap[cone] = gap;
        if old != NONE
            && !self.vertices[usize::from(old)]
                .nearest
                .contains(&(a as u16))
        {
            self.mark(a, old.into(), false);
        }
        if b != NONE {
            self.mark(a, b.into(), true);
        }
    }

    /// Puts a vertex with no edges at a position. False if it is too near a tie there, which spoils the set.
    fn place(&mut self, a: usize, at: V) -> bool {
        let along = BISECTORS.map(|b| b.dot(at));
        let (mut gap, mut nearest, mut clear) = ([f64::INFINITY; 5], [NONE; 5], true);
        for b in (0..self.count()).filter(|&b| b != a) {
            let other = &self.vertices[b];
            let gaps: [f64; 5] = std::array::from_fn(|i| other.along[i] - along[i]);
            clear &= (0..5).fold(true, |clear, i| {
                clear & (gaps[i].abs() > MARGIN) & ((gaps[i] - gaps[(i + 1) % 5]).abs() > MARGIN)
            });
            let (there, back) = (largest(gaps), largest(gaps.map(|gap| -gap)));
            if there.1 < gap[there.0] {
                (gap[there.0], nearest[there.0]) = (there.1, b as u16);
            }
            if back.1 < other.gap[back.0] {
                self.point_at(b, back.0, a as u16, back.1);
            }
        }
        self.vertices[a] = Vertex {
            at,
            along,
            gap,
            nearest,
        };
        nearest
            .into_iter()
            .filter(|&b| b != NONE)
            .for_each(|b| self.mark(a, b.into(), true));
        clear
    }

    /// Takes away a vertex's edges, and finds new neighbours for those who chose it.
    fn lift(&mut self, gone: usize) {
        self.vertices[gone].nearest = [NONE; 5];
        let row = self.neighbours[gone];
        for a in bits(&row) {
            self.mark(a, gone, false);
            let Some(cone) = self.vertices[a]
                .nearest
                .iter()
                .position(|&w| usize::from(w) == gone)
            else {
                continue;
            };
            let (from, mut best) = (self.vertices[a].along, (NONE, f64::INFINITY));
            for (b, other) in self.vertices.iter().enumerate() {
                let gap = |i: usize| other.along[i % 5] - from[i % 5];
                if (gap(cone) < best.1)
                    & (gap(cone) > gap(cone + 1))
                    & (gap(cone) > gap(cone + 4))
                    & (b != gone)
                {
                    best = (b as u16, gap(cone));
                }
            }
            self.point_at(a, cone, best.0, best.1);
        }
    }

    pub fn add(&mut self, at: V) -> bool {
        self.vertices.push(Vertex {
            at,
            along: [0.0; 5],
            gap: [0.0; 5],
            nearest: [NONE; 5],
        });
        self.neighbours.push([0; WORDS]);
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
        let row = self.neighbours[last];
        for a in bits(&row) {
            self.mark(a, last, false);
            self.mark(a, v, true);
            self.vertices[a]
                .nearest
                .iter_mut()
                .filter(|w| usize::from(**w) == last)
                .for_each(|w| *w = v as u16);
        }
        self.vertices.swap_remove(v);
        self.neighbours.pop();
    }

    /// Dijkstra's search, as far as `target` if there is one.
    pub fn explore(&self, source: usize, target: Option<usize>, scratch: &mut Scratch) {
        let Scratch {
            distance,
            before,
            open,
        } = scratch;
        distance.clear();
        distance.resize(self.count(), f64::INFINITY);
        before.resize(CAPACITY, NONE);
        open.clear();
        // A key holds the vertex in the last bits of its distance.
        let key = |distance: f64, v: usize| distance.to_bits() & !(CAPACITY as u64 - 1) | v as u64;
        let (words, mut settled) = (self.count().div_ceil(64), [0u64; WORDS]);
        distance[source] = 0.0;
        open.push(Reverse(key(0.0, source)));
        while let Some(Reverse(top)) = open.pop() {
            let a = top as usize % CAPACITY;
            if Some(a) == target {
                break;
            }
            if settled[a / 64] >> (a % 64) & 1 == 1 {
                continue;
            }
            settled[a / 64] |= 1 << (a % 64);
            let (from, here) = (self.at(a), distance[a]);
            for (word, done) in settled.iter().enumerate().take(words) {
                let mut left = self.neighbours[a][word] & !done;
                while left != 0 {
                    let b = 64 * word + left.trailing_zeros() as usize;
                    left &= left - 1;
                    let there = here + (self.at(b) - from).length();
                    if there < distance[b] {
                        (distance[b], before[b]) = (there, a as u16);
                        open.push(Reverse(key(there, b)));
                    }
                }
            }
        }
    }

    /// A set that rounding has left unconnected or with one point for its pair gets ratio 0.
    pub fn measure(&mut self, scratch: &mut Scratch) {
        self.explore(0, Some(1), scratch);
        let ratio = scratch.distance[1] / (self.at(1) - self.at(0)).length();
        self.path.clear();
        self.ratio = if ratio.is_finite() { ratio } else { 0.0 };
        self.path.extend(std::iter::successors(Some(1), |&v| {
            (v != 0).then(|| {
                if ratio.is_finite() {
                    scratch.before[v].into()
                } else {
                    0
                }
            })
        }));
    }
}
