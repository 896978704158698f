//! The gauge and the rays in floats.

use super::PairTable;
use crate::exact::Enclose;
use crate::geometry::Cones;
use crate::geometry::fan::Fan;
use crate::geometry::float::V;
use crate::kernel::upper::{Gauge, Link, Measure, Pair, PerSector, State, UNITS, lengths};
use crate::kernel::{ConeGraph, PerCount, Ray, Sector, Slice};
use std::f64::consts::{PI, TAU};
use std::sync::Arc;

/// A factor this near to 1 is rounding noise, and is 1 in the kernel.
const NEARLY_ONE: f64 = 1e-12;

struct FloatRay {
    vector: V,
    length: f64,
}

fn rays(graph: ConeGraph) -> &'static [FloatRay] {
    static RAYS: PerCount<Vec<FloatRay>> = PerCount::new();
    let rays: &Vec<_> = RAYS.get(graph, || {
        let sine = (PI / graph.count() as f64).sin();
        let rays = graph.rays().map(|ray| {
            let V(x, y) = ray.vector().into();
            FloatRay {
                vector: V(x * sine, y),
                length: lengths(graph).value(ray).to_f64(),
            }
        });
        rays.collect()
    });
    rays
}

/// The linear function with these values on two vectors.
fn through([d, e]: [V; 2], [at_d, at_e]: [f64; 2]) -> V {
    V(at_e * d.1 - at_d * e.1, at_d * e.0 - at_e * d.0) * d.turn(e).recip()
}

/// Linear functions are vectors here, and apply by the dot product in Cartesian coordinates.
pub struct Model {
    pub graph: ConeGraph,
    pub fan: Arc<Fan>,
    rays: &'static [FloatRay],
    /// In order, each with the value of Φ.
    corners: Vec<(Ray, f64)>,
    /// By slice, and by the ray at which it starts.
    sides: Vec<V>,
    is_corner: Vec<bool>,
    hops: PerSector<V>,
}

/// The vector of a pair, among these positions.
pub fn vector(at: &[V], pair: Pair) -> V {
    at[pair.to] - at[pair.from]
}

impl Model {
    pub fn of(gauge: &Gauge) -> Self {
        let corners = gauge
            .corners()
            .iter()
            .map(|corner| (corner.ray, corner.value.to_f64()));
        Self::new(
            gauge.graph(),
            Fan::new(&Cones::of(gauge.graph())).into(),
            corners.collect(),
        )
    }

    pub fn new(graph: ConeGraph, fan: Arc<Fan>, corners: Vec<(Ray, f64)>) -> Self {
        let rays = rays(graph);
        let mut sides = vec![V::default(); rays.len()];
        let mut is_corner = vec![false; rays.len()];
        for (&(start, at_start), &(end, at_end)) in
            corners.iter().zip(corners.iter().cycle().skip(1))
        {
            let side = through(
                [start, end].map(|ray| rays[ray.index()].vector),
                [at_start, at_end],
            );
            Sector::new(start, end)
                .slices()
                .for_each(|slice| sides[slice.index()] = side);
            is_corner[start.index()] = true;
        }
        Self {
            graph,
            fan,
            rays,
            corners,
            sides,
            is_corner,
            hops: PerSector::new(graph),
        }
    }

    pub fn scaled(&self, factor: f64) -> Self {
        let corners = self
            .corners
            .iter()
            .map(|&(ray, value)| (ray, value * factor));
        Self::new(self.graph, self.fan.clone(), corners.collect())
    }

    pub fn vector(&self, ray: Ray) -> V {
        self.rays[ray.index()].vector
    }

    pub fn is_corner(&self, ray: Ray) -> bool {
        self.is_corner[ray.index()]
    }

    /// The slice that holds `v`.
    pub fn slice(&self, v: V) -> Slice {
        // Each ray is less than one step from where even spacing would put it.
        let count = self.rays.len();
        let near = (v.0.atan2(v.1) / TAU * count as f64 + count as f64 + 0.5) as usize;
        let mut rays = [near + 1, near, near - 1]
            .into_iter()
            .map(|number| self.graph.ray(number));
        Slice::starting_at(
            rays.find(|&ray| self.vector(ray).turn(v) >= 0.0)
                .unwrap_or(self.graph.ray(near - 2)),
        )
    }

    /// The sine by which X gives x.
    pub fn sine(&self) -> f64 {
        self.rays[Ray::PER_SIDE].vector.0
    }

    /// As [`Ray::clockwise`], and to its scale.
    pub fn clockwise_from(&self, ray: Ray) -> V {
        let V(x, y) = self.vector(ray);
        V(y, -x) * self.sine().recip()
    }

    /// As [`tangent`](crate::kernel::upper::tangent).
    pub fn tangent(&self, ray: Ray) -> V {
        self.vector(ray) * self.rays[ray.index()].length.recip()
    }

    fn value(&self, ray: Ray) -> f64 {
        self.sides[ray.index()].dot(self.vector(ray))
    }

    /// Φ over a linear function, at each corner inside a sector and at its end.
    fn quotients(&self, function: V, sector: Sector) -> impl Iterator<Item = f64> {
        let rays = sector
            .inner_rays()
            .filter(|&ray| self.is_corner(ray))
            .chain([sector.end()]);
        rays.map(move |ray| self.value(ray) / function.dot(self.vector(ray)).max(0.0))
    }

    /// The kernel's bound from above, on a narrow sector.
    pub fn chord(&self, measure: Measure, sector: Sector) -> V {
        let ends = [sector.start(), sector.end()];
        let vectors = ends.map(|ray| self.vector(ray));
        match measure {
            Measure::Length => through(vectors, ends.map(|ray| self.rays[ray.index()].length)),
            Measure::Gauge => *self.hops.get(sector, || {
                let chord = through(vectors, ends.map(|ray| self.value(ray)));
                let factor = self.quotients(chord, sector).fold(1.0, f64::max);
                chord * (((factor - NEARLY_ONE) * UNITS as f64).ceil() / UNITS as f64)
            }),
        }
    }

    /// As [`Gauge::floor`].
    pub fn floor(&self, sector: Sector) -> V {
        let side = self.sides[sector.start().index()];
        let factor = self.quotients(side, sector).fold(1.0, f64::min);
        side * (((factor + NEARLY_ONE) * UNITS as f64).floor() / UNITS as f64)
    }

    /// Φ(v).
    pub fn hop(&self, v: V) -> f64 {
        self.sides[self.slice(v).index()].dot(v)
    }

    /// The true cost of the leg between each pair: its link if it has one, and else a hop.
    pub fn costs(&self, state: &State, at: &[V]) -> PairTable<f64> {
        PairTable::new(at.len(), |pair| {
            let v = vector(at, pair.sorted());
            match state.link_between(pair) {
                Some(Link::Walk) => self.fan.size(v),
                Some(Link::Edge) => v.length(),
                None => self.hop(v),
            }
        })
    }
}
