//! Where the slopes of a formula are zero. The places are guessed. A point is then checked exactly,
//! and a valley by whoever relies on it.

use super::BITS;
use crate::compute::ranges::Point;
use crate::compute::ranges::bounds::Bounds;
use crate::compute::ranges::calculus::{derivative, substituted, value_at};
use crate::compute::ranges::chart::Charter;
use crate::compute::ranges::expand::expanded;
use crate::compute::ranges::fraction::{Fraction, coefficients};
use crate::compute::ranges::guess::{self, closed_form};
use crate::compute::ranges::range::Axis;
use crate::compute::ranges::sign::is_zero;
use crate::compute::ranges::survey::Survey;
use crate::compute::ranges::tape::Tape;
use crate::compute::ranges::work::Work;
use crate::compute::real::Real;
use std::cmp::Ordering::Equal;

/// The cells that are halved to find where Newton's method starts, and its steps from there.
const CELLS: usize = 40;
const NEWTON_STEPS: usize = 14;

/// A formula on a box.
pub struct Stationary<'a> {
    formula: &'a Real,
    axes: &'a [Axis],
    work: &'a Work,
}

fn gradient(formula: &Real, axes: &[Axis], work: &Work) -> Option<Vec<Real>> {
    axes.iter()
        .map(|axis| derivative(formula, &axis.variable(), work))
        .collect()
}

fn tapes(formulas: &[Real], axes: &[Axis], bits: u64) -> Vec<Tape> {
    let names = Vec::from_iter(axes.iter().map(|axis| axis.name.as_str()));
    Vec::from_iter(
        formulas
            .iter()
            .map(|formula| Tape::new(formula, &names, bits)),
    )
}

/// Gauss and Jordan's elimination, in place. Nothing unless every pivot is positive, and then every
/// symmetric matrix within the rows is positive definite.
fn eliminate(rows: &mut [Vec<Bounds>]) -> Option<()> {
    for i in 0..rows.len() {
        let scale = Some(&rows[i][i]).filter(|pivot| pivot.lo > 0)?.inverse();
        let pivot_row = Vec::from_iter(rows[i].iter().map(|x| x.times(&scale)));
        for row in rows.iter_mut() {
            let factor = row[i].clone();
            for (x, part) in row.iter_mut().zip(&pivot_row) {
                *x = x.minus(&factor.times(part));
            }
        }
        rows[i] = pivot_row;
    }
    Some(())
}

/// Whether its second derivatives are positive definite on a box, given that it has them.
pub fn is_bowl(formula: &Real, axes: &[Axis], work: &Work) -> bool {
    gradient(formula, axes, work).is_some_and(|gradient| {
        let sides = Vec::from_iter(axes.iter().map(|axis| axis.range.bounds(BITS)));
        let rows = tapes(&gradient, axes, BITS)
            .into_iter()
            .map(|tape| tape.sloped(&sides, work).slopes);
        eliminate(&mut Vec::from_iter(rows)).is_some()
    })
}

impl<'a> Stationary<'a> {
    pub fn new(formula: &'a Real, axes: &'a [Axis], work: &'a Work) -> Self {
        Self {
            formula,
            axes,
            work,
        }
    }

    /// A point at which all its slopes are zero, near its least value. It may lie outside the box.
    pub fn point(&self) -> Option<Point> {
        let Self {
            formula,
            axes,
            work,
        } = *self;
        let bits = guess::BITS + BITS;
        let mut survey = Survey::new(formula, axes, BITS, work)?;
        survey.refine(CELLS, |value, least| value.lo > least.hi, work);
        let mut at = Vec::from_iter(
            survey
                .lowest
                .centre
                .iter()
                .map(|x| Bounds::rational(x, bits)),
        );

        let gradient = gradient(formula, axes, work)?;
        let tapes = tapes(&gradient, axes, bits);
        for _ in 0..NEWTON_STEPS {
            let rows = tapes.iter().map(|tape| tape.sloped(&at, work));
            let mut rows = Vec::from_iter(rows.map(|row| [row.slopes, vec![row.value]].concat()));
            eliminate(&mut rows)?;
            for (x, row) in at.iter_mut().zip(&rows) {
                let next = Some(x.minus(row.last()?)).filter(Bounds::is_finite)?;
                *x = Bounds::exactly(next.lo, bits);
            }
        }

        let guesses = axes
            .iter()
            .zip(&at)
            .map(|(axis, x)| Some((axis.name.clone(), closed_form(x, false)?)));
        let point: Point = guesses.collect::<Option<_>>()?;
        let is_flat =
            |slope: &Real| value_at(slope, &point, work).is_some_and(|x| is_zero(&x, work));
        gradient.iter().all(is_flat).then_some(point)
    }

    /// The zeros of a slope on one line, and the simplest ways in which each may move with one of the
    /// other variables.
    fn guesses(&self, slope: &Real, axis: &Axis) -> Option<Vec<Real>> {
        let others = self.axes.iter().filter(|other| other.name != axis.name);
        let others: Point = others
            .map(|other| Some((other.name.clone(), other.range.off_centre()?.into())))
            .collect::<Option<_>>()?;
        let on_line = value_at(slope, &others, self.work)?;
        let chart =
            Charter::new(&axis.variable(), self.work).chart(&on_line, &axis.range.interior());
        let zeros = chart.iter().filter(|piece| piece.sign == Some(Equal));

        let mut guesses = Vec::new();
        for zero in zeros.filter_map(|piece| piece.range.as_point()) {
            guesses.push(zero.clone());
            for (name, value) in &others {
                let other = Real::variable(name);
                let shift = other.minus(value);
                guesses.extend([zero.plus(&shift), zero.minus(&shift)]);
                guesses.extend(
                    [other.over(value), value.over(&other)]
                        .into_iter()
                        .flatten()
                        .map(|ratio| ratio.times(zero)),
                );
            }
        }
        Some(guesses)
    }

    /// A formula in the other variables at which its slope along an axis seems to be zero.
    pub fn valley(&self, axis: &Axis) -> Option<Real> {
        self.work.share(4, |work| {
            let variable = axis.variable();
            let slope = derivative(self.formula, &variable, work)?;
            let linear = Fraction::cleared(&slope, work)
                .and_then(|slope| coefficients(&slope.top, &variable, 1));
            let solved = match linear.as_deref() {
                Some([b, a]) => b
                    .negated()
                    .over(a)
                    .ok()
                    .and_then(|place| expanded(&place, work)),
                _ => None,
            };
            let is_right = |place: &Real| {
                let others = self.axes.iter().filter(|other| other.name != axis.name);
                let elsewhere =
                    others.map(|other| Some((other.name.clone(), other.range.middle()?.into())));
                let there = substituted(&slope, &variable, place, work)
                    .zip(elsewhere.collect::<Option<Point>>());
                let value = there.and_then(|(slope, point)| value_at(&slope, &point, work));
                value.is_some_and(|value| Bounds::of(&value, BITS).sign().is_none())
            };
            let guessed = Stationary { work, ..*self }
                .guesses(&slope, axis)
                .unwrap_or_default();
            guessed.into_iter().chain(solved).find(is_right)
        })
    }
}
