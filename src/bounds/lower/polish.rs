//! Improves a set without changing its shape. With the graph held fixed, every condition on the coordinates is
//! linear, and a tangent bounds each edge's length from below, so a linear program can only raise the ratio.

use super::set::{Scratch, Set};
use crate::geometry::float::{BISECTORS, V};
use microlp::{ComparisonOp, OptimizationDirection, Problem, Variable};

/// A condition `direction·(ahead − behind) > 0`.
struct Order {
    direction: V,
    behind: usize,
    ahead: usize,
}

/// Conditions that keep the graph, less those that follow from others along the same direction.
fn conditions(set: &Set) -> Vec<Order> {
    let n = set.count();
    // The five bisectors, then the inward normal of each cone's first boundary.
    let directions: Vec<V> = BISECTORS
        .iter()
        .copied()
        .chain((0..5).map(|cone| V::heading(72.0 * cone as f64 + 54.0)))
        .collect();
    let gap = |&(k, behind, ahead): &(usize, usize, usize)| {
        directions[k].dot(set.at(ahead) - set.at(behind))
    };
    let mut needed = vec![vec![false; n * n]; 10];
    for (p, cone) in (0..n).flat_map(|p| (0..5).map(move |cone| (p, cone))) {
        let (first, second, nearest) = (5 + cone, 5 + (cone + 1) % 5, set.nearest(p, cone));
        let excluded = (0..n)
            .filter(|&q| q != p && Some(q) != nearest)
            .filter_map(|q| {
                [(first, q, p), (second, p, q)]
                    .into_iter()
                    .chain(nearest.map(|v| (cone, v, q)))
                    .max_by(|a, b| gap(a).total_cmp(&gap(b)))
            });
        let inside = nearest
            .into_iter()
            .flat_map(|v| [(first, p, v), (second, v, p)]);
        excluded
            .chain(inside)
            .for_each(|(k, behind, ahead)| needed[k][behind * n + ahead] = true);
    }
    let mut kept = Vec::new();
    for (&direction, needed) in directions.iter().zip(&needed) {
        let mut sorted: Vec<_> = (0..n).collect();
        sorted.sort_by(|&a, &b| {
            direction
                .dot(set.at(a))
                .total_cmp(&direction.dot(set.at(b)))
        });
        let mut implied = vec![Vec::new(); n];
        for (i, &behind) in sorted.iter().enumerate().rev() {
            let mut reached = vec![false; n];
            for &ahead in &sorted[i + 1..] {
                if needed[behind * n + ahead] && !std::mem::replace(&mut reached[ahead], true) {
                    reached
                        .iter_mut()
                        .zip(&implied[ahead])
                        .for_each(|(own, theirs)| *own |= theirs);
                    kept.push(Order {
                        direction,
                        behind,
                        ahead,
                    });
                }
            }
            implied[behind] = reached;
        }
    }
    kept
}

/// One linear program, in which no coordinate moves further than `reach`. It widens each condition towards `margin`.
fn step(set: &Set, reach: f64, margin: f64, scratch: &mut Scratch) -> Option<Set> {
    let (n, pair) = (set.count(), set.at(1) - set.at(0));
    let [from, to] = [0, 1].map(|end| {
        set.explore(end, None, scratch);
        scratch.distance.clone()
    });
    // Variables are changes, in units of `reach`: of each position, and of each distance from the first point.
    let mut problem = Problem::new(OptimizationDirection::Maximize);
    let pull = pair * (-set.ratio / pair.length());
    let mut position = |v: usize| {
        [pull.0, pull.1].map(|pull| {
            problem.add_var(
                if v == 1 { pull } else { 0.0 },
                if v == 0 { (0.0, 0.0) } else { (-1.0, 1.0) },
            )
        })
    };
    let moves: Vec<[Variable; 2]> = (0..n).map(&mut position).collect();
    let gains: Vec<_> = (0..n)
        .map(|v| {
            problem.add_var(
                f64::from(v == 1),
                if v == 0 { (0.0, 0.0) } else { (-30.0, 30.0) },
            )
        })
        .collect();
    let widening = problem.add_var(1e4, (0.0, margin / reach));
    let along = |f: V, p: usize, q: usize| {
        [
            (moves[q][0], f.0),
            (moves[q][1], f.1),
            (moves[p][0], -f.0),
            (moves[p][1], -f.1),
        ]
    };
    for Order {
        direction,
        behind,
        ahead,
    } in conditions(set)
    {
        let slack = direction.dot(set.at(ahead) - set.at(behind));
        if slack < margin + 3.0 * reach {
            let short = (widening, -(1.0 - slack / margin).max(0.0));
            problem.add_constraint(
                &[&along(direction, behind, ahead)[..], &[short]].concat()[..],
                ComparisonOp::Ge,
                (margin - slack).min(0.0) / reach,
            );
        }
    }
    // Keep the pair's distance, to first order, so that the set cannot gain by growing.
    problem.add_constraint(
        &[(moves[1][0], pair.0), (moves[1][1], pair.1)][..],
        ComparisonOp::Eq,
        0.0,
    );
    for (p, q) in (0..n).flat_map(|p| set.neighbours(p).map(move |q| (p, q))) {
        let edge = set.at(q) - set.at(p);
        if from[p] + edge.length() + to[q] < from[1] + 12.0 * reach {
            let terms = [
                &along(edge * edge.length().recip(), p, q)[..],
                &[(gains[p], 1.0), (gains[q], -1.0)],
            ]
            .concat();
            problem.add_constraint(
                &terms[..],
                ComparisonOp::Ge,
                ((from[q] - from[p] - edge.length()) / reach).min(0.0),
            );
        }
    }
    let solution = problem.solve().ok()?.into_solution().ok()?;
    let moved: Vec<_> = (0..n)
        .map(|v| {
            set.at(v)
                + V(
                    solution.var_value(moves[v][0]),
                    solution.var_value(moves[v][1]),
                ) * reach
        })
        .collect();
    Some(Set::new(&moved, scratch))
}

/// Moves the points towards a local maximum of the ratio, at which every condition holds by `margin`.
pub fn optimise(set: &Set, margin: f64, rounds: usize, scratch: &mut Scratch) -> Set {
    let (mut best, mut reach) = (set.clone(), (30.0 * margin).max(2e-3));
    for round in 0..rounds {
        // The first round may pay for wider margins.
        let least = best.ratio - if round == 0 { 3000.0 * margin } else { -1e-9 };
        match step(&best, reach, margin, scratch).filter(|next| next.ratio > least) {
            Some(next) => best = next,
            None if reach > 1e-4 => reach /= 5.0,
            None => break,
        }
    }
    best
}

/// Drops each point whose loss leaves the ratio at least `floor`.
pub fn thin(set: &Set, floor: f64, scratch: &mut Scratch) -> Set {
    let (mut kept, mut trial) = (set.clone(), Set::default());
    loop {
        let before = kept.count();
        for v in (2..before).rev() {
            trial.clone_from(&kept);
            trial.remove(v);
            trial.measure(scratch);
            if trial.ratio >= floor {
                std::mem::swap(&mut kept, &mut trial);
            }
        }
        if kept.count() == before {
            return kept;
        }
    }
}
