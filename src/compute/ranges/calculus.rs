//! Substitution and derivatives. Each gives nothing past a limit, or where its result is undefined.

use super::parts::product;
use super::sign::settled;
use super::work::Work;
use crate::compute::real::{Factor, Function, Monomial, Operation, Real, Wave};
use rustc_hash::FxHashMap;

pub fn call(function: Function, x: &Real, work: &Work) -> Option<Real> {
    match function {
        Function::Sin => x.wave(Wave::Sine).ok(),
        Function::Cos => x.wave(Wave::Cosine).ok(),
        Function::Exp => x.exp().ok(),
        Function::Ln => settled(x, work)?.ln().ok(),
        Function::Arcsin => x.arcsin().ok(),
        Function::Arctan => x.arctan().ok(),
        Function::Abs => settled(x, work)?.abs().ok(),
        Function::Floor => x.floor().ok(),
    }
}

/// The formula with `value` in place of `part`, which has a variable.
pub fn substituted(formula: &Real, part: &Real, value: &Real, work: &Work) -> Option<Real> {
    let mut changed = FxHashMap::default();
    changed.insert(part.text(), value.clone());
    for own in formula.parts() {
        let operation = own.operation()?;
        let is_changed = |x: &&Real| x.has_variable() && changed.contains_key(&x.text());
        if !operation.operands().iter().any(is_changed) {
            continue;
        }

        let new = |x: &Real| changed.get(&x.text()).unwrap_or(x).clone();
        let result = match operation {
            Operation::Sum(terms) => Real::sum(terms.iter().map(new).collect()),
            Operation::Product(monomial) => {
                let factors = monomial
                    .factors
                    .iter()
                    .map(|&Factor { ref base, exponent }| {
                        let base = match exponent {
                            ..0 => settled(&new(base), work)?,
                            _ => new(base),
                        };
                        Some(Factor { base, exponent })
                    });
                product(&factors.collect::<Option<Vec<_>>>()?)?.times(&monomial.coefficient)
            }
            Operation::Root(x, index) => settled(&new(x), work)?.root(*index).ok()?,
            Operation::Call(function, x) => call(*function, &new(x), work)?,
            _ => own.clone(),
        };
        work.spend_on(&result)?;
        changed.insert(own.text(), result.checked().ok()?);
    }
    Some(changed.get(&formula.text()).unwrap_or(formula).clone())
}

/// The formula with a value in place of each of these variables, in turn.
pub fn value_at(formula: &Real, point: &[(String, Real)], work: &Work) -> Option<Real> {
    point
        .iter()
        .try_fold(formula.clone(), |formula, (name, x)| {
            substituted(&formula, &Real::variable(name), x, work)
        })
}

/// The derivative of `function` at `x`, where its value is `image`.
fn outer_derivative(function: Function, x: &Real, image: &Real) -> Option<Real> {
    let one = Real::from(1);
    match function {
        Function::Exp => Some(image.clone()),
        Function::Ln => x.inverse().ok(),
        Function::Sin => x.wave(Wave::Cosine).ok(),
        Function::Cos => Some(x.wave(Wave::Sine).ok()?.negated()),
        Function::Arcsin => one.minus(&x.times(x)).sqrt().ok()?.inverse().ok(),
        Function::Arctan => one.plus(&x.times(x)).inverse().ok(),
        Function::Abs => x.over(image).ok(),
        Function::Floor => None,
    }
}

/// The derivative by one variable. It is right wherever no root or `abs` is of 0, and no `arcsin`
/// of ±1.
pub fn derivative(formula: &Real, variable: &Real, work: &Work) -> Option<Real> {
    let mut slopes = FxHashMap::default();
    slopes.insert(variable.text(), Real::from(1));
    for own in formula.parts() {
        let operation = own.operation()?;
        let slope = |x: &Real| slopes.get(&*x.text()).filter(|_| x.has_variable());
        if operation.operands().into_iter().all(|x| slope(x).is_none()) {
            continue;
        }

        let result = match operation {
            Operation::Sum(terms) => Real::sum(terms.iter().filter_map(slope).cloned().collect()),
            Operation::Product(monomial) => {
                let mut terms = Vec::new();
                for (i, factor) in monomial.factors.iter().enumerate() {
                    if let Some(inner) = slope(&factor.base) {
                        let mut rest: Monomial = monomial.clone();
                        rest.factors[i].exponent -= 1;
                        rest.factors.retain(|factor| factor.exponent != 0);
                        terms.push(rest.into_real().times(inner).times(&factor.exponent.into()));
                    }
                }
                Real::sum(terms)
            }
            Operation::Root(x, index) => {
                let index = *index as i64;
                let outer = own.whole_power(1 - index).ok()?.over(&index.into()).ok()?;
                outer.times(slope(x)?)
            }
            Operation::Call(function, x) => outer_derivative(*function, x, own)?.times(slope(x)?),
            _ => return None,
        };
        work.spend_on(&result)?;
        slopes.insert(own.text(), result.checked().ok()?);
    }
    Some(slopes.remove(&formula.text()).unwrap_or(0.into()))
}
