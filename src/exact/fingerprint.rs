//! A quick way to see that two square roots are not proportional, which spares the square test on
//! most pairs.
//!
//! Modulo a prime p ≡ 1 (mod 2n), the minimal polynomial of c = 2cos(π/n) has a root, which gives
//! the numbers of that field images. If two differ by a square factor and both have non-zero images,
//! those have the same quadratic character.

use super::{Field, MOST_ORDER, Natural, Rational, modulus};
use malachite_base::num::arithmetic::traits::{LegendreSymbol, ModPow};
use std::sync::OnceLock;

/// Each gives one bit of a fingerprint.
const PRIME_COUNT: usize = 24;
/// Large enough to divide few inputs, and small enough that products fit in 64 bits.
const PRIMES_FROM: u64 = 4_200_000;

struct Prime {
    p: u64,
    /// The image of c.
    c: u64,
}

fn primes(order: usize) -> &'static [Prime] {
    static PRIMES: [OnceLock<Vec<Prime>>; MOST_ORDER + 1] = [const { OnceLock::new() }; _];
    PRIMES[order].get_or_init(|| {
        let step = 2 * order as u64;
        let candidates = (PRIMES_FROM / step..).map(|multiple| multiple * step + 1);
        let primes =
            candidates.filter(|&n| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor)));
        primes
            .take(PRIME_COUNT)
            .map(|p| Prime::new(p, order))
            .collect()
    })
}

impl Prime {
    /// c is z + 1/z, for a primitive root of unity z of order 2n.
    fn new(p: u64, order: usize) -> Self {
        let roots = (2..p).map(|g| g.mod_pow((p - 1) / (2 * order as u64), p));
        let mut candidates = roots.map(|z| Self {
            p,
            c: (z + z.mod_pow(p - 2, p)) % p,
        });
        (candidates.find(|prime| prime.image(modulus(order)) == 0)).expect("2n divides p − 1")
    }

    fn image(&self, polynomial: &[i64]) -> u64 {
        let residues = polynomial
            .iter()
            .map(|coefficient| coefficient.rem_euclid(self.p as i64) as u64);
        residues.rfold(0, |sum, residue| (sum * self.c + residue) % self.p)
    }

    fn residue(&self, n: &Natural) -> u64 {
        u64::try_from(&(n % Natural::from(self.p))).expect("a remainder")
    }

    /// Whether the image of a number is a square; nothing if it is zero or does not exist.
    fn is_square<'a>(&self, terms: impl Iterator<Item = Part<'a>>) -> Option<bool> {
        let p = self.p;
        // The image is top/bottom, which has the character of top·bottom.
        let mut top = 0;
        let mut bottom = 1;
        for (factor, polynomial) in terms.filter(|(factor, _)| !factor.is_zero()) {
            let size = self.residue(factor.numerator_ref());
            let numerator = if factor.is_negative() { p - size } else { size };
            let denominator = self.residue(factor.denominator_ref());
            top = (top * denominator + numerator * self.image(polynomial) % p * bottom) % p;
            bottom = bottom * denominator % p;
        }

        let character = (top * bottom % p).legendre_symbol(p);
        (character != 0).then_some(character == 1)
    }
}

/// A rational times a polynomial in c.
type Part<'a> = (&'a Rational, &'a [i64]);

/// The characters of the sum of these terms, one bit for each prime; nothing if a prime divides it
/// or a denominator in it.
pub fn fingerprint<'a>(order: usize, terms: impl Iterator<Item = Part<'a>> + Clone) -> Option<u64> {
    primes(order).iter().try_fold(0, |print, prime| {
        Some(print << 1 | u64::from(prime.is_square(terms.clone())?))
    })
}
