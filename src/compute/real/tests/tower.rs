//! The tower of fields, and sums of roots over it.

use crate::compute::real::{K, Q5, RootSum};
use crate::exact::{Enclose, Field, Radicand, Rounding, power_of_ten};
use crate::read::expr::{self, Names};
use crate::testing::{number, seeded};
use proptest::prelude::*;

/// Numerators and a denominator: (n0 + n1·√5 + (n2 + n3·√5)·sin 36°)/d.
type Parts = ([i64; 4], i64);

fn parts() -> impl Strategy<Value = Parts> {
    (
        [(); 4].map(|()| prop_oneof![Just(0), -3i64..4, -10_000i64..10_000]),
        1i64..50,
    )
}

fn element(([a, b, c, d], over): Parts) -> K {
    K {
        a: Q5::new(a, b, over),
        b: Q5::new(c, d, over),
    }
}

fn root(n: i64) -> RootSum {
    RootSum::root(n.into())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn squares_have_their_roots_and_nothing_near_them_has(x in parts()) {
        let x = element(x);
        prop_assert_eq!(x.squared().sqrt(), Some(x.abs()));
        prop_assert!(x.is_zero() || (x.squared() * K::from(3)).sqrt().is_none());
    }

    #[test]
    fn the_tower_agrees_with_the_kernel_s_field(x in parts(), y in parts()) {
        let [x, y] = [x, y].map(element);
        let [own_x, own_y] = [&x, &y].map(|x| x.in_cosines(10).unwrap());
        prop_assert_eq!(K::of(&(&own_x * &own_y - &own_y)), Some(&x * &y - &y));
        prop_assert!(y.is_zero() || K::of(&(&own_x / &own_y)) == Some(&x / &y));
        prop_assert_eq!(x.cmp(&y), own_x.cmp(&own_y));
        prop_assert_eq!(x.decimal(40), own_x.decimal(40));
        prop_assert_eq!(x.to_string(), own_x.to_string());
    }

    #[test]
    fn printed_sums_read_back(terms in prop::collection::vec((parts(), parts()), 0..4)) {
        let sum: RootSum = terms.into_iter().map(|(c, r)| RootSum::root(element(r).abs()).scaled(&element(c))).sum();
        let text = sum.to_string();
        prop_assert!(!text.contains(' '));
        prop_assert!(expr::value(&text, &Names::new()).unwrap().flat().unwrap().compare(&sum).is_eq(), "{}", text);
        let latex = expr::latex::value(&sum.clone().into());
        prop_assert!(expr::value(&latex, &Names::new()).unwrap().flat().unwrap().compare(&sum).is_eq(), "{}", latex);
    }

    #[test]
    fn proportional_roots_cancel(r in parts(), factor in parts()) {
        let (r, factor) = (element(r).abs(), element(factor));
        let difference = RootSum::root(&r * factor.squared()).minus(RootSum::root(r).scaled(&factor.abs())).plus(root(2)).plus(root(18)).minus(root(32));
        prop_assert!(difference.signum().is_eq());
        prop_assert!(difference.plus(K::from(power_of_ten(-300)).into()).signum().is_gt());
    }
}

#[test]
fn close_sums_of_roots_are_ordered() {
    assert!(
        root(10)
            .plus(root(11))
            .compare(&root(5).plus(root(18)))
            .is_gt()
    );
    let big = 10i64.pow(18);
    assert!(
        root(big - 1)
            .plus(root(big + 1))
            .compare(&root(4 * big))
            .is_lt()
    );
    assert!(
        root(55 * 121)
            .compare(&root(11).scaled(&number("11*sqrt(5)")))
            .is_eq()
    );
}

/// One of the two radicands is a multiple of a prime that fingerprints use, so it has none.
#[test]
fn roots_without_a_fingerprint_still_cancel() {
    let p = (1i64 << 22..)
        .find(|&p| K::from(p).fingerprint(10).is_none())
        .unwrap();
    assert!(root(3 * p * p).compare(&root(3).scaled(&p.into())).is_eq());
    assert!(root(3).scaled(&p.into()).compare(&root(3 * p * p)).is_eq());
}

#[test]
fn directed_decimals_never_cross_the_value() {
    for (value, places, down, up) in [
        ("4.484991", 2, "4.48", "4.49"),
        ("4.48", 2, "4.48", "4.48"),
        ("1/10", 3, "0.100", "0.100"),
        ("-1/3", 1, "-0.4", "-0.3"),
        ("sqrt(5)", 0, "2", "3"),
        ("1+(sqrt(5)-2)^200", 1, "1.0", "1.1"),
    ] {
        assert_eq!(number(value).directed_decimal(places, Rounding::Down), down);
        assert_eq!(number(value).directed_decimal(places, Rounding::Up), up);
    }
}

#[test]
fn decimals_round_ties_to_even() {
    let decimals = [
        ("0.125", 2),
        ("0.375", 2),
        ("-2.5", 0),
        ("-0.0004", 3),
        ("999.9996", 3),
        ("1/3", 0),
    ]
    .map(|(x, places)| number(x).decimal(places));
    assert_eq!(decimals, ["0.12", "0.38", "-2", "0.000", "1000.000", "0"]);
    assert_eq!(
        root(2)
            .times(&root(8))
            .scaled(&K::fraction(1, 32))
            .decimal(2),
        "0.12"
    );
    assert_eq!(number("0.125+(sqrt(5)-2)^200").decimal(2), "0.13");
    assert!(
        number("sqrt(5)")
            .decimal(70_000)
            .starts_with("2.2360679774997896964")
    );
}
