//! The parts that a wrong "true" could come from, each on its own.

use super::bounds::Bounds;
use super::calculus::{derivative, value_at};
use super::fraction::Fraction;
use super::limit::{Limit, limit};
use super::range::Extremity::{Lower, Upper};
use super::several::{Bound, Prover, Rule};
use super::tape::Tape;
use super::{Axis, End, Point, Range, Work};
use crate::compute::real::Real;
use crate::exact::{Field, Rational};
use crate::read::expr::{self, Names};

const BITS: u64 = 64;

/// Each is defined for x and y from 0 to 3, but for a few points.
const FORMULAS: [&str; 12] = [
    "sin(5x)*cos(3y) - sin(x + pi/7)^3",
    "cos(x*y + 1)^2*sin(2)",
    "1/(x - y - 1/7) + (x - 8/7)^(-2) + (y - 8/7)^(-3)",
    "sqrt(x + 1/9)^3*(y - 1)^4",
    "cbrt(x - 8/7) + root(y + 1/9, 4)",
    "exp(x - y)^2*exp(2*ln(x + 1))/exp(y)",
    "ln(x + 1/9)*arctan(y - 1)",
    "arcsin(x/4 - y/4) + cos(3*arcsin(x/4))",
    "sin(arctan(x - 1)/4 - 2*arctan(y))",
    "abs(x - y - 1/7)^3 - min(x, 1/7 + y^2)",
    "(sqrt(1/(x + 1)) + y)^2/(sqrt(2) + sqrt(3) + sqrt(7))",
    "floor(2x + 1/7)*y",
];

fn formula(text: &str) -> Real {
    let names: Names = ["x", "y"]
        .map(|name| (name.into(), Real::variable(name)))
        .into_iter()
        .collect();
    expr::value(text, &names).unwrap()
}

fn random_point(rng: &mut fastrand::Rng) -> [Rational; 2] {
    [(); 2].map(|()| Rational::fraction(rng.i64(0..=192), 64))
}

fn named(point: &[Rational; 2]) -> Point {
    vec![
        ("x".into(), point[0].clone().into()),
        ("y".into(), point[1].clone().into()),
    ]
}

/// By plain evaluation.
fn at(text: &str, point: &[Rational; 2]) -> Real {
    expr::value(text, &named(point).into_iter().collect()).unwrap()
}

fn holds(bounds: &Bounds, x: &Real) -> bool {
    let near = Bounds::of(x, 4 * BITS);
    bounds.lo <= near.hi && near.lo <= bounds.hi
}

#[test]
fn intervals_hold_the_values_and_slopes_the_differences() {
    let mut rng = fastrand::Rng::with_seed(1);
    let work = &Work::default();
    for text in FORMULAS {
        let tape = Tape::new(&formula(text), &["x", "y"], BITS);
        for _ in 0..60 {
            let [p, far] = [(); 2].map(|()| random_point(&mut rng));
            let shift = rng.u32(0..6);
            let q = [0, 1].map(|i| &p[i] + ((&far[i] - &p[i]) >> shift));
            let [from, to] =
                [&p, &q].map(|point| point.each_ref().map(|x| Bounds::rational(x, BITS)));
            let sides = [0, 1].map(|i| from[i].hull(&to[i]));
            let sloped = tape.sloped(&sides, work);
            let middle = [0, 1].map(|i| (&p[i] + &q[i]) >> 1u32);
            assert!(
                [&p, &q, &middle]
                    .iter()
                    .all(|point| holds(&sloped.value, &at(text, point))),
                "{text}"
            );

            let [along_x, along_y] = [0, 1].map(|i| sloped.slopes[i].times(&to[i].minus(&from[i])));
            assert!(
                holds(&along_x.plus(&along_y), &at(text, &q).minus(&at(text, &p))),
                "{text} {p:?} {q:?}"
            );
        }
    }
}

#[test]
fn clearing_keeps_the_value_and_a_derivative_is_a_slope() {
    let mut rng = fastrand::Rng::with_seed(2);
    for text in &FORMULAS[..11] {
        let work = &Work::default();
        let cleared = Fraction::cleared(&formula(text), work)
            .and_then(Fraction::into_real)
            .expect(text);
        let slope = derivative(&formula(text), &Real::variable("x"), work).expect(text);
        for _ in 0..4 {
            let point = random_point(&mut rng);
            let [value, slope] =
                [&cleared, &slope].map(|x| value_at(x, &named(&point), work).expect(text));
            assert!(
                holds(&Bounds::of(&value, 2 * BITS), &at(text, &point)),
                "{text}"
            );
            let sides = point.each_ref().map(|x| Bounds::rational(x, BITS));
            assert!(
                holds(
                    &Tape::new(&formula(text), &["x", "y"], BITS)
                        .sloped(&sides, work)
                        .slopes[0],
                    &slope
                ),
                "{text}"
            );
        }
    }
}

#[test]
fn limits_are_right_or_absent() {
    let positive = Range::open([Some(0.into()), None]);
    for (text, side, expected) in [
        ("(x - sin(x))/x^3", Lower, "1/6"),
        ("1/x - 1/sin(x)", Lower, "0"),
        ("x*ln(x)", Lower, "0"),
        ("(cos(x) - 1)/x^3", Lower, "Less"),
        ("sqrt(4x^2 + 1)/(1 - x)", Upper, "-2"),
        ("x^3 - exp(x)", Upper, "Less"),
        ("sin(x)/x", Upper, "0"),
        ("sin(1/x)", Lower, "none"),
        ("x*sin(x)", Upper, "none"),
        // L'Hôpital's rule would give 0 for this, by Stolz's example.
        (
            "(2x + sin(2x))/((2x + sin(2x))*exp(sin(x)) + 1)",
            Upper,
            "none",
        ),
    ] {
        let found = match limit(
            &formula(text),
            &Real::variable("x"),
            &positive,
            side,
            &Work::default(),
        ) {
            Some(Limit::Finite(x)) => x.to_string(),
            Some(Limit::Infinite(sign)) => format!("{sign:?}"),
            None => "none".into(),
        };
        assert_eq!(found, expected, "{text}");
    }
}

/// For x and y from 0 to 1, with both ends or with neither.
fn rule_for(text: &str, bound: Bound, is_included: bool) -> Option<Rule> {
    let range = Range {
        ends: [0, 1].map(|x| End {
            value: Some(x.into()),
            is_included,
        }),
    };
    let axes = ["x", "y"].map(|name| Axis {
        name: name.into(),
        range: range.clone(),
        is_integer: false,
    });
    Prover::new(&Work::default()).rule_for(&formula(text), bound, &axes)
}

fn proves(text: &str, bound: Bound, is_included: bool) -> bool {
    rule_for(text, bound, is_included).is_some()
}

/// Each false one fails only on a part of the box that bisection does not meet.
#[test]
fn each_rule_proves_its_claim_and_not_its_near_miss() {
    for (rule, claim, near_miss) in [
        (
            Rule::Factors,
            "(x - x^2)*(y - y^2)",
            "(x - x^2)*(y - y^2 - 1e-9)",
        ),
        (
            Rule::Root,
            "x + y - sqrt(x^2 + y^2)",
            "x + y - 1e-9 - sqrt(x^2 + y^2)",
        ),
        (
            Rule::Root,
            "sqrt(2x^2 + 2y^2) - x - y",
            "sqrt(2x^2 + 2y^2) - x - y - 1e-9",
        ),
        (
            Rule::Kink,
            "x + y - abs(x - y)",
            "x + y - abs(x - y - 1e-9)",
        ),
        (
            Rule::Discriminant,
            "x^2 - 2x*y/pi + y^2/pi^2",
            "x^2 - 2x*y/pi + y^2/pi^2 - 1e-12*y",
        ),
        (
            Rule::Faces,
            "sin(x*y) - x*y*sin(1)",
            "sin(x*y) - x*y*(sin(1) + 1e-9)",
        ),
        (
            Rule::Valley,
            "exp(x) - exp(y)*(1 + x - y)",
            "exp(x) - exp(y)*(1 + x - y) - 1e-12",
        ),
        (
            Rule::Bowl,
            "exp(x/9 - 1/27) + exp(y/9 - 1/63) + exp(10/189 - x/9 - y/9) - 3",
            "exp(x/9 - 1/27) + exp(y/9 - 1/63) + exp(10/189 - x/9 - y/9) - 3 - 1e-12",
        ),
    ] {
        assert_eq!(
            rule_for(claim, Bound::NotNegative, true),
            Some(rule),
            "{claim}"
        );
        assert!(!proves(claim, Bound::Positive, true), "{rule:?}");
        assert!(!proves(near_miss, Bound::NotNegative, true), "{rule:?}");
    }
}

#[test]
fn strictness_and_open_ends_are_kept() {
    assert!(proves("x + y - sqrt(x^2 + y^2)", Bound::Positive, false));
    assert!(!proves("(x - y/pi)^2", Bound::Positive, false));
    // A square is positive whatever the sign of its base.
    assert!(!proves("-exp(-10^9*x)*(y - 2)^2", Bound::Positive, false));
}
