//! Deciding signs and decimals, by refining intervals within a budget.

use super::enclose::{coarsened, whole_bits};
use super::refusal::refuse;
use super::separation::{is_within, separation};
use super::{Computed, Fault, Real};
use crate::exact::{Enclose, Field, Integer, Interval, Rational, Rounding, power_of_ten};
use crate::input::limit;
use malachite_base::num::logic::traits::SignificantBits;
use malachite_q::rational::arithmetic::traits::SimplestRationalInInterval;
use std::cmp::Ordering::{self, Equal, Greater, Less};

const FIRST_BITS: u64 = 64;
/// What rounding errors are expected to cost, at most.
const SLACK_BITS: u64 = 64;
/// A value that may be transcendental gets this many bits, beyond those of its own numbers.
const TRANSCENDENTAL_BITS: u64 = 4096;
/// A formula's weight, times its precision in kilobits to the power 3/2, stays below this. That is
/// about a quarter of a second.
const WORK: u64 = 1_500_000;
/// Geometry has no use for "undecided", so it works this many times as long to prove a tie.
const GEOMETRY_PATIENCE: u64 = 16;
/// No enclosure is sought at a finer precision than this, unless it is asked for.
const MOST_BITS: u64 = GEOMETRY_PATIENCE * limit::BITS;
/// A value that cannot be told from zero counts as zero in floats once it is below 2^-this.
const BELOW_FLOATS: u64 = 2048;
/// A guess at a rational looks at this many bits, and accepts a denominator of a third as many.
const GUESS_BITS: u64 = 192;

/// What a sign is wanted for.
#[derive(Clone, Copy)]
enum Effort {
    Expression,
    Geometry,
}

impl Real {
    /// The finest precision that this many times the budget allows.
    fn affordable_bits(&self, patience: u64) -> u64 {
        let mut bits = patience * limit::BITS;
        while bits > 1024
            && self.weight().saturating_mul((bits / 1024).pow(3).isqrt()) > patience * WORK
        {
            bits = bits * 7 / 8;
        }
        bits
    }

    /// The bits before its point, at most.
    pub(super) fn magnitude(&self) -> Computed<u64> {
        let precisions = std::iter::successors(Some(FIRST_BITS), |bits| Some(4 * bits));
        let mut intervals = precisions
            .take_while(|&bits| bits <= limit::BITS)
            .filter_map(|bits| self.enclosure(bits));
        let is_narrow =
            |x: &Interval| (&x.hi - &x.lo).significant_bits() <= x.bits || x.sign().is_some();
        intervals
            .find(is_narrow)
            .map(|x| whole_bits(&x))
            .ok_or(Fault::TooLarge)
    }

    /// Always decided for an algebraic value within the limits. For any other, zero is undecided.
    pub fn sign(&self) -> Computed<Ordering> {
        match self {
            Self::Field(x) => Ok(x.signum()),
            Self::Sum(x) => Ok(x.signum()),
            Self::Formula(_) if self.exponent_of_e().is_some() => Ok(Greater),
            Self::Formula(formula) if formula.has_variable => Err(Fault::Undecided),
            Self::Formula(_) => self.refined_sign(Effort::Expression),
        }
    }

    /// For an algebraic value in geometry, which cannot go on without an answer. Past the limits it
    /// does not return: see [`within_limits`](super::within_limits).
    pub fn exact_sign(&self) -> Ordering {
        let sign = match self {
            Self::Formula(_) => self.refined_sign(Effort::Geometry),
            flat => flat.sign(),
        };
        sign.unwrap_or_else(|fault| refuse(fault))
    }

    /// The precision at which to stop, if zero shows at `enough` bits.
    fn most_bits(&self, effort: Effort, enough: u64) -> u64 {
        let [usual, patient] = [1, GEOMETRY_PATIENCE].map(|times| self.affordable_bits(times));
        match effort {
            Effort::Geometry if enough <= patient => patient,
            Effort::Geometry => usual,
            Effort::Expression if enough <= usual => usual,
            // With zero out of reach, it is enough to look as far as for a transcendental value.
            Effort::Expression => usual.min(TRANSCENDENTAL_BITS + 2 * self.bits()),
        }
    }

    fn refined_sign(&self, effort: Effort) -> Computed<Ordering> {
        if let Some(sign) = self.enclosure(FIRST_BITS).and_then(|x| x.sign()) {
            return Ok(sign);
        }

        let gap = separation(self);
        let enough = gap.map_or(u64::MAX, |gap| gap.saturating_add(SLACK_BITS));
        let most_bits = self.most_bits(effort, enough);

        let mut bits = FIRST_BITS;
        while bits < most_bits {
            bits = if bits < enough {
                enough.min(8 * bits)
            } else {
                2 * bits
            }
            .min(most_bits);
            let Some(interval) = self.enclosure(bits) else {
                continue;
            };
            if let Some(sign) = interval.sign() {
                return Ok(sign);
            }
            if gap.is_some_and(|gap| is_within(&interval, gap)) {
                return Ok(Equal);
            }
        }
        // A digit is more than 10/3 bits.
        Err(if self.is_algebraic() {
            Fault::TooHard(bits * 3 / 10)
        } else {
            Fault::Undecided
        })
    }

    pub fn compare(&self, other: &Self) -> Computed<Ordering> {
        let intervals = self.enclosure(FIRST_BITS).zip(other.enclosure(FIRST_BITS));
        match intervals.and_then(|(x, y)| x.compare(&y)) {
            Some(order) => Ok(order),
            None => self.minus(other).sign(),
        }
    }

    /// A simple rational that agrees with it to many digits. This is only a guess.
    pub fn nearby_rational(&self) -> Option<Rational> {
        let [lo, hi] = self.enclosure(GUESS_BITS)?.ends();
        let guess = Rational::simplest_rational_in_closed_interval(&lo, &hi);
        (guess.denominator_ref().significant_bits() <= GUESS_BITS / 3).then_some(guess)
    }

    fn proved_rational(&self) -> Option<Rational> {
        self.nearby_rational()
            .filter(|guess| self.compare(&guess.clone().into()) == Ok(Equal))
    }

    /// The same value, as a rational or the square root of one if it evidently is.
    pub fn simplified(&self) -> Self {
        let simpler = self
            .formula()
            .filter(|formula| formula.is_algebraic)
            .and_then(|_| {
                let size = Self::from(self.times(self).proved_rational()?)
                    .sqrt()
                    .ok()?;
                if self.sign().ok()?.is_lt() {
                    Some(size.negated())
                } else {
                    Some(size)
                }
            });
        simpler.unwrap_or_else(|| self.clone())
    }
}

impl Enclose for Real {
    fn enclose(&self, bits: u64) -> Interval {
        let precisions = std::iter::successors(Some(bits), |bits| Some(2 * bits + 1));
        let finer = precisions
            .take_while(|&finer| finer <= MOST_BITS.max(bits))
            .find_map(|bits| self.enclosure(bits));
        coarsened(&finer.unwrap_or_else(|| refuse(Fault::TooLarge)), bits)
    }

    /// A formula is taken to be irrational, unless it has been [`Real::simplified`].
    fn rational(&self) -> Option<Rational> {
        self.as_rational().cloned()
    }

    /// A value that cannot be told from the place where the rounding jumps is rounded as that place.
    fn rounded(&self, places: u64, rounding: Rounding) -> Integer {
        if let Some(flat) = self.flat() {
            return flat.rounded(places, rounding);
        }

        let mut bits = FIRST_BITS + places * 10 / 3;
        let [lo, hi] = loop {
            let [lo, hi] = self
                .enclose(bits)
                .ends()
                .map(|end| end.rounded(places, rounding));
            if &hi - &lo <= 1 {
                break [lo, hi];
            }
            bits *= 2;
        };

        let jump = match rounding {
            _ if lo == hi => return lo,
            Rounding::Nearest => Rational::from(&lo) + Rational::fraction(1, 2),
            Rounding::Up => Rational::from(&lo),
            Rounding::Down => Rational::from(&hi),
        } / power_of_ten(places as i64);
        match self.compare(&jump.clone().into()) {
            Ok(Less) => lo,
            Ok(Greater) => hi,
            _ => jump.rounded(places, rounding),
        }
    }

    /// Zero for a value that cannot be told from zero, and is smaller than any float.
    fn approximation(&self, precision: u64) -> Rational {
        let sign = self.sign();
        if sign == Ok(Equal) {
            return 0.into();
        }
        let mut bits = precision + FIRST_BITS;
        loop {
            let x = self.enclose(bits);
            if (&x.hi - &x.lo).significant_bits() + precision + 1 < x.lo.significant_bits() {
                return Rational::from(x.lo) >> bits;
            }
            if sign.is_err() && is_within(&x, BELOW_FLOATS) {
                return 0.into();
            }
            bits *= 2;
        }
    }
}

impl Real {
    /// The least whole number whose power of two is above the size of an algebraic value, or one
    /// more. Nothing for zero. Past the limits it does not return, as [`Real::exact_sign`].
    pub fn binary_exponent(&self) -> Option<i64> {
        if self.exact_sign().is_eq() {
            return None;
        }
        let mut bits = FIRST_BITS;
        loop {
            let x = self.enclose(bits);
            let size = x.lo.significant_bits().max(x.hi.significant_bits());
            if (&x.hi - &x.lo).significant_bits() + 2 < size {
                return Some(size as i64 - bits as i64);
            }
            bits *= 2;
        }
    }
}
