//! Finds exact multipliers for a branch, or a configuration in it that shows why there are none.

use super::Configuration;
use super::configuration::Costs;
use super::floats::{Cut, PathStep, Program, rounding};
use super::sectors::by_cone;
use crate::exact::{Field, Qcos, power_of_ten};
use crate::kernel::Tag;
use crate::kernel::upper::{
    Branch, Coefficients, Fact, Form, Gauge, Path, PointName, Reason, Rule, State, Step, Term, U, W,
};
use crate::lp::simplex::{Solution, maximise};

/// Cuts that one written step may take.
const MOST_CUTS: usize = 20_000;
/// A counterexample moves off its boundaries by a power of ten, down to 10^-this.
const SMALLEST_NUDGE: i64 = 60;

/// One that breaks a comparison of lengths by a little gets this many tries.
const NUDGES_INTO_THE_BRANCH: i64 = 3;

/// The fact that u and w differ. Its form fixes the scale of a configuration.
pub const SCALE: Fact = Fact::Apart(U.to(W));

/// Whether some facts can hold together.
pub enum Decision {
    Refuted(Vec<Term>),
    Satisfied(Configuration),
}

pub enum Failure {
    /// Every path fails at this configuration.
    Broken(Configuration),
    /// The linear bounds fail at this configuration, the paths do not, and the sectors cannot be cut
    /// finer.
    Undecided(Configuration),
    Rejected(Reason),
}

impl From<Reason> for Failure {
    fn from(reason: Reason) -> Self {
        Self::Rejected(reason)
    }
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
}

/// Maximises the least margin, which is one more variable after the coordinates.
fn widest(
    state: &State,
    gauge: &Gauge,
    facts: &[Fact],
    margins: Margins,
) -> Result<Decision, Reason> {
    let mut rows = Vec::new();
    for fact in facts {
        let inequality = state.inequality(fact, gauge)?;
        let has_margin = margins == Margins::All || inequality.is_strict();
        let mut row = dense(&inequality.form, state.points());
        row.push(Qcos::from(if has_margin { -1 } else { 0 }));
        rows.push(row);
    }

    let mut unit = dense(&state.inequality(&SCALE, gauge)?.form, state.points());
    let mut goal = vec![Qcos::from(0); unit.len()];
    unit.push(0.into());
    goal.push(1.into());

    let (scale_multiplier, multipliers) = match maximise(&goal, &unit, &rows) {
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

/// `facts` must hold [`SCALE`].
pub fn decide(state: &State, gauge: &Gauge, facts: &[Fact]) -> Result<Decision, Reason> {
    widest(state, gauge, facts, Margins::Strict)
}

/// A configuration in a branch, off every boundary if it can be. Nothing if the branch is empty.
pub fn sample(state: &State, gauge: &Gauge) -> Option<Configuration> {
    let wedge = state.sector(U.to(W)).ok()?;
    if !wedge.is_narrow() {
        return by_cone(wedge)
            .into_iter()
            .find_map(|part| sample(&state.narrowed(U.to(W), part), gauge));
    }
    [Margins::All, Margins::Strict]
        .into_iter()
        .find_map(
            |margins| match widest(state, gauge, &state.facts(), margins) {
                Ok(Decision::Satisfied(configuration)) => Some(configuration),
                _ => None,
            },
        )
}

/// Shows that one of the paths is short enough, cutting sectors where the linear bounds are too
/// coarse. Floats choose the cuts and suggest multipliers. Exact arithmetic has every last word.
pub fn close(state: &State, costs: Costs, paths: &[Path], tag: Tag) -> Result<Rule, Failure> {
    Solver {
        costs,
        step: costs.step(paths),
        tag,
        cuts_left: MOST_CUTS,
    }
    .close(state)
}

/// A configuration in the branch at which every path fails, near one that may not be. An optimum sits
/// on boundaries, so a nearby one in general position is better to show.
fn counterexample(
    found: &Configuration,
    state: &State,
    costs: Costs,
    paths: &[Path],
) -> Option<Configuration> {
    let is_one = |at: &Configuration| {
        at.misjudged(state).is_empty() && paths.iter().all(|path| costs.fails(path, at, state))
    };
    let is_found = is_one(found);
    let tries = if is_found {
        SMALLEST_NUDGE
    } else {
        NUDGES_INTO_THE_BRANCH
    };
    let inner = (is_found || !state.excesses().is_empty())
        .then(|| sample(state, costs.gauge))
        .flatten();

    let nearby = inner.and_then(|inner| {
        (1..=tries)
            .map(|digits| found.towards(&inner, &power_of_ten(-digits).into()))
            .find(is_one)
    });
    nearby.or_else(|| is_found.then(|| found.clone()))
}

struct Solver<'a> {
    costs: Costs<'a>,
    step: PathStep<'a>,
    tag: Tag,
    cuts_left: usize,
}

impl Solver<'_> {
    fn close(&mut self, state: &State) -> Result<Rule, Failure> {
        if let Some(cut) = self.step.needed_cut(state) {
            return self.split(state, cut);
        }
        let gauge = self.costs.gauge;
        let paths = Vec::from_iter(self.step.paths.iter().cloned().map(Fact::Path));
        for path in &paths {
            state.inequality(path, gauge)?;
        }

        let program = Program::new(self.costs.model, state);
        let optimum = self.step.relax(&program);
        let mut cut = None;
        if let Some(optimum) = &optimum {
            if optimum.is_closed() {
                if let Some(leaf) = rounding::close(&program, gauge, &optimum.support) {
                    return Ok(Rule::Refute(leaf.completed.terms));
                }
            } else if self.cuts_left > 0 {
                cut = self.step.loosest(&program, &optimum.points);
                if let Some(cut) =
                    cut.take_if(|_| !self.step.seems_broken(&program, &optimum.points))
                {
                    return self.split(state, cut);
                }
            }
        }

        let tangents = optimum
            .into_iter()
            .flat_map(|optimum| optimum.support)
            .filter(|fact| matches!(fact, Fact::Excess(..)));
        let found = match decide(
            state,
            gauge,
            &[state.facts(), paths, tangents.collect()].concat(),
        )? {
            Decision::Refuted(terms) => return Ok(Rule::Refute(terms)),
            Decision::Satisfied(found) => found,
        };
        if let Some(broken) = counterexample(&found, state, self.costs, self.step.paths) {
            return Err(Failure::Broken(broken));
        }
        match cut.or_else(|| self.cut_for(&program, &found)) {
            Some(cut) => self.split(state, cut),
            None => Err(Failure::Undecided(found)),
        }
    }

    /// Where floats saw nothing to cut, the exact optimum may.
    fn cut_for(&self, program: &Program, found: &Configuration) -> Option<Cut> {
        self.step
            .loosest(program, &found.floats())
            .filter(|_| self.cuts_left > 0)
    }

    fn split(&mut self, state: &State, Cut { pair, parts }: Cut) -> Result<Rule, Failure> {
        self.cuts_left = self.cuts_left.saturating_sub(1);
        let mut branches = Vec::new();
        for sector in parts {
            let rule = self.close(&state.narrowed(pair, sector))?;
            branches.push(Branch {
                sector,
                step: Step::new(self.tag, rule),
            });
        }
        Ok(Rule::Split {
            pair,
            branches,
            unreached: Vec::new(),
        })
    }
}
