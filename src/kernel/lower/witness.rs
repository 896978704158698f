//! A lower bound from one fixed point set.

use super::family::{Family, Moving};
use super::{Reason, shortest};
use crate::exact::RootSum;
use crate::kernel::plane::Point;
use crate::kernel::{Bound, Ties};

/// Under either tie rule, the θ5-graph of some set of this many points has at least this spanning
/// ratio. Only [`Witness::check`] makes one.
#[derive(Clone, Debug)]
pub struct Witness {
    ratio: Bound,
    points: usize,
}

fn stretch(points: &[Point], path: &[usize], ties: Ties) -> Result<RootSum, Reason> {
    let mut family = Family::new(0.into(), ties)?;
    for point in points {
        family = family.with(Moving::fixed(point.clone()))?;
    }
    shortest::check(&family, &family.edges(), path)
}

impl Witness {
    /// The path must be a shortest one under both rules.
    pub fn check(points: &[Point], path: &[usize]) -> Result<Self, Reason> {
        let (paper, cgal) = rayon::join(
            || stretch(points, path, Ties::Paper),
            || stretch(points, path, Ties::Cgal),
        );
        // It is one path, so both rules give it the same ratio.
        let ratio = Bound::lower(cgal.and(paper)?);
        Ok(Self {
            ratio,
            points: points.len(),
        })
    }

    pub fn ratio(&self) -> &Bound {
        &self.ratio
    }

    pub fn points(&self) -> usize {
        self.points
    }
}
