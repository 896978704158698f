//! Dijkstra's search in floats, one vertex at a time. The scan for the ratio and both searches for
//! bounds share it.

use crate::compute::geometry::Vertex;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Vertices by increasing key. Keys must not be negative, so that their bits sort as they do.
#[derive(Default)]
struct Queue(BinaryHeap<Reverse<u128>>);

impl Queue {
    pub fn push(&mut self, key: f64, item: Vertex) {
        self.0.push(Reverse(
            u128::from(key.to_bits()) << 64 | item.index() as u128,
        ));
    }

    /// The least key and its item.
    pub fn pop(&mut self) -> Option<(f64, Vertex)> {
        self.0.pop().map(Self::unpack)
    }

    fn least_key(&self) -> Option<f64> {
        self.0.peek().map(|&entry| Self::unpack(entry).0)
    }

    fn unpack(Reverse(entry): Reverse<u128>) -> (f64, Vertex) {
        (
            f64::from_bits((entry >> 64) as u64),
            Vertex::new(entry as u64 as usize),
        )
    }
}

/// The caller owns the graph: it calls [`Dijkstra::settle`], and then [`Dijkstra::offer`] for each
/// neighbour. One value serves many searches, each at a cost in proportion to what it reaches.
#[derive(Default)]
pub struct Dijkstra {
    /// Infinite but for the vertices in `reached`.
    distance: Vec<f64>,
    before: Vec<Vertex>,
    reached: Vec<Vertex>,
    open: Queue,
}

impl Dijkstra {
    pub fn restart(&mut self, vertices: usize, source: Vertex) {
        for v in self.reached.drain(..) {
            self.distance[v] = f64::INFINITY;
        }
        self.distance.resize(vertices, f64::INFINITY);
        self.before.resize(vertices, Vertex::NONE);
        self.open.0.clear();
        self.offer(source, source, 0.0);
    }

    /// The nearest vertex that is not settled yet.
    #[inline]
    pub fn settle(&mut self) -> Option<Vertex> {
        loop {
            let (distance, v) = self.open.pop()?;
            if distance <= self.distance[v] {
                return Some(v);
            }
        }
    }

    /// Notes a path of this length that ends with the edge from `from` to `to`.
    #[inline]
    pub fn offer(&mut self, from: Vertex, to: Vertex, distance: f64) {
        let known = &mut self.distance[to];
        if distance < *known {
            if known.is_infinite() {
                self.reached.push(to);
            }
            *known = distance;
            self.before[to] = from;
            self.open.push(distance, to);
        }
    }

    /// The length of the best path found so far.
    #[inline]
    pub fn distance(&self, v: Vertex) -> f64 {
        self.distance[v]
    }

    /// Whether no later offer can shorten the path to `v`.
    pub fn is_final(&self, v: Vertex) -> bool {
        self.open
            .least_key()
            .is_none_or(|least| self.distance[v] <= least)
    }

    /// The vertices that have a path, in the order found, from the source on.
    pub fn reached(&self) -> &[Vertex] {
        &self.reached
    }

    /// The best path to a reached vertex, from there back to the source.
    pub fn path_back(&self, v: Vertex) -> impl Iterator<Item = Vertex> {
        std::iter::successors(Some(v), |&v| {
            Some(self.before[v]).filter(|&before| before != v)
        })
    }
}
