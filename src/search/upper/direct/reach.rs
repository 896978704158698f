//! Bounds on distances in the graph, from the links and hops between the named points.

use crate::check::proof::floats::{Model, vector};
use crate::compute::geometry::float::V;
use crate::kernel::upper::{PointName, State, U, W};
use crate::search::upper::lemmas::hoped_legs;
use crate::search::upper::routes::edges_both_ways;

/// The distance to a point from one end of the pair.
#[derive(Clone, Copy)]
pub struct Distance {
    by_any_route: f64,
    /// A whole path needs an edge somewhere, so that its hops shrink.
    pub with_an_edge: f64,
}

impl Distance {
    fn or_via(self, via: Self, cost: f64) -> Self {
        Self {
            by_any_route: self.by_any_route.min(via.by_any_route + cost),
            with_an_edge: self.with_an_edge.min(via.with_an_edge + cost),
        }
    }
}

/// The distances to a point from both ends.
#[derive(Clone, Copy)]
pub struct Reach {
    pub from_u: Distance,
    from_w: Distance,
}

impl Reach {
    const NONE: Self = {
        let far = Distance {
            by_any_route: f64::INFINITY,
            with_an_edge: f64::INFINITY,
        };
        Self {
            from_u: far,
            from_w: far,
        }
    };

    /// Or else by way of another point that is this far away.
    pub fn or_via(self, via: Self, cost: f64) -> Self {
        Self {
            from_u: self.from_u.or_via(via.from_u, cost),
            from_w: self.from_w.or_via(via.from_w, cost),
        }
    }

    /// The shortest path from u to w that takes an edge of this length between the two points.
    pub fn joined_by_edge(self, length: f64, other: Self) -> f64 {
        let [forwards, backwards] = [(self, other), (other, self)]
            .map(|(p, q)| p.from_u.by_any_route + q.from_w.by_any_route);
        length + forwards.min(backwards)
    }

    /// The same for a hop or a walk, which leaves the path to find its edge elsewhere.
    pub fn joined_by_hop(self, cost: f64, other: Self) -> f64 {
        let [forwards, backwards] = [(self, other), (other, self)].map(|(p, q)| {
            let edge_after = p.from_u.by_any_route + q.from_w.with_an_edge;
            let edge_before = p.from_u.with_an_edge + q.from_w.by_any_route;
            edge_after.min(edge_before)
        });
        cost + forwards.min(backwards)
    }
}

/// The reach of each named point.
pub fn of_named_points(model: &Model, state: &State, at: &[V]) -> Vec<Reach> {
    let legs = hoped_legs(model, state, at);
    let routes = legs.routes(model, state, at);
    PointName::first(at.len())
        .map(|point| {
            let [from_u, from_w] = [U, W].map(|end| Distance {
                by_any_route: routes.distance(end.to(point)),
                with_an_edge: edges_both_ways(state)
                    .map(|edge| {
                        routes.distance(end.to(edge.from))
                            + vector(at, edge).length()
                            + routes.distance(edge.to.to(point))
                    })
                    .fold(f64::INFINITY, f64::min),
            });
            Reach { from_u, from_w }
        })
        .collect()
}

/// The reach of any other point, by one hop from a named one.
pub fn by_hop(model: &Model, at: &[V], named: &[Reach], point: V) -> Reach {
    at.iter()
        .zip(named)
        .fold(Reach::NONE, |best, (&from, &reach)| {
            best.or_via(reach, model.hop(point - from))
        })
}
