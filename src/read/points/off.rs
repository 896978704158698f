//! Geomview's OFF: a keyword, the counts, the vertices, and then faces, which are ignored.

use super::collector::Collector;
use super::{Plane, Read, content_lines, refuse};

/// The letters before OFF. They announce textures, colours, normals, a fourth coordinate, or a
/// dimension.
fn prefix(keyword: &str) -> Option<&str> {
    keyword
        .strip_suffix("OFF")
        .filter(|prefix| prefix.chars().all(|c| "STCN4n".contains(c)))
}

pub fn looks_like(text: &str) -> bool {
    content_lines(text)
        .flat_map(str::split_whitespace)
        .next()
        .and_then(prefix)
        .is_some()
}

/// A face is its number of corners, their indices, and perhaps a colour.
fn is_face(line: &str) -> bool {
    let mut fields = line.split_whitespace().map(str::parse::<usize>);
    let Some(Ok(corners)) = fields.next() else {
        return false;
    };
    corners > 0 && fields.take(corners).flatten().count() == corners
}

pub fn read(text: &str, plane: Plane) -> Read<Collector> {
    let mut lines = content_lines(text);
    let first = lines.next().unwrap_or(&text[..0]);
    let mut header: Vec<_> = first.split_whitespace().collect();
    let Some(prefix) = header.first().and_then(|keyword| prefix(keyword)) else {
        return refuse(text, first, "expected the keyword OFF");
    };

    // The counts may stand on the keyword's line or below it.
    let count_at = 1 + usize::from(prefix.contains('n'));
    while header.len() <= count_at + 1
        && let Some(line) = lines.next()
    {
        header.extend(line.split_whitespace());
    }
    let counts = header
        .iter()
        .skip(count_at)
        .take(2)
        .map_while(|word| word.parse().ok());
    let [count, faces] = counts.collect::<Vec<usize>>()[..] else {
        return refuse(
            text,
            first,
            "expected the numbers of vertices and faces, as text",
        );
    };
    let dimension = match header[1..count_at] {
        [] | ["3"] if !prefix.contains('4') => 3,
        ["2"] if !prefix.contains('4') => 2,
        _ => {
            return refuse(
                text,
                first,
                "these vertices have more than three coordinates",
            );
        }
    };

    let mut points = Collector::default();
    for line in lines.by_ref().take(count) {
        let fields: Vec<_> = line.split_whitespace().take(dimension).collect();
        if fields.len() < dimension {
            return refuse(
                text,
                line,
                format!("a coordinate is missing: expected {dimension}"),
            );
        }
        points.push_at(text, line, &fields, plane)?;
    }
    points.expect(text, header[count_at])?;

    match lines
        .enumerate()
        .find(|(i, line)| *i >= faces || !is_face(line))
    {
        Some((_, line)) => refuse(
            text,
            line,
            format!(
                "the header promises {count} vertices and {faces} faces, and this line is neither"
            ),
        ),
        None => Ok(points),
    }
}
