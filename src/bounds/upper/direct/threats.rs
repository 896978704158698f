//! The configurations that a polygon cannot answer with a given number of points.

use super::strategy::{self, Next};
use crate::bounds::Deadline;
use crate::bounds::upper::Obstacle;
use crate::input::limit;
use crate::kernel::upper::State;
use crate::proof::floats::Model;
use rayon::prelude::*;

pub struct Scout<'a> {
    pub model: &'a Model,
    pub max_points: usize,
    pub deadline: Deadline,
}

impl Scout<'_> {
    /// Runs the search in floats alone, and goes on past each branch that blocks it.
    pub fn obstacles(&self, state: &State, depth: usize) -> Vec<Obstacle> {
        if depth >= limit::PROOF_DEPTH || self.deadline.has_passed() {
            return Vec::new();
        }
        let step = match strategy::next(self.model, state) {
            Next::Close(_) => return Vec::new(),
            Next::Take(step) => step,
            Next::Stuck(points) if points.is_empty() => return Vec::new(),
            Next::Stuck(points) => {
                match strategy::grow(self.model, state, &points, self.max_points) {
                    Some(step) => step,
                    None => {
                        return vec![Obstacle {
                            state: state.clone(),
                            points,
                        }];
                    }
                }
            }
        };
        step.apply(state)
            .par_iter()
            .flat_map_iter(|branch| self.obstacles(branch, depth + 1))
            .collect()
    }
}
