//! The search for point sets of large ratio: a population of annealing chains, with linear programs to polish.

mod anneal;
mod exact;
mod polish;
mod set;

use super::plane::V;
use anneal::Chain;
pub use exact::Found;
use rayon::prelude::*;
use set::Scratch;
pub use set::{CAPACITY, Set};

/// Steps that each chain takes between two meetings of the population.
pub const EPOCH: u64 = 1_000;

/// What makes one set better than another.
#[derive(Clone, Copy)]
pub struct Goal {
    /// What a point costs, in ratio, while annealing.
    pub price: f64,
    pub room: usize,
    pub bonus: f64,
    /// Seek the fewest points with a ratio above this, and not the largest ratio.
    pub above: Option<f64>,
}

impl Goal {
    fn score(&self, set: &Set) -> f64 {
        let surplus = self.above.map_or(0.0, |above| (set.ratio - above - 1e-4).max(0.0));
        set.soft
            - 0.95 * surplus
            - self.price * set.count() as f64
            - self.bonus * set.count().abs_diff(self.room) as f64
    }

    /// Larger is better.
    pub fn rank(&self, ratio: f64, points: usize) -> (isize, f64) {
        (if self.above.is_some_and(|above| ratio > above + 1e-6) { -(points as isize) } else { isize::MIN }, ratio)
    }

    fn prefers(&self, new: &Set, old: &Set) -> bool {
        self.rank(new.ratio - 1e-10, new.count()) > self.rank(old.ratio, old.count())
    }
}

/// The temperature and the price of a point that suit a start of this ratio.
pub fn settings(ratio: f64, seeks_fewest: bool) -> (f64, f64) {
    let heat = if ratio < 3.9 { 0.02 } else { 0.002 };
    (heat, if seeks_fewest { 1e-3 } else { 1e-4 })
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
        let (best, mut rng) = (Set::new(start, &mut Scratch::default()), fastrand::Rng::with_seed(seed));
        Self { chains: (0..chains).map(|_| Chain::new(&best, rng.fork())).collect(), goal, heat, epochs: 0, best }
    }

    /// Runs every chain for `steps`, with the share `done` of the budget spent. Each chain has its own random
    /// numbers and they meet only here, so threads cannot change the result. True if the best set has improved.
    pub fn advance(&mut self, steps: u64, done: f64) -> bool {
        let e = |name: &str, d: f64| std::env::var(name).map_or(d, |v| v.parse().unwrap());
        let (goal, heat) = (self.goal, self.heat * e("COOL", 0.02).powf(done));
        self.epochs += 1;
        let (polish, meet) = (self.epochs % e("POLISH", 1e9) as u64 == 0, self.epochs % e("MEET", 10.0) as u64 == 0);
        self.chains.par_iter_mut().with_max_len(1).for_each(|chain| {
            let lean = polish::thin(&chain.now, chain.now.ratio - 1e-4, &mut chain.scratch);
            let goal = Goal { room: lean.count() + e("ROOM", 40.0) as usize, bonus: e("BONUS", 0.1) * heat, ..goal };
            (0..steps).for_each(|_| chain.step(&goal, heat));
            if polish {
                let lean = polish::thin(&chain.now, chain.now.ratio - 1e-9, &mut chain.scratch);
                chain.now = polish::optimise(&lean, 1e-9, 3, &mut chain.scratch);
            }
        });
        let by_score = |a: &&Chain, b: &&Chain| goal.score(&a.now).total_cmp(&goal.score(&b.now));
        if meet && let Some(leader) = self.chains.iter().max_by(by_score).map(|chain| chain.now.clone()) {
            self.chains.sort_by(|a, b| by_score(&a, &b));
            self.chains[0].now = leader;
        }
        let before = (self.best.ratio, self.best.count());
        for set in self.chains.iter().flat_map(|chain| [&chain.best, &chain.now]) {
            if goal.prefers(set, &self.best) {
                self.best.clone_from(set);
            }
        }
        before != (self.best.ratio, self.best.count())
    }
}

/// Drops the points that do not matter and optimises the rest. With a goal `above`, it gives up spare ratio for
/// fewer points and wider margins, which need fewer digits.
pub fn polish(points: &[V], above: Option<f64>, rounds: usize) -> Set {
    let scratch = &mut Scratch::default();
    let mut set = Set::new(points, scratch);
    for _ in 0..2 {
        let floor = above.map_or(f64::INFINITY, |above| above + 1e-5).min(set.ratio - 1e-9);
        set = polish::optimise(&polish::thin(&set, floor, scratch), 1e-9, rounds, scratch);
    }
    for digits in (2..9).rev() {
        let wider = polish::optimise(&set, 10f64.powi(-digits), 2, scratch);
        if above.is_none_or(|above| wider.ratio <= above + 10f64.powi(1 - digits)) {
            break;
        }
        set = wider;
    }
    set
}
