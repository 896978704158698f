//! Exact evaluation of a parsed expression. π stays a symbol until a sine or cosine consumes it.

use super::lexer::Function;
use super::parser::{Kind, Node, Syntax};
use super::{Chain, ExprError, Names, Relation};
use crate::exact::{Enclose, Field, Integer, K, Rational, round_to_places};
use crate::expr::angles::sin_3;
use crate::expr::tower::{MAX_LEVELS, Tower};
use crate::expr::{Decimal, Real};
use crate::input::{limit, quote};
use malachite_base::num::arithmetic::traits::Mod;
use std::cmp::Ordering;

/// `factor·π^pi`.
#[derive(Clone)]
struct Value {
    factor: Real,
    pi: i64,
}

impl From<Real> for Value {
    fn from(factor: Real) -> Self {
        Self { factor, pi: 0 }
    }
}

struct Evaluator<'a> {
    names: &'a Names,
    tower: Tower,
}

fn error(node: &Node, cause: impl Into<String>) -> ExprError {
    ExprError::new(node.span.clone(), cause)
}

fn within_limits(node: &Node, result: Option<Real>) -> Result<Real, ExprError> {
    let roots = || {
        format!(
            "too many independent roots: the limit is {MAX_LEVELS} in divisors, powers and nested roots"
        )
    };
    match result {
        Some(x) if x.bits() > limit::BITS => Err(error(
            node,
            format!(
                "this value needs more than {} bits, which is the limit",
                limit::BITS
            ),
        )),
        result => result.ok_or_else(|| error(node, roots())),
    }
}

pub fn chain(syntax: &Syntax, names: &Names) -> Result<Chain, ExprError> {
    let mut evaluator = Evaluator {
        names,
        tower: Tower::default(),
    };
    let values = syntax
        .sides
        .iter()
        .map(|side| evaluator.plain(side))
        .collect::<Result<Vec<_>, _>>()?;
    let mut links = Vec::new();
    for (i, &relation) in syntax.relations.iter().enumerate() {
        let right = &syntax.sides[i + 1];
        let mut order = || evaluator.compare(right, &values[i], &values[i + 1]);
        let holds = match relation {
            Relation::Equal => order()?.is_eq(),
            Relation::NotEqual => order()?.is_ne(),
            Relation::Less => order()?.is_lt(),
            Relation::AtMost => order()?.is_le(),
            Relation::Greater => order()?.is_gt(),
            Relation::AtLeast => order()?.is_ge(),
            Relation::RoundsTo => {
                Some(round_to_places(&values[i], places(right)?)) == values[i + 1].rational()
            }
        };
        links.push((relation, holds));
    }
    Ok(Chain { values, links })
}

fn places(node: &Node) -> Result<u64, ExprError> {
    let places = match &node.kind {
        Kind::Negative(inner) => return places(inner),
        Kind::Number(text) => {
            Decimal::parse(text).and_then(|decimal| decimal.places().try_into().ok())
        }
        _ => None,
    };
    places.ok_or_else(|| error(node, "`≈` needs a plain decimal on its right"))
}

impl Evaluator<'_> {
    fn compare(&mut self, node: &Node, x: &Real, y: &Real) -> Result<Ordering, ExprError> {
        let quick = x.enclose(128).plus(y.clone().negated().enclose(128)).sign();
        let mut exact = || {
            Ok(within_limits(
                node,
                Real::sum(&[x.clone(), y.clone().negated()], &mut self.tower),
            )?
            .signum())
        };
        quick.map_or_else(&mut exact, Ok)
    }

    /// A value with no π left in it.
    fn plain(&mut self, node: &Node) -> Result<Real, ExprError> {
        let value = self.value(node)?;
        if value.pi != 0 && value.factor.signum().is_ne() {
            return Err(error(
                node,
                "π is not algebraic, so it can stand only in an angle, as in cos(pi/5)",
            ));
        }
        Ok(value.factor)
    }

    fn times(&mut self, node: &Node, x: &Real, y: &Real) -> Result<Real, ExprError> {
        within_limits(node, x.times(y, &mut self.tower))
    }

    fn inverse(&mut self, node: &Node, x: &Real) -> Result<Real, ExprError> {
        if x.signum().is_eq() {
            return Err(error(node, "division by zero"));
        }
        within_limits(node, x.inverse(&mut self.tower))
    }

    fn sqrt(&mut self, node: &Node, x: &Real) -> Result<Real, ExprError> {
        if x.signum().is_lt() {
            return Err(error(node, "the square root of a negative number"));
        }
        within_limits(node, x.sqrt(&mut self.tower))
    }

    fn value(&mut self, node: &Node) -> Result<Value, ExprError> {
        Ok(match &node.kind {
            Kind::Number(text) => {
                let decimal =
                    Decimal::parse(text).ok_or_else(|| error(node, "expected a number"))?;
                Real::from(K::from(
                    decimal.value().map_err(|cause| error(node, cause))?,
                ))
                .into()
            }
            Kind::Integer(n) => Real::from(K::from(*n)).into(),
            Kind::Name(name) => self.name(node, name)?,
            Kind::Pi => Value {
                factor: K::from(1).into(),
                pi: 1,
            },
            Kind::Degree => Value {
                factor: K::fraction(1, 180).into(),
                pi: 1,
            },
            Kind::Sum(terms) => self.sum(node, terms)?,
            Kind::Product(factors) => {
                let mut total = self.value(&factors[0])?;
                for factor in &factors[1..] {
                    let next = self.value(factor)?;
                    total = Value {
                        factor: self.times(node, &total.factor, &next.factor)?,
                        pi: total.pi + next.pi,
                    };
                }
                total
            }
            Kind::Negative(inner) => {
                let x = self.value(inner)?;
                Value {
                    factor: x.factor.negated(),
                    pi: x.pi,
                }
            }
            Kind::Inverse(inner) => {
                let x = self.value(inner)?;
                Value {
                    factor: self.inverse(node, &x.factor)?,
                    pi: -x.pi,
                }
            }
            Kind::Sqrt(inner) => self.plain(inner).and_then(|x| self.sqrt(node, &x))?.into(),
            Kind::Power(parts) => self.power(node, &parts[0], &parts[1])?.into(),
            Kind::Call(function, arguments) => self.call(node, *function, arguments)?.into(),
        })
    }

    fn name(&self, node: &Node, name: &str) -> Result<Value, ExprError> {
        match self.names.iter().rfind(|(known, _)| known == name) {
            // A nested root belongs to the tower that made it.
            Some((_, Real::Nested(_))) => Err(error(
                node,
                "a name cannot stand for a nested root; write the root in its place",
            )),
            Some((_, value)) => Ok(value.clone().into()),
            None if ["nan", "inf", "infinity", "infty"].contains(&name.to_lowercase().as_str()) => {
                Err(error(
                    node,
                    format!("{} is not a finite number", quote(name)),
                ))
            }
            None => Err(error(
                node,
                format!("{} is not a number or a known name", quote(name)),
            )),
        }
    }

    fn sum(&mut self, node: &Node, terms: &[Node]) -> Result<Value, ExprError> {
        let (mut parts, mut pi) = (Vec::new(), None);
        for term in terms {
            let value = self.value(term)?;
            if value.factor.signum().is_ne() && *pi.get_or_insert(value.pi) != value.pi {
                return Err(error(
                    term,
                    "cannot add a multiple of π and a number exactly",
                ));
            }
            parts.push(value.factor);
            // Summing in batches keeps a long sum of fractions from outgrowing the limit unnoticed.
            if parts.len() > 1 && parts.iter().all(|part| part.in_field().is_some()) {
                parts = vec![within_limits(node, Real::sum(&parts, &mut self.tower))?];
            }
        }
        Ok(Value {
            factor: within_limits(node, Real::sum(&parts, &mut self.tower))?,
            pi: pi.unwrap_or(0),
        })
    }

    fn power(&mut self, node: &Node, base: &Node, exponent: &Node) -> Result<Real, ExprError> {
        let mut x = self.plain(base)?;
        let unsupported = || {
            error(
                exponent,
                "an exponent must be a whole number of halves, quarters or eighths",
            )
        };
        let mut power = self.plain(exponent)?.rational().ok_or_else(unsupported)?;
        if power.abs() > limit::EXPONENT {
            return Err(error(
                exponent,
                format!(
                    "this exponent is beyond ±{}, which is the limit",
                    limit::EXPONENT
                ),
            ));
        }
        if *(&power * Rational::from(8)).denominator_ref() != 1 {
            return Err(unsupported());
        }
        while *power.denominator_ref() != 1 {
            x = self.sqrt(node, &x)?;
            power *= Rational::from(2);
        }
        let power = i64::try_from(&power).map_err(|_| unsupported())?;
        if power < 0 {
            x = self.inverse(node, &x)?;
        }
        let mut result = Real::from(K::from(1));
        for bit in (0..u64::BITS - power.unsigned_abs().leading_zeros()).rev() {
            result = self.times(node, &result, &result)?;
            if power.unsigned_abs() >> bit & 1 == 1 {
                result = self.times(node, &result, &x)?;
            }
        }
        Ok(result)
    }

    /// An angle in steps of 3°.
    fn angle(&mut self, node: &Node) -> Result<i64, ExprError> {
        let angle = self.value(node)?;
        let turns = angle
            .factor
            .rational()
            .filter(|factor| angle.pi == 1 || factor.is_zero());
        let steps = turns.and_then(|factor| Integer::try_from(factor * Rational::from(60)).ok());
        let steps = steps.and_then(|steps| i64::try_from(&steps.mod_op(Integer::from(120))).ok());
        steps.ok_or_else(|| {
            error(node, "this angle cannot be done exactly: it must be a multiple of pi/60 (3°), written with pi or °")
        })
    }

    fn call(
        &mut self,
        node: &Node,
        function: Function,
        arguments: &[Node],
    ) -> Result<Real, ExprError> {
        if let (false, Some(extra)) = (
            matches!(function, Function::Min | Function::Max),
            arguments.get(1),
        ) {
            return Err(error(extra, "this function takes one argument"));
        }
        // A trigonometric function is a quotient of 1, the sine (0 steps ahead) and the cosine (30 steps ahead).
        let (top, bottom) = match function {
            Function::Sin => (Some(0), None),
            Function::Cos => (Some(30), None),
            Function::Tan => (Some(0), Some(30)),
            Function::Cot => (Some(30), Some(0)),
            Function::Sec => (None, Some(30)),
            Function::Csc => (None, Some(0)),
            Function::Abs => {
                return self
                    .plain(&arguments[0])
                    .map(|x| if x.signum().is_lt() { x.negated() } else { x });
            }
            Function::Min | Function::Max => {
                let mut best = self.plain(&arguments[0])?;
                for argument in &arguments[1..] {
                    let next = self.plain(argument)?;
                    if self.compare(argument, &next, &best)?.is_lt() == (function == Function::Min)
                    {
                        best = next;
                    }
                }
                return Ok(best);
            }
        };
        let angle = self.angle(&arguments[0])?;
        let [top, bottom] = [top, bottom]
            .map(|ahead| ahead.map_or(K::from(1).into(), |ahead| Real::from(sin_3(angle + ahead))));
        let bottom = self.inverse(node, &bottom)?;
        self.times(node, &top, &bottom)
    }
}
