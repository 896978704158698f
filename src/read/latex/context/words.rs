//! Relations in words: "$3\sqrt2$ is at most $4.3$", or "$1 + \sqrt6$, which is about 3.45".
//!
//! The danger is a formula that is only a part of the subject, as in "the sine of $\pi/5$ is about 0.588".

use super::roles;
use super::sentence::Sentence;
use super::{Claim, Clause, Source, Trust};
use crate::read::expr::Relation::{self, AtLeast, AtMost, Equal, Greater, Less, RoundsTo};
use crate::read::latex::sides::Written;
use crate::read::latex::tokens::{Token, is_among};
use std::borrow::Cow;

/// The words between two sides take at most this many tokens.
const LONGEST_PHRASE: usize = 80;
/// These change nothing.
const FILLERS: &str = "strictly clearly obviously still also just slightly indeed already numerically \
    much itself thus therefore only very";
/// Each relation, with the phrases that state it. Commas part them.
const PHRASES: [(Relation, &str); 6] = [
    (
        RoundsTo,
        "about,approximately,approx,roughly,around,circa,approximately equal to,about equal to,\
         roughly equal to",
    ),
    (
        AtMost,
        "at most,no more than,not more than,no larger than,not larger than,no greater than,\
         not greater than,less than or equal to,smaller than or equal to,\
         bounded by,bounded above by,bounded from above by",
    ),
    (
        AtLeast,
        "at least,no less than,not less than,no smaller than,not smaller than,greater than or equal to,\
         larger than or equal to,bounded below by,bounded from below by",
    ),
    (Less, "less than,smaller than,lower than,below,under"),
    (
        Greater,
        "more than,greater than,larger than,bigger than,higher than,above",
    ),
    (Equal, "equal to,exactly"),
];
/// Other ways to say some of those, which are replaced in this order.
const SYNONYMS: [(&str, &str); 6] = [
    ("does not exceed", "is at most"),
    ("exceeds", "is more than"),
    ("equals", "is equal to"),
    ("evaluates to", "is equal to"),
    ("equal to approximately", "about"),
    ("equal to about", "about"),
];
/// These start a remark on the formula before them. "i.e." is two words.
const ASIDES: [&str; 6] = [
    "which is ",
    "that is , ",
    "that is ",
    "i e , ",
    "i e ",
    "or ",
];
/// A subject may come after one of these, or after an article and one of these nouns.
const OPENERS: &str =
    ", ( that since as because so thus hence therefore but then while whereas now";
const ARTICLES: &str = "the this our its";
const NOUNS: &str = "factor constant ratio bound value number quantity expression term fraction sum \
    product coefficient angle length probability threshold exponent base";
/// After one of these, a formula may be what something else is worked out from.
const OPERATIONS: &str = "log logarithm sine cosine tangent square cube root inverse reciprocal half \
    twice times by plus minus over and area volume power radius side to from";
/// Only these may follow the second side. Any other word may be a unit, or go on with "times" or "more".
const CLOSERS: &str = ", ) and so but while whereas which for when as since because if by";

/// How the words join the first side.
#[derive(PartialEq)]
enum Joint {
    /// "is about"
    Verb,
    /// ", which is about", or "(about"
    Aside,
    /// "(3.45)"
    Bracket,
}

/// The relation that these words state, if that is all they do.
fn phrase(words: &[String]) -> Option<(Joint, Relation)> {
    let solid = words.iter().filter(|word| !is_among(word, FILLERS));
    let mut text = Vec::from_iter(solid.map(String::as_str)).join(" ");
    if text == "(" {
        return Some((Joint::Bracket, RoundsTo));
    }
    for (other, plain) in SYNONYMS {
        text = text.replace(other, plain);
    }

    let unmarked = text.trim_start_matches([',', '(', ' ']);
    let aside = ASIDES.iter().find_map(|start| unmarked.strip_prefix(start));
    let (joint, rest) = match (text.strip_prefix("is "), aside) {
        (Some(rest), _) => (Joint::Verb, rest),
        (None, Some(rest)) => (Joint::Aside, rest),
        (None, None) if unmarked.len() < text.len() => (Joint::Aside, unmarked),
        (None, None) => return None,
    };
    let (relation, _) = (PHRASES.iter()).find(|(_, all)| all.split(',').any(|own| own == rest))?;
    // "$x$, or at most 3" offers another bound.
    let is_stated = joint == Joint::Verb || *relation == RoundsTo || unmarked.starts_with("which");
    is_stated.then_some((joint, *relation))
}

/// Whether the words after a clause are surely about its last side.
fn is_subject(clause: &Clause, joint: &Joint) -> bool {
    let lead = match &clause.lead[..] {
        [lead @ .., value, of] if value == "value" && of == "of" => &clause.lead[..=lead.len()],
        lead => lead,
    };
    let mut words = lead.iter().rev();
    match joint {
        Joint::Bracket => false,
        Joint::Aside if !clause.signs.is_empty() => clause.is_value() && !clause.role.binds(),
        Joint::Aside => !words.take(3).any(|word| is_among(word, OPERATIONS)),
        Joint::Verb if !clause.is_value() || clause.role.binds() => false,
        Joint::Verb => {
            if lead.last().is_some_and(|word| is_among(word, NOUNS)) {
                // An adjective may stand between.
                let article = words.by_ref().take(3).find(|word| is_among(word, ARTICLES));
                if article.is_none() {
                    return false;
                }
            }
            words.next().is_none_or(|word| is_among(word, OPENERS))
        }
    }
}

fn is_in_phrase(token: &Token) -> bool {
    token.is_letter() || token.is_space() || matches!(token.char(), Some(',' | '(' | '.'))
}

/// The length of the number in prose that the tokens start with.
fn number_length(tokens: &[Token]) -> usize {
    let is_in_number = |at: &usize| {
        let is_before_digit = tokens.get(at + 1).is_some_and(Token::is_digit);
        tokens[*at].is_digit() || (is_before_digit && (tokens[*at].is('.') || tokens[*at].is(',')))
    };
    (0..tokens.len()).take_while(is_in_number).count()
}

/// Whether nothing in the prose that starts so goes on with the value before it.
fn is_closed(after: &[Token]) -> bool {
    let after = &after[..after.len().min(LONGEST_PHRASE)];
    match after.iter().find(|token| !token.is_space()) {
        Some(next) if next.is_letter() => {
            let word = after.iter().skip_while(|token| !token.is_letter());
            let word = word
                .take_while(|token| token.is_letter())
                .filter_map(Token::char);
            is_among(&String::from_iter(word), CLOSERS)
        }
        Some(next) => match next.char() {
            Some(mark) => ".,;:)}&".contains(mark),
            None => matches!(next.command(), "" | "\\" | "cite" | "footnote" | "item"),
        },
        None => true,
    }
}

impl<'a> Source<'a> {
    /// The relation in the words after the clause at `at`, if they state one.
    pub fn claim_in_words(&'a self, at: usize) -> Option<Claim<'a>> {
        let (clause, next) = (&self.clauses[at], self.clauses.get(at + 1));
        let start = clause.formula.extent.end;
        let limit = next.map_or(self.tokens.len(), |next| next.formula.extent.start);
        let left = clause.sides.last()?;
        if limit < start || clause.is_enclosed || left.is_number() || left.tree().is_none() {
            return None;
        }

        let prose = &self.tokens[start..limit.min(start + LONGEST_PHRASE)];
        let digit = prose.iter().position(Token::is_digit);
        let words = &prose[..digit.unwrap_or(prose.len())];
        // The dot of `.5` is no full stop.
        let cuts_number = digit.is_some() && words.last().is_some_and(|last| last.is('.'));
        if cuts_number || !words.iter().all(is_in_phrase) {
            return None;
        }
        let (joint, relation) = phrase(&roles::words(words))?;
        let (right, token, end) = match digit {
            Some(digit) => {
                let rest = &self.tokens[start + digit..limit];
                let length = number_length(rest);
                let number = Written::new(&rest[..length], clause.scope);
                (Cow::Owned(number), &rest[0], start + digit + length)
            }
            None => {
                let next = next.filter(|next| next.formula.extent.start == start + prose.len())?;
                (
                    Cow::Borrowed(&next.sides[0]),
                    &next.formula.tokens[0],
                    next.formula.extent.end,
                )
            }
        };
        let has_stop = digit.is_none() && next.is_some_and(|next| next.formula.has_stop());
        if !has_stop && !is_closed(&self.tokens[end..]) {
            return None;
        }

        let trust = match is_subject(clause, &joint) {
            true => Trust::Firm,
            false => Trust::IfFitting("the words may be about more than the formula".into()),
        };
        Some(Claim {
            sides: [Cow::Borrowed(left), right],
            relation,
            token,
            clause: at,
            sentence: Sentence::around(self.tokens, clause.formula.extent.start..end, [true; 2]),
            trust,
        })
    }
}
