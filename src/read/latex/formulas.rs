//! The third stage: finds the formulas in the text, and the comments that are for us.

use super::expand::is_math_environment;
use super::tokens::{DIRECTIVE, Token, TokenKind};
use std::ops::Range;

/// How a formula is marked off.
struct Delimiters {
    /// The tokens that each of the two takes.
    length: usize,
    opening: TokenKind,
    closing: TokenKind,
}

impl Delimiters {
    fn starting(tokens: &[Token]) -> Option<Self> {
        let opening = &tokens[0].kind;
        let (length, closing) = match opening {
            TokenKind::Char('$') => (
                1 + usize::from(tokens.get(1).is_some_and(|next| next.is('$'))),
                TokenKind::Char('$'),
            ),
            TokenKind::Command(name) if &**name == "(" => (1, TokenKind::Command(")".into())),
            TokenKind::Command(name) if &**name == "[" => (1, TokenKind::Command("]".into())),
            TokenKind::Begin(name) if is_math_environment(name) => {
                (1, TokenKind::End(name.clone()))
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
                TokenKind::Paragraph => return Err(i),
                // A `$` in braces belongs to a `\text`.
                kind if *kind == self.closing && nested == 0 && (braces <= 0 || !token.is('$')) => {
                    return Ok(i);
                }
                TokenKind::End(_) if token.kind == self.closing => nested -= 1,
                TokenKind::Begin(_) if token.kind == self.opening => nested += 1,
                _ => {}
            }
        }
        Err(tokens.len())
    }
}

pub struct Formula {
    pub tokens: Vec<Token>,
    /// Among all tokens, with its delimiters.
    pub extent: Range<usize>,
    is_display: bool,
}

/// What leads up to a comment.
pub enum Before<'a> {
    /// The text since the last formula or comment.
    Prose(&'a [Token]),
    /// The formula that it stands in, up to there. Only `by` needs that, so for others it is empty.
    Formula(Vec<Token>),
}

pub enum Item<'a> {
    Formula(Formula),
    /// A comment for us.
    Directive {
        opening: &'a Token,
        text: &'a [Token],
        before: Before<'a>,
    },
    /// An empty line, after some text since the last directive or empty line.
    ParagraphEnd,
}

/// The directive that the tokens start with, and its length. `before` is given the directive's text.
fn directive<'a>(
    tokens: &'a [Token],
    before: impl FnOnce(&[Token]) -> Before<'a>,
) -> Option<(Item<'a>, usize)> {
    let opening = &tokens[0];
    if !matches!(&opening.kind, TokenKind::Begin(name) if &**name == DIRECTIVE) {
        return None;
    }
    let end = tokens
        .iter()
        .position(|token| matches!(&token.kind, TokenKind::End(name) if &**name == DIRECTIVE))?;
    let text = &tokens[1..end];
    Some((
        Item::Directive {
            opening,
            text,
            before: before(text),
        },
        end + 1,
    ))
}

/// For a comment with this text, inside a formula that starts so.
fn inside_formula(text: &[Token], start: &[Token]) -> Before<'static> {
    let is_by = text
        .iter()
        .find(|token| !token.is_blank())
        .is_some_and(|token| token.is('b'));
    Before::Formula(if is_by { start.to_vec() } else { Vec::new() })
}

/// Whether it is a relation's sign or an operator, and so no end of a statement.
fn joins(token: Option<&Token>) -> bool {
    token.is_some_and(|token| {
        matches!(token.char(), Some('+' | '*' | '/'))
            || matches!(token.command(), "cdot" | "times")
            || token.is_sign()
    })
}

fn is_solid(token: &&Token) -> bool {
    !token.is_blank() && !token.is('&') && !matches!(token.command(), "quad" | "qquad")
}

/// Whether the last character of a formula is a full stop.
pub fn ends_in_stop(formula: &[Token]) -> bool {
    let mut marks = formula.iter().rev().filter_map(Token::char);
    marks.find(|c| !" $~".contains(*c)) == Some('.')
}

impl Formula {
    pub fn has_stop(&self) -> bool {
        ends_in_stop(&self.tokens)
    }

    /// Takes in the next formula if that goes on with this one: `$a +$ $b = c$`, a display that starts
    /// with a sign, or a value in brackets as in `$x$ ($\approx 3$)`.
    fn absorb(&mut self, next: &Self, all: &[Token]) -> bool {
        let mut between = all[self.extent.end..next.extent.start]
            .iter()
            .filter(is_solid);
        let first = next.tokens.iter().find(is_solid);
        let last = self.tokens.iter().rfind(is_solid);
        let mut solid = next.tokens.iter().filter(is_solid);
        let is_bracketed_value = solid.next().is_some_and(|token| token.is('('))
            && solid.next().is_some_and(Token::is_sign);
        let is_next_cell =
            (all[self.extent.end..next.extent.start].iter()).any(|token| token.is('&'));
        let goes_on = match (between.next(), between.next()) {
            // A table sets one relation across cells only by giving its sign a column.
            (None, _) if is_next_cell => {
                let is_lone_sign = |tokens: &[Token]| {
                    let mut solid = tokens.iter().filter(is_solid);
                    solid.next().is_some_and(Token::is_sign) && solid.next().is_none()
                };
                is_lone_sign(&next.tokens) || last.is_some_and(Token::is_sign)
            }
            (None, _) => {
                let is_minus = [first, last].iter().flatten().any(|token| token.is('-'));
                self.is_display == next.is_display
                    && (joins(first) || joins(last) || is_minus || is_bracketed_value)
            }
            (Some(bracket), None) => {
                let is_closed = all[next.extent.end..]
                    .iter()
                    .find(is_solid)
                    .is_some_and(|token| token.is(')'));
                bracket.is('(') && is_closed && first.is_some_and(Token::is_sign)
            }
            _ => false,
        };
        if goes_on {
            let place = &all[next.extent.start];
            self.tokens
                .extend(place.made(if self.is_display { "\\\\" } else { " " }));
            self.tokens.extend_from_slice(&next.tokens);
            self.extent.end = next.extent.end;
        }
        goes_on
    }
}

/// The formula at `start`, after the directives in it. Gives the position after it.
fn formula<'a>(
    all: &'a [Token],
    start: usize,
    delimiters: &Delimiters,
    items: &mut Vec<Item<'a>>,
) -> usize {
    let inside = &all[start + delimiters.length..];
    let length = match delimiters.measure(inside) {
        Ok(length) => length,
        Err(unread) => return start + delimiters.length + unread,
    };
    let mut tokens = Vec::with_capacity(length);
    let mut at = 0;
    while at < length {
        match directive(&inside[at..length], |text| inside_formula(text, &tokens)) {
            Some((item, length)) => {
                items.push(item);
                at += length;
            }
            None => {
                tokens.push(inside[at].clone());
                at += 1;
            }
        }
    }

    let end = (start + length + 2 * delimiters.length).min(all.len());
    // A per cent sign is often set outside.
    let percent = all[end..]
        .iter()
        .find(|token| !token.is_space())
        .filter(|token| token.command() == "%");
    tokens.extend(percent.cloned());
    let is_inline = delimiters.length == 1
        && matches!(
            &*all[start].to_string(),
            "$" | "\\(" | "\\begin{math}" | "\\begin{ensuremath}"
        );
    let formula = Formula {
        tokens,
        extent: start..end,
        is_display: !is_inline,
    };
    let is_absorbed = match items.last_mut() {
        Some(Item::Formula(last)) => last.absorb(&formula, all),
        _ => false,
    };
    if !is_absorbed {
        items.push(Item::Formula(formula));
    }
    end
}

/// The formulas, directives and ends of paragraphs of a source, in order.
pub fn items(all: &[Token]) -> Vec<Item<'_>> {
    let mut items = Vec::new();
    let mut has_text = false;
    let mut prose_start = 0;
    let mut at = 0;
    while let Some(token) = all.get(at) {
        if let Some((item, length)) =
            directive(&all[at..], |_| Before::Prose(&all[prose_start..at]))
        {
            items.push(item);
            has_text = false;
            at += length;
            prose_start = at;
        } else if let Some(delimiters) = Delimiters::starting(&all[at..]) {
            at = formula(all, at, &delimiters, &mut items);
            prose_start = at;
            has_text = true;
        } else {
            if token.kind == TokenKind::Paragraph && has_text {
                items.push(Item::ParagraphEnd);
            }
            has_text = token.kind != TokenKind::Paragraph && (has_text || !token.is(' '));
            at += 1;
        }
    }
    items
}
