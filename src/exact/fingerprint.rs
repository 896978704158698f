//! A quick way to see that two square roots are not proportional, which spares the square test on
//! most pairs.
//!
//! Modulo a prime p ≡ 1 (mod 20) there is a primitive 20th root of unity, and so images of √5 and
//! sin 36°. If two numbers differ by a square factor and both have non-zero images, those have the
//! same quadratic character.

use super::{Field, K, Natural};
use malachite_base::num::arithmetic::traits::{LegendreSymbol, ModPow};
use std::sync::LazyLock;

/// Each gives one bit of a fingerprint.
const PRIME_COUNT: usize = 24;
/// Large enough to divide few inputs, and small enough that products fit in 64 bits.
const FIRST_CANDIDATE: u64 = 4_200_001;

static PRIMES: LazyLock<Vec<Prime>> = LazyLock::new(|| {
    let candidates = (FIRST_CANDIDATE..).step_by(20);
    candidates
        .filter(|&n| is_prime(n))
        .take(PRIME_COUNT)
        .map(Prime::new)
        .collect()
});

fn is_prime(n: u64) -> bool {
    (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor))
}

struct Prime {
    p: u64,
    /// The images of 1, √5, sin 36° and their product.
    basis: [u64; 4],
}

impl Prime {
    fn new(p: u64) -> Self {
        // z^10 = −1 leaves the orders 4 and 20, and z² ≠ −1 excludes the first.
        let z = (2..p)
            .map(|g| g.mod_pow((p - 1) / 20, p))
            .find(|z| z.mod_pow(10, p) == p - 1 && z.mod_pow(2, p) != p - 1)
            .expect("20 divides p − 1");

        // cos(18°·k) = (z^k + z^−k)/2.
        let half = p.div_ceil(2);
        let [cos_36, sin_36] = [2, 3].map(|k| (z.mod_pow(k, p) + z.mod_pow(20 - k, p)) * half % p);
        let root_5 = (4 * cos_36 + p - 1) % p;
        Self {
            p,
            basis: [1, root_5, sin_36, root_5 * sin_36 % p],
        }
    }

    fn residue(&self, n: &Natural) -> u64 {
        u64::try_from(&(n % Natural::from(self.p))).expect("a remainder")
    }

    /// Whether the image of `x` is a square; nothing if it is zero or does not exist.
    fn is_square(&self, x: &K) -> Option<bool> {
        let p = self.p;
        // The image is top/bottom, which has the character of top·bottom.
        let mut top = 0;
        let mut bottom = 1;
        for (part, image) in [&x.a.a, &x.a.b, &x.b.a, &x.b.b].into_iter().zip(self.basis) {
            if part.is_zero() {
                continue;
            }
            let size = self.residue(part.numerator_ref());
            let numerator = if part.is_negative() { p - size } else { size };
            let denominator = self.residue(part.denominator_ref());
            top = (top * denominator + numerator * image % p * bottom) % p;
            bottom = bottom * denominator % p;
        }

        let character = (top * bottom % p).legendre_symbol(p);
        (character != 0).then_some(character == 1)
    }
}

/// The characters of `x`, one bit for each prime; nothing if a prime divides it or a denominator
/// in it.
pub fn fingerprint(x: &K) -> Option<u64> {
    PRIMES.iter().try_fold(0, |print, prime| {
        Some(print << 1 | u64::from(prime.is_square(x)?))
    })
}
