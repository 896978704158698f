//! What the page calls each point, and which point a user means by a word.
//!
//! The page shows names, so here a name comes before an id. `#7` always means the id.

use crate::compute::geometry::{PointSet, Vertex};
use crate::input::InputError;
use rustc_hash::FxHashSet;

fn by_marked_id(points: &PointSet, word: &str) -> Option<Vertex> {
    points.index(word.strip_prefix('#')?.parse().ok()?)
}

pub fn meant_by(points: &PointSet, word: &str) -> Result<Vertex, InputError> {
    if let Some(vertex) = by_marked_id(points, word) {
        return Ok(vertex);
    }
    match points.named(word)[..] {
        [] => points.vertex(points.id_meant_by(word)?.0),
        [only] => Ok(only),
        [first, second, ..] => Err(InputError::new(format!(
            "several points have that name; give an id, such as #{} or #{}",
            points.ids[first], points.ids[second]
        ))),
    }
}

/// For each point its name, or else its id, with a mark if another point has that as its name.
pub fn all(points: &PointSet) -> Vec<String> {
    let names = FxHashSet::from_iter(points.names.values());
    let labels = points.vertices().map(|v| match points.label(v) {
        id if points.name(v).is_none() && names.contains(&id) => format!("#{id}"),
        label => label,
    });
    labels.collect()
}

/// A word that means this point and no other: its label, if that does.
pub fn word_for(points: &PointSet, vertex: Vertex) -> String {
    let label = points.label(vertex);
    if meant_by(points, &label) == Ok(vertex) {
        label
    } else {
        format!("#{}", points.ids[vertex])
    }
}
