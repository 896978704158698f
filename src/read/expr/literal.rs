//! Decimal literals, read exactly.

use crate::exact::{Integer, Natural, Rational, power_of_ten};
use crate::input::limit;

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
