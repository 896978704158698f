//! The third stage: finds the formulas in the text.

use super::expand::ENSURED;
use super::tokens::{Kind, Token};

/// Without their stars.
const MATH_ENVIRONMENTS: [&str; 12] = [
    "math",
    "displaymath",
    "equation",
    "align",
    "alignat",
    "flalign",
    "gather",
    "multline",
    "eqnarray",
    "IEEEeqnarray",
    "dmath",
    ENSURED,
];

/// How a formula is marked off.
struct Delimiters {
    /// The tokens that each of the two takes.
    length: usize,
    opening: Kind,
    closing: Kind,
}

impl Delimiters {
    fn starting(tokens: &[Token]) -> Option<Self> {
        let opening = &tokens[0].kind;
        let (length, closing) = match opening {
            Kind::Char('$') => (
                1 + usize::from(tokens.get(1).is_some_and(|next| next.is('$'))),
                Kind::Char('$'),
            ),
            Kind::Command(name) if &**name == "(" => (1, Kind::Command(")".into())),
            Kind::Command(name) if &**name == "[" => (1, Kind::Command("]".into())),
            Kind::Begin(name) if MATH_ENVIRONMENTS.contains(&&**name) => {
                (1, Kind::End(name.clone()))
            }
            _ => return None,
        };
        Some(Self {
            length,
            opening: opening.clone(),
            closing,
        })
    }

    /// The length of the formula that the tokens start with, or else of the text in which none ends.
    /// No formula runs past an empty line, which keeps a stray `$` from doing more harm.
    fn measure(&self, tokens: &[Token]) -> Result<usize, usize> {
        let mut braces = 0;
        let mut nested = 0;
        for (i, token) in tokens.iter().enumerate() {
            braces += token.nesting();
            match &token.kind {
                Kind::Paragraph => return Err(i),
                // A `$` in braces belongs to a `\text`.
                kind if *kind == self.closing && nested == 0 && (braces <= 0 || !token.is('$')) => {
                    return Ok(i);
                }
                Kind::End(_) if token.kind == self.closing => nested -= 1,
                Kind::Begin(_) if token.kind == self.opening => nested += 1,
                _ => {}
            }
        }
        Err(tokens.len())
    }
}

pub fn formulas(mut tokens: &[Token]) -> Vec<&[Token]> {
    let mut found = Vec::new();
    while !tokens.is_empty() {
        let Some(delimiters) = Delimiters::starting(tokens) else {
            tokens = &tokens[1..];
            continue;
        };
        tokens = &tokens[delimiters.length..];
        let length = delimiters.measure(tokens);
        found.extend(length.ok().map(|length| &tokens[..length]));
        let passed = length.map_or_else(|unread| unread, |length| length + delimiters.length);
        tokens = &tokens[passed.min(tokens.len())..];
    }
    found
}
