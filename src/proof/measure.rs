//! Extreme values over a region of a proof, certified from above by the kernel and attained from below.

use super::Configuration;
use super::configuration::size_on;
use super::solver::{Search, by_cone, decide, dense, weighted};
use crate::exact::{Field, Q5};
use crate::kernel::cones::{Vector, ray, scale};
use crate::kernel::{Fact, Form, Gauge, Name, State, U, W};
use crate::lp::simplex::{Solution, maximise};

/// Σ factor·|T(from, to)|.
pub type Sizes = Vec<(Q5, (Name, Name))>;

#[derive(Clone, Debug)]
pub struct Extreme {
    pub value: Q5,
    /// In the region or on its boundary.
    pub at: Configuration,
}

fn form(state: &State, sizes: &Sizes) -> Option<Form> {
    sizes
        .iter()
        .map(|(factor, (p, q))| Some((*p, *q, scale(size_on(state.cone(*p, *q).ok()?), factor))))
        .collect()
}

/// The largest `goal` at which `unit` is 1, over the closure of the region.
fn solve(
    state: &State,
    gauge: &Gauge,
    goal: &Form,
    unit: &Form,
) -> Option<(Extreme, Vec<(Q5, Fact)>)> {
    let (facts, n) = (state.facts(), state.points());
    let forms: Vec<_> = facts
        .iter()
        .map(|fact| Some(state.fact(fact, gauge).ok()?.0))
        .collect::<Option<_>>()?;
    let rows: Vec<_> = forms.iter().map(|form| dense(form, n)).collect();
    let Solution::Best {
        value,
        point,
        multipliers,
    } = maximise(&dense(goal, n), &dense(unit, n), &rows)
    else {
        return None;
    };
    let at = Configuration::new(&point);
    let attained = forms.iter().all(|form| !at.value(form).is_negative())
        && at.value(unit).is_positive()
        && at.value(goal) == &value * at.value(unit);
    attained.then(|| (Extreme { value, at }, weighted(multipliers, &facts)))
}

/// The least z with `goal ≤ z·unit` throughout the region; nothing if there is none.
pub fn supremum(state: &State, gauge: &Gauge, goal: &Sizes, unit: &Sizes) -> Option<Extreme> {
    // Sizes are linear only once their cones are known.
    let mut pieces = vec![state.clone()];
    for &(_, (p, q)) in goal.iter().chain(unit) {
        let cut = |piece: &State| {
            Some(
                by_cone(piece.sector(p, q).ok()?)
                    .into_iter()
                    .map(|part| piece.narrowed(p, q, part))
                    .collect::<Vec<_>>(),
            )
        };
        pieces = pieces.iter().map(cut).collect::<Option<Vec<_>>>()?.concat();
    }
    let mut best: Option<Extreme> = None;
    for piece in pieces {
        if let Search::Refuted(terms) = decide(&piece, gauge, &piece.facts()).ok()? {
            piece.refute(&terms, gauge).ok()?;
            continue;
        }
        let (goal, unit) = (form(&piece, goal)?, form(&piece, unit)?);
        let (extreme, mut terms) = solve(&piece, gauge, &goal, &unit)?;
        // The kernel confirms that no configuration has goal − z·unit > 0.
        let excess: Form = goal
            .into_iter()
            .chain(
                unit.iter()
                    .map(|(p, q, f)| (*q, *p, scale(f, &extreme.value))),
            )
            .collect();
        let [above, _] = piece.signed(&excess).ok()?;
        terms.push((1.into(), above.facts().pop()?));
        above.refute(&terms, gauge).ok()?;
        if best.as_ref().is_none_or(|best| extreme.value > best.value) {
            best = Some(extreme);
        }
    }
    best
}

/// For a picture: corners of the polygon in which a point can lie while |T(u,w)| = 1.
pub fn outline(state: &State, gauge: &Gauge, point: Name) -> Vec<Vector> {
    let Some(unit) = form(state, &vec![(1.into(), (U, W))]) else {
        return vec![];
    };
    let furthest = |r: usize| {
        Some(
            solve(state, gauge, &vec![(U, point, ray(r).clone())], &unit)?
                .0
                .at
                .points[point]
                .clone(),
        )
    };
    let mut corners: Vec<_> = (4..360).step_by(9).filter_map(furthest).collect();
    corners.dedup();
    corners
}
