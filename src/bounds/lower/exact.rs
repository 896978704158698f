//! The border between the search's floats and exact point files.

use super::{Goal, Set};
use crate::exact::{Enclose, K, Rational, RootSum};
use crate::format::point_file;
use crate::geometry::PointSet;
use crate::geometry::float::V;
use crate::graph::{Graph, worst_pair};
use crate::kernel::cones::{Point, Ties};

/// Floats keep about this many places at the scale of the search.
const PLACES: u64 = 17;

/// Decimal points, with the worst pair first, and their exact spanning ratio.
#[derive(Clone)]
pub struct Found {
    pub points: Vec<Point>,
    places: u64,
    pub ratio: RootSum,
}

fn ratio_of(graph: &Graph) -> Option<RootSum> {
    worst_pair(graph, &|_| {}).map(|worst| worst.ratio)
}

impl Found {
    /// Nothing for fewer than two points.
    fn at(points: &[Point], places: u64) -> Option<Self> {
        let graph = Graph::of(point_file::rounded(points, places), Ties::Paper);
        let (crate::graph::Detour { path, ratio }, points) =
            (worst_pair(&graph, &|_| {})?, graph.points.points());
        let pair = [path[0], path[path.len() - 1]];
        let order = pair
            .into_iter()
            .chain((0..points.len()).filter(|v| !pair.contains(v)));
        Some(Self {
            points: order.map(|v| points[v].clone()).collect(),
            places,
            ratio,
        })
    }

    /// A decimal file is kept as it is; any other is rounded, with its graph kept if that can be done.
    pub fn from_file(set: &PointSet) -> Option<Self> {
        let points = set.points();
        let places = (0..=40).find(|&places| point_file::rounded(&points, places) == points);
        Self::at(
            &points,
            places
                .or_else(|| point_file::places_that_keep_the_graph(&points, PLACES, |_| true))
                .unwrap_or(PLACES),
        )
    }

    pub fn from_floats(set: &Set) -> Option<Self> {
        let exact = |x: f64| Rational::try_from(x).ok().map(K::from);
        Self::at(
            &set.points()
                .iter()
                .map(|p| Some([exact(p.0)?, exact(p.1)?]))
                .collect::<Option<Vec<_>>>()?,
            PLACES,
        )
    }

    /// With the first point at the origin and the second 1 away.
    pub fn floats(&self) -> Vec<V> {
        let frame = PointSet::of(self.points.clone()).frame;
        let unit = crate::geometry::length(frame.offset(0, 1)).recip();
        (0..self.points.len())
            .map(|v| frame.offset(0, v))
            .map(|[x, y]| V(x, y) * unit)
            .collect()
    }

    pub fn beats(&self, other: &Self, goal: &Goal) -> bool {
        let size = |found: &Self| goal.rank(found.ratio.to_f64(), found.points.len()).0;
        size(self)
            .cmp(&size(other))
            .then_with(|| self.ratio.compare(&other.ratio))
            .is_gt()
    }

    /// Once a set is above its goal, the ratio that it has to spare does not count.
    pub fn is_as_good_as(&self, other: &Self, goal: &Goal) -> bool {
        let rank = |found: &Self| goal.rank(found.ratio.to_f64(), found.points.len()).0;
        !other.beats(self, goal) || (rank(self) == rank(other) && rank(self) > isize::MIN)
    }

    /// The same graph in as few digits as keep it, and keep the ratio above the goal's or within 10^-7 of this one.
    pub fn shortened(&self, goal: &Goal) -> Self {
        let nearly = self
            .ratio
            .clone()
            .minus(K::from(Rational::from_signeds(1, 10_000_000)).into());
        let above = goal
            .above
            .filter(|&above| above + 1e-6 < self.ratio.to_f64())
            .and_then(|above| Rational::try_from(above + 2e-6).ok());
        let floor = above.map_or(nearly, |above| K::from(above).into());
        let places = point_file::places_that_keep_the_graph(&self.points, 0, |graph| {
            ratio_of(graph).is_some_and(|ratio| ratio.compare(&floor).is_gt())
        });
        places
            .filter(|&places| places < self.places)
            .and_then(|places| Self::at(&self.points, places))
            .unwrap_or_else(|| self.clone())
    }

    pub fn file(&self) -> String {
        let note = format!(
            "{} points whose theta-5 graph has spanning ratio {}, between the first two.",
            self.points.len(),
            self.ratio.decimal(10)
        );
        point_file::write(&note, point_file::decimal_rows(&self.points, self.places))
    }
}
