//! Extreme values over a region of a proof, certified from above by the kernel and attained from
//! below.

use super::Configuration;
use super::decision::{Decision, decide, dense, weighted};
use super::sectors::by_cone;
use crate::compute::lp::simplex::{Solution, maximise};
use crate::deadline::Deadline;
use crate::exact::{Field, Qcos};
use crate::kernel::plane::{Vector, turn};
use crate::kernel::upper::{Fact, Form, Gauge, Pair, PointName, Size, State, Term, U, W};

/// An outline is probed in the direction of every so many rays.
const PROBE_SPACING: usize = 9;

#[derive(Clone, Debug)]
pub struct Extreme {
    pub value: Qcos,
    /// In the region or on its boundary.
    pub at: Configuration,
}

/// |T(u,w)|, which is the unit of every constant.
pub fn unit_size() -> Size {
    Size::of_triangle(1.into(), U.to(W))
}

fn sum(sizes: &[Size], state: &State) -> Option<Form> {
    sizes.iter().try_fold(Form::default(), |sum, size| {
        Some(sum.plus(size.form(state).ok()?))
    })
}

struct Optimum {
    extreme: Extreme,
    /// With the goal, they add up to the extreme value times the unit.
    terms: Vec<Term>,
}

/// The largest `goal` at which `unit` is 1, over the closure of the region.
fn solve(state: &State, gauge: &Gauge, goal: &Form, unit: &Form) -> Option<Optimum> {
    let facts = state.facts();
    let points = state.points();
    let forms: Vec<_> = facts
        .iter()
        .map(|fact| Some(state.inequality(fact, gauge).ok()?.form))
        .collect::<Option<_>>()?;
    let rows: Vec<_> = forms.iter().map(|form| dense(form, points)).collect();
    let Solution::Best {
        value,
        point,
        multipliers,
    } = maximise(
        &dense(goal, points),
        &dense(unit, points),
        &rows,
        Deadline::default(),
    )
    else {
        return None;
    };

    let at = Configuration::new(state.graph(), &point);
    let is_attained = forms.iter().all(|form| !at.value(form).is_negative())
        && at.value(unit).is_positive()
        && at.value(goal) == &value * at.value(unit);
    is_attained.then(|| Optimum {
        extreme: Extreme { value, at },
        terms: weighted(multipliers, &facts),
    })
}

/// The same, once the kernel confirms that no configuration has `goal − value·unit > 0`.
fn certified(state: &State, gauge: &Gauge, goal: Form, unit: &Form) -> Option<Extreme> {
    let Optimum { extreme, mut terms } = solve(state, gauge, &goal, unit)?;
    let [above, _] = state.signed(goal.minus(unit.scaled(&extreme.value))).ok()?;
    terms.push(Term {
        multiplier: 1.into(),
        fact: above
            .facts()
            .into_iter()
            .rfind(|fact| matches!(fact, Fact::Sign(_)))?,
    });
    above.refute(&terms, gauge).ok()?;
    Some(extreme)
}

/// The region, cut until every size lies in one cone, where it is linear.
fn linear_pieces<'a>(state: &State, sizes: impl Iterator<Item = &'a Size>) -> Option<Vec<State>> {
    let mut pieces = vec![state.clone()];
    for &Size { pair, .. } in sizes {
        for piece in std::mem::take(&mut pieces) {
            let parts = by_cone(piece.sector(pair).ok()?);
            pieces.extend(parts.into_iter().map(|part| piece.narrowed(pair, part)));
        }
    }
    Some(pieces)
}

/// The least z with `Σ goal ≤ z·Σ unit` throughout the region; nothing if there is none.
pub fn supremum(state: &State, gauge: &Gauge, goal: &[Size], unit: &[Size]) -> Option<Extreme> {
    let mut best: Option<Extreme> = None;
    for piece in linear_pieces(state, goal.iter().chain(unit))? {
        if let Decision::Refuted(terms) =
            decide(&piece, gauge, &piece.facts(), Deadline::default()).ok()?
        {
            piece.refute(&terms, gauge).ok()?;
            continue;
        }
        let extreme = certified(&piece, gauge, sum(goal, &piece)?, &sum(unit, &piece)?)?;
        if best.as_ref().is_none_or(|best| extreme.value > best.value) {
            best = Some(extreme);
        }
    }
    best
}

/// The configurations in which a point goes furthest in each direction, while |T(u,w)| = 1.
fn extremes(state: &State, gauge: &Gauge, point: PointName) -> Vec<Configuration> {
    let Ok(unit) = unit_size().form(state) else {
        return Vec::new();
    };
    // The probes fall between headings, where they find a corner and not a whole side.
    let probes = state
        .graph()
        .rays()
        .skip(PROBE_SPACING / 2)
        .step_by(PROBE_SPACING);
    let mut found: Vec<_> = probes
        .filter_map(|ray| {
            solve(
                state,
                gauge,
                &Form::of(U.to(point), ray.vector().clone()),
                &unit,
            )
        })
        .map(|furthest| furthest.extreme.at)
        .collect();
    found.dedup_by(|a, b| a.points[point] == b.points[point]);
    found
}

/// For a picture: corners of the polygon in which a point can lie.
pub fn outline(state: &State, gauge: &Gauge, point: PointName) -> Vec<Vector> {
    let corners = extremes(state, gauge, point);
    corners
        .into_iter()
        .map(|at| at.points[point].clone())
        .collect()
}

/// The part of a region in which w has this direction from u.
pub fn pinned(state: &State, [x, y]: &Vector) -> Option<State> {
    let aside = Form::of(U.to(W), [y.clone(), x.negated()]);
    let [_, not_right] = state.signed(aside.clone()).ok()?;
    let [_, on_the_line] = not_right.signed(aside.negated()).ok()?;
    Some(on_the_line)
}

/// For a picture: the mean of the extremes of these points, which is well inside a convex region.
/// Nothing if it is outside.
pub fn typical(state: &State, gauge: &Gauge, points: &[PointName]) -> Option<Configuration> {
    let mut all = points
        .iter()
        .flat_map(|&point| extremes(state, gauge, point));
    let first = all.next()?;
    let mean = (2..).zip(all).fold(first, |mean, (count, next)| {
        mean.towards(&next, &Qcos::fraction(1, count))
    });

    // A sector that is wider than a half turn gives no linear fact.
    let is_in_a_gap = |pair: Pair| {
        let v = mean.vector(pair);
        state.sector(pair).is_ok_and(|sector| {
            !sector.is_convex()
                && turn(sector.end().vector(), &v).is_positive()
                && turn(&v, sector.start().vector()).is_positive()
        })
    };
    let is_inside = mean.is_in(state, gauge) && !Pair::among(state.points()).any(is_in_a_gap);
    is_inside.then_some(mean)
}
