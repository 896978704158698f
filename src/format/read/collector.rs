//! Gathers coordinates, keeping ordinary decimals as machine integers.

use super::Read;
use crate::exact::{K, Rational, power_of_ten};
use crate::expr::{self, Decimal};
use crate::geometry::{Coordinates, PointSet};
use crate::input::{InputError, limit, quote};
use crate::kernel::plane::Point;
use rayon::prelude::*;

/// One coordinate.
pub enum Number {
    /// `mantissa·10^exponent`.
    Small(i128, i16),
    Large(Box<K>),
}

impl Number {
    pub fn parse(field: &str) -> Result<Self, expr::ExprError> {
        let small = |text: &str| {
            Decimal::parse(text)?
                .small()
                .map(|(mantissa, exponent)| Self::Small(mantissa, exponent))
        };
        // Other spellings of a decimal: a Unicode minus, and Fortran's 1.5D+02.
        let respelled = || small(&field.replace('−', "-").replace(['d', 'D'], "e"));
        small(field).or_else(respelled).map_or_else(
            || Ok(Self::Large(expr::in_field(field, &vec![])?.into())),
            Ok,
        )
    }

    /// `field` is a slice of `text`.
    pub fn at(text: &str, field: &str) -> Read<Self> {
        Self::parse(field).map_err(|error| error.locate(text, field))
    }

    pub fn value(self) -> K {
        match self {
            Self::Small(mantissa, exponent) => {
                (Rational::from(mantissa) * power_of_ten(exponent.into())).into()
            }
            Self::Large(value) => *value,
        }
    }
}

#[derive(Default)]
pub struct Collector {
    mantissas: Vec<[i128; 2]>,
    exponents: Vec<[i16; 2]>,
    /// The points that are not small, by position.
    large: Vec<(usize, Point)>,
    ids: Vec<u64>,
    seen: rustc_hash::FxHashSet<u64>,
    pub warnings: Vec<String>,
}

impl Collector {
    pub fn count(&self) -> usize {
        self.mantissas.len()
    }

    pub fn push(&mut self, point: [Number; 2]) {
        let (mantissas, exponents) = match point {
            [Number::Small(x, i), Number::Small(y, j)] => ([x, y], [i, j]),
            point => {
                self.large.push((self.count(), point.map(Number::value)));
                Default::default()
            }
        };
        self.mantissas.push(mantissas);
        self.exponents.push(exponents);
    }

    /// A line `id x y`, with `extra` more fields allowed after those.
    pub fn push_numbered(&mut self, text: &str, line: &str, extra: usize) -> Read<()> {
        let mut fields = line.split_whitespace();
        let (Some(id), Some(x), Some(y)) = (fields.next(), fields.next(), fields.next()) else {
            return Err(InputError::within(
                text,
                line,
                "a coordinate is missing: expected an id, x and y",
            ));
        };
        if let Some(field) = fields.nth(extra) {
            return Err(InputError::within(
                text,
                field,
                "one field too many: only points in the plane can be read",
            ));
        }
        let number = id.parse().map_err(|_| {
            InputError::within(text, id, format!("{} is not a vertex id", quote(id)))
        })?;
        if !self.seen.insert(number) {
            return Err(InputError::within(
                text,
                id,
                format!("the id {number} is used twice"),
            ));
        }
        self.ids.push(number);
        self.push([Number::at(text, x)?, Number::at(text, y)?]);
        Ok(())
    }

    /// Checks the count against the header field `promise`.
    pub fn expect(&self, text: &str, promise: &str) -> Read<()> {
        let cause = format!(
            "the header promises {promise} points, but the file has {}",
            self.count()
        );
        if promise.parse() == Ok(self.count()) {
            Ok(())
        } else {
            Err(InputError::within(text, promise, cause))
        }
    }

    pub fn join(parts: Vec<Self>) -> Self {
        let count = parts.iter().map(Self::count).sum();
        let mut all = Self {
            mantissas: Vec::with_capacity(count),
            exponents: Vec::with_capacity(count),
            ..Self::default()
        };
        for part in parts {
            let start = all.count();
            all.large
                .extend(part.large.into_iter().map(|(i, point)| (start + i, point)));
            all.warnings.extend(part.warnings);
            all.mantissas.extend(part.mantissas);
            all.exponents.extend(part.exponents);
        }
        all
    }

    /// All as multiples of the smallest power of ten among them, if they fit.
    fn rescale(&mut self) -> Option<Coordinates> {
        let least = self
            .exponents
            .par_iter()
            .flatten()
            .copied()
            .min()
            .unwrap_or(0);
        let powers: Vec<(i128, u128)> = (0..38)
            .map(|k| (10i128.pow(k), (1 << 125) / 10u128.pow(k)))
            .collect();
        let factor = |m: i128, e: i16| {
            if m == 0 {
                Some(0)
            } else {
                powers
                    .get((e - least) as usize)
                    .filter(|power| m.unsigned_abs() < power.1)
                    .map(|power| power.0)
            }
        };
        let fits = self
            .mantissas
            .par_iter()
            .zip(&self.exponents)
            .all(|(m, e)| factor(m[0], e[0]).and(factor(m[1], e[1])).is_some());
        (fits && self.large.is_empty()).then(|| {
            self.mantissas
                .par_iter_mut()
                .zip(&self.exponents)
                .for_each(|(m, e)| *m = [0, 1].map(|k| m[k] * factor(m[k], e[k]).unwrap_or(0)));
            Coordinates::Scaled {
                xy: std::mem::take(&mut self.mantissas),
                unit: power_of_ten(least.into()),
            }
        })
    }

    pub fn finish(mut self) -> Read<PointSet> {
        if self.count() > limit::POINTS {
            return Err(InputError::new(format!(
                "more than {} points, which is the limit",
                limit::POINTS
            )));
        }
        let coordinates = self.rescale().unwrap_or_else(|| {
            let small = self
                .mantissas
                .par_iter()
                .zip(&self.exponents)
                .map(|(m, e)| [0, 1].map(|k| Number::Small(m[k], e[k]).value()));
            let mut points: Vec<Point> = small.collect();
            self.large
                .drain(..)
                .for_each(|(i, point)| points[i] = point);
            points.into()
        });
        let mut points = PointSet::new(coordinates, Some(self.ids).filter(|ids| !ids.is_empty()));
        points.warnings.splice(..0, self.warnings);
        Ok(points)
    }
}
