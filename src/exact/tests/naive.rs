//! A second opinion that shares no code or representation with the kernel's numbers: fixed-point
//! numbers on num-bigint, with π from Machin's formula and cosines from their series.

use super::seeded;
use super::{Cosines, cosines, orders, surds, terms};
use crate::exact::{Enclose, Field, Qcos, Rounding, Surds, power_of_ten};
use num_bigint::BigInt;
use proptest::prelude::*;

/// The places that are kept. The errors of these tests stay below half of them.
const PLACES: u32 = 240;
const COMPARED: u32 = 80;

fn unit(places: u32) -> BigInt {
    BigInt::from(10).pow(places)
}

/// arctan(1/n).
fn arccot(n: i64) -> BigInt {
    let powers = std::iter::successors(Some(unit(PLACES) / n), |power| Some(-power / (n * n)));
    (powers.zip((1..2 * PLACES).step_by(2)))
        .map(|(power, odd)| power / odd)
        .sum()
}

fn cos(multiple: i64, order: usize) -> BigInt {
    let angle: BigInt = (16 * arccot(5) - 4 * arccot(239)) * multiple / order;
    let square = angle.pow(2) / unit(PLACES);
    let mut term = unit(PLACES);
    let mut sum = BigInt::ZERO;
    for k in (2..PLACES).step_by(2) {
        sum += &term;
        term = -term * &square / unit(PLACES) / (k * (k - 1));
    }
    sum
}

fn value(x: Cosines, order: usize) -> BigInt {
    let terms = (0..).zip(x.numerators).map(|(j, n)| cos(j, order) * n);
    terms.sum::<BigInt>() / x.over
}

/// To the nearest unit of the places that are compared.
fn rounded(x: &BigInt) -> String {
    let half = BigInt::from_biguint(x.sign(), unit(PLACES - COMPARED).magnitude() / 2u32);
    ((x + half) / unit(PLACES - COMPARED)).to_string()
}

fn ours(x: &impl Enclose) -> String {
    x.rounded(COMPARED.into(), Rounding::Nearest).to_string()
}

/// The sign of what the compared places show.
fn sign(x: &BigInt) -> std::cmp::Ordering {
    rounded(x).parse::<BigInt>().unwrap().cmp(&BigInt::ZERO)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn arithmetic_and_order_agree(order in orders(), p in cosines(), q in cosines()) {
        let [x, y] = [p, q].map(|x| x.in_field(order));
        let [p, q] = [p, q].map(|x| value(x, order));
        prop_assert_eq!(ours(&(&x * &y - &x)), rounded(&(&p * &q / unit(PLACES) - &p)));
        prop_assert_eq!(x.cmp(&y), sign(&(&p - &q)));
        prop_assert!(y.is_zero() || ours(&(&x / &y)) == rounded(&(p * unit(PLACES) / q)));
    }

    #[test]
    fn sums_of_roots_and_their_signs_near_zero_agree(order in orders(), terms in terms(), places in 0..70u32) {
        let sum = surds(&terms, order);
        let naive = terms.iter().map(|&[coefficient, radicand]| {
            let root = (value(radicand, order).magnitude() * unit(PLACES).magnitude()).sqrt();
            value(coefficient, order) * BigInt::from(root) / unit(PLACES)
        });
        let naive: BigInt = naive.sum();
        prop_assert_eq!(ours(&sum), rounded(&naive));

        let close = &naive / unit(PLACES - places);
        let as_number: crate::exact::Rational = close.to_string().parse().unwrap();
        let as_number = Qcos::from(as_number / power_of_ten(places.into()));
        prop_assert_eq!(sum.compare(&as_number.into()), sign(&(naive - close * unit(PLACES - places))));
    }

    #[test]
    fn a_sum_equals_itself_in_other_terms_and_nothing_near_it(order in orders(), terms in terms(), factor in cosines()) {
        let factor = factor.in_field(order).abs() + Qcos::from(1);
        let sum = surds(&terms, order);
        let respelled = sum.times(&Surds::root(factor.squared())).scaled(&factor.inverse());
        prop_assert!(sum.compare(&respelled).is_eq());
        let nudged = respelled.plus(Surds::root(2.into()).scaled(&power_of_ten(-90).into()));
        prop_assert!(sum.compare(&nudged).is_lt());
    }
}
