//! Shapes on which the largest ratio is tied so often that pruning cannot work, and has a proof of its own.

use crate::exact::{Field, K, RootSum};
use crate::geometry::order;
use crate::graph::{Graph, stretch};
use crate::kernel::cones::Ties;

/// On a line each point is joined to the next, so every pair has ratio 1.
pub fn line(graph: &Graph) -> Option<(Vec<usize>, RootSum)> {
    let points = graph.points.exact();
    let path = vec![0, graph.adjacency().of(0)[0] as usize];
    (2..points.len())
        .all(|i| points.collinear(0, 1, i))
        .then(|| (path.clone(), stretch(points, &path)))
}

/// Points as cells of a table: their distinct x are its columns, and their distinct y its rows.
pub struct Table<'a> {
    pub graph: &'a Graph,
    /// For x and for y: the points in each column or row, in order.
    pub lines: [Vec<Vec<usize>>; 2],
    /// Each point's column and row.
    pub cells: Vec<[usize; 2]>,
}

impl<'a> Table<'a> {
    /// Nothing unless the first point has an edge along an axis, which spares other sets the sorting.
    pub fn of(graph: &'a Graph) -> Option<Self> {
        let aligned =
            |p: usize, q: usize, axis: usize| graph.points.exact().compare(p, q, axis).is_eq();
        graph
            .adjacency()
            .of(0)
            .iter()
            .find(|&&v| aligned(0, v as usize, 0) || aligned(0, v as usize, 1))?;
        let mut cells = vec![[0; 2]; graph.points.len()];
        let lines = [(5, 0), (0, 1)].map(|(heading, axis)| {
            let sorted: Vec<_> = order(&graph.points.frame, heading, Ties::Paper)
                .into_iter()
                .map(|i| i as usize)
                .collect();
            let lines: Vec<_> = sorted
                .chunk_by(|&p, &q| aligned(p, q, axis))
                .map(<[usize]>::to_vec)
                .collect();
            lines
                .iter()
                .enumerate()
                .for_each(|(number, line)| line.iter().for_each(|&p| cells[p][axis] = number));
            lines
        });
        Some(Self {
            graph,
            lines,
            cells,
        })
    }

    /// Suppose that each row and column is an unbroken path of edges, and each row shares a column with the next.
    /// Then any two points are joined by a staircase, as in every convex polyomino, so no ratio is above √2.
    /// A square cell with a missing diagonal usually attains that.
    pub fn staircases(&self) -> Option<(Vec<usize>, RootSum)> {
        let (graph, points, cells) = (self.graph, self.graph.points.exact(), &self.cells);
        let apart = |p: usize, q: usize| [0, 1].map(|axis| cells[p][axis].abs_diff(cells[q][axis]));
        let neighbours = |axis: usize| {
            self.lines[axis]
                .iter()
                .flat_map(|line| line.windows(2))
                .map(|pair| (pair[0], pair[1]))
        };
        let mut joined = vec![false; self.lines[1].len() - 1];
        neighbours(0).for_each(|(p, q)| joined[cells[p][1].min(cells[q][1])] = true);
        if joined.contains(&false)
            || !neighbours(0)
                .chain(neighbours(1))
                .all(|(p, q)| apart(p, q).iter().sum::<usize>() == 1 && graph.has_edge(p, q))
        {
            return None;
        }
        let around = |p: usize| graph.adjacency().of(p).iter().map(|&v| v as usize);
        let is_square = |[x, y]: [K; 2]| x.abs() == y.abs();
        let is_open_diagonal = |&(u, w): &(usize, usize)| {
            u < w
                && apart(u, w) == [1, 1]
                && !graph.has_edge(u, w)
                && is_square(points.offset(u, w))
        };
        let diagonals = (0..points.len())
            .flat_map(|u| around(u).flat_map(around).map(move |w| (u, w)))
            .filter(is_open_diagonal);
        let mut paths = diagonals
            .take(100)
            .map(|(u, w)| graph.shortest(u, w))
            .map(|path| (path.clone(), stretch(points, &path)));
        paths.find(|(_, ratio)| ratio.compare(&RootSum::root(2.into())).is_eq())
    }
}
