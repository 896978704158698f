//! A graph that is one path, too straight for floats to see its ratio: a line with rounded coordinates.

use crate::exact::{Enclose, Integer, Interval};
use crate::graph::Graph;
use crate::kernel::cones::dot;
use rayon::prelude::*;

const BITS: u64 = 400;

/// The pairs that may have the largest ratio; nothing if the graph is no path.
///
/// A distance is at least its projection on the line through the two ends. So a run of edges reaches ratio t only
/// if its lengths, less t times its projections, sum to zero or more. Prefix sums show where no longer run can.
pub fn candidates(graph: &Graph) -> Option<Vec<(usize, usize)>> {
    let (points, adjacency, n) = (graph.points.exact(), graph.adjacency(), graph.points.len());
    if adjacency.edge_count() != n - 1 || (0..n).any(|v| adjacency.of(v).len() > 2) {
        return None;
    }
    let mut chain = vec![(0..n).find(|&v| adjacency.of(v).len() == 1)?];
    for i in 0..n - 1 {
        chain.push(
            adjacency
                .of(chain[i])
                .iter()
                .map(|&v| v as usize)
                .find(|&v| i == 0 || v != chain[i - 1])?,
        );
    }
    let axis = points.offset(chain[0], chain[n - 1]);
    let unit = dot(&axis, &axis);
    let distance = |i: usize, j: usize| {
        (points.squared_distance(chain[i], chain[j]) / &unit)
            .enclose(BITS)
            .sqrt()
    };
    let mut lengths = vec![Interval::around(&0.into(), BITS)];
    for edge in (1..n)
        .into_par_iter()
        .map(|i| distance(i - 1, i))
        .collect::<Vec<_>>()
    {
        lengths.push(edge.plus(lengths[lengths.len() - 1].clone()));
    }
    // A lower bound on a run's ratio, and an upper bound if it has one, in fixed point.
    let ratio = |i: usize, j: usize| {
        let (apart, low, high) = (
            distance(i, j),
            &lengths[j].lo - &lengths[i].lo,
            &lengths[j].hi - &lengths[i].hi,
        );
        (
            (low << BITS) / apart.hi,
            (apart.lo > 0).then(|| (high << BITS) / apart.lo + Integer::from(1)),
        )
    };
    let mut best = (2..n).into_par_iter().map(|j| ratio(j - 2, j).0).max()?;
    let t = Interval {
        lo: best.clone(),
        hi: best.clone(),
        bits: BITS,
    };
    let reach = |i: usize| {
        (dot(&points.offset(chain[0], chain[i]), &axis) / &unit)
            .enclose(BITS)
            .times(t.clone())
    };
    let sums: Vec<_> = (0..n)
        .into_par_iter()
        .map(|i| (reach(i), &lengths[i]))
        .map(|(far, long)| (&long.lo - far.hi, &long.hi - far.lo))
        .collect();
    let mut ceilings: Vec<_> = sums.iter().map(|sum| &sum.1).collect();
    (1..n)
        .rev()
        .for_each(|j| ceilings[j - 1] = ceilings[j - 1].max(ceilings[j]));
    let mut found = Vec::new();
    for i in 0..n {
        for j in (i + 2..n)
            .take_while(|&j| *ceilings[j] >= sums[i].0)
            .filter(|&j| sums[j].1 >= sums[i].0)
        {
            let (low, high) = ratio(i, j);
            best = best.max(low);
            if high.as_ref().is_none_or(|high| *high >= best) {
                found.push((high, (chain[i], chain[j])));
            }
        }
    }
    Some(
        found
            .into_iter()
            .filter(|(high, _)| high.as_ref().is_none_or(|high| *high >= best))
            .map(|(_, pair)| pair)
            .collect(),
    )
}
