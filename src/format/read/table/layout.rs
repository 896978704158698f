//! Works out a table's delimiter, header, coordinate columns and decimal mark from its first rows.

use super::fields::{DecimalMark, Delimiter, is_blank, rows};
use crate::expr::Decimal;
use crate::format::read::collector::Number;
use crate::format::read::{Options, Read, content};
use crate::input::{InputError, offset_in, quote};

const SAMPLE_ROWS: usize = 200;
/// In order of preference, when they explain a file equally well.
const DELIMITERS: [Delimiter; 5] = [
    Delimiter::Byte(b';'),
    Delimiter::Byte(b'\t'),
    Delimiter::Byte(b'|'),
    Delimiter::Space,
    Delimiter::Byte(b','),
];
/// Names of the x and y columns, in order of preference.
const NAMES: [[&[&str]; 2]; 3] = [
    [
        &[
            "x",
            "xcoord",
            "xcoordinate",
            "coordx",
            "posx",
            "xpos",
            "pointx",
        ],
        &[
            "y",
            "ycoord",
            "ycoordinate",
            "coordy",
            "posy",
            "ypos",
            "pointy",
        ],
    ],
    [&["easting", "east"], &["northing", "north"]],
    [
        &[
            "longitude",
            "lon",
            "lng",
            "long",
            "longitudedeg",
            "decimallongitude",
        ],
        &["latitude", "lat", "latitudedeg", "decimallatitude"],
    ],
];

pub struct Layout<'a> {
    pub delimiter: Delimiter,
    pub first_row: &'a str,
    pub width: usize,
    pub columns: [usize; 2],
    /// Nothing if numbers are written plainly.
    pub mark: Option<DecimalMark>,
    /// A first line that holds only the number of points.
    pub count: Option<&'a str>,
    pub warnings: Vec<String>,
}

/// Digits with signs, marks and separators: a number in some convention, and not an expression.
pub fn is_numeral(field: &str) -> bool {
    let mantissa = field
        .split(['e', 'E'])
        .next()
        .unwrap_or("")
        .trim_start_matches(['-', '+', '−']);
    mantissa.contains(|c: char| c.is_ascii_digit())
        && mantissa
            .chars()
            .all(|c| c.is_ascii_digit() || c.is_whitespace() || ".,'".contains(c))
}

/// Whether a field is meant as a number, though perhaps a bad one.
fn is_number(field: &str) -> bool {
    if Decimal::parse(field).is_some() {
        return true;
    }
    let field = content(field);
    let special = ["nan", "inf", "infinity"].iter().any(|word| {
        field
            .trim_start_matches(['-', '+'])
            .eq_ignore_ascii_case(word)
    });
    let is_formula = || {
        field.contains(|c: char| c.is_ascii_digit())
            && (!field
                .contains(|c: char| c.is_alphabetic() || c.is_whitespace() || ",;|".contains(c))
                || Number::parse(field).is_ok())
    };
    match is_numeral(field) {
        true => {
            !field.ends_with(',')
                && [DecimalMark::Point, DecimalMark::Comma]
                    .iter()
                    .any(|mark| mark.plain(field).is_some())
        }
        false => special || is_formula(),
    }
}

/// A column name in lower case, without punctuation or a unit in brackets.
fn normalised(name: &str) -> String {
    name.split(['(', '['])
        .next()
        .unwrap_or("")
        .chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

fn named(fields: &[&str], options: &Options) -> Option<([Vec<usize>; 2], bool)> {
    let find = |test: &dyn Fn(&str) -> bool| {
        Vec::from_iter((0..fields.len()).filter(|&i| test(fields[i])))
    };
    let complete = |found: [Vec<usize>; 2]| {
        found
            .iter()
            .all(|matches| !matches.is_empty())
            .then_some(found)
    };
    if let Some(wanted) = &options.columns {
        let by_name = |name: &String| {
            Some(find(&|field| field == name))
                .filter(|exact| !exact.is_empty())
                .unwrap_or_else(|| find(&|field| field.to_lowercase() == name.to_lowercase()))
        };
        let found = wanted.each_ref().map(|name| {
            name.parse::<usize>().map_or_else(
                |_| by_name(name),
                |number| Vec::from_iter(number.checked_sub(1)),
            )
        });
        return complete(found).map(|found| (found, false));
    }
    NAMES
        .iter()
        .zip([false, false, true])
        .find_map(|(names, geographic)| {
            Some((
                complete(
                    names.map(|names| find(&|field| names.contains(&normalised(field).as_str()))),
                )?,
                geographic,
            ))
        })
}

fn numbers_in(fields: &[&str]) -> usize {
    fields
        .iter()
        .take(1000)
        .filter(|field| is_number(field))
        .count()
}

impl<'a> Layout<'a> {
    /// Nothing if the file has no rows.
    pub fn of(text: &'a str, options: &Options) -> Read<Option<Self>> {
        let mut sample: Vec<_> = rows(text)
            .filter(|row| !is_blank(row))
            .take(SAMPLE_ROWS)
            .collect();
        // Excel may name the delimiter on a first line.
        sample.retain(|row| !(row.len() == 5 && row.to_ascii_lowercase().starts_with("sep=")));
        let Some(&top) = sample.first() else {
            return Ok(None);
        };
        let is_header =
            |fields: &[&str]| fields.len() > 1 && named(fields, &Options::default()).is_some();
        let score = |delimiter: &&Delimiter| {
            let worth = |fields: Vec<&str>| {
                if numbers_in(&fields) >= 2 || is_header(&fields) {
                    4
                } else {
                    usize::from(fields.len() > 1)
                }
            };
            sample
                .iter()
                .take(40)
                .map(|row| worth(delimiter.fields(row)))
                .sum::<usize>()
        };
        let delimiter = *DELIMITERS
            .iter()
            .rev()
            .max_by_key(score)
            .unwrap_or(&Delimiter::Space);
        let table: Vec<_> = sample.iter().map(|row| delimiter.fields(row)).collect();
        let is_count = table[0].len() == 1 && top.trim().parse::<u64>().is_ok() && table.len() > 1;
        // Titles and a header come first. A short row with a number in it is data, however bad the rest of it is.
        let is_data = |fields: &[&str]| {
            let (numbers, filled) = (
                numbers_in(fields),
                fields.iter().filter(|field| !field.is_empty()).count(),
            );
            !is_header(fields) && (numbers > 0 && filled <= 2 || numbers >= 2)
        };
        let by_name = options
            .columns
            .as_ref()
            .is_none_or(|wanted| wanted.iter().any(|name| name.parse::<usize>().is_err()));
        let header = table.iter().position(|fields| {
            by_name && numbers_in(fields) < 2 && named(fields, options).is_some()
        });
        let header = header.filter(|&at| {
            table[..at]
                .iter()
                .all(|fields| numbers_in(fields) < fields.len().max(2))
        });
        let start = header
            .map(|at| at + 1)
            .or_else(|| (usize::from(is_count)..table.len()).find(|&i| is_data(&table[i])));
        let Some(start) = start else {
            return Err(InputError::within(
                text,
                top,
                "this file has no coordinates: expected rows with two numbers, x and y",
            ));
        };
        let Some(first) = table.get(start) else {
            return Ok(None);
        };
        let filled = |fields: &[&str]| {
            fields
                .iter()
                .rposition(|field| !field.is_empty())
                .map_or(0, |i| i + 1)
        };
        let header = header.or(start.checked_sub(1).filter(|&above| {
            filled(&table[above]) >= filled(first).max(2) && delimiter != Delimiter::Space
        }));
        let at_header =
            |cause: String| InputError::within(text, sample[header.unwrap_or(start)], cause);
        // NumPy and gnuplot put the header in a comment.
        let commented = text[..offset_in(text, sample[start])]
            .trim_end()
            .lines()
            .next_back()
            .and_then(|line| line.strip_prefix('#'));
        let commented = commented
            .map(|line| delimiter.fields(line))
            .filter(|names| {
                names.len() == first.len() && by_name && named(names, options).is_some()
            });
        let names = header
            .map(|at| &table[at][..])
            .or(commented.as_deref())
            .unwrap_or_default();
        let mut warnings = Vec::new();
        // R leaves the column of row names out of its header; in spaced columns a unit may stand apart from its name.
        let names: Vec<_> = match delimiter {
            Delimiter::Space
                if names.len() + 1 == first.len() && sample[start].starts_with('"') =>
            {
                [&[""], names].concat()
            }
            Delimiter::Space => names
                .iter()
                .copied()
                .filter(|name| !name.starts_with(['(', '[']))
                .collect(),
            Delimiter::Byte(_) => names.to_vec(),
        };
        let width = if names.is_empty() {
            first.len().max(2)
        } else {
            names.len()
        };
        let columns = match named(&names, options) {
            Some(([x, y], geographic)) if x.len() + y.len() == 2 => {
                warnings.extend(
                    geographic
                        .then(|| "longitude and latitude are read as planar x and y".to_owned()),
                );
                [x[0], y[0]]
            }
            Some(_) => {
                return Err(at_header(
                    "two columns have the same name; choose x and y by number with --columns"
                        .into(),
                ));
            }
            None if options.columns.is_some() => {
                return Err(at_header(
                    "--columns names a column that this table lacks; give names from its header, or numbers from 1"
                        .into(),
                ));
            }
            None if filled(first) <= 2 && filled(&names) <= 2 => [0, 1],
            None => {
                let numeric = (0..width).filter(|&i| {
                    table[start..]
                        .iter()
                        .any(|fields| fields.get(i).is_some_and(|field| is_number(field)))
                });
                let numeric: Vec<_> = numeric.collect();
                let cause = format!(
                    "it is not clear which of these {width} columns are x and y; choose them with --columns, as in --columns {},{width}",
                    width - 1
                );
                numeric.try_into().map_err(|_| at_header(cause))?
            }
        };
        if columns[0] == columns[1] || columns.iter().any(|&column| column >= width) {
            return Err(at_header(format!(
                "x and y must be two different columns among the {width} here"
            )));
        }
        // Text above spaced columns may be a title, but may also be a first point that went wrong.
        let skipped =
            sample[usize::from(is_count && header.is_none())..header.unwrap_or(start)].first();
        warnings.extend(
            skipped.map(|title| format!("{} is taken for a title and skipped", quote(title))),
        );
        let mark = options.decimal_mark.map_or_else(
            || decimal_mark(text, sample[start], delimiter, columns),
            |mark| Ok(Some(mark)),
        )?;
        Ok(Some(Self {
            delimiter,
            first_row: sample[start],
            width,
            columns,
            mark,
            count: (is_count && header.is_none()).then(|| top.trim()),
            warnings,
        }))
    }
}

/// The one mark under which the coordinates make sense.
fn decimal_mark(
    text: &str,
    first_row: &str,
    delimiter: Delimiter,
    columns: [usize; 2],
) -> Read<Option<DecimalMark>> {
    let body = &text[offset_in(text, first_row)..];
    let may_group = delimiter != Delimiter::Space
        && body
            .lines()
            .take(SAMPLE_ROWS)
            .any(|row| row.contains([' ', '\'']) || !row.is_ascii());
    if !may_group
        && !body.contains(if delimiter == Delimiter::Byte(b',') {
            '"'
        } else {
            ','
        })
    {
        return Ok(None);
    }
    let coordinates = rows(body)
        .filter(|row| !is_blank(row))
        .map(|row| delimiter.fields(row))
        .flat_map(|fields| columns.map(|i| fields.get(i).copied()));
    let mut doubtful = None;
    for field in coordinates.flatten().filter(|field| is_numeral(field)) {
        match [DecimalMark::Point, DecimalMark::Comma].map(|mark| mark.plain(field)) {
            [Some(_), None] => return Ok(Some(DecimalMark::Point)),
            [None, Some(_)] => return Ok(Some(DecimalMark::Comma)),
            _ if field.contains(',') => doubtful = doubtful.or(Some(field)),
            _ => {}
        }
    }
    let cause = |field| {
        format!(
            "{} could have a decimal comma or a comma between thousands; settle it with --decimal-mark comma or --decimal-mark point",
            quote(field)
        )
    };
    doubtful.map_or(Ok(Some(DecimalMark::Point)), |field| {
        Err(InputError::within(text, field, cause(field)))
    })
}
