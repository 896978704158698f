//! One annealing chain: spoil a part of the set, then lengthen the shortest path again by removing its edges.

use super::Goal;
use super::set::{CAPACITY, Scratch, Set};
use crate::geometry::float::V;
use fastrand::Rng;

/// The most edges removed in one step, and the places tried for each.
const ROUNDS: usize = 16;
const TRIES: usize = 3;

pub struct Chain {
    pub now: Set,
    pub best: Set,
    pub rng: Rng,
    pub scratch: Scratch,
    /// Sets under construction, kept for their memory.
    spare: [Set; 4],
}

/// The part of a convex polygon inside a counter-clockwise triangle.
fn overlap(mut shape: Vec<V>, triangle: [V; 3]) -> Vec<V> {
    for k in 0..3 {
        let depth = |p: V| (p - triangle[k]).turn(triangle[(k + 1) % 3] - triangle[k]);
        let side = |i: usize| {
            let (p, q) = (shape[i], shape[(i + 1) % shape.len()]);
            let crossing = (depth(p) * depth(q) < 0.0)
                .then(|| p + (q - p) * (depth(p) / (depth(p) - depth(q))));
            (depth(p) >= 0.0).then_some(p).into_iter().chain(crossing)
        };
        shape = (0..shape.len()).flat_map(side).collect();
    }
    shape
}

/// A point in a convex polygon: mostly just inside the given corner, else along a side from it, or anywhere.
/// On a side, it may line up with `guide`.
fn inside(shape: &[V], corner: usize, guide: V, rng: &mut Rng) -> V {
    let (kind, mut at) = (rng.f64(), shape[corner]);
    if kind < 0.3 {
        let side =
            shape[(corner + if rng.bool() { 1 } else { shape.len() - 1 }) % shape.len()] - at;
        // The graph changes where the point crosses a line through another one, so the best places are beside those.
        let crossing = |rng: &mut Rng| {
            let line = V::heading(
                if rng.u8(..4) > 0 { 0.0 } else { 18.0 } + 36.0 * f64::from(rng.u8(..5)),
            );
            line.turn(guide - at) / line.turn(side) + 1e-4 * (rng.f64() - 0.5) * rng.f64()
        };
        let snapped = (0..if rng.f64() < 0.5 { 4 } else { 0 })
            .map(|_| crossing(rng))
            .find(|part| (1e-3..0.999).contains(part));
        at = at + side * snapped.unwrap_or_else(|| rng.f64());
    }
    let weighted = shape.iter().map(|&p| (p, rng.f64().powi(2) + 1e-3));
    let (sum, total) = weighted.fold((V::default(), 0.0), |(sum, total), (p, weight)| {
        (sum + p * weight, total + weight)
    });
    at + (sum * total.recip() - at)
        * if kind > 0.9 {
            rng.f64()
        } else {
            10f64.powf(-4.5 - 3.0 * rng.f64())
        }
}

/// Removes one edge of the shortest path by putting points in the empty triangles behind it.
fn cut_an_edge(set: &mut Set, rng: &mut Rng) -> bool {
    let k = rng.usize(..set.path.len() - 1);
    let (a, b) = if rng.bool() {
        (set.path[k], set.path[k + 1])
    } else {
        (set.path[k + 1], set.path[k])
    };
    let guide = set.at([
        a,
        b,
        set.path[rng.usize(..set.path.len())],
        rng.usize(..set.count()),
    ][rng.usize(..4)]);
    let add = |set: &mut Set, at: V| set.count() < CAPACITY && set.add(at);
    if let (Some(ab), Some(ba), true) = (set.triangle(a, b), set.triangle(b, a), rng.f64() < 0.3) {
        let both = overlap(ab.into(), ba);
        if both.len() > 2 {
            return add(set, inside(&both, rng.usize(..both.len()), guide, rng));
        }
    }
    [(a, b), (b, a)].into_iter().all(|(p, q)| {
        set.triangle(p, q)
            .is_none_or(|triangle| add(set, inside(&triangle, rng.usize(1..3), guide, rng)))
    })
}

/// Deletes a few points or a disc, or moves a point or a cluster, at any scale.
fn spoil(set: &mut Set, rng: &mut Rng) -> bool {
    let (n, kind) = (set.count(), rng.f64());
    let centre = if rng.bool() {
        rng.usize(..n)
    } else {
        set.path[rng.usize(..set.path.len())]
    };
    let disc = |set: &Set, radius: f64| {
        Vec::from_iter(
            (0..n)
                .rev()
                .filter(|&v| (set.at(v) - set.at(centre)).length() <= radius),
        )
    };
    if n == 2 || kind < 0.05 {
        true
    } else if kind < 0.4 {
        let heading = if rng.bool() {
            18.0 * f64::from(rng.u8(..20)) + 1e-3 * (rng.f64() - 0.5)
        } else {
            360.0 * rng.f64()
        };
        let step = V::heading(heading) * 10f64.powf(-0.7 - 5.0 * rng.f64());
        let moved = disc(
            set,
            if kind < 0.15 {
                10f64.powf(-1.0 - 3.0 * rng.f64())
            } else {
                0.0
            },
        );
        moved.into_iter().all(|v| set.shift(v, set.at(v) + step))
    } else if kind < 0.85 {
        (0..rng.usize(1..4).min(n - 2)).for_each(|_| set.remove(rng.usize(2..set.count())));
        true
    } else {
        disc(set, 0.3 * 10f64.powf(-4.0 * rng.f64()))
            .into_iter()
            .filter(|&v| v > 1)
            .for_each(|v| set.remove(v));
        true
    }
}

impl Chain {
    pub fn new(start: &Set, rng: Rng) -> Self {
        Self {
            now: start.clone(),
            best: start.clone(),
            rng,
            scratch: Scratch::default(),
            spare: Default::default(),
        }
    }

    /// One move of the chain. `score` is what it climbs, and `goal` decides which set it remembers.
    pub fn step(&mut self, goal: &Goal, score: impl Fn(&Set) -> f64, heat: f64) {
        let ([work, found, trial, chosen], rng) = (&mut self.spare, &mut self.rng);
        work.clone_from(&self.now);
        if !spoil(work, rng) {
            return;
        }
        work.measure(&mut self.scratch);
        found.clone_from(work);
        let enough = score(&self.now) + heat * rng.f64().ln();
        for _ in 0..rng.usize(1..=ROUNDS) {
            if score(found) >= enough && rng.u8(..3) > 0 {
                break;
            }
            chosen.ratio = 0.0;
            for _ in 0..TRIES {
                trial.clone_from(work);
                if cut_an_edge(trial, rng) {
                    trial.measure(&mut self.scratch);
                    if trial.ratio > chosen.ratio {
                        std::mem::swap(chosen, trial);
                    }
                    if score(chosen) >= enough {
                        break;
                    }
                }
            }
            if chosen.ratio == 0.0 {
                break;
            }
            std::mem::swap(work, chosen);
            if score(work) > score(found) {
                found.clone_from(work);
            }
        }
        if score(found) >= enough {
            std::mem::swap(&mut self.now, found);
            if goal.prefers(&self.now, &self.best) {
                self.best.clone_from(&self.now);
            }
        }
    }
}
