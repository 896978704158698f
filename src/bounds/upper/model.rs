//! The gauge and the rays in floats.

use super::table::PairTable;
use crate::exact::{Enclose, K};
use crate::geometry::float::V;
use crate::kernel::ray::cartesian;
use crate::kernel::upper::{Gauge, Link, Measure, Pair, State};
use crate::kernel::{Ray, Sector, Slice};

/// What floats need to know of one ray.
struct FloatRay {
    vector: V,
    gauge: f64,
    length: f64,
    is_corner: bool,
}

impl FloatRay {
    fn value(&self, measure: Measure) -> f64 {
        match measure {
            Measure::Gauge => self.gauge,
            Measure::Length => self.length,
        }
    }
}

/// Linear functions are vectors here, and apply by the dot product in Cartesian coordinates.
pub struct Model<'a> {
    pub gauge: &'a Gauge,
    rays: Vec<FloatRay>,
    sin_36: f64,
}

/// The vector of a pair, among these positions.
pub fn vector(at: &[V], pair: Pair) -> V {
    at[pair.to] - at[pair.from]
}

impl<'a> Model<'a> {
    pub fn new(gauge: &'a Gauge) -> Self {
        let rays = Ray::all().map(|ray| FloatRay {
            vector: V::from(&cartesian(ray.vector())),
            gauge: gauge.value(ray).to_f64(),
            length: gauge.chords(Measure::Length).value(ray).to_f64(),
            is_corner: gauge.corners().iter().any(|corner| corner.ray == ray),
        });
        Self {
            gauge,
            rays: rays.collect(),
            sin_36: K::sin_36().to_f64(),
        }
    }

    fn ray(&self, ray: Ray) -> &FloatRay {
        &self.rays[ray.index()]
    }

    pub fn is_corner(&self, ray: Ray) -> bool {
        self.ray(ray).is_corner
    }

    /// The slice that holds `v`.
    pub fn slice(&self, v: V) -> Slice {
        // Each ray is within a quarter of a degree of its number.
        let near = Ray::new(v.degrees().round() as usize);
        let is_past = self.ray(near).vector.turn(v) >= 0.0;
        Slice::starting_at(if is_past { near } else { near.before(1) })
    }

    /// As [`Ray::clockwise`], and to its scale.
    pub fn clockwise_from(&self, ray: Ray) -> V {
        let V(x, y) = self.ray(ray).vector;
        V(y, -x) * self.sin_36.recip()
    }

    pub fn chord(&self, measure: Measure, sector: Sector) -> V {
        let start = self.ray(sector.start());
        let end = self.ray(sector.end());
        let [d, e] = [start.vector, end.vector];
        let [at_start, at_end] = [start.value(measure), end.value(measure)];
        V(at_end * d.1 - at_start * e.1, at_start * e.0 - at_end * d.0) * d.turn(e).recip()
    }

    pub fn side(&self, slice: Slice) -> V {
        self.chord(Measure::Gauge, slice.sector())
    }

    /// Φ(v).
    pub fn hop(&self, v: V) -> f64 {
        self.side(self.slice(v)).dot(v)
    }

    /// The true cost of the leg between each pair: its link if it has one, and else a hop.
    pub fn costs(&self, state: &State, at: &[V]) -> PairTable<f64> {
        PairTable::new(at.len(), |pair| {
            let v = vector(at, pair.sorted());
            match state.link_between(pair) {
                Some(Link::Walk) => v.projection().size(),
                Some(Link::Edge) => v.length(),
                None => self.hop(v),
            }
        })
    }
}
