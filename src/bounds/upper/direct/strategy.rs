//! Decides, for one open branch, between closing it, splitting it and naming more points.

use super::branching::OpenBranch;
use super::moves::Move;
use super::routes::relax;
use super::tuning::growing::{TRIAL_STEPS, TRIALS};
use super::tuning::splitting::SEPARATION;
use super::walks::rank;
use crate::bounds::upper::moves::Growth;
use crate::geometry::float::V;
use crate::kernel::upper::{Pair, PointName, State, U, W};
use crate::kernel::{Ray, Sector};
use crate::proof::floats::{Model, vector};
use crate::proof::floats::{Program, Relaxation};
use crate::proof::sectors::cut;

pub enum Next {
    Close(Relaxation),
    Take(Move),
    /// Every known path really is too long at these points. There are none if floats lost their way.
    Stuck(Vec<V>),
}

pub fn next(model: &Model, state: &State) -> Next {
    // Every proof starts with the neighbour of each end towards the other.
    match state.neighbours() {
        [] => return Next::Take(Move::Nearest(U.to(W))),
        [_] => return Next::Take(Move::Nearest(W.to(U))),
        _ => {}
    }
    if let Some(pair) = left_by_a_walk(state) {
        return Move::halving(state, pair).map_or(Next::Stuck(Vec::new()), Next::Take);
    }

    let program = Program::new(model, state);
    match relax(&program, &[]) {
        None => Move::halving_a_link(state).map_or(Next::Stuck(Vec::new()), Next::Take),
        Some(optimum) if optimum.is_closed() => Next::Close(optimum),
        Some(optimum) => {
            let step = OpenBranch {
                program: &program,
                optimum: &optimum,
            }
            .refine();
            step.map_or(Next::Stuck(optimum.points), Next::Take)
        }
    }
}

/// The pair that a walk has just left outside one cone. That sector is too wide to be a linear fact.
fn left_by_a_walk(state: &State) -> Option<Pair> {
    let newest = PointName::new(state.points() - 1);
    PointName::first(newest.index())
        .map(|target| target.to(newest))
        .find(|&pair| {
            state
                .sector(pair)
                .is_ok_and(|sector| sector.width() == state.graph().ray_count() - Ray::PER_CONE)
        })
}

/// How a growth fares if no other follows it.
enum Trial {
    /// It closed after this many steps, or ran out of them.
    Took(usize),
    Stuck(Vec<V>),
}

fn try_out(growth: Growth, model: &Model, state: &State) -> Trial {
    let mut state = state.clone();
    while let Some(step) = growth.preparation(&state) {
        match step
            .apply(&state)
            .into_iter()
            .find(|next| next.cone(growth.aim) == Ok(growth.cone))
        {
            Some(prepared) => state = prepared,
            None => return Trial::Stuck(Vec::new()),
        }
    }

    let mut open = growth.step().apply(&state);
    for steps in 0..TRIAL_STEPS {
        let Some(state) = open.pop() else {
            return Trial::Took(steps);
        };
        match next(model, &state) {
            Next::Close(_) => {}
            Next::Take(step) => open.extend(step.apply(&state)),
            Next::Stuck(points) => return Trial::Stuck(points),
        }
    }
    Trial::Took(TRIAL_STEPS)
}

/// Parts of a sector that separate two vectors, if a cut between them does.
fn parts_between(model: &Model, sector: Sector, v: V, w: V) -> Option<Vec<Sector>> {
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

    let parts = if sector.is_whole() {
        cut(sector, &[ray, ray.opposite()])
    } else {
        cut(sector, &[ray])
    };
    let is_separated = parts[0].holds(model.slice(v)) != parts[0].holds(model.slice(w));
    (parts.len() > 1 && is_separated).then_some(parts)
}

/// The split that best separates two configurations, unless they are nearly the same.
fn separate(model: &Model, state: &State, first: &[V], second: &[V]) -> Option<Move> {
    let options = Pair::among(first.len()).filter_map(|pair| {
        let v = vector(first, pair);
        let w = vector(second, pair);
        let distance = v.turn(w).abs() / v.length().max(w.length());
        let parts = parts_between(model, state.sector(pair).ok()?, v, w)?;
        (distance > SEPARATION).then_some((distance, Move::Split(pair, parts)))
    });
    options
        .max_by(|(a, _), (b, _)| a.total_cmp(b))
        .map(|(_, step)| step)
}

/// The move for a branch that is stuck at `at`.
///
/// A walk that helps in only a part of the branch would multiply the work in the rest. So walks are
/// tried out first, and the branch is split where different ones are needed.
pub fn grow(model: &Model, state: &State, at: &[V], max_points: usize) -> Option<Move> {
    if at.is_empty() || state.points() >= max_points {
        return None;
    }
    let mut candidates = rank(model, state, at);
    candidates.retain(|candidate| state.points() + candidate.growth.new_points() <= max_points);

    let trials: Vec<_> = (candidates
        .iter()
        .filter(|candidate| candidate.suffices)
        .take(TRIALS))
    .map(|candidate| (candidate.growth, try_out(candidate.growth, model, state)))
    .collect();
    let quickest = (trials.iter())
        .filter_map(|(growth, trial)| {
            if let Trial::Took(steps) = trial {
                Some((growth, steps))
            } else {
                None
            }
        })
        .min_by_key(|&(_, steps)| steps);
    if let Some((growth, _)) = quickest {
        return Some(growth.first_move(state));
    }

    if let Some((_, Trial::Stuck(harder))) = trials.first()
        && let Some(step) = harder
            .get(..at.len())
            .and_then(|harder| separate(model, state, at, harder))
    {
        return Some(step);
    }
    Some(candidates.first()?.growth.first_move(state))
}
