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

pub fn read(text: &str, options: &Options) -> Read<Collector> {
    let Some(layout) = Layout::of(text, options)? else { return Ok(Collector::default()) };
    let body = &text[offset_in(text, layout.first_row)..];
    // Pieces of whole lines are read in parallel, unless quotes might hide a line break.
    let size = if body.contains('"') { usize::MAX / 2 } else { 1 << 20 };
    let after = |start: usize| {
        body.as_bytes().iter().skip(start + size).position(|&b| b == b'\n').map_or(body.len(), |i| start + size + i + 1)
    };
    let cuts: Vec<_> = std::iter::successors(Some(0), |&start| (start < body.len()).then(|| after(start))).collect();
    let parts: Vec<_> = cuts.par_windows(2).map(|cut| read_rows(text, &body[cut[0]..cut[1]], &layout)).collect();
    let mut points = Collector::join(parts.into_iter().collect::<Read<_>>()?);
    layout.count.map_or(Ok(()), |promise| points.expect(text, promise))?;
    points.warnings = layout.warnings;
    Ok(points)
}

fn read_rows(text: &str, piece: &str, layout: &Layout) -> Read<Collector> {
    let (mut points, mut fields) = (Collector::default(), Vec::new());
    for row in rows(piece).filter(|row| !is_blank(row)) {
        layout.delimiter.split(row, &mut fields);
        if let Some(extra) = fields.iter().skip(layout.width).find(|field| !field.is_empty()) {
            return Err(InputError::within(
                text,
                extra,
                format!("this row has more than the table's {} columns", layout.width),
            ));
        }
        let shifted = layout.delimiter == fields::Delimiter::Space && fields.len() < layout.width;
        let coordinate = |column: usize| match fields.get(column).filter(|field| !field.is_empty() && !shifted) {
            Some(field) => number(text, field, layout.mark),
            None => Err(InputError::within(
                text,
                row,
                format!("a coordinate is missing: expected x and y among {} columns", layout.width),
            )),
        };
        points.push([coordinate(layout.columns[0])?, coordinate(layout.columns[1])?]);
    }
    Ok(points)
}

fn number(text: &str, field: &str, mark: Option<DecimalMark>) -> Read<Number> {
    let field = if field.ends_with(|c: char| c.is_ascii_digit()) && !field.contains('#') {
        field
    } else {
        super::content(field)
    };
    let Some(mark) = mark.filter(|_| layout::is_numeral(field)) else { return Number::at(text, field) };
    let error = |cause: String| InputError::within(text, field, cause);
    let name = if mark == DecimalMark::Point { "point" } else { "comma" };
    let plain = mark.plain(field).ok_or_else(|| {
        error(format!("{} is not a number with a decimal {name}, as the rest are; see --decimal-mark", quote(field)))
    })?;
    Number::parse(&plain).map_err(|fault| error(fault.cause))
}
