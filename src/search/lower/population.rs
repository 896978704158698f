//! Annealing chains that run side by side, and now and then copy the best of them.

use super::anneal::Chain;
use super::compass::Compass;
use super::set::Set;
use super::tuning::polishing::{LOSS_WHEN_COUNTING, LOSS_WHEN_DROPPING, MARGIN, QUICK_ROUNDS};
use super::tuning::population::{COOLING, MEET_EVERY, POLISH_EVERY};
use super::{Goal, polish};
use crate::compute::geometry::float::V;
use crate::compute::graph::Dijkstra;
use crate::deadline::Deadline;
use rayon::prelude::*;

pub struct Population<'a> {
    chains: Vec<Chain<'a>>,
    goal: Goal,
    first_heat: f64,
    epochs: u64,
    pub best: Set<'a>,
}

impl<'a> Population<'a> {
    /// The first two points are the pair, about 1 apart.
    pub fn new(
        compass: &'a Compass,
        start: &[V],
        goal: Goal,
        first_heat: f64,
        seed: u64,
        chains: usize,
    ) -> Self {
        let best = Set::new(compass, start, &mut Dijkstra::default());
        let mut rng = fastrand::Rng::with_seed(seed);
        let chains = (0..chains).map(|_| Chain::new(&best, rng.fork())).collect();
        Self {
            chains,
            goal,
            first_heat,
            epochs: 0,
            best,
        }
    }

    /// Runs every chain for `steps`, with the share `done` of the budget spent. Each chain has its
    /// own random numbers and they meet only here, so threads cannot change the result. True if the
    /// best set has improved.
    pub fn advance(&mut self, steps: u64, done: f64, deadline: Deadline) -> bool {
        self.epochs += 1;
        let epoch = Epoch {
            goal: self.goal,
            heat: self.first_heat * COOLING.powf(done),
            polishes: self.epochs.is_multiple_of(POLISH_EVERY),
            steps,
            deadline,
        };
        let lean: Vec<_> = self
            .chains
            .par_iter_mut()
            .with_max_len(1)
            .map(|chain| epoch.run(chain))
            .collect();

        let mut improved = false;
        for set in self.chains.iter().map(|chain| &chain.best).chain(&lean) {
            if self.goal.prefers(set, &self.best) {
                self.best.clone_from(set);
                improved = true;
            }
        }

        if self.epochs.is_multiple_of(MEET_EVERY) {
            self.meet(&lean, epoch.heat);
        }
        improved
    }

    /// `lean` is the chain's set without its spare points.
    fn merit(&self, chain: &Chain, lean: &Set) -> f64 {
        let present = if self.goal.above.is_some() {
            0.0
        } else {
            chain.now.ratio
        };
        self.goal.score(lean, lean.count(), 0.0).max(present)
    }

    /// Restarts the worst chain from the best, if they differ by more than `heat`.
    fn meet(&mut self, lean: &[Set], heat: f64) {
        let merits: Vec<_> = self
            .chains
            .iter()
            .zip(lean)
            .map(|(chain, lean)| self.merit(chain, lean))
            .collect();
        let worst = (0..merits.len()).min_by(|&a, &b| merits[a].total_cmp(&merits[b]));
        let leader = (0..merits.len()).max_by(|&a, &b| merits[a].total_cmp(&merits[b]));
        if let Some((worst, leader)) = worst.zip(leader)
            && merits[leader] > merits[worst] + heat
        {
            self.chains[worst].now = self.chains[leader].now.clone();
        }
    }
}

/// What every chain does between two looks at the population.
struct Epoch {
    goal: Goal,
    heat: f64,
    polishes: bool,
    steps: u64,
    deadline: Deadline,
}

impl Epoch {
    /// Returns the set that the chain started from, without its spare points.
    fn run<'a>(&self, chain: &mut Chain<'a>) -> Set<'a> {
        let loss = if self.polishes {
            LOSS_WHEN_DROPPING
        } else {
            LOSS_WHEN_COUNTING
        };
        let floor = self.goal.floor(chain.now.ratio, loss);
        let mut lean = polish::thin(&chain.now, floor, &mut chain.paths, self.deadline);
        if self.polishes {
            lean = polish::optimise(&lean, MARGIN, QUICK_ROUNDS, &mut chain.paths, self.deadline);
            chain.now.clone_from(&lean);
        }

        for _ in (0..self.steps).take_while(|_| !self.deadline.has_passed()) {
            chain.step(
                &self.goal,
                |set| self.goal.score(set, lean.count(), self.heat),
                self.heat,
            );
        }
        lean
    }
}
