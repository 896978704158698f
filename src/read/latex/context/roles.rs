//! What a sentence does with each of its clauses, by the words that lead up to it. The words are English.

use super::Clause;
use crate::read::expr::Relation;
use crate::read::latex::tokens::{Token, TokenKind, group_length, is_among};

/// Only this many tokens before a clause are read as its lead.
const LONGEST_LEAD: usize = 300;
/// How many words before a clause "let" may stand, and "for".
const DEFINING_REACH: usize = 5;
const QUANTIFYING_REACH: usize = 4;

/// The arguments of these are no prose.
const REFERENCES: &str = "ref eqref cref Cref autoref cite citep citet index";
const DEFINING: &str = "let letting set setting define defining defined put putting take taking \
    choose choosing fix fixing write writing denote";
/// These make a condition of all that follows them, up to a comma or "then".
const CONDITIONAL: &str = "if iff when whenever suppose supposing assume assuming unless provided \
    whether until such satisfying satisfy need needs want require requires must should would solve \
    solving suffices condition constraint";
/// These do so for a clause just after them.
const QUANTIFYING: &str = "at with on case given";
const ASSERTING: &str = "have has get obtain find see gives yields giving yielding implies then so \
    thus hence therefore that is are becomes equals satisfies also now note clearly indeed but while \
    whereas and";
/// A phrase with one of these may stand in front of its sentence's main clause.
const FRONTING: &str = "for if when whenever given assuming with since as because at";
const REASONING: &str = "since as because";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// "Let $c = 2$".
    Defines,
    /// "For $k = 5$", or "if $x > 0$".
    Supposes,
    /// "Since $x > 0$".
    Reasons,
    /// "We have $x > 0$".
    Asserts,
    /// Any other, such as "the roots of $x^2 = 2$".
    Mentions,
}

impl Role {
    /// Whether the author says that the clause is true.
    pub fn affirms(self) -> bool {
        matches!(self, Self::Asserts | Self::Reasons)
    }

    /// Whether the clause tells what its names are to stand for.
    pub fn binds(self) -> bool {
        matches!(self, Self::Defines | Self::Supposes)
    }
}

/// The words of a text, in lower case. A round bracket is a word, and so is a comma or a like mark, as `,`.
pub fn words_of_text(text: &str) -> Vec<String> {
    let spaced = (text.to_lowercase().replace([',', ';', ':', '&'], " , "))
        .replace('(', " ( ")
        .replace(')', " ) ");
    let words = spaced.split(|c: char| !c.is_alphanumeric() && !",()".contains(c));
    words
        .filter(|word| !word.is_empty())
        .map(String::from)
        .collect()
}

/// The same for some prose, without its commands and references.
pub fn words(prose: &[Token]) -> Vec<String> {
    let mut rest = &prose[prose.len().saturating_sub(LONGEST_LEAD)..];
    let mut text = String::new();
    while let [token, after @ ..] = rest {
        rest = after;
        match &token.kind {
            TokenKind::Char(c) => text.push(*c),
            // A theorem or a comment for us does not go on with the words before it.
            TokenKind::Begin(_) | TokenKind::End(_) => text.clear(),
            _ if !after.is_empty() && is_among(token.command(), REFERENCES) => {
                rest = &after[group_length(after)..]
            }
            _ => text.push(' '),
        }
    }
    words_of_text(&text)
}

/// The role that some words give to the clause after them.
fn role_after(lead: &[String]) -> Role {
    let stretch = lead.rsplit(|word| word == "," || word == "then").next();
    let stretch = stretch.unwrap_or_default();
    let has = |list: &str, reach: usize| {
        (stretch.iter().rev().take(reach)).any(|word| is_among(word, list))
    };
    match () {
        () if has(CONDITIONAL, stretch.len()) => Role::Supposes,
        () if has("let", DEFINING_REACH) || has("where", 1) => Role::Defines,
        () if has(REASONING, 1) && !has(DEFINING, DEFINING_REACH) => Role::Reasons,
        () if stretch.is_empty() || has(ASSERTING, 1) => Role::Asserts,
        () if has(DEFINING, DEFINING_REACH) => Role::Defines,
        () if has(QUANTIFYING, 1) || has("for", QUANTIFYING_REACH) => Role::Supposes,
        () => Role::Mentions,
    }
}

/// Whether it only gives a name a value or a range, as an item in a list of those may.
fn is_item(clause: &Clause) -> bool {
    let is_plain = |side| clause.is_constant(side) || side.name().is_some();
    let is_equation = matches!(&clause.signs[..], [first, ..] if first.relation == Relation::Equal);
    (is_equation && clause.sides[0].name().is_some()) || clause.sides.iter().all(is_plain)
}

/// Whether some words bring the main clause of their sentence, after a list of conditions.
fn concludes(words: &[String]) -> bool {
    words.iter().any(|word| word == "then")
        || words
            .windows(2)
            .any(|pair| pair[0] == "," && pair[1] == "we")
}

/// Gives each clause of one sentence its role. `ending` has the words after the last.
pub fn assign(sentence: &mut [Clause], ending: &[String]) {
    let last_conclusion = match concludes(ending) {
        true => Some(sentence.len()),
        false => sentence.iter().rposition(|clause| concludes(&clause.lead)),
    };
    let mut previous = Role::Asserts;
    // Whether a bare comma can end the conditions so far, as in "for $x > 0$, $x^2 > 0$".
    let mut is_fronted = false;
    for (at, clause) in sentence.iter_mut().enumerate() {
        let goes_on = match Vec::from_iter(clause.lead.iter().map(String::as_str))[..] {
            _ if at == 0 => false,
            ["and" | "or"] | [",", "and" | "or"] => true,
            [] | [","] => !is_fronted || is_item(clause) || last_conclusion > Some(at),
            _ => false,
        };
        if clause.is_enclosed {
            clause.role = Role::Supposes;
        } else if clause.signs.first().is_some_and(|sign| sign.is_definition) {
            clause.role = Role::Defines;
        } else if goes_on {
            clause.role = previous;
        } else {
            clause.role = role_after(&clause.lead);
            is_fronted = clause.lead.iter().any(|word| is_among(word, FRONTING));
            previous = clause.role;
        }
    }
}
