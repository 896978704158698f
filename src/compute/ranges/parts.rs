//! The parts of a formula.

use crate::compute::real::{Factor, Function, Operation, Real};

/// Whether `part` is written somewhere in the formula.
pub fn has(formula: &Real, part: &Real) -> bool {
    let text = part.text();
    formula.has_variable() && formula.parts().iter().any(|own| own.text() == text)
}

/// The names of its variables.
pub fn variables(formula: &Real) -> Vec<&str> {
    let operations = formula.parts().into_iter().filter_map(Real::operation);
    let names = operations.filter_map(|operation| match operation {
        Operation::Variable(name) => Some(name.as_str()),
        _ => None,
    });
    names.collect()
}

/// The arguments with a variable on which it calls one of these functions.
pub fn arguments<'a>(formula: &'a Real, functions: &[Function]) -> Vec<&'a Real> {
    let calls = formula
        .parts()
        .into_iter()
        .filter_map(|part| match part.operation()? {
            Operation::Call(function, x) if functions.contains(function) => Some(x),
            _ => None,
        });
    calls.filter(|x| x.has_variable()).collect()
}

pub fn product(factors: &[Factor]) -> Option<Real> {
    factors.iter().try_fold(Real::from(1), |product, factor| {
        let power = factor.base.whole_power(factor.exponent).ok()?;
        product.times(&power).checked().ok()
    })
}
