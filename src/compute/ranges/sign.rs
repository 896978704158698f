//! The signs of constants. This proves more of them zero than plain evaluation does, by multiplying
//! out and by the laws of angles and logarithms.

use super::expand::wave;
use super::fraction::Fraction;
use super::work::Work;
use crate::compute::real::{Factor, Function, Monomial, Operation, Real, Wave};
use crate::exact::{Natural, Rational};
use malachite_base::num::arithmetic::traits::Lcm;
use std::cmp::Ordering::{self, Equal, Less};

/// The precisions that are tried before any algebra, and after it.
const EARLY_BITS: [u64; 2] = [64, 256];
const LATE_BITS: [u64; 2] = [1024, 4096];
/// What it costs to decide an algebraic sign, and to fail at that.
const DECISION_COST: u64 = 2_000;
const FAILURE_COST: u64 = 600_000;

/// The sign of a product.
pub fn times(x: Ordering, y: Ordering) -> Ordering {
    (x as i8 * y as i8).cmp(&0)
}

/// The sign of a power, whose exponent is not zero.
pub fn raised(base: Ordering, exponent: i64) -> Ordering {
    if exponent % 2 == 0 {
        times(base, base)
    } else {
        base
    }
}

fn by_intervals(x: &Real, precisions: [u64; 2], work: &Work) -> Option<Ordering> {
    precisions.into_iter().find_map(|bits| {
        work.spend(x.weight() * (bits / 64).pow(3).isqrt() / 256)?;
        x.enclosure(bits)?.sign()
    })
}

/// The least positive whole number that makes each of these whole.
pub fn common_denominator<'a>(all: impl IntoIterator<Item = &'a Rational>) -> Rational {
    let denominators = all.into_iter().map(Rational::denominator_ref);
    denominators.fold(Natural::from(1u32), Lcm::lcm).into()
}

/// A sum of rational multiples of things, with whole multiples in the same proportion.
fn whole_multiples(sum: &Real) -> Option<Vec<(Real, Real)>> {
    let terms = sum
        .terms()
        .iter()
        .map(Monomial::of)
        .map(|term| match &term.factors[..] {
            [Factor { base, exponent: 1 }] => {
                Some((term.coefficient.as_rational()?.clone(), base.clone()))
            }
            _ => None,
        });
    let terms: Vec<_> = terms.collect::<Option<_>>()?;
    let scale = common_denominator(terms.iter().map(|(multiple, _)| multiple));
    Some(Vec::from_iter(
        (terms.into_iter()).map(|(multiple, base)| ((multiple * &scale).into(), base)),
    ))
}

/// An algebraic number with the sign of a sum of logarithms, or of a small sum of angles.
fn algebraic_twin(sum: &Real, work: &Work) -> Option<Real> {
    let terms = whole_multiples(sum)?;
    let product = terms
        .iter()
        .try_fold(Real::from(1), |product, (multiple, base)| {
            match base.operation()? {
                Operation::Call(Function::Ln, x) => Some(product.times(&x.power(multiple).ok()?)),
                _ => None,
            }
        });
    let twin = match product {
        Some(product) => product.minus(&1.into()),
        None => {
            let angle = Real::sum(
                terms
                    .iter()
                    .map(|(count, base)| base.times(count))
                    .collect(),
            );
            let [lo, hi] = angle.enclosure(EARLY_BITS[0])?.ends();
            (lo > -1 && hi < 1).then(|| wave(Wave::Sine, &angle, work))??
        }
    };
    twin.is_algebraic().then_some(twin)
}

fn of_algebraic(x: &Real, work: &Work) -> Option<Ordering> {
    work.spend(DECISION_COST + x.weight())?;
    let sign = x.sign().ok();
    if sign.is_none() {
        work.spend(FAILURE_COST);
    }
    sign
}

fn by_algebra(x: &Real, work: &Work) -> Option<Ordering> {
    let Fraction { top, bottom } = Fraction::cleared(x, work)?;
    let own = match top.operation() {
        None => top.sign().ok()?,
        Some(_) if top.is_algebraic() => of_algebraic(&top, work)?,
        Some(_) => of_algebraic(&algebraic_twin(&top, work)?, work)?,
    };
    bottom
        .iter()
        .try_fold(own, |product, factor| match product {
            Equal => Some(Equal),
            _ => Some(times(
                product,
                raised(sign(&factor.base, work)?, factor.exponent),
            )),
        })
}

/// The sign of a constant, if it can be decided. A formula with a variable has none.
pub fn sign(x: &Real, work: &Work) -> Option<Ordering> {
    if x.operation().is_none() {
        return x.sign().ok();
    }
    if x.has_variable() {
        return None;
    }
    by_intervals(x, EARLY_BITS, work)
        .or_else(|| work.share(2, |work| by_algebra(x, work)))
        .or_else(|| by_intervals(x, LATE_BITS, work))
}

pub fn compare(x: &Real, y: &Real, work: &Work) -> Option<Ordering> {
    let intervals = x.enclosure(EARLY_BITS[0]).zip(y.enclosure(EARLY_BITS[0]));
    (intervals.and_then(|(x, y)| x.compare(&y))).or_else(|| sign(&x.minus(y), work))
}

pub fn is_less(x: &Real, y: &Real, work: &Work) -> bool {
    compare(x, y, work) == Some(Less)
}

/// The same value, written as 0 if it is. Nothing for a constant whose sign cannot be decided.
pub fn settled(x: &Real, work: &Work) -> Option<Real> {
    if x.has_variable() || sign(x, work)?.is_ne() {
        Some(x.clone())
    } else {
        Some(0.into())
    }
}

/// Whether a formula is evidently zero wherever it is defined.
pub fn is_zero(formula: &Real, work: &Work) -> bool {
    if !formula.has_variable() {
        return sign(formula, work) == Some(Equal);
    }
    work.share(2, |work| Fraction::cleared(formula, work))
        .is_some_and(|cleared| {
            by_shape(&cleared.top)
                .iter()
                .all(|(_, factor)| is_zero(factor, work))
        })
}

/// The terms of a sum that is multiplied out, as products of factors with variables, each with
/// the constant that multiplies it.
pub fn by_shape(sum: &Real) -> Vec<(Vec<Factor>, Real)> {
    let mut shapes = std::collections::BTreeMap::new();
    for mut term in sum.terms().iter().map(Monomial::of) {
        let shape = Monomial {
            coefficient: 1.into(),
            factors: (term.factors.extract_if(.., |own| own.base.has_variable())).collect(),
        };
        let (_, constants) = shapes
            .entry(shape.key())
            .or_insert((shape.factors, Vec::new()));
        constants.push(term.into_real());
    }
    (shapes
        .into_values()
        .map(|(shape, constants)| (shape, Real::sum(constants))))
    .collect()
}
