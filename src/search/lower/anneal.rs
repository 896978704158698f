//! One annealing chain: spoil a part of the set, then lengthen the shortest path again by removing
//! its edges.

use super::Goal;
use super::moves::{cut_an_edge, spoil};
use super::set::Set;
use super::tuning::step::{GO_ON_ODDS, MOST_CUTS, TRIES};
use crate::compute::graph::Dijkstra;
use fastrand::Rng;
use std::mem::swap;

pub struct Chain<'a> {
    pub now: Set<'a>,
    pub best: Set<'a>,
    pub paths: Dijkstra,
    rng: Rng,
    drafts: Drafts<'a>,
}

/// Sets under construction, kept between steps for their memory.
struct Drafts<'a> {
    /// The set after the cuts so far.
    work: Set<'a>,
    /// The best of the sets that `work` has been.
    found: Set<'a>,
    /// One try at the next cut, and the best try.
    trial: Set<'a>,
    chosen: Set<'a>,
}

impl<'a> Chain<'a> {
    pub fn new(start: &Set<'a>, rng: Rng) -> Self {
        Self {
            now: start.clone(),
            best: start.clone(),
            paths: Dijkstra::default(),
            rng,
            drafts: Drafts {
                work: start.clone(),
                found: start.clone(),
                trial: start.clone(),
                chosen: start.clone(),
            },
        }
    }

    /// One move of the chain. `score` is what it climbs, and `goal` decides which set it remembers.
    pub fn step(&mut self, goal: &Goal, score: impl Fn(&Set) -> f64, heat: f64) {
        self.drafts.work.clone_from(&self.now);
        if !spoil(&mut self.drafts.work, &mut self.rng) {
            return;
        }
        self.drafts.work.measure(&mut self.paths);
        self.drafts.found.clone_from(&self.drafts.work);

        // The Metropolis rule, drawn first so that cutting can stop once it is met.
        let enough = score(&self.now) + heat * self.rng.f64().ln();
        for _ in 0..self.rng.usize(1..=MOST_CUTS) {
            let stops = score(&self.drafts.found) >= enough && self.rng.u8(..GO_ON_ODDS) > 0;
            if stops || !self.cut(|set| score(set) >= enough) {
                break;
            }
            if score(&self.drafts.work) > score(&self.drafts.found) {
                self.drafts.found.clone_from(&self.drafts.work);
            }
        }

        if score(&self.drafts.found) >= enough {
            swap(&mut self.now, &mut self.drafts.found);
            if goal.prefers(&self.now, &self.best) {
                self.best.clone_from(&self.now);
            }
        }
    }

    /// Cuts an edge of the working set in the best of a few ways. False if none succeeds.
    fn cut(&mut self, is_enough: impl Fn(&Set) -> bool) -> bool {
        let Drafts {
            work,
            trial,
            chosen,
            ..
        } = &mut self.drafts;
        chosen.ratio = 0.0;
        for _ in 0..TRIES {
            trial.clone_from(work);
            if !cut_an_edge(trial, &mut self.rng) {
                continue;
            }
            trial.measure(&mut self.paths);
            if trial.ratio > chosen.ratio {
                swap(chosen, trial);
            }
            if is_enough(chosen) {
                break;
            }
        }

        let succeeded = chosen.ratio > 0.0;
        if succeeded {
            swap(work, chosen);
        }
        succeeded
    }
}
