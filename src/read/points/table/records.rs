//! The first stage: cuts text into records, and those into fields.

use super::numbers::{count_numbers, is_number};
use crate::input::InputError;
use crate::read::points::{Doubt, wkt};
use std::borrow::Cow;
use std::io::{Cursor, SeekFrom};

const COMMENT_MARKS: [&str; 3] = ["#", "%", "//"];
/// These start like a comment, and stand where a number should.
const SPREADSHEET_ERRORS: [&str; 7] = [
    "#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delimiter {
    Byte(u8),
    /// Any run of white space outside brackets and quotes.
    Space,
}

#[derive(Clone, Debug, Default)]
pub struct Record<'a> {
    /// A slice of the file.
    pub source: &'a str,
    /// Trimmed, and out of their quotes.
    pub fields: Vec<Cow<'a, str>>,
    /// Whether it starts like a comment. It may still be a row, with a label such as `#ff0000`.
    pub is_marked: bool,
    /// What follows a `#` after the fields.
    pub remark: Option<&'a str>,
}

impl Record<'_> {
    /// Empty if the record is too short.
    pub fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |field| field)
    }

    /// The number of fields, without empty ones at the end.
    pub fn filled(&self) -> usize {
        self.fields
            .iter()
            .rposition(|field| !field.is_empty())
            .map_or(0, |i| i + 1)
    }

    /// Whether it has two numbers, or a whole geometry.
    pub fn has_point(&self) -> bool {
        let is_geometry = |field: &Cow<str>| wkt::is_geometry(field) && field.ends_with([')', 'Y']);
        count_numbers(&self.fields) >= 2 || self.fields.iter().any(is_geometry)
    }

    /// An error at one field, or at the whole record if its text cannot be found there.
    pub fn error(&self, text: &str, column: usize, cause: impl Into<String>) -> InputError {
        let part = match self.fields.get(column) {
            Some(Cow::Borrowed(field)) if !field.is_empty() => field,
            _ => self.source,
        };
        InputError::within(text, part, cause)
    }
}

fn is_marked(line: &str) -> bool {
    COMMENT_MARKS.iter().any(|mark| line.starts_with(mark))
        && !SPREADSHEET_ERRORS
            .iter()
            .any(|error| line.starts_with(error))
}

fn unquoted(field: &str) -> &str {
    let field = field.trim();
    let inner = field
        .strip_prefix('"')
        .and_then(|inner| inner.strip_suffix('"'));
    inner.map_or(field, str::trim)
}

/// The length of the first field of a line of spaced columns.
fn spaced_field_length(line: &str) -> usize {
    // Nearly every field is a plain decimal.
    let plain = line
        .bytes()
        .take_while(|byte| matches!(byte, b'-'..=b'9'))
        .count();
    if plain > 0 && line.as_bytes().get(plain).is_none_or(|&byte| byte == b' ') {
        return plain;
    }

    let start = match line.as_bytes()[0] {
        b'"' => line[1..].find('"').map_or(1, |end| end + 2),
        b'A'..=b'Z' | b'a'..=b'z' => wkt::tag_length(line)
            .filter(|&length| line.is_char_boundary(length))
            .unwrap_or(0),
        b'#' => 1,
        _ => 0,
    };

    let mut depth = line[..start].ends_with('(') as usize;
    for (i, c) in line[start..]
        .char_indices()
        .filter(|(_, c)| !c.is_ascii_alphanumeric())
    {
        match c {
            '(' | '{' => depth += 1,
            ')' | '}' => depth = depth.saturating_sub(1),
            '#' => return start + i,
            _ if depth == 0 && c.is_whitespace() => return start + i,
            _ => {}
        }
    }
    line.len()
}

fn split_spaced(record: &mut Record) {
    let mut rest = record.source.trim_start();
    while !rest.is_empty() {
        let starts_remark = rest.starts_with('#') && is_marked(rest) && !record.fields.is_empty();
        if starts_remark && !is_colour(rest.split_whitespace().next().unwrap_or(rest)) {
            record.remark = Some(rest[1..].trim());
            return;
        }
        let (field, after) = rest.split_at(spaced_field_length(rest));
        record.fields.push(unquoted(field).into());
        rest = after.trim_start();
    }
}

/// Such as `#ff0000`.
pub fn is_colour(field: &str) -> bool {
    field.strip_prefix('#').is_some_and(|digits| {
        matches!(digits.len(), 6 | 8) && digits.bytes().all(|digit| digit.is_ascii_hexdigit())
    })
}

/// Splits one line at every delimiter that is not between quotes. It serves where the csv crate
/// does not: in comments, whose quotes need not close, and where a space stands before a quote.
fn split_line(record: &mut Record, delimiter: u8) {
    let mut is_quoted = false;
    let fields = record.source.split(|c| {
        is_quoted ^= c == '"';
        c == char::from(delimiter) && !is_quoted
    });
    record
        .fields
        .extend(fields.map(|field| unquoted(field).into()));
}

/// Whether a quoted field starts after a delimiter and a space.
fn has_spaced_quote(line: &str, delimiter: u8) -> bool {
    line.as_bytes()
        .windows(3)
        .any(|three| three == [delimiter, b' ', b'"'])
        && line.matches('"').count().is_multiple_of(2)
}

/// Moves a comment after a number, and any fields that its commas made, into the remark.
fn cut_remark(record: &mut Record) {
    let Some((before, remark)) = record.source.split_once('#') else {
        return;
    };
    let commented = record.fields.iter().position(|field| field.contains('#'));
    if let Some(column) = commented
        && let Cow::Borrowed(field) = record.fields[column]
        && let Some((number, _)) = field.split_once('#')
        && is_number(number.trim())
        && !before.contains('"')
    {
        record.fields.truncate(column);
        record.fields.push(number.trim().into());
        record.remark = Some(remark.trim());
    }
}

/// Reads the records of a slice of a file.
pub struct Records<'a> {
    text: &'a str,
    body: &'a str,
    /// Of the next record, in `body`.
    offset: usize,
    delimiter: Delimiter,
    csv: csv::Reader<Cursor<&'a str>>,
    parsed: csv::StringRecord,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, body: &'a str, delimiter: Delimiter) -> Self {
        let mut builder = csv::ReaderBuilder::new();
        builder
            .has_headers(false)
            .flexible(true)
            .terminator(csv::Terminator::Any(b'\n'));
        if let Delimiter::Byte(byte) = delimiter {
            builder.delimiter(byte);
        }
        Self {
            text,
            body,
            offset: 0,
            delimiter,
            csv: builder.from_reader(Cursor::new(body)),
            parsed: csv::StringRecord::new(),
        }
    }

    /// Fills `record` with the next one that has any field. False at the end.
    pub fn read(&mut self, record: &mut Record<'a>) -> Result<bool, Doubt> {
        while let Some(line) = self.body[self.offset..].split_inclusive('\n').next() {
            record.source = line.trim_end_matches(['\n', '\r']);
            record.fields.clear();
            record.is_marked = is_marked(line.trim_start());
            record.remark = None;

            match self.delimiter {
                Delimiter::Space => split_spaced(record),
                _ if record.source.is_empty() => {}
                Delimiter::Byte(byte) if record.is_marked || has_spaced_quote(line, byte) => {
                    split_line(record, byte)
                }
                Delimiter::Byte(byte) if line.contains('"') => self.read_quoted(record, byte)?,
                // With no quote there is nothing to parse, and millions of rows are read sooner.
                Delimiter::Byte(byte) => {
                    record.fields.extend(
                        record
                            .source
                            .split(char::from(byte))
                            .map(|field| field.trim().into()),
                    );
                    cut_remark(record);
                }
            }
            // A quoted field may have run over further lines.
            let last = record.source.len().max(line.len() - 1);
            let mut rest = self.body.as_bytes()[self.offset + last..].iter();
            self.offset = rest
                .position(|&byte| byte == b'\n')
                .map_or(self.body.len(), |i| self.offset + last + i + 1);
            if record.filled() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn read_quoted(&mut self, record: &mut Record<'a>, delimiter: u8) -> Result<(), InputError> {
        let mut position = csv::Position::new();
        position.set_byte(self.offset as u64);
        let mut outcome = Ok(());
        if self.csv.position().byte() != position.byte() {
            outcome = self
                .csv
                .seek_raw(SeekFrom::Start(position.byte()), position);
        }
        outcome
            .and_then(|()| self.csv.read_record(&mut self.parsed))
            .map_err(|error| InputError::within(self.text, record.source, error.to_string()))?;

        let end = self.csv.position().byte() as usize;
        record.source = self.body[self.offset..end].trim_end_matches(['\n', '\r']);
        self.check_quotes(record, delimiter)?;

        // Wherever it can, a field stays a slice of the file, so that an error can point at it.
        let mut rest = record.source;
        for field in self.parsed.iter().map(unquoted) {
            let start = if rest.starts_with(field) {
                Some(0)
            } else {
                rest.find(field)
            };
            record.fields.push(match start {
                Some(start) => {
                    let (found, after) = rest[start..].split_at(field.len());
                    rest = after.strip_prefix(char::from(delimiter)).unwrap_or(after);
                    found.into()
                }
                None => field.to_owned().into(),
            });
        }
        cut_remark(record);
        Ok(())
    }

    /// A field may run over several lines, unless a stray quote has made it swallow rows.
    fn check_quotes(&self, record: &Record, delimiter: u8) -> Result<(), InputError> {
        let inner_lines = self.parsed.iter().flat_map(|field| field.lines().skip(1));
        let mut swallowed = inner_lines
            .map(|line| Vec::from_iter(line.split(char::from(delimiter)).map(str::trim)));
        if swallowed.any(|fields| {
            count_numbers(&fields) >= 2 || fields.iter().any(|field| wkt::is_geometry(field))
        }) {
            let cause = "a quote on this line is not closed before the rows below it";
            return Err(InputError::within(self.text, record.source, cause));
        }
        Ok(())
    }
}

impl<'a> Iterator for Records<'a> {
    type Item = Result<Record<'a>, Doubt>;

    fn next(&mut self) -> Option<Self::Item> {
        let mut record = Record::default();
        let found = self.read(&mut record);
        if found.is_err() {
            self.offset = self.body.len();
        }
        found.map(|found| found.then_some(record)).transpose()
    }
}
