//! Ranges: `for` with a statement or in a search, and `is increasing`.

use super::{Parsed, Parser};
use crate::input::{limit, quote};
use crate::read::expr::ExprError;
use crate::read::expr::syntax::{Binder, Expression, Quantifier, Shape, Statement, TrendClause};
use crate::read::expr::tokens::{Bracket, Keyword, Sought, Token};
use std::rc::Rc;

impl<'a> Parser<'a> {
    pub(super) fn take_keyword(&mut self, keyword: Keyword) -> bool {
        self.take(&Token::Keyword(keyword))
    }

    fn variable(&mut self) -> Result<String, ExprError> {
        let Token::Name(name) = self.peek().clone() else {
            return Err(self.error("expected the name of a variable"));
        };
        self.at += 1;
        Ok(name)
    }

    /// Nothing for an infinite one, whose sign must be `sign`.
    fn end(&mut self, sign: &Token) -> Result<Option<Expression>, ExprError> {
        let has_sign = matches!(self.peek(), Token::Plus | Token::Minus);
        let next = if has_sign {
            self.peek_second()
        } else {
            self.peek()
        };
        if *next != Token::Keyword(Keyword::Infinity) {
            return self.nested(Self::sum).map(Some);
        }
        if *sign
            != if has_sign {
                self.peek().clone()
            } else {
                Token::Plus
            }
        {
            return Err(self.error("a range goes from its lower end to its upper one"));
        }
        self.at += 1 + usize::from(has_sign);
        Ok(None)
    }

    /// Whether the bracket at an end of a range includes that end.
    fn range_bracket(
        &mut self,
        token: fn(Bracket) -> Token,
        expected: &str,
    ) -> Result<bool, ExprError> {
        if self.take(&token(Bracket::Square)) {
            return Ok(true);
        }
        self.take(&token(Bracket::Round))
            .then_some(false)
            .ok_or_else(|| self.error(expected))
    }

    /// `x, y in [0, 1)` gives two.
    fn binders_of_one_range(&mut self) -> Result<Vec<Binder>, ExprError> {
        let start = self.start();
        let is_integer = self.take_keyword(Keyword::Integer);
        let mut names = vec![self.variable()?];
        while self.take(&Token::Comma) {
            names.push(self.variable()?);
        }
        if !self.take_keyword(Keyword::In) {
            return Err(self.error("expected `in` and a range, such as `in [0, 1]`"));
        }

        let has_lower = self.range_bracket(Token::Open, "expected `[` or `(`, to start a range")?;
        self.brackets.push(Bracket::Square);
        let lower = self.end(&Token::Minus)?;
        if !self.take(&Token::Comma) {
            return Err(self.error("expected `,` between the ends of a range"));
        }
        let ends = [lower, self.end(&Token::Plus)?];
        self.brackets.pop();
        let is_included = [
            has_lower,
            self.range_bracket(Token::Close, "expected `]` or `)`, to end the range")?,
        ];

        let span = self.since(start);
        if (0..2).any(|side| is_included[side] && ends[side].is_none()) {
            return Err(ExprError::new(
                span,
                "an infinite end takes a round bracket, as in `[0, inf)`",
            ));
        }
        names.truncate(limit::VARIABLES + 1);
        let binder = |name| Binder {
            name,
            is_integer,
            ends: ends.clone(),
            is_included,
            span: span.clone(),
        };
        Ok(names.into_iter().map(binder).collect())
    }

    /// What follows `for`.
    fn quantifier(&mut self) -> Result<Quantifier, ExprError> {
        let start = self.start();
        let mut binders: Vec<Binder> = Vec::new();
        loop {
            for binder in self.binders_of_one_range()? {
                if binders.iter().any(|earlier| earlier.name == binder.name) {
                    return Err(ExprError::new(
                        binder.span,
                        format!("{} has a range already", quote(&binder.name)),
                    ));
                }
                if binders.len() == limit::VARIABLES {
                    return Err(ExprError::new(
                        binder.span,
                        format!(
                            "more than {} variables, which is the limit",
                            limit::VARIABLES
                        ),
                    ));
                }
                binders.push(binder);
            }
            let is_joined = matches!(self.peek(), Token::Comma | Token::Keyword(Keyword::Colon));
            if is_joined && *self.peek_second() == Token::Keyword(Keyword::For) {
                self.at += 2;
            } else if !self.take(&Token::Comma)
                && (self.is_after_break() || !self.take_keyword(Keyword::For))
            {
                return Ok(Quantifier {
                    binders,
                    span: self.since(start),
                });
            }
        }
    }

    /// What follows the `for` in `max(body for …)`, up to the closing bracket.
    pub(super) fn search(&mut self, search: Sought, body: Expression) -> Result<Shape, ExprError> {
        Ok(Shape::Search(
            search,
            body.into(),
            self.quantifier()?.binders,
        ))
    }

    /// What follows the word `zero`.
    pub(super) fn zero(&mut self, start: usize) -> Parsed {
        let usage = "expected a formula and its range, as in `zero(x^2 - 2 for x in [1, 2])`";
        if !self.take(&Token::Open(Bracket::Round)) {
            return Err(self.error(usage));
        }
        self.brackets.push(Bracket::Round);
        let body = self.sum()?;
        if !self.take_keyword(Keyword::For) {
            return Err(self.error(usage));
        }
        let kind = self.search(Sought::Zero, body)?;
        self.close(Bracket::Round)?;
        Ok(self.node(start, kind))
    }

    /// What follows `is`.
    fn trend(&mut self, start: usize) -> Result<TrendClause, ExprError> {
        let Token::Keyword(Keyword::Trend(trend)) = *self.peek() else {
            return Err(self
                .error("expected `increasing`, `decreasing`, `nondecreasing` or `nonincreasing`"));
        };
        self.at += 1;
        let variable = self
            .take_keyword(Keyword::In)
            .then(|| self.variable())
            .transpose()?;
        Ok(TrendClause {
            trend,
            variable,
            span: self.since(start),
        })
    }

    /// A statement, with perhaps a `for` before or after it.
    pub(super) fn quantified(&mut self) -> Result<Statement, ExprError> {
        if self.take_keyword(Keyword::For) {
            self.quantifier = Some(Rc::new(self.quantifier()?));
            if !self.take_keyword(Keyword::Colon) {
                return Err(self.error("expected `:` after the ranges"));
            }
        }
        let mut statement = self.statement()?;
        let start = self.start();
        if statement.relations.is_empty() && self.take_keyword(Keyword::Is) {
            statement.trend = Some(self.trend(start)?);
        }

        statement.quantifier = self.quantifier.clone();
        if self.quantifier.is_none() && !self.is_after_break() && self.take_keyword(Keyword::For) {
            statement.quantifier = Some(Rc::new(self.quantifier()?));
        }
        Ok(statement)
    }
}
