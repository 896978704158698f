//! Errors in text that a user wrote, and the limits that every parser applies.

use std::fmt;
use std::ops::Range;

/// Limits on input. docs/formats.md lists them.
pub(crate) mod limit {
    /// Digits in one written number.
    pub const DIGITS: usize = 20_000;
    /// Size of a decimal exponent or an integer power.
    pub const EXPONENT: i64 = 10_000;
    /// Bits in any value computed from an expression.
    pub const BITS: u64 = 1 << 18;
    /// Bits in a constant of a proof, on which the solver does far more arithmetic.
    pub const CONSTANT_BITS: u64 = 512;
    /// Nested brackets in an expression, or groups in an Ipe file.
    pub const NESTING: usize = 100;
    /// Nested splits in a proof.
    pub const PROOF_DEPTH: usize = 200;
    /// Named points in a proof.
    pub const PROOF_POINTS: usize = 24;
    /// Vertices in a construction recipe.
    pub const RECIPE_POINTS: usize = 1_000;
    /// Points in a file.
    pub const POINTS: usize = 100_000_000;
    /// Cycles of the routing spiral.
    pub const CYCLES: u64 = 1_000;
    /// Decimal places printed.
    pub const PLACES: u64 = 100_000;
}

/// Input that cannot be read: where, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InputError {
    pub(crate) file: Option<String>,
    pub(crate) place: Option<Box<Place>>,
    pub(crate) cause: String,
}

/// A line of input, cut down to the surroundings of the fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub line: usize,
    pub column: usize,
    pub excerpt: String,
    pub span: Range<usize>,
}

impl InputError {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self {
            file: None,
            place: None,
            cause: cause.into(),
        }
    }

    /// A fault at a byte range of `text`.
    pub(crate) fn at(text: &str, span: Range<usize>, cause: impl Into<String>) -> Self {
        let boundary = |i: usize| {
            (0..=i.min(text.len()))
                .rfind(|&j| text.is_char_boundary(j))
                .unwrap_or(0)
        };
        let start = boundary(span.start);
        let line_start = text[..start].rfind('\n').map_or(0, |i| i + 1);
        let line_end = text[start..]
            .find(['\n', '\r'])
            .map_or(text.len(), |i| start + i);
        let from = boundary(start.saturating_sub(100)).max(line_start);
        let to = boundary(start + 120).min(line_end);
        let place = Place {
            line: text[..start].bytes().filter(|&b| b == b'\n').count() + 1,
            column: text[line_start..start].chars().count() + 1,
            excerpt: text[from..to].to_owned(),
            span: start - from..boundary(span.end).clamp(start, to) - from,
        };
        Self {
            place: Some(Box::new(place)),
            ..Self::new(cause)
        }
    }

    /// A fault in `part`, which is a slice of `text`.
    pub(crate) fn within(text: &str, part: &str, cause: impl Into<String>) -> Self {
        let start = offset_in(text, part);
        Self::at(text, start..start + part.len(), cause)
    }

    pub(crate) fn in_file(mut self, name: &str) -> Self {
        self.file.get_or_insert_with(|| name.to_owned());
        self
    }

    /// The 1-based line of the fault, if it lies on one.
    pub fn line(&self) -> Option<usize> {
        self.place.as_ref().map(|place| place.line)
    }

    /// What is wrong, without the position.
    pub fn cause(&self) -> &str {
        &self.cause
    }
}

/// Where the slice `part` starts in `text`; the end of `text` if it is no slice of it.
pub(crate) fn offset_in(text: &str, part: &str) -> usize {
    (part.as_ptr() as usize)
        .wrapping_sub(text.as_ptr() as usize)
        .min(text.len())
}

/// A user's text, short and free of control characters, for a message.
pub(crate) fn quote(text: &str) -> String {
    let shown: String = text
        .chars()
        .take(40)
        .map(|c| if c.is_control() { '\u{fffd}' } else { c })
        .collect();
    format!(
        "`{shown}{}`",
        if text.chars().nth(40).is_some() {
            "…"
        } else {
            ""
        }
    )
}

impl fmt::Display for InputError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.file, self.line()) {
            (Some(file), Some(line)) => write!(f, "{file}:{line}: ")?,
            (Some(file), None) => write!(f, "{file}: ")?,
            (None, Some(line)) => write!(f, "line {line}: ")?,
            (None, None) => {}
        }
        f.write_str(&self.cause)
    }
}

impl std::error::Error for InputError {}
