//! The filter that discards pairs.
//!
//! Let t be at most the spanning ratio. If d(u,v)/t + |vw| < |uw| for some v, then (u, w) is not a pair of largest
//! ratio, because d(v,w) is at most that ratio times |vw|. For fixed u and v the set of such w is convex.

use crate::compute::geometry::float::V;
use crate::compute::geometry::{TINY, Vertex, length};
use std::f64::consts::TAU;

/// Covers the errors of two offsets, their difference, two lengths, a quotient and the sums: 2^-46.
const MARGIN: f64 = 64.0 * f64::EPSILON;
/// A far more generous margin, for the test that only saves time.
const COARSE: f64 = 1e-6;
/// A witness whose square, in units of the first one, is below this or above its
/// inverse takes no part in that test.
const FAR_FROM_UNDERFLOW: f64 = 1e-200;
const WEDGES: usize = 20;
/// A target is far if it is this many times as far from u as the witness.
const FAR: f64 = 1e9;

/// A vertex v with a known path from the source u. Positions are offsets from u.
#[derive(Clone, Copy)]
pub struct Witness {
    pub vertex: Vertex,
    at: V,
    /// An upper bound on d(u,v)/t, with its share of the margin.
    cost: f64,
}

/// A position, with a lower bound on its distance from u that has its share of the margin.
#[derive(Clone, Copy)]
pub struct Target {
    at: V,
    pub reach: f64,
}

impl Target {
    /// About its direction, so that products with it do not underflow.
    fn unit(&self) -> V {
        self.at.map(|x| x / self.reach)
    }

    pub fn new(at: V) -> Self {
        Self {
            at,
            reach: length(at) * (1.0 - MARGIN) - 16.0 * TINY,
        }
    }
}

impl Witness {
    pub fn new(vertex: Vertex, at: V, distance: f64, t: f64) -> Self {
        Self {
            vertex,
            at,
            cost: distance / t + MARGIN * distance,
        }
    }

    pub fn discards(&self, target: &Target) -> bool {
        self.cost + length(V(target.at[0] - self.at[0], target.at[1] - self.at[1])) < target.reach
            || self.discards_far(target)
    }

    /// For a target so far away that its margin would swamp the witness. Then |uw| − |vw| is the
    /// projection of v on the direction of w, less at most |uv|²/|uw|.
    fn discards_far(&self, target: &Target) -> bool {
        let size = self.at[0].abs() + self.at[1].abs();
        FAR * size < target.reach && {
            let V(x, y) = target.unit();
            self.cost + COARSE * size + 16.0 * TINY < self.at[0] * x + self.at[1] * y
        }
    }

    /// Whether it is worth asking exactly if v is on the segment to the target.
    pub fn may_be_before(&self, target: &Target) -> bool {
        let V(x, y) = target.unit();
        let a = self.at[0] * y;
        let b = self.at[1] * x;
        (a - b).abs() <= MARGIN * (a.abs() + b.abs()) + TINY
    }
}

/// Finds a distance from u beyond which some witness discards everything, one wedge at a
/// time.
///
/// In direction e, a witness at v with cost c discards the point r·e once 2r(v·e − c) > |v|² − c².
/// Over a wedge, a positive v·e is least at one of the sides.
pub struct Horizon {
    /// The sides of the wedges, with the first again at the end.
    xs: [f64; WEDGES + 1],
    ys: [f64; WEDGES + 1],
}

impl Horizon {
    pub fn new() -> Self {
        let sides = std::array::from_fn(|k| (TAU * k as f64 / WEDGES as f64).sin_cos());
        Self {
            xs: sides.map(|(x, _)| x),
            ys: sides.map(|(_, y)| y),
        }
    }

    /// The distance from u beyond which these witnesses discard every point.
    pub fn radius(&self, witnesses: &[Witness]) -> f64 {
        let Some(unit) = witnesses
            .first()
            .map(|first| first.cost)
            .filter(|&unit| unit > 1e25 * TINY)
        else {
            return f64::INFINITY;
        };
        let mut nearness = [0.0; WEDGES];
        for sides in witnesses
            .iter()
            .filter_map(|witness| self.nearness_at_sides(witness, unit.recip()))
        {
            // Plain comparisons, unlike `min` and `max`, compile to vector instructions.
            for (k, best) in nearness.iter_mut().enumerate() {
                let least = if sides[k] < sides[k + 1] {
                    sides[k]
                } else {
                    sides[k + 1]
                };
                *best = if least > *best { least } else { *best };
            }
        }
        unit * (1.0 + COARSE) / nearness.into_iter().fold(f64::INFINITY, f64::min)
    }

    /// Along each side, the reciprocal of the distance from which the witness discards.
    fn nearness_at_sides(&self, witness: &Witness, scale: f64) -> Option<[f64; WEDGES + 1]> {
        let [x, y, cost] =
            [witness.at[0], witness.at[1], witness.cost].map(|length| length * scale);
        let square = x * x + y * y;
        ((FAR_FROM_UNDERFLOW..FAR_FROM_UNDERFLOW.recip()).contains(&square) && cost * cost < square)
            .then(|| {
                let factor = 2.0 / (square * (1.0 + COARSE) - cost * cost);
                let floor = cost * (1.0 + COARSE) + COARSE * (x.abs() + y.abs());
                std::array::from_fn(|k| (x * self.xs[k] + y * self.ys[k] - floor) * factor)
            })
    }
}
