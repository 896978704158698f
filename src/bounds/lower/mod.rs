//! The search for point sets of large ratio: a population of annealing chains, with linear programs to polish.

mod anneal;
mod exact;
mod polish;
mod set;

use crate::geometry::float::V;
use anneal::Chain;
pub use exact::Found;
use rayon::prelude::*;

pub use set::{CAPACITY, Scratch, Set};

/// Steps that each chain takes between two looks at the population.
pub const EPOCH: u64 = 1_000;
/// Epochs between two polishings, and between two replacements of the worst chain by the best.
const POLISH_EVERY: u64 = 20;
const MEET_EVERY: u64 = 10;
/// The final temperature, as a part of the first.
const COOLING: f64 = 0.15;
/// A record is broken only when all of several tied paths are cut, and no single cut gains anything. So a chain is
/// drawn, with this part of the temperature for each point, to keep this many points beyond those that matter.
const PULL: f64 = 0.1;
const SPARE_POINTS: usize = 35;
/// How far polishing keeps every comparison from a tie.
const MARGIN: f64 = 1e-9;
/// What a point costs, in ratio, when the goal is a small set.
const PRICE: f64 = 2e-3;

/// What makes one set better than another.
#[derive(Clone, Copy)]
pub struct Goal {
    /// Seek the fewest points with a ratio above this, and not the largest ratio.
    pub above: Option<f64>,
}

impl Goal {
    /// Larger is better.
    pub fn rank(&self, ratio: f64, points: usize) -> (isize, f64) {
        (
            if self.above.is_some_and(|above| ratio > above + 1e-6) {
                -(points as isize)
            } else {
                isize::MIN
            },
            ratio,
        )
    }

    fn prefers(&self, new: &Set, old: &Set) -> bool {
        self.rank(new.ratio - 1e-10, new.count()) > self.rank(old.ratio, old.count())
    }

    /// The ratio that dropping points must leave, when `loss` is acceptable anyway.
    fn floor(&self, ratio: f64, loss: f64) -> f64 {
        self.above
            .map_or(f64::INFINITY, |above| above + 1e-5)
            .min(ratio - loss)
    }

    /// What a chain climbs, when `essential` of its points matter.
    fn score(&self, set: &Set, essential: usize, heat: f64) -> f64 {
        let (spare, price) = if self.above.is_some() {
            (SPARE_POINTS / 3, PRICE)
        } else {
            (SPARE_POINTS, 0.0)
        };
        let surplus = self.above.map_or(0.0, |above| (set.ratio - above).max(0.0));
        let size = set.count() as f64;
        set.ratio
            - 0.5 * surplus
            - price * size.min(essential as f64)
            - PULL * heat * (size - (essential + spare) as f64).abs()
    }

    /// The first temperature that suits a start of this ratio.
    pub fn heat(&self, ratio: f64) -> f64 {
        match ratio {
            ..3.7 => 2e-3,
            _ if ratio < 3.99 || self.above.is_some() => 8e-4,
            _ => 1.5e-4,
        }
    }
}

pub struct Population {
    chains: Vec<Chain>,
    goal: Goal,
    heat: f64,
    epochs: u64,
    pub best: Set,
}

impl Population {
    /// The first two points are the pair, about 1 apart.
    pub fn new(start: &[V], goal: Goal, heat: f64, seed: u64, chains: usize) -> Self {
        let (best, mut rng) = (
            Set::new(start, &mut Scratch::default()),
            fastrand::Rng::with_seed(seed),
        );
        Self {
            chains: (0..chains).map(|_| Chain::new(&best, rng.fork())).collect(),
            goal,
            heat,
            epochs: 0,
            best,
        }
    }

    /// Runs every chain for `steps`, with the share `done` of the budget spent. Each chain has its own random
    /// numbers and they meet only here, so threads cannot change the result. True if the best set has improved.
    pub fn advance(&mut self, steps: u64, done: f64) -> bool {
        self.epochs += 1;
        let (goal, heat, polishes) = (
            self.goal,
            self.heat * COOLING.powf(done),
            self.epochs.is_multiple_of(POLISH_EVERY),
        );
        let run = |chain: &mut Chain| {
            let mut lean = polish::thin(
                &chain.now,
                goal.floor(chain.now.ratio, if polishes { 1e-9 } else { 1e-4 }),
                &mut chain.scratch,
            );
            if polishes {
                lean = polish::optimise(&lean, MARGIN, 2, &mut chain.scratch);
                chain.now.clone_from(&lean);
            }
            (0..steps)
                .for_each(|_| chain.step(&goal, |set| goal.score(set, lean.count(), heat), heat));
            lean
        };
        let lean: Vec<_> = self
            .chains
            .par_iter_mut()
            .with_max_len(1)
            .map(run)
            .collect();
        let before = (self.best.ratio, self.best.count());
        for set in self.chains.iter().map(|chain| &chain.best).chain(&lean) {
            if goal.prefers(set, &self.best) {
                self.best.clone_from(set);
            }
        }
        if self.epochs.is_multiple_of(MEET_EVERY) {
            self.meet(&lean, heat);
        }
        before != (self.best.ratio, self.best.count())
    }

    /// Restarts the worst chain from the best, if they differ by more than `heat`.
    /// `lean` holds each chain's set without its spare points.
    fn meet(&mut self, lean: &[Set], heat: f64) {
        let merit = |i: usize| {
            let own = if self.goal.above.is_some() {
                0.0
            } else {
                self.chains[i].now.ratio
            };
            self.goal.score(&lean[i], lean[i].count(), 0.0).max(own)
        };
        let by_merit = |a: &usize, b: &usize| merit(*a).total_cmp(&merit(*b));
        let (worst, leader) = (
            (0..lean.len()).min_by(by_merit).unwrap_or(0),
            (0..lean.len()).max_by(by_merit).unwrap_or(0),
        );
        if merit(leader) > merit(worst) + heat {
            self.chains[worst].now = self.chains[leader].now.clone();
        }
    }
}

/// Drops the points that do not matter and optimises the rest. With a goal `above`, it gives up spare ratio for
/// fewer points and wider margins, which need fewer digits.
pub fn polish(points: &[V], goal: &Goal, rounds: usize) -> Set {
    let scratch = &mut Scratch::default();
    let mut set = Set::new(points, scratch);
    for _ in 0..2 {
        let floor = goal.floor(set.ratio, 1e-9);
        set = polish::optimise(&polish::thin(&set, floor, scratch), MARGIN, rounds, scratch);
    }
    for digits in (2..9).rev() {
        let wider = polish::optimise(&set, 10f64.powi(-digits), 2, scratch);
        if goal
            .above
            .is_none_or(|above| wider.ratio <= above + 10f64.powi(1 - digits))
        {
            break;
        }
        set = wider;
    }
    set
}
