//! The points that a proof names.

use crate::kernel::Identifier;
use std::ops::{Index, IndexMut};

/// A vertex of the graph, by the order of its naming: u, w, then the neighbours. Different names
/// may be the same vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct PointName(u32);

pub const U: PointName = PointName(0);
pub const W: PointName = PointName(1);

impl PointName {
    /// The point that is named when this many have been.
    pub fn new(index: usize) -> Self {
        Self(index.try_into().expect("fewer names than memory holds"))
    }

    /// The first `count` points.
    pub fn first(count: usize) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (0..count).map(Self::new)
    }

    /// What statements call the two points that every proof starts with.
    pub fn start_names() -> Vec<Identifier> {
        vec![Identifier::fixed("u"), Identifier::fixed("w")]
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub const fn to(self, to: Self) -> Pair {
        Pair { from: self, to }
    }
}

/// Two points in order, standing for the vector `to − from`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Pair {
    pub from: PointName,
    pub to: PointName,
}

impl Pair {
    /// Every sorted pair among the first `count` points, by its later point.
    pub fn among(count: usize) -> impl Iterator<Item = Self> {
        PointName::first(count)
            .flat_map(|to| PointName::first(to.index()).map(move |from| from.to(to)))
    }

    pub fn reversed(self) -> Self {
        self.to.to(self.from)
    }

    pub fn is_sorted(self) -> bool {
        self.from <= self.to
    }

    /// With the earlier point first.
    pub fn sorted(self) -> Self {
        if self.is_sorted() {
            self
        } else {
            self.reversed()
        }
    }
}

macro_rules! indexed_by_points {
    ($list:ty) => {
        impl<T> Index<PointName> for $list {
            type Output = T;

            fn index(&self, point: PointName) -> &T {
                &self[point.index()]
            }
        }

        impl<T> IndexMut<PointName> for $list {
            fn index_mut(&mut self, point: PointName) -> &mut T {
                &mut self[point.index()]
            }
        }
    };
}

indexed_by_points!([T]);
indexed_by_points!(Vec<T>);
