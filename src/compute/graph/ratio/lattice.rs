//! An evenly spaced rectangular grid, whose cells need not be square and whose first or last row
//! may be short.
//!
//! Call a step universal if it is an edge wherever both its ends exist. Universal steps that never
//! turn back bound the distance of every pair with a given offset, so offsets can be searched in
//! place of pairs.

use super::Detour;
use super::table::{Cell, Table};
use crate::compute::geometry::float::V;
use crate::compute::geometry::{Axis, Vertex};
use crate::compute::graph::measure::{Bracket, LENGTH_ERROR};
use crate::compute::real::{K, Length, Real};
use crate::exact::{Enclose, Field};
use malachite_base::num::arithmetic::traits::Gcd;
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The worst pair, if the table is such a grid and the argument above settles it.
pub fn worst_pair(table: &Table) -> Option<Detour> {
    let grid = Grid::of(table)?;
    let routes = Routes::new(&grid)?;
    let ceilings = routes.ceilings();

    // The middle pair of the worst offset must be as bad as the ceiling of every offset.
    let [u, w] = grid.middle_pair(ceilings.first()?.offset)?;
    let worst = Detour::along(table.graph, table.graph.shortest(u.min(w), u.max(w))?);
    let floor = worst.ratio.to_f64() * (1.0 - LENGTH_ERROR);
    ceilings
        .iter()
        .take_while(|ceiling| ceiling.ratio >= floor)
        .all(|ceiling| {
            routes
                .exact_ratio(ceiling.offset)
                .compare(&worst.ratio)
                .is_le()
        })
        .then_some(worst)
}

/// From one cell to another that is no lower.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Offset {
    right: isize,
    up: usize,
}

impl Offset {
    const ZERO: Self = Self { right: 0, up: 0 };

    /// From the lower cell, or from the left one in a row.
    fn between(p: Cell, q: Cell) -> Self {
        if (p.row, p.column) > (q.row, q.column) {
            return Self::between(q, p);
        }
        Self {
            right: q.column as isize - p.column as isize,
            up: q.row - p.row,
        }
    }

    fn mirrored(self) -> Self {
        Self {
            right: -self.right,
            up: self.up,
        }
    }

    /// What is left of this offset before a last step; nothing if that would turn back.
    fn before(self, step: Self) -> Option<Self> {
        let is_forwards = step.right * self.right >= 0 && step.right.abs() <= self.right.abs();
        let up = self.up.checked_sub(step.up)?;
        is_forwards.then_some(Self {
            right: self.right - step.right,
            up,
        })
    }

    /// An offset that is a multiple of another has a vertex on its segment, so it is not the worst.
    fn is_primitive(self) -> bool {
        self.right.unsigned_abs().gcd(self.up) == 1
    }
}

struct Grid<'a> {
    table: &'a Table<'a>,
    /// The columns that each row fills.
    spans: Vec<Range<isize>>,
    /// The width and the height of a cell.
    sides: [K; 2],
    /// The same, in units of the longer one.
    float_sides: [f64; 2],
}

/// The gap between successive lines, if it is always the same and lies in the field.
fn spacing(table: &Table, lines: &[Vec<Vertex>], axis: Axis) -> Option<K> {
    let points = table.graph.points.exact();
    let mut gaps = lines.windows(2).map(|pair| {
        points.offset(pair[0][0], pair[1][0])[axis as usize]
            .in_field()
            .cloned()
    });
    let first = gaps.next()??;
    gaps.all(|gap| gap.as_ref() == Some(&first))
        .then_some(first)
}

/// The columns that a row fills, if it has no hole.
fn span(table: &Table, row: &[Vertex]) -> Option<Range<isize>> {
    let first = table.cells[*row.last()?].column;
    let last = table.cells[*row.first()?].column;
    (last + 1 - first == row.len()).then_some(first as isize..last as isize + 1)
}

impl<'a> Grid<'a> {
    fn of(table: &'a Table) -> Option<Self> {
        let top = table.rows.len() - 1;
        let short_rows: Vec<_> = (0..=top)
            .filter(|&row| table.rows[row].len() < table.columns.len())
            .collect();
        if !(short_rows.is_empty() || short_rows == [0] || short_rows == [top]) {
            return None;
        }

        let spans = table
            .rows
            .iter()
            .map(|row| span(table, row))
            .collect::<Option<_>>()?;
        let sides = [
            spacing(table, &table.columns, Axis::X)?,
            spacing(table, &table.rows, Axis::Y)?,
        ];
        let longer = (&sides[0]).max(&sides[1]);
        let float_sides = sides.each_ref().map(|side| (side / longer).to_f64());
        Some(Self {
            table,
            spans,
            sides,
            float_sides,
        })
    }

    fn width(&self) -> usize {
        self.table.columns.len()
    }

    fn height(&self) -> usize {
        self.spans.len()
    }

    fn vertex(&self, column: isize, row: usize) -> Option<Vertex> {
        let from_the_right = usize::try_from(self.spans[row].end - 1 - column).ok()?;
        self.table.rows[row].get(from_the_right).copied()
    }

    /// The columns of a row from which this offset ends on a point.
    fn starts(&self, row: usize, offset: Offset) -> Range<isize> {
        let here = &self.spans[row];
        let there = &self.spans[row + offset.up];
        here.start.max(there.start - offset.right)..here.end.min(there.end - offset.right)
    }

    fn count_pairs(&self, offset: Offset) -> usize {
        (0..self.height() - offset.up)
            .map(|row| self.starts(row, offset).len())
            .sum()
    }

    /// The pair with this offset that is furthest from the border, where there may be shortcuts.
    fn middle_pair(&self, offset: Offset) -> Option<[Vertex; 2]> {
        let row = (self.height() - 1 - offset.up) / 2;
        let starts = self.starts(row, offset);
        let column = (starts.start + starts.end - 1).div_euclid(2);
        Some([
            self.vertex(column, row)?,
            self.vertex(column + offset.right, row + offset.up)?,
        ])
    }

    fn universal_steps(&self) -> Vec<Offset> {
        let cells = &self.table.cells;
        let mut edge_counts: FxHashMap<Offset, usize> = FxHashMap::default();
        for (p, q) in self.table.graph.pairs(false) {
            *edge_counts
                .entry(Offset::between(cells[p], cells[q]))
                .or_default() += 1;
        }

        let mut steps: Vec<_> = edge_counts
            .into_iter()
            .filter(|&(step, edges)| edges == self.count_pairs(step))
            .map(|(step, _)| step)
            .collect();
        steps.sort_unstable();

        // An edge within a row was counted rightwards, and serves both ways.
        let leftwards: Vec<_> = steps
            .iter()
            .filter(|step| step.up == 0)
            .map(|step| step.mirrored())
            .collect();
        [steps, leftwards].concat()
    }

    /// Every offset but zero, each after all that are part of it.
    fn offsets(&self) -> impl Iterator<Item = Offset> {
        (0..self.height())
            .flat_map(|up| (0..self.width() as isize).map(move |right| Offset { right, up }))
            .flat_map(|offset| [offset, offset.mirrored()])
            .filter(|&offset| offset != Offset::ZERO)
    }

    /// A second [`LENGTH_ERROR`] covers the roundings of the sides and of the products.
    fn length(&self, offset: Offset) -> Bracket {
        let [width, height] = self.float_sides;
        let rough = Bracket::of(V(offset.right as f64 * width, offset.up as f64 * height));
        Bracket {
            lo: rough.lo * (1.0 - LENGTH_ERROR),
            hi: rough.hi * (1.0 + LENGTH_ERROR),
        }
    }

    fn squared_length(&self, offset: Offset) -> Real {
        let [width, height] = &self.sides;
        let x = K::from(offset.right as i64) * width;
        let y = K::from(offset.up as i64) * height;
        (x.squared() + y.squared()).into()
    }
}

/// A way to cover an offset by universal steps.
#[derive(Clone, Copy, Default)]
struct Route {
    /// Rounded up.
    length: f64,
    last_step: Offset,
}

/// No pair with this offset has a larger ratio.
struct Ceiling {
    offset: Offset,
    ratio: f64,
}

/// A short route for each offset.
struct Routes<'a> {
    grid: &'a Grid<'a>,
    routes: Vec<Route>,
}

impl<'a> Routes<'a> {
    /// Nothing if the universal steps miss some offset.
    fn new(grid: &'a Grid) -> Option<Self> {
        let steps = grid.universal_steps();
        let mut all = Self {
            grid,
            routes: vec![Route::default(); grid.height() * (2 * grid.width() - 1)],
        };
        for offset in grid.offsets() {
            let best = (steps.iter())
                .filter_map(|&step| all.ending_with(step, offset))
                .min_by(|a, b| a.length.total_cmp(&b.length))?;
            let slot = all.slot(offset);
            all.routes[slot] = best;
        }
        Some(all)
    }

    fn slot(&self, offset: Offset) -> usize {
        let widest = self.grid.width() - 1;
        offset.up * (2 * widest + 1) + (offset.right + widest as isize) as usize
    }

    fn of(&self, offset: Offset) -> Route {
        self.routes[self.slot(offset)]
    }

    fn ending_with(&self, last_step: Offset, offset: Offset) -> Option<Route> {
        let so_far = self.of(offset.before(last_step)?).length;
        Some(Route {
            length: (so_far + self.grid.length(last_step).hi).next_up(),
            last_step,
        })
    }

    /// The highest first.
    fn ceilings(&self) -> Vec<Ceiling> {
        let mut ceilings: Vec<_> = (self.grid.offsets())
            .filter(|offset| offset.is_primitive())
            .map(|offset| Ceiling {
                offset,
                ratio: self.of(offset).length / self.grid.length(offset).lo,
            })
            .collect();
        ceilings.sort_by(|a, b| b.ratio.total_cmp(&a.ratio));
        ceilings
    }

    fn exact_ratio(&self, offset: Offset) -> Length {
        let mut length = Length::default();
        let mut left = offset;
        while left != Offset::ZERO {
            let step = self.of(left).last_step;
            length = length.plus(Length::root(self.grid.squared_length(step)));
            left = left.before(step).expect("a route never turns back");
        }
        length.over_root(&self.grid.squared_length(offset))
    }
}
