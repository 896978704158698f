//! The formats that start with a count: Triangle's .node, and Qhull's input as rbox writes it.

use super::collector::{Collector, Number};
use super::{Read, content_lines};
use crate::input::InputError;

fn whole_numbers(line: &str) -> Option<Vec<u64>> {
    line.split_whitespace()
        .take(5)
        .map(|field| field.parse().ok())
        .collect()
}

/// A header `count 2 attributes markers`, whose last fields may be left out, and then vertex 0 or 1.
pub fn looks_like_node(text: &str) -> Read<bool> {
    let mut lines = content_lines(text);
    let Some((line, header)) = lines
        .next()
        .and_then(|line| Some((line, whole_numbers(line)?)))
    else {
        return Ok(false);
    };
    let mut first = lines.next().unwrap_or("").split_whitespace();
    let (starts_at_one, fields) = (
        matches!(first.next(), Some("0" | "1")),
        first.count() as u64 + 1,
    );
    Ok(match header[..] {
        [0, 2, _, 0 | 1] => fields == 1,
        [_, 2, attributes, markers @ (0 | 1)]
            if starts_at_one && fields == 4 && attributes == 1 - markers =>
        {
            true
        }
        [_, 2 | 3, _, 0 | 1] => starts_at_one && (fields != 4 || header[1] == 3),
        [count, 2, 0] if starts_at_one && fields == 3 && count == lines.count() as u64 + 1 => {
            let cause = "this line could be a .node header or a row of a table; settle it with --input-format node or --columns";
            return Err(InputError::within(text, line, cause));
        }
        [_, 2] => starts_at_one && fields == 3,
        _ => false,
    })
}

pub fn read_node(text: &str) -> Read<Collector> {
    let mut lines = content_lines(text);
    let line = lines.next().unwrap_or(&text[..0]);
    let header = whole_numbers(line).filter(|header| (1..=4).contains(&header.len()));
    let header = header.ok_or_else(|| {
        InputError::within(
            text,
            line,
            "expected a .node header: vertices, dimension, attributes, markers",
        )
    })?;
    if header.get(1).is_some_and(|&dimension| dimension != 2) {
        return Err(InputError::within(
            text,
            line,
            "the dimension must be 2, since the θ5-graph is planar",
        ));
    }
    let (mut points, extra) = (
        Collector::default(),
        header
            .iter()
            .skip(2)
            .fold(0u64, |sum, n| sum.saturating_add(*n)),
    );
    lines.try_for_each(|line| points.push_numbered(text, line, extra as usize))?;
    points
        .expect(text, line.split_whitespace().next().unwrap_or(line))
        .map(|()| points)
}

/// Qhull takes a word that is no number to start a comment, which runs to the end of its line.
fn numbers(line: &str) -> impl Iterator<Item = &str> + Clone {
    let is_special = |word: &str| {
        ["nan", "inf", "infinity"]
            .iter()
            .any(|special| word.eq_ignore_ascii_case(special))
    };
    line.split_whitespace().take_while(move |word| {
        word.starts_with(|c: char| c.is_ascii_digit() || "+-−.".contains(c)) || is_special(word)
    })
}

/// The dimension and the count, on a line each. On one line they would look like a point, unless rbox signs it.
pub fn looks_like_qhull(text: &str) -> bool {
    let mut lines = content_lines(text)
        .take(1000)
        .filter(|line| numbers(line).next().is_some());
    let alone = |line: &str| matches!(numbers(line).take(2).collect::<Vec<_>>()[..], [only] if only.parse::<u64>().is_ok());
    let (first, second) = (lines.next().unwrap_or(""), lines.next().unwrap_or(""));
    (alone(first) && alone(second)) || first.split_whitespace().any(|word| word == "rbox")
}

pub fn read_qhull(text: &str) -> Read<Collector> {
    let mut words = content_lines(text).flat_map(numbers);
    let mut whole = || words.next().filter(|word| word.parse::<u64>().is_ok());
    let (Some(mut dimension), Some(mut count)) = (whole(), whole()) else {
        return Err(InputError::at(
            text,
            0..0,
            "expected a Qhull header: the dimension, then the number of points",
        ));
    };
    // Qhull accepts the two in either order.
    if count == "2"
        && dimension != "2"
        && words.clone().count() as u64 / 2 == dimension.parse().unwrap_or(0)
    {
        std::mem::swap(&mut dimension, &mut count);
    }
    if dimension != "2" {
        return Err(InputError::within(
            text,
            dimension,
            "the dimension must be 2, since the θ5-graph is planar; give rbox the option D2",
        ));
    }
    let mut points = Collector::default();
    while let Some(x) = words.next() {
        let y = words.next().ok_or_else(|| {
            InputError::within(text, x, "a coordinate is missing: this x has no y")
        })?;
        points.push([Number::at(text, x)?, Number::at(text, y)?]);
    }
    points.expect(text, count).map(|()| points)
}
