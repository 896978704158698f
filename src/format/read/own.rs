//! The comments at the top of the point files that this program writes.

use super::collector::Collector;
use super::{Read, content_lines, refuse};
use crate::input::InputError;

const HEADER: &str = "# theta5 points ";

pub fn is_own(text: &str) -> bool {
    text.starts_with(HEADER)
}

pub fn check_version(text: &str) -> Read<()> {
    let version = text
        .lines()
        .next()
        .and_then(|line| line.strip_prefix(HEADER))
        .map(str::trim);
    if let Some(version) = version.filter(|&version| version != "1") {
        return refuse(
            text,
            version,
            "this release reads version 1 of the points format only",
        );
    }

    let first: Vec<_> = content_lines(text)
        .next()
        .unwrap_or_default()
        .split(' ')
        .take(3)
        .collect();
    match first[..] {
        ["theta5", kind @ ("proof" | "recipe" | "claims"), _] => {
            let cause = format!("this is a {kind} file, not a point file; use `theta5 check`");
            Err(InputError::new(cause).into())
        }
        _ => Ok(()),
    }
}

/// The note on a recipe's points ends in their names.
pub fn adopt_names(text: &str, points: &mut Collector) {
    let note = text
        .lines()
        .nth(1)
        .filter(|note| is_own(text) && note.contains(" after row "));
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
