//! Cuts the rows of a table into fields.

use std::borrow::Cow;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Delimiter {
    Byte(u8),
    /// Any run of white space outside brackets.
    Space,
}

/// The rows of `text`. A line break inside double quotes does not end a row.
pub fn rows(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    std::iter::from_fn(move || {
        let line_end = |from: usize| text[from..].find('\n').map_or(text.len(), |i| from + i + 1);
        let mut end = line_end(0);
        if text[..end].contains('"') && !text.trim_start().starts_with('#') {
            // A quote opens a field only at its start; elsewhere it is an inch mark or the like.
            let (mut quoted, mut last) = (false, b',');
            let closes = text.bytes().position(|byte| {
                quoted = if byte == b'"' {
                    !quoted && b",;\t| \"".contains(&last)
                } else {
                    quoted
                };
                last = byte;
                byte == b'\n' && !quoted
            });
            end = closes.map_or(if quoted { end } else { text.len() }, |i| i + 1);
        }
        let (row, rest) = text.split_at(end);
        text = rest;
        (!row.is_empty()).then(|| row.trim_end_matches(['\n', '\r']))
    })
}

/// Whether a row is a comment or holds nothing but delimiters.
pub fn is_blank(row: &str) -> bool {
    const SPREADSHEET_ERRORS: [&str; 7] = [
        "#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!",
    ];
    if row.starts_with('#')
        && SPREADSHEET_ERRORS
            .iter()
            .any(|error| row.starts_with(error))
    {
        return false;
    }
    let rest = row.trim_start_matches(|c: char| c.is_whitespace() || ",;|\"".contains(c));
    rest.is_empty()
        || (rest.starts_with(['#', '%', '/'])
            && ["#", "%", "//"]
                .iter()
                .any(|mark| row.trim_start().starts_with(mark)))
}

impl Delimiter {
    /// Replaces `fields` with those of the row: trimmed, out of their quotes, and each a slice of the row.
    pub fn split<'a>(self, row: &'a str, fields: &mut Vec<&'a str>) {
        fields.clear();
        let (mut start, mut quoted, mut depth) = (0, false, 0usize);
        let row = if self == Self::Space || row.starts_with(['(', '[']) {
            without_brackets(row)
        } else {
            row
        };
        let mut push = |field: &'a str| {
            let field = field.trim();
            if self != Self::Space || !field.is_empty() {
                fields.push(
                    field
                        .strip_prefix('"')
                        .and_then(|inner| inner.strip_suffix('"'))
                        .unwrap_or(field)
                        .trim(),
                );
            }
        };
        for (i, c) in row
            .char_indices()
            .filter(|(_, c)| !c.is_ascii_alphanumeric())
        {
            match c {
                '"' => {
                    quoted = !quoted && (row[start..i].trim().is_empty() || row[..i].ends_with('"'))
                }
                _ if quoted => {}
                '#' if self == Self::Space => return push(&row[start..i]),
                '(' | '{' => depth += 1,
                ')' | '}' => depth = depth.saturating_sub(1),
                _ if self == Self::Byte(c as u8) && c.is_ascii()
                    || self == Self::Space && depth == 0 && c.is_whitespace() =>
                {
                    push(&row[start..i]);
                    start = i + c.len_utf8();
                }
                _ => {}
            }
        }
        push(&row[start..]);
    }

    pub fn fields(self, row: &str) -> Vec<&str> {
        let mut fields = Vec::new();
        self.split(row, &mut fields);
        fields
    }
}

/// `(1, 2)` as `1, 2`.
fn without_brackets(row: &str) -> &str {
    let inner = row
        .trim()
        .strip_prefix(['(', '['])
        .and_then(|rest| rest.strip_suffix([')', ']']));
    inner
        .filter(|inner| !inner.contains(['(', ')']))
        .unwrap_or(row)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

const SPACES: [char; 5] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\''];

impl DecimalMark {
    /// The field as a plain decimal, if it is a number with this mark and perhaps separators between thousands.
    pub fn plain(self, field: &str) -> Option<Cow<'_, str>> {
        let (mark, other) = if self == Self::Point {
            ('.', ',')
        } else {
            (',', '.')
        };
        let is_separator = |c: char| c == other || SPACES.contains(&c);
        let (whole, rest) = field.split_once(mark).unwrap_or((field, ""));
        if whole.contains(is_separator) {
            let mut groups = whole
                .trim_start_matches(['-', '+', '−'])
                .split(is_separator);
            let digits = |group: &str| group.bytes().all(|b| b.is_ascii_digit());
            let leads = groups.next().is_some_and(|first| {
                (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0')
            });
            if !leads || !groups.all(|group| group.len() == 3 && digits(group)) {
                return None;
            }
        }
        (!rest.contains(is_separator) && !rest.contains(mark))
            .then(|| field.replace(is_separator, "").replace(mark, ".").into())
    }
}
