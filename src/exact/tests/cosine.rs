//! The fields of cosines, against floats and known values.

use crate::exact::text::as_factor;
use crate::exact::{Enclose, Field, MOST_ORDER, Qcos, Surds, modulus};
use std::f64::consts::PI;

#[test]
fn each_modulus_has_the_degree_of_its_field_and_the_right_root() {
    for order in 2..=MOST_ORDER {
        let is_unit = |j: &usize| {
            (2..=2 * order).all(|d| !j.is_multiple_of(d) || !(2 * order).is_multiple_of(d))
        };
        assert_eq!(
            modulus(order).len() - 1,
            (1..order).filter(is_unit).count(),
            "{order}"
        );
        assert_eq!(Qcos::cos(order as i64, order), Qcos::from(-1));
        assert!((Qcos::cos(1, order).to_f64() - (PI / order as f64).cos()).abs() < 1e-15);
    }
}

#[test]
fn a_sign_needs_no_bound_on_precision() {
    let tiny = (0..200).fold(Qcos::from(1), |power, _| {
        power * (Qcos::from(2) * Qcos::cos(3, 7))
    });
    assert!(tiny.is_positive() && tiny.negated().is_negative());
    assert_eq!(tiny.decimal(70), format!("0.{}", "0".repeat(70)));
}

#[test]
fn a_tie_between_roots_is_found_across_spellings() {
    // √7 = 2(sin 2π/7 + sin 4π/7 − sin π/7), in the field of order 14.
    let spelled = (Qcos::cos(3, 14) + Qcos::cos(1, 14) - Qcos::cos(5, 14)) * Qcos::from(2);
    assert!(
        Surds::root(7.into())
            .compare(&spelled.clone().into())
            .is_eq()
    );
    assert!(
        Surds::root(21.into())
            .compare(&Surds::root(3.into()).scaled(&spelled))
            .is_eq()
    );
    assert_eq!(Qcos::from(3).sqrt_in(14), None);
    assert_eq!(Qcos::cos(1, 7).squared().sqrt(), Some(Qcos::cos(1, 7)));
}

#[test]
fn a_sum_lies_in_its_field_only_if_its_roots_cancel() {
    let root = |n: i64| Surds::root(n.into());
    assert_eq!(root(2).in_field(), None);
    assert_eq!(
        root(8).minus(root(2)).minus(root(2)).in_field(),
        Some(0.into())
    );
    assert_eq!(root(9).in_field(), Some(3.into()));
}

#[test]
fn only_a_sum_is_bracketed_as_a_factor() {
    for factor in ["-2", "sqrt(1+sqrt(5))", "(1+sqrt(5))/2"] {
        assert_eq!(as_factor(factor.into()), factor);
    }
    assert_eq!(as_factor("sqrt(5)-1".into()), "(sqrt(5)-1)");
}
