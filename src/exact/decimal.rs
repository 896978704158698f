//! Decimals in and out: literals read exactly, and correctly rounded printing.

use super::field::{Extendable, Quadratic};
use super::interval::Interval;
use super::{Integer, Natural, Rational};
use crate::input::limit;
use malachite_base::num::arithmetic::traits::Pow;
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::rounding_modes::RoundingMode::Nearest;

/// A real number that can be bracketed as tightly as wanted.
pub trait Enclose {
    /// An interval that holds the value. Its width tends to zero as `bits` grows.
    fn enclose(&self, bits: u64) -> Interval;

    /// The value if it is rational.
    fn rational(&self) -> Option<Rational>;

    /// The nearest multiple of 10^-places, in those units. Ties go to the even one.
    fn rounded(&self, places: u64) -> Integer {
        let unit = power_of_ten(places as i64);
        let round = |value: Rational| Integer::rounding_from(value * &unit, Nearest).0;
        let first = 64 + 4 * places;
        let mut bits = first;
        loop {
            let [lo, hi] = self.enclose(bits).ends().map(round);
            if lo == hi {
                return lo;
            }
            // Only a rational can sit on a tie, where refinement would never end.
            if bits == first
                && let Some(value) = self.rational()
            {
                return round(value);
            }
            bits *= 2;
        }
    }

    /// The correctly rounded decimal with this many places.
    fn decimal(&self, places: u64) -> String {
        let (units, places) = (self.rounded(places), places as usize);
        let digits = units.unsigned_abs_ref().to_string();
        let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, part) = digits.split_at(digits.len() - places);
        format!(
            "{}{whole}{}{part}",
            if units < 0 { "-" } else { "" },
            if places == 0 { "" } else { "." }
        )
    }

    /// A rational within a relative 2^-precision of the value.
    fn approximation(&self, precision: u64) -> Rational {
        let first = precision + 64;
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

impl<F: Extendable + Enclose> Enclose for Quadratic<F> {
    fn enclose(&self, bits: u64) -> Interval {
        let a = self.a.enclose(bits);
        if self.b.is_zero() {
            a
        } else {
            a.plus(
                self.b
                    .enclose(bits)
                    .times(F::radicand().enclose(bits).sqrt()),
            )
        }
    }
    fn rational(&self) -> Option<Rational> {
        self.in_base()?.rational()
    }
}

pub fn power_of_ten(exponent: i64) -> Rational {
    Rational::from(10).pow(exponent)
}

/// The value of `x.decimal(places)`.
pub fn round_to_places(x: &impl Enclose, places: u64) -> Rational {
    Rational::from(x.rounded(places)) / power_of_ten(places as i64)
}

/// A decimal literal such as `-12.5e-3`, split but not yet converted.
#[derive(Clone, Copy, Debug)]
pub struct Decimal<'a> {
    negative: bool,
    whole: &'a str,
    part: &'a str,
    exponent: i64,
}

impl<'a> Decimal<'a> {
    /// The literal that `text` starts with, and its length in bytes.
    pub fn prefix(text: &'a str) -> Option<(Self, usize)> {
        let bytes = text.as_bytes();
        let digits_from = |start: usize| {
            start
                + bytes[start..]
                    .iter()
                    .take_while(|b| b.is_ascii_digit())
                    .count()
        };
        let sign_at = |at: usize| usize::from(matches!(bytes.get(at), Some(b'+' | b'-')));
        let start = sign_at(0);
        let point = digits_from(start);
        let mut end = if bytes.get(point) == Some(&b'.') {
            digits_from(point + 1)
        } else {
            point
        };
        let (whole, part) = (&text[start..point], &text[(point + 1).min(end)..end]);
        if whole.is_empty() && part.is_empty() {
            return None;
        }
        let mut exponent = 0;
        if matches!(bytes.get(end), Some(b'e' | b'E')) {
            let first = end + 1 + sign_at(end + 1);
            let last = digits_from(first);
            if last > first {
                // An exponent too long for an i32 is far over the limit.
                exponent = text[end + 1..last].parse().unwrap_or(i32::MAX).into();
                end = last;
            }
        }
        Some((
            Self {
                negative: bytes[0] == b'-',
                whole,
                part,
                exponent,
            },
            end,
        ))
    }

    pub fn parse(text: &'a str) -> Option<Self> {
        Self::prefix(text)
            .filter(|(_, length)| *length == text.len())
            .map(|(decimal, _)| decimal)
    }

    /// The number of places to which the literal is written.
    pub fn places(&self) -> i64 {
        self.part.len() as i64 - self.exponent
    }

    /// `(m, e)` with value `m·10^e`, if both are small.
    pub fn small(&self) -> Option<(i128, i16)> {
        let part = self.part.trim_end_matches('0');
        let digits = self
            .whole
            .bytes()
            .chain(part.bytes())
            .map(|digit| digit - b'0');
        let size = match self.whole.len() + part.len() {
            ..=19 => digits
                .fold(0u64, |sum, digit| sum * 10 + u64::from(digit))
                .into(),
            20..=38 => digits.fold(0i128, |sum, digit| sum * 10 + i128::from(digit)),
            _ => return None,
        };
        let exponent = if size == 0 {
            0
        } else {
            self.exponent - part.len() as i64
        };
        (self.exponent.abs() <= 1000)
            .then_some((if self.negative { -size } else { size }, exponent as i16))
    }

    /// The exact value, or the limit that the literal is over.
    pub fn value(&self) -> Result<Rational, String> {
        if self.whole.len() + self.part.len() > limit::DIGITS {
            return Err(format!(
                "this number has more than {} digits, which is the limit",
                limit::DIGITS
            ));
        }
        if self.exponent.abs() > limit::EXPONENT {
            return Err(format!(
                "this exponent is beyond ±{}, which is the limit",
                limit::EXPONENT
            ));
        }
        let digits: Natural = format!("{}{}", self.whole, self.part)
            .parse()
            .expect("one or more digits");
        Ok(
            Rational::from(Integer::from_sign_and_abs(!self.negative, digits))
                * power_of_ten(-self.places()),
        )
    }
}
