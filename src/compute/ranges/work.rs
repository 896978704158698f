//! The count that bounds the work on one claim, so that its verdict is the same on every machine.

use crate::compute::real::Real;
use std::cell::Cell;

/// What a claim may spend. A unit is about one multiplication of intervals.
const ALLOWANCE: u64 = 12_000_000;
/// What an exact operation costs, beyond one unit for each character of a formula.
const FORMULA: u64 = 40;
/// A number of this many words doubles that.
const LONG_WORDS: u64 = 16;

/// Shares of shares would soon be too small for the easiest question.
const LEAST_SHARE: u64 = 100_000;

pub struct Work {
    left: Cell<u64>,
}

impl Default for Work {
    fn default() -> Self {
        Self::of(ALLOWANCE)
    }
}

impl Work {
    pub fn of(units: u64) -> Self {
        Self { left: units.into() }
    }

    /// Spends units. It gives nothing once the allowance is used up, so that `?` stops the caller.
    pub fn spend(&self, units: u64) -> Option<()> {
        self.left.set(self.left.get().saturating_sub(units));
        if self.is_spent() { None } else { Some(()) }
    }

    /// Spends the cost of one exact operation that makes or reads this formula.
    pub fn spend_on(&self, x: &Real) -> Option<()> {
        let words = x.bits() / 64;
        let cost = match x {
            Real::Formula(_) => x.text().len() as u64 * (1 + words / LONG_WORDS),
            // Each operation on a fraction takes a GCD, which is quadratic.
            flat => flat.weight() * (1 + words + words * words / LONG_WORDS),
        };
        self.spend(FORMULA + cost)
    }

    pub fn is_spent(&self) -> bool {
        self.left.get() == 0
    }

    /// Lets one method use one part in `parts` of what is left, so that others get their turn.
    pub fn share<T>(&self, parts: u64, method: impl FnOnce(&Self) -> T) -> T {
        let left = self.left.get();
        self.lend((left / parts).max(LEAST_SHARE.min(left / 4 * 3)), method)
    }

    /// Lets a first try use at most this many units.
    pub fn briefly<T>(&self, units: u64, method: impl FnOnce(&Self) -> T) -> T {
        self.lend(units.min(self.left.get() / 4 * 3), method)
    }

    fn lend<T>(&self, given: u64, method: impl FnOnce(&Self) -> T) -> T {
        let share = Self::of(given);
        let result = method(&share);
        self.spend(given - share.left.get());
        result
    }
}
