//! Sums and products with whole limits, which are written out term by term.

use super::{Bracket, Lexer, Symbol};
use crate::read::expr::{self, Lexeme, Side};
use crate::read::latex::reason::{Judged, Reason};
use crate::read::latex::tokens::{Token, argument, depth_change, group_length};
use std::ops::Range;

/// The lexemes that a side is written out to.
const MOST_LEXEMES: usize = 40_000;
const MOST_DEPTH: usize = 6;

/// Up to the next + or − between terms, or a bracket that closes.
fn term_length(tokens: &[Token]) -> usize {
    let mut at = 0;
    let mut wants_operand = true;
    while let Some(token) = tokens.get(at) {
        let is_between = (token.is('+') || token.is('-')) && !wants_operand;
        if is_between || depth_change(token) < 0 || token.command() == "right" {
            break;
        }
        if !token.is_blank() {
            wants_operand =
                matches!(token.command(), "cdot" | "times") || token.is('/') || token.is('-');
        }
        at += group_length(&tokens[at..]);
    }
    at
}

/// The parts of `\sum_{j=1}^{6} j^2`, by their positions among a side's tokens.
struct Series {
    index: usize,
    first: Range<usize>,
    last: Range<usize>,
    body: Range<usize>,
}

impl Series {
    /// The one that `part` starts with.
    fn at(tokens: &[Token], part: Range<usize>) -> Option<Self> {
        let tokens = &tokens[..part.end];
        let solid = |from: usize| (from..tokens.len()).find(|&at| !tokens[at].is_blank());
        let mut limits = [None, None];
        let mut at = part.start + 1;
        for _ in 0..2 {
            at = solid(at)?;
            let which = ['_', '^'].iter().position(|&mark| tokens[at].is(mark))?;
            let (limit, length) = argument(&tokens[at + 1..])?;
            at += 1 + length;
            let end = at - usize::from(tokens[at - 1].is('}'));
            limits[which] = Some(end.checked_sub(limit.len())?..end);
        }
        let [lower, last] = limits;
        let lower = lower?;
        let index = solid(lower.start)?;
        let equals = solid(index + 1).filter(|&at| at < lower.end && tokens[at].is('='))?;
        Some(Self {
            index,
            first: equals + 1..lower.end,
            last: last?,
            body: at..at + term_length(&tokens[at..]),
        })
    }
}

impl Lexer<'_> {
    fn index_value(&self, token: &Token) -> Option<i64> {
        let mut innermost_first = self.indices.iter().rev();
        let (_, value) = innermost_first.find(|(index, _)| **index == token.kind)?;
        Some(*value)
    }

    /// The text of the tokens in `part`, without spaces, and with each index as its value.
    pub(super) fn spelled(&self, part: Range<usize>) -> String {
        let solid = self.tokens[part].iter().filter(|token| !token.is_space());
        let pieces = solid.map(|token| match self.index_value(token) {
            Some(value) => format!("{{{value}}}"),
            None => token.to_string(),
        });
        pieces.collect()
    }

    /// Adds the value of the token at this position if that is an index, and says whether it is.
    pub(super) fn index(&mut self, at: usize) -> bool {
        let Some(value) = self.index_value(&self.tokens[at]) else {
            return false;
        };
        self.push(Symbol::Open(Bracket::Curly), at..at + 1);
        if value < 0 {
            self.push(Symbol::Minus, at..at + 1);
        }
        self.push(Symbol::Number(value.unsigned_abs().to_string()), at..at + 1);
        self.push(Symbol::Close(Bracket::Curly), at..at + 1);
        true
    }

    fn limit(&mut self, part: Range<usize>) -> Judged<i64> {
        let earlier = std::mem::take(&mut self.lexemes);
        self.lex(part)?;
        let mut own = std::mem::replace(&mut self.lexemes, earlier);
        own.push(Lexeme::end(0));
        let tree = expr::tree_of_lexemes(self.text, own).ok();
        let side = tree.and_then(|tree| Side::of(&tree, &self.scope.names).ok());
        let whole = side.and_then(|side| i64::try_from(side.value.as_rational()?).ok());
        whole.ok_or_else(|| Reason::unread("the limits of a sum or product are not whole numbers"))
    }

    /// Adds the sum or product that `part` starts with, and gives where it ends.
    pub(super) fn series(&mut self, part: Range<usize>) -> Judged<usize> {
        let series = Series::at(self.tokens, part.clone())
            .filter(|_| self.indices.len() < MOST_DEPTH)
            .ok_or_else(|| Reason::unread("a sum or product needs limits such as `_{j=1}^{6}`"))?;
        let index = &self.tokens[series.index].kind;
        let whole = part.start..series.body.end;

        // Whether a last factor without the index belongs to a product is a matter of taste.
        let is_product = self.tokens[part.start].command() == "prod";
        let mut last_factor = (self.tokens[series.body.clone()].iter().rev())
            .take_while(|token| !matches!(token.command(), "cdot" | "times"));
        if is_product && !last_factor.any(|token| token.kind == *index) {
            return Err(Reason::doubt("it is not clear where the product ends"));
        }
        let [first, last] = [self.limit(series.first)?, self.limit(series.last)?];
        if first > last {
            return Err(Reason::doubt(
                "the limits of a sum or product are out of order",
            ));
        }

        self.push(Symbol::Open(Bracket::Curly), whole.clone());
        for value in first..=last {
            if value > first {
                let joint = if is_product {
                    Symbol::Times
                } else {
                    Symbol::Plus
                };
                self.push(joint, whole.clone());
            }
            self.push(Symbol::Open(Bracket::Curly), whole.clone());
            self.indices.push((index, value));
            self.lex(series.body.clone())?;
            self.indices.pop();
            self.push(Symbol::Close(Bracket::Curly), whole.clone());
            if self.lexemes.len() > MOST_LEXEMES {
                return Err(Reason::undecided("a sum or product has too many terms"));
            }
        }
        self.push(Symbol::Close(Bracket::Curly), whole.clone());
        self.notation.has_series = true;
        Ok(whole.end)
    }
}
