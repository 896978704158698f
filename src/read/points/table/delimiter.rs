//! Finds what separates the fields of a table.

use super::SAMPLE_ROWS;
use super::headings::named_pairs;
use super::records::{Delimiter, Records};
use crate::input::offset_in;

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

fn worth(text: &str, delimiter: Delimiter) -> usize {
    let records = Records::new(text, text, delimiter)
        .flatten()
        .take(SAMPLE_ROWS);
    let (comments, others): (Vec<_>, Vec<_>) = records.partition(|record| record.is_marked);
    let judged = if others.is_empty() { comments } else { others };
    let worths = judged.iter().take(JUDGED_RECORDS).map(|record| {
        let is_row = record.has_point() || !named_pairs(&record.fields).is_empty();
        ROW_WORTH * usize::from(is_row) + usize::from(record.fields.len() > 1)
    });
    worths.sum()
}

/// The text after Excel's line `sep=;`, if it has one.
fn without_separator_line(text: &str) -> &str {
    let (first, rest) = text.split_once('\n').unwrap_or_default();
    let first = first.trim_end_matches('\r').trim_matches('"');
    if first.len() == 5 && first.to_ascii_lowercase().starts_with("sep=") {
        rest
    } else {
        text
    }
}

/// The delimiter, and the part of the text that is the table.
pub fn choose(text: &str) -> (Delimiter, &str) {
    let table = without_separator_line(text);
    // A wrong delimiter can make one field of a whole file, so only its start is tried.
    let mut lines = table
        .split_inclusive('\n')
        .filter(|line| !line.starts_with('#'));
    let end = lines
        .nth(SAMPLE_ROWS)
        .map_or(table.len(), |line| offset_in(table, line));
    let best =
        (DELIMITERS.into_iter().rev()).max_by_key(|&delimiter| worth(&table[..end], delimiter));
    (best.unwrap_or(Delimiter::Space), table)
}
