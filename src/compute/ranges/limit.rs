//! The limit of a formula at one end of a range on which it is smooth.
//!
//! L'Hôpital's rule needs a derivative that keeps its sign near the end. Every formula has that
//! unless one of its angles grows without bound (van den Dries and Miller), so it is used only then.

use super::calculus::{call, derivative, substituted};
use super::fraction::{Fraction, Radical};
use super::parts::{arguments, product};
use super::range::Extremity;
use super::range::Range;
use super::sign::{raised, sign, times};
use super::work::Work;
use crate::compute::real::{Factor, Function, Monomial, Operation, Real};
use crate::exact::Rational;
use std::cmp::Ordering::{self, Equal, Greater, Less};

/// How often a formula may be rewritten on the way to one limit.
const MOST_REWRITINGS: usize = 10;
/// The share of a claim's work that one limit may take.
const SHARES: u64 = 20;

#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "it is never stored")]
pub enum Limit {
    Finite(Real),
    /// An infinite limit with this sign.
    Infinite(Ordering),
}

#[derive(Clone, Copy)]
struct Approach<'a> {
    variable: &'a Real,
    end: Option<&'a Real>,
    /// The sign of a step from the end into the range.
    inwards: Ordering,
    rewritings: usize,
    work: &'a Work,
}

/// The limit of a formula at one end of a range, if it has one and that is found.
pub fn limit(
    formula: &Real,
    variable: &Real,
    range: &Range,
    side: Extremity,
    work: &Work,
) -> Option<Limit> {
    work.share(SHARES, |work| {
        // A short way is tried before a long one, since a wrong turn may never end.
        (0..=MOST_REWRITINGS).find_map(|rewritings| {
            Approach {
                variable,
                end: range.end(side),
                inwards: side.inwards(),
                rewritings,
                work,
            }
            .limit(formula)
        })
    })
}

impl Limit {
    pub fn sign(&self, work: &Work) -> Option<Ordering> {
        match self {
            Self::Finite(x) => sign(x, work),
            Self::Infinite(sign) => Some(*sign),
        }
    }
}

impl Approach<'_> {
    fn rewritten(self) -> Option<Self> {
        Some(Self {
            rewritings: self.rewritings.checked_sub(1)?,
            ..self
        })
    }

    /// Whether each of its angles has a finite limit.
    fn is_tame(self, formula: &Real) -> bool {
        let angles = arguments(formula, &[Function::Sin, Function::Cos]);
        angles
            .iter()
            .all(|angle| matches!(self.limit(angle), Some(Limit::Finite(_))))
    }

    /// The sign that it keeps near the end.
    fn sign_near(self, formula: &Real) -> Option<Ordering> {
        match formula.operation() {
            _ if !formula.has_variable() => return sign(formula, self.work),
            Some(Operation::Call(Function::Exp, _)) => return Some(Greater),
            Some(Operation::Root(radicand, _)) => return self.sign_near(radicand),
            Some(Operation::Product(Monomial {
                coefficient,
                factors,
            })) => {
                return factors
                    .iter()
                    .try_fold(sign(coefficient, self.work)?, |all, factor| {
                        Some(times(
                            all,
                            raised(self.sign_near(&factor.base)?, factor.exponent),
                        ))
                    });
            }
            _ => {}
        }
        match self.limit(formula)?.sign(self.work)? {
            Equal => {
                let slope = derivative(formula, self.variable, self.work)?;
                Some(times(self.rewritten()?.sign_near(&slope)?, self.inwards))
            }
            sign => Some(sign),
        }
    }

    /// Over one denominator, which often cancels something.
    fn simplified(self, formula: &Real) -> Option<Real> {
        Fraction::cleared(formula, self.work)?.into_real()
    }

    /// a + b√x as (a² − b²x)/(a − b√x).
    fn by_conjugate(self, sum: &Real) -> Option<Limit> {
        let radical = Radical::of(sum).filter(|radical| radical.index == 2)?;
        let conjugate = radical.rest.plus(&radical.rest).minus(sum);
        if let Limit::Finite(_) = self.limit(&conjugate)? {
            return None;
        }
        self.limit(&self.simplified(&radical.norm()?)?.over(&conjugate).ok()?)
    }

    /// At an infinite end, c and p such that the formula over c·|x|^p tends to 1. Nothing where the
    /// largest terms cancel.
    fn leading(self, formula: &Real) -> Option<(Real, Rational)> {
        self.work.spend_on(formula)?;
        let (factor, power) = match formula.operation().filter(|_| formula.has_variable()) {
            None => (formula.clone(), 0.into()),
            Some(Operation::Variable(_)) => ((self.inwards.reverse() as i64).into(), 1.into()),
            Some(Operation::Sum(terms)) => {
                let terms: Vec<_> = terms
                    .iter()
                    .map(|term| self.leading(term))
                    .collect::<Option<_>>()?;
                let highest = terms.iter().map(|(_, power)| power).max()?.clone();
                let largest = terms.into_iter().filter(|(_, power)| *power == highest);
                (
                    Real::sum(largest.map(|(factor, _)| factor).collect()),
                    highest,
                )
            }
            Some(Operation::Product(monomial)) => {
                let first = (monomial.coefficient.clone(), Rational::from(0));
                monomial.factors.iter().try_fold(
                    first,
                    |(product, sum), Factor { base, exponent }| {
                        let (factor, power) = self.leading(base)?;
                        Some((
                            product.times(&factor.whole_power(*exponent).ok()?),
                            sum + power * Rational::from(*exponent),
                        ))
                    },
                )?
            }
            Some(Operation::Root(radicand, index)) => {
                let (factor, power) = self.leading(radicand)?;
                (factor.root(*index).ok()?, power / Rational::from(*index))
            }
            Some(_) => return None,
        };
        sign(&factor, self.work)?.is_ne().then_some((factor, power))
    }

    /// The limit of `x·y`, where one tends to zero and the other to infinity.
    fn by_hopital(self, x: &Real, y: &Real) -> Option<Limit> {
        let [top, bottom] =
            [x, &y.inverse().ok()?].map(|part| derivative(part, self.variable, self.work));
        let quotient = top?.over(&bottom?).ok()?;
        let next = self.rewritten()?;
        next.limit(&quotient)
            .or_else(|| next.limit(&self.simplified(&quotient)?))
    }

    /// The limit by way of a power that has no root, since L'Hôpital's rule may go round in a
    /// circle on a root.
    fn by_power(self, formula: &Real, factors: &[Factor]) -> Option<Limit> {
        let index = factors
            .iter()
            .find_map(|factor| match factor.base.operation()? {
                Operation::Root(_, index) if factor.base.has_variable() => Some(*index),
                _ => None,
            })?;
        let power = self
            .rewritten()?
            .limit(&formula.whole_power(index as i64).ok()?)?;
        let sign = self.sign_near(formula)?;
        Some(match power {
            Limit::Finite(x) => {
                Limit::Finite(x.abs().ok()?.root(index).ok()?.times(&(sign as i64).into()))
            }
            Limit::Infinite(_) => Limit::Infinite(sign),
        })
    }

    fn of_product(self, monomial: &Monomial) -> Option<Limit> {
        let mut steady = monomial.coefficient.clone();
        let [mut small, mut large, mut waves] = [const { Vec::new() }; 3];
        for factor in &monomial.factors {
            let is_wave = matches!(
                factor.base.operation(),
                Some(Operation::Call(Function::Sin | Function::Cos, _))
            );
            let is_large = match self.limit(&factor.base) {
                Some(Limit::Finite(x)) if sign(&x, self.work)? != Equal => {
                    steady = steady.times(&x.whole_power(factor.exponent).ok()?);
                    continue;
                }
                Some(Limit::Finite(_)) => factor.exponent < 0,
                Some(Limit::Infinite(_)) => factor.exponent > 0,
                None if is_wave && factor.exponent > 0 => {
                    waves.push(factor.clone());
                    continue;
                }
                None => return None,
            };
            if is_large {
                large.push(factor.clone())
            } else {
                small.push(factor.clone())
            }
        }

        let rest = match (small.is_empty(), large.is_empty()) {
            (true, true) => Limit::Finite(1.into()),
            (false, true) => Limit::Finite(0.into()),
            (true, false) => Limit::Infinite(self.sign_near(&product(&large)?)?),
            (false, false) => {
                let [mut x, mut y] = [product(&small)?, product(&large)?];
                // What is written as a divisor is tried as the divisor first.
                if small.iter().all(|factor| factor.exponent < 0) {
                    std::mem::swap(&mut x, &mut y);
                }
                let both = Some(x.times(&y)).filter(|both| self.is_tame(both))?;
                (self.by_power(&both, &[small, large].concat()))
                    .or_else(|| self.by_hopital(&x, &y))
                    .or_else(|| self.by_hopital(&y, &x))?
            }
        };
        // A wave that has no limit is still bounded.
        match rest {
            Limit::Finite(x) if waves.is_empty() || x.is(0) => {
                Some(Limit::Finite(x.times(&steady)))
            }
            Limit::Infinite(way) if waves.is_empty() => {
                Some(Limit::Infinite(times(way, sign(&steady, self.work)?)))
            }
            _ => None,
        }
    }

    fn of_sum(self, formula: &Real, terms: &[Real]) -> Option<Limit> {
        let mut finite = Vec::new();
        let mut infinite = Vec::new();
        for term in terms {
            match self.limit(term)? {
                Limit::Finite(x) => finite.push(x),
                Limit::Infinite(way) => infinite.push((term, way)),
            }
        }
        let Some(&(first, way)) = infinite.first() else {
            return Some(Limit::Finite(Real::sum(finite)));
        };
        if infinite.iter().all(|&(_, other)| other == way) {
            return Some(Limit::Infinite(way));
        }

        // ∞ − ∞: as a fraction, by a conjugate, or as one large term times the quotients by it.
        let next = self.rewritten()?;
        let fraction = self
            .simplified(formula)
            .filter(|simpler| simpler.terms().len() == 1);
        fraction
            .and_then(|fraction| next.limit(&fraction))
            .or_else(|| next.by_conjugate(formula))
            .or_else(|| {
                let quotients = terms.iter().map(|term| term.over(first).ok());
                next.limit(&Real::sum(quotients.collect::<Option<_>>()?).times(first))
            })
    }

    fn of_call(self, function: Function, argument: &Real) -> Option<Limit> {
        Some(match (function, self.limit(argument)?) {
            (Function::Floor, _) => return None,
            (Function::Ln, Limit::Finite(x)) if sign(&x, self.work)? == Equal => {
                Limit::Infinite(Less)
            }
            (_, Limit::Finite(x)) => Limit::Finite(call(function, &x, self.work)?),
            (Function::Exp, Limit::Infinite(Less)) => Limit::Finite(0.into()),
            (Function::Exp | Function::Ln | Function::Abs, Limit::Infinite(_)) => {
                Limit::Infinite(Greater)
            }
            (Function::Arctan, Limit::Infinite(way)) => {
                Limit::Finite(Real::times_pi(Rational::from_signeds(way as i8, 2)))
            }
            (Function::Sin | Function::Cos | Function::Arcsin, Limit::Infinite(_)) => return None,
        })
    }

    fn limit(self, formula: &Real) -> Option<Limit> {
        self.work.spend_on(formula)?;
        if !formula.has_variable() {
            return Some(Limit::Finite(formula.clone()));
        }
        // A smooth formula is continuous wherever it is defined.
        if let Some(value) = self
            .end
            .and_then(|end| substituted(formula, self.variable, end, self.work))
        {
            return Some(Limit::Finite(value));
        }
        if let Some((factor, power)) = self.end.is_none().then(|| self.leading(formula)).flatten() {
            return Some(match power.cmp(&0.into()) {
                Less => Limit::Finite(0.into()),
                Equal => Limit::Finite(factor),
                Greater => Limit::Infinite(sign(&factor, self.work)?),
            });
        }
        match formula.operation()? {
            Operation::Sum(terms) => self.of_sum(formula, terms),
            Operation::Product(monomial) => self.of_product(monomial),
            Operation::Root(radicand, index) => match self.limit(radicand)? {
                Limit::Finite(x) => x.root(*index).ok().map(Limit::Finite),
                infinite => Some(infinite),
            },
            Operation::Call(function, argument) => self.of_call(*function, argument),
            _ => None,
        }
    }
}
