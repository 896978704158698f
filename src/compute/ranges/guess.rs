//! Closed forms that agree with a number to many digits. They are guesses, and whoever uses one
//! checks it exactly.

use super::bounds::Bounds;
use super::expand::expanded;
use super::sign::compare;
use super::work::Work;
use crate::compute::real::{Function, Real};
use crate::exact::{Field, Integer, Interval, Rational};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_q::rational::arithmetic::traits::SimplestRationalInInterval;
use std::cmp::Ordering::Equal;

/// A number is known to this many bits, and a guess agrees with it to fewer.
pub const BITS: u64 = 256;
const AGREEING_BITS: u64 = 200;
/// The size of the numbers in a guess: in a fraction, in a quadratic equation, and in an angle.
const FRACTION_BITS: u64 = 64;
const EQUATION_BITS: u64 = 32;
const ANGLE_BITS: u64 = 11;
const HIGHEST_ROOT: u64 = 6;

fn rational(x: &Bounds) -> Option<Rational> {
    let [lo, hi] = x.ends().filter(|_| x.is_within(AGREEING_BITS))?;
    let margin = Rational::from(1) >> AGREEING_BITS;
    let guess = Rational::simplest_rational_in_closed_interval(&(lo - &margin), &(hi + margin));
    (guess.bits() <= FRACTION_BITS).then_some(guess)
}

/// Whole a, b and c with a + bx + cx² near 0, by Brun's form of Euclid's algorithm.
fn equation(x: &Rational) -> Option<[Integer; 3]> {
    let powers = [1.into(), x.clone(), x.squared()];
    let mut rows = [0, 1, 2].map(|i| {
        let mut row = [0, 0, 0].map(Integer::from);
        row[i] = if powers[i] < 0 { -1 } else { 1 }.into();
        (Interval::around(&powers[i].abs(), BITS).lo, row)
    });
    loop {
        rows.sort();
        let [(least, found), (second, step), (largest, row)] = &mut rows;
        if found.iter().any(|n| n.significant_bits() > EQUATION_BITS) {
            return None;
        }
        if least.significant_bits() <= BITS - AGREEING_BITS + EQUATION_BITS {
            return Some(found.clone());
        }
        let count = &*largest / &*second;
        *largest -= &count * &*second;
        for (own, part) in row.iter_mut().zip(step) {
            *own -= &count * &*part;
        }
        if row.iter().any(|n| n.significant_bits() > 2 * EQUATION_BITS) {
            return None;
        }
    }
}

fn quadratic(x: &Bounds) -> Option<Real> {
    let [near, _] = x.ends().filter(|_| x.is_within(AGREEING_BITS))?;
    let [a, b, c] = equation(&near)?.map(Rational::from);
    let vertex = -b * Some(&c).filter(|c| **c != 0)?.inverse() / Rational::from(2);
    let size = Real::from(vertex.squared() - a / c).sqrt().ok()?;
    let offset = if near < vertex { size.negated() } else { size };
    Some(offset.plus(&vertex.into()))
}

/// A fraction, a quadratic irrational, the square root of one, or a higher root of a fraction.
fn algebraic(x: &Bounds) -> Option<Real> {
    if let Some(fraction) = rational(x) {
        return Some(fraction.into());
    }
    if let Some(surd) = quadratic(x) {
        return Some(surd);
    }
    let size = (quadratic(&x.power(2)).and_then(|square| square.sqrt().ok()))
        .or_else(|| (3..=HIGHEST_ROOT).find_map(|index| root_of_fraction(x, index)))?;
    Some(if x.hi < 0 { size.negated() } else { size })
}

/// A guess at |x| as the root of a fraction, with this index.
fn root_of_fraction(x: &Bounds, index: u64) -> Option<Real> {
    let power = rational(&x.abs().power(index as i64))?;
    Real::from(power).root(index).ok()
}

fn multiple_of_pi(x: &Bounds) -> Option<Real> {
    rational(&x.times(&Bounds::of(&Real::pi(), x.bits).inverse())).map(Real::times_pi)
}

fn by_tangent(x: &Bounds) -> Option<Real> {
    let tangent = x
        .call(Function::Sin)
        .times(&x.call(Function::Cos).inverse());
    let angle = algebraic(&tangent)?.arctan().ok()?;
    Some(angle.plus(&multiple_of_pi(&x.minus(&Bounds::of(&angle, x.bits)))?))
}

/// The tangent of a simple multiple of π, as the zeros of a polynomial in half an angle often are.
fn tangent(x: &Bounds) -> Option<Real> {
    let angle = multiple_of_pi(&x.call(Function::Arctan))?;
    (angle.bits() <= ANGLE_BITS).then(|| angle.tan().ok())?
}

/// `x` has [`BITS`] bits.
pub fn closed_form(x: &Bounds, is_algebraic: bool) -> Option<Real> {
    algebraic(x).or_else(|| {
        if is_algebraic {
            return tangent(x);
        }
        multiple_of_pi(x)
            .or_else(|| algebraic(&x.call(Function::Ln))?.exp().ok())
            .or_else(|| algebraic(&x.call(Function::Exp))?.ln().ok())
            .or_else(|| by_tangent(x))
    })
}

/// The same constant, in the shortest form that is found.
pub fn tidied(x: &Real, work: &Work) -> Real {
    if x.operation().is_none() {
        return x.clone();
    }
    let is_shorter = |form: &Real| form.text().len() < x.text().len();
    work.share(4, |work| {
        closed_form(&Bounds::of(x, BITS), x.is_algebraic())
            .filter(|guess| is_shorter(guess) && compare(guess, x, work) == Some(Equal))
            .or_else(|| expanded(x, work).filter(is_shorter))
    })
    .unwrap_or_else(|| x.clone())
}
