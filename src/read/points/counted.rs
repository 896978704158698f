//! A count of points and a count of edges, then the points, and then each edge as two positions.
//! Triangulation libraries such as CDT write this. Triangles may stand beside the edges, or for them.

use super::collector::Collector;
use super::{Plane, Read, content_lines, refuse};

/// A table's first row may be the counts by chance, and its last row or two may be edges. With this
/// many, that is no longer likely.
const CONVINCING_ROWS: usize = 3;

fn fields(line: &str) -> impl Iterator<Item = &str> + Clone {
    let separates = |c: char| c.is_whitespace() || c == ',' || c == ';';
    line.split(separates).filter(|field| !field.is_empty())
}

/// The number of points, and that of all the rows after them.
fn counts(header: &str) -> Option<[usize; 2]> {
    let numbers = fields(header)
        .take(4)
        .map(|field| field.parse::<u32>().ok());
    let numbers = numbers.map(|number| number.map(|number| number as usize));
    match Option::<Vec<_>>::from_iter(numbers)?[..] {
        [points, edges] => Some([points, edges]),
        [points, edges, triangles] => Some([points, edges.checked_add(triangles)?]),
        _ => None,
    }
}

/// Whether a row starts with the positions of two points, from 0 or from 1. Real files have loops.
fn joins_points(row: &str, count: usize) -> bool {
    let mut ends = fields(row).map(|field| field.parse::<usize>().ok());
    matches!(
        [ends.next().flatten(), ends.next().flatten()],
        [Some(from), Some(to)] if from.max(to) <= count
    )
}

/// How many rows join the points, if the first line accounts for every other.
fn joining_rows(text: &str) -> Option<usize> {
    let mut lines = content_lines(text);
    let [points, after] = counts(lines.next()?)?;
    let mut rest = lines.skip(points.checked_sub(1)?);
    let has_points = rest.next().is_some() && points > 1;
    let joining = rest
        .by_ref()
        .take(after)
        .take_while(|row| joins_points(row, points));
    (has_points && joining.count() == after && rest.next().is_none()).then_some(after)
}

pub fn accounts_for(text: &str) -> bool {
    joining_rows(text).is_some()
}

/// Whether it is more likely this than a table.
pub fn is_convincing(text: &str) -> bool {
    let header = content_lines(text).next().and_then(counts);
    let Some((joining, [points, _])) = joining_rows(text).zip(header) else {
        return false;
    };
    let mut rows = content_lines(text).skip(1).take(points);
    joining >= CONVINCING_ROWS || rows.all(|row| row.contains('.'))
}

pub fn read(text: &str, plane: Plane) -> Read<Collector> {
    let mut lines = content_lines(text);
    let header = lines.next().unwrap_or(&text[..0]);
    let Some([count, after]) = counts(header) else {
        return refuse(
            text,
            header,
            "expected the number of points, and then that of edges",
        );
    };

    let mut points = Collector::default();
    for row in lines.by_ref().take(count) {
        points.push_at(text, row, &Vec::from_iter(fields(row)), plane)?;
    }
    points.expect(text, fields(header).next().unwrap_or(header))?;
    if let Some(row) = lines.clone().find(|row| !joins_points(row, count)) {
        return refuse(
            text,
            row,
            "this row follows the points, and does not join two of them",
        );
    }
    let found = lines.count();
    if found != after {
        let cause =
            format!("the rows after the points should number {after}, but they number {found}");
        return refuse(text, header, cause);
    }
    Ok(points)
}
