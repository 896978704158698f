//! Identities that must be proved, near misses that must not, and the limits.

mod cosines;
#[cfg(feature = "mpfr")]
mod mpfr;
mod tower;

use super::separation::separation;
use super::{Fault, Real};
use crate::exact::{Enclose, Field, Rounding};
use crate::read::expr::{self, Names, latex};
use crate::testing::seeded;
use proptest::prelude::*;
use std::cmp::Ordering::{Equal, Greater, Less};

fn real(text: &str) -> Real {
    expr::value(text, &Names::new()).expect(text)
}

const IDENTITIES: [(&str, &str); 11] = [
    ("cos(pi/7)+cos(3pi/7)", "1/2+cos(2pi/7)"),
    ("sin(pi/8)", "sqrt(2-sqrt(2))/2"),
    ("tan(20°)*tan(40°)", "sqrt(3)/tan(80°)"),
    ("cbrt(2+sqrt(5))", "(1+sqrt(5))/2"),
    ("sqrt(2+sqrt(3))*cbrt(2)", "(sqrt(6)+sqrt(2))/cbrt(4)"),
    ("sqrt(2+sqrt(2))+sqrt(2-sqrt(2))", "sqrt(4+2sqrt(2))"),
    ("cbrt(cbrt(2)-1)", "cbrt(1/9)-cbrt(2/9)+cbrt(4/9)"),
    ("tan(3pi/11)+4sin(2pi/11)", "sqrt(11)"),
    ("sin(2pi/1001)", "2sin(pi/1001)cos(pi/1001)"),
    (
        "16cos(2pi/17)",
        "-1+sqrt(17)+sqrt(34-2sqrt(17))+2sqrt(17+3sqrt(17)-sqrt(34-2sqrt(17))-2sqrt(34+2sqrt(17)))",
    ),
    (
        "cbrt(cos(2pi/7))+cbrt(cos(4pi/7))+cbrt(cos(8pi/7))",
        "cbrt((5-3cbrt(7))/2)",
    ),
];

#[test]
fn algebraic_identities_are_proved_and_their_near_misses_refuted() {
    for (left, right) in IDENTITIES {
        assert_eq!(real(left).compare(&real(right)), Ok(Equal), "{left}");
        assert_eq!(
            real(left).compare(&real(&format!("{right}+1e-300"))),
            Ok(Less),
            "{left}"
        );
    }
}

/// Powers of a unit come as close to zero as their size allows, so they test the bound hardest.
#[test]
fn the_separation_bound_is_never_above_the_value() {
    for unit in [
        "cbrt(2)-1",
        "2cos(2pi/7)-1",
        "2sin(pi/18)",
        "root(2,4)-1",
        "2cos(pi/11)-2",
        "sqrt(2+sqrt(2))-2",
    ] {
        for exponent in [1, 7, 90] {
            let tiny = real(unit).whole_power(exponent).unwrap();
            let bits = separation(&tiny).unwrap();
            assert!(
                tiny.enclose(bits + 200)
                    .ends()
                    .iter()
                    .all(|end| (end << bits).abs() >= 1),
                "{unit}^{exponent}"
            );
        }
    }
    assert_eq!(real("(cbrt(2)-1)^900").sign(), Ok(Greater));
}

#[test]
fn an_equality_beyond_algebra_is_undecided_and_never_true() {
    assert_eq!(
        real("ln(6)").compare(&real("ln(2)+ln(3)")),
        Err(Fault::Undecided)
    );
    assert_eq!(
        real("sin(1)^2+cos(1)^2").compare(&1.into()),
        Err(Fault::Undecided)
    );
    assert_eq!(
        real("exp(pi*sqrt(163))").compare(&real("640320^3+744")),
        Ok(Less)
    );
    assert_eq!(
        real("ln(6)").compare(&real("ln(2)+ln(3)-1e-2000")),
        Ok(Greater)
    );
}

#[test]
fn an_equality_beyond_the_limits_is_refused() {
    let [left, right] = ["sin(2pi/1000003)", "2sin(pi/1000003)cos(pi/1000003)"].map(real);
    assert!(matches!(left.compare(&right), Err(Fault::TooHard(_))));
}

#[test]
fn a_hidden_tie_rounds_to_the_even_digit() {
    let half = real("cos(pi/7)").plus(&real("cos(3pi/7)-cos(2pi/7)"));
    assert!(half.rational().is_none());
    assert_eq!(
        [half.decimal(0), half.plus(&1.into()).decimal(0)],
        ["0", "2"]
    );
    assert_eq!(
        [Rounding::Up, Rounding::Down].map(|rounding| half.directed_decimal(1, rounding)),
        ["0.5"; 2]
    );
}

/// A random formula, as text.
fn formula() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![
        (-9..30i32, 1..12i32).prop_map(|(top, bottom)| format!("({top}/{bottom})")),
        (-40..40i32, 1..24i32).prop_map(|(top, bottom)| format!("cos({top}*pi/{bottom})")),
        prop::sample::select(&["pi", "e", "sqrt(5)", "sqrt(2)"][..]).prop_map(str::to_owned),
    ];
    leaf.prop_recursive(3, 8, 2, |inner| {
        let functions = prop::sample::select(
            &[
                "sqrt", "cbrt", "ln", "exp", "sin", "tan", "arctan", "arccos", "abs", "-",
            ][..],
        );
        let operators = prop::sample::select(&["+", "-", "*", "/", "^"][..]);
        prop_oneof![
            (functions, inner.clone()).prop_map(|(function, x)| format!("({function}({x}))")),
            (inner.clone(), operators, inner)
                .prop_map(|(x, operator, y)| format!("({x}{operator}{y})")),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn printed_values_read_back(text in formula()) {
        if let Ok(value) = expr::value(&text, &Names::new()) {
            for printed in [value.to_string(), latex::value(&value)] {
                prop_assert_eq!(real(&printed).decimal(30), value.decimal(30), "{}", printed);
            }
        }
    }
}
