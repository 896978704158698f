//! A lower bound from one fixed point set.

use super::family::{Family, Moving};
use super::{Reason, shortest};
use crate::exact::Surds;
use crate::kernel::plane::Vector;
use crate::kernel::{Bound, ConeGraph, Ties};

/// Under either tie rule, the graph of some set of this many points has at least this spanning
/// ratio. Only [`Witness::check`] makes one.
#[derive(Clone, Debug)]
pub struct Witness {
    graph: ConeGraph,
    ratio: Bound,
    points: usize,
}

fn stretch(
    graph: ConeGraph,
    points: &[Vector],
    path: &[usize],
    ties: Ties,
) -> Result<Surds, Reason> {
    let mut family = Family::new(graph, 0.into(), ties)?;
    for point in points {
        family = family.with(Moving::fixed(point.clone()))?;
    }
    shortest::check(&family, &family.edges()?, path)
}

impl Witness {
    /// The path must be a shortest one under both rules.
    pub fn check(graph: ConeGraph, points: &[Vector], path: &[usize]) -> Result<Self, Reason> {
        let (paper, cgal) = rayon::join(
            || stretch(graph, points, path, Ties::Paper),
            || stretch(graph, points, path, Ties::Cgal),
        );
        // It is one path, so both rules give it the same ratio.
        let ratio = Bound::lower(cgal.and(paper)?);
        Ok(Self {
            graph,
            ratio,
            points: points.len(),
        })
    }

    pub fn graph(&self) -> ConeGraph {
        self.graph
    }

    pub fn ratio(&self) -> &Bound {
        &self.ratio
    }

    pub fn points(&self) -> usize {
        self.points
    }
}
