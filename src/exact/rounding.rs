//! Enclosures of exact values, and the decimals that follow from them.

use super::interval::Interval;
use super::{Integer, Rational};
use malachite_base::num::arithmetic::traits::Pow;
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::rounding_modes::RoundingMode::{Ceiling, Floor, Nearest};

/// Precision beyond what is asked for, so that one enclosure is nearly always enough.
const GUARD_BITS: u64 = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    /// Ties go to the even digit.
    Nearest,
    Up,
    Down,
}

impl Rounding {
    fn apply(self, value: Rational) -> Integer {
        let mode = match self {
            Self::Nearest => Nearest,
            Self::Up => Ceiling,
            Self::Down => Floor,
        };
        Integer::rounding_from(value, mode).0
    }

    /// The sign that stands between a value and its decimal.
    pub fn relation(self) -> char {
        match self {
            Self::Nearest => '≈',
            Self::Up => '≤',
            Self::Down => '≥',
        }
    }

    /// What a reader wants after a value's exact form, with a space in front: nothing after a whole
    /// number, an equal decimal if there is one, or else a rounded one.
    pub fn beside(self, value: &impl Enclose, places: u64) -> String {
        let [low, high] = [Self::Down, Self::Up].map(|way| value.directed_decimal(places, way));
        if low != high {
            return format!(
                " {} {}",
                self.relation(),
                value.directed_decimal(places, self)
            );
        }
        match low
            .split_once('.')
            .map(|(whole, part)| (whole, part.trim_end_matches('0')))
        {
            None | Some((_, "")) => String::new(),
            Some((whole, part)) => format!(" = {whole}.{part}"),
        }
    }
}

/// A real number that can be bracketed as tightly as wanted.
pub trait Enclose {
    /// An interval that holds the value. Its width tends to zero as `bits` grows.
    fn enclose(&self, bits: u64) -> Interval;

    /// The value if it is rational.
    fn rational(&self) -> Option<Rational>;

    /// The same as [`Enclose::directed_decimal`], without the zeros that it ends in.
    fn short_decimal(&self, places: u64, rounding: Rounding) -> String {
        let decimal = self.directed_decimal(places, rounding);
        match decimal.contains('.') {
            true => decimal.trim_end_matches('0').trim_end_matches('.').into(),
            false => decimal,
        }
    }

    /// The value in units of 10^-places, rounded to a whole number.
    fn rounded(&self, places: u64, rounding: Rounding) -> Integer {
        let unit = power_of_ten(places as i64);
        let first = GUARD_BITS + 4 * places;
        let mut bits = first;
        loop {
            let [lo, hi] = self
                .enclose(bits)
                .ends()
                .map(|end| rounding.apply(end * &unit));
            if lo == hi {
                return lo;
            }
            // Only a rational can sit where the rounding jumps, and refinement would never end.
            if bits == first
                && let Some(value) = self.rational()
            {
                return rounding.apply(value * &unit);
            }
            bits *= 2;
        }
    }

    /// The nearest decimal with this many places.
    fn decimal(&self, places: u64) -> String {
        self.directed_decimal(places, Rounding::Nearest)
    }

    fn directed_decimal(&self, places: u64, rounding: Rounding) -> String {
        let units = self.rounded(places, rounding);
        let places = places as usize;
        let digits = units.unsigned_abs_ref().to_string();
        let padded = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;

        let (whole, part) = padded.split_at(padded.len() - places);
        let sign = if units < 0 { "-" } else { "" };
        let point = if places == 0 { "" } else { "." };
        format!("{sign}{whole}{point}{part}")
    }

    /// A rational within a relative 2^-precision of the value.
    fn approximation(&self, precision: u64) -> Rational {
        let first = precision + GUARD_BITS;
        let mut bits = first;
        loop {
            let interval = self.enclose(bits);
            if ((&interval.hi - &interval.lo) << (precision + 1)).unsigned_abs_ref()
                <= interval.lo.unsigned_abs_ref()
            {
                return Rational::from(interval.lo) >> bits;
            }
            if bits == first
                && let Some(value) = self.rational()
            {
                return value;
            }
            bits *= 2;
        }
    }

    /// The value with a relative error below 2^-52, unless it is outside the range of normal floats.
    fn to_f64(&self) -> f64 {
        f64::rounding_from(self.approximation(60), Nearest).0
    }
}

impl Enclose for Rational {
    fn enclose(&self, bits: u64) -> Interval {
        Interval::around(self, bits)
    }
    fn rational(&self) -> Option<Rational> {
        Some(self.clone())
    }
    fn approximation(&self, _: u64) -> Rational {
        self.clone()
    }
}

pub fn power_of_ten(exponent: i64) -> Rational {
    Rational::from(10).pow(exponent)
}

/// The value of `x.decimal(places)`.
pub fn round_to_places(x: &impl Enclose, places: u64) -> Rational {
    Rational::from(x.rounded(places, Rounding::Nearest)) / power_of_ten(places as i64)
}
