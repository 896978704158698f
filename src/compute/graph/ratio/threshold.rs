//! A lower bound t on the ratio of the last pair that is wanted, and the pairs that may reach it.

use crate::compute::geometry::Vertex;
use rustc_hash::FxHashSet;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// It only rises. Ratios are kept as their bits, which sort as they do.
pub struct Threshold {
    top: usize,
    value: AtomicU64,
    leaders: Mutex<Leaders>,
}

/// Up to `top` different pairs, with a lower bound on the ratio of each.
#[derive(Default)]
struct Leaders {
    by_ratio: BinaryHeap<Reverse<(u64, [Vertex; 2])>>,
    pairs: FxHashSet<[Vertex; 2]>,
}

impl Threshold {
    pub fn new(top: usize) -> Self {
        Self {
            top,
            value: 1f64.to_bits().into(),
            leaders: Mutex::default(),
        }
    }

    #[inline]
    pub fn get(&self) -> f64 {
        f64::from_bits(self.value.load(Relaxed))
    }

    /// Notes that a pair's ratio is at least `least`. One pair must always be written the same way.
    pub fn raise(&self, pair: [Vertex; 2], least: f64) {
        if least <= self.get() {
            return;
        }
        if self.top == 1 {
            self.value.fetch_max(least.to_bits(), Relaxed);
            return;
        }

        let leaders = &mut *self.leaders.lock().expect("no panic");
        if leaders.pairs.insert(pair) {
            leaders.by_ratio.push(Reverse((least.to_bits(), pair)));
        }
        if leaders.by_ratio.len() > self.top
            && let Some(Reverse((_, last))) = leaders.by_ratio.pop()
        {
            leaders.pairs.remove(&last);
        }
        if let Some(Reverse((last, _))) = leaders
            .by_ratio
            .peek()
            .filter(|_| leaders.by_ratio.len() == self.top)
        {
            self.value.fetch_max(*last, Relaxed);
        }
    }
}

/// Pairs, each with an upper bound on its ratio.
#[derive(Default)]
pub struct Candidates(Vec<([Vertex; 2], f64)>);

impl Candidates {
    /// Keeps it only if it may reach the threshold.
    pub fn offer(&mut self, pair: [Vertex; 2], most: f64, threshold: &Threshold) {
        if most < threshold.get() {
            return;
        }
        if self.0.len() == self.0.capacity() {
            self.0.retain(|(_, most)| *most >= threshold.get());
            self.0.reserve(self.0.len());
        }
        self.0.push((pair, most));
    }

    pub fn merged(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    pub fn standing(&self, threshold: &Threshold) -> impl Iterator<Item = [Vertex; 2]> {
        self.0
            .iter()
            .filter(|(_, most)| *most >= threshold.get())
            .map(|(pair, _)| *pair)
    }
}
