//! These and the kernel's tests use nothing else of ours, so that `.ci/trusted` can run them alone.

mod cosine;
#[cfg(feature = "mpfr")]
mod mpfr;
mod naive;
mod shortcuts;

use super::{Field, MOST_ORDER, Qcos, Rational, Surds};
use malachite_base::num::conversion::traits::FromSciString;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..ProptestConfig::default()
    }
}

/// From a fraction or a decimal, such as `1/5` or `1e-40`.
pub fn rational(text: &str) -> Qcos {
    let decimal = || Rational::from_sci_string(text);
    text.parse().ok().or_else(decimal).unwrap().into()
}

/// The sum of `numerators[j]·cos(jπ/n)`, over a denominator.
#[derive(Clone, Copy, Debug)]
pub struct Cosines {
    numerators: [i64; 4],
    over: i64,
}

impl Cosines {
    fn in_field(self, order: usize) -> Qcos {
        let terms = (0..).zip(self.numerators);
        terms.fold(0.into(), |sum, (j, n)| {
            sum + Qcos::cos(j, order) * Qcos::fraction(n, self.over)
        })
    }
}

fn cosines() -> impl Strategy<Value = Cosines> {
    let numerators = [(); 4].map(|()| prop_oneof![Just(0), -3i64..4, -10_000i64..10_000]);
    (numerators, 1i64..50).prop_map(|(numerators, over)| Cosines { numerators, over })
}

/// Those of five cones come up most.
pub fn orders() -> impl Strategy<Value = usize> {
    prop_oneof![Just(5), Just(10), 3..=MOST_ORDER / 2, Just(18)]
}

/// Each is a coefficient, and a number whose size is the radicand.
pub fn terms() -> impl Strategy<Value = Vec<[Cosines; 2]>> {
    prop::collection::vec([cosines(), cosines()], 1..4)
}

pub fn surds(terms: &[[Cosines; 2]], order: usize) -> Surds {
    let term = |[coefficient, radicand]: &[Cosines; 2]| {
        Surds::root(radicand.in_field(order).abs()).scaled(&coefficient.in_field(order))
    };
    terms.iter().map(term).sum()
}
