//! The exact spanning ratio. Floats with error bounds discard all but a few pairs, and those are
//! compared exactly.

mod chain;
mod kd_tree;
mod lattice;
mod scan;
mod table;
pub(super) mod witness;

use super::{Graph, stretch};
use crate::exact::{K, RootSum};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use scan::Scan;
use table::Table;

/// Candidates whose paths are held in memory at once.
const BATCH: usize = 1 << 14;

/// Told how many more vertices are done.
pub type Progress<'a> = &'a (dyn Fn(u64) + Sync);

/// A shortest path, and its length over the distance between its ends.
pub struct Detour {
    pub path: Vec<usize>,
    pub ratio: RootSum,
}

impl Detour {
    fn along(graph: &Graph, path: Vec<usize>) -> Self {
        Self {
            ratio: stretch(graph.points.exact(), &path),
            path,
        }
    }

    pub fn ends(&self) -> [usize; 2] {
        ends(&self.path)
    }
}

fn ends(path: &[usize]) -> [usize; 2] {
    [path[0], path[path.len() - 1]]
}

/// The detour of a pair of largest ratio. Nothing for fewer than two points.
pub fn worst_pair(graph: &Graph, progress: Progress) -> Option<Detour> {
    if graph.points.len() < 2 {
        return None;
    }
    // On these shapes the largest ratio is tied so often that pruning cannot work.
    if let Some(worst) = on_a_line(graph).or_else(|| on_a_grid(graph)) {
        return Some(worst);
    }

    let scan = Scan::new(graph);
    if scan.is_nearly_straight()
        && let Some(candidates) = chain::candidates(graph)
    {
        return decide(graph, &candidates);
    }
    decide(graph, &scan.candidates(progress))
}

/// On a line each point is joined to the next, so every pair has ratio 1.
fn on_a_line(graph: &Graph) -> Option<Detour> {
    let points = graph.points.exact();
    let neighbour = graph.adjacency().neighbours(0).next()?;
    (2..points.len())
        .all(|v| points.collinear(0, 1, v))
        .then(|| Detour::along(graph, vec![0, neighbour]))
}

fn on_a_grid(graph: &Graph) -> Option<Detour> {
    let table = Table::of(graph)?;
    table
        .worst_by_staircases()
        .or_else(|| lattice::worst_pair(&table))
}

/// The squared lengths that fix a path's ratio.
#[derive(PartialEq, Eq, Hash)]
struct Shape {
    span: K,
    legs: Vec<K>,
}

/// One shortest path for each shape among these pairs: that with the first ends. Translated copies
/// of a path, as on a lattice, then need one exact ratio between them.
fn distinct_shapes(graph: &Graph, pairs: &[[usize; 2]]) -> FxHashMap<Shape, Vec<usize>> {
    let points = graph.points.exact();
    let paths: Vec<_> = pairs
        .par_iter()
        .map(|&[u, w]| {
            let path = graph.shortest(u.min(w), u.max(w));
            let legs = path
                .windows(2)
                .map(|leg| points.squared_distance(leg[0], leg[1]))
                .collect();
            (
                Shape {
                    span: points.squared_distance(u, w),
                    legs,
                },
                path,
            )
        })
        .collect();

    let mut shapes: FxHashMap<Shape, Vec<usize>> = FxHashMap::default();
    for (shape, path) in paths {
        if shapes
            .get(&shape)
            .is_none_or(|known| ends(&path) < ends(known))
        {
            shapes.insert(shape, path);
        }
    }
    shapes
}

/// Among pairs of largest ratio it takes the closest, then the first. No filter discards that pair,
/// so the answer does not depend on which other candidates the threads happened to keep.
fn decide(graph: &Graph, candidates: &[[usize; 2]]) -> Option<Detour> {
    candidates
        .chunks(BATCH)
        .flat_map(|batch| distinct_shapes(graph, batch))
        .map(|(shape, path)| (shape.span, Detour::along(graph, path)))
        .max_by(|(span_a, a), (span_b, b)| {
            (a.ratio.compare(&b.ratio))
                .then_with(|| span_b.cmp(span_a))
                .then_with(|| b.ends().cmp(&a.ends()))
        })
        .map(|(_, worst)| worst)
}
