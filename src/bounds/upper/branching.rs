//! Chooses the split for a branch whose linear bounds are too coarse.

use super::model::vector;
use super::moves::{Emptying, Move};
use super::program::{Program, Relaxation};
use super::routes::Routes;
use super::shapes::{EmptyTriangle, empty_triangles};
use super::table::PairTable;
use super::tuning::program::NOISE;
use super::tuning::splitting as tuning;
use crate::kernel::upper::{Pair, Path, PointName, State, U, W};
use crate::kernel::{Ray, Sector};
use crate::proof::remainder::tether;
use crate::proof::sectors::{cut, inner_ray_near};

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
        let routes = Routes::new(state, &costs).best(tuning::PATHS);
        let allowed = costs[U.to(W)];
        let least_excess = routes
            .first()
            .map_or(f64::INFINITY, |best| best.length - allowed);

        let mut choices = self.emptyings();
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
                .flat_map(|pair| self.splits_of(pair))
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
        for EmptyTriangle {
            neighbour,
            triangle,
        } in empty_triangles(state, at)
        {
            for other in PointName::first(at.len()).filter(|&other| triangle.holds(at[other])) {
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
        slacks.push((
            U.to(W),
            costs[U.to(W)] - self.program.allowance().dot(at[W]),
        ));

        let most = slacks.iter().map(|&(_, slack)| slack).fold(0.0, f64::max);
        slacks.retain(|&(_, slack)| {
            slack > tuning::LEAST_SLACK && slack >= tuning::LOOSE_SHARE * most
        });
        slacks.into_iter().map(|(pair, _)| pair.sorted()).collect()
    }

    /// The splits worth trying for a pair.
    fn splits_of(&self, pair: Pair) -> Vec<Move> {
        let model = self.program.model;
        let sector = self.program.sectors[pair];
        let here = model.slice(vector(&self.optimum.points, pair)).start();

        if sector == Sector::WHOLE {
            let heading = (here.index() + Ray::PER_HEADING / 2) / Ray::PER_HEADING;
            let middle = Ray::new(heading * Ray::PER_HEADING);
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
        let is_link = self.program.state.link_between(pair).is_some();
        places
            .into_iter()
            .filter_map(|place| {
                inner_ray_near(sector, place, |ray| is_link || model.is_corner(ray))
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
                match Program::new(self.program.model, &branch).relax(&self.optimum.support) {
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
