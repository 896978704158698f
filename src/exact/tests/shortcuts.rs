//! What is done in a roundabout way for speed, against the plain way.

use super::seeded;
use super::{cosines, orders};
use crate::exact::{Field, Integer, Interval, Qcos, Radicand, Rational};
use proptest::prelude::*;

#[test]
fn fingerprints_tell_small_primes_apart() {
    let prints = [2, 3, 7].map(|n| Qcos::from(n).fingerprint(5).unwrap());
    assert!(prints[0] != prints[1] && prints[1] != prints[2]);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn fractions_with_many_twos_compute_as_any_others(tops in [-99..99i64, -99..99i64], twos in [0..200u64, 0..200u64]) {
        let [x, y] = [0, 1].map(|i| Rational::from_signeds(tops[i], 15) >> twos[i]);
        prop_assert_eq!([x.plus(&y), x.minus(&y), x.times(&y)], [&x + &y, &x - &y, &x * &y]);
    }

    #[test]
    fn a_product_of_intervals_spans_the_products_of_their_ends(los in [-20..20i64, -20..20i64], widths in [0..30i64, 0..30i64]) {
        let ends = [0, 1].map(|i| [los[i], los[i] + widths[i]]);
        let [x, y] = ends.map(|[lo, hi]| Interval { lo: lo.into(), hi: hi.into(), bits: 0 });
        let mut products = Vec::from_iter(ends[0].iter().flat_map(|a| ends[1].map(|b| a * b)));
        products.sort_unstable();
        let product = x.times(y);
        prop_assert_eq!([product.lo, product.hi], [products[0], products[3]].map(Integer::from));
    }

    #[test]
    fn a_square_factor_leaves_a_fingerprint_as_it_is(order in orders(), x in cosines(), y in cosines()) {
        let [x, y] = [x, y].map(|each| each.in_field(order));
        prop_assume!(!x.is_zero() && !y.is_zero());
        prop_assert_eq!((&x * y.squared()).fingerprint(order).unwrap(), x.fingerprint(order).unwrap());
    }
}
