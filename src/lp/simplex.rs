//! A small dense simplex method, exact over Q(√5) for proofs and in floats for searches.

use crate::exact::{Field, Q5};
use std::cmp::Ordering;

pub trait Scalar: Clone + PartialOrd {
    fn of(n: i32) -> Self;
    /// `self − a·b`.
    fn less_product(&self, a: &Self, b: &Self) -> Self;
    fn product(&self, other: &Self) -> Self;
    fn reciprocal(&self) -> Self;
    fn sign(&self) -> Ordering;
}

impl Scalar for Q5 {
    fn of(n: i32) -> Self {
        i64::from(n).into()
    }
    fn less_product(&self, a: &Self, b: &Self) -> Self {
        if b.is_zero() {
            self.clone()
        } else {
            self - a * b
        }
    }
    fn product(&self, other: &Self) -> Self {
        self * other
    }
    fn reciprocal(&self) -> Self {
        self.inverse()
    }
    fn sign(&self) -> Ordering {
        self.signum()
    }
}

/// Floats only steer a search, so rounding noise may count as zero.
impl Scalar for f64 {
    fn of(n: i32) -> Self {
        n.into()
    }
    fn less_product(&self, a: &Self, b: &Self) -> Self {
        self - a * b
    }
    fn product(&self, other: &Self) -> Self {
        self * other
    }
    fn reciprocal(&self) -> Self {
        self.recip()
    }
    fn sign(&self) -> Ordering {
        (*self > 1e-10).cmp(&(*self < -1e-10))
    }
}

pub enum Solution<S> {
    /// Σ multiplier·constraint + goal = value·unit, and `point` attains the value.
    Best {
        value: S,
        point: Vec<S>,
        multipliers: Vec<S>,
    },
    /// Σ multiplier·constraint + weight·unit = 0, with a positive weight.
    Infeasible { weight: S, multipliers: Vec<S> },
    /// The goal has no bound, or floats lost their way.
    Unknown,
}

/// Maximises `goal·x` subject to `unit·x = 1` and `constraint·x ≥ 0` for each constraint, by solving the dual:
/// minimise z subject to Σ λ·constraint − z·unit = −goal and λ ≥ 0.
pub fn maximise<S: Scalar>(goal: &[S], unit: &[S], constraints: &[impl AsRef<[S]>]) -> Solution<S> {
    // Columns: λ, z⁺, z⁻, one artificial for each row, the right side. The last two rows are the two objectives.
    let (rows, count) = (goal.len(), constraints.len());
    let (artificial, width) = (count + 2, count + rows + 3);
    let mut table = Table {
        cells: vec![S::of(0); (rows + 2) * width],
        width,
        basis: (artificial..width - 1).collect(),
    };
    let flips: Vec<_> = goal
        .iter()
        .map(|g| S::of(if *g > S::of(0) { -1 } else { 1 }))
        .collect();
    let (body, objectives) = table.cells.split_at_mut(rows * width);
    for (j, row) in body.chunks_mut(width).enumerate() {
        let against = flips[j].product(&S::of(-1));
        row.iter_mut()
            .zip(constraints)
            .for_each(|(cell, f)| *cell = f.as_ref()[j].product(&flips[j]));
        (row[count], row[count + 1], row[width - 1]) = (
            unit[j].product(&against),
            unit[j].product(&flips[j]),
            goal[j].product(&against),
        );
        objectives[width..]
            .iter_mut()
            .zip(&*row)
            .for_each(|(total, cell)| *total = total.less_product(&S::of(1), cell));
        row[artificial + j] = S::of(1);
    }
    (objectives[count], objectives[count + 1]) = (S::of(1), S::of(-1));
    if !matches!(table.descend(rows + 1, artificial), Stop::Optimal)
        || table.at(rows + 1, width - 1).sign().is_ne()
    {
        return Solution::Unknown;
    }
    table.cells.truncate((rows + 1) * width);
    for row in 0..rows {
        let size = |column: &usize| table.at(row, *column).product(table.at(row, *column));
        let usable = (0..artificial).filter(|&column| {
            table.basis[row] >= artificial && table.at(row, column).sign().is_ne()
        });
        if let Some(column) =
            usable.max_by(|a, b| size(a).partial_cmp(&size(b)).unwrap_or(Ordering::Equal))
        {
            table.pivot(row, column);
        }
    }
    let stop = table.descend(rows, artificial);
    let negated = |x: &S| x.product(&S::of(-1));
    let mut values = vec![S::of(0); width];
    for (row, &basic) in table.basis.iter().enumerate() {
        values[basic] = if let Stop::Ray(column) = stop {
            negated(table.at(row, column))
        } else {
            table.at(row, width - 1).clone()
        };
    }
    match stop {
        Stop::Optimal => {
            let point = (0..rows)
                .map(|j| table.at(rows, artificial + j).product(&flips[j]))
                .collect();
            Solution::Best {
                value: negated(table.at(rows, width - 1)),
                point,
                multipliers: values[..count].into(),
            }
        }
        Stop::Ray(column) => {
            values[column] = S::of(1);
            Solution::Infeasible {
                weight: negated(table.at(rows, column)),
                multipliers: values[..count].into(),
            }
        }
        Stop::Stalled => Solution::Unknown,
    }
}

enum Stop {
    Optimal,
    Ray(usize),
    Stalled,
}

struct Table<S> {
    cells: Vec<S>,
    width: usize,
    basis: Vec<usize>,
}

impl<S: Scalar> Table<S> {
    fn at(&self, row: usize, column: usize) -> &S {
        &self.cells[row * self.width + column]
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let factor = self.at(row, column).reciprocal();
        let (before, rest) = self.cells.split_at_mut(row * self.width);
        let (pivot, after) = rest.split_at_mut(self.width);
        pivot
            .iter_mut()
            .for_each(|cell| *cell = cell.product(&factor));
        for other in before
            .chunks_mut(self.width)
            .chain(after.chunks_mut(self.width))
        {
            let factor = other[column].clone();
            if factor != S::of(0) {
                other
                    .iter_mut()
                    .zip(&*pivot)
                    .for_each(|(cell, by)| *cell = cell.less_product(&factor, by));
            }
        }
        self.basis[row] = column;
    }

    /// Pivots on the steepest column, and after a while by Bland's rule, which cannot cycle.
    fn descend(&mut self, objective: usize, columns: usize) -> Stop {
        for step in 0..50 * self.width {
            let (bland, costs) = (
                step > 2 * self.width,
                &self.cells[objective * self.width..][..columns],
            );
            let mut improving = (0..columns).filter(|&column| costs[column].sign().is_lt());
            let entering = if bland {
                improving.next()
            } else {
                improving.reduce(|a, b| if costs[b] < costs[a] { b } else { a })
            };
            let Some(column) = entering else {
                return Stop::Optimal;
            };
            let blocking = (0..self.basis.len()).filter(|&row| self.at(row, column).sign().is_gt());
            let ratios = blocking.map(|row| {
                (
                    row,
                    self.at(row, self.width - 1)
                        .product(&self.at(row, column).reciprocal()),
                )
            });
            let leaving = ratios.reduce(|a, b| {
                let on_tie = || {
                    if bland {
                        self.basis[b.0] < self.basis[a.0]
                    } else {
                        self.at(b.0, column) > self.at(a.0, column)
                    }
                };
                let order = b.1.less_product(&S::of(1), &a.1).sign();
                if order.is_lt() || (order.is_eq() && on_tie()) {
                    b
                } else {
                    a
                }
            });
            match leaving {
                Some((row, _)) => self.pivot(row, column),
                None => return Stop::Ray(column),
            }
        }
        Stop::Stalled
    }
}
