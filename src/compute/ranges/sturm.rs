//! Sturm's sequence of a polynomial, with an interval around each coefficient.
//!
//! Exact coefficients grow quickly under Euclid's algorithm. If intervals show every leading one to
//! be nonzero, they enclose the exact sequence, which then ends in a constant: no zero is multiple.

use super::bounds::Bounds;
use super::range::Extremity::{self, Lower};
use super::work::Work;
use crate::compute::real::Real;
use crate::exact::Rational;
use std::cmp::Ordering;

const BITS: u64 = 2048;
/// What one multiplication at that precision costs.
const PRODUCT_COST: u64 = 8;

/// The polynomials of the sequence, each from its constant coefficient up. The last is a constant.
pub struct Sturm(Vec<Vec<Bounds>>);

pub fn enclosed(coefficients: &[Real]) -> Vec<Bounds> {
    coefficients.iter().map(|x| Bounds::of(x, BITS)).collect()
}

/// The value of a polynomial, by Horner's rule.
pub fn value(coefficients: &[Bounds], x: &Rational) -> Bounds {
    let x = Bounds::rational(x, BITS);
    (coefficients.iter()).rfold(Bounds::whole(0, BITS), |sum, next| sum.times(&x).plus(next))
}

impl Sturm {
    /// Encloses the exact sequence of a polynomial with no multiple zero.
    pub fn around<'a>(sequence: impl IntoIterator<Item = &'a [Real]>) -> Self {
        Self(sequence.into_iter().map(enclosed).collect())
    }

    /// The sequence of a polynomial and its derivative, unless a remainder may be zero or of lower
    /// degree.
    pub fn of(polynomial: &[Real], derivative: &[Real], work: &Work) -> Option<Self> {
        let mut all = vec![enclosed(polynomial), enclosed(derivative)];
        loop {
            let (last, rest) = all.last()?.split_last()?;
            last.sign()?;
            if rest.is_empty() {
                return Some(Self(all));
            }
            let inverse = last.inverse();
            let mut remainder = all[all.len() - 2].clone();
            while remainder.len() > rest.len() {
                work.spend(PRODUCT_COST * remainder.len() as u64)?;
                let factor = remainder.pop()?.times(&inverse);
                for (own, part) in remainder.iter_mut().rev().zip(rest.iter().rev()) {
                    *own = own.minus(&part.times(&factor));
                }
            }
            while remainder.pop_if(|x| x.lo == 0 && x.hi == 0).is_some() {}
            all.push(remainder.iter().map(Bounds::negated).collect());
        }
    }

    /// The changes of sign at a number that is no zero of the polynomial, or else at the infinite end
    /// `side`. From one number to a larger one they fall by the count of zeros between.
    pub fn changes(&self, x: Option<&Rational>, side: Extremity, work: &Work) -> Option<usize> {
        work.spend(PRODUCT_COST * (self.0.len().pow(2) / 2) as u64)?;
        let signs = self.0.iter().map(|part| match x {
            Some(x) => value(part, x).sign(),
            None if side == Lower && part.len() % 2 == 0 => {
                part.last()?.sign().map(Ordering::reverse)
            }
            None => part.last()?.sign(),
        });
        let signs = Vec::from_iter(signs);
        // Between opposite signs there is one change, whatever stands there.
        let is_harmless = |three: &[Option<Ordering>]| {
            three[1].is_some() || three[0].zip(three[2]).is_some_and(|(x, y)| x != y)
        };
        let are_ends_known = signs.first()?.is_some() && signs.last()?.is_some();
        if !are_ends_known || !signs.windows(3).all(is_harmless) {
            return None;
        }
        let known = Vec::from_iter(signs.into_iter().flatten());
        Some(known.windows(2).filter(|pair| pair[0] != pair[1]).count())
    }
}
