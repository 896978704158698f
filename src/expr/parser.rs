//! Recursive descent from tokens to a tree. Sums and products are flat, so depth is bounded by nesting.

use super::lexer::{Function, Spanned, Token, tokens};
use super::{ExprError, Relation};
use crate::input::limit;
use std::ops::Range;

#[derive(Debug)]
pub struct Node<'a> {
    pub kind: Kind<'a>,
    pub span: Range<usize>,
}

#[derive(Debug)]
pub enum Kind<'a> {
    Number(&'a str),
    Integer(i64),
    Name(&'a str),
    Pi,
    Degree,
    Sum(Vec<Node<'a>>),
    Product(Vec<Node<'a>>),
    Negative(Box<Node<'a>>),
    Inverse(Box<Node<'a>>),
    Sqrt(Box<Node<'a>>),
    Power(Box<[Node<'a>; 2]>),
    Call(Function, Vec<Node<'a>>),
}

/// Values with the relations between them.
pub struct Syntax<'a> {
    pub sides: Vec<Node<'a>>,
    pub relations: Vec<Relation>,
}

type Parsed<'a> = Result<Node<'a>, ExprError>;

pub fn parse(text: &str) -> Result<Syntax<'_>, ExprError> {
    let mut parser = Parser {
        tokens: tokens(text)?,
        at: 0,
        depth: 0,
    };
    // Braces around a whole chain come from \ensuremath{…}.
    let is_chain = parser
        .tokens
        .iter()
        .any(|(token, _)| matches!(token, Token::Relation(_)));
    let braced = is_chain && parser.braces_enclose_all() && parser.take(Token::Open('}'));
    let mut syntax = Syntax {
        sides: vec![parser.sum()?],
        relations: Vec::new(),
    };
    while let Token::Relation(relation) = parser.peek() {
        parser.at += 1;
        syntax.relations.push(relation);
        syntax.sides.push(parser.sum()?);
    }
    if braced {
        parser.close('}')?;
    }
    match parser.peek() {
        Token::End => Ok(syntax),
        Token::Close(_) => Err(parser.error("this bracket closes nothing")),
        _ => Err(parser.error("expected an operator or the end")),
    }
}

struct Parser<'a> {
    tokens: Vec<Spanned<'a>>,
    at: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Token<'a> {
        self.tokens[self.at].0
    }

    fn start(&self) -> usize {
        self.tokens[self.at].1.start
    }

    fn take(&mut self, token: Token) -> bool {
        let found = self.peek() == token;
        self.at += usize::from(found);
        found
    }

    fn error(&self, cause: impl Into<String>) -> ExprError {
        ExprError::new(self.tokens[self.at].1.clone(), cause)
    }

    fn node(&self, start: usize, kind: Kind<'a>) -> Node<'a> {
        Node {
            kind,
            span: start..self.tokens[self.at.saturating_sub(1)].1.end.max(start),
        }
    }

    fn list(
        &self,
        start: usize,
        mut parts: Vec<Node<'a>>,
        kind: fn(Vec<Node<'a>>) -> Kind<'a>,
    ) -> Node<'a> {
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            self.node(start, kind(parts))
        }
    }

    fn braces_enclose_all(&self) -> bool {
        let mut depth = 0;
        let outermost = self.tokens.iter().position(|(token, _)| {
            depth += i64::from(*token == Token::Open('}')) - i64::from(*token == Token::Close('}'));
            depth == 0
        });
        outermost.is_some_and(|end| end + 2 == self.tokens.len())
    }

    fn close(&mut self, bracket: char) -> Result<(), ExprError> {
        if self.take(Token::Close(bracket)) {
            Ok(())
        } else {
            Err(self.error(format!("expected `{bracket}`")))
        }
    }

    /// Every cycle of the grammar passes through here.
    fn nested(&mut self, rule: fn(&mut Self) -> Parsed<'a>) -> Parsed<'a> {
        if self.depth > limit::NESTING {
            return Err(self.error(format!(
                "nested more than {} deep, which is the limit",
                limit::NESTING
            )));
        }
        self.depth += 1;
        let node = rule(self);
        self.depth -= 1;
        node
    }

    fn sum(&mut self) -> Parsed<'a> {
        let start = self.start();
        let mut terms = vec![self.product()?];
        while matches!(self.peek(), Token::Plus | Token::Minus) {
            terms.push(self.product()?);
        }
        Ok(self.list(start, terms, Kind::Sum))
    }

    fn starts_factor(&self) -> bool {
        use Token::{Frac, Function, Name, Number, Open, Pi, Sqrt};
        matches!(
            self.peek(),
            Number(_) | Name(_) | Function(_) | Open(_) | Pi | Sqrt | Frac
        )
    }

    fn product(&mut self) -> Parsed<'a> {
        let start = self.start();
        let mut factors = vec![self.signed()?];
        loop {
            if self.take(Token::Times) {
                factors.push(self.signed()?);
            } else if self.take(Token::Over) {
                factors.push(inverse(self.signed()?));
                if self.starts_factor() {
                    return Err(
                        self.error("a/b c could mean (a/b)*c or a/(b*c); add brackets or `*`")
                    );
                }
            } else if matches!(self.peek(), Token::Number(_))
                && self.tokens[self.at - 1].0 != Token::Close('}')
            {
                return Err(self.error("expected an operator before this number"));
            } else if self.starts_factor() {
                factors.push(self.power()?);
            } else {
                return Ok(self.list(start, factors, Kind::Product));
            }
        }
    }

    fn signed(&mut self) -> Parsed<'a> {
        let (start, mut negative) = (self.start(), false);
        while let sign @ (Token::Plus | Token::Minus) = self.peek() {
            negative ^= sign == Token::Minus;
            self.at += 1;
        }
        let node = self.power()?;
        Ok(if negative {
            self.node(start, Kind::Negative(node.into()))
        } else {
            node
        })
    }

    fn exponent(&mut self) -> Result<Option<Node<'a>>, ExprError> {
        let (start, mut raised) = (self.start(), None);
        if self.take(Token::Power) {
            return self.nested(Self::signed).map(Some);
        }
        while let Token::Superscript(digit) = self.peek() {
            raised = Some(
                raised
                    .unwrap_or(0i64)
                    .saturating_mul(10)
                    .saturating_add(digit),
            );
            self.at += 1;
        }
        Ok(raised.map(|value| self.node(start, Kind::Integer(value))))
    }

    fn raise(&self, start: usize, base: Node<'a>, exponent: Option<Node<'a>>) -> Node<'a> {
        match exponent {
            Some(exponent) => self.node(start, Kind::Power(Box::new([base, exponent]))),
            None => base,
        }
    }

    fn power(&mut self) -> Parsed<'a> {
        let start = self.start();
        let base = self.nested(Self::atom)?;
        if self.take(Token::Degree) {
            return Ok(self.node(
                start,
                Kind::Product(vec![base, self.node(start, Kind::Degree)]),
            ));
        }
        let exponent = self.exponent()?;
        Ok(self.raise(start, base, exponent))
    }

    fn atom(&mut self) -> Parsed<'a> {
        let (start, token) = (self.start(), self.peek());
        if !self.starts_factor() {
            return Err(self.error("expected a number"));
        }
        self.at += 1;
        let kind = match token {
            Token::Number(text) => Kind::Number(text),
            Token::Name(name) => Kind::Name(name),
            Token::Sqrt if self.peek() == Token::Open(']') => {
                return Err(self.error("only square roots are supported"));
            }
            Token::Sqrt => Kind::Sqrt(self.nested(Self::atom)?.into()),
            Token::Frac => Kind::Product(vec![
                self.macro_argument()?,
                inverse(self.macro_argument()?),
            ]),
            Token::Function(function) => return self.call(start, function),
            Token::Open(bracket) => {
                let inner = self.sum()?;
                self.close(bracket)?;
                if bracket == '|' {
                    Kind::Call(Function::Abs, vec![inner])
                } else {
                    inner.kind
                }
            }
            _ => Kind::Pi,
        };
        Ok(self.node(start, kind))
    }

    /// Without braces TeX takes one character, so `\frac12` is a half.
    fn macro_argument(&mut self) -> Parsed<'a> {
        let start = self.start();
        match self.peek() {
            Token::Number(text) if text.len() > 1 => {
                if !text.as_bytes()[..2].iter().all(u8::is_ascii_digit) {
                    return Err(self.error("put this number in braces"));
                }
                self.tokens[self.at] = (Token::Number(&text[1..]), start + 1..start + text.len());
                Ok(Node {
                    kind: Kind::Number(&text[..1]),
                    span: start..start + 1,
                })
            }
            _ => self.nested(Self::atom),
        }
    }

    fn call(&mut self, start: usize, function: Function) -> Parsed<'a> {
        let exponent = if self.take(Token::Power) {
            Some(self.nested(Self::atom)?)
        } else {
            self.exponent()?
        };
        if let Some(Node {
            kind: Kind::Negative(_),
            span,
        }) = exponent
        {
            return Err(ExprError::new(span, "inverse functions are not supported"));
        }
        let mut arguments = Vec::new();
        if let Token::Open(bracket @ (')' | '}' | ']')) = self.peek() {
            self.at += 1;
            arguments.push(self.sum()?);
            while self.take(Token::Comma) {
                arguments.push(self.sum()?);
            }
            self.close(bracket)?;
        } else {
            arguments.push(self.bare_angle()?);
        }
        Ok(self.raise(
            start,
            self.node(start, Kind::Call(function, arguments)),
            exponent,
        ))
    }

    /// The argument in `sin 3π/10`, `sin 36°` or `\sin \frac{\pi}{10}`: one factor, with a π and its divisor.
    fn bare_angle(&mut self) -> Parsed<'a> {
        let start = self.start();
        let mut factors = vec![self.signed()?];
        if matches!(self.peek(), Token::Pi | Token::Name(_)) {
            factors.push(self.power()?);
        }
        let after_symbol = matches!(self.tokens[self.at - 1].0, Token::Pi | Token::Name(_));
        if after_symbol
            && self.peek() == Token::Over
            && matches!(self.tokens[self.at + 1].0, Token::Number(_))
        {
            self.at += 1;
            factors.push(inverse(self.power()?));
        }
        Ok(self.list(start, factors, Kind::Product))
    }
}

fn inverse(node: Node<'_>) -> Node<'_> {
    Node {
        span: node.span.clone(),
        kind: Kind::Inverse(node.into()),
    }
}
