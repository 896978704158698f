//! Bisection of a box, with intervals in the mean value form.

use super::bounds::Bounds;
use super::range::{Axis, Range};
use super::tape::{Sloped, Tape};
use super::work::Work;
use crate::compute::real::Real;
use crate::exact::Rational;
use std::collections::VecDeque;

/// What it costs to find the centre of a range.
const CENTRE_COST: u64 = 40;

/// A box, with what a formula does on it.
#[derive(Clone)]
pub struct Cell {
    pub ranges: Vec<Range>,
    sides: Vec<Bounds>,
    /// A simple point inside it, and the value there.
    pub centre: Vec<Rational>,
    pub central: Bounds,
    pub value: Bounds,
    pub slopes: Vec<Bounds>,
    /// How often each side has been halved.
    halvings: Vec<u32>,
}

impl Cell {
    /// The formula must be defined on the box, none of whose sides is a point.
    pub fn measured(tape: &Tape, ranges: Vec<Range>, work: &Work) -> Option<Self> {
        work.spend(CENTRE_COST * ranges.len() as u64)?;
        let centre: Vec<_> = ranges.iter().map(Range::middle).collect::<Option<_>>()?;
        let sides = Vec::from_iter(ranges.iter().map(|range| range.bounds(tape.bits)));
        let at = Vec::from_iter(centre.iter().map(|x| Bounds::rational(x, tape.bits)));
        let central = tape.value(&at, work);
        let Sloped { value, slopes } = tape.sloped(&sides, work).narrowed(&sides, &at, &central);
        let halvings = vec![0; ranges.len()];
        Some(Self {
            ranges,
            sides,
            centre,
            central,
            value,
            slopes,
            halvings,
        })
    }

    /// The side along which the value may change most. Unbounded changes take turns with the others.
    fn side_to_halve(&self) -> usize {
        let changes = self
            .slopes
            .iter()
            .zip(&self.sides)
            .map(|(slope, side)| slope.abs().times(&side.minus(side).abs()).roughly());
        let changes = Vec::from_iter(changes);
        let sides = 0..changes.len();
        let chosen = if changes.iter().all(|change| change.is_finite()) {
            sides.max_by(|&i, &j| changes[i].total_cmp(&changes[j]))
        } else {
            sides
                .filter(|&i| changes[i] > 0.0)
                .min_by_key(|&i| self.halvings[i])
        };
        chosen.unwrap_or(0)
    }

    fn halves(&self, tape: &Tape, work: &Work) -> Option<[Self; 2]> {
        let side = self.side_to_halve();
        let [lower, upper] = self.ranges[side]
            .halves(&self.centre[side].clone().into(), true)
            .map(|half| {
                let mut ranges = self.ranges.clone();
                ranges[side] = half;
                let mut cell = Self::measured(tape, ranges, work)?;
                cell.halvings.clone_from(&self.halvings);
                cell.halvings[side] += 1;
                Some(cell)
            });
        Some([lower?, upper?])
    }

    fn touches(&self, other: &Self) -> bool {
        (self.sides.iter().zip(&other.sides)).all(|(own, its)| own.lo <= its.hi && its.lo <= own.hi)
    }

    /// Its box grows to hold another. Nothing else of it stays true.
    fn absorb(&mut self, other: &Self, work: &Work) -> Option<()> {
        for (i, range) in self.ranges.iter_mut().enumerate() {
            *range = range.hull(&other.ranges[i], work)?;
            self.sides[i] = self.sides[i].hull(&other.sides[i]);
        }
        Some(())
    }
}

/// A search for the least values of a formula.
pub struct Survey {
    tape: Tape,
    /// They cover all that is not settled.
    pub open: VecDeque<Cell>,
    /// The cell with the least value at its centre so far.
    pub lowest: Cell,
}

impl Survey {
    pub fn new(formula: &Real, axes: &[Axis], bits: u64, work: &Work) -> Option<Self> {
        work.spend_on(formula)?;
        let names = Vec::from_iter(axes.iter().map(|axis| axis.name.as_str()));
        let tape = Tape::new(formula, &names, bits);
        let whole = Cell::measured(
            &tape,
            axes.iter().map(|axis| axis.range.clone()).collect(),
            work,
        )?;
        Some(Self {
            tape,
            open: [whole.clone()].into(),
            lowest: whole,
        })
    }

    /// Halves up to `count` cells, the largest first. A cell is dropped once `is_settled` says so of
    /// its values and the least value so far.
    pub fn refine(
        &mut self,
        count: usize,
        is_settled: impl Fn(&Bounds, &Bounds) -> bool,
        work: &Work,
    ) {
        let mut left = count;
        while let Some(cell) = self.open.pop_front() {
            if is_settled(&cell.value, &self.lowest.central) {
                continue;
            }
            let Some(halves) = (left > 0).then(|| cell.halves(&self.tape, work)).flatten() else {
                self.open.push_front(cell);
                break;
            };
            left -= 1;
            for half in halves {
                if half.central.hi < self.lowest.central.hi {
                    self.lowest = half.clone();
                }
                self.open.push_back(half);
            }
        }
        self.open
            .retain(|cell| !is_settled(&cell.value, &self.lowest.central));
    }

    /// Boxes that cover the open cells, with those that touch in one box.
    pub fn clusters(&self, axes: &[Axis], work: &Work) -> Option<Vec<Vec<Axis>>> {
        let mut hulls: Vec<Cell> = Vec::new();
        for cell in &self.open {
            work.spend(hulls.len() as u64)?;
            let mut hull = cell.clone();
            while let Some(i) = hulls.iter().position(|other| other.touches(&hull)) {
                hull.absorb(&hulls.swap_remove(i), work)?;
            }
            hulls.push(hull);
        }
        let boxes = hulls.into_iter().map(|hull| {
            (axes.iter().zip(hull.ranges))
                .map(|(axis, range)| axis.over(range))
                .collect()
        });
        Some(boxes.collect())
    }
}
