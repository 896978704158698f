//! Expressions in plain text, Unicode or LaTeX, and chains of relations between them.

pub mod angles;
mod evaluate;
mod latex;
mod lexer;
mod literal;
mod parser;
mod real;
#[cfg(test)]
mod tests;
mod tower;

use crate::exact::{Field, K, Q5};
use crate::input::{InputError, limit, offset_in};
pub use latex::latex;
pub use literal::Decimal;
pub use real::Real;
use std::ops::Range;

/// Named values that an expression may use.
pub type Names = Vec<(String, Real)>;

/// A fault at a byte range of an expression.
#[derive(Clone, Debug)]
pub struct ExprError {
    pub span: Range<usize>,
    pub cause: String,
}

impl ExprError {
    fn new(span: Range<usize>, cause: impl Into<String>) -> Self {
        Self {
            span,
            cause: cause.into(),
        }
    }

    /// Places the fault in `text`, of which `expression` is a slice.
    pub fn locate(self, text: &str, expression: &str) -> InputError {
        let start = offset_in(text, expression);
        InputError::at(
            text,
            start + self.span.start..start + self.span.end,
            self.cause,
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    AtMost,
    Greater,
    AtLeast,
    /// `x ≈ 3.798`: the decimal is `x` correctly rounded to the places shown.
    RoundsTo,
}

impl Relation {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
            Self::RoundsTo => "≈",
        }
    }
}

/// The values of a chain `a = b < c`, and each relation with its truth. A lone value has no links.
#[derive(Clone, Debug)]
pub struct Chain {
    pub values: Vec<Real>,
    pub links: Vec<(Relation, bool)>,
}

impl Chain {
    pub fn holds(&self) -> bool {
        self.links.iter().all(|(_, holds)| *holds)
    }
}

pub fn chain(text: &str, names: &Names) -> Result<Chain, ExprError> {
    evaluate::chain(&parser::parse(text)?, names)
}

pub fn value(text: &str, names: &Names) -> Result<Real, ExprError> {
    if let Some(decimal) = Decimal::parse(text) {
        return Ok(K::from(
            decimal
                .value()
                .map_err(|cause| ExprError::new(0..text.len(), cause))?,
        )
        .into());
    }
    let mut chain = chain(text, names)?;
    if chain.links.is_empty() {
        Ok(chain.values.remove(0))
    } else {
        Err(ExprError::new(
            0..text.len(),
            "expected a number, found a relation",
        ))
    }
}

/// A value that must lie in Q(√5)(sin 36°), as coordinates do.
pub fn in_field(text: &str, names: &Names) -> Result<K, ExprError> {
    let cause = "this value is outside Q(sqrt(5), sin 36°), the field of coordinates; use a decimal close to it";
    value(text, names)?
        .in_field()
        .cloned()
        .ok_or_else(|| ExprError::new(0..text.len(), cause))
}

/// A value that must lie in Q(√5), as the constants of a proof do.
pub fn in_q5(text: &str, names: &Names) -> Result<Q5, ExprError> {
    let cause = "this value must have the form a + b*sqrt(5) with a and b rational";
    let value = value(text, names)?;
    value
        .in_field()
        .and_then(K::in_base)
        .cloned()
        .ok_or_else(|| ExprError::new(0..text.len(), cause))
}

/// A value in Q(√5) that is small enough to be a gauge value or a threshold.
pub fn constant(text: &str, names: &Names) -> Result<Q5, ExprError> {
    let cause = format!(
        "a proof's constants may need at most {} bits, which is the limit",
        limit::CONSTANT_BITS
    );
    let value = in_q5(text, names)?;
    if value.bits() <= limit::CONSTANT_BITS {
        Ok(value)
    } else {
        Err(ExprError::new(0..text.len(), cause))
    }
}

/// Whether an expression would read `name` as one name, and not as a function or several tokens.
pub fn is_free_name(name: &str) -> bool {
    lexer::tokens(name).is_ok_and(|tokens| matches!(tokens[..], [(lexer::Token::Name(_), _), _]))
}
