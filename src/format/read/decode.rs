//! Bytes to text, for every file that a user supplies.

use crate::input::InputError;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// Follows a byte-order mark, recognises UTF-16 without one by its zero bytes, and reads what is not UTF-8 as
/// Windows-1252. Digits are the same in every legacy code page, so that guess can change names but no number.
/// Lines end in `\n` or `\r\n` afterwards.
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, InputError> {
    if bytes.starts_with(b"%PDF") {
        return Err(InputError::new(
            "this is a PDF; if Ipe made it, get its XML with `ipeextract`",
        ));
    }
    let head = &bytes[..bytes.len().min(400) & !1];
    let mostly_zero = |start: usize| {
        !head.is_empty()
            && 4 * head
                .iter()
                .skip(start)
                .step_by(2)
                .filter(|&&b| b == 0)
                .count()
                > head.len()
    };
    let (encoding, skip) =
        Encoding::for_bom(bytes).unwrap_or_else(|| match (mostly_zero(0), mostly_zero(1)) {
            (true, false) => (UTF_16BE, 0),
            (false, true) => (UTF_16LE, 0),
            _ => (UTF_8, 0),
        });
    let mut text =
        match encoding.decode_without_bom_handling_and_without_replacement(&bytes[skip..]) {
            Some(text) => text,
            None if encoding == UTF_8 => WINDOWS_1252.decode_without_bom_handling(&bytes[skip..]).0,
            None => {
                return Err(InputError::new(format!(
                    "the file is not valid {}; it may be cut short",
                    encoding.name()
                )));
            }
        };
    if text.as_bytes().contains(&0) {
        return Err(InputError::new(
            "this is a binary or compressed file, or UTF-32; save it as UTF-8 text",
        ));
    }
    // DOS editors end a file with Ctrl-Z, and classic Mac OS ends a line with a bare carriage return.
    if text.ends_with('\u{1a}')
        || text
            .match_indices('\r')
            .any(|(i, _)| !text[i + 1..].starts_with('\n'))
    {
        text = text
            .trim_end_matches('\u{1a}')
            .replace("\r\r\n", "\n")
            .replace("\r\n", "\n")
            .replace('\r', "\n")
            .into();
    }
    Ok(text)
}
