//! Functions, and how far an argument without brackets reaches.

use super::{Parsed, Parser};
use crate::read::expr::ExprError;
use crate::read::expr::syntax::{Expression, Shape};
use crate::read::expr::tokens::{Bracket, Constant, Function, Keyword, Sought, Token};

const PI: Token = Token::Constant(Constant::Pi);

impl<'a> Parser<'a> {
    /// What follows the name of a function.
    pub(super) fn call(&mut self, start: usize, function: Function) -> Parsed {
        let name = self.source(&self.since(start));
        let has_base = function == Function::Log && self.take(&Token::Subscript);
        let base = has_base.then(|| self.nested(Self::atom)).transpose()?;
        let exponent = if self.take(&Token::Power) {
            Some(self.nested(Self::atom)?)
        } else {
            self.superscript()
        };

        let head = self.source(&self.since(start));
        let mut arguments = match *self.peek() {
            Token::Open(bracket @ (Bracket::Round | Bracket::Curly | Bracket::Square)) => {
                self.at += 1;
                let mut items = self.open(bracket)?;
                let search = match function {
                    Function::Max => Some(Sought::Max),
                    Function::Min => Some(Sought::Min),
                    _ => None,
                };
                if let Some(search) = search.filter(|_| items.len() == 1 && exponent.is_none())
                    && self.take_keyword(Keyword::For)
                {
                    let kind = self.search(search, items.remove(0))?;
                    return self.close(bracket).map(|()| self.node(start, kind));
                }
                self.close(bracket)?;
                items
            }
            _ => vec![self.bare_argument(start, head, function)?],
        };

        let argument = self.source(&arguments[0].span);
        if let Some(Expression {
            kind: Shape::Negative(_),
            span,
        }) = &exponent
        {
            let cause = format!(
                "this could mean the inverse function, or `1/{name}({argument})`; write `arcsin` and the like"
            );
            return Err(ExprError::new(span.clone(), cause));
        }
        if function == Function::Log && base.is_none() && arguments.len() == 1 {
            let cause = format!(
                "this could mean `ln({argument})`, `log_2({argument})` or `log_10({argument})`; write one of those"
            );
            return Err(ExprError::new(self.since(start), cause));
        }

        arguments.extend(base);
        Ok(self.raise(
            start,
            self.node(start, Shape::Call(function, arguments)),
            exponent,
        ))
    }

    /// The factors that everyone counts into an angle: `3π/10`, `2θ`, `kπ/5`.
    fn angle_factors(&mut self, factors: &mut Vec<Expression>) -> Result<(), ExprError> {
        let is_number = matches!(factors[0].kind, Shape::Number(_) | Shape::Negative(_))
            && self.previous().token.is_number();
        if is_number && matches!(self.peek(), Token::Name(_)) && self.continues_product() {
            factors.push(self.power()?);
        }
        if *self.peek() == PI && self.continues_product() {
            factors.push(self.power()?);
        }
        if self.previous().token == PI
            && *self.peek() == Token::Over
            && matches!(self.peek_second(), Token::Number(_) | Token::Name(_))
        {
            self.at += 1;
            factors.push(self.power()?.inverse());
        }
        Ok(())
    }

    /// `head` is the function as it was written.
    fn bare_argument(&mut self, start: usize, head: &str, function: Function) -> Parsed {
        let from = self.start();
        let mut factors = vec![self.signed()?];
        if function.takes_an_angle() {
            self.angle_factors(&mut factors)?;
        }
        let argument = self.list(from, factors, Shape::Product);

        // Another function ends the argument, and so does an operator after a finished fraction.
        let is_open_ended = matches!(self.previous().token, Token::Name(_))
            || !function.takes_an_angle() && self.previous().token.is_number();
        let operator = match self.peek() {
            Token::Function(_) => return Ok(argument),
            Token::Over
                if is_open_ended
                    && matches!(self.peek_second(), Token::Number(_) | Token::Name(_)) =>
            {
                "/"
            }
            _ if self.continues_product() => "*",
            _ => return Ok(argument),
        };
        self.take(&Token::Over);
        let next = self.power()?;
        let [x, y] = [&argument.span, &next.span].map(|span| self.source(span));
        Err(self.ambiguous(
            start,
            [
                format!("{head}({x}){operator}{y}"),
                format!("{head}({x}{operator}{y})"),
            ],
        ))
    }
}
