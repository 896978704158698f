//! The names in a formula: letters, lengths, angles, and notation that only stands for some number.

use super::tokens::{Token, argument, group_length};
use crate::read::expr;
use std::ops::Range;

/// How the name of a length starts, and that of an angle.
pub const LENGTH: &str = "ell_|";
const ANGLE: &str = "alpha_∠";
/// How the name of `d(u,w)`, `\|x\|` or `\mathrm{OPT}` starts. Such a name can only be a common factor.
pub const OPAQUE: &str = "?";
const LONGEST_ARGUMENTS: usize = 60;

pub fn is_length(name: &str) -> bool {
    name.starts_with(LENGTH)
}

pub fn is_opaque(name: &str) -> bool {
    name.starts_with(OPAQUE)
}

/// As an author would write it.
pub fn written(name: &str) -> String {
    if let Some(points) = name.strip_prefix(LENGTH) {
        format!("|{points}")
    } else if let Some(points) = name.strip_prefix(ANGLE) {
        format!("\\angle {points}")
    } else if let Some(notation) = name.strip_prefix(OPAQUE) {
        notation.into()
    } else {
        expr::latex::name(name)
    }
}

/// The length of the subscripts, primes and stars that the tokens start with.
pub fn suffix_length(tokens: &[Token]) -> usize {
    let is_star = |token: &Token| token.is('*') || matches!(token.command(), "ast" | "star");
    let mut length = 0;
    loop {
        let at = length + usize::from(tokens.get(length).is_some_and(|token| token.is(' ')));
        let Some(mark) = tokens.get(at).and_then(Token::char) else {
            return length;
        };
        length = match (mark, argument(&tokens[at + 1..])) {
            ('_', Some((_, more))) => at + 1 + more,
            ('^', Some(([only], more))) if is_star(only) => at + 1 + more,
            _ if mark == '\'' || expr::SUBSCRIPT_DIGITS.contains(mark) => at + 1,
            _ => return length,
        };
    }
}

/// The length of up to `most` points at the start, as in `uv_w'`.
fn points_length(tokens: &[Token], most: usize) -> usize {
    let (mut at, mut count) = (0, 0);
    while let Some(token) = tokens.get(at) {
        if token.is_letter() && count < most {
            count += 1;
            at += suffix_length(&tokens[at + 1..]);
        } else if !token.is_space() {
            break;
        }
        at += 1;
    }
    at
}

pub fn is_bar(token: &Token) -> bool {
    token.is('|') || matches!(token.command(), "lvert" | "rvert" | "vert")
}

/// The length of a bar at the start, with the command that sizes it.
fn bar_length(tokens: &[Token]) -> Option<usize> {
    let at = usize::from(expr::is_size(tokens.first()?.command()));
    is_bar(tokens.get(at)?).then_some(at + 1)
}

/// `|uw|` or `\angle uvw`, at the start of some tokens.
pub struct Measure {
    pub points: Range<usize>,
    pub length: usize,
    is_angle: bool,
}

impl Measure {
    /// Bars around letters that all have values hold a product, and inside bars a bar closes.
    pub fn starting(
        tokens: &[Token],
        is_in_bars: bool,
        has_value: impl Fn(&str) -> bool,
    ) -> Option<Self> {
        let is_angle = tokens[0].command() == "angle";
        let start = if is_angle { 1 } else { bar_length(tokens)? };
        let end = start + points_length(&tokens[start..], if is_angle { 3 } else { 2 });
        let letters = Vec::from_iter(tokens[start..end].iter().filter(|token| token.is_letter()));
        let length = if is_angle && !letters.is_empty() {
            end
        } else if letters.len() < 2
            || is_in_bars
            || letters.iter().all(|letter| has_value(&letter.to_string()))
        {
            return None;
        } else {
            end + bar_length(&tokens[end..])?
        };
        Some(Self {
            points: start..end,
            length,
            is_angle,
        })
    }

    /// As a name of the expression language, given the text of its points.
    pub fn spelled(&self, points: &str) -> String {
        match self.is_angle {
            true => format!("\\alpha_{{∠{points}}}"),
            false => format!("\\ell_{{|{points}|}}"),
        }
    }
}

/// The length of a norm such as `\|u - w\|` at the start.
pub fn norm_length(tokens: &[Token]) -> Option<usize> {
    let is_norm = |token: &Token| matches!(token.command(), "|" | "lVert" | "rVert" | "Vert");
    if !is_norm(&tokens[0]) {
        return None;
    }
    let end = 2 + tokens[1..].iter().position(is_norm)?;
    Some(end + suffix_length(&tokens[end..]))
}

/// The length of several arguments such as `(u,w)` at the start.
pub fn arguments_length(tokens: &[Token]) -> Option<usize> {
    let start = tokens.iter().position(|token| !token.is_blank())?;
    if !tokens[start].is('(') {
        return None;
    }
    let end = start + group_length(&tokens[start..tokens.len().min(start + LONGEST_ARGUMENTS)]);
    let mut at = start + 1;
    while at < end && !tokens[at].is(',') {
        at += group_length(&tokens[at..end]);
    }
    (at < end && tokens[end - 1].is(')')).then_some(end)
}
