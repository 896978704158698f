//! The one type for a point of a set. Users see ids, which [`PointSet`](super::PointSet) translates.

use rayon::prelude::*;
use std::ops::{Index, IndexMut};

/// A point, by its place in a set from 0. It indexes any list that has an entry for each point.
/// Four bytes hold it, since the tables of a graph are little else.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Vertex(u32);

impl Vertex {
    pub const FIRST: Self = Self(0);
    /// Past the end of every set. It marks an empty entry in a table.
    pub const NONE: Self = Self(u32::MAX);

    /// A set has fewer than 2^28 points.
    #[inline]
    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Those of a set of this many points.
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (0..count).map(Self::new)
    }

    pub fn par_all(count: usize) -> impl IndexedParallelIterator<Item = Self> {
        (0..count).into_par_iter().map(Self::new)
    }
}

impl<T> Index<Vertex> for [T] {
    type Output = T;

    #[inline]
    fn index(&self, vertex: Vertex) -> &T {
        &self[vertex.index()]
    }
}

impl<T> IndexMut<Vertex> for [T] {
    #[inline]
    fn index_mut(&mut self, vertex: Vertex) -> &mut T {
        &mut self[vertex.index()]
    }
}

impl<T> Index<Vertex> for Vec<T> {
    type Output = T;

    #[inline]
    fn index(&self, vertex: Vertex) -> &T {
        &self[vertex.index()]
    }
}

impl<T> IndexMut<Vertex> for Vec<T> {
    #[inline]
    fn index_mut(&mut self, vertex: Vertex) -> &mut T {
        &mut self[vertex.index()]
    }
}
