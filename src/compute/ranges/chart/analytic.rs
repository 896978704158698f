//! Charts of smooth formulas by intervals, and by derivatives where intervals cannot tell.
//!
//! Where a formula is monotone its signs follow from those at the two ends, which are found exactly.
//! Where it is monotone is read off the chart of its derivative. So a zero of any order is settled,
//! if its place has a closed form.

use super::{Chart, Charter, Numerator, compact, is_complete, runs, scaled, whole, within};
use crate::compute::ranges::bounds::Bounds;
use crate::compute::ranges::calculus::{derivative, substituted};
use crate::compute::ranges::fraction::Fraction;
use crate::compute::ranges::limit::limit;
use crate::compute::ranges::parts::arguments;
use crate::compute::ranges::range::Extremity::{self, Lower, Upper};
use crate::compute::ranges::range::{End, Range};
use crate::compute::ranges::survey::Cell;
use crate::compute::ranges::zero::Crossing;
use crate::compute::real::{Factor, Function, Monomial, Operation, Real};
use crate::exact::Rational;
use std::cmp::Ordering::{self, Equal};

/// The highest derivative that is taken.
const MOST_ORDER: usize = 12;
/// The steps in which a zero is parted from the ends of its range.
const MOST_CUTS: usize = 400;
/// The same where the sign at an end is not known, so that there may be no zero.
const HOPEFUL_CUTS: usize = 40;
/// The sign near an end is first sought within 2^-this of it.
const NEAR_BITS: u64 = 48;

/// How far bisection goes before derivatives take over.
#[derive(Clone, Copy)]
struct Effort {
    levels: u64,
    cells: usize,
}

const FIRST: Effort = Effort {
    levels: 12,
    cells: 24,
};
/// The effort for what the first leaves open: a narrow spike, or many waves.
const SECOND: Effort = Effort {
    levels: 60,
    cells: 4_000,
};

#[derive(Clone, Copy, PartialEq)]
enum Behaviour {
    Signed(Ordering),
    /// Strictly, in this direction.
    Monotone(Ordering),
    Unknown,
}

/// Whether it is a constant times the logarithm of something with a variable.
fn is_logarithm(term: &Real) -> bool {
    let mut factors = Monomial::of(term).factors;
    factors.retain(|factor| factor.base.has_variable());
    matches!(&factors[..], [Factor { base, exponent: 1 }]
        if matches!(base.operation(), Some(Operation::Call(Function::Ln, _))))
}

impl Charter<'_> {
    /// Open ranges, in order.
    fn bisected(self, formula: &Real, range: &Range, effort: Effort) -> Vec<(Range, Behaviour)> {
        let tape = self.tape(formula, range.bits() + 2 * effort.levels);
        let mut parts = vec![(range.clone(), Behaviour::Unknown)];
        for level in 0..effort.levels {
            let open = parts
                .iter()
                .filter(|(_, known)| *known == Behaviour::Unknown)
                .count();
            if open > effort.cells || self.work.is_spent() {
                break;
            }
            for (range, known) in std::mem::take(&mut parts) {
                let cell = (known == Behaviour::Unknown)
                    .then(|| Cell::measured(&tape, vec![range.clone()], self.work));
                let Some(cell) = cell.flatten() else {
                    parts.push((range, known));
                    continue;
                };
                let signed = cell.value.sign().map(Behaviour::Signed);
                match signed.or(cell.slopes[0].sign().map(Behaviour::Monotone)) {
                    None if level + 1 < effort.levels => {
                        let halves = range.halves(&cell.centre[0].clone().into(), false);
                        parts.extend(halves.map(|half| (half, known)));
                    }
                    found => parts.push((range, found.unwrap_or(known))),
                }
            }
        }
        runs(parts)
    }

    /// The sign that it keeps near an end, or zero if it tends to zero there.
    fn sign_towards(self, formula: &Real, range: &Range, side: Extremity) -> Option<Ordering> {
        let bits = range.bits();
        let nearby = range.end(side).and_then(|end| {
            let radius = Bounds::rational(&(Rational::from(1) >> NEAR_BITS), bits);
            let near = Bounds::of(end, bits).plus(&radius.hull(&radius.negated()));
            self.tape(formula, bits).value(&[near], self.work).sign()
        });
        nearby.or_else(|| limit(formula, self.variable, range, side, self.work)?.sign(self.work))
    }

    /// The zero of a monotone formula that has the sign `first` near the lower end, and the other
    /// sign near the upper one.
    fn crossing(self, formula: &Real, range: &Range, first: Ordering, cuts: usize) -> Option<Real> {
        let mut rest = range.clone();
        let mut bracket = [None, None];
        for _ in 0..cuts {
            let middle = rest.middle()?;
            let side = match self.sign_at(formula, &middle.clone().into())? {
                Equal => return Some(middle.into()),
                sign if sign == first => Lower,
                _ => Upper,
            };
            rest.ends[side] = End::open(Some(middle.clone().into()));
            bracket[side] = Some(middle);
            if let [Some(lo), Some(hi)] = bracket {
                let (formula, variable) = (formula.clone(), self.variable.clone());
                return Crossing {
                    formula,
                    variable,
                    bracket: [lo, hi],
                    first,
                }
                .number(Vec::new(), self.work);
            }
        }
        None
    }

    /// The chart of a formula whose slope has this sign on an open range.
    fn by_monotony(self, formula: &Real, range: &Range, slope: Ordering) -> Chart {
        let towards = |side| self.sign_towards(formula, range, side);
        if slope == Equal {
            let simple = || self.sign_at(formula, &range.simplest()?.into());
            return whole(
                range,
                simple().or_else(|| Extremity::BOTH.into_iter().find_map(towards)),
            );
        }

        let first = towards(Lower);
        if first.is_some_and(|sign| sign != slope.reverse()) {
            return whole(range, Some(slope));
        }
        let last = towards(Upper);
        if last.is_some_and(|sign| sign != slope) {
            return whole(range, Some(slope.reverse()));
        }
        let cuts = if first.and(last).is_some() {
            MOST_CUTS
        } else {
            HOPEFUL_CUTS
        };
        // A zero that is found is proved, even if an end was not.
        let Some(zero) = self.sharing(4, |own| own.crossing(formula, range, slope.reverse(), cuts))
        else {
            return whole(range, None);
        };
        let [below, above] = range.halves(&zero, false);
        [
            (below, slope.reverse()),
            (Range::point(zero), Equal),
            (above, slope),
        ]
        .into_iter()
        .flat_map(|(range, sign)| whole(&range, Some(sign)))
        .collect()
    }

    fn by_derivative(self, formula: &Real, range: &Range) -> Chart {
        let slope =
            derivative(formula, self.variable, self.work).filter(|_| self.order < MOST_ORDER);
        let Some(slope) = slope else {
            return whole(range, None);
        };
        let slopes = Self {
            order: self.order + 1,
            ..self
        }
        .smooth_chart(&slope, range);
        within(slopes, |range, slope| match range.as_point() {
            Some(x) => whole(range, self.sign_at(formula, x)),
            None => self.by_monotony(formula, range, slope),
        })
    }

    /// Charts a formula as one in 1/x, on a range that has one infinite end and does not hold zero.
    fn by_inverse(self, formula: &Real, range: &Range) -> Option<Chart> {
        let side = Extremity::BOTH
            .into_iter()
            .find(|&side| range.end(side.other()).is_none())?;
        range
            .end(side)
            .filter(|end| end.sign() == Ok(side.inwards()))?;
        let inverted = |range: &Range| {
            let [lo, hi] = range.ends.clone().map(|End { value, is_included }| End {
                value: value.map_or(Some(0.into()), |x| x.inverse().ok()),
                is_included,
            });
            Range { ends: [hi, lo] }
        };
        let mut turned = self.value_at(formula, &self.variable.inverse().ok()?)?;
        // π/(4/x + 2) has no slope at 0, as πx/(4 + 2x) has.
        for angle in arguments(&turned.clone(), &[Function::Sin, Function::Cos]) {
            let plain = Fraction::cleared(angle, self.work)?.into_real()?;
            turned = substituted(&turned, angle, &plain, self.work)?;
        }
        let mut chart = self.smooth_chart(&turned, &inverted(range));
        chart.reverse();
        for piece in &mut chart {
            piece.range = inverted(&piece.range);
        }
        Some(chart)
    }

    /// Where bisection has not told.
    fn closely(self, formula: &Real, numerator: Option<&Numerator>, range: &Range) -> Chart {
        // A derivative removes such a term. In the numerator it has a factor, and would stay for ever.
        if numerator.is_some() && formula.terms().iter().any(is_logarithm) {
            let chart = self.sharing(2, |own| own.by_derivative(formula, range));
            if is_complete(&chart) {
                return chart;
            }
        }
        let directly = |own: Charter| match numerator {
            Some(Numerator { top, divisor, .. }) => {
                scaled(own.by_bisection(top, None, range, FIRST), *divisor)
            }
            _ => own.by_derivative(formula, range),
        };
        let is_bounded = range.end(Lower).and(range.end(Upper)).is_some();
        if is_bounded || self.order > 0 {
            return directly(self);
        }
        let chart = self.sharing(8, directly);
        if is_complete(&chart) {
            return chart;
        }
        (self
            .sharing(4, |own| own.by_inverse(formula, range))
            .filter(is_complete))
        .unwrap_or(chart)
    }

    fn by_bisection(
        self,
        formula: &Real,
        numerator: Option<&Numerator>,
        range: &Range,
        effort: Effort,
    ) -> Chart {
        let mut chart = Vec::new();
        for (part, behaviour) in self.bisected(formula, range, effort) {
            if let Some(cut) = part.end(Lower).filter(|_| !chart.is_empty()) {
                chart.extend(whole(
                    &Range::point(cut.clone()),
                    self.sign_at(formula, cut),
                ));
            }
            chart.extend(match behaviour {
                Behaviour::Signed(sign) => whole(&part, Some(sign)),
                Behaviour::Monotone(slope) => self.by_monotony(formula, &part, slope),
                Behaviour::Unknown => self.closely(formula, numerator, &part),
            });
        }
        compact(chart)
    }

    pub(super) fn by_analysis(
        self,
        formula: &Real,
        numerator: Option<&Numerator>,
        range: &Range,
    ) -> Chart {
        if self.order > 0 {
            return self.by_bisection(formula, numerator, range, FIRST);
        }
        // Angles that shrink far out, as π/k does, are best seen from infinity.
        let angles = arguments(formula, &[Function::Sin, Function::Cos]);
        let is_divided = |angle: &&Real| {
            Fraction::of(angle, self.work)
                .is_some_and(|own| own.bottom.iter().any(|factor| factor.base.has_variable()))
        };
        if angles.iter().any(is_divided)
            && let Some(chart) = self
                .sharing(3, |own| own.by_inverse(formula, range))
                .filter(is_complete)
        {
            return chart;
        }
        let chart = self.sharing(3, |own| own.by_bisection(formula, numerator, range, FIRST));
        let again = chart.into_iter().flat_map(|piece| match piece.sign {
            None if piece.range.as_point().is_none() => self.sharing(2, |own| {
                own.by_bisection(formula, numerator, &piece.range, SECOND)
            }),
            _ => vec![piece],
        });
        again.collect()
    }
}
