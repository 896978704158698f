//! Tokens. Plain text, Unicode and LaTeX spellings of one thing give the same token.

use super::{ExprError, Relation};
use crate::expr::Decimal;
use crate::input::quote;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
    Abs,
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token<'a> {
    Number(&'a str),
    Name(&'a str),
    Function(Function),
    Relation(Relation),
    /// An opening bracket, by the character that closes it.
    Open(char),
    Close(char),
    Superscript(i64),
    Pi,
    Degree,
    Sqrt,
    Frac,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Comma,
    End,
}

pub type Spanned<'a> = (Token<'a>, Range<usize>);

/// LaTeX commands that only affect layout.
const LAYOUT: [&str; 22] = [
    "left",
    "right",
    "big",
    "Big",
    "bigg",
    "Bigg",
    "bigl",
    "bigr",
    "Bigl",
    "Bigr",
    "biggl",
    "biggr",
    "textstyle",
    "displaystyle",
    "scriptstyle",
    "quad",
    "qquad",
    "ensuremath",
    "xspace",
    "mathrm",
    "operatorname",
    "nonumber",
];

/// Longer spellings come first. Nothing stands for layout.
const SYMBOLS: [(&[&str], Option<Token>); 25] = [
    (&["^\\circ", "^{\\circ}", "°"], Some(Token::Degree)),
    (&["\\left|", "\\lvert"], Some(Token::Open('|'))),
    (&["\\right|", "\\rvert"], Some(Token::Close('|'))),
    (&["<=", "≤", "⩽"], Some(Token::Relation(Relation::AtMost))),
    (&[">=", "≥", "⩾"], Some(Token::Relation(Relation::AtLeast))),
    (&["!=", "≠"], Some(Token::Relation(Relation::NotEqual))),
    (&["≈"], Some(Token::Relation(Relation::RoundsTo))),
    (&["==", "="], Some(Token::Relation(Relation::Equal))),
    (&["<"], Some(Token::Relation(Relation::Less))),
    (&[">"], Some(Token::Relation(Relation::Greater))),
    (&["**", "^"], Some(Token::Power)),
    (&["+"], Some(Token::Plus)),
    (&["-", "−", "–"], Some(Token::Minus)),
    (&["*", "·", "⋅", "×", "∙"], Some(Token::Times)),
    (&["/", "÷", "⁄", "∕"], Some(Token::Over)),
    (&["√"], Some(Token::Sqrt)),
    (&["π"], Some(Token::Pi)),
    (&[","], Some(Token::Comma)),
    (&["("], Some(Token::Open(')'))),
    (&[")"], Some(Token::Close(')'))),
    (&["["], Some(Token::Open(']'))),
    (&["]"], Some(Token::Close(']'))),
    (&["{", "\\{"], Some(Token::Open('}'))),
    (&["}", "\\}"], Some(Token::Close('}'))),
    (
        &[
            "\\[", "\\]", "\\(", "\\)", "\\,", "\\;", "\\:", "\\!", "\\ ", "\\\\", "~", "$", "&",
        ],
        None,
    ),
];

fn word(name: &str) -> Option<Token<'static>> {
    Some(match name {
        "sqrt" => Token::Sqrt,
        "pi" => Token::Pi,
        "deg" | "degree" => Token::Degree,
        "sin" => Token::Function(Function::Sin),
        "cos" => Token::Function(Function::Cos),
        "tan" => Token::Function(Function::Tan),
        "cot" => Token::Function(Function::Cot),
        "sec" => Token::Function(Function::Sec),
        "csc" => Token::Function(Function::Csc),
        "abs" => Token::Function(Function::Abs),
        "min" => Token::Function(Function::Min),
        "max" => Token::Function(Function::Max),
        _ => return None,
    })
}

fn command(name: &str) -> Token<'_> {
    match name {
        "frac" | "dfrac" | "tfrac" | "cfrac" => Token::Frac,
        "cdot" | "times" => Token::Times,
        "div" => Token::Over,
        "le" | "leq" | "leqslant" => Token::Relation(Relation::AtMost),
        "ge" | "geq" | "geqslant" => Token::Relation(Relation::AtLeast),
        "ne" | "neq" => Token::Relation(Relation::NotEqual),
        "lt" => Token::Relation(Relation::Less),
        "gt" => Token::Relation(Relation::Greater),
        "approx" => Token::Relation(Relation::RoundsTo),
        _ => word(name).unwrap_or(Token::Name(name)),
    }
}

/// The token that `rest` starts with (nothing for layout) and its length.
fn next(rest: &str) -> Option<(Option<Token<'_>>, usize)> {
    let first = rest.chars().next()?;
    let letters = |text: &str| text.bytes().take_while(u8::is_ascii_alphabetic).count();
    if first.is_whitespace() {
        return Some((None, first.len_utf8()));
    }
    if first.is_ascii_digit() || first == '.' {
        let (_, length) = Decimal::prefix(rest)?;
        return Some((Some(Token::Number(&rest[..length])), length));
    }
    for (spellings, token) in SYMBOLS {
        if let Some(spelling) = spellings
            .iter()
            .find(|spelling| rest.starts_with(**spelling))
        {
            return Some((token, spelling.len()));
        }
    }
    if let Some(digit) = "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|c| c == first) {
        return Some((Some(Token::Superscript(digit as i64)), first.len_utf8()));
    }
    if first == '\\' {
        let name = &rest[1..1 + letters(&rest[1..])];
        return (!name.is_empty()).then(|| {
            (
                (!LAYOUT.contains(&name)).then(|| command(name)),
                1 + name.len(),
            )
        });
    }
    if let Some(token) = word(&rest[..letters(rest)]) {
        return Some((Some(token), letters(rest)));
    }
    let in_name = |c: char| (c.is_alphabetic() && c != 'π') || c.is_ascii_digit() || c == '_';
    let length = rest.find(|c| !in_name(c)).unwrap_or(rest.len());
    (length > 0).then(|| (Some(Token::Name(&rest[..length])), length))
}

/// The tokens of `text`, ending in [`Token::End`].
pub fn tokens(text: &str) -> Result<Vec<Spanned<'_>>, ExprError> {
    let (mut found, mut at) = (Vec::new(), 0);
    // A formula pasted from a sentence ends in its punctuation.
    let mut sentence_ended = false;
    while let Some(first) = text[at..].chars().next() {
        let unexpected = || {
            let hint = if first == '|' {
                "; write abs(x) or \\left| x \\right|"
            } else {
                ""
            };
            ExprError::new(
                at..at + first.len_utf8(),
                format!("unexpected {}{hint}", quote(&first.to_string())),
            )
        };
        let (token, length) = match next(&text[at..]) {
            Some((Some(_), _)) if sentence_ended => return Err(unexpected()),
            Some(next) => next,
            None if matches!(first, '.' | ';') && !sentence_ended => {
                sentence_ended = true;
                (None, 1)
            }
            None => return Err(unexpected()),
        };
        found.extend(token.map(|token| (token, at..at + length)));
        at += length;
    }
    found.pop_if(|(token, _)| *token == Token::Comma);
    found.push((Token::End, text.trim_end().len()..text.trim_end().len()));
    Ok(found)
}
