//! The zeros of a polynomial in one variable, or in the sines and cosines of its multiples.
//!
//! If every angle is a whole multiple of θ, then t = tan(θ/2) turns the second kind into the first:
//! cos kθ + i sin kθ is (1 + it)^2k / (1 + t²)^k.

use super::bounds::Bounds;
use super::calculus::derivative;
use super::guess::tidied;
use super::polynomial::{MOST_DEGREE, Polynomial};
use super::range::Range;
use super::sign::{by_shape, common_denominator, compare, sign};
use super::work::Work;
use crate::compute::real::{Factor, Function, Operation, Real};
use crate::exact::{Field, Integer, Natural, Rational};
use malachite_base::num::arithmetic::traits::{Ceiling, Floor, Gcd};
use std::cmp::Ordering::{Greater, Less};

/// A range may hold this many periods of a formula.
const MOST_PERIODS: i64 = 500;

/// The largest positive constant of which each of these is a whole multiple, and those multiples.
fn common_measure(all: &[Real], work: &Work) -> Option<(Real, Vec<Rational>)> {
    let first = all.first()?;
    let ratios = all
        .iter()
        .map(|x| x.over(first).ok()?.as_rational().cloned());
    let ratios: Vec<_> = ratios.collect::<Option<_>>()?;
    let shared = ratios
        .iter()
        .fold(Natural::from(0u32), |gcd, x| gcd.gcd(x.numerator_ref()));
    let unit = Rational::from(shared) / common_denominator(&ratios)
        * Rational::from(sign(first, work)? as i8);
    let multiples = ratios.iter().map(|ratio| ratio / &unit).collect();
    Some((first.times(&unit.into()), multiples))
}

/// The slope of the angle, if this is the sine or cosine of one that is linear in the variable.
fn frequency(x: &Real, variable: &Real, work: &Work) -> Option<Real> {
    match x.operation()? {
        Operation::Call(Function::Sin | Function::Cos, angle) => {
            derivative(angle, variable, work).filter(|slope| !slope.has_variable() && !slope.is(0))
        }
        _ => None,
    }
}

/// Whether the variable stands only in linear angles, whose slopes go in `found`.
fn gather_frequencies(x: &Real, variable: &Real, found: &mut Vec<Real>, work: &Work) -> Option<()> {
    work.spend(1)?;
    if !x.has_variable() {
        return Some(());
    }
    if let Some(slope) = frequency(x, variable, work).filter(|_| is_linear_call(x)) {
        found.push(slope);
        return Some(());
    }
    let operands = Some(x.operation()?.operands()).filter(|operands| !operands.is_empty())?;
    (operands.iter()).try_for_each(|operand| gather_frequencies(operand, variable, found, work))
}

/// Whether nothing stands between a call and the variable but sums and products.
fn is_linear_call(x: &Real) -> bool {
    let inner = x
        .parts()
        .into_iter()
        .rev()
        .skip(1)
        .filter(|part| part.has_variable());
    inner.filter_map(Real::operation).all(|operation| {
        matches!(
            operation,
            Operation::Sum(_) | Operation::Product(_) | Operation::Variable(_)
        )
    })
}

/// A period that these formulas share, if they evidently have one.
pub fn period(formulas: &[&Real], variable: &Real, work: &Work) -> Option<Real> {
    let mut found = Vec::new();
    for formula in formulas {
        gather_frequencies(formula, variable, &mut found, work)?;
    }
    let (unit, _) = common_measure(&found, work)?;
    Real::times_pi(2.into()).over(&unit).ok()
}

/// Whether it is made of the variable or its waves by arithmetic and roots.
pub fn is_algebraic(formula: &Real) -> bool {
    let parts = formula
        .parts()
        .into_iter()
        .filter(|part| part.has_variable());
    parts.into_iter().all(|part| match part.operation() {
        Some(Operation::Call(Function::Sin | Function::Cos, _)) => is_linear_call(part),
        operation => !matches!(operation, Some(Operation::Call(..))),
    })
}

type Shapes = [(Vec<Factor>, Real)];

fn in_powers(shapes: &Shapes, variable: &Real) -> Option<Vec<Real>> {
    let mut coefficients = Vec::new();
    for (shape, constant) in shapes {
        let power = match &shape[..] {
            [] => 0,
            [only] if only.base.text() == variable.text() => usize::try_from(only.exponent).ok()?,
            _ => return None,
        };
        if power > MOST_DEGREE {
            return None;
        }
        coefficients.resize(coefficients.len().max(power + 1), 0.into());
        coefficients[power] = constant.clone();
    }
    Some(coefficients)
}

/// The coefficients of (1 + t²)^`highest` times cos kθ or sin kθ.
fn in_half_tangent(function: Function, k: usize, highest: usize) -> Vec<Integer> {
    let shifted_sum = |row: Vec<Integer>, shift: usize| {
        let moved = std::iter::repeat_n(Integer::from(0), shift).chain(row.clone());
        let padded = row.into_iter().chain(std::iter::repeat(Integer::from(0)));
        Vec::from_iter(moved.zip(padded).map(|(x, y)| x + y))
    };
    let mut row = (0..2 * k).fold(vec![Integer::from(1)], |row, _| shifted_sum(row, 1));
    // The real or imaginary part of i^power.
    let offset = usize::from(function == Function::Sin);
    for (power, binomial) in row.iter_mut().enumerate() {
        *binomial *= Integer::from([1, 0, -1, 0][(power + 4 - offset) % 4]);
    }
    (k..highest).fold(row, |row, _| shifted_sum(row, 2))
}

/// The coefficients in tan(θ/2), and the slope of θ.
fn in_waves(shapes: &Shapes, variable: &Real, work: &Work) -> Option<(Vec<Real>, Real)> {
    let mut waves = Vec::new();
    let mut slopes = Vec::new();
    let mut steady = Real::from(0);
    for (shape, constant) in shapes {
        match &shape[..] {
            [] => steady = constant.clone(),
            [Factor { base, exponent: 1 }] => {
                let Operation::Call(function, angle) = base.operation()? else {
                    return None;
                };
                let slope = frequency(base, variable, work)?;
                if !angle.minus(&slope.times(variable)).is(0) {
                    return None;
                }
                waves.push((*function, constant));
                slopes.push(slope);
            }
            _ => return None,
        }
    }

    let (unit, multiples) = common_measure(&slopes, work)?;
    let multiples = multiples
        .iter()
        .map(|k| usize::try_from(k).ok().filter(|&k| k <= MOST_DEGREE / 2));
    let multiples: Vec<_> = multiples.collect::<Option<_>>()?;
    let highest = *multiples.iter().max()?;
    let mut by_power = vec![Vec::new(); 2 * highest + 1];
    for ((function, constant), k) in waves
        .into_iter()
        .zip(multiples)
        .chain([((Function::Cos, &steady), 0)])
    {
        for (terms, count) in by_power
            .iter_mut()
            .zip(in_half_tangent(function, k, highest))
        {
            terms.push(constant.times(&Rational::from(count).into()));
        }
    }
    Some((by_power.into_iter().map(Real::sum).collect(), unit))
}

/// 2·arctan t, by its own tangent if that is shorter.
fn angle_of(t: &Real, work: &Work) -> Option<Real> {
    // A search for a multiple of π has failed already if there is no closed form, and would be slow.
    let half = if t.has_closed_form() {
        t.arctan()
    } else {
        Operation::Call(Function::Arctan, t.clone()).checked()
    };
    let doubled = half.ok()?.times(&2.into());
    if doubled.multiple_of_pi().is_some() {
        return Some(doubled);
    }
    let cosine = Real::from(1).minus(&t.times(t));
    let turns = if sign(&cosine, work)? == Less {
        sign(t, work)? as i8
    } else {
        0
    };
    let tangent = tidied(&t.plus(t).over(&cosine).ok()?, work);
    if tangent.text().len() > t.text().len() {
        return Some(doubled);
    }
    Some(tangent.arctan().ok()?.plus(&Real::times_pi(turns.into())))
}

/// All zeros in the range, and some beyond it.
fn of_waves(coefficients: Vec<Real>, unit: &Real, range: &Range, work: &Work) -> Option<Vec<Real>> {
    let bits = range.bits();
    let turn = Real::times_pi(2.into());
    let [lo, hi] = range
        .bounds(bits)
        .times(&Bounds::of(&unit.over(&turn).ok()?, bits))
        .ends()?;
    if &hi - &lo > MOST_PERIODS {
        return None;
    }

    // No t gives θ = π, where the value is a positive multiple of the coefficient of the highest power.
    let full_degree = coefficients.len() - 1;
    let polynomial = Some(Polynomial::new(coefficients, work)?).filter(|own| !own.is_zero())?;
    let half = Rational::fraction(1, 2);
    let mut angles = Vec::from_iter((polynomial.degree() < full_degree).then(Real::pi));
    for t in polynomial.zeros(work)? {
        angles.push(angle_of(&t, work)?);
    }

    let mut zeros = Vec::new();
    let mut turns = Rational::from((lo - &half).ceiling());
    while turns <= (&hi + &half).floor() {
        for angle in &angles {
            zeros.push(
                angle
                    .plus(&turn.times(&turns.clone().into()))
                    .over(unit)
                    .ok()?,
            );
        }
        turns += Rational::from(1);
    }
    Some(zeros)
}

/// The zeros in an open range, in order, of a multiplied-out sum that is not always zero. Nothing
/// for a sum of another kind, or past a limit.
pub fn zeros(sum: &Real, variable: &Real, range: &Range, work: &Work) -> Option<Vec<Real>> {
    let shapes = by_shape(sum);
    let all = match in_powers(&shapes, variable) {
        Some(coefficients) => Some(Polynomial::new(coefficients, work)?)
            .filter(|own| !own.is_zero())?
            .zeros(work)?,
        None => {
            let (coefficients, unit) = in_waves(&shapes, variable, work)?;
            of_waves(coefficients, &unit, range, work)?
        }
    };

    let mut inside: Vec<Real> = Vec::new();
    for zero in all {
        if range.contains(&zero, work)? {
            let mut place = inside.len();
            while place > 0 && compare(&inside[place - 1], &zero, work)? == Greater {
                place -= 1;
            }
            inside.insert(place, tidied(&zero, work));
        }
    }
    Some(inside)
}
