//! Each vertex's neighbours, in compressed rows.

use rayon::prelude::*;
use std::ops::Range;

#[derive(Debug)]
pub struct Adjacency {
    starts: Vec<u32>,
    targets: Vec<u32>,
}

/// Replaces each number by the sum up to it.
fn accumulate(numbers: &mut [u32]) {
    for i in 1..numbers.len() {
        numbers[i] += numbers[i - 1];
    }
}

impl Adjacency {
    pub fn new(vertices: usize, edges: &[(u32, u32)]) -> Self {
        let mut starts = vec![0u32; vertices + 1];
        for &(p, q) in edges {
            starts[p as usize] += 1;
            starts[q as usize] += 1;
        }
        accumulate(&mut starts);

        // Each entry of `starts` is now the end of its row, and filling the row backwards moves it.
        let mut targets = vec![0; 2 * edges.len()];
        for (from, to) in edges.iter().rev().flat_map(|&(p, q)| [(p, q), (q, p)]) {
            starts[from as usize] -= 1;
            targets[starts[from as usize] as usize] = to;
        }
        Self { starts, targets }
    }

    /// The same graph with vertex `order[i]` renamed to `i`.
    pub fn renumbered(&self, order: &[u32]) -> Self {
        let ranks = super::build::invert(order);
        let mut starts = vec![0];
        starts.par_extend(order.par_iter().map(|&v| self.degree(v as usize) as u32));
        accumulate(&mut starts);

        let targets = order
            .par_iter()
            .flat_map_iter(|&v| self.neighbours(v as usize).map(|w| ranks[w]))
            .collect();
        Self { starts, targets }
    }

    pub fn edge_count(&self) -> usize {
        self.targets.len() / 2
    }

    /// Where a vertex's edges stand in the list of all of them.
    pub fn slots(&self, v: usize) -> Range<usize> {
        self.starts[v] as usize..self.starts[v + 1] as usize
    }

    pub fn degree(&self, v: usize) -> usize {
        self.slots(v).len()
    }

    pub fn neighbours(&self, v: usize) -> impl Iterator<Item = usize> {
        self.targets[self.slots(v)].iter().map(|&w| w as usize)
    }
}
