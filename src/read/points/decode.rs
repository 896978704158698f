//! Bytes to text, for every file that a user supplies.

use super::foreign;
use crate::input::InputError;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// The bytes that are looked at to recognise UTF-16.
const HEAD: usize = 400;
/// DOS editors end a file with it.
const CTRL_Z: char = '\u{1a}';
/// It stands before each value of a JSON text sequence (RFC 7464, and RFC 8142 for GeoJSON).
const RECORD_SEPARATOR: char = '\u{1e}';

/// Without a byte-order mark, UTF-16 shows by a zero in most of its pairs of bytes.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let pairs = bytes[..bytes.len().min(HEAD)].chunks_exact(2);
    let is_mostly_zero =
        [0, 1].map(|i| 2 * pairs.clone().filter(|pair| pair[i] == 0).count() > pairs.len());
    match is_mostly_zero {
        [true, false] => UTF_16BE,
        [false, true] => UTF_16LE,
        _ => UTF_8,
    }
}

/// Classic Mac OS ends a line with a bare carriage return.
fn with_usual_line_ends(text: Cow<'_, str>) -> Cow<'_, str> {
    let has_bare_return = text
        .match_indices('\r')
        .any(|(i, _)| !text[i + 1..].starts_with('\n'));
    if !has_bare_return && !text.ends_with(CTRL_Z) {
        return text;
    }
    text.trim_end_matches(CTRL_Z)
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n")
        .into()
}

/// Reads what is neither UTF-8 nor UTF-16 as Windows-1252. Digits are the same in every legacy code
/// page, so that guess can change names but no number. Lines end in `\n` or `\r\n` afterwards.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, InputError> {
    foreign::check_bytes(bytes)?;
    let (encoding, mark_length) =
        Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let body = &bytes[mark_length..];

    let text = match encoding.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) => text,
        None if encoding == UTF_8 => WINDOWS_1252.decode_without_bom_handling(body).0,
        None => {
            let cause = format!(
                "the file is not valid {}; it may be cut short",
                encoding.name()
            );
            return Err(InputError::new(cause));
        }
    };
    if text.as_bytes().contains(&0) {
        return Err(InputError::new(
            "this is a binary or compressed file, or UTF-32; save it as UTF-8 text",
        ));
    }
    if text.trim_start().starts_with(RECORD_SEPARATOR) {
        return Ok(with_usual_line_ends(
            text.replace(RECORD_SEPARATOR, " ").into(),
        ));
    }
    Ok(with_usual_line_ends(text))
}
