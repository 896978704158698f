//! Multiplies a formula out, so that an identity shows as a sum with no terms.
//!
//! A term of the result has no sum among its factors, no whole power of a root, at most one
//! exponential, and at most one sine or cosine of each sort. Every step keeps the value wherever
//! the formula is defined. Each gives nothing past a limit.

use super::work::Work;
use crate::compute::real::{Factor, Function, Monomial, Operation, Real, Wave};
use crate::exact::{Field, Rational};

/// Products of terms in one product of sums.
const MOST_PRODUCTS: usize = 4_000;
/// The sine of a multiple of an `arctan` or `arcsin` is made algebraic up to this multiple, and for
/// a denominator that is a power of two up to this too.
const LARGEST_MULTIPLE: u64 = 64;

/// The cosine and the sine of an angle.
type Turn = [Real; 2];

fn turned([a, b]: &Turn, [c, d]: &Turn, work: &Work) -> Option<Turn> {
    Some([
        times(a, c, work)?.minus(&times(b, d, work)?),
        times(a, d, work)?.plus(&times(b, c, work)?),
    ])
}

/// The turn by an angle that is a simple multiple of an `arctan` or `arcsin`.
fn algebraic_turn(term: &Real, work: &Work) -> Option<Turn> {
    let monomial = Monomial::of(term);
    let [Factor { base, exponent: 1 }] = &monomial.factors[..] else {
        return None;
    };
    let multiple = monomial.coefficient.as_rational()?;
    let [mut count, mut parts] = [multiple.numerator_ref(), multiple.denominator_ref()]
        .map(|n| u64::try_from(n).unwrap_or(u64::MAX));
    if count.max(parts) > LARGEST_MULTIPLE || !parts.is_power_of_two() {
        return None;
    }

    let one = Real::from(1);
    let [mut cosine, mut sine] = match base.operation()? {
        Operation::Call(Function::Arcsin, x) => [one.minus(&x.times(x)).sqrt().ok()?, x.clone()],
        // Twice the angle needs no root.
        Operation::Call(Function::Arctan, x) if count % 2 == 0 => {
            count /= 2;
            let scale = one.plus(&x.times(x)).inverse().ok()?;
            [one.minus(&x.times(x)), x.plus(x)].map(|part| part.times(&scale))
        }
        Operation::Call(Function::Arctan, x) => {
            let scale = one.plus(&x.times(x)).sqrt().ok()?.inverse().ok()?;
            [scale.clone(), x.times(&scale)]
        }
        _ => return None,
    };
    // The angle is at most π/2 in size, so the cosine of its half is positive.
    while parts > 1 {
        cosine = one.plus(&cosine).over(&2.into()).ok()?.sqrt().ok()?;
        sine = sine.over(&cosine.plus(&cosine)).ok()?;
        parts /= 2;
    }
    if multiple.is_negative() {
        sine = sine.negated();
    }
    let step = [expanded(&cosine, work)?, expanded(&sine, work)?];
    (1..count).try_fold(step.clone(), |turn, _| turned(&turn, &step, work))
}

/// The sum of terms, in an order that depends only on their factors.
fn sorted_sum(mut terms: Vec<Real>) -> Real {
    terms.sort_by_cached_key(|term| Monomial::of(term).key());
    Real::sum(terms)
}

/// An angle and its negative get the same two calls.
fn plain_turn(terms: Vec<Real>) -> Option<Turn> {
    let angle = sorted_sum(terms);
    let is_negative = Monomial::of(&angle.terms()[0])
        .coefficient
        .sign()
        .ok()?
        .is_lt();
    let angle = if is_negative { angle.negated() } else { angle };
    let [cosine, sine] = [Wave::Cosine, Wave::Sine].map(|wave| angle.wave(wave).ok());
    Some([cosine?, if is_negative { sine?.negated() } else { sine? }])
}

/// Multiplied out, with the angle's variables, its multiples of π and its other constants apart.
pub fn wave(wave: Wave, angle: &Real, work: &Work) -> Option<Real> {
    if let Some(multiple) = angle.multiple_of_pi() {
        return wave.at(&multiple).ok();
    }
    let mut turns = Vec::new();
    let mut sorts = [const { Vec::new() }; 3];
    for term in expanded(angle, work)?.terms() {
        match algebraic_turn(term, work) {
            Some(turn) => turns.push(turn),
            None => sorts[sort_of(term)].push(term.clone()),
        }
    }
    for terms in sorts.into_iter().filter(|terms| !terms.is_empty()) {
        turns.push(plain_turn(terms)?);
    }
    let [cosine, sine] =
        (turns[1..].iter()).try_fold(turns[0].clone(), |sum, next| turned(&sum, next, work))?;
    Some(if wave == Wave::Sine { sine } else { cosine })
}

/// 0 for a multiple of π, 1 for another constant, and 2 for an angle with a variable.
fn sort_of(angle: &Real) -> usize {
    usize::from(angle.multiple_of_pi().is_none()) + usize::from(angle.has_variable())
}

/// The angle whose cosine this is, if it is a sine or a cosine.
fn as_cosine(x: &Real) -> Option<(Real, usize)> {
    let (wave, angle) = match x.operation()? {
        Operation::Wave(wave, multiple) => (*wave, Real::times_pi(multiple.clone())),
        Operation::Call(Function::Sin, angle) => (Wave::Sine, angle.clone()),
        Operation::Call(Function::Cos, angle) => (Wave::Cosine, angle.clone()),
        _ => return None,
    };
    let shift = Rational::fraction(i64::from(wave == Wave::Sine), 2);
    Some((angle.minus(&Real::times_pi(shift)), sort_of(&angle)))
}

fn exponent_of(x: &Real) -> Option<&Real> {
    match x.operation()? {
        Operation::Call(Function::Exp, exponent) => Some(exponent),
        _ => None,
    }
}

/// What the product of two factors comes to.
#[expect(clippy::large_enum_variant, reason = "it is only returned")]
enum Merger {
    Simpler(Real),
    NoRule,
}

/// Merges two factors, which may be the same one. It gives nothing if the work runs out.
fn merged(x: &Real, y: &Real, work: &Work) -> Option<Merger> {
    if let Some(((a, sort), (b, other))) = as_cosine(x).zip(as_cosine(y))
        && sort == other
    {
        let [sum, difference] = [a.plus(&b), a.minus(&b)].map(|c| wave(Wave::Cosine, &c, work));
        return Some(match sum?.plus(&difference?).over(&2.into()) {
            Ok(half) => Merger::Simpler(half),
            Err(_) => Merger::NoRule,
        });
    }
    if let Some((a, b)) = exponent_of(x).zip(exponent_of(y))
        && a.has_variable() == b.has_variable()
    {
        return Some(Merger::Simpler(exponential(&a.plus(b), work)?));
    }
    Some(match x.operation() {
        Some(Operation::Call(Function::Abs, a)) if x.text() == y.text() => {
            Merger::Simpler(times(a, a, work)?)
        }
        _ => Merger::NoRule,
    })
}

/// A product of factors that are each multiplied out.
fn reduced(term: Real, work: &Work) -> Option<Real> {
    work.spend_on(&term)?;
    if term.terms().len() > 1 {
        return expanded(&term, work);
    }
    let mut monomial = Monomial::of(&term);
    monomial
        .factors
        .sort_by_cached_key(|factor| factor.base.to_string());
    let without = |taken: &[(usize, i64)]| {
        let mut rest = monomial.clone();
        for &(i, count) in taken {
            rest.factors[i].exponent -= count;
        }
        rest.factors.retain(|factor| factor.exponent != 0);
        rest.into_real()
    };

    let above = || (monomial.factors.iter().enumerate()).filter(|(_, factor)| factor.exponent > 0);
    for (i, Factor { base, exponent }) in above() {
        let (count, simpler) = match base.operation() {
            Some(Operation::Sum(_)) => (1, base),
            Some(Operation::Root(x, index)) if *exponent > *index as i64 => (*index as i64, x),
            _ => continue,
        };
        return times(&without(&[(i, count)]), simpler, work);
    }
    for (i, first) in above() {
        for (j, second) in above().filter(|&(j, _)| j > i || (j == i && first.exponent > 1)) {
            if let Merger::Simpler(simpler) = merged(&first.base, &second.base, work)? {
                return times(&without(&[(i, 1), (j, 1)]), &simpler, work);
            }
        }
    }
    monomial.into_real().checked().ok()
}

/// The product of two formulas that are multiplied out.
pub fn times(x: &Real, y: &Real, work: &Work) -> Option<Real> {
    if x.terms().len() * y.terms().len() > MOST_PRODUCTS {
        return None;
    }
    let mut products = Vec::new();
    for left in x.terms() {
        for right in y.terms() {
            products.push(reduced(left.times(right), work)?);
        }
    }
    Real::sum(products).checked().ok()
}

pub fn power(base: &Real, exponent: u64, work: &Work) -> Option<Real> {
    match exponent {
        0 => Some(1.into()),
        1 => Some(base.clone()),
        _ if exponent % 2 == 1 => times(&power(base, exponent - 1, work)?, base, work),
        _ => power(&times(base, base, work)?, exponent / 2, work),
    }
}

/// The exponential of a multiplied-out sum. A whole multiple of a logarithm gives a power.
fn exponential(exponent: &Real, work: &Work) -> Option<Real> {
    let mut product = Real::from(1);
    let mut sorts = [const { Vec::new() }; 2];
    for term in exponent.terms() {
        let monomial = Monomial::of(term);
        if let [Factor { base, exponent: 1 }] = &monomial.factors[..]
            && let Some(Operation::Call(Function::Ln, x)) = base.operation()
            && monomial.coefficient.is_whole()
        {
            let whole_power = expanded(&x.power(&monomial.coefficient).ok()?, work)?;
            product = times(&product, &whole_power, work)?;
        } else {
            sorts[usize::from(term.has_variable())].push(term.clone());
        }
    }
    sorts.into_iter().try_fold(product, |product, terms| {
        times(&product, &sorted_sum(terms).exp().ok()?, work)
    })
}

/// Written in one way, as far as this module can tell.
fn argument(x: &Real, work: &Work) -> Option<Real> {
    Some(sorted_sum(expanded(x, work)?.terms().to_vec()))
}

fn factor(Factor { base, exponent }: &Factor, work: &Work) -> Option<Real> {
    match exponent_of(base) {
        Some(x) => exponential(&expanded(&x.times(&(*exponent).into()), work)?, work),
        None if *exponent > 0 => power(&expanded(base, work)?, exponent.unsigned_abs(), work),
        None => {
            let inverse = Some(argument(base, work)?).filter(|x| !x.is(0))?;
            reduced(
                inverse.inverse_of_nonzero().whole_power(-exponent).ok()?,
                work,
            )
        }
    }
}

pub fn expanded(x: &Real, work: &Work) -> Option<Real> {
    work.spend_on(x)?;
    match x.operation() {
        Some(Operation::Sum(terms)) => {
            let terms = terms.iter().map(|term| expanded(term, work));
            Some(Real::sum(terms.collect::<Option<_>>()?))
        }
        Some(Operation::Product(monomial)) => (monomial.factors.iter())
            .try_fold(monomial.coefficient.clone(), |product, next| {
                times(&product, &factor(next, work)?, work)
            }),
        Some(Operation::Root(radicand, index)) => argument(radicand, work)?.root(*index).ok(),
        Some(Operation::Call(Function::Sin, angle)) => wave(Wave::Sine, angle, work),
        Some(Operation::Call(Function::Cos, angle)) => wave(Wave::Cosine, angle, work),
        Some(Operation::Call(Function::Exp, x)) => exponential(&expanded(x, work)?, work),
        Some(Operation::Call(function, inner)) => {
            let call = |inner| Operation::Call(*function, inner).checked().ok();
            Some(
                argument(inner, work)
                    .and_then(call)
                    .unwrap_or_else(|| x.clone()),
            )
        }
        Some(Operation::Alias(_, x)) => expanded(x, work),
        _ => Some(x.clone()),
    }
}
