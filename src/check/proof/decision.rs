//! Decides exactly whether some facts can hold together.

use super::Configuration;
use super::direct::SCALE;
use super::sectors::by_cone;
use crate::compute::lp::simplex::{Solution, maximise};
use crate::deadline::Deadline;
use crate::exact::{Field, Qcos};
use crate::kernel::Ties;
use crate::kernel::upper::{Coefficients, Fact, Form, Gauge, PointName, Reason, State, Term, U, W};

/// Whether some facts can hold together.
pub enum Decision {
    Refuted(Vec<Term>),
    Satisfied(Configuration),
}

/// A form as one coefficient for each coordinate of each point but u.
pub fn dense(form: &Form, points: usize) -> Vec<Qcos> {
    let mut coefficients = Coefficients::zero(points);
    coefficients.add(&1.into(), form);
    PointName::first(points)
        .skip(1)
        .flat_map(|point| coefficients.on(point).clone())
        .collect()
}

/// The facts that have a multiplier other than zero.
pub fn weighted(multipliers: impl IntoIterator<Item = Qcos>, facts: &[Fact]) -> Vec<Term> {
    (multipliers.into_iter().zip(facts))
        .filter(|(multiplier, _)| !multiplier.is_zero())
        .map(|(multiplier, fact)| Term {
            multiplier,
            fact: fact.clone(),
        })
        .collect()
}

/// Which facts must hold with room to spare.
#[derive(Clone, Copy, PartialEq)]
enum Margins {
    All,
    Strict,
    /// Those, and the sides of sectors that this rule leaves out.
    StrictUnder(Ties),
}

/// Maximises the least margin, which is one more variable after the coordinates.
fn widest(
    state: &State,
    gauge: &Gauge,
    facts: &[Fact],
    margins: Margins,
    deadline: Deadline,
) -> Result<Decision, Reason> {
    let mut rows = Vec::new();
    for fact in facts {
        let inequality = state.inequality(fact, gauge)?;
        let has_margin = inequality.is_strict()
            || match margins {
                Margins::All => true,
                Margins::Strict => false,
                Margins::StrictUnder(ties) => state.is_strict_under(ties, fact),
            };
        let mut row = dense(&inequality.form, state.points());
        row.push(Qcos::from(if has_margin { -1 } else { 0 }));
        rows.push(row);
    }

    let mut unit = dense(&state.inequality(&SCALE, gauge)?.form, state.points());
    let mut goal = vec![Qcos::from(0); unit.len()];
    unit.push(0.into());
    goal.push(1.into());

    let (scale_multiplier, multipliers) = match maximise(&goal, &unit, &rows, deadline) {
        Solution::Best { value, point, .. } if value.is_positive() => {
            return Ok(Decision::Satisfied(Configuration::new(
                state.graph(),
                &point,
            )));
        }
        Solution::Best {
            value, multipliers, ..
        } => (value.negated(), multipliers),
        Solution::Infeasible {
            weight,
            multipliers,
        } => (weight, multipliers),
        // The kernel rejects the empty refutation that this gives.
        Solution::Unknown => (0.into(), Vec::new()),
    };
    Ok(Decision::Refuted(
        [
            weighted(multipliers, facts),
            weighted([scale_multiplier], &[SCALE]),
        ]
        .concat(),
    ))
}

/// `facts` must hold [`SCALE`]. After the deadline, it gives a refutation that the kernel rejects.
pub fn decide(
    state: &State,
    gauge: &Gauge,
    facts: &[Fact],
    deadline: Deadline,
) -> Result<Decision, Reason> {
    widest(state, gauge, facts, Margins::Strict, deadline)
}

/// As [`decide`], but a configuration must also be one that a tie rule allows. Two refutations, one
/// under each rule, add up to one under both.
pub fn decide_with_ties(
    state: &State,
    gauge: &Gauge,
    facts: &[Fact],
    deadline: Deadline,
) -> Result<Decision, Reason> {
    let mut terms = Vec::new();
    for ties in Ties::BOTH {
        match widest(state, gauge, facts, Margins::StrictUnder(ties), deadline)? {
            Decision::Refuted(own) if state.refute(&own, gauge).is_ok() => {
                return Ok(Decision::Refuted(own));
            }
            Decision::Refuted(own) => terms.extend(own),
            satisfied @ Decision::Satisfied(_) => return Ok(satisfied),
        }
    }
    Ok(Decision::Refuted(terms))
}

/// A configuration in a branch, off every boundary if it can be. Nothing if the branch is empty.
pub fn sample(state: &State, gauge: &Gauge, deadline: Deadline) -> Option<Configuration> {
    let wedge = state.sector(U.to(W)).ok()?;
    if !wedge.is_narrow() {
        return by_cone(wedge)
            .into_iter()
            .find_map(|part| sample(&state.narrowed(U.to(W), part), gauge, deadline));
    }
    [Margins::All, Margins::Strict]
        .into_iter()
        .find_map(
            |margins| match widest(state, gauge, &state.facts(), margins, deadline) {
                Ok(Decision::Satisfied(configuration)) => Some(configuration),
                _ => None,
            },
        )
}

/// A configuration on the closure of a branch, at which each of these facts is an equation.
pub fn on_face(
    state: &State,
    gauge: &Gauge,
    tight: &[Fact],
    deadline: Deadline,
) -> Option<Configuration> {
    let form = |fact| Some(state.inequality(fact, gauge).ok()?.form);
    let facts = state.facts();
    let mut rows = Vec::new();
    for fact in facts.iter().chain(tight) {
        rows.push(dense(&form(fact)?, state.points()));
    }
    for fact in tight {
        rows.push(dense(&form(fact)?.negated(), state.points()));
    }

    let unit = dense(&form(&SCALE)?, state.points());
    match maximise(&vec![0.into(); unit.len()], &unit, &rows, deadline) {
        Solution::Best { point, .. } => Some(Configuration::new(state.graph(), &point)),
        Solution::Infeasible { .. } | Solution::Unknown => None,
    }
}
