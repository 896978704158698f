//! Recursive descent from tokens to statements. Where people read a form in different ways, it is
//! refused, with both readings.

mod atoms;
mod calls;
mod ranges;

use super::lexer::{Lexeme, lexemes};
use super::syntax::{Expression, Quantifier, Shape, Statement};
use super::tokens::{Bracket, Constant, Function, Token};
use super::{ExprError, Names};
use crate::input::limit;
use std::ops::Range;
use std::rc::Rc;

type Parsed = Result<Expression, ExprError>;

/// At least one statement.
pub fn parse(text: &str, names: &Names) -> Result<Vec<Statement>, ExprError> {
    statements(text, lexemes(text, names)?)
}

/// The same for a text that is cut into lexemes already. The last of them is [`Token::End`].
pub fn statements(text: &str, lexemes: Vec<Lexeme>) -> Result<Vec<Statement>, ExprError> {
    let mut parser = Parser {
        text,
        lexemes,
        at: 0,
        depth: 0,
        brackets: Vec::new(),
        quantifier: None,
    };
    let mut statements = vec![parser.quantified()?];
    while parser.starts_another()? {
        statements.push(parser.quantified()?);
    }
    Ok(statements)
}

struct Parser<'a> {
    text: &'a str,
    lexemes: Vec<Lexeme>,
    at: usize,
    depth: usize,
    /// Those that are open, from the outermost.
    brackets: Vec<Bracket>,
    /// The latest `for` before a statement, which governs those that follow too.
    quantifier: Option<Rc<Quantifier>>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &Token {
        &self.lexemes[self.at].token
    }

    fn peek_second(&self) -> &Token {
        self.lexemes
            .get(self.at + 1)
            .map_or(&Token::End, |lexeme| &lexeme.token)
    }

    fn previous(&self) -> &Lexeme {
        &self.lexemes[self.at.saturating_sub(1)]
    }

    fn start(&self) -> usize {
        self.lexemes[self.at].span.start
    }

    fn take(&mut self, token: &Token) -> bool {
        let found = self.peek() == token;
        self.at += usize::from(found);
        found
    }

    fn error(&self, cause: impl Into<String>) -> ExprError {
        ExprError::new(self.lexemes[self.at].span.clone(), cause)
    }

    fn source(&self, span: &Range<usize>) -> &'a str {
        &self.text[span.clone()]
    }

    /// From `start` to the end of the latest token.
    fn since(&self, start: usize) -> Range<usize> {
        start..self.previous().span.end.max(start)
    }

    fn node(&self, start: usize, kind: Shape) -> Expression {
        Expression {
            kind,
            span: self.since(start),
        }
    }

    fn list(
        &self,
        start: usize,
        mut parts: Vec<Expression>,
        kind: fn(Vec<Expression>) -> Shape,
    ) -> Expression {
        if parts.len() == 1 {
            parts.remove(0)
        } else {
            self.node(start, kind(parts))
        }
    }

    fn ambiguous(&self, start: usize, [one, other]: [String; 2]) -> ExprError {
        ExprError::new(
            self.since(start),
            format!("this could mean `{one}` or `{other}`; write one of those"),
        )
    }

    /// Every cycle of the grammar passes through here.
    fn nested(&mut self, rule: fn(&mut Self) -> Parsed) -> Parsed {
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

    fn is_after_break(&self) -> bool {
        self.lexemes[self.at].follows_break && self.brackets.is_empty()
    }

    /// Takes the punctuation after a statement, and says whether another follows.
    fn starts_another(&mut self) -> Result<bool, ExprError> {
        let touches_digits = self.previous().token.is_number()
            && self.peek_second().is_number()
            && self.lexemes[self.at + 1].span.start == self.previous().span.end + 1;
        if touches_digits {
            return Err(self.error("a number cannot have this mark among its digits"));
        }

        let is_separated =
            self.take(&Token::Comma) || self.take(&Token::Stop) || self.is_after_break();
        match self.peek() {
            Token::End => Ok(false),
            Token::Close(_) => Err(self.error("this bracket closes nothing")),
            _ if is_separated => Ok(true),
            _ => Err(self.error("expected an operator or the end")),
        }
    }

    /// After a relation, a line such as `-1 < 0` may go on with the last side, or stand alone.
    fn check_sign_after_break(&self) -> Result<(), ExprError> {
        let rest = &self.lexemes[self.at..];
        if !self.is_after_break()
            || rest[0].token != Token::Minus
            || rest[0].span.end != rest[1].span.start
        {
            return Ok(());
        }
        let mut line = rest.windows(2).take_while(|pair| {
            let gap = &self.text[pair[0].span.end..pair[1].span.start];
            !gap.contains('\n') && !gap.contains("\\\\")
        });
        let has_relation = line.any(|pair| matches!(pair[1].token, Token::Relation(_)));
        if has_relation
            && self.lexemes[..self.at]
                .iter()
                .rev()
                .any(|lexeme| matches!(lexeme.token, Token::Relation(_)))
        {
            return Err(self.error(
                "this could subtract from the line above, or start a new statement; \
                 put a space after the sign, or end that line with `;`",
            ));
        }
        Ok(())
    }

    fn statement(&mut self) -> Result<Statement, ExprError> {
        let start = self.start();
        let first = self.sum()?;
        if self.take(&Token::Atop) {
            let divisor = self.sum()?.inverse();
            return Ok(Statement::of(
                self.node(start, Shape::Product(vec![first, divisor])),
            ));
        }

        let mut statement = Statement::of(first);
        while let Token::Relation(relation) = *self.peek() {
            statement.relations.push((relation, self.start()));
            self.at += 1;
            statement.sides.push(self.sum()?);
        }
        Ok(statement)
    }

    fn sum(&mut self) -> Parsed {
        let start = self.start();
        let mut terms = vec![self.product()?];
        while matches!(self.peek(), Token::Plus | Token::Minus) {
            self.check_sign_after_break()?;
            terms.push(self.product()?);
        }
        Ok(self.list(start, terms, Shape::Sum))
    }

    /// Whether a factor stands side by side with the last one.
    fn continues_product(&self) -> bool {
        use Token::{Bar, Binom, Constant, Frac, Function, Name, Number, Open, Rule, Sqrt};
        let starts_factor = match self.peek() {
            Bar => self.brackets.last() != Some(&Bracket::Bar),
            token => matches!(
                token,
                Number(_)
                    | Name(_)
                    | Constant(_)
                    | Function(_)
                    | Rule(_)
                    | Open(_)
                    | Sqrt
                    | Frac
                    | Binom
            ),
        };
        starts_factor && !self.is_after_break()
    }

    fn product(&mut self) -> Parsed {
        let start = self.start();
        let mut factors = vec![self.signed()?];
        loop {
            let factor = if self.take(&Token::Times) {
                self.signed()?
            } else if self.take(&Token::Over) {
                self.divisor(start)?
            } else if self.continues_product() {
                self.adjacent_factor(&factors[factors.len() - 1])?
            } else {
                return Ok(self.list(start, factors, Shape::Product));
            };
            factors.push(factor);
        }
    }

    fn divisor(&mut self, start: usize) -> Parsed {
        let dividend = self.source(&self.since(start));
        let divisor = self.signed()?;
        if self.continues_product() {
            let next = self.power()?;
            let [b, c] = [&divisor.span, &next.span].map(|span| self.source(span));
            return Err(self.ambiguous(
                start,
                [
                    format!("({dividend}{b})*{c}"),
                    format!("{dividend}({b}*{c})"),
                ],
            ));
        }
        Ok(divisor.inverse())
    }

    fn adjacent_factor(&mut self, last: &Expression) -> Parsed {
        let follows_group = matches!(
            self.previous().token,
            Token::Close(Bracket::Curly) | Token::Bang
        );
        if self.peek().is_number() && !follows_group {
            return Err(self.error("expected an operator before this number"));
        }
        let last_text = self.source(&last.span);
        if self.previous().token.is_number()
            && last_text.ends_with('.')
            && matches!(self.peek(), Token::Open(_))
        {
            return Err(self.error("repeating decimals are not read; write a fraction"));
        }

        let is_fraction = matches!(self.peek(), Token::Frac | Token::Open(Bracket::Curly));
        let factor = self.power()?;
        if is_fraction && whole_number(last).is_some() && is_proper_fraction(&factor) {
            let fraction = self.source(&factor.span);
            let sign = if last_text.starts_with('-') { '-' } else { '+' };
            return Err(self.ambiguous(
                last.span.start,
                [
                    format!("{last_text}{sign}{fraction}"),
                    format!("{last_text}*{fraction}"),
                ],
            ));
        }
        Ok(factor)
    }

    fn signed(&mut self) -> Parsed {
        let start = self.start();
        let mut is_negative = false;
        while matches!(self.peek(), Token::Plus | Token::Minus) {
            is_negative ^= *self.peek() == Token::Minus;
            self.at += 1;
        }
        let node = self.power()?;
        Ok(if is_negative {
            self.node(start, Shape::Negative(node.into()))
        } else {
            node
        })
    }

    fn superscript(&mut self) -> Option<Expression> {
        let start = self.start();
        let mut value = None;
        while let Token::Superscript(digit) = *self.peek() {
            value = Some(
                value
                    .unwrap_or(0i64)
                    .saturating_mul(10)
                    .saturating_add(digit),
            );
            self.at += 1;
        }
        value.map(|value| self.node(start, Shape::Integer(value)))
    }

    fn raise(&self, start: usize, base: Expression, exponent: Option<Expression>) -> Expression {
        match exponent {
            Some(exponent) => self.node(start, Shape::Power(Box::new([base, exponent]))),
            None => base,
        }
    }

    fn power(&mut self) -> Parsed {
        let start = self.start();
        let mut base = self.nested(Self::atom)?;
        if self.take(&Token::Bang) {
            if *self.peek() == Token::Bang {
                return Err(self.error("double factorials are not read; write the product"));
            }
            base = self.node(start, Shape::Call(Function::Factorial, vec![base]));
        }
        if self.take(&Token::Constant(Constant::Degree)) {
            let degree = self.node(start, Shape::Constant(Constant::Degree));
            return Ok(self.node(start, Shape::Product(vec![base, degree])));
        }
        let exponent = if self.take(&Token::Power) {
            let exponent = self.nested(Self::signed)?;
            if self.previous().token == Token::Bang {
                return Err(ExprError::new(
                    self.since(start),
                    "this `!` could belong to the power or to its exponent; add brackets",
                ));
            }
            Some(exponent)
        } else {
            self.superscript()
        };
        Ok(self.raise(start, base, exponent))
    }
}

/// Its size, if it is written as digits with perhaps a sign.
fn whole_number(node: &Expression) -> Option<u128> {
    match &node.kind {
        Shape::Number(digits) => digits.parse().ok(),
        Shape::Negative(inner) => whole_number(inner),
        _ => None,
    }
}

/// Such as stands in a mixed number.
fn is_proper_fraction(node: &Expression) -> bool {
    let Shape::Product(parts) = &node.kind else {
        return false;
    };
    let [
        top,
        Expression {
            kind: Shape::Inverse(bottom),
            ..
        },
    ] = &parts[..]
    else {
        return false;
    };
    whole_number(top)
        .zip(whole_number(bottom))
        .is_some_and(|(top, bottom)| top < bottom)
}
