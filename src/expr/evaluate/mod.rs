//! From a tree to its value.

use super::syntax::{Kind, Node};
use super::tokens::{Constant, Function};
use super::{Decimal, ExprError, Names};
use crate::exact::Enclose;
use crate::input::quote;
use crate::real::{Computed, Fault, Q5, Real, Wave};

const NOT_FINITE: [&str; 4] = ["nan", "inf", "infinity", "infty"];

fn error(node: &Node, cause: impl Into<String>) -> ExprError {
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

fn unknown(node: &Node, name: &str) -> ExprError {
    if NOT_FINITE.contains(&name.to_lowercase().as_str()) {
        return error(node, format!("{} is not a finite number", quote(name)));
    }
    ExprError {
        kind: super::ErrorKind::UnknownName,
        ..error(
            node,
            format!("{} is not a number or a known name", quote(name)),
        )
    }
}

fn values(nodes: &[Node], names: &Names) -> Result<Vec<Real>, ExprError> {
    nodes.iter().map(|node| value(node, names)).collect()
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

pub fn value(node: &Node, names: &Names) -> Result<Real, ExprError> {
    let computed = match &node.kind {
        Kind::Number(text) => {
            let decimal = Decimal::parse(text).ok_or_else(|| error(node, "expected a number"))?;
            Ok(decimal.value().map_err(|cause| error(node, cause))?.into())
        }
        Kind::Truncated(_) => {
            return Err(error(
                node,
                "digits that end in an ellipsis can only be one side of a relation",
            ));
        }
        Kind::Integer(n) => Ok((*n).into()),
        Kind::Name(name) => return names.get(name).cloned().ok_or_else(|| unknown(node, name)),
        Kind::Constant(name) => constant(*name),
        Kind::Sum(terms) => sum(values(terms, names)?),
        Kind::Product(factors) => {
            let factors = values(factors, names)?;
            factors[1..]
                .iter()
                .try_fold(factors[0].clone(), |product, factor| {
                    product.times(factor).checked()
                })
        }
        Kind::Negative(inner) => Ok(value(inner, names)?.negated()),
        Kind::Inverse(inner) => value(inner, names)?.inverse(),
        Kind::Sqrt(inner) => value(inner, names)?.sqrt(),
        Kind::Power(parts) => value(&parts[0], names)?.power(&value(&parts[1], names)?),
        Kind::Call(function, arguments) => call(*function, &values(arguments, names)?)
            .ok_or_else(|| error(node, "this function takes another number of arguments"))?,
    };
    computed
        .and_then(Real::checked)
        .map_err(|fault| ExprError::of(node.span.clone(), &fault))
}
