//! A quick way to see that two square roots are not proportional, which spares the square test on most pairs.
//!
//! Modulo a prime p ≡ 1 (mod 20) there is a primitive 20th root of unity, and so images of √5 and sin 36°. If two
//! numbers differ by a square factor and both have non-zero images, those have the same quadratic character.

use super::{Field, K, Natural};
use malachite_base::num::arithmetic::traits::{LegendreSymbol, ModPow};
use std::sync::LazyLock;

/// Each prime, with the images of 1, √5, sin 36° and their product.
static PRIMES: LazyLock<Vec<(u64, [u64; 4])>> = LazyLock::new(|| {
    let is_prime = |p: &u64| {
        (3..2100)
            .step_by(2)
            .all(|divisor| !p.is_multiple_of(divisor))
    };
    let images = |p: u64| {
        let is_primitive = |z: &u64| z.mod_pow(10, p) == p - 1 && z.mod_pow(2, p) != p - 1;
        let z = (2..p)
            .map(|g| g.mod_pow((p - 1) / 20, p))
            .find(is_primitive)
            .expect("20 divides p − 1");
        let cos_18 = |k: u64| (z.mod_pow(k, p) + z.mod_pow(20 - k, p)) * p.div_ceil(2) % p;
        let (root, sine) = ((4 * cos_18(2) + p - 1) % p, cos_18(3));
        (p, [1, root, sine, root * sine % p])
    };
    (4_200_001..4_400_000)
        .step_by(20)
        .filter(is_prime)
        .take(24)
        .map(images)
        .collect()
});

/// The characters of `x`, one bit for each prime; nothing if a prime divides it or a denominator in it.
pub fn fingerprint(x: &K) -> Option<u64> {
    PRIMES.iter().try_fold(0, |print, &(p, images)| {
        let reduce = |n: &Natural| u64::try_from(&(n % Natural::from(p))).expect("a remainder");
        let (mut top, mut bottom) = (0, 1);
        for (part, image) in [&x.a.a, &x.a.b, &x.b.a, &x.b.b]
            .into_iter()
            .zip(images)
            .filter(|(part, _)| !part.is_zero())
        {
            let (size, over) = (reduce(part.numerator_ref()), reduce(part.denominator_ref()));
            let term = if part.is_negative() { p - size } else { size } * image % p;
            (top, bottom) = ((top * over + term * bottom) % p, bottom * over % p);
        }
        Some((top * bottom % p).legendre_symbol(p))
            .filter(|&character| character != 0)
            .map(|character| print << 1 | u64::from(character == 1))
    })
}
