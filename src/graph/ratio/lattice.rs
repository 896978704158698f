//! An evenly spaced rectangular grid, whose cells need not be square and whose first or last row may be short.
//!
//! Call a step universal if it is an edge wherever both its ends exist. Universal steps that never turn back bound
//! the distance of every pair with a given offset, so offsets can be searched in place of pairs.

use super::shapes::Table;
use crate::exact::{Enclose, Field, K, RootSum};
use crate::graph::shortest::{LENGTH_ERROR, bracket};
use crate::graph::stretch;
use malachite_base::num::arithmetic::traits::Gcd;
use rustc_hash::FxHashMap;

/// Columns to the right, and rows up.
type Step = (isize, usize);

/// The first column of each row, if the table is such a grid, and the sides of a cell.
fn shape(table: &Table) -> Option<(Vec<usize>, [K; 2])> {
    let ([columns, rows], points) = (&table.lines, table.graph.points.exact());
    let short: Vec<_> = (0..rows.len())
        .filter(|&j| rows[j].len() < columns.len())
        .collect();
    let starts: Vec<_> = rows
        .iter()
        .filter_map(|row| row.iter().map(|&p| table.cells[p][0]).min())
        .collect();
    let is_unbroken = |j: usize| {
        rows[j]
            .iter()
            .all(|&p| table.cells[p][0] < starts[j] + rows[j].len())
    };
    if short.len() > 1
        || !short
            .iter()
            .all(|&j| (j == 0 || j == rows.len() - 1) && is_unbroken(j))
    {
        return None;
    }
    let side = |axis: usize| {
        let mut gaps = table.lines[axis]
            .windows(2)
            .map(|pair| points.offset(pair[0][0], pair[1][0])[axis].clone());
        gaps.next().filter(|first| gaps.all(|gap| gap == *first))
    };
    Some((starts, [side(0)?, side(1)?]))
}

pub fn worst_pair(table: &Table) -> Option<(Vec<usize>, RootSum)> {
    let (graph, (starts, sides)) = (table.graph, shape(table)?);
    let (rows, width, height) = (&table.lines[1], table.lines[0].len(), table.lines[1].len());
    // The paper's rule sorts a row from right to left.
    let vertex = |column: isize, j: usize| {
        rows[j]
            .get(usize::try_from((starts[j] + rows[j].len()) as isize - 1 - column).ok()?)
            .copied()
    };
    // How many pairs that start in row j have this offset, and the column of the middle one.
    let pairs_at = |j: usize, (right, up): Step| {
        let [low, high] = [0, 1].map(|end| {
            [(j, 0), (j + up, right)]
                .map(|(j, shift)| (starts[j] + end * rows[j].len()) as isize - shift)
        });
        let (first, last) = (low[0].max(low[1]), high[0].min(high[1]));
        (
            (last - first).max(0) as usize,
            (first + last - 1).div_euclid(2),
        )
    };
    let mut counts: FxHashMap<Step, usize> = FxHashMap::default();
    for (p, q) in graph
        .pairs(false)
        .into_iter()
        .map(|(p, q)| (table.cells[p as usize], table.cells[q as usize]))
    {
        let (low, high) = if (p[1], p[0]) < (q[1], q[0]) {
            (p, q)
        } else {
            (q, p)
        };
        *counts
            .entry((high[0] as isize - low[0] as isize, high[1] - low[1]))
            .or_default() += 1;
    }
    let mut steps: Vec<Step> = counts
        .iter()
        .filter(|&(&step, &count)| {
            count
                == (0..height - step.1)
                    .map(|j| pairs_at(j, step).0)
                    .sum::<usize>()
        })
        .map(|(step, _)| *step)
        .collect();
    steps.sort_unstable();
    steps.extend(
        steps
            .clone()
            .into_iter()
            .filter(|step| step.1 == 0)
            .map(|step| (-step.0, 0)),
    );
    // In units of the wider side. The two extra roundings here are covered by a second LENGTH_ERROR below.
    let unit = sides
        .each_ref()
        .map(|side| (side / (&sides[0]).max(&sides[1])).to_f64());
    let length = |(right, up): Step| bracket([right as f64 * unit[0], up as f64 * unit[1]]);
    let slot = |(right, up): Step| up * (2 * width - 1) + (right + width as isize - 1) as usize;
    // For each offset, an upper bound on the shortest route by universal steps, and its last step.
    let (mut routes, mut bounds) = (
        vec![(f64::INFINITY, (0, 0)); height * (2 * width - 1)],
        Vec::new(),
    );
    routes[slot((0, 0))].0 = 0.0;
    for offset @ (right, up) in (0..height)
        .flat_map(|up| (0..width as isize).flat_map(move |right| [(right, up), (-right, up)]))
        .filter(|offset| *offset != (0, 0))
    {
        let forwards = steps
            .iter()
            .filter(|step| step.1 <= up && step.0 * right >= 0 && step.0.abs() <= right.abs());
        let options = forwards.map(|&step| {
            (
                (routes[slot((right - step.0, up - step.1))].0
                    + length(step).1 * (1.0 + LENGTH_ERROR))
                    .next_up(),
                step,
            )
        });
        routes[slot(offset)] = options
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .filter(|route| route.0.is_finite())?;
        // An offset that is a multiple of another has a vertex on its segment.
        if right.unsigned_abs().gcd(up) == 1 {
            bounds.push((
                routes[slot(offset)].0 / (length(offset).0 * (1.0 - LENGTH_ERROR)),
                offset,
            ));
        }
    }
    bounds.sort_by(|a, b| b.0.total_cmp(&a.0));
    // The worst offset's middle pair must be as bad as the bound on every offset.
    let (right, up) = bounds.first()?.1;
    let j = (height - 1 - up) / 2;
    let column = pairs_at(j, (right, up)).1;
    let (u, w) = (vertex(column, j)?, vertex(column + right, j + up)?);
    let path = graph.shortest(u.min(w), u.max(w));
    let ratio = stretch(graph.points.exact(), &path);
    let square = |(right, up): Step| {
        (K::from(right as i64) * &sides[0]).squared() + (K::from(up as i64) * &sides[1]).squared()
    };
    let exact_bound = |offset: Step| {
        let back = |at: &Step| {
            Some(routes[slot(*at)].1)
                .map(|step| (at.0 - step.0, at.1 - step.1))
                .filter(|before| *before != (0, 0))
        };
        std::iter::successors(Some(offset), back)
            .map(|at| RootSum::root(square(routes[slot(at)].1)))
            .sum::<RootSum>()
            .over_root(&square(offset))
    };
    let floor = ratio.to_f64() * (1.0 - LENGTH_ERROR);
    bounds
        .iter()
        .take_while(|bound| bound.0 >= floor)
        .all(|bound| exact_bound(bound.1).compare(&ratio).is_le())
        .then_some((path, ratio))
}
