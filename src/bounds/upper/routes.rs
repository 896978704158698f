//! Shortest paths among the named points, by their links and by hops.

use crate::kernel::{Leg, Name, State, U, W};

pub struct Routes<'a> {
    state: &'a State,
    direct: Vec<f64>,
    distance: Vec<f64>,
    /// The first point on the way.
    first: Vec<Name>,
}

impl<'a> Routes<'a> {
    /// From the cost of the leg between each ordered pair, row by row.
    pub fn new(state: &'a State, mut direct: Vec<f64>) -> Self {
        let n = state.points();
        // A slight toll on each leg prefers the simplest of equal paths.
        direct
            .iter_mut()
            .enumerate()
            .for_each(|(i, cost)| *cost = cost.max(0.0) + if i / n == i % n { 0.0 } else { 1e-10 });
        let (mut distance, mut first) = (direct.clone(), Vec::from_iter((0..n * n).map(|i| i % n)));
        for (k, i) in (0..n).flat_map(|k| (0..n).map(move |i| (k, i))) {
            let to_k = distance[i * n + k];
            for j in (0..n).filter(|_| to_k.is_finite()) {
                if to_k + distance[k * n + j] < distance[i * n + j] {
                    (distance[i * n + j], first[i * n + j]) =
                        (to_k + distance[k * n + j], first[i * n + k]);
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

    pub fn distance(&self, from: Name, to: Name) -> f64 {
        self.distance[from * self.state.points() + to]
    }

    /// Up to `count` short paths from u to w, shortest first. Each is the best through one edge, so its hops shrink.
    pub fn best(&self, count: usize) -> Vec<(f64, Vec<Leg>)> {
        let (state, n) = (self.state, self.state.points());
        let edges = (0..n)
            .filter_map(|v| Some((state.apex(v)?.0, v)))
            .filter(|&(p, q)| !state.is_walk(p, q));
        let through = |(p, q): (Name, Name)| {
            (
                self.distance(U, p) + self.direct[p * n + q] + self.distance(q, W),
                p,
                q,
            )
        };
        let mut options: Vec<_> = edges
            .flat_map(|(p, q)| [through((p, q)), through((q, p))])
            .filter(|option| option.0.is_finite())
            .collect();
        options.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut found: Vec<(f64, Vec<Leg>)> = Vec::new();
        for (length, p, q) in options {
            let way = |from: Name, to: Name| {
                std::iter::successors(Some(from), move |&at| {
                    (at != to).then(|| self.first[at * n + to])
                })
            };
            let points: Vec<_> = way(U, p).chain(way(q, W)).take(n + 1).collect();
            let legs: Vec<_> = points
                .windows(2)
                .map(|leg| {
                    if state.is_edge(leg[0], leg[1]) {
                        Leg::Edge(leg[1])
                    } else {
                        Leg::Hop(leg[1])
                    }
                })
                .collect();
            let is_simple = (1..points.len()).all(|i| !points[..i].contains(&points[i]));
            if is_simple && found.iter().all(|(_, known)| *known != legs) {
                found.push((length, legs));
            }
            if found.len() == count {
                break;
            }
        }
        found
    }
}
