//! The direct search: it chooses each step from its branch alone, and never backs out.
//!
//! That is quick where one or two walks suffice, so it also serves to try a gauge out.

mod reach;
mod shapes;
mod tuning;
mod walks;

use super::Obstacle;
use super::branch::{Branch, Optimum, Solved};
use super::branching::OpenBranch;
use super::moves::{Growth, Parting, Step, room};
use crate::check::proof::floats::{Model, vector};
use crate::compute::geometry::float::V;
use crate::deadline::Deadline;
use crate::kernel::upper::{Pair, Path, State};
use std::collections::VecDeque;

/// How a growth fares if no other follows it.
enum Trial {
    /// The trial closed after this many steps, or ran out of them.
    Took(usize),
    Stuck(Vec<V>),
}

/// Each branch with the paths that its parent's optimum rests on.
fn with_hint(states: Vec<State>, hint: &[Path]) -> Vec<(State, Vec<Path>)> {
    Vec::from_iter(states.into_iter().map(|state| (state, hint.to_vec())))
}

fn try_out(
    growth: Growth,
    root: &Branch,
    hint: &[Path],
    most_steps: usize,
    deadline: Deadline,
) -> Trial {
    let state = root.program.state;
    let prepared = match growth.preparation(state) {
        None => Some(state.clone()),
        Some(parting) => growth.prepared(state, &parting).map(|(_, ready)| ready),
    };
    let Some(state) = prepared else {
        return Trial::Stuck(Vec::new());
    };

    let mut open = with_hint(Step::Grow(growth).branches(&state), hint);
    for steps in 0..most_steps {
        let Some((state, hint)) = open.pop().filter(|_| !deadline.has_passed()) else {
            return Trial::Took(steps);
        };
        let branch = &root.below(&state);
        match branch.solve(&hint) {
            Solved::Closed(_) => {}
            Solved::Lost => return Trial::Stuck(Vec::new()),
            Solved::Open(ref optimum) => match (OpenBranch { branch, optimum }).refine() {
                Some(step) => open.extend(with_hint(step.branches(&state), &optimum.paths)),
                None => return Trial::Stuck(optimum.points.clone()),
            },
        }
    }
    Trial::Took(most_steps)
}

/// A split between two directions of a pair, if a ray separates them.
fn parting_between(model: &Model, state: &State, pair: Pair, [v, w]: [V; 2]) -> Option<Parting> {
    let between = model.slice(v.normalised() + w.normalised()).start();
    // A cut at a corner also tightens the hops, so one nearby is preferred.
    let nearby = [
        between.before(1),
        between,
        between.after(1),
        between.after(2),
    ];
    let ray = nearby
        .into_iter()
        .find(|&ray| model.is_corner(ray))
        .unwrap_or(between);

    let parting = Parting::at(state, pair, &[ray, ray.opposite()]);
    let [first, second] = [v, w].map(|v| model.vector(ray).turn(v));
    (first * second < 0.0 && parting.is_useful(state)).then_some(parting)
}

/// The split that best separates two configurations, unless they are nearly the same.
fn separate(model: &Model, state: &State, first: &[V], second: &[V]) -> Option<Parting> {
    let options = Pair::among(first.len()).filter_map(|pair| {
        let [v, w] = [first, second].map(|at| vector(at, pair));
        let distance = v.turn(w).abs() / v.length().max(w.length());
        if distance.is_nan() || distance <= tuning::SEPARATION {
            return None;
        }
        Some((distance, parting_between(model, state, pair, [v, w])?))
    });
    let best = options.max_by(|(a, _), (b, _)| a.total_cmp(b));
    best.map(|(_, parting)| parting)
}

/// The step for a branch in which every known path really is too long at the optimum.
///
/// A walk that helps in only a part of the branch would multiply the work in the rest. So walks are
/// tried out first, and the branch is split where different ones are needed. Those trials stop at the
/// deadline, after which the choice is a poor one.
pub fn grow(
    branch: &Branch,
    optimum: &Optimum,
    max_points: usize,
    deadline: Deadline,
) -> Option<Step> {
    let state = branch.program.state;
    let room = room(state, max_points);
    if room == 0 {
        return None;
    }
    let mut growths = Vec::from_iter(
        walks::rank(branch.program.model, state, &optimum.points)
            .into_iter()
            .map(|c| (c.growth, c.suffices)),
    );
    growths.retain(|(growth, _)| growth.new_points() <= room);
    let first_step = |growth: Growth| {
        growth
            .preparation(state)
            .map_or(Step::Grow(growth), Step::Part)
    };

    let mut quickest = None;
    let mut separation = None;
    let mut most_steps = tuning::TRIAL_STEPS;
    let mut failed = Vec::new();
    for &(growth, _) in growths
        .iter()
        .filter(|(_, suffices)| *suffices)
        .take(tuning::TRIALS)
    {
        match try_out(growth, branch, &optimum.paths, most_steps, deadline) {
            Trial::Took(steps) if quickest.is_none() || steps < most_steps => {
                (quickest, most_steps) = (Some(growth), steps);
            }
            Trial::Took(_) => {}
            Trial::Stuck(harder) => {
                failed.push(growth);
                let at = &optimum.points;
                separation = separation
                    .or_else(|| separate(branch.program.model, state, at, harder.get(..at.len())?));
            }
        }
    }

    let mut untried = growths
        .iter()
        .map(|&(growth, _)| growth)
        .filter(|growth| !failed.contains(growth));
    (quickest.map(first_step))
        .or(separation.map(Step::Part))
        .or_else(|| untried.next().map(first_step))
}

/// Finds the configurations that a gauge cannot answer with a given number of points.
pub struct Scout<'a> {
    pub model: &'a Model,
    pub max_points: usize,
    pub deadline: Deadline,
}

struct Explored {
    obstacles: Vec<Obstacle>,
    /// No branch was left unvisited.
    is_whole: bool,
}

impl Scout<'_> {
    /// The branches that block the search, up to a limit.
    pub fn obstacles(&self, start: State) -> Vec<Obstacle> {
        (self.explore(start, tuning::SCOUTED_STEPS, tuning::SCOUTED_OBSTACLES)).obstacles
    }

    /// Whether the search closes in a few steps.
    pub fn closes(&self, start: State) -> bool {
        let explored = self.explore(start, tuning::FEW_STEPS, 1);
        explored.is_whole && explored.obstacles.is_empty()
    }

    /// Runs the search in floats alone, and goes on past each branch that blocks it. It takes the
    /// branches level by level, so that those which it finds are far apart.
    fn explore(&self, start: State, most_steps: usize, most_obstacles: usize) -> Explored {
        let mut open = VecDeque::from([(start, Vec::new())]);
        let mut obstacles = Vec::new();
        for _ in 0..most_steps {
            if obstacles.len() >= most_obstacles || self.deadline.has_passed() {
                break;
            }
            let Some((state, hint)) = open.pop_front() else {
                break;
            };
            let mut take =
                |step: Step, hint: &[Path]| open.extend(with_hint(step.branches(&state), hint));
            if let Some(step) = Step::opening(&state) {
                take(step, &hint);
                continue;
            }

            let branch = &Branch::new(self.model, &state);
            let Solved::Open(ref optimum) = branch.solve(&hint) else {
                continue;
            };
            let step = OpenBranch { branch, optimum }.refine();
            match step.or_else(|| grow(branch, optimum, self.max_points, self.deadline)) {
                Some(step) => take(step, &optimum.paths),
                None => obstacles.push(Obstacle {
                    state: state.clone(),
                    points: optimum.points.clone(),
                }),
            }
        }
        Explored {
            obstacles,
            is_whole: open.is_empty(),
        }
    }
}
