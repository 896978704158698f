//! Values as text that the expression parser reads back. It holds no spaces, unless it has a range.

use super::operation::{Factor, Function, Monomial, Operation};
use super::{Real, Wave};
use crate::exact::text::{as_factor, multiple, sum};
use std::borrow::Cow;
use std::fmt;

impl Function {
    fn name(self) -> &'static str {
        match self {
            Self::Exp => "exp",
            Self::Ln => "ln",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Arcsin => "arcsin",
            Self::Arctan => "arctan",
            Self::Abs => "abs",
            Self::Floor => "floor",
        }
    }
}

/// In brackets, unless it is a whole number, a name or a call.
fn as_base(x: &Real) -> String {
    let is_atom = match x.operation() {
        Some(Operation::Root(_, index)) => *index == 2,
        Some(operation) => !matches!(operation, Operation::Sum(_) | Operation::Product(_)),
        None => x.text().bytes().all(|byte| byte.is_ascii_digit()),
    };
    if is_atom {
        x.to_string()
    } else {
        format!("({x})")
    }
}

/// Without the sign of its exponent.
fn power(Factor { base, exponent }: &Factor) -> String {
    match exponent.abs() {
        1 if matches!(base.operation(), Some(Operation::Root(..))) => base.to_string(),
        1 => as_base(base),
        size => format!("{}^{size}", as_base(base)),
    }
}

fn product(
    Monomial {
        coefficient,
        factors,
    }: &Monomial,
) -> String {
    let above: Vec<_> = factors
        .iter()
        .filter(|factor| factor.exponent > 0)
        .map(power)
        .collect();
    let mut text = match coefficient.as_rational() {
        _ if above.is_empty() => as_factor(coefficient.to_string()),
        Some(rational) => multiple(rational, &above.join("*")),
        None => format!("{}*{}", as_factor(coefficient.to_string()), above.join("*")),
    };
    for factor in factors.iter().filter(|factor| factor.exponent < 0) {
        text += &format!("/{}", power(factor));
    }
    text
}

pub fn spell(operation: &Operation) -> String {
    match operation {
        Operation::Sum(terms) => sum(terms.iter().map(Real::to_string)),
        Operation::Product(monomial) => product(monomial),
        Operation::Root(x, 2) => format!("sqrt({x})"),
        Operation::Root(x, index) if x.has_variable() => format!("root({x},{index})"),
        Operation::Root(x, index) => format!("{}^(1/{index})", as_base(x)),
        Operation::Wave(Wave::Sine, angle) => format!("sin({})", multiple(angle, "pi")),
        Operation::Wave(Wave::Cosine, angle) => format!("cos({})", multiple(angle, "pi")),
        Operation::Pi => "pi".into(),
        Operation::Call(function, x) => format!("{}({x})", function.name()),
        Operation::Variable(text) | Operation::Alias(text, _) => text.clone(),
        Operation::Implicit(number) => number.text.clone(),
    }
}

impl Real {
    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Field(x) => x.to_string().into(),
            Self::Sum(x) => x.to_string().into(),
            Self::Formula(formula) => formula.text.as_str().into(),
        }
    }
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text())
    }
}
