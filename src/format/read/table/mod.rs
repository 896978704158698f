//! Tables: plain columns, CSV and TSV, with or without a header.

mod fields;
mod layout;

use super::collector::{Collector, Number};
use super::{Options, Read};
use crate::input::{InputError, offset_in, quote};
pub use fields::DecimalMark;
use fields::{is_blank, rows};
use layout::Layout;
use rayon::prelude::*;

/// Doubtful rows that get a warning each.
const ROW_WARNINGS: usize = 5;

pub fn read(text: &str, options: &Options) -> Read<Collector> {
    let Some(layout) = Layout::of(text, options)? else {
        return Ok(Collector::default());
    };
    let body = &text[offset_in(text, layout.first_row)..];
    // Pieces of whole lines are read in parallel, unless quotes might hide a line break.
    let size = if body.contains('"') {
        usize::MAX / 2
    } else {
        1 << 20
    };
    let after = |start: usize| {
        body.as_bytes()
            .iter()
            .skip(start + size)
            .position(|&b| b == b'\n')
            .map_or(body.len(), |i| start + size + i + 1)
    };
    let cuts: Vec<_> =
        std::iter::successors(Some(0), |&start| (start < body.len()).then(|| after(start)))
            .collect();
    let parts: Vec<_> = cuts
        .par_windows(2)
        .map(|cut| read_rows(text, &body[cut[0]..cut[1]], &layout))
        .collect();
    let mut points = Collector::join(parts.into_iter().collect::<Read<_>>()?);
    layout
        .count
        .map_or(Ok(()), |promise| points.expect(text, promise))?;
    points.warnings.truncate(ROW_WARNINGS);
    points.warnings.splice(..0, layout.warnings);
    Ok(points)
}

fn read_rows(text: &str, piece: &str, layout: &Layout) -> Read<Collector> {
    let (mut points, mut fields) = (Collector::default(), Vec::new());
    let has_labels = !layout.columns.contains(&0);
    for row in rows(piece) {
        layout.delimiter.split(row, &mut fields);
        let mut warn = |what: &str| {
            points.warnings.extend(
                (points.warnings.len() < ROW_WARNINGS)
                    .then(|| InputError::within(text, row, what).to_string()),
            )
        };
        if is_blank(row) {
            if has_labels
                && layout
                    .columns
                    .iter()
                    .all(|&i| fields.get(i).is_some_and(|field| layout::is_numeral(field)))
            {
                warn("this row has coordinates, but starts like a comment and is skipped");
            }
            continue;
        }
        if has_labels
            && fields.first().is_some_and(|label| {
                ["total", "sum", "mean", "average"]
                    .iter()
                    .any(|word| label.eq_ignore_ascii_case(word))
            })
        {
            warn("this row looks like a summary, but is read as a point");
        }
        if let Some(extra) = fields
            .iter()
            .skip(layout.width)
            .find(|field| !field.is_empty())
        {
            return Err(InputError::within(
                text,
                extra,
                format!(
                    "this row has more than the table's {} columns",
                    layout.width
                ),
            ));
        }
        let shifted = layout.delimiter == fields::Delimiter::Space && fields.len() < layout.width;
        let coordinate = |column: usize| match fields
            .get(column)
            .filter(|field| !field.is_empty() && !shifted)
        {
            Some(field) => number(text, field, layout.mark),
            None => Err(InputError::within(
                text,
                row,
                format!(
                    "a coordinate is missing: expected x and y among {} columns",
                    layout.width
                ),
            )),
        };
        points.push([
            coordinate(layout.columns[0])?,
            coordinate(layout.columns[1])?,
        ]);
    }
    Ok(points)
}

fn number(text: &str, field: &str, mark: Option<DecimalMark>) -> Read<Number> {
    let field = if field.contains('#') && !field.starts_with('#') {
        super::content(field)
    } else {
        field
    };
    if field
        .strip_prefix('(')
        .and_then(|inner| inner.strip_suffix(')'))
        .is_some_and(|inner| layout::is_numeral(inner) && !inner.starts_with(['-', '−']))
    {
        return Err(InputError::within(
            text,
            field,
            "a number in brackets may be an accountant's negative; write it with a sign or without the brackets",
        ));
    }
    let Some(mark) = mark.filter(|_| layout::is_numeral(field)) else {
        return Number::at(text, field);
    };
    let error = |cause: String| InputError::within(text, field, cause);
    let name = if mark == DecimalMark::Point {
        "point"
    } else {
        "comma"
    };
    let plain = mark.plain(field).ok_or_else(|| {
        error(format!(
            "{} is not a number with a decimal {name}, as the rest are; see --decimal-mark",
            quote(field)
        ))
    })?;
    Number::parse(&plain).map_err(|fault| error(fault.cause))
}
