//! A point set with a potential for each vertex, as proofs/coq/Lower.v takes it.

use super::syntax::{self, common_denominator, over};
use crate::exact::{Enclose, Integer, Natural, Rational};
use crate::geometry::{Cones, PointSet, Vertex};
use crate::graph::Graph;
use crate::kernel::{ConeGraph, Ties};
use malachite_base::num::arithmetic::traits::{FloorSqrt, Pow, Square};

/// Each edge's length is rounded down this many places after the last one of the coordinates.
const EXTRA_PLACES: u64 = 24;

/// Of the field that holds the sines and cosines of the cones.
pub fn order(graph: ConeGraph) -> usize {
    2 * graph.count()
}

/// The distances from the source over the edges of both tie rules, by Bellman and Ford's method.
fn potentials(
    graph: ConeGraph,
    points: &PointSet,
    grid: &[[Integer; 2]],
    source: Vertex,
) -> Vec<Option<Integer>> {
    let mut arcs = Vec::new();
    for ties in [Ties::Paper, Ties::Cgal] {
        for (p, q) in Graph::on(points.clone(), Cones::of(graph), ties).pairs(false) {
            let [dx, dy] = [0, 1].map(|axis| &grid[q][axis] - &grid[p][axis]);
            let length = (dx.square() + dy.square()).floor_sqrt();
            arcs.extend([(p, q, length.clone()), (q, p, length)]);
        }
    }

    let mut distances = vec![None; grid.len()];
    distances[source] = Some(Integer::from(0));
    loop {
        let mut is_settled = true;
        for (from, to, length) in &arcs {
            let Some(offer) = distances[*from].as_ref().map(|before| before + length) else {
                continue;
            };
            if distances[*to].as_ref().is_none_or(|known| offer < *known) {
                distances[*to] = Some(offer);
                is_settled = false;
            }
        }
        if is_settled {
            return distances;
        }
    }
}

/// Defines `points`, with `ends` first. Nothing unless they are rational and connected.
pub fn sites(graph: ConeGraph, points: &PointSet, ends: [Vertex; 2]) -> Option<String> {
    let exact: Vec<[Rational; 2]> = (points.kernel_points(graph)?.iter())
        .map(|[x, y]| Some([x.rational()?, y.rational()?]))
        .collect::<Option<_>>()?;
    let denominator =
        common_denominator(exact.iter().flatten()) * Natural::from(10u8).pow(EXTRA_PLACES);
    let grid: Vec<_> = (exact.iter())
        .map(|point| point.each_ref().map(|x| over(x, &denominator)))
        .collect();
    let potentials = potentials(graph, points, &grid, ends[0]);

    let others = points.vertices().filter(|v| !ends.contains(v));
    let mut sites = Vec::new();
    for v in ends.into_iter().chain(others) {
        let [x, y] = &grid[v];
        sites.push(format!("Site ({x}) ({y}) {}", potentials[v].as_ref()?));
    }

    let contents = format!(
        "A set for the {graph}-graph: each point's x, y and potential, over one denominator."
    );
    Some(format!(
        "{}Definition denominator := {denominator}.\n\n{}\
         Definition points : list point := map (located denominator) sites.\n",
        syntax::heading(&contents, "Lower", order(graph)),
        syntax::define_list("sites", "site", &sites),
    ))
}
