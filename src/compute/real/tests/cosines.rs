//! The kernel's fields of cosines, against the separate arithmetic here.

use crate::compute::real::Real;
use crate::exact::tests::{orders, seeded, surds, terms};
use crate::exact::{Enclose, Field, Qcos};
use crate::read::expr::{self, Names};
use proptest::prelude::*;

fn element(order: usize, factors: &[i64]) -> Qcos {
    let terms = (0..)
        .zip(factors)
        .map(|(multiple, &factor)| Qcos::cos(multiple, order) * Qcos::fraction(factor, 6));
    terms.fold(0.into(), |sum, term| sum + term)
}

fn are_equal(x: &Real, y: &Real) -> bool {
    x.minus(y).exact_sign().is_eq()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn arithmetic_agrees_with_formulas(order in 3..=18usize, x in prop::collection::vec(-9..9i64, 4), y in prop::collection::vec(-9..9i64, 4)) {
        let [x, y] = [x, y].map(|factors| element(order, &factors));
        let [real_x, real_y] = [&x, &y].map(Real::from);
        prop_assert!(are_equal(&(&x * &y - &y).into(), &real_x.times(&real_y).minus(&real_y)));
        prop_assert_eq!(x.cmp(&y), real_x.minus(&real_y).exact_sign());
        prop_assert_eq!(x.decimal(40), real_x.decimal(40));
        prop_assert!(y.is_zero() || &x / &y * &y == x);
    }

    #[test]
    fn a_sum_of_roots_prints_its_value(order in orders(), terms in terms()) {
        let sum = surds(&terms, order).plus(Qcos::cos(1, order).into());
        let printed = expr::value(&sum.to_string(), &Names::new()).unwrap();
        prop_assert_eq!(printed.decimal(40), sum.decimal(40));
    }

    #[test]
    fn roots_text_and_larger_fields_keep_the_value(order in 3..=16usize, x in prop::collection::vec(-9..9i64, 5)) {
        let x = element(order, &x);
        prop_assert_eq!(x.squared().sqrt_in(order), Some(x.abs()));
        prop_assert_eq!(expr::in_cosines(&x.to_string(), &Names::new(), order).ok(), Some(x.clone()));
        prop_assert_eq!(x.lifted(2 * order).decimal(30), x.decimal(30));
    }
}
