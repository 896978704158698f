//! Each vertex's neighbours, in compressed rows.

use crate::compute::geometry::Vertex;
use rayon::prelude::*;
use std::ops::Range;

#[derive(Debug)]
pub struct Adjacency {
    starts: Vec<u32>,
    targets: Vec<Vertex>,
}

/// Replaces each number by the sum up to it.
fn accumulate(numbers: &mut [u32]) {
    for i in 1..numbers.len() {
        numbers[i] += numbers[i - 1];
    }
}

impl Adjacency {
    pub fn of_edges(vertices: usize, edges: &[(Vertex, Vertex)]) -> Self {
        Self::of_arcs(vertices, edges.iter().flat_map(|&(p, q)| [(p, q), (q, p)]))
    }

    pub fn of_arcs(
        vertices: usize,
        arcs: impl DoubleEndedIterator<Item = (Vertex, Vertex)> + Clone,
    ) -> Self {
        let mut starts = vec![0u32; vertices + 1];
        arcs.clone().for_each(|(from, _)| starts[from] += 1);
        accumulate(&mut starts);

        // Each entry of `starts` is now the end of its row, and filling the row backwards moves it.
        let mut targets = vec![Vertex::NONE; starts[vertices] as usize];
        arcs.rev().for_each(|(from, to)| {
            starts[from] -= 1;
            targets[starts[from] as usize] = to;
        });
        Self { starts, targets }
    }

    pub fn vertices(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn reversed(&self) -> Self {
        let arcs: Vec<_> = Vertex::all(self.vertices())
            .flat_map(|v| self.neighbours(v).map(move |w| (w, v)))
            .collect();
        Self::of_arcs(self.vertices(), arcs.into_iter())
    }

    /// The first vertex that no path from `source` reaches.
    pub fn first_unreached(&self, source: Vertex) -> Option<Vertex> {
        let mut is_reached = vec![false; self.vertices()];
        is_reached[source] = true;
        let mut open = vec![source];
        while let Some(v) = open.pop() {
            open.extend(
                self.neighbours(v)
                    .filter(|&w| !std::mem::replace(&mut is_reached[w], true)),
            );
        }
        is_reached
            .iter()
            .position(|is_reached| !is_reached)
            .map(Vertex::new)
    }

    /// The same graph with vertex `order[i]` renamed to `i`. `ranks` is the inverse of `order`.
    pub fn renumbered(&self, order: &[Vertex], ranks: &[Vertex]) -> Self {
        let mut starts = vec![0];
        starts.par_extend(order.par_iter().map(|&v| self.degree(v) as u32));
        accumulate(&mut starts);

        let targets = order
            .par_iter()
            .flat_map_iter(|&v| self.neighbours(v).map(|w| ranks[w]))
            .collect();
        Self { starts, targets }
    }

    /// An undirected edge counts twice.
    pub fn arc_count(&self) -> usize {
        self.targets.len()
    }

    /// Where a vertex's edges stand in the list of all of them.
    pub fn slots(&self, v: Vertex) -> Range<usize> {
        self.starts[v] as usize..self.starts[v.index() + 1] as usize
    }

    pub fn degree(&self, v: Vertex) -> usize {
        self.slots(v).len()
    }

    pub fn neighbours(&self, v: Vertex) -> impl Iterator<Item = Vertex> {
        self.targets[self.slots(v)].iter().copied()
    }
}
