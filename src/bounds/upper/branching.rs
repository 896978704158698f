//! Chooses the next step of a branch that is not closed yet.

use super::model::{Model, NOISE, Relaxation, Sectors};
use super::routes::Routes;
use super::walks::empty_triangles;
use crate::kernel::cones::Sector;
use crate::kernel::{Leg, Name, State, U, W};
use crate::proof::configuration::pairs;
use crate::proof::remainder::anchor;

/// The work that a new branch counts for, beyond its excess. Like every weight in this search, found by trial.
const CLOSED_WORK: f64 = 0.05;
const OPEN_WORK: f64 = 0.2;

#[derive(Clone, PartialEq)]
pub enum Move {
    Split(Name, Name, Vec<Sector>),
    Identify(Name, Name),
    Empty(Name, Name),
    Nearest(Name, Name),
    Walk(Name, Name),
}

pub struct Branch<'a> {
    pub model: &'a Model<'a>,
    pub state: &'a State,
    pub optimum: &'a Relaxation,
}

pub fn cut(sector: Sector, rays: &[usize]) -> Vec<Sector> {
    let origin = if sector == Sector::WHOLE {
        rays[0]
    } else {
        sector.start()
    };
    let mut cuts: Vec<_> = rays
        .iter()
        .map(|r| (r + 720 - origin) % 360)
        .filter(|&r| r < sector.width())
        .chain([0, sector.width()])
        .collect();
    cuts.sort_unstable();
    cuts.dedup();
    cuts.windows(2)
        .map(|pair| Sector::new(origin + pair[0], origin + pair[1]))
        .collect()
}

/// The next split that it takes to know that `q` is in a cone of `p`.
pub fn isolate(state: &State, (p, q): (Name, Name), cone: usize) -> Option<Move> {
    let (known, cone) = (state.sector(p, q).ok()?, Sector::cone(cone));
    let behind = if known == Sector::WHOLE {
        cone.start() + 216
    } else {
        cone.start()
    };
    let split = known
        .within_cone()
        .is_none()
        .then(|| Move::Split(p, q, cut(known, &[cone.start(), cone.end(), behind])));
    split.or((!state.differ(p, q)).then_some(Move::Identify(p, q)))
}

impl Move {
    /// The branches that follow.
    pub fn apply(&self, state: &State) -> Vec<State> {
        match *self {
            Self::Split(p, q, ref parts) => parts
                .iter()
                .map(|part| state.narrowed(p, q, *part))
                .collect(),
            Self::Identify(p, q) => state.identified(p, q).into_iter().flatten().collect(),
            Self::Empty(v, q) => state.emptied(v, q).into_iter().collect(),
            Self::Nearest(p, q) => state.with_nearest(p, q).into_iter().collect(),
            Self::Walk(p, q) => state.with_walk(p, q).into_iter().collect(),
        }
    }
}

impl Branch<'_> {
    /// The best split; nothing if the optimum is a real obstacle, which only more points can remove.
    pub fn refine(&self) -> Option<Move> {
        let sectors = Sectors::of(self.state);
        let mut moves = self.emptiness();
        let (refinements, least) = self.refinements(&sectors);
        if moves.is_empty() && least > NOISE {
            return None;
        }
        for refinement in refinements {
            if !moves.iter().any(|known| known.0 == refinement) {
                moves.push((refinement, None));
            }
        }
        let scored = moves
            .into_iter()
            .map(|(step, then)| (self.score(&step, then), step));
        scored
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .map(|(_, step)| step)
    }

    /// A guess at the work left after a move, from how far it lowers the excess in each new branch.
    fn score(&self, step: &Move, then_empty: Option<(Name, Name)>) -> f64 {
        let states = if let Move::Split(..) = step {
            step.apply(self.state)
        } else {
            vec![self.state.clone()]
        };
        // The coincident branch is thin and seldom much work, so only the other is judged.
        let emptied = |state: &State| {
            then_empty.and_then(|(v, q)| {
                state.identified(anchor(state, v), q).ok()?[0]
                    .emptied(v, q)
                    .ok()
            })
        };
        let states: Vec<_> = states
            .into_iter()
            .map(|state| emptied(&state).unwrap_or(state))
            .collect();
        let work = |state: &State| match self.model.relax(state, &self.optimum.support) {
            Some(child) if child.excess <= NOISE => CLOSED_WORK,
            Some(child) => OPEN_WORK + (child.excess / self.optimum.excess).powi(2),
            None => 10.0,
        };
        states.iter().map(work).sum()
    }

    /// Moves that rule out a point inside a triangle that must be empty, with the neighbour they prepare for.
    fn emptiness(&self) -> Vec<(Move, Option<(Name, Name)>)> {
        let (at, mut moves) = (&self.optimum.points, Vec::new());
        for (v, apex, cone, triangle) in empty_triangles(self.state, at) {
            for q in (0..at.len()).filter(|&q| triangle.holds(at[q])) {
                moves.push((
                    isolate(self.state, (apex, q), cone).unwrap_or(Move::Empty(v, q)),
                    Some((v, q)),
                ));
            }
        }
        moves
    }

    /// Splits that tighten the bounds on the paths that are shortest in truth, and the least true excess.
    fn refinements(&self, sectors: &Sectors) -> (Vec<Move>, f64) {
        let (model, at) = (self.model, &self.optimum.points);
        let costs = model.costs(self.state, at);
        let cost = |(p, q): (Name, Name)| costs[p * at.len() + q];
        let ranked = Routes::new(self.state, costs.clone()).best(3);
        let ranked: Vec<_> = ranked
            .into_iter()
            .map(|(length, path)| (length - cost((U, W)), path))
            .collect();
        let least = ranked.first().map_or(f64::INFINITY, |best| best.0);
        let slack = |(leg, pair): (Leg, (Name, Name))| match sectors.of_leg(pair) {
            sector if sector.width() >= 180 => f64::INFINITY,
            sector => {
                model
                    .chord(matches!(leg, Leg::Edge(_)), sector)
                    .dot(at[pair.1] - at[pair.0])
                    - cost(pair)
            }
        };
        let mut loose = Vec::new();
        for (excess, path) in ranked
            .iter()
            .filter(|(excess, _)| *excess <= NOISE.max(least + 0.5 * (self.optimum.excess - least)))
        {
            let mut legs: Vec<_> = pairs(path).map(|leg| (slack(leg), leg.1)).collect();
            legs.push((
                cost((U, W)) - model.side(sectors.get((U, W)).start()).dot(at[W]),
                (U, W),
            ));
            let most = legs.iter().fold(0.0, |most: f64, leg| most.max(leg.0));
            loose.extend(
                legs.into_iter()
                    .filter(|leg| {
                        leg.0 > 1e-10 && leg.0 >= 0.2 * most && *excess < self.optimum.excess
                    })
                    .map(|leg| leg.1),
            );
        }
        let mut moves = Vec::new();
        for (p, q) in loose {
            let (p, q) = (p.min(q), p.max(q));
            let (sector, slice) = (sectors.get((p, q)), model.slice(at[q] - at[p]));
            if sector == Sector::WHOLE {
                let middle = (slice + 9) / 18 * 18 + 360;
                moves.extend([18, 36, 54].map(|half| {
                    Move::Split(
                        p,
                        q,
                        cut(sector, &[middle - half, middle + half, middle + 180]),
                    )
                }));
                continue;
            }
            let inner = || {
                (sector.start() + 1..sector.end())
                    .filter(|r| self.state.is_edge(p, q) || model.is_corner[r % 360])
            };
            let here = sector.start() + (slice + 360 - sector.start()) % 360;
            // Cut at the optimum, in the middle, or halfway between them. These are doubled to stay whole.
            let targets = [
                2 * here + 1,
                sector.start() + sector.end(),
                sector.start() + here + sector.width().div_ceil(2),
            ];
            let rays = targets
                .into_iter()
                .filter_map(|twice| inner().min_by_key(|r| (2 * r).abs_diff(twice)));
            moves.extend(rays.map(|r| Move::Split(p, q, cut(sector, &[r]))));
        }
        (moves, least)
    }
}
