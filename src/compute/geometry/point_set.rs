//! Distinct points with the ids that their file gave them.

use super::{Axis, Cones, Coordinates, Frame, Intent, Point, Position, Vertex};
use crate::compute::real::{Fault, Real, within_limits};
use crate::input::{InputError, limit, quote};
use crate::kernel::plane::Vector;
use crate::kernel::{ConeGraph, Ties};
use rayon::prelude::*;
use std::cmp::Ordering;
use std::collections::{BTreeMap, BTreeSet};

const INDEX_BITS: u32 = 28;
/// Merged points that get a warning each.
const MERGES_LISTED: usize = 5;

/// Distinct points with exact coordinates, each with an id.
#[derive(Clone, Debug)]
pub struct PointSet {
    pub(crate) frame: Frame,
    /// Increasing, so that the order of indices is the order of ids.
    pub(crate) ids: Vec<u64>,
    pub(crate) merged: Vec<Merged>,
    /// By id, for the points that the file names. Merged points keep theirs.
    pub(crate) names: BTreeMap<u64, String>,
    pub(crate) warnings: Vec<String>,
    /// The file that they were read from.
    pub(crate) file: Option<String>,
    pub(crate) intent: Option<Intent>,
    /// The rule that the set is meant for.
    pub(crate) ties: Ties,
}

/// A point that repeats an earlier one, by their ids.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Merged {
    copy: u64,
    first: u64,
}

/// The same, by their positions in the file.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Repeat {
    copy: Vertex,
    first: Vertex,
}

/// In order of the copies.
fn repeats(frame: &Frame) -> Vec<Repeat> {
    // A word holds a hash above an index, so sorting brings equal points together.
    let mut words = frame.exact.hashes();
    words
        .par_iter_mut()
        .enumerate()
        .for_each(|(i, word)| *word = *word << INDEX_BITS | i as u64);
    words.par_sort_unstable();

    let mut found = Vec::new();
    for run in words
        .chunk_by(|a, b| a >> INDEX_BITS == b >> INDEX_BITS)
        .filter(|run| run.len() > 1)
    {
        let mut run: Vec<_> = run
            .iter()
            .map(|word| Vertex::new((word % (1 << INDEX_BITS)) as usize))
            .collect();
        run.sort_by(|&i, &j| by_position(frame, i, j));
        for equal in run.chunk_by(|&i, &j| by_position(frame, i, j).is_eq()) {
            found.extend(equal[1..].iter().map(|&copy| Repeat {
                copy,
                first: equal[0],
            }));
        }
    }
    found.sort_unstable();
    found
}

fn by_position(frame: &Frame, i: Vertex, j: Vertex) -> Ordering {
    frame
        .compare(i, j, Axis::X)
        .then_with(|| frame.compare(i, j, Axis::Y))
}

fn merge_warnings(merged: &[Merged]) -> Vec<String> {
    let mut warnings: Vec<_> = merged
        .iter()
        .take(MERGES_LISTED)
        .map(|Merged { copy, first }| {
            format!("point {copy} coincides with point {first} and is merged into it")
        })
        .collect();
    if merged.len() > MERGES_LISTED {
        let more = merged.len() - MERGES_LISTED;
        warnings.push(format!("{more} more points are merged in the same way"));
    }
    warnings
}

/// `hardest` is the id of the point that is likeliest to be at fault.
fn refusal(fault: &Fault, hardest: Option<u64>) -> InputError {
    let advice = hardest
        .map(|id| format!("; point {id} has the hardest coordinates, so simplify or round those"));
    InputError::new(format!("{fault}{}", advice.unwrap_or_default()))
}

impl PointSet {
    pub(crate) fn of(points: Vec<Point>) -> Self {
        Self::at(
            points
                .into_iter()
                .map(|point| point.map(Real::from))
                .collect(),
        )
    }

    pub(crate) fn at(positions: Vec<Position>) -> Self {
        Self::new(positions.into(), None)
    }

    /// Without `ids`, points are numbered from 1. Ids must be distinct, and the points fewer than 2^28.
    pub(crate) fn new(coordinates: Coordinates, ids: Option<Vec<u64>>) -> Self {
        let mut ids = ids.unwrap_or_else(|| (1..=coordinates.len() as u64).collect());
        let mut frame = Frame::new(coordinates);
        let repeats = repeats(&frame);
        let merged: Vec<_> = repeats
            .iter()
            .map(|repeat| Merged {
                copy: ids[repeat.copy],
                first: ids[repeat.first],
            })
            .collect();

        if !repeats.is_empty() || !ids.is_sorted() {
            let mut kept: Vec<_> = Vertex::all(ids.len())
                .filter(|i| {
                    repeats
                        .binary_search_by_key(i, |repeat| repeat.copy)
                        .is_err()
                })
                .collect();
            kept.sort_by_key(|&i| ids[i]);
            frame = Frame::new(frame.exact.select(&kept));
            ids = kept.iter().map(|&i| ids[i]).collect();
        }

        Self {
            frame,
            ids,
            warnings: merge_warnings(&merged),
            merged,
            names: BTreeMap::new(),
            file: None,
            intent: None,
            ties: Ties::default(),
        }
    }

    /// The same for points that a user gave, whose numbers may be too hard to compare.
    pub(crate) fn given(
        coordinates: Coordinates,
        ids: Option<Vec<u64>>,
    ) -> Result<Self, InputError> {
        if coordinates.len() > limit::POINTS {
            let cause = format!("more than {} points, which is the limit", limit::POINTS);
            return Err(InputError::new(cause));
        }
        let hardest = (coordinates.hardest())
            .map(|i| ids.as_ref().map_or(i.index() as u64 + 1, |ids| ids[i]));
        within_limits(|| Self::new(coordinates, ids)).map_err(|fault| refusal(&fault, hardest))
    }

    /// An error about the whole set.
    pub(crate) fn error(&self, cause: impl Into<String>) -> InputError {
        InputError {
            file: self.file.clone(),
            ..InputError::new(cause)
        }
    }

    /// Adds a warning if the set is meant for another graph.
    pub(crate) fn warn_unless_meant_for(&mut self, cones: &Cones) {
        let warning = self
            .intent
            .as_ref()
            .and_then(|intent| intent.warning(cones));
        self.warnings.extend(warning);
    }

    /// The rule that a user asks for, or else the set's own. It adds a warning if that replaces a
    /// rule which the file names.
    pub(crate) fn choose_ties(&mut self, asked: Option<Ties>) -> Ties {
        let chosen = asked.unwrap_or(self.ties);
        if self.ties == Ties::Cgal && chosen == Ties::Paper {
            let warning = "this set is for CGAL's tie rule, but the paper's is used, as asked";
            self.warnings.push(warning.into());
        }
        chosen
    }

    /// Runs work on these points, unless it needs a decision that is beyond the limits.
    pub(crate) fn deciding<T>(&self, work: impl FnOnce() -> T) -> Result<T, InputError> {
        within_limits(work).map_err(|fault| {
            let hardest = self.exact().hardest().map(|i| self.ids[i]);
            self.error(refusal(&fault, hardest).cause)
        })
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

    pub(crate) fn vertices(&self) -> impl ExactSizeIterator<Item = Vertex> + Clone + use<> {
        Vertex::all(self.len())
    }

    /// A merged point answers to the id of each copy.
    pub(crate) fn index(&self, id: u64) -> Option<Vertex> {
        let merged = self.merged.iter().find(|merged| merged.copy == id);
        self.ids
            .binary_search(&merged.map_or(id, |merged| merged.first))
            .ok()
            .map(Vertex::new)
    }

    /// The same for an id that a user gave.
    pub(crate) fn vertex(&self, id: u64) -> Result<Vertex, InputError> {
        (self.index(id)).ok_or_else(|| self.no_such_vertex(&id.to_string()))
    }

    fn no_such_vertex(&self, wanted: &str) -> InputError {
        let mut cause = format!("there is no vertex {}", quote(wanted));
        if let Some((first, last)) = self.ids.first().zip(self.ids.last()) {
            cause += &format!("; ids run from {first} to {last}");
        }
        if let Some(name) = self.names.values().next() {
            cause += &format!(", and names are such as {}", quote(name));
        }
        self.error(cause)
    }

    /// The id that a word means: itself, or else that of the point of this name. There is a warning
    /// if it could mean two points.
    pub(crate) fn id_meant_by(&self, word: &str) -> Result<(u64, Option<String>), InputError> {
        let named = self.ids_of(&self.named(word));
        if let Some(id) = word
            .parse()
            .ok()
            .and_then(|id| Some(self.ids[self.index(id)?]))
        {
            let other = named.iter().find(|&&other| other != id);
            let warning = |other| {
                format!("{word} is taken as an id; the point of that name has the id {other}")
            };
            return Ok((id, other.map(warning)));
        }
        match named[..] {
            [only] => Ok((only, None)),
            [] => Err(self.no_such_vertex(word)),
            [first, second, ..] => Err(self.error(format!(
                "{} points are named {}; give an id, such as {first} or {second}",
                named.len(),
                quote(word)
            ))),
        }
    }

    /// The name of the point with this id, or else the id.
    pub(crate) fn label_of(&self, id: u64) -> String {
        self.names
            .get(&id)
            .map_or_else(|| id.to_string(), String::clone)
    }

    pub(crate) fn name(&self, index: Vertex) -> Option<&str> {
        self.names.get(&self.ids[index]).map(String::as_str)
    }

    /// Its name, or else its id.
    pub(crate) fn label(&self, index: Vertex) -> String {
        self.label_of(self.ids[index])
    }

    /// The points of this name, in order.
    pub(crate) fn named(&self, name: &str) -> Vec<Vertex> {
        let ids = self.names.iter().filter(|(_, known)| *known == name);
        let found: BTreeSet<_> = ids.filter_map(|(&id, _)| self.index(id)).collect();
        found.into_iter().collect()
    }

    pub(crate) fn ids_of(&self, indices: &[Vertex]) -> Vec<u64> {
        indices.iter().map(|&i| self.ids[i]).collect()
    }

    pub(crate) fn exact(&self) -> &Coordinates {
        &self.frame.exact
    }

    pub(crate) fn positions(&self) -> Vec<Position> {
        self.vertices().map(|i| self.exact().point(i)).collect()
    }

    /// As the kernel takes them; nothing if a coordinate is outside the graph's field.
    pub(crate) fn kernel_points(&self, graph: ConeGraph) -> Option<Vec<Vector>> {
        let order = graph.cartesian_order();
        self.positions()
            .iter()
            .map(|[x, y]| Some([x.in_cosines(order)?, y.in_cosines(order)?]))
            .collect()
    }

    /// Nothing if a coordinate is outside Q(√5, sin 36°).
    pub(crate) fn field_points(&self) -> Option<Vec<Point>> {
        self.positions()
            .iter()
            .map(|[x, y]| Some([x.in_field()?.clone(), y.in_field()?.clone()]))
            .collect()
    }
}
