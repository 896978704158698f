//! The one zero of a formula between two rationals, as a number.

use super::bounds::Bounds;
use super::calculus::substituted;
use super::guess;
use super::sign::{is_less, is_zero};
use super::tape::Tape;
use super::work::Work;
use crate::compute::real::{Implicit, Operation, Real};
use crate::exact::{Enclose, Field, Interval, Rational, Rounding, power_of_ten};
use std::cmp::Ordering;
use std::sync::{Mutex, PoisonError};

/// The precision of a step, beyond what it can gain.
const GUARD_BITS: u64 = 64;
/// Each step halves the bracket at least, and near the zero it doubles the bits that are known.
const MOST_STEPS: usize = 400;
/// How often the guard may double, for a formula that loses many bits.
const MOST_DOUBLINGS: u32 = 6;
/// The range that is written with a zero has at least this many places.
const PLACES: u64 = 4;

/// The formula is continuous from one end of the bracket to the other. It has the sign `first` from
/// the lower end to the zero, and the other sign from there to the upper end.
pub struct Crossing {
    pub formula: Real,
    pub variable: Real,
    pub bracket: [Rational; 2],
    pub first: Ordering,
}

impl Crossing {
    /// One step of the interval Newton method: the zero is m − f(m)/s, for some slope s.
    fn stepped(&self, [lo, hi]: &[Rational; 2], bits: u64) -> Option<[Rational; 2]> {
        let work = Work::default();
        let tape = Tape::new(&self.formula, &[&self.variable.text()], bits);
        let whole = Bounds::rational(lo, bits).hull(&Bounds::rational(hi, bits));
        let middle = (lo + hi) >> 1u32;
        let at = [Bounds::rational(&middle, bits)];
        let value = tape.value(&at, &work);

        let [mut lo, mut hi] = match value.sign() {
            Some(sign) if sign == self.first => [middle, hi.clone()],
            Some(_) => [lo.clone(), middle],
            None => [lo.clone(), hi.clone()],
        };
        let slope = tape
            .sloped(std::slice::from_ref(&whole), &work)
            .slopes
            .remove(0);
        if slope.sign().is_some() {
            let [least, most] = at[0]
                .minus(&value.times(&slope.inverse()))
                .meet(whole)
                .ends()?;
            [lo, hi] = [lo.max(least), hi.min(most)];
        }
        (lo <= hi).then_some([lo, hi])
    }

    /// A part of a bracket that is at most 2^-bits wide.
    fn narrowed(&self, mut bracket: [Rational; 2], bits: u64) -> Option<[Rational; 2]> {
        let width = |[lo, hi]: &[Rational; 2]| hi - lo;
        let size = (self.bracket.iter().map(|end| end.abs() + Rational::from(1))).max()?;
        let whole_bits = size.floor_log_base_2_abs() as u64;
        let mut guard = GUARD_BITS;
        for _ in 0..MOST_STEPS {
            if width(&bracket) << bits <= 1 {
                return Some(bracket);
            }
            let known = (-width(&bracket).floor_log_base_2_abs()).max(0) as u64;
            let next = self.stepped(&bracket, whole_bits + bits.min(2 * known) + guard)?;
            if width(&next) << 1u32 > width(&bracket) {
                guard = Some(2 * guard).filter(|&guard| guard <= GUARD_BITS << MOST_DOUBLINGS)?;
            }
            bracket = next;
        }
        None
    }

    /// A range around the zero, written with the fewest places that keep it inside the bracket.
    fn written_range(&self, near: &[Rational; 2]) -> String {
        let rounded = |places: u64| {
            [(&near[0], Rounding::Down), (&near[1], Rounding::Up)].map(|(end, way)| {
                Rational::from(end.rounded(places, way)) / power_of_ten(places as i64)
            })
        };
        let [lo, hi] = &self.bracket;
        let places = (PLACES..guess::BITS / 3).find(|&places| {
            let [least, most] = rounded(places);
            *lo <= least && most <= *hi
        });
        match places {
            Some(places) => rounded(places).map(|end| end.decimal(places)).join(", "),
            None => format!("{lo}, {hi}"),
        }
    }

    /// The zero, in closed form if one is found. `polynomial` is that of an [`Implicit`].
    pub fn number(self, polynomial: Vec<Real>, work: &Work) -> Option<Real> {
        work.spend(self.formula.weight())?;
        let near = self.narrowed(self.bracket.clone(), guess::BITS)?;
        let [lo, hi] = near
            .each_ref()
            .map(|end| Bounds::rational(end, guess::BITS));
        let closed = guess::closed_form(&lo.hull(&hi), !polynomial.is_empty()).filter(|guess| {
            let [lo, hi] = self.bracket.clone().map(Real::from);
            is_less(&lo, guess, work)
                && is_less(guess, &hi, work)
                && substituted(&self.formula, &self.variable, guess, work)
                    .is_some_and(|value| is_zero(&value, work))
        });
        if closed.is_some() {
            return closed;
        }

        let range = self.written_range(&near);
        // The same zero has the same text, whatever its variable was called.
        let formula = substituted(&self.formula, &self.variable, &Real::variable("t"), work)?;
        let text = format!("zero({formula} for t in [{range}])");
        let near = Mutex::new(near);
        let enclose = Box::new(move |bits| {
            let mut near = near.lock().unwrap_or_else(PoisonError::into_inner);
            *near = self.narrowed(near.clone(), bits)?;
            let [lo, hi] = near.each_ref().map(|end| end.enclose(bits));
            Some(Interval { hi: hi.hi, ..lo })
        });
        Operation::Implicit(Implicit {
            text,
            polynomial,
            enclose,
        })
        .checked()
        .ok()
    }
}
