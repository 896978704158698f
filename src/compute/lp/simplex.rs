//! A small dense simplex method, exact for proofs and in floats for searches.

use crate::deadline::Deadline;
use crate::exact::{Enclose, Field, Qcos};
use std::cmp::Ordering;

/// Floats only steer a search, so anything smaller than this may count as zero.
const FLOAT_NOISE: f64 = 1e-10;
/// Pivots for each column, after which Bland's rule takes over from the steepest column.
const STEEPEST_PIVOTS: usize = 2;
/// Pivots for each column, after which floats are taken to have lost their way.
const MOST_PIVOTS: usize = 50;

pub trait Scalar: Clone + PartialOrd {
    const IS_EXACT: bool;

    fn of(n: i32) -> Self;
    /// `self − a·b`.
    fn less_product(&self, a: &Self, b: &Self) -> Self;
    fn product(&self, other: &Self) -> Self;
    fn reciprocal(&self) -> Self;
    fn sign(&self) -> Ordering;

    fn less(&self, other: &Self) -> Self {
        self.less_product(&Self::of(1), other)
    }

    fn opposite(&self) -> Self {
        self.product(&Self::of(-1))
    }
}

impl Scalar for Qcos {
    const IS_EXACT: bool = true;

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

impl Scalar for f64 {
    const IS_EXACT: bool = false;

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
        if *self > FLOAT_NOISE {
            Ordering::Greater
        } else if *self < -FLOAT_NOISE {
            Ordering::Less
        } else {
            Ordering::Equal
        }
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
    /// The goal has no bound, floats lost their way, or the deadline has passed.
    Unknown,
}

/// Maximises `goal·x` subject to `unit·x = 1` and `constraint·x ≥ 0` for each constraint.
///
/// It solves the dual: minimise z subject to Σ λ·constraint − z·unit = −goal and λ ≥ 0.
pub fn maximise<S: Scalar>(
    goal: &[S],
    unit: &[S],
    constraints: &[impl AsRef<[S]>],
    deadline: Deadline,
) -> Solution<S> {
    let mut table = Table::of_dual(goal, unit, constraints, deadline);
    if !table.find_feasible_basis() {
        return Solution::Unknown;
    }

    let objective = table.rows();
    let right_side = table.right_side();
    match table.descend(objective) {
        Stop::Optimal => Solution::Best {
            value: table.at(objective, right_side).opposite(),
            point: table.primal_point(),
            multipliers: table.multipliers(|row| table.at(row, right_side).clone()),
        },
        Stop::Unbounded(column) => {
            let mut multipliers = table.multipliers(|row| table.at(row, column).opposite());
            if let Some(entering) = multipliers.get_mut(column) {
                *entering = S::of(1);
            }
            Solution::Infeasible {
                weight: table.at(objective, column).opposite(),
                multipliers,
            }
        }
        Stop::Stalled => Solution::Unknown,
    }
}

/// As [`maximise`]. Where floats lose their way, as on a tiny pivot, it tries the constraints in
/// another order, and then exact arithmetic.
pub fn maximise_steadily(
    goal: &[f64],
    unit: &[f64],
    constraints: &[Vec<f64>],
    deadline: Deadline,
) -> Solution<f64> {
    const UNITS: f64 = (1u64 << 44) as f64;

    let solution = maximise(goal, unit, constraints, deadline);
    if !matches!(solution, Solution::Unknown) {
        return solution;
    }

    let backwards = Vec::from_iter(constraints.iter().rev());
    if let Solution::Best {
        value,
        point,
        mut multipliers,
    } = maximise(goal, unit, &backwards, deadline)
    {
        multipliers.reverse();
        return Solution::Best {
            value,
            point,
            multipliers,
        };
    }

    let exact = |row: &[f64]| {
        Vec::from_iter(
            row.iter()
                .map(|x| Qcos::fraction((x * UNITS).round() as i64, UNITS as i64)),
        )
    };
    let floats = |row: Vec<Qcos>| Vec::from_iter(row.iter().map(Qcos::to_f64));
    match maximise(
        &exact(goal),
        &exact(unit),
        &Vec::from_iter(constraints.iter().map(|row| exact(row))),
        deadline,
    ) {
        Solution::Best {
            value,
            point,
            multipliers,
        } => Solution::Best {
            value: value.to_f64(),
            point: floats(point),
            multipliers: floats(multipliers),
        },
        Solution::Infeasible {
            weight,
            multipliers,
        } => Solution::Infeasible {
            weight: weight.to_f64(),
            multipliers: floats(multipliers),
        },
        Solution::Unknown => Solution::Unknown,
    }
}

enum Stop {
    Optimal,
    /// The objective falls for ever as this column's variable grows.
    Unbounded(usize),
    Stalled,
}

/// The columns are each λ, z⁺ and z⁻, an artificial variable for each row, and the right side.
/// After one row for each coordinate come the objective z, and then the sum of the artificials.
struct Table<S> {
    cells: Vec<S>,
    width: usize,
    constraints: usize,
    /// The basic column of each row.
    basis: Vec<usize>,
    /// For each row, the sign that made its right side at least 0.
    flips: Vec<S>,
    deadline: Deadline,
}

impl<S: Scalar> Table<S> {
    fn of_dual(
        goal: &[S],
        unit: &[S],
        constraints: &[impl AsRef<[S]>],
        deadline: Deadline,
    ) -> Self {
        let rows = goal.len();
        let z_plus = constraints.len();
        let z_minus = z_plus + 1;
        let artificials = z_minus + 1..z_minus + 1 + rows;
        let width = artificials.end + 1;
        let flips: Vec<_> = goal
            .iter()
            .map(|g| S::of(if *g > S::of(0) { -1 } else { 1 }))
            .collect();

        let mut cells = vec![S::of(0); (rows + 2) * width];
        let (body, objectives) = cells.split_at_mut(rows * width);
        let (objective, infeasibility) = objectives.split_at_mut(width);
        for (j, (row, flip)) in body.chunks_mut(width).zip(&flips).enumerate() {
            for (cell, constraint) in row.iter_mut().zip(constraints) {
                *cell = constraint.as_ref()[j].product(flip);
            }
            row[z_plus] = unit[j].product(&flip.opposite());
            row[z_minus] = unit[j].product(flip);
            row[width - 1] = goal[j].product(&flip.opposite());

            for (total, cell) in infeasibility.iter_mut().zip(&*row) {
                *total = total.less(cell);
            }
            row[artificials.start + j] = S::of(1);
        }
        objective[z_plus] = S::of(1);
        objective[z_minus] = S::of(-1);

        Self {
            cells,
            width,
            constraints: constraints.len(),
            basis: artificials.collect(),
            flips,
            deadline,
        }
    }

    fn rows(&self) -> usize {
        self.basis.len()
    }

    fn first_artificial(&self) -> usize {
        self.constraints + 2
    }

    fn right_side(&self) -> usize {
        self.width - 1
    }

    fn at(&self, row: usize, column: usize) -> &S {
        &self.cells[row * self.width + column]
    }

    /// The first phase: brings the artificials to zero, and then out of the basis.
    fn find_feasible_basis(&mut self) -> bool {
        let infeasibility = self.rows() + 1;
        let is_optimal = matches!(self.descend(infeasibility), Stop::Optimal);
        if !is_optimal || self.at(infeasibility, self.right_side()).sign().is_ne() {
            return false;
        }
        self.cells.truncate(infeasibility * self.width);

        for row in 0..self.rows() {
            if self.deadline.has_passed() {
                return false;
            }
            if self.basis[row] >= self.first_artificial()
                && let Some(column) = self.largest_in_row(row)
            {
                self.pivot(row, column);
            }
        }
        true
    }

    /// The real column that is the steadiest pivot; nothing if the row is zero.
    fn largest_in_row(&self, row: usize) -> Option<usize> {
        (0..self.first_artificial())
            .filter(|&column| self.at(row, column).sign().is_ne())
            .map(|column| (column, self.at(row, column).product(self.at(row, column))))
            .max_by(|(_, a), (_, b)| a.partial_cmp(b).unwrap_or(Ordering::Equal))
            .map(|(column, _)| column)
    }

    /// The value of each λ, from that of each row's basic variable.
    fn multipliers(&self, basic_value: impl Fn(usize) -> S) -> Vec<S> {
        let mut multipliers = vec![S::of(0); self.constraints];
        for (row, &column) in self.basis.iter().enumerate() {
            if column < self.constraints {
                multipliers[column] = basic_value(row);
            }
        }
        multipliers
    }

    /// The reduced costs of the artificials solve the primal.
    fn primal_point(&self) -> Vec<S> {
        (self.flips.iter().enumerate())
            .map(|(j, flip)| {
                self.at(self.rows(), self.first_artificial() + j)
                    .product(flip)
            })
            .collect()
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let factor = self.at(row, column).reciprocal();
        let (before, rest) = self.cells.split_at_mut(row * self.width);
        let (pivot, after) = rest.split_at_mut(self.width);
        for cell in pivot.iter_mut() {
            *cell = cell.product(&factor);
        }

        for other in before
            .chunks_mut(self.width)
            .chain(after.chunks_mut(self.width))
        {
            let factor = other[column].clone();
            if factor != S::of(0) {
                for (cell, by) in other.iter_mut().zip(&*pivot) {
                    *cell = cell.less_product(&factor, by);
                }
            }
        }
        self.basis[row] = column;
    }

    /// Pivots on the steepest column, and after a while by Bland's rule, which cannot cycle.
    fn descend(&mut self, objective: usize) -> Stop {
        for step in 0..MOST_PIVOTS * self.width {
            if self.deadline.has_passed() {
                break;
            }
            // The first phase is over once it reaches zero. Further pivots would only add rounding errors.
            if !S::IS_EXACT
                && objective > self.rows()
                && self.at(objective, self.right_side()).sign().is_eq()
            {
                return Stop::Optimal;
            }
            let by_bland = step > STEEPEST_PIVOTS * self.width;
            let Some(column) = self.entering(objective, by_bland) else {
                return Stop::Optimal;
            };
            let Some(row) = self.leaving(column, by_bland) else {
                return Stop::Unbounded(column);
            };
            self.pivot(row, column);
        }
        Stop::Stalled
    }

    fn entering(&self, objective: usize, by_bland: bool) -> Option<usize> {
        let costs = &self.cells[objective * self.width..][..self.first_artificial()];
        let mut improving = (0..costs.len()).filter(|&column| costs[column].sign().is_lt());
        if by_bland {
            improving.next()
        } else {
            improving.reduce(|a, b| if costs[b] < costs[a] { b } else { a })
        }
    }

    /// The row that first blocks the column's variable from growing.
    fn leaving(&self, column: usize, by_bland: bool) -> Option<usize> {
        let mut best: Option<(usize, S)> = None;
        for row in (0..self.rows()).filter(|&row| self.at(row, column).sign().is_gt()) {
            let limit = self
                .at(row, self.right_side())
                .product(&self.at(row, column).reciprocal());
            let is_better =
                best.as_ref()
                    .is_none_or(|(rival, least)| match limit.less(least).sign() {
                        Ordering::Less => true,
                        Ordering::Greater => false,
                        Ordering::Equal if by_bland => self.basis[row] < self.basis[*rival],
                        Ordering::Equal => self.at(row, column) > self.at(*rival, column),
                    });
            if is_better {
                best = Some((row, limit));
            }
        }
        best.map(|(row, _)| row)
    }
}
