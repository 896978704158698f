//! Turns a branch that floats have closed into multipliers that the kernel accepts.

use super::decision::{Decision, decide, decide_with_ties, weighted};
use super::direct::SCALE;
use super::floats::{Program, column};
use super::remainder::{Completed, complete, is_implied, tethers};
use crate::compute::lp::simplex::{Solution, maximise};
use crate::exact::Qcos;
use crate::kernel::upper::{Fact, Gauge, State, Term};
/// The room left for rounding starts at this and shrinks by it, so many times before it is none.
const ROOM_FACTOR: f64 = 0.25;
const ROOM_TRIES: i32 = 11;
/// The largest multiplier starts at 1 and grows by this, so many times. Small ones keep files small.
const GROWTH: f64 = 1.15;
const SIZES: i32 = 130;
/// Roundings that get an exact check, before the exact solver takes over.
const EXACT_TRIES: usize = 2;
const ROUNDING_NOISE: f64 = 1e-10;
/// Stands in for the largest multiplier when all are zero.
const LEAST_SCALE: f64 = 1e-9;

/// A refutation, as a `refute` line writes it and in full.
pub struct Leaf {
    pub written: Vec<Term>,
    pub completed: Completed,
}

/// `support` holds the facts that the floats used.
pub fn close(program: &Program, gauge: &Gauge, support: &[Fact]) -> Option<Leaf> {
    let state = program.state;
    let written: Vec<_> = support
        .iter()
        .filter(|fact| !is_implied(state, fact))
        .cloned()
        .collect();
    let implied: Vec<_> = tethers(state)
        .flat_map(|pair| [Fact::Low(pair), Fact::High(pair)])
        .collect();

    if !tethers(state).all(|pair| program.sectors[pair].is_narrow()) {
        return None;
    }
    for multipliers in Rounder::new(program, &written, &implied).roundings() {
        let terms = weighted(multipliers.into_iter().map(Qcos::from), &written);
        if let Some(line) = accepted(terms, state, gauge) {
            return Some(line);
        }
    }

    // Where a path is tight, as when its edge vanishes, no rounding works.
    solved_exactly(&[&written[..], &implied, &[SCALE]].concat(), program, gauge)
        .or_else(|| solved_exactly(&[state.facts(), written].concat(), program, gauge))
}

/// The line with these written terms, if the kernel accepts it.
fn accepted(terms: Vec<Term>, state: &State, gauge: &Gauge) -> Option<Leaf> {
    let completed = complete(&terms, state, gauge)?;
    state.refute(&completed.terms, gauge).ok()?;
    Some(Leaf {
        written: terms,
        completed,
    })
}

fn solved_exactly(facts: &[Fact], program: &Program, gauge: &Gauge) -> Option<Leaf> {
    let state = program.state;
    written(
        decide(state, gauge, facts, program.deadline).ok()?,
        state,
        gauge,
    )
}

/// For a branch that holds only configurations which no tie rule allows.
pub fn close_by_ties(program: &Program, gauge: &Gauge, support: &[Fact]) -> Option<Leaf> {
    let state = program.state;
    let facts = [support, &[SCALE]].concat();
    written(
        decide_with_ties(state, gauge, &facts, program.deadline).ok()?,
        state,
        gauge,
    )
}

fn written(decision: Decision, state: &State, gauge: &Gauge) -> Option<Leaf> {
    let Decision::Refuted(mut terms) = decision else {
        return None;
    };
    terms.retain(|term| !is_implied(state, &term.fact));
    accepted(terms, state, gauge)
}

/// Looks for small whole multipliers of the written facts that leave the implied ones at least 0.
struct Rounder<'a> {
    program: &'a Program<'a>,
    /// The written facts, then both sides of each tether.
    rows: Vec<Vec<f64>>,
    written: usize,
}

impl<'a> Rounder<'a> {
    fn new(program: &'a Program<'a>, written: &[Fact], implied: &[Fact]) -> Self {
        let mut rows: Vec<_> = written.iter().map(|fact| program.row(fact, 1.0)).collect();
        rows.extend(implied.iter().map(|fact| program.row(fact, 0.0)));
        Self {
            program,
            rows,
            written: written.len(),
        }
    }

    /// Two for each point but u, at the places of its two columns.
    fn sides(&self) -> &[Vec<f64>] {
        &self.rows[self.written..]
    }

    /// Multipliers of the written facts that leave each implied one at least `room`, to absorb the
    /// rounding. Adding the sides to the goal does that.
    fn solve(&self, room: f64) -> Option<Vec<f64>> {
        let mut goal: Vec<_> = (0..self.program.coordinates())
            .map(|j| room * self.sides().iter().map(|side| side[j]).sum::<f64>())
            .collect();
        goal.push(1.0);

        match maximise(
            &goal,
            &self.program.row(&SCALE, 0.0),
            &self.rows,
            self.program.deadline,
        ) {
            Solution::Best {
                value, multipliers, ..
            } if value < ROUNDING_NOISE => Some(multipliers[..self.written].to_vec()),
            _ => None,
        }
    }

    /// Does in floats what [`complete`] does exactly, and far more slowly.
    fn seems_valid(&self, multipliers: &[i64]) -> bool {
        let mut sum: Vec<f64> = (0..self.program.coordinates())
            .map(|j| {
                multipliers
                    .iter()
                    .zip(&self.rows)
                    .map(|(&multiplier, row)| multiplier as f64 * row[j])
                    .sum()
            })
            .collect();

        tethers(self.program.state).rev().all(|tether| {
            let x = column(tether.to);
            let y = x + 1;
            let [low, high] = [&self.sides()[x], &self.sides()[y]];
            let determinant = low[x] * high[y] - low[y] * high[x];
            let on_low = (sum[y] * high[x] - sum[x] * high[y]) / determinant;
            let on_high = (sum[x] * low[y] - sum[y] * low[x]) / determinant;

            for (j, total) in sum.iter_mut().enumerate() {
                *total += on_low * low[j] + on_high * high[j];
            }
            on_low.min(on_high) > -ROUNDING_NOISE
        })
    }

    /// The smallest first.
    fn roundings(&self) -> Vec<Vec<i64>> {
        let mut rooms = (1..=ROOM_TRIES).map(|k| ROOM_FACTOR.powi(k)).chain([0.0]);
        let Some(multipliers) = rooms.find_map(|room| self.solve(room)) else {
            return Vec::new();
        };

        let largest = multipliers.iter().copied().fold(LEAST_SCALE, f64::max);
        (0..SIZES)
            .map(|k| GROWTH.powi(k).round())
            .map(|size| {
                Vec::from_iter(
                    multipliers
                        .iter()
                        .map(|m| (m / largest * size).round() as i64),
                )
            })
            .filter(|whole| self.seems_valid(whole))
            .take(EXACT_TRIES)
            .collect()
    }
}
