//! The sets that the page has made, each under a number, so that it can go back to any of them.

use crate::api::{Graph, Path, PathError};
use crate::input::InputError;
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

/// The oldest steps are forgotten once all of them hold more points than this. The file's own set stays.
const MOST_POINTS: usize = 2_000_000;

/// A graph, with its worst pair once that is wanted.
pub struct State {
    pub graph: Graph,
    worst: OnceLock<Result<Path, PathError>>,
}

impl State {
    pub fn new(graph: Graph) -> Arc<Self> {
        Arc::new(Self {
            graph,
            worst: OnceLock::new(),
        })
    }

    pub fn worst(&self) -> &Result<Path, PathError> {
        self.worst.get_or_init(|| self.graph.ratio())
    }
}

/// The file's own set is number 0.
pub struct History(BTreeMap<u64, Arc<State>>);

impl History {
    pub fn new(graph: Graph) -> Self {
        Self(BTreeMap::from([(0, State::new(graph))]))
    }

    pub fn get(&self, number: u64) -> Result<Arc<State>, InputError> {
        let cause =
            "the server does not have that step any more; reload the page to start from the file";
        self.0.get(&number).cloned().ok_or(InputError::new(cause))
    }

    pub fn next_number(&self) -> u64 {
        self.0.last_key_value().map_or(0, |(last, _)| last + 1)
    }

    /// Returns its number.
    pub fn keep(&mut self, state: Arc<State>) -> u64 {
        let size = |state: &Arc<State>| state.graph.points().len();
        let number = self.next_number();
        let mut total = self.0.values().map(size).sum::<usize>() + size(&state);
        while total > MOST_POINTS
            && let Some((&oldest, _)) = self.0.range(1..).next()
        {
            total -= self.0.remove(&oldest).as_ref().map_or(0, size);
        }
        self.0.insert(number, state);
        number
    }
}
