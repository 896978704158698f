//! The real zeros of a polynomial whose coefficients are constants.
//!
//! Euclid's algorithm on it and its derivative takes out the multiple zeros, and the same sequence
//! counts the zeros in an interval, by Sturm's theorem. Each function gives nothing past a limit.

use super::expand::{expanded, times};
use super::range::Extremity::{Lower, Upper};
use super::range::Range;
use super::sign::{settled, sign};
use super::sturm::{Sturm, enclosed, value};
use super::work::Work;
use super::zero::Crossing;
use crate::compute::real::{Operation, Real, RootSum};
use crate::exact::{Field, MOST_ORDER, Rational};
use std::cmp::Ordering::{self, Equal, Less};

pub const MOST_DEGREE: usize = 64;
/// The size of a coefficient.
const MOST_BITS: u64 = 20_000;
/// A sum of up to this many roots is inverted by its conjugates.
const MOST_ROOTS: usize = 4;

/// An inverse takes about this many products.
const INVERSE_COST: usize = 16;

/// The coefficients, from the constant one up. They are multiplied out, and the last is not zero.
#[derive(Clone)]
pub struct Polynomial(Vec<Real>);

/// The product of a sum of roots with each change of its terms' signs lies in their field.
fn inverse_of_roots(sum: &RootSum) -> Option<Real> {
    let terms = sum.terms();
    if terms.len() > MOST_ROOTS {
        return None;
    }
    let mut others = Real::from(1);
    for flips in 1..1usize << (terms.len() - 1) {
        let flipped = terms.iter().enumerate().map(|(i, term)| {
            let term = Real::from(RootSum::root(term.radicand.clone()).scaled(&term.coefficient));
            if flips >> i & 1 == 1 {
                term.negated()
            } else {
                term
            }
        });
        others = others.times(&Real::sum(flipped.collect()));
    }
    others.over(&others.times(&Real::Sum(sum.clone()))).ok()
}

/// The inverse of a constant that is not zero, with no divisor left in it.
fn inverse(x: &Real) -> Option<Real> {
    match x {
        Real::Field(x) => Some(x.inverse().into()),
        Real::Sum(sum) if sum.terms().len() > 2 => inverse_of_roots(sum),
        Real::Sum(_) => x.inverse().ok(),
        Real::Formula(_) => {
            let has_waves = |part: &&Real| matches!(part.operation(), Some(Operation::Wave(..)));
            if !x.parts().iter().any(has_waves) {
                return None;
            }
            (2..=MOST_ORDER).find_map(|order| Some(x.in_cosines(order)?.inverse().into()))
        }
    }
}

impl Polynomial {
    pub fn new(coefficients: Vec<Real>, work: &Work) -> Option<Self> {
        let settled = coefficients
            .iter()
            .map(|x| settled(x, work).filter(|x| x.bits() <= MOST_BITS));
        let mut coefficients: Vec<_> = settled.collect::<Option<_>>()?;
        while coefficients.pop_if(|last| last.is(0)).is_some() {}
        Some(Self(coefficients))
    }

    /// 0 for a constant.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    fn scaled(&self, factor: &Real, work: &Work) -> Option<Vec<Real>> {
        self.0.iter().map(|x| times(x, factor, work)).collect()
    }

    /// A positive multiple whose last coefficient is ±1, where that is to be had.
    fn normalised(self, work: &Work) -> Option<Self> {
        for _ in 0..INVERSE_COST {
            work.spend_on(self.0.last().unwrap_or(&0.into()))?;
        }
        let Some(inverse) = self.0.last().and_then(inverse) else {
            return Some(self);
        };
        let unit = Real::from(sign(&inverse, work)? as i64);
        let mut coefficients = self.scaled(&expanded(&inverse.times(&unit), work)?, work)?;
        *coefficients.last_mut()? = unit;
        Some(Self(coefficients))
    }

    fn derivative(&self) -> Self {
        Self(Vec::from_iter(
            (self.0[1..].iter().zip(1..)).map(|(x, power): (_, i64)| x.times(&power.into())),
        ))
    }

    /// The quotient and the remainder, each times a positive number.
    fn divided(&self, divisor: &Self, work: &Work) -> Option<[Self; 2]> {
        let (last, rest) = divisor.0.split_last()?;
        let unit = Real::from(sign(last, work)? as i64);
        let size = last.times(&unit);
        let mut remainder = self.0.clone();
        let mut quotient = Vec::new();
        while remainder.len() > rest.len() {
            let factor = remainder.pop()?.times(&unit);
            if !size.is(1) {
                for x in remainder.iter_mut().chain(&mut quotient) {
                    *x = times(x, &size, work)?;
                }
            }
            for (own, part) in remainder.iter_mut().rev().zip(rest.iter().rev()) {
                *own = own.minus(&times(part, &factor, work)?);
            }
            quotient.insert(0, factor);
        }
        let [quotient, remainder] =
            [quotient, remainder].map(|x| Self::new(x, work)?.normalised(work));
        Some([quotient?, remainder?])
    }

    fn over(&self, divisor: &Self, work: &Work) -> Option<Self> {
        self.divided(divisor, work).map(|[quotient, _]| quotient)
    }

    fn without(&self, zero: &Real, work: &Work) -> Option<Self> {
        self.over(&Self(vec![zero.negated(), 1.into()]), work)
    }

    /// The two, and then each negated remainder. The last is their greatest common divisor.
    fn sequence(&self, other: Self, work: &Work) -> Option<Vec<Self>> {
        let mut all = vec![self.clone(), other.normalised(work)?];
        loop {
            let [_, remainder] = all[all.len() - 2].divided(&all[all.len() - 1], work)?;
            if remainder.is_zero() {
                return Some(all);
            }
            all.push(Self(remainder.0.iter().map(Real::negated).collect()));
        }
    }

    fn sign_at(&self, x: &Rational, work: &Work) -> Option<Ordering> {
        let step = |sum: Real, next| sum.times(&x.clone().into()).plus(next);
        let exact = || sign(&self.0.iter().rfold(0.into(), step), work);
        value(&enclosed(&self.0), x).sign().or_else(exact)
    }

    /// The zeros of a polynomial of degree up to 2, with no multiple zero.
    fn by_formula(&self, work: &Work) -> Option<Vec<Real>> {
        Some(match &self.0[..] {
            [b, a] => vec![b.over(a).ok()?.negated()],
            [c, b, a] => {
                let vertex = b.over(&a.times(&(-2).into())).ok()?;
                let square = expanded(&vertex.times(&vertex).minus(&c.over(a).ok()?), work)?;
                if sign(&square, work)? == Less {
                    return Some(Vec::new());
                }
                let offset = square.sqrt().ok()?;
                vec![vertex.minus(&offset), vertex.plus(&offset)]
            }
            _ => Vec::new(),
        })
    }

    /// Its zero in a range with rational ends that holds just one.
    fn zero_in(&self, range: &Range, work: &Work) -> Option<Real> {
        let variable = Real::variable("t");
        let terms = (self.0.iter().zip(0..))
            .map(|(x, power)| Some(x.times(&variable.whole_power(power).ok()?)));
        let crossing = Crossing {
            formula: Real::sum(terms.collect::<Option<_>>()?),
            variable,
            bracket: [
                range.end(Lower)?.as_rational()?.clone(),
                range.end(Upper)?.as_rational()?.clone(),
            ],
            first: self.sign_at(range.end(Lower)?.as_rational()?, work)?,
        };
        let is_algebraic = self.0.iter().all(Real::is_algebraic);
        crossing.number(
            if is_algebraic {
                self.0.clone()
            } else {
                Vec::new()
            },
            work,
        )
    }

    /// The zeros of a polynomial with no multiple zero, which Sturm's sequence separates.
    fn by_sturm(&self, sturm: &Sturm, work: &Work) -> Option<Vec<Real>> {
        let changes = |range: &Range, side| {
            sturm.changes(range.end(side).and_then(Real::as_rational), side, work)
        };

        let line = Range::open([None, None]);
        let mut pending = vec![([changes(&line, Lower)?, changes(&line, Upper)?], line)];
        let mut brackets = Vec::new();
        while let Some(([before, after], range)) = pending.pop() {
            if before == after + 1 && range.end(Lower).and(range.end(Upper)).is_some() {
                brackets.push(range);
            } else if before > after {
                let middle = range.middle()?;
                let is_zero = self.sign_at(&middle, work)? == Equal;
                let middle = Real::from(middle);
                if is_zero {
                    let others = self.without(&middle, work)?.zeros(work)?;
                    return Some([others, vec![middle]].concat());
                }
                let [lower, upper] = range.halves(&middle, false);
                let between = changes(&lower, Upper)?;
                pending.extend([([before, between], lower), ([between, after], upper)]);
            }
        }
        let zeros = brackets.iter().map(|range| self.zero_in(range, work));
        self.with_closed_forms(zeros.collect::<Option<_>>()?, work)
    }

    /// If dividing by the zeros that have a normal form leaves a quadratic, the others get a form too.
    fn with_closed_forms(&self, zeros: Vec<Real>, work: &Work) -> Option<Vec<Real>> {
        let flat = Vec::from_iter(
            zeros
                .iter()
                .filter(|zero| zero.operation().is_none())
                .cloned(),
        );
        if flat.len() == zeros.len() || flat.len() + 2 < self.degree() {
            return Some(zeros);
        }
        let rest = (flat.iter()).try_fold(self.clone(), |rest, zero| rest.without(zero, work))?;
        Some([flat, rest.by_formula(work)?].concat())
    }

    /// The zeros, each once and in no order, of any polynomial but the zero one.
    pub fn zeros(&self, work: &Work) -> Option<Vec<Real>> {
        if self.degree() > 2
            && let Some(sturm) = Sturm::of(&self.0, &self.derivative().0, work)
        {
            return self.by_sturm(&sturm, work);
        }
        let own = self.clone().normalised(work)?;
        if own.degree() <= 1 {
            return own.by_formula(work);
        }
        let sequence = own.sequence(own.derivative(), work)?;
        let common = sequence.last()?;
        if common.degree() > 0 {
            let distinct = own.over(common, work)?;
            let multiple = distinct.sequence(common.clone(), work)?.pop()?;
            let simple = distinct.over(&multiple, work)?;
            return Some([common.zeros(work)?, simple.zeros(work)?].concat());
        }
        match own.degree() {
            2 => own.by_formula(work),
            _ => own.by_sturm(
                &Sturm::around(sequence.iter().map(|part| &part.0[..])),
                work,
            ),
        }
    }
}
