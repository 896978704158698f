//! From a tree to its value.

pub mod domain;
pub mod frame;
mod search;

use super::syntax::{Expression, Shape};
use super::tokens::{Constant, Function};
use super::{Decimal, ExprError, Names, tree};
use crate::compute::ranges::{Condition, Work};
use crate::compute::real::{Computed, Fault, Q5, Real, Wave};
use crate::exact::Enclose;
use crate::input::{limit, quote};
pub use search::Extremum;

/// The work that a call of a user's function counts as, and each character of its body.
const CALL_COST: u64 = 100;
const CHARACTER_COST: u64 = 5;

const NOT_FINITE: [&str; 4] = ["nan", "inf", "infinity", "infty"];

fn error(node: &Expression, cause: impl Into<String>) -> ExprError {
    ExprError::new(node.span.clone(), cause)
}

fn constant(constant: Constant) -> Computed {
    match constant {
        Constant::Pi => Ok(Real::pi()),
        Constant::Degree => Real::pi().over(&180.into()),
        Constant::E => Real::from(1).exp(),
        Constant::GoldenRatio => Ok(Q5::new(1, 1, 2).into()),
    }
}

fn root(radicand: &Real, index: &Real) -> Computed {
    let index = index
        .simplified()
        .rational()
        .and_then(|index| u64::try_from(&index).ok());
    radicand.root(
        index
            .filter(|&index| index > 0)
            .ok_or(Fault::OutsideDomain(
                "the index of a root must be a positive whole number",
            ))?,
    )
}

/// n(n − 1)…, with `count` factors.
fn falling(n: &Real, count: &Real) -> Computed {
    let count = count
        .simplified()
        .rational()
        .and_then(|count| u64::try_from(&count).ok());
    let count = count.ok_or(Fault::OutsideDomain(
        "this needs a whole number that is not negative",
    ))?;
    if count > limit::EXPONENT as u64 {
        return Err(Fault::TooLarge);
    }
    (0..count as i64).try_fold(Real::from(1), |product, i| {
        product.times(&n.minus(&i.into())).checked()
    })
}

/// Nothing for the wrong number of arguments.
fn call(function: Function, arguments: &[Real]) -> Option<Computed> {
    Some(match (function, arguments) {
        (Function::Sin, [x]) => x.wave(Wave::Sine),
        (Function::Cos, [x]) => x.wave(Wave::Cosine),
        (Function::Tan, [x]) => x.tan(),
        (Function::Cot, [x]) => x
            .wave(Wave::Cosine)
            .and_then(|cosine| cosine.over(&x.wave(Wave::Sine)?)),
        (Function::Sec, [x]) => x.wave(Wave::Cosine).and_then(|cosine| cosine.inverse()),
        (Function::Csc, [x]) => x.wave(Wave::Sine).and_then(|sine| sine.inverse()),
        (Function::Arcsin, [x]) => x.arcsin(),
        (Function::Arccos, [x]) => x.arccos(),
        (Function::Arctan, [x]) => x.arctan(),
        (Function::Exp, [x]) => x.exp(),
        (Function::Ln | Function::BaseFirstLog, [x]) => x.ln(),
        (Function::Log, [x, base]) | (Function::BaseFirstLog, [base, x]) => x.log(base),
        (Function::Log2, [x]) => x.log(&2.into()),
        (Function::Log10, [x]) => x.log(&10.into()),
        (Function::Cbrt, [x]) => x.root(3),
        (Function::Root, [x, index]) => root(x, index),
        (Function::Factorial, [n]) => falling(n, n),
        (Function::Binomial, [n, k]) => falling(n, k).and_then(|top| top.over(&falling(k, k)?)),
        (Function::Abs, [x]) => x.abs(),
        (Function::Floor, [x]) => x.floor(),
        (Function::Ceiling, [x]) => x.ceiling(),
        (Function::Min, [first, rest @ ..]) => {
            rest.iter().try_fold(first.clone(), |least, x| least.min(x))
        }
        (Function::Max, [first, rest @ ..]) => {
            rest.iter().try_fold(first.clone(), |most, x| most.max(x))
        }
        _ => return None,
    })
}

pub fn unknown(node: &Expression, name: &str) -> ExprError {
    if NOT_FINITE.contains(&name.to_lowercase().as_str()) {
        return error(node, format!("{} is not a finite number", quote(name)));
    }
    if super::citation::leading(name).is_some() {
        let cause =
            "`ratio of` can stand only in a claims file, and in a paper's `theta5:` comments";
        return error(node, cause);
    }
    ExprError {
        kind: super::ErrorKind::UnknownName,
        ..error(
            node,
            format!("{} is not a number or a known name", quote(name)),
        )
    }
}

/// The part in the field is checked as it grows, since fractions can grow fast.
fn sum(terms: Vec<Real>) -> Computed {
    let mut parts = Vec::new();
    for term in terms {
        match parts.last_mut() {
            Some(last @ Real::Field(_)) if term.in_field().is_some() => {
                *last = last.plus(&term).checked()?
            }
            _ => parts.push(term),
        }
    }
    Ok(Real::sum(parts))
}

/// Evaluates trees. A name may stand for a formula with variables, and then so does the result.
pub struct Evaluator<'a> {
    pub names: &'a Names,
    pub work: &'a Work,
    /// Under which all that it has evaluated is defined. Each counts on those before it.
    pub conditions: Vec<Condition>,
    pub extrema: Vec<Extremum>,
}

impl<'a> Evaluator<'a> {
    pub fn new(names: &'a Names, work: &'a Work) -> Self {
        Self {
            names,
            work,
            conditions: Vec::new(),
            extrema: Vec::new(),
        }
    }

    fn values(&mut self, nodes: &[Expression]) -> Result<Vec<Real>, ExprError> {
        nodes.iter().map(|node| self.value(node)).collect()
    }

    fn require(&mut self, conditions: Vec<Condition>) {
        for new in conditions
            .into_iter()
            .filter(|new| new.formula.has_variable())
        {
            let is_same = |own: &Condition| {
                own.signs == new.signs && own.formula.text() == new.formula.text()
            };
            if !self.conditions.iter().any(is_same) {
                self.conditions.push(new);
            }
        }
    }

    fn apply(
        &mut self,
        node: &Expression,
        name: &str,
        arguments: &[Expression],
    ) -> Result<Real, ExprError> {
        let rule = self.names.rule(name).ok_or_else(|| unknown(node, name))?;
        if arguments.len() != rule.parameters.len() {
            return Err(error(
                node,
                format!(
                    "{} takes the arguments ({})",
                    quote(name),
                    rule.parameters.join(", ")
                ),
            ));
        }
        (self
            .work
            .spend(CALL_COST + CHARACTER_COST * rule.body.len() as u64))
        .ok_or_else(|| ExprError::too_much_work(node.span.clone()))?;
        let mut scope = rule.scope.clone();
        scope.extend(
            rule.parameters
                .iter()
                .cloned()
                .zip(self.values(arguments)?)
                .collect(),
        );

        let mut inner = Evaluator::new(&scope, self.work);
        let value = tree(&rule.body, &scope).and_then(|body| inner.value(&body));
        self.require(inner.conditions);
        self.extrema.extend(inner.extrema);
        value.map_err(|error| ExprError {
            span: node.span.clone(),
            ..error
        })
    }

    /// For a node that is an operation on the values of its children.
    fn operation(&mut self, node: &Expression) -> Result<Computed, ExprError> {
        let operands = self.values(node.children())?;
        if operands.iter().any(Real::has_variable) {
            self.require(domain::conditions(&node.kind, &operands));
        }
        Ok(match &node.kind {
            Shape::Sum(_) => sum(operands),
            Shape::Negative(_) => Ok(operands[0].negated()),
            Shape::Inverse(_) => operands[0].inverse(),
            Shape::Sqrt(_) => operands[0].sqrt(),
            Shape::Power(_) => operands[0].power(&operands[1]),
            Shape::Call(function, _) => call(*function, &operands)
                .ok_or_else(|| error(node, "this function takes another number of arguments"))?,
            _ => (operands[1..].iter()).try_fold(operands[0].clone(), |product, factor| {
                product.times(factor).checked()
            }),
        })
    }

    pub fn value(&mut self, node: &Expression) -> Result<Real, ExprError> {
        let computed = match &node.kind {
            Shape::Number(text) => {
                let decimal =
                    Decimal::parse(text).ok_or_else(|| error(node, "expected a number"))?;
                Ok(decimal.value().map_err(|cause| error(node, cause))?.into())
            }
            Shape::Truncated(_) => {
                return Err(error(
                    node,
                    "digits that end in an ellipsis can only be one side of a relation",
                ));
            }
            Shape::Integer(n) => Ok((*n).into()),
            Shape::Name(name) => {
                return self
                    .names
                    .get(name)
                    .cloned()
                    .ok_or_else(|| unknown(node, name));
            }
            Shape::Constant(name) => constant(*name),
            Shape::Apply(name, arguments) => return self.apply(node, name, arguments),
            Shape::Search(search, body, binders) => {
                let (value, extremum) = search::search(*search, body, binders, &node.span, self)?;
                self.extrema.extend(extremum);
                return Ok(value);
            }
            Shape::Sum(_)
            | Shape::Product(_)
            | Shape::Negative(_)
            | Shape::Inverse(_)
            | Shape::Sqrt(_)
            | Shape::Power(_)
            | Shape::Call(..) => self.operation(node)?,
        };
        computed
            .and_then(Real::checked)
            .map_err(|fault| ExprError::of(node.span.clone(), &fault))
    }
}

pub fn value(node: &Expression, names: &Names) -> Result<Real, ExprError> {
    Evaluator::new(names, &Work::default()).value(node)
}
