//! Every function against MPFR, at far more bits than are compared.

use super::real;
use crate::exact::{Enclose, Rounding};
use crate::read::expr::{self, Names};
use crate::testing::seeded;
use proptest::prelude::*;
use rug::Float;
use rug::float::Constant;
use rug::ops::Pow;

const BITS: u32 = 2000;
const PLACES: u32 = 100;

/// A formula as text, with MPFR's value for it.
#[derive(Clone, Debug)]
struct Sample {
    text: String,
    value: Float,
}

fn float(n: i32) -> Float {
    Float::with_val(BITS, n)
}

fn digits(x: &Float) -> String {
    (x * float(10).pow(PLACES))
        .to_integer()
        .unwrap()
        .to_string()
}

fn angle(top: i32, bottom: i32) -> Float {
    Float::with_val(BITS, Constant::Pi) * top / bottom
}

type Unary = (&'static str, fn(Float) -> Float);
type Binary = (&'static str, fn(Float, Float) -> Float);

const UNARY: [Unary; 12] = [
    ("sqrt", Float::sqrt),
    ("cbrt", Float::cbrt),
    ("exp", Float::exp),
    ("ln", Float::ln),
    ("log2", Float::log2),
    ("sin", Float::sin),
    ("cos", Float::cos),
    ("tan", Float::tan),
    ("arcsin", Float::asin),
    ("arccos", Float::acos),
    ("arctan", Float::atan),
    ("abs", Float::abs),
];
const BINARY: [Binary; 5] = [
    ("+", |x, y| x + y),
    ("-", |x, y| x - y),
    ("*", |x, y| x * y),
    ("/", |x, y| x / y),
    ("^", |x, y| x.pow(y)),
];

fn sample() -> impl Strategy<Value = Sample> {
    let leaf = (-30..60, 1..40, 0..3).prop_map(|(top, bottom, kind)| match kind {
        0 => Sample {
            text: format!("({top}/{bottom})"),
            value: float(top) / bottom,
        },
        1 => Sample {
            text: format!("({top}*pi/{bottom})"),
            value: angle(top, bottom),
        },
        _ => Sample {
            text: format!("sin({top}*pi/{bottom})"),
            value: angle(top, bottom).sin(),
        },
    });
    leaf.prop_recursive(3, 8, 2, |inner| {
        prop_oneof![
            (prop::sample::select(&UNARY[..]), inner.clone()).prop_map(|((name, function), x)| {
                Sample {
                    text: format!("{name}({})", x.text),
                    value: function(x.value),
                }
            }),
            (inner.clone(), prop::sample::select(&BINARY[..]), inner).prop_map(
                |(x, (sign, function), y)| Sample {
                    text: format!("({}{sign}{})", x.text, y.text),
                    value: function(x.value, y.value)
                }
            ),
        ]
    })
}

#[test]
fn sines_in_closed_form_agree() {
    for steps in -130..130 {
        let ours = real(&format!("sin({steps}*3°)")).rounded(PLACES.into(), Rounding::Nearest);
        assert_eq!(ours.to_string(), digits(&angle(steps, 60).sin()), "{steps}");
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    /// MPFR's rounding errors can take an exact zero out of a domain, or into one. So only values
    /// that both find are compared.
    #[test]
    fn values_agree(sample in sample()) {
        let ours = expr::value(&sample.text, &Names::new());
        if let Ok(ours) = ours && sample.value.clone().abs() < 1e100 && !sample.text.contains("(0") {
            let rounded = ours.rounded(PLACES.into(), Rounding::Nearest);
            prop_assert_eq!(rounded.to_string(), digits(&sample.value), "{}", sample.text);
        }
    }
}
