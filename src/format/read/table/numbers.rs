//! The last stage: what counts as a number, and which mark stands before its decimals.

use super::records::Record;
use crate::expr::Decimal;
use crate::format::read::number::Number;
use crate::format::read::{Doubt, Read, Remedy, doubt};
use crate::input::quote;

/// What may stand between thousands, besides the other mark.
const SPACES: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\''];
const SIGNS: [char; 3] = ['-', '+', '−'];
/// Fields of one record that are looked at, to tell a row from a header.
const COUNTED_FIELDS: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

fn is_digits(group: &str) -> bool {
    group.bytes().all(|byte| byte.is_ascii_digit())
}

impl DecimalMark {
    const BOTH: [Self; 2] = [Self::Point, Self::Comma];

    fn sign(self) -> char {
        if self == Self::Point { '.' } else { ',' }
    }

    fn separates_thousands(self, c: char) -> bool {
        c != self.sign() && (c == '.' || c == ',' || SPACES.contains(&c))
    }

    fn is_well_grouped(self, whole: &str) -> bool {
        let groups: Vec<_> = whole
            .trim_start_matches(SIGNS)
            .split(|c| self.separates_thousands(c))
            .collect();
        let leads = (1..=3).contains(&groups[0].len())
            && is_digits(groups[0])
            && !groups[0].starts_with('0');
        groups.len() == 1
            || (leads
                && groups[1..]
                    .iter()
                    .all(|group| group.len() == 3 && is_digits(group)))
    }

    /// The field as a plain decimal, if it is a number with this mark and perhaps separators between
    /// thousands.
    fn plain(self, field: &str) -> Option<String> {
        let (whole, part) = field.split_once(self.sign()).unwrap_or((field, ""));
        let is_valid = self.is_well_grouped(whole)
            && !part.contains(|c| c == self.sign() || self.separates_thousands(c));
        is_valid.then(|| {
            field
                .replace(|c| self.separates_thousands(c), "")
                .replace(self.sign(), ".")
        })
    }
}

/// Digits with signs, marks and separators: a number in some convention, and not an expression.
fn is_numeral(field: &str) -> bool {
    let mantissa = field
        .split(['e', 'E'])
        .next()
        .unwrap_or_default()
        .trim_start_matches(SIGNS);
    mantissa.contains(|c: char| c.is_ascii_digit())
        && mantissa
            .chars()
            .all(|c| c.is_ascii_digit() || c.is_whitespace() || ".,'".contains(c))
}

/// Whether a field is meant as a number, though perhaps a bad one.
pub fn is_number(field: &str) -> bool {
    if Decimal::parse(field).is_some() {
        return true;
    }
    if is_numeral(field) {
        return !field.ends_with(',')
            && DecimalMark::BOTH
                .iter()
                .any(|mark| mark.plain(field).is_some());
    }

    let unsigned = field.trim_start_matches(SIGNS);
    let is_special = ["nan", "inf", "infinity"]
        .iter()
        .any(|word| unsigned.eq_ignore_ascii_case(word));
    let is_arithmetic = field
        .split("sqrt")
        .flat_map(str::chars)
        .all(|c| c.is_ascii_digit() || "+-−*/^.()".contains(c));
    is_special
        || (field.contains(|c: char| c.is_ascii_digit())
            && (is_arithmetic || Number::parse(field).is_ok()))
}

pub fn count_numbers(fields: &[impl AsRef<str>]) -> usize {
    fields
        .iter()
        .take(COUNTED_FIELDS)
        .filter(|field| is_number(field.as_ref()))
        .count()
}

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
    doubtful.map_or(Ok(DecimalMark::Point), |error| {
        Err(Doubt::new(error, remedies))
    })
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
            doubt::spelled(mark)
        );
        return Err(Doubt::new(
            row.error(text, column, cause),
            DecimalMark::BOTH.map(Remedy::DecimalMark),
        ));
    };
    Number::parse(&plain).map_err(|error| row.error(text, column, error.cause).into())
}
