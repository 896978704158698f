//! A third opinion, from MPFR.

use super::{Parts, element, parts};
use crate::exact::{Enclose, RootSum, Rounding};
use crate::testing::seeded;
use proptest::prelude::*;
use rug::ops::Pow;
use rug::{Float, float::Constant};

fn float(n: i64) -> Float {
    Float::with_val(1000, n)
}

fn sine(degrees: i64) -> Float {
    (Float::with_val(1000, Constant::Pi) * float(degrees) / float(180)).sin()
}

fn value(([a, b, c, d], over): Parts) -> Float {
    (float(a) + float(b) * float(5).sqrt() + (float(c) + float(d) * float(5).sqrt()) * sine(36))
        / float(over)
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
    fn signs_and_rounding_agree(terms in prop::collection::vec((parts(), 1i64..60), 1..5)) {
        let sum: RootSum = terms.iter().map(|&(c, r)| RootSum::root(r.into()).scaled(&element(c))).sum();
        let expected = terms.iter().fold(float(0), |total, &(c, r)| total + value(c) * float(r).sqrt());
        prop_assert_eq!(sum.rounded(120, Rounding::Nearest).to_string(), digits(expected.clone(), 120));
        prop_assert!(digits(expected.clone(), 250) == "0" || Some(sum.signum()) == expected.cmp0());
    }
}
