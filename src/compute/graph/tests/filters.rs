//! The filters that discard pairs, at their error bounds.

use crate::compute::geometry::float::V;
use crate::compute::geometry::{Point, Vertex};
use crate::compute::graph::ratio::witness::{Horizon, Target, Witness};
use crate::compute::real::{K, RootSum};
use crate::exact::Rational;
use crate::kernel::plane::{dot, offset};
use crate::testing::seeded;
use proptest::prelude::*;

fn exact(V(x, y): V) -> Point {
    [x, y].map(|x| K::from(Rational::try_from(x).unwrap()))
}

/// Whether cost + |vw| < |uw| in exact arithmetic, with u at the origin.
fn truly_discards(v: V, cost: f64, w: V) -> bool {
    let length = |v: Point| RootSum::root(dot(&v, &v));
    length(offset(&exact(v), &exact(w)))
        .plus(exact(V::both(cost))[0].clone().into())
        .compare(&length(exact(w)))
        .is_lt()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_witness_at_its_error_bound_never_discards_wrongly(v in [-1.0..1.0f64, -1.0..1.0f64], stray in [-1.0..1.0f64, -1.0..1.0f64], far in 1.0..50.0f64) {
        let v = V(v[0], v[1]);
        let w = V::each(|k| v[k] * (far + 2.0) + 0.3 * stray[k] * v[0].hypot(v[1]));
        let tight = w[0].hypot(w[1]) - (w[0] - v[0]).hypot(w[1] - v[1]);
        let verdicts = (-200..200).step_by(7).map(|ulps| tight + f64::from(ulps) * f64::EPSILON * w[0].hypot(w[1])).map(|cost| {
            (Witness::new(Vertex::FIRST, v, 2.0 * cost, 2.0).discards(&Target::new(w)), truly_discards(v, cost, w))
        });
        let verdicts: Vec<_> = verdicts.collect();
        prop_assert!(verdicts[0].0 && !verdicts.contains(&(true, false)));
    }

    #[test]
    fn everything_on_the_horizon_is_discarded(lengths in prop::array::uniform7(0.01..1.0f64), t in 1.6..4.0f64) {
        let at = |degrees: usize, length: f64| V::heading(degrees as f64) * length;
        let around: Vec<_> = (0..7).map(|i| (at(51 * i, lengths[i]), lengths[i])).collect();
        let radius = Horizon::new().radius(&around.iter().map(|&(v, length)| Witness::new(Vertex::FIRST, v, length, t)).collect::<Vec<_>>());
        prop_assert!((0..360).step_by(18).all(|degrees| around.iter().any(|&(v, length)| truly_discards(v, length / t, at(degrees, radius)))));
    }

    #[test]
    fn a_witness_never_discards_a_far_target_wrongly(v in [0.1..1.0f64, 0.1..1.0f64], slope in 0.0..2.0f64, digits in 10..100) {
        let v = V(v[0], v[1]);
        let w = V(1.0, slope) * 10f64.powi(digits);
        let tight = (v[0] + v[1] * slope) / slope.hypot(1.0);
        let discards = |cost: f64| Witness::new(Vertex::FIRST, v, 2.0 * cost, 2.0).discards(&Target::new(w));
        prop_assert!(discards(0.99 * tight));
        for cost in (-40..40).map(|step| tight * (1.0 + f64::from(step).powi(5) * 1e-12)) {
            prop_assert!(!discards(cost) || truly_discards(v, cost, w));
        }
    }
}
