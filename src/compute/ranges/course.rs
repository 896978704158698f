//! Where a formula rises and falls.

use super::Point;
use super::calculus::{derivative, value_at};
use super::chart::{Arc, Charter};
use super::claim::{Answer, decide, defined, doubts};
use super::condition::{Condition, Signs};
use super::parts::arguments;
use super::range::{Axis, Range};
use super::several::Prover;
use super::work::Work;
use crate::compute::real::{Function, Real};
use std::cmp::Ordering::{self, Equal};

/// A point, or an open interval on which a formula is strictly monotone or constant.
pub struct Leg {
    pub range: Range,
    /// What the formula equals there, with no kink, and the sign of its slope. Nothing if unknown.
    pub motion: Option<(Real, Ordering)>,
}

/// The legs of a formula on a range, in order and with no gap. The formula must be defined on the
/// range.
pub fn legs(formula: &Real, range: &Range, charter: Charter) -> Vec<Leg> {
    let mut legs = Vec::new();
    for Arc {
        range,
        formula: smooth,
    } in charter.arcs(formula, range)
    {
        let slope = smooth.as_ref().and_then(|smooth| match range.as_point() {
            Some(_) => Some(0.into()),
            None => derivative(smooth, charter.variable, charter.work),
        });
        match slope {
            Some(slope) => legs.extend(charter.smooth_chart(&slope, &range).into_iter().map(
                |piece| {
                    Leg {
                        motion: smooth
                            .clone()
                            .zip(piece.sign.or(piece.range.as_point().map(|_| Equal))),
                        range: piece.range,
                    }
                },
            )),
            None => legs.push(Leg {
                range,
                motion: None,
            }),
        }
    }
    legs
}

pub fn is_continuous(formula: &Real) -> bool {
    arguments(formula, &[Function::Floor]).is_empty()
}

/// That a formula rises or falls as one variable grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Trend {
    /// How a later value compares with an earlier one.
    pub way: Ordering,
    pub is_strict: bool,
}

impl Trend {
    /// The signs that the trend allows for a later value minus an earlier one.
    pub fn signs(self) -> Signs {
        Signs::such_that(|sign| sign == self.way || (sign == Equal && !self.is_strict))
    }
}

/// Two simple numbers of an open range, in order.
fn pair(range: &Range) -> Option<[Real; 2]> {
    let first = Real::from(range.simplest()?);
    let [_, above] = range.halves(&first, false);
    Some([first, above.simplest()?.into()])
}

/// A continuous formula follows a trend if it does so between finitely many points.
fn on_line(
    formula: &Real,
    trend: Trend,
    conditions: &[Condition],
    axis: &Axis,
    work: &Work,
) -> Answer {
    let variable = axis.variable();
    let charter = Charter::new(&variable, work);
    let mut answer = Answer::default();
    for (range, is_defined) in defined(conditions, &axis.range, charter) {
        if !is_defined || !is_continuous(formula) {
            answer.left.push(vec![axis.over(range.clone())]);
        }
        let legs = if is_defined {
            legs(formula, &range, charter)
        } else {
            Vec::new()
        };
        for leg in legs
            .into_iter()
            .filter(|leg| leg.range.as_point().is_none())
        {
            match leg.motion {
                Some((_, slope)) if trend.signs().admits(slope) => {}
                Some(_) => answer.failing.push(vec![axis.over(leg.range)]),
                None => answer.left.push(vec![axis.over(leg.range)]),
            }
        }
    }
    let pairs = answer
        .failing
        .iter()
        .filter_map(|place| pair(&place[0].range));
    match pairs.min_by_key(|[x, y]| x.text().len() + y.text().len()) {
        Some(pair) => answer
            .counterexamples
            .extend(pair.map(|x| vec![(axis.name.clone(), x)])),
        None => answer.left.append(&mut answer.failing),
    }
    answer
}

/// Decides a trend by the sign of the slope on the whole box. A point where that fails gives a line
/// to look at.
fn on_box(
    formula: &Real,
    trend: Trend,
    axes: &[Axis],
    moving: usize,
    work: &Work,
) -> Option<Answer> {
    let axis = &axes[moving];
    let mut inside = axes.to_vec();
    inside[moving].range = axis.range.interior();
    if !Prover::new(work).is_regular(formula, Some(&axis.variable()), &inside) {
        return None;
    }
    let slope = Condition {
        formula: derivative(formula, &axis.variable(), work)?,
        signs: trend.signs(),
    };
    let mut of_slope = decide(&slope, &[], &inside, work);
    let Some(mut others) = of_slope.counterexamples.pop() else {
        return Some(Answer::leaving(of_slope.left));
    };

    others.remove(moving);
    let on_it = on_line(&value_at(formula, &others, work)?, trend, &[], axis, work);
    let whole = |mut point: Point| {
        point.splice(..0, others[..moving].iter().cloned());
        point.extend(others[moving..].iter().cloned());
        point
    };
    let counterexamples = Vec::from_iter(on_it.counterexamples.into_iter().map(whole));
    (!counterexamples.is_empty()).then_some(Answer {
        counterexamples,
        ..Answer::default()
    })
}

/// Whether a formula follows a trend along the real axis `moving`. The axes are as for [`decide`].
pub fn follows(
    formula: &Real,
    trend: Trend,
    conditions: &[Condition],
    axes: &[Axis],
    moving: usize,
    work: &Work,
) -> Answer {
    if let [only] = axes {
        return on_line(formula, trend, conditions, only, work);
    }
    match doubts(conditions, axes, work) {
        Some(left) => Answer::leaving(left),
        None => on_box(formula, trend, axes, moving, work)
            .unwrap_or_else(|| Answer::leaving(vec![axes.to_vec()])),
    }
}
