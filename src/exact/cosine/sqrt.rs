//! Square roots within a field. Intervals suggest a root, and squaring confirms it.

use super::{MOST_ORDER, Qcos, modulus};
use crate::exact::{Enclose, Field, Integer, Interval};
use std::sync::OnceLock;

/// Precision beyond the size of the number.
const SPARE_BITS: u64 = 192;

/// The basis that is dual to 1, c, c², … under the trace. By Euler's lemma, it is the coefficients of
/// m(X)/(X − c), each over m′(c).
fn dual_basis(order: usize) -> Vec<Qcos> {
    let c = Qcos::cos(1, order) * Qcos::from(2);
    let mut quotient = vec![Qcos::from(1)];
    let modulus = modulus(order);
    for &coefficient in modulus[1..modulus.len() - 1].iter().rev() {
        quotient.insert(0, &quotient[0] * &c + Qcos::from(coefficient));
    }

    let slope = quotient
        .iter()
        .rfold(Qcos::from(0), |sum, coefficient| sum * &c + coefficient);
    let unit = slope.inverse();
    quotient
        .into_iter()
        .map(|coefficient| coefficient * &unit)
        .collect()
}

/// The conjugates of each number of the dual basis.
fn weights(order: usize) -> &'static [Vec<Qcos>] {
    static WEIGHTS: [OnceLock<Vec<Vec<Qcos>>>; MOST_ORDER + 1] = [const { OnceLock::new() }; _];
    WEIGHTS[order].get_or_init(|| {
        let basis = dual_basis(order);
        basis
            .iter()
            .map(|dual| dual.conjugates(order).collect())
            .collect()
    })
}

/// The whole number in the sum of these terms, where each bit of `signs` negates one.
fn whole_sum(terms: &[Interval], signs: usize) -> Option<Integer> {
    let signed = terms
        .iter()
        .enumerate()
        .map(|(i, term)| match signs >> i & 1 {
            0 => term.clone(),
            _ => Interval {
                lo: -&term.hi,
                hi: -&term.lo,
                bits: term.bits,
            },
        });
    let Interval { lo, hi, bits } = signed.reduce(Interval::plus)?;
    let whole = hi >> bits;
    (&whole << bits >= lo).then_some(whole)
}

impl Qcos {
    /// The non-negative square root, if the field of this order has one.
    ///
    /// The root of an algebraic integer is one too, and so has whole coefficients. Each is a sum
    /// over the roots of the conjugates, which are known but for their signs.
    pub fn sqrt_in(&self, order: usize) -> Option<Self> {
        if let Some(root) = self.rational().and_then(|rational| rational.sqrt()) {
            return Some(root.into());
        }
        let bottom = Self::new(order, vec![self.bottom.clone()], 1.into());
        let square = self * bottom.squared();
        let conjugates: Vec<_> = square.conjugates(order).collect();
        if conjugates.iter().any(Self::is_negative) {
            return None;
        }
        // The norm of a square is a square, and most other norms are not.
        let norm = conjugates.iter().fold(Self::from(1), |norm, x| norm * x);
        norm.rational()?.sqrt()?;

        let bits = 2 * square.bits() + SPARE_BITS;
        let roots: Vec<_> = conjugates
            .iter()
            .map(|conjugate| conjugate.enclose(bits).sqrt())
            .collect();
        let terms: Vec<Vec<_>> = (weights(order).iter())
            .map(|weights| {
                weights
                    .iter()
                    .zip(&roots)
                    .map(|(weight, root)| weight.enclose(bits).times(root.clone()))
                    .collect()
            })
            .collect();

        // The first sign stays, for the root that is not negative.
        (0..1 << roots.len()).step_by(2).find_map(|signs| {
            let top = terms
                .iter()
                .map(|terms| whole_sum(terms, signs))
                .collect::<Option<_>>()?;
            let root = Self::new(order, top, self.bottom.clone()).abs();
            (root.squared() == *self).then_some(root)
        })
    }
}
