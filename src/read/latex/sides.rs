//! One side of a sign: as it is shown, and as it is read.

use super::hints::{Hints, doubt_of_tokens};
use super::reason::{Judged, Reason};
use super::scope::{Scope, uses};
use super::spelling::{Ambiguities, Convention, Speller, USUAL, render, trimmed, without_unit};
use super::tokens::Token;
use crate::input::quote;
use crate::read::expr::syntax::{Expression, Shape};
use crate::read::expr::{self, Constant, ExprError, Names, Side};

/// A name with no value, or the variable of a range.
#[derive(Clone)]
pub struct Unknown {
    pub name: String,
    /// The unknown's name, as an author would write it.
    pub written: String,
    /// Whether a bracket follows it here, as if it were a function.
    pub is_applied: bool,
    pub is_before_letter: bool,
}

pub struct Reading {
    /// What the parser has read.
    pub code: String,
    /// Each use of a name that has no value, in order.
    pub unknowns: Vec<Unknown>,
    /// The side's value, if it has no unknowns.
    pub side: Option<Side>,
    pub hints: Hints,
    pub found: Ambiguities,
}

pub struct Written {
    pub text: String,
    /// Without its unit.
    tokens: Vec<Token>,
    pub unit: Option<String>,
    /// The side as the usual convention reads it.
    pub reading: Judged<Reading>,
}

pub fn unread(error: ExprError) -> Reason {
    match error.kind {
        expr::ErrorKind::Undecided | expr::ErrorKind::Limit => Reason::undecided(error.cause),
        _ => Reason::unread(error.cause),
    }
}

/// A letter, with any subscripts and primes. Anything else is a command that we do not know.
fn is_symbol(name: &str, written: &str) -> bool {
    let stem = name.split(['_', '\'']).next().unwrap_or_default();
    (stem.chars().count() == 1 && !written.starts_with('\\'))
        || (expr::is_greek(stem) && stem != "Sigma")
}

/// Without the spaces and sizes that it starts with.
fn without_blanks(text: &str) -> &str {
    let mut text = text.trim_start();
    while let Some(rest) = text.strip_prefix('\\') {
        let length = rest
            .find(|c: char| !c.is_ascii_alphabetic())
            .unwrap_or(rest.len())
            .max(1);
        match rest.split_at_checked(length) {
            Some((name, rest)) if expr::is_space(name) || expr::is_size(name) => {
                text = rest.trim_start()
            }
            _ => break,
        }
    }
    text
}

fn unknown(name: &str, written: &str, after: &str) -> Judged<Unknown> {
    let is_grouped = written.starts_with(['(', '{']);
    let written = if is_grouped {
        written
            .trim_start_matches(['(', '{', ' '])
            .trim_end_matches([')', ' '])
    } else {
        written
    };
    let written = if written.ends_with("|}") || written.contains('∠') {
        let inside = written
            .split_once('{')
            .map_or(written, |(_, inside)| inside);
        inside
            .strip_suffix('}')
            .unwrap_or(inside)
            .replace('∠', "\\angle ")
    } else if is_symbol(name, written) {
        expr::latex::name(name)
    } else {
        return Err(Reason::unread(format!(
            "unknown command {}",
            quote(written)
        )));
    };
    let next = without_blanks(after);
    let command = next
        .strip_prefix('\\')
        .and_then(|rest| rest.split(|c: char| !c.is_ascii_alphabetic()).next());
    Ok(Unknown {
        name: name.into(),
        written,
        is_applied: next.starts_with(['(', '[']),
        is_before_letter: next.starts_with(char::is_alphabetic)
            || command.is_some_and(expr::is_greek),
    })
}

/// The parser takes E for Euler's number, as some programs write it. No paper does.
fn has_capital_e(node: &Expression, code: &str) -> bool {
    (matches!(node.kind, Shape::Constant(Constant::E)) && code[node.span.clone()].contains('E'))
        || node
            .children()
            .iter()
            .any(|child| has_capital_e(child, code))
}

fn read(tokens: &[Token], convention: Convention, scope: &Scope, names: &Names) -> Judged<Reading> {
    let mut speller = Speller::new(convention, names);
    let code = scope.substituted(render(&speller.rewritten(tokens)?));
    let tree = expr::tree(&code, names).map_err(unread)?;
    if has_capital_e(&tree, &code) {
        return Err(Reason::free(vec!["E".into()]));
    }
    let mut found = Vec::new();
    uses(&tree, &mut found);
    found.retain(|(name, _)| !names.has(name) || scope.variables.contains(name));
    let unknowns = found
        .into_iter()
        .map(|(name, span)| unknown(name, &code[span.clone()], &code[span.end..]));
    let unknowns: Vec<_> = unknowns.collect::<Judged<_>>()?;

    let side = unknowns
        .is_empty()
        .then(|| Side::of(&tree, names))
        .transpose()
        .map_err(unread)?;
    let hints = Hints::of(&code, &tree, scope, speller.found.series);
    Ok(Reading {
        code,
        unknowns,
        side,
        hints,
        found: speller.found,
    })
}

impl Written {
    /// `names` are those that are visible in the scope.
    pub fn new(source: &[&Token], scope: &Scope, names: &Names) -> Self {
        let whole = trimmed(source.iter().copied());
        let text = render(&whole);
        let (tokens, unit) =
            without_unit(&whole).map_or((whole, None), |(tokens, unit)| (tokens, Some(unit)));
        let reading = match doubt_of_tokens(&tokens) {
            Some(doubt) => Err(doubt),
            None => read(&tokens, USUAL, scope, names),
        };
        Self {
            text,
            tokens,
            unit,
            reading,
        }
    }

    pub fn read_by(&self, convention: Convention, scope: &Scope) -> Judged<Reading> {
        read(&self.tokens, convention, scope, &scope.visible())
    }
}
