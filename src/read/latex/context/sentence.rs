//! What the words around a formula say about it.

use super::roles::words_of_text;
use crate::read::expr::Relation;
use crate::read::latex::formulas::ends_in_stop;
use crate::read::latex::reason::Reason;
use crate::read::latex::sides::is_unit;
use crate::read::latex::tokens::{Token, TokenKind, is_among, spell};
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

/// A full stop after one of these ends no sentence.
const ABBREVIATIONS: [&str; 9] = ["i.e", "e.g", " i", "(i", " e", "(e", "cf", "resp", "approx"];

/// The sentence of one claim.
pub struct Sentence<'a> {
    all: &'a [Token],
    /// Where the claim's formula lies among all tokens, with its delimiters.
    extent: Range<usize>,
    /// Whether the claim is the first of its formula, on which the words before that bear, and the last.
    is_outermost: [bool; 2],
    /// The text before the formula and after it, in lower case, once that is asked for.
    text: OnceCell<[String; 2]>,
}

/// Whether a sentence ends with the token at this position.
pub fn ends_at(all: &[Token], at: usize) -> bool {
    let token = &all[at];
    if !token.is('.') {
        return token.kind == TokenKind::Paragraph || token.command() == "item" || token.is('?');
    }
    let is_before = |word: &&str| {
        let mut before = all[..at].iter().rev();
        word.chars()
            .rev()
            .all(|c| before.next().is_some_and(|token| token.is(c)))
    };
    !all.get(at + 1).is_some_and(Token::is_digit) && !ABBREVIATIONS.iter().any(is_before)
}

/// Where the sentence ends that has a formula in `extent`.
pub fn end(all: &[Token], extent: Range<usize>) -> usize {
    if ends_in_stop(&all[extent.clone()]) {
        return extent.end;
    }
    let furthest = (extent.end + SENTENCE).min(all.len());
    let last = (extent.end..furthest).find(|&at| ends_at(all, at));
    last.map_or(furthest, |at| at + 1)
}

impl<'a> Sentence<'a> {
    pub fn around(all: &'a [Token], extent: Range<usize>, is_outermost: [bool; 2]) -> Self {
        Self {
            all,
            extent,
            is_outermost,
            text: OnceCell::new(),
        }
    }

    fn text(&self) -> &[String; 2] {
        self.text.get_or_init(|| {
            let start = self.extent.start;
            let earliest = start.saturating_sub(SENTENCE);
            let first = (earliest..start).rfind(|&at| ends_at(self.all, at));
            let before = first.map_or(earliest, |at| at + 1)..start;
            let after = self.extent.end..end(self.all, self.extent.clone());
            [before, after].map(|part| spell(&self.all[part]).to_lowercase())
        })
    }

    /// Whether it has one of these words, or a command of that name, also inside the formula.
    pub fn has_word(&self, list: &str) -> bool {
        let [before, after] = self.text();
        let formula = &self.all[self.extent.clone()];
        let inside = spell(&formula[..formula.len().min(SENTENCE)]);
        let words = words_of_text(&format!("{before} {inside} {after}"));
        words.iter().any(|word| is_among(word, list))
    }

    pub fn goes_on_with(&self, word: &str) -> bool {
        starts_with_word(without_markup(&self.text()[1]), word)
    }

    /// Why a relation in the formula may be no claim. A relation that states a decimal value is a
    /// claim in any sentence but a question.
    pub fn doubt(&self, relation: Relation, has_decimal: bool) -> Option<Reason> {
        let [before, after] = self.text();
        let [is_first, is_last] = self.is_outermost;
        let is_value = has_decimal && relation.is_equation();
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
        let word = without_markup(&self.text()[1])
            .split(|c: char| !c.is_alphabetic())
            .next();
        self.is_outermost[1] && word.is_some_and(|word| word != "in" && is_unit(word))
    }

    /// The numbers that stand nearby after "mod", or in the names of Z/nZ and F_q.
    pub fn moduli(&self) -> Vec<u64> {
        let Range { start, end } = self.extent;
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
