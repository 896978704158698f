//! A contraction hierarchy, for graphs that have small separators, as those along a curve do.
//!
//! Vertices are removed one by one, and their neighbours joined by shortcuts. Every shortest path
//! then climbs in that order and comes down again. Each weight is at least the length of some real
//! walk, so the distances that follow are upper bounds whatever else goes wrong.

use super::network::Scan;
use crate::compute::geometry::Vertex;
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The pairs of neighbours that may be joined, for each vertex on average. Past that, the
/// separators are too large to gain anything.
const PAIRS_PER_VERTEX: usize = 1500;

/// An arc to a vertex that is removed later, by its level.
#[derive(Clone, Copy)]
pub struct Ascent {
    pub to: usize,
    pub weight: f64,
}

pub struct Hierarchy {
    /// The vertex at each level, from the first removed.
    pub order: Vec<Vertex>,
    /// For each level, sorted.
    pub ascents: Vec<Vec<Ascent>>,
}

fn sum(a: f64, b: f64) -> f64 {
    (a + b).next_up()
}

impl Hierarchy {
    /// It removes a vertex of least degree each time. Nothing if that adds too many shortcuts.
    pub fn new(scan: &Scan) -> Option<Self> {
        let count = scan.vertices();
        let mut arcs: Vec<FxHashMap<Vertex, f64>> = Vertex::all(count)
            .map(|v| scan.network.arcs(v).collect())
            .collect();
        let mut queue: BinaryHeap<_> = Vertex::all(count)
            .map(|v| Reverse((arcs[v].len(), v)))
            .collect();
        let mut levels = vec![None; count];
        let mut order = Vec::new();
        let mut budget = PAIRS_PER_VERTEX * count;

        while let Some(Reverse((degree, v))) = queue.pop() {
            if levels[v].is_some() || degree != arcs[v].len() {
                continue;
            }
            budget = budget.checked_sub(degree * degree)?;
            levels[v] = Some(order.len());
            order.push(v);

            let neighbours = Vec::from_iter(arcs[v].clone());
            for &(a, to_a) in &neighbours {
                arcs[a].remove(&v);
                for &(b, to_b) in neighbours.iter().filter(|(b, _)| *b != a) {
                    let weight = arcs[a].entry(b).or_insert(f64::INFINITY);
                    *weight = weight.min(sum(to_a, to_b));
                }
                queue.push(Reverse((arcs[a].len(), a)));
            }
        }

        let ascents = order.iter().map(|&v| {
            let mut ascents: Vec<_> = arcs[v]
                .iter()
                .map(|(&to, &weight)| Ascent {
                    to: levels[to].expect("all are removed"),
                    weight,
                })
                .collect();
            ascents.sort_unstable_by_key(|ascent| ascent.to);
            ascents
        });
        Some(Self {
            ascents: pruned(ascents.collect()),
            order,
        })
    }
}

/// The weights from one vertex once detours through its other neighbours count. `all` has the true
/// distances between those.
fn shortened(own: &[Ascent], all: &[Vec<Ascent>]) -> Vec<Ascent> {
    let mut best = own.to_vec();
    for (i, lower) in own.iter().enumerate() {
        let mut between = all[lower.to].iter();
        for (j, higher) in own.iter().enumerate().skip(i + 1) {
            let link = between
                .find(|ascent| ascent.to == higher.to)
                .expect("neighbours are joined")
                .weight;
            best[i].weight = best[i].weight.min(sum(higher.weight, link));
            best[j].weight = best[j].weight.min(sum(lower.weight, link));
        }
    }
    best
}

/// Without the arcs that are no shortest paths.
fn pruned(mut ascents: Vec<Vec<Ascent>>) -> Vec<Vec<Ascent>> {
    let mut needed = vec![Vec::new(); ascents.len()];
    for level in (0..ascents.len()).rev() {
        let best = shortened(&ascents[level], &ascents);
        let unimproved = ascents[level]
            .iter()
            .zip(&best)
            .filter(|(own, best)| own.weight == best.weight);
        needed[level] = unimproved.map(|(own, _)| *own).collect();
        ascents[level] = best;
    }
    needed
}
