//! One value for each ordered pair of named points.

use crate::kernel::upper::{Pair, PointName};
use std::ops::{Index, IndexMut};

#[derive(Clone)]
pub struct PairTable<T> {
    points: usize,
    cells: Vec<T>,
}

impl<T> PairTable<T> {
    /// It has the pairs of a point with itself too.
    pub fn new(points: usize, mut value: impl FnMut(Pair) -> T) -> Self {
        let mut cells = Vec::with_capacity(points * points);
        for from in PointName::first(points) {
            cells.extend(PointName::first(points).map(|to| value(from.to(to))));
        }
        Self { points, cells }
    }
}

impl<T> Index<Pair> for PairTable<T> {
    type Output = T;

    fn index(&self, pair: Pair) -> &T {
        &self.cells[pair.from.index() * self.points + pair.to.index()]
    }
}

impl<T> IndexMut<Pair> for PairTable<T> {
    fn index_mut(&mut self, pair: Pair) -> &mut T {
        &mut self.cells[pair.from.index() * self.points + pair.to.index()]
    }
}
