//! Exact positions for the named points of a branch, and what paths cost there.

use crate::exact::{Field, K, Q5, RootSum};
use crate::kernel::plane::{Point, advance, dot, offset, scale};
use crate::kernel::ray::{Vector, cartesian, squared_length};
use crate::kernel::upper::{Form, Gauge, Link, Measure, Pair, Path, Span, State, U, W, size_in};
use crate::kernel::{Cone, Identifier, Slice};
use crate::report::NamedPoint;

/// The pair that a proof is about, as the hop that every path must beat.
pub const DIRECT_HOP: Span = Span {
    measure: Measure::Gauge,
    pair: U.to(W),
};

/// u is at the origin, and |T(u,w)| = 1.
#[derive(Clone, Debug)]
pub struct Configuration {
    pub points: Vec<Vector>,
}

/// The size of the canonical triangle of a vector.
pub fn size(v: &Vector) -> Q5 {
    Cone::ALL
        .into_iter()
        .map(|cone| dot(size_in(cone), v))
        .fold(0.into(), Ord::max)
}

/// The sides of the polygon, as linear functions. Φ is the largest of them.
pub fn sides(gauge: &Gauge) -> impl Iterator<Item = &Vector> {
    gauge
        .corners()
        .iter()
        .map(|corner| gauge.side(Slice::starting_at(corner.ray)))
}

impl Configuration {
    /// From the coordinates of every point but u. w must not be at the origin.
    pub fn new(coordinates: &[Q5]) -> Self {
        let mut points = vec![Vector::default()];
        points.extend(
            coordinates
                .chunks_exact(2)
                .map(|xy| [xy[0].clone(), xy[1].clone()]),
        );
        let unit = size(&points[W]).inverse();
        Self {
            points: points.iter().map(|point| scale(point, &unit)).collect(),
        }
    }

    pub fn vector(&self, pair: Pair) -> Vector {
        offset(&self.points[pair.from], &self.points[pair.to])
    }

    pub fn value(&self, form: &Form) -> Q5 {
        (form.parts().iter()).fold(0.into(), |total: Q5, (pair, function)| {
            total + dot(function, &self.vector(*pair))
        })
    }

    pub fn cartesian(&self) -> Vec<Point> {
        self.points.iter().map(cartesian).collect()
    }

    pub fn named(&self, names: &[Identifier]) -> Vec<NamedPoint> {
        (names.iter().zip(self.cartesian()))
            .map(|(name, at)| NamedPoint {
                name: name.to_string(),
                at,
            })
            .collect()
    }

    /// This part of the way to another configuration.
    pub fn towards(&self, other: &Self, part: &Q5) -> Self {
        let pairs = self.points.iter().zip(&other.points);
        Self {
            points: pairs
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
    pub fn leg(self, span: Span, at: &Configuration, state: &State) -> RootSum {
        let v = &at.vector(span.pair);
        let is_walk = state.link_between(span.pair) == Some(Link::Walk);
        match span.measure {
            Measure::Length if self.by_triangle || is_walk => K::from(size(v)).into(),
            Measure::Length => RootSum::root(squared_length(v).into()),
            Measure::Gauge => K::from(
                sides(self.gauge)
                    .map(|side| dot(side, v))
                    .fold(Q5::from(0), Ord::max),
            )
            .into(),
        }
    }

    /// What the path costs beyond Φ(w − u).
    pub fn excess(self, path: &Path, at: &Configuration, state: &State) -> RootSum {
        let total: RootSum = path.spans().map(|span| self.leg(span, at, state)).sum();
        total.minus(self.leg(DIRECT_HOP, at, state))
    }

    /// The path is too long here, or is exactly Φ(w − u) long with no edge to make its hops shrink.
    pub fn fails(self, path: &Path, at: &Configuration, state: &State) -> bool {
        let sign = self.excess(path, at, state).signum();
        sign.is_gt() || (sign.is_eq() && !state.has_real_link(path))
    }
}
