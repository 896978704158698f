//! The last stage: reads a row's coordinates, under the decimal mark that the whole table has.

use super::numbers::{DecimalMark, is_numeral};
use super::records::Record;
use crate::input::quote;
use crate::keyword::Keyword;
use crate::read::points::number::Number;
use crate::read::points::{Doubt, Read, Remedy};

/// The one mark under which the coordinates make sense.
pub fn infer_mark<'a>(
    text: &str,
    rows: impl Iterator<Item = Record<'a>>,
    columns: [usize; 2],
) -> Read<DecimalMark> {
    let mut doubtful = None;
    for row in rows {
        for column in columns
            .into_iter()
            .filter(|&column| is_numeral(row.field(column)))
        {
            let field = row.field(column);
            match DecimalMark::BOTH.map(|mark| mark.plain(field).is_some()) {
                [true, false] => return Ok(DecimalMark::Point),
                [false, true] => return Ok(DecimalMark::Comma),
                _ if field.contains(',') && doubtful.is_none() => {
                    let cause = format!(
                        "{} could have a decimal comma or a comma between thousands",
                        quote(field)
                    );
                    doubtful = Some(row.error(text, column, cause));
                }
                _ => {}
            }
        }
    }
    let remedies = [DecimalMark::Comma, DecimalMark::Point].map(Remedy::DecimalMark);
    match doubtful {
        Some(error) => Err(Doubt::new(error, remedies)),
        None => Ok(DecimalMark::Point),
    }
}

fn is_bracketed_amount(field: &str) -> bool {
    let inner = field
        .strip_prefix('(')
        .and_then(|inner| inner.strip_suffix(')'));
    inner.is_some_and(|inner| is_numeral(inner) && !inner.starts_with(['-', '−']))
}

pub fn coordinate(text: &str, row: &Record, column: usize, mark: DecimalMark) -> Read<Number> {
    let field = row.field(column);
    if mark == DecimalMark::Point
        && let Some(number) = Number::small(field)
    {
        return Ok(number);
    }
    if is_bracketed_amount(field) {
        let cause = "a number in brackets may be an accountant's negative; \
                     write it with a sign or without the brackets";
        return Err(row.error(text, column, cause).into());
    }

    let plain = if is_numeral(field) {
        mark.plain(field)
    } else {
        Some(field.to_owned())
    };
    let Some(plain) = plain else {
        let cause = format!(
            "{} is not a number with a decimal {}, as the rest are",
            quote(field),
            mark.name()
        );
        return Err(Doubt::new(
            row.error(text, column, cause),
            DecimalMark::BOTH.map(Remedy::DecimalMark),
        ));
    };
    Number::parse(&plain).map_err(|error| row.error(text, column, error.cause).into())
}
