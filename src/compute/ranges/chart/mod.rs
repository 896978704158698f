//! The chart of a formula in one variable: a range cut into points and open intervals, with the
//! formula's sign on each. Claims, maxima and monotonicity are all read off charts.
//!
//! The formula must be defined on the whole range. A piece whose sign is not proved has none.

mod analytic;
mod exact;
mod smooth;

use super::bounds::Bounds;
use super::calculus::substituted;
use super::range::Range;
use super::sign::{sign, times};
use super::tape::Tape;
use super::work::Work;
use crate::compute::ranges::range::Extremity::Upper;
use crate::compute::real::Real;
pub use smooth::Arc;
use std::cmp::Ordering::{self, Equal};

/// The precisions at which a sign at a point is sought before the value is written out.
const POINT_BITS: [u64; 2] = [64, 256];

#[derive(Clone, Debug)]
pub struct Piece {
    /// A point, or an open interval.
    pub range: Range,
    pub sign: Option<Ordering>,
}

/// A formula's signs on the pieces of a range, which are in order and leave no gap.
pub type Chart = Vec<Piece>;

#[derive(Clone, Copy)]
pub struct Charter<'a> {
    pub variable: &'a Real,
    pub work: &'a Work,
    /// How many derivatives lie between the formula at hand and the one that was asked about.
    order: usize,
}

/// A formula's numerator, multiplied out.
struct Numerator {
    top: Real,
    /// The sign of the denominator, and whether it has the variable.
    divisor: Ordering,
    has_divisor: bool,
}

fn whole(range: &Range, sign: Option<Ordering>) -> Chart {
    vec![Piece {
        range: range.clone(),
        sign,
    }]
}

fn is_complete(chart: &Chart) -> bool {
    chart.iter().all(|piece| piece.sign.is_some())
}

/// Each piece that has a sign, charted further.
fn within(chart: Chart, mut further: impl FnMut(&Range, Ordering) -> Chart) -> Chart {
    let parts = chart.into_iter().flat_map(|piece| match piece.sign {
        Some(sign) => further(&piece.range, sign),
        None => vec![piece],
    });
    parts.collect()
}

/// The chart of a multiple with this sign.
fn scaled(chart: Chart, factor: Ordering) -> Chart {
    within(chart, |range, sign| whole(range, Some(times(sign, factor))))
}

/// The longest ranges on which neighbours have the same key.
pub fn runs<K: PartialEq>(parts: impl IntoIterator<Item = (Range, K)>) -> Vec<(Range, K)> {
    let mut runs: Vec<(Range, K)> = Vec::new();
    for (range, key) in parts {
        match runs.last_mut() {
            Some((run, own)) if *own == key => run.ends[Upper] = range.ends[Upper].clone(),
            _ => runs.push((range, key)),
        }
    }
    runs
}

/// The same chart, with as few pieces as will do.
fn compact(chart: Chart) -> Chart {
    let runs = runs(chart.into_iter().map(|piece| (piece.range, piece.sign)));
    let pieces = (runs.into_iter()).flat_map(|(run, sign)| {
        run.pieces()
            .into_iter()
            .map(move |range| Piece { range, sign })
    });
    pieces.collect()
}

impl<'a> Charter<'a> {
    pub fn new(variable: &'a Real, work: &'a Work) -> Self {
        Self {
            variable,
            work,
            order: 0,
        }
    }

    /// Runs a method on a share of the work.
    fn sharing<T>(self, parts: u64, method: impl FnOnce(Charter) -> T) -> T {
        self.work
            .share(parts, |work| method(Charter { work, ..self }))
    }

    fn tape(self, formula: &Real, bits: u64) -> Tape {
        self.work.spend_on(formula);
        Tape::new(formula, &[&self.variable.text()], bits)
    }

    pub fn bounds(self, formula: &Real, range: &Range) -> Bounds {
        let bits = range.bits();
        self.tape(formula, bits)
            .value(&[range.bounds(bits)], self.work)
    }

    pub fn value_at(self, formula: &Real, x: &Real) -> Option<Real> {
        substituted(formula, self.variable, x, self.work)
    }

    pub fn sign_at(self, formula: &Real, x: &Real) -> Option<Ordering> {
        let mut by_intervals = POINT_BITS.into_iter().map(|bits| {
            self.tape(formula, bits)
                .value(&[Bounds::of(x, bits)], self.work)
        });
        (by_intervals.find_map(|value| value.sign()))
            .or_else(|| sign(&self.value_at(formula, x)?, self.work))
    }

    /// The sign of a formula that has one sign on all of a range, as found at some number in it.
    fn sign_on(self, formula: &Real, range: &Range) -> Option<Ordering> {
        match range.as_point() {
            Some(x) => self.sign_at(formula, x),
            None => self.sign_at(formula, &range.middle()?.into()),
        }
    }

    /// The chart of a formula that is continuous on an open range, and has just these zeros there.
    fn between_zeros(self, formula: &Real, range: &Range, zeros: Vec<Real>) -> Chart {
        let mut chart = Vec::new();
        let mut rest = range.clone();
        for zero in zeros {
            let [below, above] = rest.halves(&zero, false);
            chart.extend(whole(&below, self.sign_on(formula, &below)));
            chart.extend(whole(&Range::point(zero), Some(Equal)));
            rest = above;
        }
        chart.extend(whole(&rest, self.sign_on(formula, &rest)));
        chart
    }

    pub fn chart(self, formula: &Real, range: &Range) -> Chart {
        if let sign @ Some(_) = self.bounds(formula, range).sign() {
            return compact(whole(range, sign));
        }
        let charts = self
            .arcs(formula, range)
            .into_iter()
            .flat_map(|arc| match &arc.formula {
                Some(formula) => self.smooth_chart(formula, &arc.range),
                None => whole(&arc.range, None),
            });
        compact(charts.collect())
    }
}
