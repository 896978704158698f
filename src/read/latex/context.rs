//! What the words around a formula say about it.

use super::reason::Reason;
use super::sides::is_unit;
use super::tokens::{Token, TokenKind, spell};
use crate::read::expr::Relation;
use std::cell::OnceCell;
use std::ops::Range;

/// A sentence is followed for at most this many tokens each way, and a modulus is sought this far.
const SENTENCE: usize = 300;
const NEIGHBOURHOOD: usize = 500;
/// How far before a formula a word that introduces it may stand, and how far after a word its number.
const REACH: usize = 30;
const MODULUS_REACH: usize = 16;

/// The stems, in English, French and German, of words that say that something in the sentence is,
/// or may be, false.
const DENIALS: [&str; 15] = [
    "contradict",
    "contredi",
    "absurd",
    "impossible",
    "not possible",
    "pas possible",
    "false",
    "faux",
    "fausse",
    "exclues",
    "flaw",
    "assertion",
    "widerspruch",
    "falsch",
    "unmöglich",
];
/// These deny the formula that comes soon after them, or soon before, whatever it states.
const DENIALS_BEFORE: [&str; 12] = [
    "not true",
    "n't true",
    "not the case",
    "n't the case",
    "not have",
    "not follow",
    "not imply",
    "not mean",
    "wrongly",
    "mistakenly",
    "incorrectly",
    "erroneously",
];
const DENIALS_AFTER: [&str; 7] = [
    "is not true",
    "does not hold",
    "fails",
    "is false",
    "is wrong",
    "is incorrect",
    "is a mistake",
];
/// After these, an equation gives a meaning to its left side.
const CONVENTIONS: [&str; 6] = [
    "convention",
    "konvention",
    "agree that",
    "we define",
    "interpret",
    "understanding that",
];
const SUPPOSITIONS: [&str; 4] = ["suppos", "assum", "angenommen", "pretend"];
/// Words that take a part or a multiple of what follows.
const PARTS: [&str; 5] = ["%$ of ", "% of ", "half of ", "twice ", " times "];
/// Words that scale the number before them.
const SCALES: [&str; 14] = [
    "^\\circ", "°", "deg", "pct", "hundred", "thousand", "million", "billion", "trillion", "dozen",
    "percent", "per cent", "degree", "mod",
];

pub struct Context<'a> {
    pub all: &'a [Token],
    /// Where the formula lies among all tokens, with its delimiters.
    pub extent: &'a Range<usize>,
    /// The formula's sentence before it and after it, once that is asked for.
    pub sentence: OnceCell<[String; 2]>,
}

/// Where a relation stands among those of its formula. Words before the formula bear on the first,
/// and words after it on the last.
#[derive(Clone, Copy)]
pub struct PlaceInFormula {
    pub is_first: bool,
    pub is_last: bool,
}

impl Context<'_> {
    /// Whether a sentence ends with the token at this position.
    fn ends_sentence(&self, at: usize) -> bool {
        let token = &self.all[at];
        let is_before_digit = self.all.get(at + 1).is_some_and(Token::is_digit);
        matches!(token.kind, TokenKind::Paragraph)
            || token.command() == "item"
            || token.is('?')
            || (token.is('.') && !is_before_digit)
    }

    /// The rest of its sentence on either side, in lower case.
    fn read_sentence(&self) -> [String; 2] {
        let Range { start, end } = *self.extent;
        let first = (start.saturating_sub(SENTENCE)..start).rfind(|&at| self.ends_sentence(at));
        let first = first.map_or(start.saturating_sub(SENTENCE), |at| at + 1);
        let furthest = (end + SENTENCE).min(self.all.len());
        let mut inside = self.all[start..end].iter().rev().filter_map(Token::char);
        let has_stop = inside.find(|c| !" $~".contains(*c)) == Some('.');
        let last = if has_stop {
            end
        } else {
            (end..furthest)
                .find(|&at| self.ends_sentence(at))
                .map_or(furthest, |at| at + 1)
        };
        [first..start, end..last].map(|range| spell(&self.all[range]).to_lowercase())
    }

    /// Why a relation in the formula may be no claim. A relation that states a decimal value is a
    /// claim in any sentence but a question.
    pub fn doubt(
        &self,
        relation: Relation,
        has_decimal: bool,
        PlaceInFormula { is_first, is_last }: PlaceInFormula,
    ) -> Option<Reason> {
        let [before, after] = self.sentence.get_or_init(|| self.read_sentence());
        let is_value = has_decimal && matches!(relation, Relation::Equal | Relation::RoundsTo);
        let lead = &before[before
            .char_indices()
            .nth_back(REACH)
            .map_or(0, |(at, _)| at)..];
        let touching = self.extent.start.checked_sub(1).map(|at| &self.all[at]);
        let next_words = without_markup(after);
        let clause = before.rsplit(['$', ',', ';']).next().unwrap_or_default();

        if after.ends_with('?') {
            Some(Reason::no_claim("it is a question"))
        } else if DENIALS_BEFORE.iter().any(|words| clause.contains(words))
            || DENIALS_AFTER
                .iter()
                .any(|words| starts_with_word(next_words, words))
        {
            Some(Reason::no_claim("its sentence denies it"))
        } else if relation == Relation::Equal
            && !has_decimal
            && is_first
            && (CONVENTIONS.iter().any(|word| before.contains(word))
                || after.contains("convention"))
        {
            Some(Reason::no_claim("it may state a convention"))
        } else if !is_value
            && DENIALS
                .iter()
                .any(|word| before.contains(word) || after.contains(word))
        {
            Some(Reason::no_claim("its sentence speaks of something false"))
        } else if !is_value
            && is_first
            && SUPPOSITIONS.iter().any(|word| lead.contains(word))
            && !lead.contains(['$', ','])
        {
            Some(Reason::no_claim("it is supposed"))
        } else if is_first
            && (PARTS.iter().any(|words| before.ends_with(words))
                || touching.is_some_and(|token| {
                    token.is_digit() || matches!(token.command(), "textasciitilde" | "textminus")
                }))
        {
            Some(Reason::unread("a side starts outside the formula"))
        } else if is_last && SCALES.iter().any(|word| starts_with_word(next_words, word)) {
            Some(Reason::unread("a side goes on in words"))
        } else {
            None
        }
    }

    /// Whether the next word is a unit, such as `cm`.
    pub fn has_unit_after(&self) -> bool {
        let [_, after] = self.sentence.get_or_init(|| self.read_sentence());
        let word = without_markup(after)
            .split(|c: char| !c.is_alphabetic())
            .next();
        word.is_some_and(|word| word != "in" && is_unit(word))
    }

    /// The numbers that stand nearby after "mod", or in the names of Z/nZ and F_q.
    pub fn moduli(&self) -> Vec<u64> {
        let Range { start, end } = *self.extent;
        let text = spell(
            &self.all
                [start.saturating_sub(NEIGHBOURHOOD)..(end + NEIGHBOURHOOD).min(self.all.len())],
        );
        let words = ["mod", "characteristic", "caractéristique"]
            .iter()
            .flat_map(|word| text.match_indices(word));
        let numbers = words
            .chain(text.match_indices(['Z', 'F']))
            .filter_map(|(at, word)| {
                let rest = &text[at + word.len()..];
                let gap = rest
                    .find(|c: char| c.is_ascii_digit())
                    .filter(|&gap| gap <= MODULUS_REACH)?;
                let is_name = rest[..gap].chars().filter(|c| c.is_alphabetic()).count() <= 1
                    && !rest[..gap].contains(['$', '=', ',']);
                let digits = rest[gap..].split(|c: char| !c.is_ascii_digit()).next()?;
                digits
                    .parse()
                    .ok()
                    .filter(|&n| n > 1 && (word.len() > 1 || is_name))
            });
        numbers.collect()
    }
}

/// From its first word or sign on, without the spaces, brackets and commands such as `\emph` before that.
fn without_markup(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches([' ', '~', '(', '{', '}', '$', '*']);
        let Some(command) = text.strip_prefix('\\') else {
            return text;
        };
        let rest = command.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        text = match command.strip_prefix([',', ';', ' ', '/']) {
            Some(rest) => rest,
            // As in siunitx's `\percent`.
            None if SCALES.contains(&&command[..command.len() - rest.len()]) => return command,
            None => rest,
        };
    }
}

/// `mod` starts `modulo` and `millions` starts with `million`, but `model` is another word.
fn starts_with_word(text: &str, word: &str) -> bool {
    let rest = text
        .strip_prefix(word)
        .map(|rest| rest.trim_start_matches("ulo").trim_start_matches('s'));
    rest.is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
}
