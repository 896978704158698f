//! The names that a verdict may repeat.

use std::fmt;
use std::ops::RangeInclusive;
use std::sync::Arc;

/// With more characters, a name could push its statement out of sight.
const LONGEST: usize = 100;

/// Letters that draw nothing, and so could pass for spaces: Hangul fillers and blank hieroglyphs.
const BLANK_LETTERS: [RangeInclusive<char>; 4] = [
    '\u{115f}'..='\u{1160}',
    '\u{3164}'..='\u{3164}',
    '\u{ffa0}'..='\u{ffa0}',
    '\u{13441}'..='\u{13442}',
];

/// The blocks of right-to-left scripts. Their letters make a terminal reorder the text around them,
/// which would turn a path round.
const RIGHT_TO_LEFT: [RangeInclusive<char>; 5] = [
    '\u{590}'..='\u{8ff}',
    '\u{fb1d}'..='\u{fdff}',
    '\u{fe70}'..='\u{feff}',
    '\u{10800}'..='\u{10fff}',
    '\u{1e800}'..='\u{1efff}',
];

/// A name that shows as one word, so that it cannot pass for a part of a statement.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Identifier(Arc<str>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BadIdentifier {
    #[error("a name has 1 to {LONGEST} characters, which is the limit")]
    Length,
    #[error("a name holds only letters, digits, `-`, `.`, `_` and `'`, and U+{:04X} is none", u32::from(*.0))]
    NotALetter(char),
    #[error("a name cannot hold U+{:04X}, which is invisible", u32::from(*.0))]
    Invisible(char),
    #[error("a name cannot hold U+{:04X}, which would reorder the line that shows it", u32::from(*.0))]
    RightToLeft(char),
}

impl Identifier {
    pub fn new(text: &str) -> Result<Self, BadIdentifier> {
        for c in text.chars() {
            if !c.is_alphanumeric() && !matches!(c, '-' | '.' | '_' | '\'') {
                return Err(BadIdentifier::NotALetter(c));
            }
            if BLANK_LETTERS.iter().any(|range| range.contains(&c)) {
                return Err(BadIdentifier::Invisible(c));
            }
            if RIGHT_TO_LEFT.iter().any(|range| range.contains(&c)) {
                return Err(BadIdentifier::RightToLeft(c));
            }
        }
        if !(1..=LONGEST).contains(&text.chars().count()) {
            return Err(BadIdentifier::Length);
        }
        Ok(Self(text.into()))
    }

    /// A name that the program itself chose.
    pub fn fixed(text: &'static str) -> Self {
        Self::new(text).expect("a plain name")
    }

    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl fmt::Display for Identifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}
