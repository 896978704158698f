//! Distinct points with the ids that their file gave them.

use super::{Coordinates, Frame};
use crate::kernel::cones::Point;
use rayon::prelude::*;

/// Distinct points with exact coordinates, each with an id.
#[derive(Clone, Debug)]
pub struct PointSet {
    pub(crate) frame: Frame,
    /// Increasing, so that the order of indices is the order of ids.
    pub(crate) ids: Vec<u64>,
    /// The id of each repeated point, and the id of its first copy.
    pub(crate) merged: Vec<(u64, u64)>,
    pub(crate) warnings: Vec<String>,
}

/// Each repeated point with its first copy, in order.
fn repeats(coordinates: &Coordinates) -> Vec<(usize, usize)> {
    let mut words: Vec<u64> = (0..coordinates.len())
        .into_par_iter()
        .map(|i| coordinates.hash(i) << 28 | i as u64)
        .collect();
    words.par_sort_unstable();
    let (mut found, compare) = (Vec::new(), |i, j| {
        coordinates
            .compare(i, j, 0)
            .then_with(|| coordinates.compare(i, j, 1))
    });
    for run in words
        .chunk_by(|a, b| a >> 28 == b >> 28)
        .filter(|run| run.len() > 1)
    {
        let mut run: Vec<_> = run.iter().map(|word| (word % (1 << 28)) as usize).collect();
        run.sort_by(|&i, &j| compare(i, j));
        for copies in run.chunk_by(|&i, &j| compare(i, j).is_eq()) {
            found.extend(copies[1..].iter().map(|&copy| (copy, copies[0])));
        }
    }
    found.sort_unstable();
    found
}

impl PointSet {
    pub(crate) fn of(points: Vec<Point>) -> Self {
        Self::new(points.into(), None)
    }

    /// Without `ids`, points are numbered from 1. Ids must be distinct, and the points fewer than 2^28.
    pub(crate) fn new(mut coordinates: Coordinates, ids: Option<Vec<u64>>) -> Self {
        let mut ids = ids.unwrap_or_else(|| (1..=coordinates.len() as u64).collect());
        let repeats = repeats(&coordinates);
        let merged: Vec<_> = repeats
            .iter()
            .map(|&(copy, first)| (ids[copy], ids[first]))
            .collect();
        if !repeats.is_empty() || !ids.is_sorted() {
            let mut kept: Vec<u32> = (0..ids.len())
                .filter(|i| repeats.binary_search_by_key(i, |repeat| repeat.0).is_err())
                .map(|i| i as u32)
                .collect();
            kept.sort_by_key(|&i| ids[i as usize]);
            (coordinates, ids) = (
                coordinates.select(&kept),
                kept.iter().map(|&i| ids[i as usize]).collect(),
            );
        }
        let mut warnings: Vec<_> = merged
            .iter()
            .take(5)
            .map(|(copy, first)| {
                format!("point {copy} coincides with point {first} and is merged into it")
            })
            .collect();
        warnings.extend((merged.len() > 5).then(|| {
            format!(
                "{} more points are merged in the same way",
                merged.len() - 5
            )
        }));
        Self {
            frame: Frame::new(coordinates),
            ids,
            merged,
            warnings,
        }
    }

    /// The number of distinct points.
    pub fn len(&self) -> usize {
        self.ids.len()
    }

    /// Whether there are no points.
    pub fn is_empty(&self) -> bool {
        self.ids.is_empty()
    }

    /// The ids in increasing order: the file's own where it has them, else positions from 1.
    pub fn ids(&self) -> &[u64] {
        &self.ids
    }

    /// What a user should know about how the file was read, such as points that were merged.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// A merged point answers to the id of each copy.
    pub(crate) fn index(&self, id: u64) -> Option<usize> {
        self.ids
            .binary_search(
                &self
                    .merged
                    .iter()
                    .find(|(copy, _)| *copy == id)
                    .map_or(id, |(_, first)| *first),
            )
            .ok()
    }

    pub(crate) fn ids_of(&self, indices: &[usize]) -> Vec<u64> {
        indices.iter().map(|&i| self.ids[i]).collect()
    }

    pub(crate) fn exact(&self) -> &Coordinates {
        &self.frame.exact
    }

    pub(crate) fn points(&self) -> Vec<Point> {
        (0..self.len()).map(|i| self.exact().point(i)).collect()
    }
}
