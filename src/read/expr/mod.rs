//! Expressions in plain text, Unicode, LaTeX or Mathematica's brackets, and chains of relations
//! between them. docs/expressions.md gives the language.

pub mod citation;
mod definition;
mod evaluate;
mod grounds;
mod identity;
pub mod latex;
mod lexer;
mod literal;
mod names;
mod parser;
mod ranged;
mod relation;
pub mod syntax;
#[cfg(test)]
mod tests;
pub mod tokens;
pub mod words;

use crate::compute::ranges::{Work, compare};
use crate::compute::real::{Fault, Real};
use crate::exact::{Enclose, Field, Qcos, Rational, Rounding, power_of_ten};
use crate::input::{InputError, limit, offset_in};
pub use definition::{Naming, leading, naming};
pub use evaluate::Extremum;
pub use identity::are_equal;
pub use lexer::{Lexeme, SUPERSCRIPT_DIGITS, UPRIGHT, name, variables};
pub use literal::Decimal;
pub use names::{Named, Names, Rule, SUBSCRIPT_DIGITS, canonical, is_greek};
pub use ranged::{Plot, Ranged, claims_within};
pub use relation::{Digits, Link, NoLink, Relation, Side, Truth};
use std::cmp::Ordering::Equal;
use std::ops::Range;
use syntax::{Binder, Expression, Statement};
pub use tokens::{Constant, Function, is_size, is_space};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    UnknownName,
    /// The value hangs on an equality that intervals cannot prove, as a divisor's being zero may.
    Undecided,
    /// There is no such value, as with a division by zero.
    Undefined,
    /// The value exists, but is beyond a limit.
    Limit,
    /// A maximum depends on a variable from outside it.
    Dependent,
    Other,
}

/// A fault at a byte range of an expression.
#[derive(Clone, Debug)]
pub struct ExprError {
    pub span: Range<usize>,
    pub cause: String,
    pub kind: ErrorKind,
}

impl ExprError {
    fn new(span: Range<usize>, cause: impl Into<String>) -> Self {
        Self {
            span,
            cause: cause.into(),
            kind: ErrorKind::Other,
        }
    }

    fn of(span: Range<usize>, fault: &Fault) -> Self {
        let kind = match fault {
            Fault::Undecided => ErrorKind::Undecided,
            Fault::DivisionByZero | Fault::OutsideDomain(_) => ErrorKind::Undefined,
            Fault::TooHard(_) | Fault::TooLarge | Fault::TooLong | Fault::ExponentTooLarge => {
                ErrorKind::Limit
            }
        };
        Self {
            span,
            cause: fault.to_string(),
            kind,
        }
    }

    fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    fn too_much_work(span: Range<usize>) -> Self {
        Self::new(span, "this takes more work than the limit").of_kind(ErrorKind::Limit)
    }

    /// For a text that has this many bytes before the expression.
    pub fn shifted(self, offset: usize) -> Self {
        Self {
            span: self.span.start + offset..self.span.end + offset,
            ..self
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

/// `a = b < c`, decided.
#[derive(Clone, Debug)]
pub struct Chain {
    pub sides: Vec<Side>,
    pub links: Vec<Link>,
    /// The offset of each link's sign.
    pub signs: Vec<usize>,
}

impl Chain {
    fn of(statement: &Statement, names: &Names) -> Result<Self, ExprError> {
        let sides: Vec<_> = statement
            .sides
            .iter()
            .map(|node| Side::of(node, names))
            .collect::<Result<_, _>>()?;
        let mut links = Vec::new();
        for (&(relation, _), pair) in statement.relations.iter().zip(sides.windows(2)) {
            let mut link = Link::decide(&pair[0], relation, &pair[1]);
            // A maximum comes in a form of our choosing, so it gets more work than other values to
            // be proved equal to the user's.
            if link
                .as_ref()
                .is_ok_and(|link| link.truth == Truth::Undecided)
                && (names.has_extrema || pair.iter().any(|side| !side.extrema.is_empty()))
                && pair
                    .iter()
                    .all(|side| side.digits.is_none_or(|digits| !digits.is_truncated))
                && compare(&pair[0].value, &pair[1].value, &Work::default()) == Some(Equal)
            {
                let twin = Side {
                    value: pair[0].value.clone(),
                    ..pair[1].clone()
                };
                link = Link::decide(&pair[0], relation, &twin);
            }
            links.push(link.map_err(|reason| match reason {
                NoLink::NoDecimal => ExprError::new(
                    pair[1].span.clone(),
                    "`≈` needs a plain decimal on one side",
                ),
                NoLink::Fault(fault) => ExprError::of(pair[0].span.start..pair[1].span.end, &fault),
            })?);
        }
        let signs = statement
            .relations
            .iter()
            .map(|&(_, offset)| offset)
            .collect();
        Ok(Self {
            sides,
            links,
            signs,
        })
    }

    /// Each link, with the two sides that it joins.
    pub fn steps(&self) -> impl Iterator<Item = (&Side, &Link, &Side)> {
        self.links
            .iter()
            .zip(self.sides.windows(2))
            .map(|(link, pair)| (&pair[0], link, &pair[1]))
    }
}

/// What a text says.
#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "there is one for each text")]
pub enum Content {
    Value(Side),
    /// At least one of either.
    Claims(Vec<Chain>, Vec<Ranged>),
}

impl Content {
    /// Of all its claims at once.
    pub fn truth(&self) -> Option<Truth> {
        let Self::Claims(chains, ranged) = self else {
            return None;
        };
        let of_links = chains
            .iter()
            .flat_map(|chain| &chain.links)
            .map(|link| link.truth);
        Some(Truth::of_all(
            of_links.chain(ranged.iter().map(|claim| claim.link.truth)),
        ))
    }
}

pub fn content(text: &str, names: &Names) -> Result<Content, ExprError> {
    let statements = parser::parse(text, names)?;
    if let Some(lone) = statements
        .iter()
        .find(|statement| statement.is_lone_value())
    {
        let node = &lone.sides[0];
        let cause = match (&lone.quantifier, statements.len()) {
            (None, 1) => {
                return Side::lone(node, names).map(Content::Value);
            }
            (None, _) => {
                "this stands alone between breaks, with no relation; to join it to its neighbour, add an operator"
            }
            (Some(_), _) => {
                "expected a claim about this; for its largest value, write `max(… for …)`"
            }
        };
        return Err(ExprError::new(node.span.clone(), cause));
    }

    let (mut chains, mut ranged) = (Vec::new(), Vec::new());
    for statement in &statements {
        match (&statement.quantifier, &statement.trend) {
            (Some(quantifier), _) => {
                ranged.extend(claims_within(None, text, statement, quantifier, names)?)
            }
            (None, Some(clause)) => {
                return Err(ExprError::new(
                    clause.span.clone(),
                    "this needs a range, such as `for x in [0, 1]:`",
                ));
            }
            (None, None) => chains.push(Chain::of(statement, names)?),
        }
    }
    Ok(Content::Claims(chains, ranged))
}

/// The variables of a text such as `for x in [0, 1]: 0 = 0`.
pub fn binders(text: &str, names: &Names) -> Result<Vec<Binder>, ExprError> {
    let statements = parser::parse(text, names)?;
    let quantifier = statements[0].quantifier.as_ref();
    Ok(quantifier.map_or(Vec::new(), |own| own.binders.clone()))
}

pub fn on_one_line(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

fn whole(text: &str, cause: impl Into<String>) -> ExprError {
    ExprError::new(0..text.len(), cause)
}

/// One side of a relation, as it is written. [`Side::of`] gives its value.
pub fn tree(text: &str, names: &Names) -> Result<Expression, ExprError> {
    tree_of_lexemes(text, lexer::lexemes(text, names)?)
}

/// The same for a text that another reader has cut up. The lexemes' spans are parts of `text`.
pub fn tree_of_lexemes(text: &str, lexemes: Vec<Lexeme>) -> Result<Expression, ExprError> {
    match <[_; 1]>::try_from(parser::statements(text, lexemes)?) {
        Ok([mut only]) if only.is_lone_value() && only.quantifier.is_none() => {
            Ok(only.sides.remove(0))
        }
        _ => Err(whole(text, "expected one number")),
    }
}

pub fn value(text: &str, names: &Names) -> Result<Real, ExprError> {
    if let Some(decimal) = Decimal::parse(text) {
        return decimal
            .value()
            .map(Real::from)
            .map_err(|cause| whole(text, cause));
    }
    Ok(side(text, names)?.value)
}

fn side(text: &str, names: &Names) -> Result<Side, ExprError> {
    match content(text, names)? {
        Content::Value(side) => Ok(side),
        Content::Claims(..) => Err(whole(text, "expected a number, found a relation")),
    }
}

/// A value whose equalities can all be decided, as those of coordinates must.
pub fn algebraic(text: &str, names: &Names) -> Result<Real, ExprError> {
    let cause = "a coordinate must be algebraic: a fraction, a root, or the sine or cosine of a \
                 rational multiple of π; use a decimal close to this value";
    Some(value(text, names)?)
        .filter(|value| value.is_algebraic() && value.has_closed_form())
        .ok_or_else(|| whole(text, cause))
}

/// A value that must lie in Q(cos(π/order)), as the numbers of proofs and recipes do.
pub fn in_cosines(text: &str, names: &Names, order: usize) -> Result<Qcos, ExprError> {
    value(text, names)?.recognised_in(order).ok_or_else(|| match order {
        5 => whole(text, "this value must have the form a + b*sqrt(5) with a and b rational"),
        10 => whole(text, "this value is outside Q(sqrt(5), sin 36°); use a decimal close to it"),
        _ => whole(text, format!("this value is outside Q(cos(pi/{order})), the field of fractions and cosines of multiples of pi/{order}; use a decimal close to it")),
    })
}

/// Refuses a value that is too large to be a gauge value or a threshold.
pub fn small_enough(value: Qcos, text: &str) -> Result<Qcos, ExprError> {
    if value.bits() > limit::CONSTANT_BITS {
        let cause = format!(
            "a proof's constants may need at most {} bits, which is the limit",
            limit::CONSTANT_BITS
        );
        return Err(whole(text, cause));
    }
    Ok(value)
}

/// A constant of a proof about this many cones.
pub fn constant(text: &str, names: &Names, cones: usize) -> Result<Qcos, ExprError> {
    small_enough(in_cosines(text, names, cones)?, text)
}

/// A claimed bound. One outside the field of this order is rounded in the direction that makes the
/// claim stronger.
pub fn claimed(
    text: &str,
    names: &Names,
    order: usize,
    rounding: Rounding,
) -> Result<Qcos, ExprError> {
    const PLACES: u64 = 15;

    let value = value(text, names)?;
    Ok(value.in_cosines(order).unwrap_or_else(|| {
        (Rational::from(value.rounded(PLACES, rounding)) / power_of_ten(PLACES as i64)).into()
    }))
}

/// The relation that a sign such as `<` or `\leq` stands for.
pub fn relation(sign: &str) -> Option<Relation> {
    match tokens::meaning(sign)? {
        tokens::Meaning::Token(tokens::Token::Relation(relation)) => Some(relation),
        _ => None,
    }
}
