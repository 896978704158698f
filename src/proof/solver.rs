//! Finds exact multipliers for a branch, or a configuration in it that shows why there are none.

use super::Configuration;
use super::configuration::{Costs, DIRECT_HOP};
use super::sectors::{by_cone, cut, inner_ray_near};
use crate::exact::{Enclose, Field, K, Q5, power_of_ten};
use crate::kernel::plane::dot;
use crate::kernel::ray::Vector;
use crate::kernel::upper::{
    Branch, Coefficients, Fact, Form, Gauge, Pair, Path, PointName, Reason, Rule, Span, State,
    Step, Term, U, W,
};
use crate::kernel::{Ray, Sector, Tag};
use crate::lp::simplex::{Solution, maximise};

/// Cuts that one written step may take.
const MOST_CUTS: usize = 5_000;
/// A counterexample moves off its boundaries by a power of ten, down to 10^-this.
const SMALLEST_NUDGE: i64 = 60;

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
pub fn dense(form: &Form, points: usize) -> Vec<Q5> {
    let mut coefficients = Coefficients::zero(points);
    coefficients.add(&1.into(), form);
    PointName::first(points)
        .skip(1)
        .flat_map(|point| coefficients.on(point).clone())
        .collect()
}

/// The facts that have a multiplier other than zero.
pub fn weighted(multipliers: impl IntoIterator<Item = Q5>, facts: &[Fact]) -> Vec<Term> {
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
        row.push(Q5::from(if has_margin { -1 } else { 0 }));
        rows.push(row);
    }

    let mut unit = dense(&state.inequality(&SCALE, gauge)?.form, state.points());
    let mut goal = vec![Q5::from(0); unit.len()];
    unit.push(0.into());
    goal.push(1.into());

    let (scale_multiplier, multipliers) = match maximise(&goal, &unit, &rows) {
        Solution::Best { value, point, .. } if value.is_positive() => {
            return Ok(Decision::Satisfied(Configuration::new(&point)));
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
/// coarse.
pub fn close(state: &State, costs: Costs, paths: &[Path], tag: Tag) -> Result<Rule, Failure> {
    Solver {
        costs,
        paths,
        tag,
        cuts_left: MOST_CUTS,
    }
    .close(state)
}

struct Solver<'a> {
    costs: Costs<'a>,
    paths: &'a [Path],
    tag: Tag,
    cuts_left: usize,
}

/// A pair's sector, in parts.
struct Cut {
    pair: Pair,
    parts: Vec<Sector>,
}

impl<'a> Solver<'a> {
    fn legs(&self) -> impl Iterator<Item = Span> + use<'a> {
        self.paths.iter().flat_map(Path::spans)
    }

    fn close(&mut self, state: &State) -> Result<Rule, Failure> {
        for Span { pair, .. } in [DIRECT_HOP].into_iter().chain(self.legs()) {
            let sector = state.sector(pair)?;
            if !sector.is_narrow() {
                return self.split(
                    state,
                    Cut {
                        pair,
                        parts: by_cone(sector),
                    },
                );
            }
        }

        let mut facts = state.facts();
        facts.extend(self.paths.iter().cloned().map(Fact::Path));
        let found = match decide(state, self.costs.gauge, &facts)? {
            Decision::Refuted(terms) => return Ok(Rule::Refute(terms)),
            Decision::Satisfied(found) => found,
        };
        if self.all_fail(&found, state) {
            return Err(Failure::Broken(self.in_general_position(found, state)));
        }

        self.cuts_left = self.cuts_left.saturating_sub(1);
        match self.loosest(state, &found)? {
            Some(cut) if self.cuts_left > 0 => self.split(state, cut),
            _ => Err(Failure::Undecided(found)),
        }
    }

    fn all_fail(&self, at: &Configuration, state: &State) -> bool {
        self.paths
            .iter()
            .all(|path| self.costs.fails(path, at, state))
    }

    /// The solver's answer sits on boundaries, so a nearby one that also fails is better to show.
    fn in_general_position(&self, found: Configuration, state: &State) -> Configuration {
        let Some(inner) = sample(state, self.costs.gauge) else {
            return found;
        };
        (1..=SMALLEST_NUDGE)
            .map(|digits| found.towards(&inner, &power_of_ten(-digits).into()))
            .find(|nearby| self.all_fail(nearby, state))
            .unwrap_or(found)
    }

    /// Each span, with the linear function that stands for it in the program.
    fn estimates(&self, state: &State) -> Result<Vec<(Span, &'a Vector)>, Reason> {
        let gauge = self.costs.gauge;
        let mut estimates = vec![(DIRECT_HOP, gauge.side(state.sector(U.to(W))?.first_slice()))];
        for span in self.legs() {
            let chord = gauge.chords(span.measure).over(state.leg_sector(span)?);
            estimates.push((span, chord.ok_or(Reason::SectorTooWide(span.pair))?));
        }
        Ok(estimates)
    }

    /// Cuts the sector of the pair whose linear estimate is furthest from the truth.
    fn loosest(&self, state: &State, at: &Configuration) -> Result<Option<Cut>, Reason> {
        let mut loosest = None;
        let mut most_slack = 0.0;
        for (span, estimate) in self.estimates(state)? {
            let estimated = K::from(dot(estimate, &at.vector(span.pair)));
            let slack = self
                .costs
                .leg(span, at, state)
                .minus(estimated.into())
                .to_f64()
                .abs();

            let sector = state.leg_sector(span)?;
            let middle = sector.width() / 2;
            if slack > most_slack
                && let Some(ray) = inner_ray_near(sector, 2 * middle, |ray| {
                    span.is_link() || self.is_corner(ray)
                })
            {
                most_slack = slack;
                loosest = Some(Cut {
                    pair: span.pair,
                    parts: cut(sector, &[ray]),
                });
            }
        }
        Ok(loosest)
    }

    /// Φ is linear between corners, so only a cut at one can tighten a hop.
    fn is_corner(&self, ray: Ray) -> bool {
        self.costs
            .gauge
            .corners()
            .iter()
            .any(|corner| corner.ray == ray)
    }

    fn split(&mut self, state: &State, Cut { pair, parts }: Cut) -> Result<Rule, Failure> {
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
