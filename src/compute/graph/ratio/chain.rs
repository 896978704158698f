//! A graph that is one path, too straight for floats to see its ratio: a line with rounded
//! coordinates.
//!
//! A distance is at least its projection on the line through the two ends. So a run of edges
//! reaches ratio t only if its lengths, less t times its projections, sum to zero or more. Prefix
//! sums show where no longer run can.

use crate::compute::geometry::{Coordinates, Position, Vertex};
use crate::compute::graph::{Graph, Travel};
use crate::compute::real::Real;
use crate::exact::{Enclose, Integer, Interval};
use rayon::prelude::*;

/// The precision of the fixed-point numbers here.
const BITS: u64 = 400;

/// The pairs that may have the largest ratio; nothing if the graph is no path.
pub fn candidates(graph: &Graph) -> Option<Vec<[Vertex; 2]>> {
    let chain = Chain::new(graph.points.exact(), vertices_in_order(graph)?)?;
    let count = chain.vertices.len();
    let mut best = (2..count)
        .into_par_iter()
        .map(|j| chain.ratio(j - 2, j).least)
        .max()?;

    let surplus = chain.surplus(&best);
    let mut highest_from: Vec<_> = surplus.iter().map(|sum| &sum.hi).collect();
    for j in (1..count).rev() {
        highest_from[j - 1] = highest_from[j - 1].max(highest_from[j]);
    }

    let mut found = Vec::new();
    for (i, start) in surplus.iter().enumerate() {
        let in_reach = (i + 2..count).take_while(|&j| *highest_from[j] >= start.lo);
        for j in in_reach.filter(|&j| surplus[j].hi >= start.lo) {
            let ratio = chain.ratio(i, j);
            best = best.max(ratio.least.clone());
            if ratio.may_reach(&best) {
                found.push((ratio, [chain.vertices[i], chain.vertices[j]]));
            }
        }
    }
    found.retain(|(ratio, _)| ratio.may_reach(&best));
    Some(found.into_iter().map(|(_, pair)| pair).collect())
}

/// Nothing if the graph is no path.
fn vertices_in_order(graph: &Graph) -> Option<Vec<Vertex>> {
    let adjacency = graph.adjacency(Travel::BothWays);
    let count = graph.points.len();
    if adjacency.arc_count() != 2 * (count - 1)
        || Vertex::all(count).any(|v| adjacency.degree(v) > 2)
    {
        return None;
    }

    let mut vertices = vec![Vertex::all(count).find(|&v| adjacency.degree(v) == 1)?];
    for i in 0..count - 1 {
        let next = adjacency
            .neighbours(vertices[i])
            .find(|&v| i == 0 || v != vertices[i - 1])?;
        vertices.push(next);
    }
    Some(vertices)
}

fn dot(v: &Position, w: &Position) -> Real {
    v[0].times(&w[0]).plus(&v[1].times(&w[1]))
}

/// Bounds on a run's ratio, in fixed point.
struct RunRatio {
    least: Integer,
    /// Nothing if its ends are too close for this precision.
    most: Option<Integer>,
}

impl RunRatio {
    fn may_reach(&self, ratio: &Integer) -> bool {
        self.most.as_ref().is_none_or(|most| most >= ratio)
    }
}

/// Lengths are in units of the distance between the ends.
struct Chain<'a> {
    points: &'a Coordinates,
    vertices: Vec<Vertex>,
    axis: Position,
    /// One over its squared length.
    scale: Real,
    /// Along the path, from its start to each vertex.
    lengths: Vec<Interval>,
}

impl<'a> Chain<'a> {
    fn new(points: &'a Coordinates, vertices: Vec<Vertex>) -> Option<Self> {
        let count = vertices.len();
        let axis = points.offset(vertices[0], vertices[count - 1]);
        let scale = dot(&axis, &axis).inverse().ok()?;
        let lengths = vec![Interval::around(&0.into(), BITS)];
        let mut chain = Self {
            points,
            vertices,
            axis,
            scale,
            lengths,
        };

        let edges: Vec<_> = (1..count)
            .into_par_iter()
            .map(|i| chain.distance(i - 1, i))
            .collect();
        for (i, edge) in edges.into_iter().enumerate() {
            chain.lengths.push(edge.plus(chain.lengths[i].clone()));
        }
        Some(chain)
    }

    fn distance(&self, i: usize, j: usize) -> Interval {
        let square = self
            .points
            .squared_distance(self.vertices[i], self.vertices[j]);
        square.times(&self.scale).enclose(BITS).sqrt()
    }

    /// The run's own edges are all that the two prefix sums differ by, so like ends subtract.
    fn ratio(&self, i: usize, j: usize) -> RunRatio {
        let apart = self.distance(i, j);
        let shortest = &self.lengths[j].lo - &self.lengths[i].lo;
        let longest = &self.lengths[j].hi - &self.lengths[i].hi;
        RunRatio {
            least: (shortest << BITS) / apart.hi,
            most: (apart.lo > 0).then(|| (longest << BITS) / apart.lo + Integer::from(1)),
        }
    }

    /// For each vertex, the length up to it less `ratio` times its projection on the axis.
    fn surplus(&self, ratio: &Integer) -> Vec<Interval> {
        let minus_ratio = Interval {
            lo: -ratio,
            hi: -ratio,
            bits: BITS,
        };
        (self.vertices.par_iter().zip(&self.lengths))
            .map(|(&v, length)| {
                let from_start = self.points.offset(self.vertices[0], v);
                let projection = dot(&from_start, &self.axis)
                    .times(&self.scale)
                    .enclose(BITS);
                projection.times(minus_ratio.clone()).plus(length.clone())
            })
            .collect()
    }
}
