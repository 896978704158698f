//! Chooses the split for a branch whose linear bounds are too coarse.

use super::moves::{Emptying, Move};
use super::routes::{relax, routes};
use super::shapes::{EmptyRegion, empty_regions};
use super::tuning::splitting as tuning;
use crate::bounds::upper::routes::Route;
use crate::kernel::Ray;
use crate::kernel::upper::{Fact, Pair, Path, PointName, State, U, W};
use crate::proof::floats::NOISE;
use crate::proof::floats::PairTable;
use crate::proof::floats::vector;
use crate::proof::floats::{Program, Relaxation};
use crate::proof::remainder::tether;
use crate::proof::sectors::{cut, inner_ray_near};
use crate::proof::vacancy::comparison;

/// A branch that its program does not close.
pub struct OpenBranch<'a> {
    pub program: &'a Program<'a>,
    pub optimum: &'a Relaxation,
}

struct Choice {
    step: Move,
    /// What the step prepares for, which is judged with it.
    then: Option<Emptying>,
}

impl OpenBranch<'_> {
    /// The best split. Nothing if the optimum is a real obstacle, which only more points can remove.
    pub fn refine(&self) -> Option<Move> {
        let state = self.program.state;
        let costs = self.program.model.costs(state, &self.optimum.points);
        let mut routes = routes(state, &costs).best(tuning::PATHS);
        let allowed = costs[U.to(W)];
        let least_excess = routes
            .first()
            .map_or(f64::INFINITY, |best| best.length - allowed);

        // A path that the optimum rests on may be short enough without being the best through its edge.
        let tight = self
            .optimum
            .support
            .iter()
            .filter_map(Fact::path)
            .map(|path| Route {
                length: path.spans().map(|span| costs[span.pair]).sum(),
                path: path.clone(),
            });
        routes.extend(tight.filter(|route| route.length - allowed <= NOISE));

        let mut choices = self.emptyings();
        let least_amount = tuning::LEAST_MISJUDGEMENT
            .max(tuning::MISJUDGED_SHARE * least_excess.min(self.optimum.excess));
        let misjudged = self.program.misjudged(&self.optimum.points).into_iter();
        let tightenings = misjudged
            .filter(|&(_, amount)| amount > least_amount)
            .flat_map(|(pair, _)| self.splits_of(pair.sorted(), true));
        choices.extend(tightenings.map(|step| Choice { step, then: None }));
        if choices.is_empty() && least_excess > NOISE {
            return None;
        }

        // Tighter bounds help only on the paths that are short in truth.
        let promising = NOISE
            .max(least_excess + tuning::PROMISING_SHARE * (self.optimum.excess - least_excess));
        for route in routes {
            let excess = route.length - allowed;
            if excess > promising || excess >= self.optimum.excess {
                continue;
            }
            for step in self
                .loose_pairs(&route.path, &costs)
                .into_iter()
                .flat_map(|pair| self.splits_of(pair, state.link_between(pair).is_some()))
            {
                if !choices.iter().any(|known| known.step == step) {
                    choices.push(Choice { step, then: None });
                }
            }
        }

        let scored = choices
            .into_iter()
            .map(|choice| (self.work_after(&choice), choice.step));
        scored
            .min_by(|(a, _), (b, _)| a.total_cmp(b))
            .map(|(_, step)| step)
    }

    /// Moves towards ruling out a point that the optimum puts in a triangle that must be empty.
    fn emptyings(&self) -> Vec<Choice> {
        let state = self.program.state;
        let at = &self.optimum.points;
        let mut choices = Vec::new();
        for EmptyRegion { neighbour, region } in empty_regions(&self.program.model.fan, state, at) {
            for other in PointName::first(at.len()).filter(|&other| region.holds(at[other])) {
                // In a Yao graph, the fact may be known and only its chord too loose.
                if comparison(neighbour, other, state).is_some() {
                    continue;
                }
                let emptying = Emptying {
                    neighbour: neighbour.point,
                    other,
                };
                let preparation = Move::isolating(state, neighbour.apex.to(other), neighbour.cone);
                choices.push(Choice {
                    step: preparation.unwrap_or(Move::Empty(emptying)),
                    then: Some(emptying),
                });
            }
        }
        choices
    }

    /// The pairs whose linear bounds cost this path the most, (u, w) among them.
    fn loose_pairs(&self, path: &Path, costs: &PairTable<f64>) -> Vec<Pair> {
        let at = &self.optimum.points;
        let mut slacks = Vec::new();
        for span in path.spans() {
            let bound = self
                .program
                .chord(span)
                .map_or(f64::INFINITY, |chord| chord.dot(vector(at, span.pair)));
            slacks.push((span.pair, bound - costs[span.pair]));
        }
        slacks.push((U.to(W), costs[U.to(W)] - self.program.allowance.dot(at[W])));

        let most = slacks.iter().map(|&(_, slack)| slack).fold(0.0, f64::max);
        slacks.retain(|&(_, slack)| {
            slack > tuning::LEAST_SLACK && slack >= tuning::LOOSE_SHARE * most
        });
        slacks.into_iter().map(|(pair, _)| pair.sorted()).collect()
    }

    /// The splits worth trying for a pair. Any ray tightens a length, and only a corner a hop.
    fn splits_of(&self, pair: Pair, is_length: bool) -> Vec<Move> {
        let model = self.program.model;
        let sector = self.program.sectors[pair];
        let here = model.slice(vector(&self.optimum.points, pair)).start();

        if sector.is_whole() {
            let heading = (here.index() + Ray::PER_HEADING / 2) / Ray::PER_HEADING;
            let middle = model.graph.ray(heading * Ray::PER_HEADING);
            let splits = tuning::FIRST_HALF_WIDTHS.map(|headings| {
                let half = headings * Ray::PER_HEADING;
                Move::Split(
                    pair,
                    cut(
                        sector,
                        &[middle.before(half), middle.after(half), middle.opposite()],
                    ),
                )
            });
            return splits.into();
        }

        // Cut at the optimum, in the middle, or halfway between them. These are in half slices.
        let steps = sector.start().steps_to(here);
        let places = [
            2 * steps + 1,
            sector.width(),
            steps + sector.width().div_ceil(2),
        ];
        places
            .into_iter()
            .filter_map(|place| {
                inner_ray_near(sector, place, |ray| is_length || model.is_corner(ray))
            })
            .map(|ray| Move::Split(pair, cut(sector, &[ray])))
            .collect()
    }

    /// A guess at the work left after a move, from how far it lowers the excess in each new branch.
    fn work_after(&self, choice: &Choice) -> f64 {
        let state = self.program.state;
        let branches = match choice.step {
            Move::Split(..) => choice.step.apply(state),
            _ => vec![state.clone()],
        };
        branches
            .into_iter()
            .map(|branch| {
                choice
                    .then
                    .and_then(|emptying| emptied(&branch, emptying))
                    .unwrap_or(branch)
            })
            .map(|branch| {
                match relax(
                    &Program::new(self.program.model, &branch),
                    &self.optimum.support,
                ) {
                    Some(child) if child.is_closed() => tuning::CLOSED_WORK,
                    Some(child) => tuning::OPEN_WORK + (child.excess / self.optimum.excess).powi(2),
                    None => tuning::LOST_WORK,
                }
            })
            .sum()
    }
}

/// The branch in which the point is the apex itself is thin and seldom much work, so only the other
/// is judged.
fn emptied(state: &State, Emptying { neighbour, other }: Emptying) -> Option<State> {
    let apex = tether(state, neighbour).from;
    let [different, _] = state.identified(apex.to(other)).ok()?;
    different.emptied(neighbour, other).ok()
}
