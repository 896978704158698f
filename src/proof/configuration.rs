//! Exact positions for the named points of a branch.

use crate::exact::{Field, K, Q5, RootSum};
use crate::kernel::cones::{
    Point, Sector, Vector, advance, cartesian, dot, offset, scale, squared_length,
};
use crate::kernel::{Form, Gauge, Leg, Name, State, U, W};

/// u is at the origin, and |T(u,w)| = 1.
#[derive(Clone, Debug)]
pub struct Configuration {
    pub points: Vec<Vector>,
}

/// The size of the canonical triangle, as a linear function on one cone.
pub fn size_on(cone: usize) -> &'static Vector {
    Gauge::lengths()
        .over(Sector::cone(cone))
        .expect("a cone is narrow")
}

/// The size of the canonical triangle of a vector.
pub fn size(v: &Vector) -> Q5 {
    (0..5)
        .map(|cone| dot(size_on(cone), v))
        .fold(0.into(), Ord::max)
}

/// Φ(v).
pub fn gauge_of(gauge: &Gauge, v: &Vector) -> Q5 {
    gauge
        .corners()
        .iter()
        .map(|(r, _)| dot(gauge.side(*r), v))
        .fold(0.into(), Ord::max)
}

/// The legs of a path from u, each with the ordered pair that it measures. An edge starts at its apex.
pub fn pairs(legs: &[Leg]) -> impl Iterator<Item = (Leg, (Name, Name))> {
    legs.iter().scan(U, |at, &leg| {
        let (p, q) = leg.pair(std::mem::replace(at, leg.end()));
        Some((
            leg,
            if matches!(leg, Leg::Edge(_)) {
                (p.min(q), p.max(q))
            } else {
                (p, q)
            },
        ))
    })
}

impl Configuration {
    /// From the coordinates of every point but u. w must not be at the origin.
    pub fn new(coordinates: &[Q5]) -> Self {
        let points: Vec<Vector> = coordinates
            .chunks_exact(2)
            .map(|xy| [xy[0].clone(), xy[1].clone()])
            .collect();
        let unit = size(&points[0]).inverse();
        Self {
            points: [Vector::default()]
                .into_iter()
                .chain(points.iter().map(|p| scale(p, &unit)))
                .collect(),
        }
    }

    pub fn vector(&self, (from, to): (Name, Name)) -> Vector {
        offset(&self.points[from], &self.points[to])
    }

    pub fn value(&self, form: &Form) -> Q5 {
        form.iter().fold(0.into(), |total: Q5, (from, to, f)| {
            total + dot(f, &self.vector((*from, *to)))
        })
    }

    pub fn cartesian(&self) -> Vec<Point> {
        self.points.iter().map(cartesian).collect()
    }

    pub fn towards(&self, other: &Self, part: &Q5) -> Self {
        Self {
            points: self
                .points
                .iter()
                .zip(&other.points)
                .map(|(p, q)| advance(p, part, &offset(p, q)))
                .collect(),
        }
    }
}

/// How the solver counts the legs of a path.
#[derive(Clone, Copy)]
pub struct Costs<'a> {
    pub gauge: &'a Gauge,
    /// Count an edge as the size of its canonical triangle, as the paper does, and not as its length.
    pub by_triangle: bool,
}

impl Costs<'_> {
    pub fn leg(self, leg: Leg, pair: (Name, Name), at: &Configuration, state: &State) -> RootSum {
        let v = &at.vector(pair);
        match leg {
            Leg::Edge(_) if self.by_triangle || state.is_walk(pair.0, pair.1) => {
                K::from(size(v)).into()
            }
            Leg::Edge(_) => RootSum::root(squared_length(v).into()),
            Leg::Hop(_) | Leg::Back(_) => K::from(gauge_of(self.gauge, v)).into(),
        }
    }

    /// What the path costs beyond Φ(w − u).
    pub fn excess(self, legs: &[Leg], at: &Configuration, state: &State) -> RootSum {
        let total: RootSum = pairs(legs)
            .map(|(leg, pair)| self.leg(leg, pair, at, state))
            .sum();
        total.minus(self.leg(Leg::Hop(W), (U, W), at, state))
    }

    /// The path is too long here, or is exactly Φ(w − u) long with no edge to make its hops shrink.
    pub fn fails(self, legs: &[Leg], at: &Configuration, state: &State) -> bool {
        let has_edge =
            pairs(legs).any(|(leg, (p, q))| matches!(leg, Leg::Edge(_)) && state.differ(p, q));
        let sign = self.excess(legs, at, state).signum();
        sign.is_gt() || (sign.is_eq() && !has_edge)
    }
}
