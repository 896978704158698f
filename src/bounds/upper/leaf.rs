//! Turns a branch that floats have closed into a `refute` line that the kernel accepts.

use super::model::{Model, Sectors};
use crate::exact::{Field, Q5};
use crate::kernel::{Fact, State};
use crate::lp::simplex::{Solution, maximise};
use crate::proof::remainder::{anchor, is_implied, remainder};
use crate::proof::solver::{SCALE, Search, decide};
use crate::proof::syntax::Statement;

/// `support` holds the facts that the floats used.
pub fn close(model: &Model, state: &State, support: &[Fact]) -> Option<Statement> {
    let implied: Vec<_> = (1..state.points())
        .flat_map(|v| {
            [
                Fact::Low(anchor(state, v), v),
                Fact::High(anchor(state, v), v),
            ]
        })
        .collect();
    let is_written = |fact: &Fact| !is_implied(state, fact);
    let written: Vec<_> = support
        .iter()
        .filter(|fact| is_written(fact))
        .cloned()
        .collect();
    let accept = |terms: Vec<(Q5, Fact)>| {
        let (added, rest) = remainder(&terms, state, model.gauge)?;
        state
            .refute(&[terms.clone(), added].concat(), model.gauge)
            .ok()
            .map(|()| Statement::Refute { terms, rest })
    };
    let whole = |multipliers: Vec<i64>| {
        multipliers
            .into_iter()
            .map(Q5::from)
            .zip(written.iter().cloned())
            .filter(|(m, _)| !m.is_zero())
            .collect()
    };
    // Where a path is tight, as when its edge vanishes, no rounding works and the multipliers are solved for exactly.
    let exactly = |facts: Vec<Fact>| match decide(state, model.gauge, &facts) {
        Ok(Search::Refuted(terms)) => accept(
            terms
                .into_iter()
                .filter(|(_, fact)| is_written(fact))
                .collect(),
        ),
        _ => None,
    };
    (roundings(model, state, &written, &implied)
        .into_iter()
        .find_map(|multipliers| accept(whole(multipliers))))
    .or_else(|| exactly([&written[..], &implied, &[SCALE]].concat()))
    .or_else(|| exactly([state.facts(), written.clone()].concat()))
}

/// Small whole multipliers for the written facts that seem to leave the implied ones non-negative.
fn roundings(model: &Model, state: &State, written: &[Fact], implied: &[Fact]) -> Vec<Vec<i64>> {
    let sectors = Sectors::of(state);
    let rows: Vec<_> = written
        .iter()
        .map(|fact| model.row(fact, &sectors, 1.0))
        .chain(implied.iter().map(|fact| model.row(fact, &sectors, 0.0)))
        .collect();
    let (unit, sides) = (model.row(&SCALE, &sectors, 0.0), &rows[written.len()..]);
    let last = unit.len() - 1;
    // Adding the implied sides to the goal keeps each of their multipliers at least `room`, to absorb the rounding.
    let solve = |room: f64| {
        let goal: Vec<_> = (0..=last)
            .map(|j| {
                if j == last {
                    1.0
                } else {
                    room * sides.iter().map(|side| side[j]).sum::<f64>()
                }
            })
            .collect();
        match maximise(&goal, &unit, &rows) {
            Solution::Best {
                value, multipliers, ..
            } if value < 1e-10 => Some(multipliers),
            _ => None,
        }
    };
    let seems_valid = |multipliers: &Vec<i64>| {
        let mut total: Vec<f64> = (0..last)
            .map(|j| {
                multipliers
                    .iter()
                    .zip(&rows)
                    .map(|(m, row)| *m as f64 * row[j])
                    .sum()
            })
            .collect();
        (1..state.points()).rev().all(|v| {
            let (j, low, high) = (2 * v - 2, &sides[2 * v - 2], &sides[2 * v - 1]);
            let determinant = low[j] * high[j + 1] - low[j + 1] * high[j];
            let a = (total[j + 1] * high[j] - total[j] * high[j + 1]) / determinant;
            let b = (total[j] * low[j + 1] - total[j + 1] * low[j]) / determinant;
            (0..last).for_each(|k| total[k] += a * low[k] + b * high[k]);
            a.min(b) > -1e-10
        })
    };
    let Some(multipliers) = (1..12)
        .map(|k| 0.25f64.powi(k))
        .chain([0.0])
        .find_map(solve)
    else {
        return vec![];
    };
    let largest = multipliers[..written.len()]
        .iter()
        .fold(1e-9, |a: f64, b| a.max(*b));
    let scaled = |k: i32| {
        multipliers[..written.len()]
            .iter()
            .map(|m| (m / largest * 1.15f64.powi(k).round()).round() as i64)
            .collect()
    };
    (0..130).map(scaled).filter(seems_valid).take(2).collect()
}
