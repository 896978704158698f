//! The words of a statement, with its mathematics set apart, so that a page need not guess it.

use std::fmt;

/// No [`Identifier`](super::Identifier) holds any of these marks.
const FORMULA_MARK: char = '$';
const NUMBER_MARK: char = '`';
/// Around and between the two wordings of [`either`].
const WORDINGS: [char; 3] = ['⟦', '¦', '⟧'];

/// One thing in two wordings: the brief one of a proof file, and a geometer's. They may nest.
pub(super) fn either(brief: impl fmt::Display, spoken: impl fmt::Display) -> String {
    let [open, between, close] = WORDINGS;
    format!("{open}{brief}{between}{spoken}{close}")
}

/// A word that only the spoken wording has, such as a verb.
pub(super) fn spoken(word: &str) -> String {
    either("", word)
}

/// With one wording of each [`either`], and the other marks.
fn worded(text: &str, is_brief: bool) -> String {
    let [open, between, close] = WORDINGS;
    let mut are_chosen = Vec::new();
    let mut kept = String::new();
    for character in text.chars() {
        if character == open {
            are_chosen.push(is_brief);
        } else if character == between {
            are_chosen.pop();
            are_chosen.push(!is_brief);
        } else if character == close {
            are_chosen.pop();
        } else if !are_chosen.contains(&false) {
            kept.push(character);
        }
    }
    kept
}

/// Prose, with formulas between dollar signs and exact numbers between backticks. It displays
/// in the brief wording, which snapshots hold, and without marks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Words {
    brief: String,
    spoken: String,
}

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
        let text = text.into();
        let [brief, spoken] = [true, false].map(|is_brief| worded(&text, is_brief));
        Self { brief, spoken }
    }

    /// The same words with each exact number spelled anew. Its value must stay.
    pub fn with_numbers(&self, spell: impl Fn(&str) -> String) -> Self {
        let [brief, spoken] = [&self.brief, &self.spoken].map(|text| {
            let parts = text.split(NUMBER_MARK).enumerate();
            let parts = parts.map(|(i, part)| if i % 2 == 1 { spell(part) } else { part.into() });
            Vec::from_iter(parts).join(&NUMBER_MARK.to_string())
        });
        Self { brief, spoken }
    }

    /// Of the spoken wording.
    pub fn pieces(&self) -> Vec<Piece<'_>> {
        let mut pieces = Vec::new();
        let mut rest = self.spoken.as_str();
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
        f.write_str(&self.brief.replace([FORMULA_MARK, NUMBER_MARK], ""))
    }
}

/// One part of a statement.
#[derive(Clone, Debug)]
pub struct Clause {
    /// Its brief wording ends in the word that leads to the hypothesis.
    pub conclusion: Words,
    /// The conclusion holds wherever all of these do.
    pub hypothesis: Vec<Words>,
}

impl Clause {
    pub fn on_one_line(clauses: &[Self]) -> String {
        Vec::from_iter(clauses.iter().map(Self::to_string)).join("; and ")
    }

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
        write!(f, " {}", conditions.join(", "))
    }
}
