//! What makes one set better than another.

use super::Found;
use super::set::{PAIR, Set};
use super::tuning::goal::{
    CLEARANCE, CLEARANCE_WHEN_THINNING, LEAST_GAIN, PRICE, PULL, SPARE_POINTS,
    SPARE_POINTS_WHEN_SMALL, SURPLUS_WORTH,
};
use super::tuning::population::{FINE_HEAT, FINE_RATIO, MIDDLE_HEAT, ROUGH_HEAT, ROUGH_RATIO};
use crate::exact::Enclose;
use std::cmp::Reverse;

#[derive(Clone, Copy)]
pub struct Goal {
    /// Seek the fewest points with a ratio above this, and not the largest ratio.
    pub above: Option<f64>,
}

/// Larger is better.
#[derive(PartialEq, PartialOrd)]
struct Rank {
    smallness: Option<Reverse<usize>>,
    ratio: f64,
}

impl Goal {
    /// Larger for fewer points; nothing unless the ratio is above the goal's.
    pub fn smallness(&self, ratio: f64, points: usize) -> Option<Reverse<usize>> {
        (ratio > self.above? + CLEARANCE).then_some(Reverse(points))
    }

    fn rank(&self, ratio: f64, points: usize) -> Rank {
        Rank {
            smallness: self.smallness(ratio, points),
            ratio,
        }
    }

    pub(super) fn prefers(&self, new: &Set, old: &Set) -> bool {
        self.rank(new.ratio - LEAST_GAIN, new.count()) > self.rank(old.ratio, old.count())
    }

    /// The ratio that dropping points must leave, when `loss` is acceptable anyway.
    pub(super) fn floor(&self, ratio: f64, loss: f64) -> f64 {
        let enough = self
            .above
            .map_or(f64::INFINITY, |above| above + CLEARANCE_WHEN_THINNING);
        enough.min(ratio - loss)
    }

    /// What a chain climbs, when `essential` of its points matter.
    pub(super) fn score(&self, set: &Set, essential: usize, heat: f64) -> f64 {
        let size = set.count() as f64;
        let Some(above) = self.above else {
            return set.ratio - PULL * heat * (size - (essential + SPARE_POINTS) as f64).abs();
        };

        let surplus = (set.ratio - above).max(0.0);
        let wanted = (essential + SPARE_POINTS_WHEN_SMALL) as f64;
        set.ratio
            - (1.0 - SURPLUS_WORTH) * surplus
            - PRICE * size.min(essential as f64)
            - PULL * heat * (size - wanted).abs()
    }

    /// The first temperature that suits a start.
    pub fn heat(&self, start: &Found) -> f64 {
        let ratio = start.ratio.to_f64();
        let is_theta_5 = start.cones.is_theta_5();
        if start.points.len() == PAIR || (is_theta_5 && ratio < ROUGH_RATIO) {
            ROUGH_HEAT
        } else if !is_theta_5 || ratio < FINE_RATIO || self.above.is_some() {
            MIDDLE_HEAT
        } else {
            FINE_HEAT
        }
    }
}
