//! The exact spanning ratio. Floats with error bounds discard all but a few pairs, and those are compared exactly.

mod chain;
mod kd_tree;
mod lattice;
mod scan;
mod shapes;
pub(super) mod witness;

use super::{Graph, stretch};
use crate::exact::{K, RootSum};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

/// Told how many more vertices are done.
pub type Progress<'a> = &'a (dyn Fn(u64) + Sync);

/// A shortest path between a pair of largest ratio, and that ratio. Nothing for fewer than two points.
pub fn worst_pair(graph: &Graph, progress: Progress) -> Option<(Vec<usize>, RootSum)> {
    if graph.points.len() < 2 {
        return None;
    }
    let grid = || {
        shapes::Table::of(graph)
            .and_then(|table| table.staircases().or_else(|| lattice::worst_pair(&table)))
    };
    shapes::line(graph).or_else(grid).or_else(|| {
        let scan = scan::Scan::new(graph);
        decide(
            graph,
            &scan
                .is_nearly_straight()
                .then(|| chain::candidates(graph))
                .flatten()
                .unwrap_or_else(|| scan.candidates(progress)),
        )
    })
}

/// Among pairs of largest ratio it takes the closest, then the first. No filter discards that pair, so the
/// answer does not depend on which other candidates the threads happened to keep.
fn decide(graph: &Graph, candidates: &[(usize, usize)]) -> Option<(Vec<usize>, RootSum)> {
    let points = graph.points.exact();
    let mut best: Option<(RootSum, K, Vec<usize>)> = None;
    let ends = |path: &[usize]| (path[0], path[path.len() - 1]);
    for batch in candidates.chunks(1 << 14) {
        // Translated copies of one path, as on a lattice, need one exact ratio between them.
        let mut kinds: FxHashMap<(K, Vec<K>), Vec<usize>> = FxHashMap::default();
        let describe = |&(u, w): &(usize, usize)| {
            let path = graph.shortest(u.min(w), u.max(w));
            (
                (
                    points.squared_distance(u, w),
                    path.windows(2)
                        .map(|leg| points.squared_distance(leg[0], leg[1]))
                        .collect(),
                ),
                path,
            )
        };
        for (kind, path) in batch.par_iter().map(describe).collect::<Vec<_>>() {
            if kinds
                .get(&kind)
                .is_none_or(|known| ends(&path) < ends(known))
            {
                kinds.insert(kind, path);
            }
        }
        for ((distance, _), path) in kinds {
            let ratio = stretch(points, &path);
            let beats = |old: &(RootSum, K, Vec<usize>)| {
                ratio
                    .compare(&old.0)
                    .then_with(|| (&old.1, ends(&old.2)).cmp(&(&distance, ends(&path))))
                    .is_gt()
            };
            if best.as_ref().is_none_or(beats) {
                best = Some((ratio, distance, path));
            }
        }
    }
    best.map(|(ratio, _, path)| (path, ratio))
}
