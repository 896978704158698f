//! Each vertex's neighbours, in compressed rows.

use rayon::prelude::*;
use std::ops::Range;

#[derive(Debug)]
pub struct Adjacency {
    starts: Vec<u32>,
    targets: Vec<u32>,
}

impl Adjacency {
    pub fn new(vertices: usize, edges: &[(u32, u32)]) -> Self {
        let mut starts = vec![0u32; vertices + 1];
        edges
            .iter()
            .flat_map(|&(p, q)| [p, q])
            .for_each(|end| starts[end as usize] += 1);
        (1..=vertices).for_each(|i| starts[i] += starts[i - 1]);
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
        starts.par_extend(
            order
                .par_iter()
                .map(|&v| self.slots(v as usize).len() as u32),
        );
        (1..starts.len()).for_each(|i| starts[i] += starts[i - 1]);
        let targets = order
            .par_iter()
            .flat_map_iter(|&v| self.of(v as usize).iter().map(|&w| ranks[w as usize]))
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

    pub fn of(&self, v: usize) -> &[u32] {
        &self.targets[self.slots(v)]
    }
}
