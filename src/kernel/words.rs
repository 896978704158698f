//! The words of a statement, with its mathematics set apart, so that a page need not guess it.

use std::fmt;

/// No [`Identifier`](super::Identifier) holds either mark.
const FORMULA_MARK: char = '$';
const NUMBER_MARK: char = '`';

/// Prose, with formulas between dollar signs and exact numbers between backticks. It displays
/// without those marks.
#[derive(Clone, Debug)]
pub struct Words(String);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    Prose(&'a str),
    /// Names, and the signs between them.
    Formula(&'a str),
    /// As `eval` reads it.
    Number(&'a str),
}

impl Words {
    pub fn marked(text: impl Into<String>) -> Self {
        Self(text.into())
    }

    pub fn pieces(&self) -> Vec<Piece<'_>> {
        let mut pieces = Vec::new();
        let mut rest = self.0.as_str();
        while let Some(at) = rest.find([FORMULA_MARK, NUMBER_MARK]) {
            let (mark, marked) = rest[at..].split_at(1);
            let (inside, after) = marked.split_once(mark).unwrap_or((marked, ""));
            pieces.push(Piece::Prose(&rest[..at]));
            pieces.push(if mark.starts_with(FORMULA_MARK) {
                Piece::Formula(inside)
            } else {
                Piece::Number(inside)
            });
            rest = after;
        }
        pieces.push(Piece::Prose(rest));
        pieces
    }
}

impl fmt::Display for Words {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.replace([FORMULA_MARK, NUMBER_MARK], ""))
    }
}

/// One part of a statement.
#[derive(Clone, Debug)]
pub struct Clause {
    pub conclusion: Words,
    /// The conclusion holds wherever all of these do.
    pub hypothesis: Vec<Words>,
}

impl Clause {
    /// With no hypothesis, from marked text.
    pub(super) fn plain(text: impl Into<String>) -> Self {
        Self {
            conclusion: Words::marked(text),
            hypothesis: Vec::new(),
        }
    }
}

impl fmt::Display for Clause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.conclusion.fmt(f)?;
        if self.hypothesis.is_empty() {
            return Ok(());
        }
        let conditions: Vec<_> = self.hypothesis.iter().map(ToString::to_string).collect();
        write!(f, " throughout {}", conditions.join(", "))
    }
}
