//! A formula over one denominator, and its numerator taken apart.

use super::expand::expanded;
use super::parts::{has, product};
use super::work::Work;
use crate::compute::real::{Factor, Monomial, Operation, Real};

/// Multiplying out can bring new divisors to light, as in the square of √(1/x).
const MOST_ROUNDS: usize = 4;

pub struct Fraction {
    pub top: Real,
    /// The divisors, with positive exponents. None is zero where the formula is defined.
    pub bottom: Vec<Factor>,
}

fn exponent_in(factors: &[Factor], base: &Real) -> i64 {
    let found = factors.iter().find(|own| own.base.text() == base.text());
    found.map_or(0, |factor| factor.exponent)
}

/// Joins a factor to the one with its base, by a rule for their exponents.
fn join(factors: &mut Vec<Factor>, new: Factor, rule: fn(i64, i64) -> i64) {
    match (factors.iter_mut()).find(|own| own.base.text() == new.base.text()) {
        Some(own) => own.exponent = rule(own.exponent, new.exponent),
        None => factors.push(new),
    }
}

impl Fraction {
    /// A formula as one fraction, in which nothing is multiplied out.
    pub fn of(x: &Real, work: &Work) -> Option<Self> {
        match x.operation() {
            Some(Operation::Sum(terms)) => Self::of_sum(terms, work),
            Some(Operation::Product(monomial)) => Self::of_product(monomial, work),
            _ => Some(Self {
                top: x.clone(),
                bottom: Vec::new(),
            }),
        }
    }

    fn of_sum(terms: &[Real], work: &Work) -> Option<Self> {
        let terms: Vec<_> =
            (terms.iter().map(|term| Self::of(term, work))).collect::<Option<_>>()?;
        let mut bottom = Vec::new();
        for factor in terms.iter().flat_map(|term| &term.bottom) {
            join(&mut bottom, factor.clone(), i64::max);
        }
        let tops = terms.iter().map(|term| {
            let mut missing = bottom.clone();
            for factor in &mut missing {
                factor.exponent -= exponent_in(&term.bottom, &factor.base);
            }
            let top = term.top.times(&product(&missing)?);
            work.spend_on(&top).map(|()| top)
        });
        let top = Real::sum(tops.collect::<Option<_>>()?).checked().ok()?;
        Some(Self { top, bottom })
    }

    fn of_product(monomial: &Monomial, work: &Work) -> Option<Self> {
        let mut top = monomial.coefficient.clone();
        let mut bottom = Vec::new();
        for Factor { base, exponent } in &monomial.factors {
            let Self {
                top: above,
                bottom: below,
            } = Self::of(base, work)?;
            let (above, below) = if *exponent > 0 {
                (above, below)
            } else {
                let Monomial {
                    coefficient,
                    mut factors,
                } = Monomial::of(&above);
                if coefficient.is(0) {
                    return None;
                }
                factors.extend((!coefficient.is(1)).then_some(Factor {
                    base: coefficient,
                    exponent: 1,
                }));
                (product(&below)?, factors)
            };
            top = top.times(&above.whole_power(exponent.abs()).ok()?);
            for mut factor in below {
                factor.exponent *= exponent.abs();
                join(&mut bottom, factor, |own, new| own + new);
            }
        }
        Some(Self { top, bottom })
    }

    pub fn into_real(self) -> Option<Real> {
        self.top.over(&product(&self.bottom)?).ok()
    }

    /// A formula as one fraction, whose top is multiplied out.
    pub fn cleared(x: &Real, work: &Work) -> Option<Self> {
        let mut cleared = Self {
            top: x.clone(),
            bottom: Vec::new(),
        };
        for round in 0..MOST_ROUNDS {
            let next = Self::of(&cleared.top, work)?;
            if round > 0 && next.bottom.is_empty() {
                break;
            }
            cleared.top = expanded(&next.top, work)?;
            cleared.bottom.extend(next.bottom);
        }
        Some(cleared)
    }
}

/// The factors that all terms of a sum share and that have a variable, times the sum of the rest.
pub fn factored(sum: &Real) -> Real {
    let mut terms = Vec::from_iter(sum.terms().iter().map(Monomial::of));
    let mut common = terms[0].factors.clone();
    for factor in &mut common {
        let exponents = (terms.iter()).map(|term| exponent_in(&term.factors, &factor.base));
        factor.exponent = exponents.min().unwrap_or(0);
    }
    common.retain(|factor| factor.exponent > 0 && factor.base.has_variable());
    if common.is_empty() {
        return sum.clone();
    }

    for term in &mut terms {
        for factor in &mut term.factors {
            factor.exponent -= exponent_in(&common, &factor.base);
        }
        term.factors.retain(|factor| factor.exponent != 0);
    }
    let common = Monomial {
        coefficient: 1.into(),
        factors: common,
    };
    Real::sum(terms.into_iter().map(Monomial::into_real).collect()).times(&common.into_real())
}

/// The coefficients of a sum that is multiplied out, as a polynomial in one of its factors and from
/// the constant one up. Nothing if that stands anywhere else too, or has a higher power than `degree`.
pub fn coefficients(sum: &Real, base: &Real, degree: usize) -> Option<Vec<Real>> {
    let mut by_power = Vec::new();
    for mut term in sum.terms().iter().map(Monomial::of) {
        let power = usize::try_from(exponent_in(&term.factors, base)).ok()?;
        term.factors.retain(|own| own.base.text() != base.text());
        if power > degree || term.factors.iter().any(|own| has(&own.base, base)) {
            return None;
        }
        by_power.resize(by_power.len().max(power + 1), Vec::new());
        by_power[power].push(term.into_real());
    }
    Some(by_power.into_iter().map(Real::sum).collect())
}

/// A sum as `rest + factor·radicand^(1/index)`.
pub struct Radical {
    pub rest: Real,
    pub factor: Real,
    pub radicand: Real,
    pub index: u64,
}

impl Radical {
    /// Writes a multiplied-out sum in this form, by the first root with a variable that allows it.
    pub fn of(sum: &Real) -> Option<Self> {
        let parts = sum.parts().into_iter().filter(|part| part.has_variable());
        parts.rev().find_map(|root| {
            let Operation::Root(radicand, index) = root.operation()? else {
                return None;
            };
            let mut by_power = coefficients(sum, root, *index as usize)?;
            let (factor, power) = (by_power.pop()?, by_power.len());
            let (rest, between) = by_power.split_first()?;
            if between.iter().any(|part| !part.is(0)) {
                return None;
            }
            Some(Self {
                rest: rest.clone(),
                factor,
                radicand: radicand.whole_power(power as i64).ok()?,
                index: *index,
            })
        })
    }

    /// Where the two parts differ in sign, this is positive if `rest` outweighs the other part and
    /// the index is even. For an odd index it has the sign of the sum everywhere.
    pub fn norm(&self) -> Option<Real> {
        let [rest, factor] =
            [&self.rest, &self.factor.negated()].map(|x| x.whole_power(self.index as i64).ok());
        rest?.minus(&factor?.times(&self.radicand)).checked().ok()
    }
}
