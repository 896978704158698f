//! Points as the cells of a table, and the ratio of a convex piece of a square grid.

use super::Detour;
use crate::compute::geometry::{Axis, Direction, Vertex, order};
use crate::compute::graph::{Graph, Travel};
use crate::compute::real::Length;
use crate::kernel::Ties;

/// Missing diagonals that are tried before the general search takes over.
const DIAGONALS_TRIED: usize = 100;

#[derive(Clone, Copy, Default)]
pub struct Cell {
    pub column: usize,
    pub row: usize,
}

/// The distinct x of the points are its columns, and their distinct y its rows.
pub struct Table<'a> {
    pub graph: &'a Graph,
    /// From left to right, the points of each column, upwards.
    pub columns: Vec<Vec<Vertex>>,
    /// Upwards, the points of each row, from right to left.
    pub rows: Vec<Vec<Vertex>>,
    pub cells: Vec<Cell>,
}

/// The points in groups that share this coordinate.
fn lines(graph: &Graph, axis: Axis) -> Vec<Vec<Vertex>> {
    let sorted = order(&graph.points.frame, &Direction::of_axis(axis), Ties::Paper);
    sorted
        .chunk_by(|&p, &q| graph.points.frame.compare(p, q, axis).is_eq())
        .map(<[Vertex]>::to_vec)
        .collect()
}

/// Each two points that follow each other in a line.
fn successive(lines: &[Vec<Vertex>]) -> impl Iterator<Item = [Vertex; 2]> {
    lines
        .iter()
        .flat_map(|line| line.windows(2))
        .map(|pair| [pair[0], pair[1]])
}

impl<'a> Table<'a> {
    /// Nothing unless the first point has an edge along an axis, which spares other sets the sorting.
    pub fn of(graph: &'a Graph) -> Option<Self> {
        let points = graph.points.exact();
        (graph.adjacency(Travel::BothWays).neighbours(Vertex::FIRST)).find(|&v| {
            Axis::BOTH
                .iter()
                .any(|&axis| graph.points.frame.compare(Vertex::FIRST, v, axis).is_eq())
        })?;

        let columns = lines(graph, Axis::X);
        let rows = lines(graph, Axis::Y);
        let mut cells = vec![Cell::default(); points.len()];
        for (column, line) in columns.iter().enumerate() {
            line.iter().for_each(|&p| cells[p].column = column);
        }
        for (row, line) in rows.iter().enumerate() {
            line.iter().for_each(|&p| cells[p].row = row);
        }
        Some(Self {
            graph,
            columns,
            rows,
            cells,
        })
    }

    /// How many columns, and how many rows, two points are apart.
    fn apart(&self, p: Vertex, q: Vertex) -> [usize; 2] {
        let [p, q] = [p, q].map(|v| self.cells[v]);
        [p.column.abs_diff(q.column), p.row.abs_diff(q.row)]
    }

    /// Each row and column is an unbroken path of edges, and each row shares a column with the
    /// next. Then any two points are joined by a staircase, as in every convex polyomino.
    fn has_staircases(&self) -> bool {
        let mut joined_to_next = vec![false; self.rows.len() - 1];
        for [lower, _] in successive(&self.columns) {
            joined_to_next[self.cells[lower].row] = true;
        }

        !joined_to_next.contains(&false)
            && successive(&self.columns)
                .chain(successive(&self.rows))
                .all(|[p, q]| {
                    matches!(self.apart(p, q), [0, 1] | [1, 0]) && self.graph.has_edge(p, q)
                })
    }

    fn is_missing_diagonal(&self, u: Vertex, w: Vertex) -> bool {
        if u >= w || self.apart(u, w) != [1, 1] || self.graph.has_edge(u, w) {
            return false;
        }
        let [x, y] = self.graph.points.exact().offset(u, w);
        x.times(&x).minus(&y.times(&y)).exact_sign().is_eq()
    }

    /// No staircase has a ratio above √2, and a square cell with a missing diagonal usually attains
    /// that.
    pub fn worst_by_staircases(&self) -> Option<Detour> {
        if !self.has_staircases() {
            return None;
        }

        let adjacency = self.graph.adjacency(Travel::BothWays);
        let two_edges_apart = self.graph.points.vertices().flat_map(|u| {
            adjacency
                .neighbours(u)
                .flat_map(|v| adjacency.neighbours(v))
                .map(move |w| [u, w])
        });
        two_edges_apart
            .filter(|&[u, w]| self.is_missing_diagonal(u, w))
            .take(DIAGONALS_TRIED)
            .filter_map(|[u, w]| Some(Detour::along(self.graph, self.graph.shortest(u, w)?)))
            .find(|detour| detour.ratio.compare(&Length::root(2.into())).is_eq())
    }
}
