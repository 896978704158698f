//! Gathers points with their ids and names, keeping ordinary decimals as machine integers.

use super::doubt::Warnings;
use super::number::Number;
use super::{Read, refuse};
use crate::exact::power_of_ten;
use crate::geometry::{Coordinates, PointSet, Position};
use crate::input::{InputError, quote};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// Whole coordinates stay below this, so that their sums and differences fit too.
const LARGEST_WHOLE: u128 = 1 << 125;
/// Every power of ten below 10^this fits.
const POWERS: u32 = 38;

#[derive(Default)]
pub struct Collector {
    mantissas: Vec<[i128; 2]>,
    exponents: Vec<[i16; 2]>,
    /// The points that are not small, by position.
    large: Vec<(usize, Position)>,
    /// Of every point, or of none.
    pub ids: Vec<u64>,
    seen: FxHashSet<u64>,
    /// Of the points that have one, by position.
    pub names: Vec<(usize, String)>,
    pub warnings: Warnings,
}

/// A power of ten, and the size below which a mantissa can be multiplied by it.
struct Power {
    value: i128,
    room: u128,
}

/// Writes decimals as whole multiples of 10^least.
struct Scale {
    least: i16,
    powers: Vec<Power>,
}

impl Scale {
    fn new(least: i16) -> Self {
        let powers = (0..POWERS).map(|k| Power {
            value: 10i128.pow(k),
            room: LARGEST_WHOLE / 10u128.pow(k),
        });
        Self {
            least,
            powers: powers.collect(),
        }
    }

    fn whole(&self, mantissa: i128, exponent: i16) -> Option<i128> {
        if mantissa == 0 {
            return Some(0);
        }
        let power = self.powers.get((exponent - self.least) as usize)?;
        (mantissa.unsigned_abs() < power.room).then(|| mantissa * power.value)
    }

    fn point(&self, [x, y]: [i128; 2], [i, j]: [i16; 2]) -> Option<[i128; 2]> {
        Some([self.whole(x, i)?, self.whole(y, j)?])
    }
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

    /// x and y are slices of `text`.
    pub fn push_at(&mut self, text: &str, x: &str, y: &str) -> Read<()> {
        self.push([Number::at(text, x)?, Number::at(text, y)?]);
        Ok(())
    }

    /// Names the latest point.
    pub fn name(&mut self, name: &str) {
        let words: Vec<_> = name
            .split(char::is_control)
            .filter(|word| !word.is_empty())
            .collect();
        if !words.is_empty() {
            self.names.push((self.count() - 1, words.join(" ")));
        }
    }

    /// For names that were only a guess: they stay if each point has its own.
    pub fn keep_names_if_distinct(&mut self) {
        let distinct: FxHashSet<_> = self.names.iter().map(|(_, name)| name).collect();
        if distinct.len() < self.count() {
            self.names.clear();
        }
    }

    /// A line `id x y`, with `extra` more fields allowed after those.
    pub fn push_numbered(&mut self, text: &str, line: &str, extra: usize) -> Read<()> {
        let mut fields = line.split_whitespace();
        let (Some(id), Some(x), Some(y)) = (fields.next(), fields.next(), fields.next()) else {
            return refuse(
                text,
                line,
                "a coordinate is missing: expected an id, x and y",
            );
        };
        if let Some(field) = fields.nth(extra) {
            return refuse(
                text,
                field,
                "one field too many: only points in the plane can be read",
            );
        }

        let Ok(number) = id.parse() else {
            return refuse(text, id, format!("{} is not a vertex id", quote(id)));
        };
        if !self.seen.insert(number) {
            return refuse(text, id, format!("the id {number} is used twice"));
        }
        self.ids.push(number);
        self.push_at(text, x, y)
    }

    /// Checks the count against the header field `promise`.
    pub fn expect(&self, text: &str, promise: &str) -> Read<()> {
        let count = self.count();
        if promise.parse() == Ok(count) {
            return Ok(());
        }
        refuse(
            text,
            promise,
            format!("the header promises {promise} points, but the file has {count}"),
        )
    }

    /// For parts without ids.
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
            all.names
                .extend(part.names.into_iter().map(|(i, name)| (start + i, name)));
            all.warnings.extend(part.warnings);
            all.mantissas.extend(part.mantissas);
            all.exponents.extend(part.exponents);
        }
        all
    }

    /// All as multiples of the smallest power of ten among them, if they fit.
    fn scaled(&mut self) -> Option<Coordinates> {
        let least = self
            .exponents
            .par_iter()
            .flatten()
            .copied()
            .min()
            .unwrap_or(0);
        let scale = Scale::new(least);
        let points = self.mantissas.par_iter().zip(&self.exponents);
        if !self.large.is_empty()
            || !points.all(|(&xy, &exponents)| scale.point(xy, exponents).is_some())
        {
            return None;
        }

        let mut xy = std::mem::take(&mut self.mantissas);
        (xy.par_iter_mut().zip(&self.exponents))
            .for_each(|(xy, &exponents)| *xy = scale.point(*xy, exponents).expect("it fits"));
        Some(Coordinates::Scaled {
            xy,
            unit: power_of_ten(least.into()),
        })
    }

    fn general(&mut self) -> Coordinates {
        let mut points: Vec<Position> = (self.mantissas.par_iter().zip(&self.exponents))
            .map(|(mantissas, exponents)| {
                [0, 1].map(|k| Number::Small(mantissas[k], exponents[k]).value())
            })
            .collect();
        for (position, point) in self.large.drain(..) {
            points[position] = point;
        }
        points.into()
    }

    pub fn finish(mut self) -> Result<PointSet, InputError> {
        let coordinates = self.scaled().unwrap_or_else(|| self.general());

        let names = self.names.into_iter().map(|(position, name)| {
            (
                self.ids
                    .get(position)
                    .copied()
                    .unwrap_or(position as u64 + 1),
                name,
            )
        });
        let names = names.collect();
        let mut points =
            PointSet::given(coordinates, Some(self.ids).filter(|ids| !ids.is_empty()))?;
        points.names = names;
        Ok(points)
    }
}
