//! Where an operation on formulas with variables is defined. Its result may not show that, as x/x
//! does not. Wherever these conditions hold, plain evaluation has a value, and it is the formula's.

use crate::compute::ranges::{Condition, Signs};
use crate::compute::real::{Real, Wave};
use crate::exact::Enclose;
use crate::input::limit;
use crate::read::expr::syntax::Shape;
use crate::read::expr::tokens::Function;
use malachite_base::num::arithmetic::traits::Parity;
use std::cmp::Ordering;

fn that(formula: &Real, test: fn(Ordering) -> bool) -> Condition {
    Condition {
        formula: formula.clone(),
        signs: Signs::such_that(test),
    }
}

/// Whether a formula is undefined wherever this condition fails. That is not so of them all: x^y
/// needs x > 0 here, and yet 0^1 has a value.
pub fn is_necessary(condition: &Condition) -> bool {
    condition.signs != Signs::such_that(Ordering::is_gt)
}

fn of_power(base: &Real, exponent: &Real) -> Vec<Condition> {
    let fraction = exponent
        .simplified()
        .rational()
        .filter(|x| *x.denominator_ref() <= limit::EXPONENT as u64);
    let test = match fraction.map(|x| (*x.denominator_ref() == 1, x >= 0)) {
        Some((true, true)) => return Vec::new(),
        Some((true, false)) => Ordering::is_ne,
        Some((false, true)) => Ordering::is_ge,
        Some((false, false)) | None => Ordering::is_gt,
    };
    vec![that(base, test)]
}

fn of_call(function: Function, arguments: &[Real]) -> Vec<Condition> {
    use Function::{
        Abs, Arccos, Arcsin, Arctan, BaseFirstLog, Binomial, Cbrt, Ceiling, Cos, Cot, Csc, Exp,
        Factorial, Floor, Ln, Log, Log2, Log10, Max, Min, Root, Sec, Sin, Tan,
    };

    let x = &arguments[0];
    let one = Real::from(1);
    let divides_by =
        |wave| Vec::from_iter(x.wave(wave).map(|divisor| that(&divisor, Ordering::is_ne)));
    match function {
        Sin | Cos | Arctan | Exp | Cbrt | Abs | Floor | Ceiling | Min | Max | Factorial
        | Binomial => Vec::new(),
        Tan | Sec => divides_by(Wave::Cosine),
        Cot | Csc => divides_by(Wave::Sine),
        Arcsin | Arccos => {
            Vec::from([one.plus(x), one.minus(x)].map(|room| that(&room, Ordering::is_ge)))
        }
        Ln | Log | Log2 | Log10 | BaseFirstLog => {
            let base = match (function, arguments) {
                (Log, [_, base]) | (BaseFirstLog, [base, _]) => {
                    Some(that(&base.minus(&one), Ordering::is_ne))
                }
                _ => None,
            };
            arguments
                .iter()
                .flat_map(|x| [that(x, Ordering::is_ne), that(x, Ordering::is_ge)])
                .chain(base)
                .collect()
        }
        Root => {
            let index = arguments
                .last()
                .and_then(|index| index.simplified().rational());
            let is_odd = index.is_some_and(|index| index.numerator_ref().odd());
            Vec::from_iter((!is_odd).then(|| that(x, Ordering::is_ge)))
        }
    }
}

/// For a node whose children have these values.
pub fn conditions(kind: &Shape, operands: &[Real]) -> Vec<Condition> {
    match kind {
        Shape::Inverse(_) => vec![that(&operands[0], Ordering::is_ne)],
        Shape::Sqrt(_) => vec![that(&operands[0], Ordering::is_ge)],
        Shape::Power(_) => of_power(&operands[0], &operands[1]),
        Shape::Call(function, _) => of_call(*function, operands),
        _ => Vec::new(),
    }
}
