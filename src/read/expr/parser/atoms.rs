//! Numbers, names, brackets, fractions and roots.

use super::{Parsed, Parser};
use crate::input::quote;
use crate::read::expr::ExprError;
use crate::read::expr::syntax::{Expression, Shape};
use crate::read::expr::tokens::{Bracket, Function, Keyword, Token};

impl<'a> Parser<'a> {
    pub(super) fn atom(&mut self) -> Parsed {
        let start = self.start();
        let token = self.peek().clone();
        let before = self.at;
        self.at += usize::from(token != Token::End);

        let kind = match token {
            Token::Number(digits) => {
                if self.take(&Token::Ellipsis) {
                    Shape::Truncated(digits)
                } else {
                    Shape::Number(digits)
                }
            }
            Token::Name(name) => Shape::Name(name),
            Token::Constant(constant) => Shape::Constant(constant),
            Token::Sqrt => self.root(start)?,
            Token::Frac => Shape::Product(vec![
                self.macro_argument()?,
                self.macro_argument()?.inverse(),
            ]),
            Token::Binom => Shape::Call(
                Function::Binomial,
                vec![self.macro_argument()?, self.macro_argument()?],
            ),
            Token::Function(function) => return self.call(start, function),
            Token::Rule(name) => self.application(name)?,
            Token::Keyword(Keyword::Zero) => return self.zero(start),
            Token::Bar => self.group(Bracket::Bar)?,
            Token::Open(bracket) => self.group(bracket)?,
            _ => {
                self.at = before;
                return Err(self.error("expected a number"));
            }
        };
        Ok(self.node(start, kind))
    }

    /// A sum, or two with `\over` or `\choose` between them.
    fn contents(&mut self) -> Parsed {
        let start = self.start();
        let top = self.sum()?;
        if self.take(&Token::Choose) {
            let bottom = self.sum()?;
            return Ok(self.node(start, Shape::Call(Function::Binomial, vec![top, bottom])));
        }
        if !self.take(&Token::Atop) {
            return Ok(top);
        }
        let bottom = self.sum()?.inverse();
        Ok(self.node(start, Shape::Product(vec![top, bottom])))
    }

    /// The items that follow an opening bracket, between commas.
    pub(super) fn open(&mut self, bracket: Bracket) -> Result<Vec<Expression>, ExprError> {
        self.brackets.push(bracket);
        let mut items = vec![self.contents()?];
        while self.take(&Token::Comma) {
            items.push(self.contents()?);
        }
        Ok(items)
    }

    pub(super) fn close(&mut self, bracket: Bracket) -> Result<(), ExprError> {
        self.brackets.pop();
        let is_closed = self.take(&Token::Close(bracket))
            || (bracket == Bracket::Bar && self.take(&Token::Bar));
        if !is_closed {
            return Err(self.error(format!("expected `{}`", bracket.closing())));
        }
        Ok(())
    }

    /// What follows an opening bracket, up to and with the closing one.
    fn items(&mut self, bracket: Bracket) -> Result<Vec<Expression>, ExprError> {
        let items = self.open(bracket)?;
        self.close(bracket).map(|()| items)
    }

    /// What follows the name of a user's function.
    fn application(&mut self, name: String) -> Result<Shape, ExprError> {
        if !self.take(&Token::Open(Bracket::Round)) {
            let cause = format!(
                "{} is a function; give it its arguments in round brackets",
                quote(&name)
            );
            return Err(ExprError::new(self.previous().span.clone(), cause));
        }
        Ok(Shape::Apply(name, self.items(Bracket::Round)?))
    }

    fn group(&mut self, bracket: Bracket) -> Result<Shape, ExprError> {
        let mut items = self.items(bracket)?;
        if let Some(extra) = items.get(1) {
            return Err(ExprError::new(
                extra.span.clone(),
                "expected one number in these brackets, and no list",
            ));
        }
        Ok(match bracket.function() {
            Some(function) => Shape::Call(function, items),
            None => items.remove(0).kind,
        })
    }

    /// What follows the sign of a root.
    fn root(&mut self, start: usize) -> Result<Shape, ExprError> {
        let sign = self.source(&self.since(start));
        let is_tex = sign.starts_with('\\');
        let has_brackets = *self.peek() == Token::Open(Bracket::Square);
        let first = self.nested(Self::atom)?;

        // Mathematica puts the radicand in square brackets, where TeX puts the index.
        if has_brackets && (is_tex || *self.peek() == Token::Open(Bracket::Curly)) {
            return Ok(Shape::Call(
                Function::Root,
                vec![self.macro_argument()?, first],
            ));
        }
        let digits = self.source(&first.span);
        if is_tex && digits.len() > 1 && digits.bytes().all(|byte| byte.is_ascii_digit()) {
            let (one, rest) = digits.split_at(1);
            return Err(self.ambiguous(
                start,
                [
                    format!("\\sqrt{{{digits}}}"),
                    format!("\\sqrt{{{one}}}*{rest}"),
                ],
            ));
        }
        Ok(Shape::Sqrt(first.into()))
    }

    /// Without braces TeX takes one character, so `\frac12` is a half.
    pub(super) fn macro_argument(&mut self) -> Parsed {
        let span = self.lexemes[self.at].span.clone();
        let digits = match self.peek() {
            Token::Number(digits) if digits.len() > 1 => digits.clone(),
            _ => return self.nested(Self::atom),
        };
        if !digits.as_bytes()[..2].iter().all(u8::is_ascii_digit) {
            return Err(self.error("put this number in braces"));
        }
        self.lexemes[self.at].span.start += 1;
        self.lexemes[self.at].token = Token::Number(digits[1..].into());
        Ok(Expression {
            kind: Shape::Number(digits[..1].into()),
            span: span.start..span.start + 1,
        })
    }
}
