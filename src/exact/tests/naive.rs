//! A second implementation that shares no code or representation with the first: polynomials in s = sin 36°
//! modulo 16s⁴ − 20s² + 5, on num-rational, with signs from a bisected value of s.

use super::{Parts, element, parts};
use crate::exact::{Enclose, Field, K};
use crate::testing::seeded;
use num_bigint::BigInt;
use num_rational::BigRational as Q;
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use std::sync::LazyLock;

type Polynomial = [Q; 4];

fn whole(n: i64) -> Q {
    Q::from(BigInt::from(n))
}

/// √5 = 5 − 8s².
fn from_tower([a, b, c, d]: [Q; 4]) -> Polynomial {
    [
        a + &b * whole(5),
        c + &d * whole(5),
        b * whole(-8),
        d * whole(-8),
    ]
}

fn naive((numerators, over): Parts) -> Polynomial {
    from_tower(numerators.map(|n| whole(n) / whole(over)))
}

fn converted(x: &K) -> Polynomial {
    from_tower([&x.a.a, &x.a.b, &x.b.a, &x.b.b].map(|part| part.to_string().parse().unwrap()))
}

fn times(x: &Polynomial, y: &Polynomial) -> Polynomial {
    let mut product = vec![Q::zero(); 7];
    (0..16).for_each(|k| product[k / 4 + k % 4] += &x[k / 4] * &y[k % 4]);
    for k in (4..7).rev() {
        let top = product[k].clone() / whole(16);
        product[k - 2] += &top * whole(20);
        product[k - 4] -= top * whole(5);
    }
    std::array::from_fn(|k| product[k].clone())
}

/// To 200 bits, which is enough for every value that these tests make.
fn value(x: &Polynomial) -> Q {
    static S: LazyLock<Q> = LazyLock::new(|| {
        let is_below =
            |s: &Q| (s.pow(4) * whole(16) - s.pow(2) * whole(20) + whole(5)).is_positive();
        (3..200).fold(whole(1) / whole(2), |s, k| {
            Some(&s + whole(2).pow(-k)).filter(is_below).unwrap_or(s)
        })
    });
    x.iter()
        .rev()
        .fold(Q::zero(), |total, coefficient| total * &*S + coefficient)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn arithmetic_agrees(p in parts(), q in parts(), r in parts()) {
        let (x, y, z, product) = (element(p), element(q), element(r), times(&naive(p), &naive(q)));
        prop_assert_eq!(converted(&(&x * &y + &z)), std::array::from_fn(|k| &product[k] + &naive(r)[k]));
        prop_assert!(y.is_zero() || times(&converted(&(&x / &y)), &naive(q)) == naive(p));
        prop_assert_eq!(x.cmp(&y), value(&naive(p)).cmp(&value(&naive(q))));
    }

    #[test]
    fn rounding_and_signs_near_zero_agree(p in parts(), places in 0u64..30) {
        prop_assume!(element(p).as_rational().is_none());
        let (x, unit) = (element(p), whole(10).pow(places as i32));
        let units = (value(&naive(p)) * &unit).round();
        prop_assert_eq!(x.decimal(places).replace('.', "").parse::<BigInt>().unwrap(), units.to_integer());
        let rest = &x - crate::testing::number(&x.decimal(places));
        prop_assert_eq!(rest.signum(), value(&naive(p)).cmp(&(units / unit)));
    }
}
