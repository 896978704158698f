//! Shortest paths among the named points, by their links and by hops.
//!
//! The search asks for the distances between all pairs of a dense table of at most 24 points, in its
//! innermost loop. That is Floyd and Warshall's case, so this does not use `graph::Dijkstra`.

use crate::kernel::upper::{Leg, Link, Pair, Path, PointName, State, U, W};
use crate::proof::floats::PairTable;

pub struct Route {
    pub length: f64,
    pub path: Path,
}

pub struct Routes<'a> {
    state: &'a State,
    direct: PairTable<f64>,
    distance: PairTable<f64>,
    /// The first point on the way.
    first: PairTable<PointName>,
}

/// Each edge, from its apex and then back.
pub fn edges_both_ways(state: &State) -> impl Iterator<Item = Pair> {
    let edges = state
        .neighbours()
        .iter()
        .filter(|neighbour| neighbour.link == Link::Edge);
    edges.flat_map(|edge| [edge.pair(), edge.pair().reversed()])
}

impl<'a> Routes<'a> {
    /// From the cost of the leg between each two points. A small toll on each leg prefers the
    /// simplest of equal paths.
    pub fn new(state: &'a State, costs: &PairTable<f64>, toll: f64) -> Self {
        let count = state.points();
        let direct = PairTable::new(count, |pair| {
            if pair.from == pair.to {
                0.0
            } else {
                costs[pair].max(0.0) + toll
            }
        });

        let mut distance = direct.clone();
        let mut first = PairTable::new(count, |pair| pair.to);
        for via in PointName::first(count) {
            for from in PointName::first(count) {
                let to_via = distance[from.to(via)];
                for to in PointName::first(count) {
                    let through = to_via + distance[via.to(to)];
                    if through < distance[from.to(to)] {
                        distance[from.to(to)] = through;
                        first[from.to(to)] = first[from.to(via)];
                    }
                }
            }
        }
        Self {
            state,
            direct,
            distance,
            first,
        }
    }

    pub fn distance(&self, pair: Pair) -> f64 {
        self.distance[pair]
    }

    fn way(&self, pair: Pair) -> impl Iterator<Item = PointName> {
        std::iter::successors(Some(pair.from), move |&at| {
            (at != pair.to).then(|| self.first[at.to(pair.to)])
        })
    }

    /// The shortest path from u to w through an edge; nothing if it repeats a point.
    fn path_through(&self, edge: Pair) -> Option<Path> {
        let mut points = Vec::new();
        for point in self.way(U.to(edge.from)).chain(self.way(edge.to.to(W))) {
            if points.contains(&point) {
                return None;
            }
            points.push(point);
        }

        let legs = points
            .windows(2)
            .map(|leg| match self.state.link_between(leg[0].to(leg[1])) {
                Some(_) => Leg::Link(leg[1]),
                None => Leg::Hop(leg[1]),
            });
        Some(Path(legs.collect()))
    }

    /// Up to `count` short paths from u to w, shortest first. Each is the best through one edge, so
    /// its hops shrink.
    pub fn best(&self, count: usize) -> Vec<Route> {
        let mut options: Vec<_> = edges_both_ways(self.state)
            .map(|edge| {
                (
                    self.distance(U.to(edge.from))
                        + self.direct[edge]
                        + self.distance(edge.to.to(W)),
                    edge,
                )
            })
            .filter(|(length, _)| length.is_finite())
            .collect();
        options.sort_by(|(a, _), (b, _)| a.total_cmp(b));

        let mut found: Vec<Route> = Vec::new();
        for (length, edge) in options {
            if found.len() < count
                && let Some(path) = self.path_through(edge)
                && found.iter().all(|known| known.path != path)
            {
                found.push(Route { length, path });
            }
        }
        found
    }
}
