//! Finds a number in a field of cosines by its value, however it is written.
//!
//! Lattice reduction guesses the coefficients from many digits, and an exact comparison decides.

use super::Real;
use crate::exact::{Enclose, Field, Qcos, Rational, Rounding};
use malachite_base::num::arithmetic::traits::{DivExact, DivRound, Gcd};
use malachite_base::rounding_modes::RoundingMode::Nearest;
use malachite_nz::integer::Integer;
use std::cmp::Ordering::Equal;

/// The decimal places for each unknown coefficient in each try, and for all of them together.
const PLACES_EACH: [u64; 3] = [6, 24, 96];
const MOST_PLACES: u64 = 500;

/// A basis under reduction by Lenstra, Lenstra and Lovász's method, in de Weger's form, which needs no
/// fractions.
struct Lattice {
    basis: Vec<Vec<Integer>>,
    /// The Gram determinant of the first i vectors.
    volumes: Vec<Integer>,
    /// For j < i, the Gram–Schmidt coefficient of vector i on vector j, times `volumes[j + 1]`.
    shares: Vec<Vec<Integer>>,
}

impl Lattice {
    /// The vectors must be independent.
    fn new(basis: Vec<Vec<Integer>>) -> Self {
        let mut volumes = vec![Integer::from(1)];
        let mut shares: Vec<Vec<Integer>> = Vec::new();
        for (i, vector) in basis.iter().enumerate() {
            shares.push(Vec::new());
            for (j, other) in basis[..=i].iter().enumerate() {
                let mut share: Integer = vector.iter().zip(other).map(|(x, y)| x * y).sum();
                for l in 0..j {
                    let scaled = &volumes[l + 1] * share - &shares[i][l] * &shares[j][l];
                    share = scaled.div_exact(&volumes[l]);
                }
                shares[i].push(share);
            }
            volumes.extend(shares[i].pop());
        }
        Self {
            basis,
            volumes,
            shares,
        }
    }

    /// Takes from vector i the multiple of an earlier one that leaves it shortest.
    fn shorten(&mut self, i: usize, j: usize) {
        let (times, _) = (&self.shares[i][j]).div_round(&self.volumes[j + 1], Nearest);
        if times == 0 {
            return;
        }
        for rows in [&mut self.basis, &mut self.shares] {
            let (earlier, later) = rows.split_at_mut(i);
            for (own, other) in later[0].iter_mut().zip(&earlier[j]) {
                *own -= &times * other;
            }
        }
        self.shares[i][j] -= times * &self.volumes[j + 1];
    }

    /// Exchanges vector i with the one before, if that shrinks the volume up to there by a quarter.
    fn exchanges(&mut self, i: usize) -> bool {
        let share = self.shares[i][i - 1].clone();
        let [before, old, after] = [i - 1, i, i + 1].map(|i| &self.volumes[i]);
        let new = (before * after + &share * &share).div_exact(old);
        if Integer::from(4) * &new >= Integer::from(3) * old {
            return false;
        }

        self.basis.swap(i - 1, i);
        self.shares.swap(i - 1, i);
        self.shares[i - 1].pop();
        self.shares[i].push(share.clone());
        for later in &mut self.shares[i + 1..] {
            let second = (after * &later[i - 1] - &share * &later[i]).div_exact(old);
            later[i - 1] = (&new * &later[i] + &share * &second).div_exact(after);
            later[i] = second;
        }
        self.volumes[i] = new;
        true
    }

    /// One of its shortest vectors, or nearly.
    fn short_vector(mut self) -> Vec<Integer> {
        let mut i = 1;
        while i < self.basis.len() {
            self.shorten(i, i - 1);
            if self.exchanges(i) {
                i = (i - 1).max(1);
            } else {
                (0..i - 1).rev().for_each(|j| self.shorten(i, j));
                i += 1;
            }
        }
        self.basis.swap_remove(0)
    }
}

/// Small whole factors, with which the sum of these numbers is nearly zero.
fn relation(numbers: &[Integer]) -> Vec<Integer> {
    let basis = numbers.iter().enumerate().map(|(i, number)| {
        let unit = (0..numbers.len()).map(|j| Integer::from(i == j));
        Vec::from_iter(unit.chain([number.clone()]))
    });
    Lattice::new(basis.collect()).short_vector()
}

impl Real {
    /// The value in Q(cos(π/order)), even if its parts lie outside. One that needs very long
    /// coefficients there may be missed.
    pub fn recognised_in(&self, order: usize) -> Option<Qcos> {
        if let Some(value) = self.in_cosines(order) {
            return Some(value);
        }
        if !(self.is_algebraic() && self.has_closed_form()) {
            return None;
        }
        let degree = (1..order).filter(|&j| j.gcd(2 * order) == 1).count();
        let cosines = Vec::from_iter((0..degree).map(|j| Qcos::cos(j as i64, order)));

        let tries = PLACES_EACH.map(|each| each * (degree as u64 + 1));
        let mut affordable = tries.into_iter().filter(|&places| places <= MOST_PLACES);
        affordable.find_map(|places| {
            let mut numbers = vec![self.rounded(places, Rounding::Nearest)];
            numbers.extend(cosines.iter().map(|x| x.rounded(places, Rounding::Nearest)));
            let factors = relation(&numbers).into_iter();
            let mut factors = factors.map(|factor| Qcos::from(Rational::from(factor)));

            let own = factors.next().filter(|factor| !factor.is_zero())?;
            let others = (factors.zip(&cosines)).fold(Qcos::from(0), |sum, (a, x)| sum + a * x);
            let guess = others.negated() / own;
            (self.compare(&Self::from(&guess)) == Ok(Equal)).then_some(guess)
        })
    }
}
