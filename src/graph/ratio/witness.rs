//! The filter that discards pairs.
//!
//! Let t be at most the spanning ratio. If d(u,v)/t + |vw| < |uw| for some v, then (u, w) is not a pair of largest
//! ratio, because d(v,w) is at most that ratio times |vw|. For fixed u and v the set of such w is convex.

use crate::geometry::{TINY, float_heading, length};

/// Covers the errors of two offsets, their difference, two lengths, a quotient and the sums: 2^-46.
const MARGIN: f64 = 64.0 * f64::EPSILON;
/// A far more generous margin, for the test that only saves time.
const COARSE: f64 = 1e-6;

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
        let (a, b) = (self.at[0] * target.at[1], self.at[1] * target.at[0]);
        (a - b).abs() <= MARGIN * (a.abs() + b.abs()) + TINY
    }
}

/// For each 18° wedge around u, the reciprocal of a distance beyond which some witness discards everything.
///
/// In direction e, a witness at v with cost c discards the point r·e once 2r(v·e − c) > |v|² − c². Over a wedge,
/// a positive v·e is least at one of the sides.
pub struct Horizon {
    sides: [[f64; 21]; 2],
    nearness: [f64; 20],
}

impl Horizon {
    pub fn new() -> Self {
        Self {
            sides: [0, 1].map(|axis| std::array::from_fn(|k| float_heading(k as i64)[axis])),
            nearness: [0.0; 20],
        }
    }

    /// The distance from u beyond which these witnesses discard every point.
    pub fn radius(&mut self, witnesses: &[Witness]) -> f64 {
        self.nearness = [0.0; 20];
        for &Witness {
            at: [x, y], cost, ..
        } in witnesses
        {
            let square = x * x + y * y;
            if square > 1e-200 && cost * cost < square {
                let (factor, floor) = (
                    2.0 / (square * (1.0 + COARSE) - cost * cost),
                    cost * (1.0 + COARSE) + COARSE * (x.abs() + y.abs()),
                );
                let gains: [f64; 21] = std::array::from_fn(|k| {
                    (x * self.sides[0][k] + y * self.sides[1][k] - floor) * factor
                });
                for (k, best) in self.nearness.iter_mut().enumerate() {
                    let gain = if gains[k] < gains[k + 1] {
                        gains[k]
                    } else {
                        gains[k + 1]
                    };
                    *best = if gain > *best { gain } else { *best };
                }
            }
        }
        (1.0 + COARSE) / self.nearness.iter().copied().fold(f64::INFINITY, f64::min)
    }
}
