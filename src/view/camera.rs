//! The part of the plane that the page looks at. Floats are relative to it, so they are accurate at
//! any zoom.

use crate::compute::geometry::float::V;
use crate::compute::geometry::{PointSet, Position, Vertex};
use crate::exact::{Enclose, Field, Rational, power_of_ten, round_to_places};
use crate::input::InputError;
use rayon::prelude::*;
use serde::{Deserialize, Serialize};

/// A place is exact to 2^-this of a unit, before it is rounded to a float.
const PLACE_BITS: i64 = 64;
/// A unit lies between 2^-this and 2^this.
const MOST_EXPONENT: i64 = 8_000;
/// Further places are drawn this far away, where their products cannot overflow.
const FARTHEST: f64 = 1e100;

/// As the page holds it. It never looks inside.
#[derive(Deserialize, Serialize)]
pub struct Held {
    centre: [String; 2],
    exponent: i64,
}

pub struct Camera {
    centre: [Rational; 2],
    /// Its unit of length is 2^this.
    exponent: i64,
}

fn exact(place: [f64; 2]) -> Result<[Rational; 2], InputError> {
    let [x, y] = place.map(|x| Rational::try_from(x).ok());
    let both = x.zip(y).ok_or(InputError::new("a place must be finite"))?;
    Ok(both.into())
}

fn float(x: Rational) -> f64 {
    x.to_f64().clamp(-FARTHEST, FARTHEST)
}

impl TryFrom<&Held> for Camera {
    type Error = InputError;

    fn try_from(held: &Held) -> Result<Self, InputError> {
        let [x, y] = held.centre.each_ref().map(|x| x.parse().ok());
        let centre = x.zip(y).ok_or(InputError::new("this is no camera"))?;
        Self::new(centre.into(), held.exponent)
    }
}

impl Camera {
    fn new(centre: [Rational; 2], exponent: i64) -> Result<Self, InputError> {
        if !(-MOST_EXPONENT..=MOST_EXPONENT).contains(&exponent) {
            let cause =
                format!("the page shows lengths from 2^-{MOST_EXPONENT} to 2^{MOST_EXPONENT}");
            return Err(InputError::new(cause));
        }
        Ok(Self { centre, exponent })
    }

    /// With the middle of these vertices at its centre, and all of them within 1 of that. There is at
    /// least one.
    pub fn around(points: &PointSet, shown: &[Vertex]) -> Result<Self, InputError> {
        let offsets = shown.iter().map(|&v| points.frame.offset(shown[0], v));
        let [low, high] = [f64::min, f64::max].map(|pick| {
            (offsets.clone()).fold(V::default(), |a, b| V(pick(a.0, b.0), pick(a.1, b.1)))
        });
        let per_frame_unit = points.frame.factor().inverse();
        let [width, height] = exact((high - low).coordinates())?;
        let extent = width.max(height) * &per_frame_unit;
        let exponent = if extent.is_zero() {
            0
        } else {
            extent.floor_log_base_2_abs()
        };

        let first = points.exact().point(shown[0]);
        let middle = exact(((low + high) * 0.5).coordinates())?;
        let centre = [0, 1].map(|axis| {
            let [near, _] = first[axis].enclose(bits_for(exponent)).ends();
            near + &middle[axis] * &per_frame_unit
        });
        Self::new(centre, exponent)
    }

    /// Centred on a place, with a unit that is 2^`zoom` times smaller.
    pub fn moved(&self, to: [f64; 2], zoom: i32) -> Result<Self, InputError> {
        Self::new(self.exactly(to)?, self.exponent - i64::from(zoom))
    }

    pub fn held(&self) -> Held {
        Held {
            centre: self.centre.each_ref().map(Rational::to_string),
            exponent: self.exponent,
        }
    }

    /// Of its unit, to the base 10.
    pub fn logarithm(&self) -> f64 {
        self.exponent as f64 * std::f64::consts::LOG10_2
    }

    pub fn places(&self, points: &PointSet) -> Vec<V> {
        let places = Vertex::par_all(points.len()).map(|v| {
            let point = points.exact().point(v);
            V::each(|axis| {
                let [near, _] = point[axis].enclose(bits_for(self.exponent)).ends();
                float(near.minus(&self.centre[axis]) >> self.exponent)
            })
        });
        places.collect()
    }

    /// Its units in one unit of a set's frame.
    pub fn per_frame_unit(&self, points: &PointSet) -> f64 {
        float(points.frame.factor().inverse() >> self.exponent)
    }

    fn exactly(&self, place: [f64; 2]) -> Result<[Rational; 2], InputError> {
        let place = exact(place)?;
        Ok([0, 1].map(|axis| &self.centre[axis] + (&place[axis] << self.exponent)))
    }

    /// The logarithm of a length in its units, to the base 10, in those of the file.
    fn logarithm_of(&self, grain: f64) -> Result<f64, InputError> {
        if !grain.is_normal() || grain < 0.0 {
            return Err(InputError::new("a grain must be positive"));
        }
        Ok(grain.log10() + self.logarithm())
    }

    /// A length of about `grain`, with one significant digit in the units of the file.
    pub fn step(&self, grain: f64) -> Result<Rational, InputError> {
        let logarithm = self.logarithm_of(grain)?;
        let digit = 10f64.powf(logarithm - logarithm.floor()).round() as i64;
        Ok(Rational::from(digit) * power_of_ten(logarithm.floor() as i64))
    }

    /// The point at a place, in the fewest decimals that resolve a length of `grain`.
    pub fn position(&self, place: [f64; 2], grain: f64) -> Result<Position, InputError> {
        let step = power_of_ten(self.logarithm_of(grain)?.floor() as i64);
        let point = self.exactly(place)?;
        Ok(point.map(|x| (round_to_places(&(x / &step), 0) * &step).into()))
    }
}

fn bits_for(exponent: i64) -> u64 {
    (PLACE_BITS - exponent).max(PLACE_BITS).unsigned_abs()
}
