//! Intervals around formulas. The functions are malachite's, rounded outwards.

use super::formula::Formula;
use super::operation::{Factor, Function, Monomial, Operation};
use super::{Real, Wave};
use crate::exact::{Enclose, Integer, Interval};
use crate::input::limit;
use malachite_base::num::arithmetic::traits::DivRound;
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_base::rounding_modes::RoundingMode::{self, Ceiling, Floor};
use malachite_float::Float;
use std::cmp::Ordering;
use std::sync::PoisonError;

/// The precision of a float, beyond that of the interval that it goes into.
const GUARD_BITS: u64 = 8;

/// A function of malachite's: from an argument, a precision and a direction, to a float.
type Directed = fn(Float, u64, RoundingMode) -> (Float, Ordering);

fn one(bits: u64) -> Integer {
    Integer::from(1) << bits
}

/// The same reals or more, with fewer bits.
pub fn coarsened(x: &Interval, bits: u64) -> Interval {
    let dropped = x.bits - bits;
    Interval {
        lo: &x.lo >> dropped,
        hi: -(-&x.hi >> dropped),
        bits,
    }
}

/// The bits before the point, at most.
pub fn whole_bits(x: &Interval) -> u64 {
    x.lo.significant_bits()
        .max(x.hi.significant_bits())
        .saturating_sub(x.bits)
}

fn to_float(end: &Integer, bits: u64) -> Float {
    Float::try_from(end).expect("sizes are limited") >> bits
}

fn to_end(x: Float, bits: u64, direction: RoundingMode) -> Integer {
    Integer::rounding_from(x << bits, direction).0
}

/// The image under an increasing function, whose values have at most `whole_bits` before the point.
fn increasing(
    x: &Interval,
    whole_bits: u64,
    function: impl Fn(Float, u64, RoundingMode) -> (Float, Ordering),
) -> Interval {
    let [lo, hi] = [(&x.lo, Floor), (&x.hi, Ceiling)].map(|(end, direction)| {
        let (image, _) = function(
            to_float(end, x.bits),
            x.bits + whole_bits + GUARD_BITS,
            direction,
        );
        to_end(image, x.bits, direction)
    });
    Interval {
        lo,
        hi,
        bits: x.bits,
    }
}

/// The image under a function whose slope and values are at most 1 in size.
fn gentle(x: &Interval, function: Directed) -> Interval {
    // The float is at most 2^-GUARD_BITS units below the truth, and the end one more unit.
    let (image, _) = function(to_float(&x.lo, x.bits), x.bits + GUARD_BITS, Floor);
    let below = to_end(image, x.bits, Floor);
    let width = &x.hi - &x.lo;
    Interval {
        lo: &below - &width,
        hi: below + width + Integer::from(2),
        bits: x.bits,
    }
}

fn pi(bits: u64) -> Interval {
    let [lo, hi] = [Floor, Ceiling].map(|direction| {
        to_end(
            Float::pi_prec_round(bits + GUARD_BITS, direction).0,
            bits,
            direction,
        )
    });
    Interval { lo, hi, bits }
}

/// Nothing if the interval holds zero.
fn inverse(x: &Interval) -> Option<Interval> {
    x.sign()?;
    let top = one(2 * x.bits);
    Some(Interval {
        lo: (&top).div_round(&x.hi, Floor).0,
        hi: top.div_round(&x.lo, Ceiling).0,
        bits: x.bits,
    })
}

fn power(x: Interval, exponent: u64) -> Interval {
    match exponent {
        1 => x,
        _ if exponent.is_multiple_of(2) => power(x.clone().times(x), exponent / 2),
        _ => power(x.clone(), exponent - 1).times(x),
    }
}

/// Cut to the values from `least` to `most`, which are known to hold the truth.
fn clamped(x: Interval, least: &Integer, most: &Integer) -> Interval {
    let [lo, hi] = [x.lo, x.hi].map(|end| end.clamp(least.clone(), most.clone()));
    Interval {
        lo,
        hi,
        bits: x.bits,
    }
}

fn root(x: Interval, index: u64) -> Interval {
    if index == 2 {
        return x.sqrt();
    }
    let x = Interval {
        lo: x.lo.max(0.into()),
        ..x
    };
    increasing(&x, whole_bits(&x), |x, precision, direction| {
        x.root_u_prec_round(index, precision, direction)
    })
}

/// Nothing if the interval is too wide to be of use.
fn call(function: Function, x: Interval) -> Option<Interval> {
    let unit = one(x.bits);
    Some(match function {
        Function::Exp if &x.hi - &x.lo > unit => return None,
        // e^x is below 2^(2x).
        Function::Exp => increasing(
            &x,
            2 * u64::try_from(&(&x.hi >> x.bits)).unwrap_or(0) + 2,
            Float::exp_prec_round,
        ),
        Function::Ln if x.lo <= 0 => return None,
        Function::Ln => increasing(&x, u64::BITS.into(), Float::ln_prec_round),
        Function::Sin => gentle(&x, Float::sin_prec_round),
        Function::Cos => gentle(&x, Float::cos_prec_round),
        Function::Arcsin => increasing(&clamped(x, &-&unit, &unit), 1, Float::asin_prec_round),
        Function::Arctan => increasing(&x, 1, Float::atan_prec_round),
        Function::Floor => return None,
        Function::Abs => Interval {
            lo: x.lo.clone().max(-&x.hi).max(0.into()),
            hi: x.hi.max(-x.lo),
            bits: x.bits,
        },
    })
}

fn product(
    Monomial {
        coefficient,
        factors,
    }: &Monomial,
    bits: u64,
) -> Option<Interval> {
    let mut product = coefficient.enclosure(bits)?;
    for Factor { base, exponent } in factors {
        let base = base.enclosure(bits)?;
        let base = if *exponent < 0 { inverse(&base)? } else { base };
        // A wide interval around a large base could outgrow any memory.
        if whole_bits(&base).saturating_sub(1) * exponent.unsigned_abs() > 2 * limit::BITS {
            return None;
        }
        product = product.times(power(base, exponent.unsigned_abs()));
    }
    Some(product)
}

impl Formula {
    fn compute(&self, bits: u64) -> Option<Interval> {
        match &self.operation {
            Operation::Sum(terms) => terms
                .iter()
                .try_fold(Interval::around(&0.into(), bits), |sum, term| {
                    Some(sum.plus(term.enclosure(bits)?))
                }),
            Operation::Product(monomial) => product(monomial, bits),
            Operation::Root(x, index) => Some(root(x.enclosure(bits)?, *index)),
            Operation::Wave(wave, multiple) => {
                let function = if *wave == Wave::Sine {
                    Function::Sin
                } else {
                    Function::Cos
                };
                call(function, pi(bits).times(multiple.enclose(bits)))
            }
            Operation::Pi => Some(pi(bits)),
            Operation::Call(function, x) => call(*function, x.enclosure(bits)?),
            Operation::Variable(_) => None,
            Operation::Alias(_, x) => x.enclosure(bits),
            Operation::Implicit(number) => (number.enclose)(bits),
        }
    }

    fn enclosure(&self, bits: u64) -> Option<Interval> {
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        if known.as_ref().is_none_or(|known| known.bits < bits) {
            *known = Some(self.compute(bits)?);
        }
        known.as_ref().map(|known| coarsened(known, bits))
    }
}

impl Real {
    /// Nothing if these bits are too few to keep a divisor, or the like, away from zero.
    pub fn enclosure(&self, bits: u64) -> Option<Interval> {
        match self {
            Self::Field(x) => Some(x.enclose(bits)),
            Self::Sum(x) => Some(x.enclose(bits)),
            Self::Formula(formula) => formula.enclosure(bits),
        }
    }
}
