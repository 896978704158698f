//! The polygon that a search starts from.

use super::tuning::polygon::{
    HEIGHTS, LARGEST_RATIO, PLACES, SHRINK, SHRINK_TRIES, SPACING, TRIAL_SCALE,
};
use crate::exact::{Enclose, K, Q5, Rational, RootSum, power_of_ten};
use crate::kernel::Ray;
use crate::kernel::ray::squared_length;
use crate::kernel::upper::{Corner, Gauge};

fn corner(ray: Ray, scale: f64) -> Corner {
    let steps = ray.steps_from_corner();
    // The same floats go in for every symmetric image, so the same value comes out.
    let length = RootSum::root(squared_length(Ray::new(steps).vector()).into()).to_f64();
    let units = (scale * HEIGHTS[steps / SPACING] * length * 10f64.powi(PLACES)).floor();
    Corner {
        ray,
        value: Q5::from(Rational::from(units as i64) * power_of_ten((-PLACES).into())),
    }
}

fn scaled(scale: f64) -> Vec<Corner> {
    Ray::all()
        .step_by(SPACING)
        .map(|ray| corner(ray, scale))
        .collect()
}

fn ratio_of(corners: &[Corner]) -> Option<RootSum> {
    Some(Gauge::new(corners.to_vec()).ok()?.ratio())
}

/// Corners with every symmetry, whose ratio is just below `ratio`.
pub fn corners(ratio: &K) -> Option<Vec<Corner>> {
    let ratio = ratio.clone().min(LARGEST_RATIO.into());
    let scale = TRIAL_SCALE * ratio.to_f64() / ratio_of(&scaled(TRIAL_SCALE))?.to_f64();

    let ratio = RootSum::from(ratio);
    (0..SHRINK_TRIES)
        .map(|tries| scaled(scale * (1.0 - SHRINK * f64::from(tries))))
        .find(|corners| ratio_of(corners).is_some_and(|found| found.compare(&ratio).is_le()))
}
