//! Gathers points with their ids and names, keeping ordinary decimals as machine integers.

use super::doubt::Warnings;
use super::number::Number;
use super::own::Declaration;
use super::space::{DEGREES, Plane, Space};
use super::{Options, Read, Remedy, refuse};
use crate::compute::geometry::{Coordinates, PointSet, Position};
use crate::exact::power_of_ten;
use crate::input::{InputError, offset_in, quote};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;

/// Whole coordinates stay below this, so that their sums and differences fit too.
const LARGEST_WHOLE: u128 = 1 << 125;
/// Every power of ten below 10^this fits.
const POWERS: u32 = 38;
/// Some files count longitude from 0 to 360.
const BEYOND_LONGITUDES: f64 = 361.0;
const BEYOND_LATITUDES: f64 = 91.0;

#[derive(Default)]
pub struct Collector {
    mantissas: Vec<[i128; 2]>,
    exponents: Vec<[i16; 2]>,
    /// The points that are not small, by position.
    large: Vec<(usize, Position)>,
    /// Of every point or of none, once they are settled.
    pub ids: Vec<u64>,
    /// Where in the text each id stands that must not come again.
    seen: FxHashMap<u64, Range<usize>>,
    /// Of the points that have one, by position.
    pub names: Vec<(usize, String)>,
    pub space: Space,
    /// What a format with no comments says of its graph.
    pub declaration: Option<Declaration>,
    pub warnings: Warnings,
}

/// What becomes of the whole numbers by which a file calls its points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ids {
    /// The user asks for them, so each point must have its own.
    Required,
    /// They are the ids if each point has its own.
    Own,
    /// The ids are positions, and the user is told if these differ.
    Offered,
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

fn used_twice(text: &str, place: &str, id: u64) -> Read<()> {
    refuse(text, place, format!("the id {id} is used twice"))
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

    /// The coordinates are slices of `text`, and so is the `position` that holds them.
    pub fn push_at(
        &mut self,
        text: &str,
        position: &str,
        coordinates: &[&str],
        plane: Plane,
    ) -> Read<()> {
        let point = self.space.project(text, position, coordinates, plane)?;
        self.push(point);
        Ok(())
    }

    /// Gives the latest point the id that a field spells. `place` is a slice of `text`.
    pub fn identify(&mut self, text: &str, place: &str, field: &str, ids: Ids) -> Read<()> {
        let id = field.strip_suffix(".0").unwrap_or(field).parse().ok();
        if ids == Ids::Required {
            let Some(id) = id else {
                let cause = format!(
                    "{} is not a vertex id, which is a whole number",
                    quote(field)
                );
                return refuse(text, place, cause);
            };
            let start = offset_in(text, place);
            if self
                .seen
                .insert(id, start..text.len().min(start + place.len()))
                .is_some()
            {
                return used_twice(text, place, id);
            }
        }
        self.ids.extend(id);
        Ok(())
    }

    /// Once all are read. `what` is where they stand, and `key` asks for them.
    pub fn settle_ids(&mut self, ids: Ids, what: &str, key: &str, options: &Options) {
        let found = std::mem::take(&mut self.ids);
        if found.is_empty()
            || options.numbers_from_zero
            || found.iter().copied().eq(1..=self.count() as u64)
        {
            return;
        }
        let are_distinct =
            found.is_sorted_by(|a, b| a < b) || FxHashSet::from_iter(&found).len() == found.len();
        if found.len() < self.count() || !are_distinct {
            let why = format!("{what} does not give each point a whole number of its own");
            self.warnings
                .choice(format!("{why}, so ids are positions from 1"), []);
        } else if ids == Ids::Offered {
            let choice = format!("ids are positions from 1, and differ from those in {what}");
            self.warnings.choice(choice, [Remedy::Ids(key.into())]);
        } else {
            self.ids = found;
        }
    }

    /// Warns if the named system is in degrees, or if none is named, that is the default, and all
    /// points could be.
    pub fn warn_of_degrees(&mut self, is_default: bool) {
        let fits = |(xy, exponents): (&[i128; 2], &[i16; 2])| {
            let [x, y] = [0, 1].map(|k| (xy[k] as f64 * 10f64.powi(exponents[k].into())).abs());
            x < BEYOND_LONGITUDES && y < BEYOND_LATITUDES
        };
        let could_be = || is_default && self.mantissas.iter().zip(&self.exponents).all(fits);
        if self.count() > 0 && self.space.is_in_degrees().unwrap_or_else(could_be) {
            self.warnings.choice(DEGREES, []);
        }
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

    /// A line with an id, this many coordinates, and at most `extra` more fields.
    pub fn push_numbered(
        &mut self,
        text: &str,
        line: &str,
        [dimension, extra]: [usize; 2],
        plane: Plane,
    ) -> Read<()> {
        let mut rest = line.split_whitespace();
        let fields: Vec<_> = rest.by_ref().take(1 + dimension).collect();
        if fields.len() <= dimension {
            let cause = format!("a coordinate is missing: expected an id and {dimension} of them");
            return refuse(text, line, cause);
        }
        if let Some(field) = rest.nth(extra) {
            return refuse(text, field, "this is one field more than the header allows");
        }
        self.push_at(text, line, &fields[1..], plane)?;
        self.identify(text, fields[0], fields[0], Ids::Required)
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

    /// The first error in the file is the one reported, whichever thread met one first.
    pub fn join(text: &str, parts: Vec<Read<Self>>) -> Read<Self> {
        let parts: Vec<_> = parts.into_iter().collect::<Read<_>>()?;
        let count = parts.iter().map(Self::count).sum();
        let mut all = Self {
            mantissas: Vec::with_capacity(count),
            exponents: Vec::with_capacity(count),
            ..Self::default()
        };
        parts
            .into_iter()
            .try_for_each(|part| all.append(text, part))?;
        Ok(all)
    }

    /// Adds a later part of the file.
    pub fn append(&mut self, text: &str, part: Self) -> Read<()> {
        let repeats = part
            .seen
            .iter()
            .filter(|(id, _)| self.seen.contains_key(id));
        if let Some((&id, place)) = repeats.min_by_key(|(_, place)| place.start) {
            return used_twice(text, &text[place.clone()], id);
        }
        self.seen.extend(part.seen);

        let start = self.count();
        (self.large).extend(part.large.into_iter().map(|(i, point)| (start + i, point)));
        (self.names).extend(part.names.into_iter().map(|(i, name)| (start + i, name)));
        self.warnings.extend(part.warnings);
        self.ids.extend(part.ids);
        self.mantissas.extend(part.mantissas);
        self.exponents.extend(part.exponents);
        self.space.join(text, part.space)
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
