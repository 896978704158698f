//! Sets words and mathematics as HTML or as LaTeX, so that a page and an appendix say the same.
//!
//! Users' own text comes only to [`Medium::prose`] and [`Medium::code`]. The rest is the kernel's
//! statements, whose names are identifiers, the manual, and formulas that the parser has read.

use super::figure::{self, Role, Text};
use super::outline::{LEGS, in_a_row};
use crate::kernel::{Identifier, Piece, Words};
use crate::read::expr::{Names, latex};
use crate::read::spellings::is_bracketed;
use pulldown_cmark::{Event, Parser, Tag, TagEnd};

pub trait Medium {
    /// What stands before bold words, and after them.
    const BOLD: [&str; 2];

    /// Any text, in which nothing is markup.
    fn prose(&self, text: &str) -> String;

    /// The same in a typewriter's letters.
    fn code(&self, text: &str) -> String;

    fn math(&self, latex: &str) -> String;

    /// One of the shown signs in [`LEGS`].
    fn leg(&self, sign: &str) -> String;

    /// A caption, or a name.
    fn text(&self, text: &Text) -> String {
        let runs = text
            .words()
            .chunk_by(|a, b| (a.role == Role::Prose) == (b.role == Role::Prose));
        runs.map(|run| match run[0].role {
            Role::Prose => self.prose(&String::from_iter(
                run.iter().map(|word| word.text.as_str()),
            )),
            _ => self.math(&figure::formula(run)),
        })
        .collect()
    }

    /// The parser drops the brackets around a factor, so they are put back.
    fn number(&self, text: &str) -> String {
        match latex::written(text, &Names::new(), latex::name) {
            Some(set) if is_bracketed(text) => self.math(&format!(r"\left({set}\right)")),
            Some(set) => self.math(&set),
            None => self.prose(text),
        }
    }

    /// What stands between two spaces is set alone, so that lines can break there.
    fn formula(&self, formula: &str) -> String {
        let parts = formula.split_whitespace().map(|part| {
            match LEGS.iter().find(|(written, _)| *written == part) {
                Some((_, sign)) => self.leg(sign),
                None if Identifier::new(part).is_ok() => self.text(&Text::name(part)),
                None => self.math(&figure::formula(Text::math(part).words())),
            }
        });
        Vec::from_iter(parts).join(" ")
    }

    fn words(&self, words: &Words) -> String {
        let pieces = words.pieces().into_iter().map(|piece| match piece {
            Piece::Prose(prose) => self.prose(prose),
            Piece::Formula(text) => self.formula(text),
            Piece::Number(text) => self.number(text),
        });
        pieces.collect()
    }

    /// "a, b, and c".
    fn conditions<'a>(&self, conditions: impl IntoIterator<Item = &'a Words>) -> String {
        in_a_row(conditions.into_iter().map(|words| self.words(words)))
    }

    /// Markdown with bold, code, and formulas in italics.
    fn markdown(&self, text: &str) -> String {
        let mut set = String::new();
        let mut events = Parser::new(text).into_offset_iter();
        while let Some((event, source)) = events.next() {
            match event {
                Event::Text(words) => set += &self.prose(&words),
                Event::Code(code) => set += &self.code(&code),
                Event::SoftBreak => set.push('\n'),
                Event::Start(Tag::Strong) => set += Self::BOLD[0],
                Event::End(TagEnd::Strong) => set += Self::BOLD[1],
                Event::Start(Tag::Emphasis) => {
                    set += &self.formula(text[source].trim_matches('*'));
                    events.find(|(event, _)| *event == Event::End(TagEnd::Emphasis));
                }
                _ => {}
            }
        }
        set
    }
}
