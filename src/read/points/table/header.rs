//! The second stage: accounts for each record above the rows, as the header, a count or a title.

use super::delimiter;
use super::headings::named_pairs;
use super::numbers::{count_numbers, is_number};
use super::records::{Delimiter, Record, Records, is_colour};
use super::{SAMPLE_ROWS, Sheet};
use crate::input::{offset_in, quote};
use crate::keyword::Keyword;
use crate::read::points::doubt::Warnings;
use crate::read::points::{Options, Read, Remedy, own, refuse};
use rustc_hash::FxHashSet;
use std::borrow::Cow;

/// More lone numbers than this are a column, and no counts.
const MOST_COUNTS: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HasHeader {
    /// The first record names the columns
    Yes,
    /// The first record is a point
    No,
}

impl Keyword for HasHeader {
    const NOUN: &str = "answer";
    const WORDS: &[(Self, &[&str])] = &[(Self::Yes, &["yes"]), (Self::No, &["no"])];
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

/// A short record with a number in it is a row, however bad the rest of it is.
fn is_row(record: &Record) -> bool {
    let filled = record.fields.iter().filter(|field| !field.is_empty());
    record.has_point() || (filled.count() <= 2 && count_numbers(&record.fields) > 0)
}

fn lone_number(record: &Record) -> Option<usize> {
    record
        .field(0)
        .parse()
        .ok()
        .filter(|_| record.filled() == 1)
}

/// R and pandas put a label of its own before each row, and no heading above those.
fn has_row_labels(header: &Record, rows: &[Record]) -> bool {
    let labels = FxHashSet::from_iter(rows.iter().map(|row| row.field(0)));
    let is_whole = |label: &&str| label.parse::<u64>().is_ok();
    labels.len() == rows.len()
        && (labels.iter().all(is_whole) || !labels.iter().all(|label| is_number(label)))
        && (rows.iter()).all(|row| row.fields.len() == header.fields.len() + 1 && row.filled() > 2)
}

/// A row may have labels that read like axes, but it has its numbers where the others have theirs.
fn is_like(record: &Record, row: &Record) -> bool {
    record.has_point()
        && (0..row.fields.len()).all(|i| is_number(record.field(i)) == is_number(row.field(i)))
}

struct Finder<'a, 'b> {
    text: &'a str,
    delimiter: Delimiter,
    options: &'b Options,
    warnings: &'b mut Warnings,
}

/// Positions among the records.
struct Top {
    header: Option<usize>,
    first_row: usize,
}

impl Top {
    fn under(header: usize) -> Self {
        Self {
            header: Some(header),
            first_row: header + 1,
        }
    }
}

impl<'a> Finder<'a, '_> {
    /// Whether a record has the headings that the options ask for, or else those of two axes.
    fn is_named_header(&self, record: &Record) -> bool {
        let columns = self.options.columns.iter();
        let wanted: Vec<_> = columns
            .filter(|column| column.parse::<usize>().is_err())
            .collect();
        let has = |name: &&String| {
            (record.fields.iter()).any(|field| field.to_lowercase() == name.to_lowercase())
        };
        (!wanted.is_empty() && wanted.iter().all(has)) || !named_pairs(&record.fields).is_empty()
    }

    /// pandas numbers its columns from 0. Without labels on the rows, that could be a point too.
    fn is_numeric_header(&mut self, first: &Record, rows: &[Record]) -> bool {
        let start = usize::from(first.field(0).is_empty());
        let counts_up = (start..first.filled()).all(|i| first.field(i) == (i - start).to_string());
        if !counts_up || first.filled() < start + 2 || own::is_own(self.text) {
            return false;
        }
        if start == 1 {
            return rows.iter().all(|row| !row.field(0).is_empty());
        }
        if rows.len() < 2 || has_row_labels(first, rows) {
            return rows.len() >= 2;
        }

        let is_decimal = |field: &Cow<str>| is_number(field) && field.contains(['.', ',']);
        let is_odd_one_out = rows.iter().all(|row| row.fields.iter().any(is_decimal));
        let is_spaced = self.delimiter == Delimiter::Space;
        let line = quote(first.source.trim());
        if is_odd_one_out && !is_spaced {
            let what =
                format!("{line} is taken for the header that pandas writes, and not for a point");
            self.warnings.choice(what, [Remedy::Header(HasHeader::No)]);
        } else if is_odd_one_out || !is_spaced {
            let what =
                format!("{line} is read as a point, but may be the header that pandas writes");
            self.warnings.choice(what, [Remedy::Header(HasHeader::Yes)]);
        }
        is_odd_one_out && !is_spaced
    }

    /// `counts` is the number of lone numbers at the start.
    fn top(&mut self, records: &[Record<'a>], counts: usize) -> Read<Top> {
        match self.options.header {
            Some(HasHeader::Yes) => return Ok(Top::under(counts)),
            Some(HasHeader::No) => {
                return Ok(Top {
                    header: None,
                    first_row: counts,
                });
            }
            None => {}
        }

        // Titles may hold numbers, but a record of nothing else ends them.
        let last = &records[records.len() - 1];
        let mut titles = (records.iter())
            .take_while(|record| count_numbers(&record.fields) < record.fields.len().max(2));
        if let Some(header) =
            titles.position(|record| self.is_named_header(record) && !is_like(record, last))
        {
            return Ok(Top::under(header));
        }
        let Some(first_row) = (counts..records.len()).find(|&i| is_row(&records[i])) else {
            let cause = "this file has no coordinates: expected rows with two numbers, x and y";
            return refuse(self.text, records[0].source, cause);
        };
        let rows = &records[first_row..];
        if counts == 0 && self.is_numeric_header(&rows[0], &rows[1..]) {
            return Ok(Top::under(first_row));
        }

        let spans_the_rows = |record: &Record| match self.delimiter {
            _ if has_row_labels(record, rows) => true,
            Delimiter::Space => record.filled() == rows[0].filled(),
            Delimiter::Byte(_) => record.filled() >= rows[0].filled(),
        };
        let above = (counts..first_row).next_back();
        let header = above.filter(|&above| spans_the_rows(&records[above]));
        Ok(Top { header, first_row })
    }

    /// NumPy and gnuplot put the header in a comment, just above the first row.
    fn commented_header(&self, first_row: &Record<'a>) -> Option<Record<'a>> {
        let before = &self.text[..offset_in(self.text, first_row.source)];
        let names = before
            .trim_end()
            .lines()
            .next_back()?
            .strip_prefix(['#', '%'])?;
        let header = Records::new(self.text, names, self.delimiter)
            .next()?
            .ok()?;
        (header.fields.len() == first_row.fields.len() && self.is_named_header(&header))
            .then_some(header)
    }

    fn headings(&mut self, mut header: Record<'a>, rows: &[Record]) -> Vec<Cow<'a, str>> {
        // In spaced columns, a unit stands apart from its name.
        if self.delimiter == Delimiter::Space {
            (header.fields).retain(|name| !name.starts_with(['(', '[']) || name.starts_with("[,"));
        }
        if has_row_labels(&header, rows) {
            header.fields.insert(0, "".into());
            let numbers: Option<Vec<u64>> =
                rows.iter().map(|row| row.field(0).parse().ok()).collect();
            if numbers.is_some_and(|numbers| !numbers.is_sorted())
                && !header.source.starts_with([' ', '"'])
            {
                let what = "the header is one field short, so column 1 is taken for row labels";
                self.warnings.choice(what, []);
            }
        }
        header.fields
    }

    /// The lone number that counts the rows. Above a header, one that does not may as well be a year.
    fn count(&self, lone: &[Record<'a>], body: &str, has_header: bool) -> Option<usize> {
        let last = lone.len().checked_sub(1)?;
        if last == 0 && !has_header {
            return Some(0);
        }
        let rows = Records::new(self.text, body, self.delimiter).flatten();
        let rows = rows.filter(|row| !row.is_marked).count();
        let right = lone
            .iter()
            .rposition(|record| lone_number(record) == Some(rows));
        // The first of two may be a dimension, which must not excuse missing rows.
        let is_dimension = |&i: &usize| i < last && matches!(rows, 2 | 3);
        right
            .filter(|i| !is_dimension(i))
            .or((!has_header).then_some(last))
    }
}

/// Whether the records that start like comments are the only rows that there are.
fn are_all_rows_marked(records: &[Record]) -> bool {
    let mut rows = records
        .iter()
        .filter(|record| record.has_point())
        .peekable();
    records.iter().any(|record| !record.is_marked)
        && rows.peek().is_some()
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
    let (delimiter, table) = delimiter::choose(text);
    let start: Vec<_> =
        (Records::new(text, table, delimiter).take(SAMPLE_ROWS)).collect::<Read<_>>()?;
    let reads_marked = delimiter != Delimiter::Space && are_all_rows_marked(&start);

    let is_comment = |record: &Record| {
        record.is_marked && !((reads_marked || is_colour(record.field(0))) && record.has_point())
    };
    let records = Records::new(text, table, delimiter)
        .filter(|record| !record.as_ref().is_ok_and(is_comment));
    let records: Vec<_> = records.take(SAMPLE_ROWS).collect::<Read<_>>()?;
    let Some((_, but_last)) = records.split_last() else {
        return Ok(None);
    };

    let mut finder = Finder {
        text,
        delimiter,
        options,
        warnings,
    };
    let lone = but_last
        .iter()
        .take(MOST_COUNTS)
        .map_while(lone_number)
        .count();
    let top = finder.top(&records, lone)?;
    let (above, rows) = records.split_at(top.first_row);
    let Some(first_row) = rows.first() else {
        return Ok(None);
    };

    // Rows that start like comments may stand before the first plain one.
    let body = above.last().map_or(table, |above| {
        &text[offset_in(text, above.source) + above.source.len()..]
    });
    let count = finder.count(&records[..lone], body, top.header.is_some());
    for title in (0..above.len()).filter(|&i| ![count, top.header].contains(&Some(i))) {
        let title = above[title].source;
        let what = format!("{} is taken for a title and skipped", quote(title));
        finder.warnings.row(text, title, &what);
    }

    let header = top.header.map(|header| records[header].clone());
    let header = header.or_else(|| finder.commented_header(first_row));
    let sheet = Sheet {
        text,
        place: header.as_ref().unwrap_or(first_row).source,
        headings: header.map_or(Vec::new(), |header| finder.headings(header, rows)),
        sample: rows.to_vec(),
        spelling: options.spelling,
    };
    Ok(Some(Layout {
        delimiter,
        body,
        sheet,
        count: count.map(|i| {
            records[i]
                .source
                .trim_matches(|c: char| !c.is_ascii_digit())
        }),
        reads_marked,
    }))
}
