//! The polygon that a search starts from.

use crate::exact::{Enclose, K, Q5, Rational, RootSum, power_of_ten};
use crate::kernel::Gauge;
use crate::kernel::cones::{ray, squared_length};

/// The corners from ray 0 to ray 18, with Φ of a unit vector there, up to scale. The graph has room to spare
/// towards 18°, and a lower Φ there makes the hops of the hardest configurations cheaper.
const WEDGE: [(usize, f64); 7] = [
    (0, 1.0),
    (3, 1.00015),
    (6, 1.00028),
    (9, 0.9998),
    (12, 0.99857),
    (15, 0.9972),
    (18, 0.9966),
];

/// Corners with every symmetry, whose ratio is just below `ratio`.
pub fn corners(ratio: &K) -> Option<Vec<(usize, Q5)>> {
    // Any larger claim follows from this one.
    let ratio = &ratio.clone().min(100.into());
    let with_scale = |scale: f64| {
        let value = |r: usize, height: f64| {
            let length = RootSum::root(squared_length(ray(r)).into()).to_f64();
            Q5::from(
                Rational::from((scale * height * length * 1e5).floor() as i64) * power_of_ten(-5),
            )
        };
        let corner = |r: usize| {
            WEDGE
                .iter()
                .find(|corner| corner.0 == (r % 36).min(36 - r % 36))
                .map(|&(folded, height)| (r, value(folded, height)))
        };
        (0..360).filter_map(corner).collect::<Vec<_>>()
    };
    let trial = Gauge::new(with_scale(1000.0)).ok()?.ratio().to_f64();
    let fits = |corners: &Vec<_>| {
        Gauge::new(corners.clone())
            .is_ok_and(|gauge| gauge.ratio().compare(&ratio.clone().into()).is_le())
    };
    (0..20)
        .map(|k| with_scale(1000.0 * ratio.to_f64() / trial * (1.0 - 2e-6 * f64::from(k))))
        .find(fits)
}
