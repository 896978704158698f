//! Finds exact multipliers for a branch, or a configuration in it that shows why there are none.

use super::Configuration;
use super::configuration::{Costs, pairs};
use crate::exact::{Enclose, Field, K, Q5, power_of_ten};
use crate::kernel::cones::{Sector, Vector, dot};
use crate::kernel::{Fact, Form, Gauge, Leg, Name, Reason, Rule, State, Step, U, W};
use crate::lp::simplex::{Solution, maximise};

/// Linear programs that one written step may take.
const BUDGET: usize = 5_000;

/// The fact that u and w differ. Its form fixes the scale of a configuration.
pub const SCALE: Fact = Fact::Apart(U, W);

pub enum Search {
    Refuted(Vec<(Q5, Fact)>),
    Satisfied(Configuration),
}

pub enum Failure {
    /// Every path fails at this configuration.
    Broken(Configuration),
    /// The linear bounds fail at this configuration, the paths do not, and the sectors cannot be cut finer.
    Undecided(Configuration),
    Rejected(Reason),
}

impl From<Reason> for Failure {
    fn from(reason: Reason) -> Self {
        Self::Rejected(reason)
    }
}

/// A form as one coefficient for each coordinate of each point but u.
pub fn dense(form: &Form, points: usize) -> Vec<Q5> {
    let mut total = vec![Vector::default(); points];
    State::accumulate(&mut total, &1.into(), form);
    total.into_iter().skip(1).flatten().collect()
}

pub fn weighted(multipliers: Vec<Q5>, facts: &[Fact]) -> Vec<(Q5, Fact)> {
    multipliers
        .into_iter()
        .zip(facts.iter().cloned())
        .filter(|(multiplier, _)| !multiplier.is_zero())
        .collect()
}

/// Maximises the least margin of the strict facts, or of all of them. `facts` must hold [`SCALE`].
fn widest(state: &State, gauge: &Gauge, facts: &[Fact], all: bool) -> Result<Search, Reason> {
    let row = |fact: &Fact, margin: bool| {
        let (form, strict) = state.fact(fact, gauge)?;
        Ok([
            dense(&form, state.points()),
            vec![Q5::from(-i64::from(margin && (all || strict)))],
        ]
        .concat())
    };
    let rows = facts
        .iter()
        .map(|fact| row(fact, true))
        .collect::<Result<Vec<_>, Reason>>()?;
    let unit = row(&SCALE, false)?;
    let goal: Vec<_> = (1..=unit.len())
        .map(|j| Q5::from(i64::from(j == unit.len())))
        .collect();
    let (weight, multipliers) = match maximise(&goal, &unit, &rows) {
        Solution::Best { value, point, .. } if value.is_positive() => {
            return Ok(Search::Satisfied(Configuration::new(&point)));
        }
        Solution::Best {
            value, multipliers, ..
        } => (value.negated(), multipliers),
        Solution::Infeasible {
            weight,
            multipliers,
        } => (weight, multipliers),
        Solution::Unknown => (0.into(), vec![]),
    };
    Ok(Search::Refuted(
        [
            weighted(multipliers, facts),
            weighted(vec![weight], &[SCALE]),
        ]
        .concat(),
    ))
}

pub fn decide(state: &State, gauge: &Gauge, facts: &[Fact]) -> Result<Search, Reason> {
    widest(state, gauge, facts, false)
}

/// The parts of a sector in each cone.
pub fn by_cone(sector: Sector) -> Vec<Sector> {
    let start = if sector == Sector::WHOLE {
        324
    } else {
        sector.start()
    };
    let end = start + sector.width();
    let cuts: Vec<_> = (start..=end)
        .filter(|&r| r == start || r == end || r % 72 == 36)
        .collect();
    cuts.windows(2)
        .map(|cut| Sector::new(cut[0], cut[1]))
        .collect()
}

/// A configuration in a branch, off every boundary if it can be. Nothing if the branch is empty.
pub fn sample(state: &State, gauge: &Gauge) -> Option<Configuration> {
    let wedge = state.sector(U, W).ok()?;
    if wedge.width() >= 180 {
        return by_cone(wedge)
            .into_iter()
            .find_map(|part| sample(&state.narrowed(U, W, part), gauge));
    }
    [true, false]
        .into_iter()
        .find_map(|all| match widest(state, gauge, &state.facts(), all) {
            Ok(Search::Satisfied(configuration)) => Some(configuration),
            _ => None,
        })
}

/// Shows that one of the paths is short enough, cutting sectors where the linear bounds are too coarse.
pub fn close(state: &State, costs: Costs, paths: &[Vec<Leg>], tag: usize) -> Result<Rule, Failure> {
    Solver {
        costs,
        paths,
        tag,
        budget: BUDGET,
    }
    .close(state)
}

struct Solver<'a> {
    costs: Costs<'a>,
    paths: &'a [Vec<Leg>],
    tag: usize,
    budget: usize,
}

impl Solver<'_> {
    fn close(&mut self, state: &State) -> Result<Rule, Failure> {
        let legs: Vec<_> = self.paths.iter().flat_map(|path| pairs(path)).collect();
        for (from, to) in [(U, W)]
            .into_iter()
            .chain(legs.iter().map(|(_, pair)| *pair))
        {
            let sector = state.sector(from, to)?;
            if sector.width() >= 180 {
                return self.split(state, (from, to), by_cone(sector));
            }
        }
        let facts: Vec<_> = state
            .facts()
            .into_iter()
            .chain(self.paths.iter().cloned().map(Fact::Path))
            .collect();
        let found = match decide(state, self.costs.gauge, &facts)? {
            Search::Refuted(terms) => return Ok(Rule::Refute(terms)),
            Search::Satisfied(found) => found,
        };
        let breaks = |configuration: &Configuration| {
            self.paths
                .iter()
                .all(|path| self.costs.fails(path, configuration, state))
        };
        if breaks(&found) {
            // The solver's answer sits on boundaries, so prefer a nearby one in general position.
            let inner = sample(state, self.costs.gauge).unwrap_or_else(|| found.clone());
            let nearby = (1..=60)
                .map(|k| found.towards(&inner, &power_of_ten(-k).into()))
                .find(breaks);
            return Err(Failure::Broken(nearby.unwrap_or(found)));
        }
        self.budget = self.budget.saturating_sub(1);
        match self.loosest(state, &found, &legs)? {
            Some((pair, parts)) if self.budget > 0 => self.split(state, pair, parts),
            _ => Err(Failure::Undecided(found)),
        }
    }

    /// The pair whose linear bound is furthest from the truth, and its sector cut in two.
    fn loosest(
        &self,
        state: &State,
        at: &Configuration,
        legs: &[(Leg, (Name, Name))],
    ) -> Result<Option<Cut>, Reason> {
        let (mut best, mut most) = (None, 0.0);
        for (i, &(leg, (from, to))) in [(Leg::Hop(W), (U, W))].iter().chain(legs).enumerate() {
            let (sector, is_edge) = (
                state.leg_sector(leg, from, to)?,
                matches!(leg, Leg::Edge(_)),
            );
            let chords = if is_edge {
                Gauge::lengths()
            } else {
                self.costs.gauge.chords()
            };
            let linear = if i == 0 {
                self.costs.gauge.side(sector.start())
            } else {
                chords.over(sector)?
            };
            let bound = K::from(dot(linear, &at.vector((from, to))));
            let slack = self
                .costs
                .leg(leg, (from, to), at, state)
                .minus(bound.into())
                .to_f64()
                .abs();
            let middle = sector.start() + sector.width() / 2;
            let is_cut = |r: &usize| {
                is_edge
                    || self
                        .costs
                        .gauge
                        .corners()
                        .iter()
                        .any(|(corner, _)| *corner == r % 360)
            };
            if let Some(cut) = (sector.start() + 1..sector.end())
                .filter(is_cut)
                .min_by_key(|r| r.abs_diff(middle))
                && slack > most
            {
                (best, most) = (
                    Some((
                        (from, to),
                        vec![
                            Sector::new(sector.start(), cut),
                            Sector::new(cut, sector.end()),
                        ],
                    )),
                    slack,
                );
            }
        }
        Ok(best)
    }

    fn split(
        &mut self,
        state: &State,
        (from, to): (Name, Name),
        parts: Vec<Sector>,
    ) -> Result<Rule, Failure> {
        let branch = |part| {
            Ok((
                part,
                Step {
                    tag: self.tag,
                    rule: self.close(&state.narrowed(from, to, part))?,
                },
            ))
        };
        Ok(Rule::Split {
            from,
            to,
            branches: parts
                .into_iter()
                .map(branch)
                .collect::<Result<_, Failure>>()?,
        })
    }
}

type Cut = ((Name, Name), Vec<Sector>);
