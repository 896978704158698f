//! A third opinion, from MPFR.

use super::seeded;
use super::{Cosines, orders, surds, terms};
use crate::exact::{Enclose, Rounding};
use proptest::prelude::*;
use rug::ops::Pow;
use rug::{Float, float::Constant};

const BITS: u32 = 2000;

fn float(n: i64) -> Float {
    Float::with_val(BITS, n)
}

fn value(x: Cosines, order: usize) -> Float {
    let angle = |j| Float::with_val(BITS, Constant::Pi) * float(j) / float(order as i64);
    let terms = (0..).zip(x.numerators);
    terms.fold(float(0), |sum, (j, n)| sum + angle(j).cos() * float(n)) / float(x.over)
}

fn digits(x: Float, places: u32) -> String {
    (x * float(10).pow(places))
        .to_integer()
        .unwrap()
        .to_string()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn signs_and_rounding_agree(order in orders(), terms in terms()) {
        let sum = surds(&terms, order);
        let expected = terms.iter().fold(float(0), |total, &[coefficient, radicand]| {
            total + value(coefficient, order) * value(radicand, order).abs().sqrt()
        });
        prop_assert_eq!(sum.rounded(120, Rounding::Nearest).to_string(), digits(expected.clone(), 120));
        prop_assert!(digits(expected.clone(), 250) == "0" || Some(sum.signum()) == expected.cmp0());
    }
}
