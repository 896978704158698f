//! Upper bounds on all distances, from many sources at once in vector registers, as in PHAST. They
//! only choose the pairs that an explorer looks at.
//!
//! Lengths are whole numbers of a small unit, rounded up. Below 2^24 their sums are exact in single
//! floats, and a larger sum is above every true distance however it is rounded.

use super::Progress;
use super::elimination::Hierarchy;
use super::explorer::Explorer;
use super::network::Scan;
use super::threshold::Candidates;
use crate::compute::geometry::Vertex;
use rayon::prelude::*;

/// Sources in one sweep.
const LANES: usize = 32;
/// No distance is longer than this many units.
const DIAMETER: f64 = (1 << 23) as f64;
/// A position is off by at most half a unit in each coordinate, so a distance by less than this.
const POSITION_ERROR: f32 = 2.0;
/// Covers the roundings in comparing two squares.
const ROUND_DOWN: f32 = 1.0 - 16.0 * f32::EPSILON;

type Lanes = [f32; LANES];
const UNREACHED: Lanes = [f32::INFINITY; LANES];

/// The hierarchy in units, by level.
struct Levels {
    starts: Vec<usize>,
    ascents: Vec<(u32, f32)>,
    positions: Vec<[f32; 2]>,
}

/// A pair that the bounds do not rule out.
struct Suspect {
    source: usize,
    target: usize,
    /// Its bound over its distance, roughly.
    ratio: f32,
}

#[inline]
fn relax(distances: &mut Lanes, from: &Lanes, weight: f32) {
    for (distance, from) in distances.iter_mut().zip(from) {
        let through = from + weight;
        // A plain comparison, unlike `min`, compiles to a vector instruction.
        *distance = if through < *distance {
            through
        } else {
            *distance
        };
    }
}

/// In each unit of the frame.
fn units(scan: &Scan) -> f64 {
    DIAMETER / (2.0 * Explorer::new(scan, &scan.network).eccentricity(Vertex::FIRST))
}

/// Whether most vertices are far enough from their neighbours for a sweep to tell them apart.
pub fn resolves(scan: &Scan) -> bool {
    let blur = f64::from(POSITION_ERROR) / units(scan);
    let blurred = Vertex::all(scan.vertices())
        .filter(|&v| scan.network.arcs(v).any(|(_, weight)| weight < blur));
    2 * blurred.count() < scan.vertices()
}

impl Levels {
    fn new(scan: &Scan, hierarchy: &Hierarchy) -> Self {
        let units = units(scan);
        let mut starts = vec![0];
        let mut ascents = Vec::new();
        for own in &hierarchy.ascents {
            ascents.extend(own.iter().map(|ascent| {
                (
                    ascent.to as u32,
                    (ascent.weight * units).next_up().ceil() as f32,
                )
            }));
            starts.push(ascents.len());
        }
        let positions = hierarchy.order.iter().map(|&v| {
            scan.tree
                .frame
                .offset(Vertex::FIRST, v)
                .coordinates()
                .map(|x| (x * units) as f32)
        });
        Self {
            starts,
            ascents,
            positions: positions.collect(),
        }
    }

    fn ascents(&self, level: usize) -> &[(u32, f32)] {
        &self.ascents[self.starts[level]..self.starts[level + 1]]
    }

    /// From the sources at the levels from `first` on, to every level from there on.
    fn measure(&self, first: usize, distances: &mut [Lanes]) {
        let count = distances.len();
        distances[first..].fill(UNREACHED);
        let mut is_reached = vec![false; count];
        for (lane, level) in (first..count).take(LANES).enumerate() {
            distances[level][lane] = 0.0;
            is_reached[level] = true;
        }

        for level in first..count {
            if is_reached[level] {
                let here = distances[level];
                for &(to, weight) in self.ascents(level) {
                    relax(&mut distances[to as usize], &here, weight);
                    is_reached[to as usize] = true;
                }
            }
        }
        for level in (first..count).rev() {
            let mut here = distances[level];
            for &(to, weight) in self.ascents(level) {
                relax(&mut here, &distances[to as usize], weight);
            }
            distances[level] = here;
        }
    }

    /// The pairs of those sources and higher levels that may have ratio t or more.
    fn suspects(&self, first: usize, distances: &[Lanes], t: f32) -> Vec<Suspect> {
        let last = distances.len() - 1;
        let [xs, ys]: [Lanes; 2] = [0, 1]
            .map(|axis| std::array::from_fn(|lane| self.positions[last.min(first + lane)][axis]));
        let factor = t * t * ROUND_DOWN;

        let mut suspects = Vec::new();
        for (target, (bounds, [x, y])) in distances
            .iter()
            .zip(&self.positions)
            .enumerate()
            .skip(first)
        {
            let squares: Lanes =
                std::array::from_fn(|lane| (xs[lane] - x).powi(2) + (ys[lane] - y).powi(2));
            let may_reach: [bool; LANES] = std::array::from_fn(|lane| {
                (bounds[lane] + t * POSITION_ERROR).powi(2) >= factor * squares[lane]
            });
            if may_reach != [false; LANES] {
                let lanes = (0..LANES.min(target - first)).filter(|&lane| may_reach[lane]);
                suspects.extend(lanes.map(|lane| Suspect {
                    source: first + lane,
                    target,
                    ratio: bounds[lane] / (squares[lane].sqrt() + POSITION_ERROR),
                }));
            }
        }
        suspects
    }
}

struct Sweeper<'a> {
    scan: &'a Scan,
    hierarchy: &'a Hierarchy,
    levels: &'a Levels,
    explorer: Explorer<'a>,
    distances: Vec<Lanes>,
}

impl Sweeper<'_> {
    fn suspects(&self, first: usize) -> Vec<Suspect> {
        self.levels.suspects(
            first,
            &self.distances,
            (self.scan.threshold.get() as f32).next_down(),
        )
    }

    /// They all have one source.
    fn examine(&mut self, suspects: &[Suspect]) {
        self.explorer
            .restart(self.hierarchy.order[suspects[0].source]);
        for suspect in suspects {
            self.explorer.examine(self.hierarchy.order[suspect.target]);
        }
    }

    fn sweep(&mut self, first: usize) {
        self.levels.measure(first, &mut self.distances);
        // The likeliest pair goes first, since it may raise t above all the others.
        let Some(likeliest) = self
            .suspects(first)
            .into_iter()
            .max_by(|a, b| a.ratio.total_cmp(&b.ratio))
        else {
            return;
        };
        self.examine(&[likeliest]);

        let mut suspects = self.suspects(first);
        suspects.sort_by_key(|suspect| suspect.source);
        suspects
            .chunk_by(|a, b| a.source == b.source)
            .for_each(|suspects| self.examine(suspects));
    }
}

pub fn candidates(scan: &Scan, hierarchy: &Hierarchy, progress: Progress) -> Candidates {
    let levels = &Levels::new(scan, hierarchy);
    let count = scan.vertices();
    let sweepers = (0..count).step_by(LANES).par_bridge().fold(
        || Sweeper {
            scan,
            hierarchy,
            levels,
            explorer: Explorer::new(scan, &scan.network),
            distances: vec![UNREACHED; count],
        },
        |mut sweeper, first| {
            sweeper.sweep(first);
            progress(LANES as u64);
            sweeper
        },
    );
    sweepers
        .map(|sweeper| sweeper.explorer.found)
        .reduce(Candidates::default, Candidates::merged)
}
