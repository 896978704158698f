//! The filter that discards pairs.
//!
//! Let t be at most the spanning ratio. If d(u,v)/t + |vw| < |uw| for some v, then (u, w) is not a pair of largest
//! ratio, because d(v,w) is at most that ratio times |vw|. For fixed u and v the set of such w is convex.

use crate::geometry::{TINY, float_heading, length};
use crate::kernel::Heading;

/// Covers the errors of two offsets, their difference, two lengths, a quotient and the sums: 2^-46.
const MARGIN: f64 = 64.0 * f64::EPSILON;
/// A far more generous margin, for the test that only saves time.
const COARSE: f64 = 1e-6;
/// A witness whose squared distance is below this takes no part in that test.
const FAR_FROM_UNDERFLOW: f64 = 1e-200;
const WEDGES: usize = Heading::COUNT;

/// A vertex v with a known path from the source u. Positions are offsets from u.
#[derive(Clone, Copy)]
pub struct Witness {
    pub vertex: u32,
    at: [f64; 2],
    /// An upper bound on d(u,v)/t, with its share of the margin.
    cost: f64,
}

/// A position, with a lower bound on its distance from u that has its share of the margin.
#[derive(Clone, Copy)]
pub struct Target {
    at: [f64; 2],
    reach: f64,
}

impl Target {
    pub fn new(at: [f64; 2]) -> Self {
        Self {
            at,
            reach: length(at) * (1.0 - MARGIN) - 16.0 * TINY,
        }
    }
}

impl Witness {
    pub fn new(vertex: u32, at: [f64; 2], distance: f64, t: f64) -> Self {
        Self {
            vertex,
            at,
            cost: distance / t + MARGIN * distance,
        }
    }

    pub fn discards(&self, target: &Target) -> bool {
        self.cost + length([target.at[0] - self.at[0], target.at[1] - self.at[1]]) < target.reach
    }

    /// Whether it is worth asking exactly if v is on the segment to the target.
    pub fn may_be_before(&self, target: &Target) -> bool {
        let a = self.at[0] * target.at[1];
        let b = self.at[1] * target.at[0];
        (a - b).abs() <= MARGIN * (a.abs() + b.abs()) + TINY
    }
}

/// Finds a distance from u beyond which some witness discards everything, one wedge between
/// successive headings at a time.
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
        let sides = std::array::from_fn(|k| float_heading(Heading::new(k as i64)));
        Self {
            xs: sides.map(|[x, _]| x),
            ys: sides.map(|[_, y]| y),
        }
    }

    /// The distance from u beyond which these witnesses discard every point.
    pub fn radius(&self, witnesses: &[Witness]) -> f64 {
        let mut nearness = [0.0; WEDGES];
        for sides in witnesses
            .iter()
            .filter_map(|witness| self.nearness_at_sides(witness))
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
        (1.0 + COARSE) / nearness.into_iter().fold(f64::INFINITY, f64::min)
    }

    /// Along each side, the reciprocal of the distance from which the witness discards.
    fn nearness_at_sides(&self, witness: &Witness) -> Option<[f64; WEDGES + 1]> {
        let Witness {
            at: [x, y], cost, ..
        } = *witness;
        let square = x * x + y * y;
        (square > FAR_FROM_UNDERFLOW && cost * cost < square).then(|| {
            let factor = 2.0 / (square * (1.0 + COARSE) - cost * cost);
            let floor = cost * (1.0 + COARSE) + COARSE * (x.abs() + y.abs());
            std::array::from_fn(|k| (x * self.xs[k] + y * self.ys[k] - floor) * factor)
        })
    }
}
