//! Triangle's .node, and its .poly, which goes on with segments and holes.

use super::collector::Collector;
use super::{Plane, Read, content_lines, refuse};

/// A header has at most four, so five are enough to rule one out.
fn whole_numbers(line: &str) -> Option<Vec<usize>> {
    line.split_whitespace()
        .take(5)
        .map(|field| field.parse().ok())
        .collect()
}

/// `count dimension attributes markers`, whose last fields may be left out, and then vertex 0 or 1
/// with the fields that this promises.
pub fn has_header(text: &str) -> bool {
    let mut lines = content_lines(text);
    let header = lines.next().and_then(whole_numbers).unwrap_or_default();
    let first: Vec<_> = lines.next().unwrap_or("").split_whitespace().collect();
    match header[..] {
        [0, 2, _, 0 | 1] if first.len() <= 2 => true,
        [_, dimension @ (2 | 3)]
        | [_, dimension @ (2 | 3), _]
        | [_, dimension @ (2 | 3), _, 0 | 1] => {
            (1 + dimension..=extra(&header).saturating_add(1 + dimension)).contains(&first.len())
                && matches!(first[0], "0" | "1")
        }
        _ => false,
    }
}

/// The fields that a vertex may have after its coordinates.
fn extra(header: &[usize]) -> usize {
    header
        .iter()
        .skip(2)
        .fold(0, |sum, n| n.saturating_add(sum))
}

/// Segments, holes and regions each stand under `count` or `count markers`.
fn check_sections<'a>(text: &str, mut lines: impl Iterator<Item = &'a str>) -> Read<()> {
    while let Some(line) = lines.next() {
        let is_whole = match whole_numbers(line).unwrap_or_default()[..] {
            [count] | [count, 0 | 1] => lines.by_ref().take(count).count() == count,
            _ => false,
        };
        if !is_whole {
            let cause = "this line follows the vertices, and does not count the lines below it";
            return refuse(text, line, cause);
        }
    }
    Ok(())
}

pub fn read(text: &str, plane: Plane) -> Read<Collector> {
    let mut lines = content_lines(text).peekable();
    let line = lines.next().unwrap_or(&text[..0]);
    let Some(header) = whole_numbers(line).filter(|header| (1..=4).contains(&header.len())) else {
        let cause = "expected a .node header: vertices, dimension, attributes, markers";
        return refuse(text, line, cause);
    };
    let dimension = header.get(1).copied().unwrap_or(2);
    if !(2..=3).contains(&dimension) {
        let cause = "the dimension must be 2 or 3, since cone graphs lie in the plane";
        return refuse(text, line, cause);
    }

    // The line that counts the segments is shorter than any vertex.
    let mut points = Collector::default();
    while let Some(vertex) =
        lines.next_if(|line| points.count() < header[0] || line.split_whitespace().nth(2).is_some())
    {
        points.push_numbered(text, vertex, [dimension, extra(&header)], plane)?;
    }
    points.expect(text, line.split_whitespace().next().unwrap_or(line))?;
    if header[0] == 0 && lines.peek().is_some() {
        let cause = "this .poly file leaves its vertices to a .node file; read that one";
        return refuse(text, line, cause);
    }
    // TetGen's facets are laid out in another way.
    if dimension == 2 {
        check_sections(text, lines)?;
    }
    Ok(points)
}
