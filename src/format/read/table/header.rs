//! The second stage: finds the delimiter, the header and the first row.

use super::headings::named_pairs;
use super::numbers::{count_numbers, is_number};
use super::records::{Delimiter, Record, Records, is_colour};
use super::{SAMPLE_ROWS, Sheet};
use crate::format::read::doubt::Warnings;
use crate::format::read::{Options, Read, Remedy, own, refuse, wkt};
use crate::input::{offset_in, quote};
use rustc_hash::FxHashSet;
use std::borrow::Cow;

/// In order of preference, when they explain a file equally well.
const DELIMITERS: [Delimiter; 5] = [
    Delimiter::Byte(b';'),
    Delimiter::Byte(b'\t'),
    Delimiter::Byte(b'|'),
    Delimiter::Space,
    Delimiter::Byte(b','),
];
/// Records that a delimiter is judged on, and how much more a row counts than a mere split.
const JUDGED_RECORDS: usize = 40;
const ROW_WORTH: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum HasHeader {
    /// The first record names the columns
    Yes,
    /// The first record is a point
    No,
}

pub struct Layout<'a> {
    pub delimiter: Delimiter,
    /// The file from its first row on.
    pub body: &'a str,
    pub sheet: Sheet<'a>,
    /// A field above the rows that gives their number.
    pub count: Option<&'a str>,
    /// Whether rows that start like a comment are read.
    pub reads_marked: bool,
}

fn has_point(record: &Record) -> bool {
    count_numbers(&record.fields) >= 2
        || record
            .fields
            .iter()
            .any(|field| wkt::is_geometry(field) && field.ends_with([')', 'Y']))
}

fn names_axes(record: &Record) -> bool {
    !named_pairs(&record.fields).is_empty()
}

/// A short record with a number in it is a row, however bad the rest of it is.
fn is_row(record: &Record) -> bool {
    let filled = record
        .fields
        .iter()
        .filter(|field| !field.is_empty())
        .count();
    has_point(record) || (filled <= 2 && count_numbers(&record.fields) > 0)
}

fn worth(text: &str, delimiter: Delimiter) -> usize {
    let records = Records::new(text, text, delimiter)
        .flatten()
        .take(SAMPLE_ROWS);
    let (comments, others): (Vec<_>, Vec<_>) = records.partition(|record| record.is_marked);
    let judged = if others.is_empty() { comments } else { others };
    let worths = judged.iter().take(JUDGED_RECORDS).map(|record| {
        if has_point(record) || names_axes(record) {
            ROW_WORTH + usize::from(record.fields.len() > 1)
        } else {
            usize::from(record.fields.len() > 1)
        }
    });
    worths.sum()
}

/// The text after Excel's line `sep=;`, if it has one.
fn without_separator_line(text: &str) -> &str {
    let (first, rest) = text.split_once('\n').unwrap_or_default();
    let first = first
        .trim_end_matches('\r')
        .trim_matches('"')
        .to_ascii_lowercase();
    if first.len() == 5 && first.starts_with("sep=") {
        rest
    } else {
        text
    }
}

fn choose_delimiter(body: &str) -> Delimiter {
    // A wrong delimiter can make one field of a whole file, so only its start is tried.
    let end = body
        .split_inclusive('\n')
        .filter(|line| !line.starts_with('#'))
        .nth(SAMPLE_ROWS)
        .map_or(body.len(), |line| offset_in(body, line));
    let best = DELIMITERS
        .into_iter()
        .rev()
        .max_by_key(|&delimiter| worth(&body[..end], delimiter));
    best.unwrap_or(Delimiter::Space)
}

fn whole_numbers(record: &Record) -> Option<Vec<usize>> {
    record.fields[..record.filled()]
        .iter()
        .map(|field| field.parse().ok())
        .collect()
}

/// Whether the rows differ from a record of whole numbers, by a decimal mark in each.
fn are_decimals(rows: &[Record]) -> bool {
    rows.len() > 1
        && rows.iter().all(|row| {
            row.fields
                .iter()
                .any(|field| is_number(field) && field.contains(['.', ',']))
        })
}

/// R writes a name before each row, and no heading above those.
fn has_row_names(header: &Record, rows: &[Record]) -> bool {
    let names: Vec<_> = rows.iter().map(|row| row.field(0)).collect();
    let numbers: Option<Vec<u64>> = names.iter().map(|name| name.parse().ok()).collect();
    let is_quoted = rows
        .iter()
        .all(|row| row.source.trim_start().starts_with('"'));
    let are_names = is_quoted
        || numbers.map_or_else(
            || !names.iter().all(|name| is_number(name)),
            |numbers| numbers.is_sorted(),
        );

    let is_one_longer = rows
        .iter()
        .all(|row| row.fields.len() == header.fields.len() + 1 && row.filled() > 2);
    is_one_longer && are_names && FxHashSet::from_iter(&names).len() == names.len()
}

struct Finder<'a, 'b> {
    text: &'a str,
    delimiter: Delimiter,
    options: &'b Options,
    warnings: &'b mut Warnings,
}

/// What stands above the rows.
#[derive(Default)]
struct Top {
    header: Option<usize>,
    first_row: usize,
    has_count: bool,
}

impl<'a> Finder<'a, '_> {
    /// Whether a record has the headings that the options ask for, or else those of two axes.
    fn is_named_header(&self, record: &Record) -> bool {
        let mut wanted = self
            .options
            .columns
            .iter()
            .filter(|column| column.parse::<usize>().is_err())
            .peekable();
        let has_wanted = wanted.peek().is_some()
            && wanted.all(|name| {
                record
                    .fields
                    .iter()
                    .any(|field| field.to_lowercase() == name.to_lowercase())
            });
        has_wanted || names_axes(record)
    }

    fn rows_after(&self, record: &Record<'a>) -> usize {
        let rest = &self.text[offset_in(self.text, record.source) + record.source.len()..];
        Records::new(self.text, rest, self.delimiter)
            .flatten()
            .filter(|row| !row.is_marked)
            .count()
    }

    /// A first record of whole numbers may be pandas' `0,1`, or a dimension and a count.
    fn is_numeric_header(&mut self, first: &Record<'a>, rows: &[Record]) -> bool {
        if first.field(0).is_empty()
            && first.filled() > 2
            && (1..first.filled()).all(|i| first.field(i) == (i - 1).to_string())
        {
            return rows.iter().all(|row| !row.field(0).is_empty());
        }
        let Some(numbers) =
            whole_numbers(first).filter(|_| rows.len() > 1 && !own::is_own(self.text))
        else {
            return false;
        };

        let is_spaced = self.delimiter == Delimiter::Space;
        let (what, is_header) = match numbers[..] {
            [2, count] | [count, 2] if count >= rows.len() && count == self.rows_after(first) => {
                ("a dimension and a count", are_decimals(rows))
            }
            _ if numbers.len() < 2 || !numbers.iter().copied().eq(0..numbers.len()) => {
                return false;
            }
            _ if has_row_names(first, rows) => return true,
            _ if is_spaced && !are_decimals(rows) => return false,
            _ => (
                "the header that pandas writes",
                !is_spaced && are_decimals(rows),
            ),
        };

        let line = quote(first.source.trim());
        if is_header {
            self.warnings.choice(
                format!("{line} is taken for {what}, and not for a point"),
                [Remedy::Header(HasHeader::No)],
            );
        } else {
            self.warnings.choice(
                format!("{line} is read as a point, but may be {what}"),
                [Remedy::Header(HasHeader::Yes)],
            );
        }
        is_header
    }

    fn top(&mut self, records: &[Record<'a>]) -> Read<Top> {
        let has_count = records.len() > 1
            && whole_numbers(&records[0]).is_some_and(|numbers| numbers.len() == 1)
            && records[0].filled() == 1;
        let first = usize::from(has_count);
        let under = |header| Top {
            header: Some(header),
            first_row: header + 1,
            has_count,
        };
        match self.options.header {
            Some(HasHeader::Yes) => return Ok(under(first)),
            Some(HasHeader::No) => {
                return Ok(Top {
                    header: None,
                    first_row: first,
                    has_count,
                });
            }
            None => {}
        }

        // Titles may hold numbers, but a record of nothing else ends them.
        let mut titles = records
            .iter()
            .take_while(|record| count_numbers(&record.fields) < record.fields.len().max(2));
        if let Some(header) = titles
            .position(|record| self.is_named_header(record) && !is_like_the_rows(record, records))
        {
            return Ok(under(header));
        }
        let Some(first_row) = (first..records.len()).find(|&i| is_row(&records[i])) else {
            return refuse(
                self.text,
                records[0].source,
                "this file has no coordinates: expected rows with two numbers, x and y",
            );
        };
        if !has_count && self.is_numeric_header(&records[first_row], &records[first_row + 1..]) {
            return Ok(under(first_row));
        }

        let header = (first..first_row)
            .next_back()
            .filter(|&above| self.could_be_header(&records[above], &records[first_row..]));
        Ok(Top {
            header,
            first_row,
            has_count,
        })
    }

    fn could_be_header(&self, record: &Record, rows: &[Record]) -> bool {
        match self.delimiter {
            _ if has_row_names(record, rows) => true,
            Delimiter::Space => record.filled() == rows[0].filled(),
            Delimiter::Byte(_) => record.filled() >= rows[0].filled(),
        }
    }

    /// NumPy and gnuplot put the header in a comment, just above the first row.
    fn commented_header(&self, first_row: &Record<'a>) -> Option<Record<'a>> {
        let above = self.text[..offset_in(self.text, first_row.source)]
            .trim_end()
            .lines()
            .next_back()?;
        let names = above.strip_prefix(['#', '%'])?;
        let header = Records::new(self.text, names, self.delimiter)
            .next()?
            .ok()?;
        (header.fields.len() == first_row.fields.len() && self.is_named_header(&header))
            .then_some(header)
    }

    fn headings(&self, header: &Record<'a>, rows: &[Record]) -> Vec<Cow<'a, str>> {
        let mut header = header.clone();
        // In spaced columns, a unit stands apart from its name.
        if self.delimiter == Delimiter::Space {
            header
                .fields
                .retain(|name| !name.starts_with(['(', '[']) || name.starts_with("[,"));
        }
        if !rows.is_empty() && has_row_names(&header, rows) {
            header.fields.insert(0, "".into());
        }
        header.fields
    }
}

/// A row may have labels that read like axes, but it has its numbers where the others have theirs.
fn is_like_the_rows(record: &Record, records: &[Record]) -> bool {
    let last = &records[records.len() - 1];
    has_point(record)
        && (0..last.fields.len()).all(|i| is_number(record.field(i)) == is_number(last.field(i)))
}

/// Whether the records that start like comments are the only rows that there are.
fn are_all_rows_marked(records: &[Record]) -> bool {
    let mut rows = records.iter().filter(|record| has_point(record)).peekable();
    rows.peek().is_some()
        && rows.all(|row| {
            row.is_marked && row.field(0).len() > 1 && count_numbers(&row.fields[1..]) >= 2
        })
}

/// Nothing if the file has no rows.
pub fn layout<'a>(
    text: &'a str,
    options: &Options,
    warnings: &mut Warnings,
) -> Read<Option<Layout<'a>>> {
    let table = without_separator_line(text);
    let delimiter = choose_delimiter(table);
    let start: Vec<_> = Records::new(text, table, delimiter)
        .take(SAMPLE_ROWS)
        .collect::<Read<_>>()?;
    let reads_marked = delimiter != Delimiter::Space
        && start.iter().any(|record| !record.is_marked)
        && are_all_rows_marked(&start);

    let records = Records::new(text, table, delimiter).filter(|record| {
        record.as_ref().is_ok_and(|record| {
            !record.is_marked || ((reads_marked || is_colour(record.field(0))) && has_point(record))
        }) || record.is_err()
    });
    let records: Vec<_> = records.take(SAMPLE_ROWS).collect::<Read<_>>()?;
    if records.is_empty() {
        return Ok(None);
    }

    let mut finder = Finder {
        text,
        delimiter,
        options,
        warnings,
    };
    let top = finder.top(&records)?;
    let rows = &records[top.first_row..];
    let Some(first_row) = rows.first() else {
        return Ok(None);
    };
    let header = top.header.map(|header| records[header].clone());

    // Above a header, a lone number may as well be a year.
    let count = records[0]
        .source
        .trim_matches(|c: char| !c.is_ascii_digit());
    let has_count = top.has_count
        && (header.is_none() || count.parse() == Ok(finder.rows_after(first_row) + 1));
    for title in &records[usize::from(has_count)..top.header.unwrap_or(top.first_row)] {
        finder.warnings.row(
            text,
            title.source,
            &format!("{} is taken for a title and skipped", quote(title.source)),
        );
    }

    // Rows that start like comments may stand before the first plain one.
    let above = top
        .first_row
        .checked_sub(1)
        .map(|above| records[above].source);
    let body = above.map_or(table, |above| &text[offset_in(text, above) + above.len()..]);
    let header = header.or_else(|| finder.commented_header(first_row));
    let sheet = Sheet {
        text,
        place: header.as_ref().unwrap_or(first_row).source,
        headings: header
            .map(|header| finder.headings(&header, rows))
            .unwrap_or_default(),
        sample: rows.to_vec(),
    };
    Ok(Some(Layout {
        delimiter,
        body,
        sheet,
        count: has_count.then_some(count),
        reads_marked,
    }))
}
