//! The kernel computes in one field for each graph. A set with other coordinates, such as √3 with five
//! cones, is checked through a set of decimals that is very close to it.

use crate::compute::geometry::{PointSet, Position};
use crate::compute::graph::{Detour, Graph, worst_pair};
use crate::compute::real::{Length, Real};
use crate::exact::{Enclose, Rational, Rounding, power_of_ten, round_to_places};
use crate::input::InputError;
use crate::kernel::{ConeGraph, Ties};

/// Of the bound that a stand-in is held to.
const RATIO_PLACES: u64 = 20;
/// Of its coordinates. The longer ones are for sets that are tiny, or have tiny clusters.
const PLACES: [u64; 3] = [60, 240, 960];

pub struct StandIn {
    pub points: PointSet,
    /// Under the tie rule that was asked for.
    pub worst: Detour,
    places: u64,
    is_turned: bool,
    /// Whether its ratio is the set's own, to [`RATIO_PLACES`].
    is_as_good: bool,
}

pub fn rounded_down(ratio: &Length) -> Rational {
    Rational::from(ratio.rounded(RATIO_PLACES, Rounding::Down)) / power_of_ten(RATIO_PLACES as i64)
}

/// But for the last of [`RATIO_PLACES`].
pub fn nearly_reaches(ratio: &Length, wanted: &Length) -> bool {
    let least = rounded_down(wanted) - power_of_ten(-(RATIO_PLACES as i64));
    ratio.compare(&least.into()).is_ge()
}

/// A tie rule turns the cones. To turn the points the other way settles the same ties, by a margin
/// that survives rounding.
fn turned([x, y]: &Position, ties: Ties, places: u64) -> Position {
    let angle = power_of_ten(-(places as i64) / 2);
    let angle = Real::from(if ties == Ties::Paper { angle } else { -angle });
    [x.plus(&y.times(&angle)), y.minus(&x.times(&angle))]
}

impl StandIn {
    /// Nothing if it merges points.
    fn new(graph: &Graph, ratio: &Length, places: u64, is_turned: bool) -> Option<Self> {
        let positions = graph.points.positions().into_iter().map(|point| {
            let point = match is_turned {
                true => turned(&point, graph.ties, places),
                false => point,
            };
            point.map(|x| round_to_places(&x, places).into())
        });
        let points = PointSet::at(positions.collect());
        if points.len() < graph.points.len() {
            return None;
        }

        let rounded = Graph::on(points, graph.cones.clone(), graph.ties);
        let worst = worst_pair(&rounded, &|_| {})?;
        Some(Self {
            points: rounded.points,
            is_as_good: nearly_reaches(&worst.ratio, ratio),
            worst,
            places,
            is_turned,
        })
    }

    /// The first that reaches the graph's `ratio`, or else the one that comes closest.
    pub fn of(graph: &Graph, ratio: &Length) -> Result<Self, InputError> {
        let mut best: Option<(Self, Length)> = None;
        for (places, is_turned) in PLACES.into_iter().flat_map(|n| [(n, false), (n, true)]) {
            let Some(next) = Self::new(graph, ratio, places, is_turned) else {
                continue;
            };
            if next.is_as_good {
                return Ok(next);
            }
            let reached = Length::from(rounded_down(&next.worst.ratio));
            if (best.as_ref()).is_none_or(|(_, known)| reached.compare(known).is_gt()) {
                best = Some((next, reached));
            }
        }
        let cause = "these coordinates are outside the kernel's field, and too close together to be rounded";
        Ok(best.ok_or_else(|| graph.points.error(cause))?.0)
    }

    pub fn warning(&self, graph: ConeGraph) -> String {
        let turn = match self.is_turned {
            true => format!("turned by 1e-{} to settle its ties, and ", self.places / 2),
            false => String::new(),
        };
        let loss = match self.is_as_good {
            true => "",
            false => "; that breaks a tie, so the bound is below what `ratio` finds",
        };
        format!(
            "the kernel's numbers for {graph} are those of Q(cos(π/{})), so it checked this set {turn}rounded to {} places{loss}",
            graph.cartesian_order(),
            self.places
        )
    }
}
