//! Decides, for one open branch, between closing it, splitting it and naming more points.

use super::branching::{Branch, Move, cut, isolate};
use super::model::{Model, NOISE, Relaxation, Sectors};
use super::walks::{Growth, rank};
use crate::geometry::float::V;
use crate::kernel::cones::Sector;
use crate::kernel::{State, U, W};

/// Steps that a trial of one walk may take.
const TRIAL_STEPS: usize = 600;
/// Configurations closer than this are not worth a split between them.
const SEPARATION: f64 = 0.03;

pub enum Next {
    Close(Relaxation),
    Take(Move),
    /// Every known path really is too long at these points.
    Stuck(Vec<V>),
}

pub fn next(model: &Model, state: &State) -> Next {
    let last = state.points() - 1;
    // The sector that a walk leaves is too wide to be a linear fact.
    let wide = (0..last).find(|&q| {
        state
            .sector(q, last)
            .is_ok_and(|sector| sector.width() == 288)
    });
    match (state.points(), wide) {
        (2, _) => Next::Take(Move::Nearest(U, W)),
        (3, _) => Next::Take(Move::Nearest(W, U)),
        (_, Some(q)) => halve_pair(state, q, last).map_or(Next::Stuck(vec![]), Next::Take),
        _ => match model.relax(state, &[]) {
            None => halve(state).map_or(Next::Stuck(vec![]), Next::Take),
            Some(optimum) if optimum.excess <= NOISE => Next::Close(optimum),
            Some(optimum) => Branch {
                model,
                state,
                optimum: &optimum,
            }
            .refine()
            .map_or(Next::Stuck(optimum.points), Next::Take),
        },
    }
}

fn halve_pair(state: &State, p: usize, q: usize) -> Option<Move> {
    let sector = state
        .sector(p, q)
        .ok()
        .filter(|sector| sector.width() > 1)?;
    Some(Move::Split(
        p,
        q,
        cut(sector, &[sector.start() + sector.width() / 2]),
    ))
}

/// Halves the widest link, to give floats that lost their way another problem.
pub fn halve(state: &State) -> Option<Move> {
    let links = (0..state.points()).filter_map(|v| Some((state.apex(v)?.0, v)));
    links
        .max_by_key(|&(p, v)| state.sector(p, v).map_or(0, Sector::width))
        .and_then(|(p, v)| halve_pair(state, p, v))
}

impl Growth {
    fn step(self) -> Move {
        if self.is_walk {
            Move::Walk(self.start, self.towards)
        } else {
            Move::Nearest(self.start, self.towards)
        }
    }

    fn first_move(self, state: &State) -> Move {
        isolate(state, (self.start, self.towards), self.cone).unwrap_or(self.step())
    }

    /// The steps that close the branch after this growth and no other, or the points where they get stuck.
    fn trial(self, model: &Model, state: &State) -> Result<usize, Vec<V>> {
        let mut state = state.clone();
        while let Some(step) = isolate(&state, (self.start, self.towards), self.cone) {
            state = step
                .apply(&state)
                .into_iter()
                .find(|next| next.cone(self.start, self.towards) == Ok(self.cone))
                .ok_or(vec![])?;
        }
        let mut open = self.step().apply(&state);
        for steps in 0..TRIAL_STEPS {
            let Some(state) = open.pop() else {
                return Ok(steps);
            };
            match next(model, &state) {
                Next::Close(_) => {}
                Next::Take(step) => open.extend(step.apply(&state)),
                Next::Stuck(points) => return Err(points),
            }
        }
        Ok(TRIAL_STEPS)
    }
}

/// The split that best separates two configurations, unless they are nearly the same.
fn separate(model: &Model, state: &State, x: &[V], y: &[V]) -> Option<Move> {
    let options = (0..x.len())
        .flat_map(|q| (0..q).map(move |p| (p, q)))
        .filter_map(|(p, q)| {
            let (v, w, sector) = (x[q] - x[p], y[q] - y[p], state.sector(p, q).ok()?);
            let between = model.slice(v * v.length().recip() + w * w.length().recip());
            let ray = (between + 359..between + 363)
                .find(|r| model.is_corner[r % 360])
                .unwrap_or(between);
            let parts = cut(
                sector,
                &[
                    ray,
                    if sector == Sector::WHOLE {
                        ray + 180
                    } else {
                        ray
                    },
                ],
            );
            let is_separated =
                parts[0].holds_slice(model.slice(v)) != parts[0].holds_slice(model.slice(w));
            let distance = v.turn(w).abs() / v.length().max(w.length());
            (parts.len() > 1 && is_separated && distance > SEPARATION)
                .then_some((distance, Move::Split(p, q, parts)))
        });
    options
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, step)| step)
}

/// The move for a branch that is stuck at `at`. A walk that helps in only a part of the branch would multiply the
/// work in the rest, so walks are tried out first, and the branch is split where different ones are needed.
pub fn grow(model: &Model, state: &State, at: &[V], max_points: usize) -> Option<Move> {
    let ranked = |at: &[V]| {
        let fits = |growth: &Growth| state.points() + usize::from(growth.is_walk) < max_points;
        Vec::from_iter(
            rank(model, state, &Sectors::of(state), at)
                .into_iter()
                .filter(fits),
        )
    };
    let options = if at.is_empty() || state.points() >= max_points {
        vec![]
    } else {
        ranked(at)
    };
    let trials: Vec<_> = options
        .iter()
        .filter(|growth| growth.suffices)
        .take(3)
        .map(|growth| (growth.trial(model, state), *growth))
        .collect();
    if let Some((_, growth)) = trials
        .iter()
        .filter_map(|(result, growth)| Some((result.as_ref().ok()?, growth)))
        .min_by_key(|found| found.0)
    {
        return Some(growth.first_move(state));
    }
    let harder = trials
        .first()
        .and_then(|(result, _)| result.as_ref().err()?.get(..at.len()));
    harder
        .and_then(|other| separate(model, state, at, other))
        .or(options.first().map(|growth| growth.first_move(state)))
}
