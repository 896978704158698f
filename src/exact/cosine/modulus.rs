//! The minimal polynomial of c = 2cos(π/n), and intervals around the powers of c.

use crate::exact::{Integer, Interval};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::LazyLock;

/// The largest n.
pub const MOST_ORDER: usize = 32;
/// The precisions that a thread remembers.
const MOST_KEPT: usize = 64;

/// Coefficients, from the constant one up.
type Polynomial = Vec<i64>;

/// The divisor is monic, and divides exactly.
fn quotient(mut dividend: Polynomial, divisor: &[i64]) -> Polynomial {
    let mut quotient = vec![0; dividend.len() + 1 - divisor.len()];
    for shift in (0..quotient.len()).rev() {
        quotient[shift] = dividend[shift + divisor.len() - 1];
        for (i, coefficient) in divisor.iter().enumerate() {
            dividend[shift + i] -= quotient[shift] * coefficient;
        }
    }
    quotient
}

/// For each n: sin(nα)/sin α, as a polynomial in 2cos α.
fn all_sines() -> Vec<Polynomial> {
    let mut sines: Vec<Polynomial> = vec![vec![], vec![1]];
    for n in 2..=MOST_ORDER {
        let mut next = [&[0], &sines[n - 1][..]].concat();
        next.iter_mut()
            .zip(&sines[n - 2])
            .for_each(|(own, earlier)| *own -= earlier);
        sines.push(next);
    }
    sines
}

/// For each n: the polynomial whose roots are 2cos(jπ/n) for 0 < j < n, without the factors that
/// belong to smaller fields or to even j. What is left has the j that are prime to 2n.
fn all_moduli() -> Vec<Polynomial> {
    let sines = all_sines();
    // The roots with j prime to n: those with j odd, and for odd n their negatives too.
    let mut primitive: Vec<Polynomial> = vec![vec![1], vec![1]];
    let mut moduli = primitive.clone();
    for n in 2..=MOST_ORDER {
        let divisors = (2..n).filter(|divisor| n % divisor == 0);
        primitive.push(divisors.fold(sines[n].clone(), |rest, divisor| {
            quotient(rest, &primitive[divisor])
        }));
        moduli.push(if n % 2 == 0 {
            primitive[n].clone()
        } else {
            with_odd_j(n, &sines, &moduli)
        });
    }
    moduli
}

/// For odd n = 2m + 1, the roots with j odd are those of (sin (m+1)α − sin mα)/sin α.
fn with_odd_j(n: usize, sines: &[Polynomial], moduli: &[Polynomial]) -> Polynomial {
    let mut all = sines[n / 2 + 1].clone();
    all.iter_mut()
        .zip(&sines[n / 2])
        .for_each(|(own, earlier)| *own -= earlier);
    let divisors = (3..n).filter(|divisor| n.is_multiple_of(*divisor));
    divisors.fold(all, |rest, divisor| quotient(rest, &moduli[divisor]))
}

/// It is monic, all its roots are real, and c is the largest.
pub fn modulus(order: usize) -> &'static [i64] {
    static MODULI: LazyLock<Vec<Polynomial>> = LazyLock::new(all_moduli);
    &MODULI[order]
}

/// Its product with the modulus is sin(nα)/sin α, which shows that c is a root.
pub fn cofactor(order: usize) -> Vec<i64> {
    quotient(all_sines().swap_remove(order), modulus(order))
}

/// Newton's method falls from 2 towards c and never passes it. With d real roots, c is at most d
/// steps below the present value.
fn generator(order: usize, bits: u64) -> Interval {
    let modulus = modulus(order);
    let mut hi = Integer::from(2) << bits;
    loop {
        let mut value = Integer::from(0);
        let mut slope = Integer::from(0);
        for (&coefficient, place) in modulus.iter().rev().zip(0..) {
            slope = slope * &hi + &value;
            value = value * &hi + (Integer::from(coefficient) << (place * bits));
        }

        let step = value / slope;
        if step == 0 {
            return Interval {
                lo: &hi - Integer::from(modulus.len()),
                hi,
                bits,
            };
        }
        hi -= step;
    }
}

/// Around 1, c, c², …, below the degree of the field.
pub fn powers(order: usize, bits: u64) -> Rc<[Interval]> {
    type Kept = FxHashMap<(usize, u64), Rc<[Interval]>>;
    thread_local! {
        static KEPT: RefCell<Kept> = RefCell::default();
    }

    KEPT.with_borrow_mut(|kept| {
        if kept.len() > MOST_KEPT {
            kept.clear();
        }
        let powers = kept.entry((order, bits)).or_insert_with(|| {
            let c = generator(order, bits);
            let one = Interval::around(&1.into(), bits);
            let all =
                std::iter::successors(Some(one), |power| Some(power.clone().times(c.clone())));
            all.take(modulus(order).len() - 1).collect()
        });
        powers.clone()
    })
}
