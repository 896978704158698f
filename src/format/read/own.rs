//! The comments at the top of the point files that this program writes.

use super::collector::Collector;
use super::content_lines;
use crate::format::point_file::{HEADER, comments, graph_of_search};
use crate::geometry::{Cones, Intent};
use crate::input::InputError;

pub fn is_own(text: &str) -> bool {
    text.starts_with(HEADER)
}

/// Whether the file's version lets it choose its graph.
fn chooses_its_graph(text: &str) -> Result<bool, InputError> {
    let first = text.lines().next().unwrap_or_default();
    match first.strip_prefix(HEADER).map(str::trim) {
        None | Some("1") => Ok(false),
        Some("2") => Ok(true),
        Some(version) => {
            let cause = "this release reads versions 1 and 2 of the points format only";
            Err(InputError::within(text, version, cause))
        }
    }
}

/// The graph that the file is meant for, if it says. Our other kinds of file are refused.
pub fn intent(text: &str) -> Result<Option<Intent>, InputError> {
    let first = content_lines(text).next().unwrap_or_default();
    if let ["theta5", kind @ ("proof" | "recipe" | "claims"), _] =
        Vec::from_iter(first.split(' ').take(3))[..]
    {
        let cause = format!("this is a {kind} file, not a point file; use `theta5 check`");
        return Err(InputError::new(cause));
    }

    let mut named = comments(text)
        .filter(|comment| comment.split_whitespace().next() == Some("graph"))
        .map(|line| (line, Cones::from_line(text, line)));
    if !chooses_its_graph(text)? {
        let by_line = named.find_map(|(_, cones)| Some(cones.ok()?.full_name()));
        let name = by_line.or(graph_of_search(text).map(str::to_owned));
        return Ok(name.map(Intent::Mentioned));
    }
    match [named.next(), named.next()] {
        [_, Some((line, _))] => Err(InputError::within(text, line, "the graph is named twice")),
        [first, None] => first
            .map(|(_, cones)| cones.map(Intent::Default))
            .transpose(),
    }
}

/// The note on a recipe's points ends in their names.
pub fn adopt_names(text: &str, points: &mut Collector) {
    let note = comments(text).find(|note| is_own(text) && note.contains(" after row "));
    if let Some((_, names)) = note.and_then(|note| note.rsplit_once(": "))
        && names.split_whitespace().count() == points.count()
    {
        points.names = names
            .split_whitespace()
            .map(str::to_owned)
            .enumerate()
            .collect();
    }
}
