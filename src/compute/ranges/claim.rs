//! Whether a formula has the signs that a claim allows, throughout its ranges.

use super::algebraic::period;
use super::calculus::value_at;
use super::chart::{Charter, runs};
use super::condition::{Condition, Signs};
use super::parts::arguments;
use super::range::Extremity::{Lower, Upper};
use super::range::{Axis, End, Integers, Range};
use super::several::landmarks::{distinct, landmarks};
use super::several::{Bound, Outcome, attempt, used};
use super::sign::{is_less, is_zero, sign};
use super::work::Work;
use super::{Place, Point};
use crate::compute::real::{Function, Real};
use std::cmp::Ordering::{self, Equal, Greater, Less};

/// A range of more periods than this is decided on one.
const MOST_PERIODS: i64 = 4;

/// The share of the work that goes to finding where an evident claim is tight.
const EVIDENT_SHARES: u64 = 12;

/// A claim is proved if it has no counterexample and nothing is left.
#[derive(Clone, Debug, Default)]
pub struct Answer {
    /// Empty, or a point at which the formula is defined and has a sign that is not allowed. For a
    /// trend, two points in order.
    pub counterexamples: Vec<Point>,
    /// Every place where a claim in one variable is known to fail.
    pub failing: Vec<Place>,
    /// Where the formula is zero. In several variables there may be more.
    pub tight: Vec<Place>,
    /// Whether it is known to be zero nowhere else.
    pub is_all_tight_known: bool,
    /// Where nothing is proved, or the formula is not known to be defined.
    pub left: Vec<Place>,
    /// The period of the formula, if only one period was looked at.
    pub period: Option<Real>,
}

impl Answer {
    pub fn leaving(left: Vec<Place>) -> Self {
        Self {
            left,
            ..Self::default()
        }
    }

    pub fn is_proved(&self) -> bool {
        self.counterexamples.is_empty() && self.left.is_empty()
    }
}

/// The range in runs, each with whether all the conditions are proved on it. A condition may count
/// on those before it.
pub fn defined(conditions: &[Condition], range: &Range, charter: Charter) -> Vec<(Range, bool)> {
    conditions
        .iter()
        .fold(vec![(range.clone(), true)], |parts, test| {
            runs(parts.into_iter().flat_map(|(range, is_defined)| {
                if !is_defined {
                    return vec![(range, false)];
                }
                let chart = charter.chart(&test.formula, &range).into_iter();
                Vec::from_iter(chart.map(|piece| {
                    (
                        piece.range,
                        piece.sign.is_some_and(|sign| test.signs.admits(sign)),
                    )
                }))
            }))
        })
}

/// One period of the formulas, as a part of a long range of real numbers, and its length.
pub fn one_period(
    formula: &Real,
    conditions: &[Condition],
    axis: &Axis,
    work: &Work,
) -> Option<(Axis, Real)> {
    let formulas = Vec::from_iter(conditions.iter().map(|test| &test.formula).chain([formula]));
    let period = period(&formulas, &axis.variable(), work).filter(|_| !axis.is_integer)?;
    let range = &axis.range;
    if let Some((lo, hi)) = range.end(Lower).zip(range.end(Upper))
        && !is_less(&period.times(&MOST_PERIODS.into()), &hi.minus(lo), work)
    {
        return None;
    }
    let holds = |x: &Real| range.contains(x, work) == Some(true);
    let starts = [
        Some(0.into()),
        range.end(Lower).cloned(),
        range.end(Lower).map(|lo| lo.plus(&period)),
        range.end(Upper).map(|hi| hi.minus(&period.plus(&period))),
    ];
    let start = starts
        .into_iter()
        .flatten()
        .find(|start| holds(start) && holds(&start.plus(&period)))?;
    let ends = [
        End::closed(start.clone()),
        End::open(Some(start.plus(&period))),
    ];
    Some((axis.over(Range { ends }), period))
}

/// The number of these places on one axis that is shortest to write.
fn simplest(places: &[Place], formula: &Real) -> Option<Point> {
    let among_angles = !arguments(formula, &[Function::Sin, Function::Cos]).is_empty();
    let examples = (places.iter().flatten())
        .filter_map(|axis| Some((axis.name.clone(), axis.example(among_angles)?)));
    examples
        .min_by_key(|(_, x)| x.text().len())
        .map(|example| vec![example])
}

#[derive(Clone, Copy, PartialEq)]
enum Standing {
    Slack,
    Tight,
    Failing,
    Open,
}

fn on_line(claim: &Condition, conditions: &[Condition], whole: &Axis, work: &Work) -> Answer {
    let (axis, period) = match one_period(&claim.formula, conditions, whole, work) {
        Some((axis, period)) => (axis, Some(period)),
        None => (whole.clone(), None),
    };
    let variable = axis.variable();
    let charter = Charter::new(&variable, work);
    let mut standings = Vec::new();
    let mut is_all_tight_known = true;
    for (range, is_defined) in defined(conditions, &axis.range, charter) {
        if !is_defined {
            standings.push((range, Standing::Open));
            continue;
        }
        // sin(1/x) ≤ 1 is evident, though its tight places cannot be listed.
        let values = charter.bounds(&claim.formula, &range);
        let possible = [
            (Less, values.lo < 0),
            (Equal, true),
            (Greater, values.hi > 0),
        ];
        let is_evident = possible
            .iter()
            .all(|&(sign, occurs)| !occurs || claim.signs.admits(sign));
        let shares = if is_evident { EVIDENT_SHARES } else { 1 };
        let chart = work.share(shares, |work| {
            Charter::new(&variable, work).chart(&claim.formula, &range)
        });
        is_all_tight_known &= chart.iter().all(|piece| piece.sign.is_some());
        standings.extend(chart.into_iter().map(|piece| {
            let standing = match piece.sign {
                None if is_evident => Standing::Slack,
                None => Standing::Open,
                Some(sign) if !claim.signs.admits(sign) => Standing::Failing,
                Some(Equal) => Standing::Tight,
                Some(_) => Standing::Slack,
            };
            (piece.range, standing)
        }));
    }

    let mut answer = Answer {
        period,
        is_all_tight_known,
        ..Answer::default()
    };
    for (range, standing) in runs(standings)
        .into_iter()
        .filter(|(_, own)| *own != Standing::Slack)
    {
        let (range, standing) = if axis.is_integer {
            match range.integers(work) {
                Integers::Between(integers) => (integers, standing),
                Integers::Empty => continue,
                Integers::Undecided => (range, Standing::Open),
            }
        } else {
            (range, standing)
        };
        let places = match standing {
            Standing::Tight => &mut answer.tight,
            Standing::Failing => &mut answer.failing,
            _ => &mut answer.left,
        };
        places.push(vec![axis.over(range)]);
    }
    answer
        .counterexamples
        .extend(simplest(&answer.failing, &claim.formula));
    if answer.counterexamples.is_empty() {
        answer.left.append(&mut answer.failing);
    }
    // What settles a place in one period need not settle it in the others.
    if answer.period.is_some() && !answer.left.is_empty() {
        answer.left.push(vec![whole.clone()]);
    }
    answer
}

/// A counterexample with each coordinate in turn made as simple as the others allow.
fn simplified(claim: &Condition, mut point: Point, axes: &[Axis], work: &Work) -> Point {
    for (i, axis) in axes.iter().enumerate() {
        let mut others = point.clone();
        others.remove(i);
        let simpler = work.share(4, |work| {
            let line = Condition {
                formula: value_at(&claim.formula, &others, work)?,
                signs: claim.signs,
            };
            on_line(&line, &[], axis, work).counterexamples.pop()?.pop()
        });
        point[i] = simpler.unwrap_or(point[i].clone());
    }
    point
}

/// Looks for a counterexample, and for tight places, on the landmarks of a box.
fn explore(claim: &Condition, axes: &[Axis], answer: &mut Answer, work: &Work) {
    let way = if claim.signs.admits(Greater) { 1 } else { -1 };
    let formula = claim.formula.times(&way.into());
    for landmark in landmarks(&formula, axes, work) {
        let zeros_and_worse = match landmark.axis() {
            None => vec![None],
            Some(axis) => {
                let chart = work.share(8, |work| {
                    Charter::new(&axis.variable(), work).chart(&landmark.formula, &axis.range)
                });
                let runs = runs(chart.into_iter().map(|piece| (piece.range, piece.sign)));
                let suspects = runs
                    .into_iter()
                    .filter(|(_, sign)| sign.is_some_and(Ordering::is_le));
                Vec::from_iter(suspects.map(|(range, _)| Some(range)))
            }
        };
        for (place, point) in zeros_and_worse
            .iter()
            .filter_map(|range| landmark.within(range.as_ref(), axes, work))
        {
            match value_at(&claim.formula, &point, work).and_then(|value| sign(&value, work)) {
                Some(sign) if !claim.signs.admits(sign) => {
                    return answer.counterexamples.push(point);
                }
                Some(Equal) => answer.tight.push(place),
                _ => {}
            }
        }
    }
    answer.tight = distinct(std::mem::take(&mut answer.tight), work);
}

/// Decides a claim that allows the sign `way` and not its opposite. Its formula is defined on the box.
fn one_sided(claim: &Condition, way: Ordering, axes: &[Axis], work: &Work) -> Answer {
    let formula = claim.formula.times(&(way as i64).into());
    let bound = if claim.signs.admits(Equal) {
        Bound::NotNegative
    } else {
        Bound::Positive
    };
    let mut answer = Answer::default();
    let mut outcome = attempt(&formula, bound, axes, true, work);
    if let Outcome::Left(_) = outcome {
        work.share(3, |work| explore(claim, axes, &mut answer, work));
        if answer.counterexamples.is_empty() {
            outcome = attempt(&formula, bound, axes, false, work);
        }
    }
    match outcome {
        Outcome::Positive => answer.is_all_tight_known = true,
        Outcome::Proved => answer.is_all_tight_known = bound == Bound::Positive,
        Outcome::Refuted(point) => answer.counterexamples.push(point),
        Outcome::Left(left) if answer.counterexamples.is_empty() => answer.left = left,
        Outcome::Left(_) => {}
    }
    answer
}

/// Decides a claim whose formula is defined on the box. Integers are taken for real numbers.
fn on_box(claim: &Condition, axes: &[Axis], work: &Work) -> Answer {
    let side = |way: Ordering, work: &Work| {
        let signs =
            Signs::such_that(|sign| sign == way || (sign == Equal && claim.signs.admits(Equal)));
        one_sided(
            &Condition {
                signs,
                ..claim.clone()
            },
            way,
            axes,
            work,
        )
    };
    match [Less, Greater].map(|sign| claim.signs.admits(sign)) {
        [false, true] => side(Greater, work),
        [true, false] => side(Less, work),
        [false, false] if is_zero(&claim.formula, work) => Answer {
            tight: vec![Vec::new()],
            ..Answer::default()
        },
        // Zero is neither above nor below zero.
        [false, false] => match work.share(2, |work| side(Greater, work)) {
            above if above.counterexamples.is_empty() => {
                let below = side(Less, work);
                Answer {
                    left: [above.left, below.left].concat(),
                    tight: vec![Vec::new()],
                    ..below
                }
            }
            refuted => refuted,
        },
        [true, true] => {
            let answers = [Greater, Less].map(|way| work.share(2, |work| side(way, work)));
            let seen = Vec::from_iter(
                answers
                    .iter()
                    .flat_map(|answer| answer.counterexamples.clone()),
            );
            (answers.into_iter().find(Answer::is_proved))
                .unwrap_or_else(|| zero_between(claim, &seen, axes, work))
        }
    }
}

/// Looks for a zero at these points, and on the segment between two of them.
fn zero_between(claim: &Condition, points: &[Point], axes: &[Axis], work: &Work) -> Answer {
    let found = points.first().zip(points.last()).and_then(|(from, to)| {
        let share = Axis {
            name: SHARE.into(),
            range: Range::closed([0.into(), 1.into()]),
            is_integer: false,
        };
        let segment: Point = (from.iter().zip(to))
            .map(|((name, x), (_, y))| (name.clone(), x.plus(&y.minus(x).times(&share.variable()))))
            .collect();
        let line = Condition {
            formula: value_at(&claim.formula, &segment, work)?,
            signs: claim.signs,
        };
        let at = on_line(&line, &[], &share, work).counterexamples.pop()?;
        segment
            .into_iter()
            .map(|(name, x)| Some((name, value_at(&x, &at, work)?)))
            .collect()
    });
    match found {
        Some(point) => Answer {
            counterexamples: vec![point],
            ..Answer::default()
        },
        None => Answer::leaving(vec![axes.to_vec()]),
    }
}

/// A variable of our own. No user's name is spelled so.
const SHARE: &str = "_share";

/// Decides a claim in just the variables that its formula uses. The formula is defined on the box,
/// and a counterexample has every variable.
fn in_used_variables(claim: &Condition, axes: &[Axis], work: &Work) -> Answer {
    let own = used(&claim.formula, axes);
    let mut answer = match &own[..] {
        [] => on_line(claim, &[], &axes[0], work),
        [only] => on_line(claim, &[], only, work),
        _ => {
            let mut answer = on_box(claim, &own, work);
            if let Some(point) = answer.counterexamples.pop() {
                answer
                    .counterexamples
                    .push(simplified(claim, point, &own, work));
            }
            answer
        }
    };

    if let Some(point) = answer.counterexamples.pop() {
        let coordinates = axes.iter().map(|axis| {
            let known = point.iter().find(|(name, _)| *name == axis.name).cloned();
            let (name, x) =
                known.or_else(|| simplest(&[vec![axis.clone()]], &claim.formula)?.pop())?;
            (x.is_whole() || !axis.is_integer).then_some((name, x))
        });
        match coordinates.collect() {
            Some(point) => answer.counterexamples.push(point),
            None => return Answer::leaving(vec![axes.to_vec()]),
        }
    }
    answer
}

/// The places where a condition may fail, unless all are proved on the box.
pub fn doubts(conditions: &[Condition], axes: &[Axis], work: &Work) -> Option<Vec<Place>> {
    conditions.iter().find_map(|test| {
        let answer = work.share(2, |work| in_used_variables(test, axes, work));
        let points = answer.counterexamples.iter().map(|point| {
            (axes.iter().zip(point))
                .map(|(axis, (_, x))| axis.at(x.clone()))
                .collect()
        });
        (!answer.is_proved()).then(|| points.chain([axes.to_vec()]).collect())
    })
}

/// There is at least one axis, and none is a point. A range of integers includes its finite ends,
/// which are whole.
pub fn decide(claim: &Condition, conditions: &[Condition], axes: &[Axis], work: &Work) -> Answer {
    match axes {
        [only] => on_line(claim, conditions, only, work),
        _ => doubts(conditions, axes, work)
            .map_or_else(|| in_used_variables(claim, axes, work), Answer::leaving),
    }
}

/// The one zero of a formula on an axis. Otherwise, what is known of its zeros.
pub fn only_zero(
    formula: &Real,
    conditions: &[Condition],
    axis: &Axis,
    work: &Work,
) -> Result<Real, Box<Answer>> {
    let anything = Condition {
        formula: formula.clone(),
        signs: Signs::such_that(|_| true),
    };
    let answer = on_line(&anything, conditions, axis, work);
    let only = match &answer.tight[..] {
        [only]
            if answer.left.is_empty() && answer.is_all_tight_known && answer.period.is_none() =>
        {
            only[0].range.as_point()
        }
        _ => None,
    };
    only.cloned().ok_or_else(|| answer.into())
}

/// A point at which a condition fails while those before it hold, and that condition.
pub fn violation<'a>(
    conditions: &'a [Condition],
    axes: &[Axis],
    work: &Work,
) -> Option<(Point, &'a Condition)> {
    conditions.iter().enumerate().find_map(|(i, test)| {
        let mut answer = work.share(2, |work| decide(test, &conditions[..i], axes, work));
        Some((answer.counterexamples.pop()?, test))
    })
}
