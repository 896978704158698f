//! The width that a user asks of a figure.

use std::ops::RangeInclusive;
use std::str::FromStr;

/// The line of LaTeX's `article`, in points.
pub const LINE: f64 = 345.0;
/// One column of a paper that has two.
pub const COLUMN: f64 = 240.0;
pub const COLUMN_NAME: &str = r"\columnwidth";
/// A narrower figure has no room for its labels, and TeX cannot measure a much wider one.
const ALLOWED: RangeInclusive<f64> = 40.0..=2000.0;
const UNITS: [(&str, f64); 5] = [
    ("pt", 1.0),
    ("bp", 1.0),
    ("mm", 72.0 / 25.4),
    ("cm", 72.0 / 2.54),
    ("in", 72.0),
];
const LINES: [&str; 3] = [r"\linewidth", r"\textwidth", COLUMN_NAME];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Width {
    Points(f64),
    /// This share of one of TeX's lengths.
    Share(f64, &'static str),
}

#[derive(Debug, thiserror::Error)]
#[error(r"expected a length from 40pt to 2000pt, such as 240pt, 8cm or 0.5\linewidth")]
pub struct BadWidth;

impl Width {
    /// Outside TeX, a line is that of an article.
    pub(super) fn points(self) -> f64 {
        match self {
            Self::Points(points) => points,
            Self::Share(share, _) => share * LINE,
        }
    }
}

impl FromStr for Width {
    type Err = BadWidth;

    fn from_str(text: &str) -> Result<Self, BadWidth> {
        let text = text.trim();
        let unit = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        let amount = match &text[..text.len() - unit.len()] {
            "" => 1.0,
            digits => digits.parse().map_err(|_| BadWidth)?,
        };

        let unit = unit.trim_start();
        let length = UNITS
            .iter()
            .find(|(name, _)| *name == unit || unit.is_empty());
        let line = LINES.into_iter().find(|name| *name == unit);
        (length.map(|(_, points)| Self::Points(amount * points)))
            .or(line.map(|line| Self::Share(amount, line)))
            .filter(|width| ALLOWED.contains(&width.points()))
            .ok_or(BadWidth)
    }
}
