//! Shapes on which the largest ratio is tied so often that pruning cannot work, and has a proof of its own.

use crate::exact::RootSum;
use crate::geometry::cones::Ties;
use crate::geometry::order;
use crate::graph::{Graph, stretch};

/// On a line each point is joined to the next, so every pair has ratio 1.
pub fn line(graph: &Graph) -> Option<(Vec<usize>, RootSum)> {
    let points = graph.points.exact();
    let path = vec![0, graph.adjacency().of(0)[0] as usize];
    (2..points.len()).all(|i| points.collinear(0, 1, i)).then(|| (path.clone(), stretch(points, &path)))
}

/// Suppose that the points are cells of a table, each row and column is an unbroken path of edges, and each row
/// shares a column with the next. Then any two are joined by a staircase, as in every convex polyomino, so no
/// ratio is above √2. A square cell with a missing diagonal usually attains that.
pub fn grid(graph: &Graph) -> Option<(Vec<usize>, RootSum)> {
    let points = graph.points.exact();
    let aligned = |p: usize, q: usize, axis: usize| points.compare(p, q, axis).is_eq();
    if !graph.adjacency().of(0).iter().any(|&v| aligned(0, v as usize, 0) || aligned(0, v as usize, 1)) {
        return None;
    }
    // Columns, then rows: the points in order, and each point's column or row number.
    let [columns, rows] = [(5, 0), (0, 1)].map(|(heading, axis)| {
        let sorted: Vec<_> = order(&graph.points.frame, heading, Ties::Paper).into_iter().map(|i| i as usize).collect();
        let mut numbers = vec![0usize; sorted.len()];
        for (number, run) in sorted.chunk_by(|&p, &q| aligned(p, q, axis)).enumerate() {
            run.iter().for_each(|&p| numbers[p] = number);
        }
        (sorted, numbers)
    });
    let neighbours = |(sorted, numbers): &(Vec<usize>, Vec<usize>)| -> Vec<_> {
        sorted.windows(2).map(|pair| (pair[0], pair[1])).filter(|&(p, q)| numbers[p] == numbers[q]).collect()
    };
    let (vertical, horizontal) = (neighbours(&columns), neighbours(&rows));
    let unbroken = |pairs: &[(usize, usize)], across: &[usize]| {
        pairs.iter().all(|&(p, q)| across[p].abs_diff(across[q]) == 1 && graph.has_edge(p, q))
    };
    let mut joined = vec![false; rows.1[rows.0[points.len() - 1]]];
    vertical.iter().for_each(|&(p, q)| joined[rows.1[p].min(rows.1[q])] = true);
    if !(unbroken(&vertical, &rows.1) && unbroken(&horizontal, &columns.1) && joined.iter().all(|&is| is)) {
        return None;
    }
    let around = |p: usize| graph.adjacency().of(p).iter().map(|&v| v as usize);
    let is_open_diagonal = |&(u, w): &(usize, usize)| {
        let adjacent = columns.1[u].abs_diff(columns.1[w]) == 1 && rows.1[u].abs_diff(rows.1[w]) == 1;
        u < w && adjacent && !graph.has_edge(u, w) && matches!(points.offset(u, w), [x, y] if &x * &x == &y * &y)
    };
    let diagonals =
        (0..points.len()).flat_map(|u| around(u).flat_map(around).map(move |w| (u, w))).filter(is_open_diagonal);
    let paths = diagonals.take(100).map(|(u, w)| graph.shortest(u, w)).map(|path| (stretch(points, &path), path));
    paths.filter(|(ratio, _)| ratio.compare(&RootSum::root(2.into())).is_eq()).map(|(ratio, path)| (path, ratio)).next()
}
