//! Triangle's .node, and its .poly, which goes on with segments and holes.

use super::collector::Collector;
use super::{Doubt, Format, Read, Remedy, content_lines, refuse};
use crate::input::InputError;

/// A header has at most four, so five are enough to rule one out.
fn whole_numbers(line: &str) -> Option<Vec<u64>> {
    line.split_whitespace()
        .take(5)
        .map(|field| field.parse().ok())
        .collect()
}

/// A header `count 2 attributes markers`, whose last fields may be left out, and then vertex 0 or 1.
pub fn looks_like(text: &str) -> Read<bool> {
    let mut lines = content_lines(text);
    let line = lines.next().unwrap_or_default();
    let first: Vec<_> = lines
        .next()
        .unwrap_or_default()
        .split_whitespace()
        .collect();
    let starts_at_one = matches!(first.first(), Some(&("0" | "1")));

    Ok(match whole_numbers(line).unwrap_or_default()[..] {
        [0, 2, _, 0 | 1] => first.len() <= 2,
        _ if !starts_at_one => false,
        // A table of four columns could start so too, unless the header explains the fourth.
        [_, 2, attributes, markers @ (0 | 1)] => first.len() != 4 || attributes == 1 - markers,
        [_, 3, _, 0 | 1] => true,
        [count, 2, 0] if first.len() == 3 && count == lines.count() as u64 + 1 => {
            let cause = "this line could be a .node header or a row of a table";
            let remedies = [
                Remedy::Format(Format::Node),
                Remedy::Columns(vec![0, 1]),
                Remedy::Columns(vec![1, 2]),
            ];
            return Err(Doubt::new(InputError::within(text, line, cause), remedies));
        }
        [_, 2] => first.len() == 3,
        _ => false,
    })
}

/// `count` or `count markers`. A vertex has at least three fields.
fn starts_segments(line: &str) -> bool {
    whole_numbers(line).is_some_and(|fields| matches!(fields[..], [_] | [_, 0 | 1]))
}

pub fn read(text: &str) -> Read<Collector> {
    let mut lines = content_lines(text);
    let line = lines.next().unwrap_or(&text[..0]);
    let Some(header) = whole_numbers(line).filter(|header| (1..=4).contains(&header.len())) else {
        return refuse(
            text,
            line,
            "expected a .node header: vertices, dimension, attributes, markers",
        );
    };
    if header.get(1).is_some_and(|&dimension| dimension != 2) {
        return refuse(
            text,
            line,
            "the dimension must be 2, since cone graphs lie in the plane",
        );
    }
    let extra = header
        .iter()
        .skip(2)
        .fold(0u64, |sum, n| sum.saturating_add(*n));

    let mut points = Collector::default();
    for vertex in lines {
        if points.count() as u64 == header[0] && starts_segments(vertex) {
            if header[0] == 0 {
                return refuse(
                    text,
                    line,
                    "this .poly file leaves its vertices to a .node file; read that one",
                );
            }
            break;
        }
        points.push_numbered(text, vertex, extra as usize)?;
    }
    points.expect(text, line.split_whitespace().next().unwrap_or(line))?;
    Ok(points)
}
