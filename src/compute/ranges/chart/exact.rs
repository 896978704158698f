//! Charts of smooth formulas by algebra: factors apart, denominators cleared, roots raised away, and
//! then the zeros of a polynomial.

use super::{Chart, Charter, Numerator, compact, is_complete, scaled, whole, within};
use crate::compute::ranges::algebraic::{is_algebraic, zeros};
use crate::compute::ranges::fraction::{Fraction, Radical, factored};
use crate::compute::ranges::range::Range;
use crate::compute::ranges::sign::{by_shape, raised, sign, times};
use crate::compute::ranges::work::Work;
use crate::compute::real::{Factor, Function, Monomial, Operation, Real};
use std::cmp::Ordering::{self, Equal, Greater};

/// The work of a first try at algebra, which is enough unless its numbers grow large.
const FIRST_TRY: u64 = 200_000;

impl Charter<'_> {
    /// A divisor is continuous and never zero, so it has one sign.
    fn sign_of_divisors<'f>(
        self,
        mut divisors: impl Iterator<Item = &'f Factor>,
        range: &Range,
    ) -> Option<Ordering> {
        divisors.try_fold(Greater, |all, Factor { base, exponent }| {
            let sign = self.sign_on(base, range).filter(|&sign| sign != Equal)?;
            Some(times(all, raised(sign, *exponent)))
        })
    }

    fn by_factors(
        self,
        Monomial {
            coefficient,
            factors,
        }: &Monomial,
        range: &Range,
    ) -> Chart {
        let divisors =
            self.sign_of_divisors(factors.iter().filter(|factor| factor.exponent < 0), range);
        let steady = sign(coefficient, self.work)
            .zip(divisors)
            .map(|(x, y)| times(x, y));
        let above = factors.iter().filter(|factor| factor.exponent > 0);
        above.fold(whole(range, steady), |chart, Factor { base, exponent }| {
            within(chart, |range, so_far| match so_far {
                Equal => whole(range, Some(Equal)),
                _ => within(self.smooth_chart(base, range), |range, sign| {
                    whole(range, Some(times(so_far, raised(sign, *exponent))))
                }),
            })
        })
    }

    /// The sum can be zero only where its norm is. There its two parts are equal in size, so it is
    /// zero unless they agree in sign.
    fn by_radical(self, sum: &Real, radical: &Radical, range: &Range) -> Option<Chart> {
        let of_norm = self.smooth_chart(&radical.norm()?, range);
        if radical.index % 2 == 1 {
            return Some(of_norm);
        }
        Some(within(of_norm, |range, norm| match norm {
            Equal => within(self.smooth_chart(&radical.rest, range), |range, rest| {
                within(
                    self.smooth_chart(&radical.factor, range),
                    |range, factor| whole(range, Some(if rest == factor { rest } else { Equal })),
                )
            }),
            _ => whole(range, self.sign_on(sum, range)),
        }))
    }

    /// The chart of a sum that is multiplied out.
    fn by_algebra(self, sum: &Real, range: &Range) -> Option<Chart> {
        if !sum.has_variable() {
            return Some(whole(range, sign(sum, self.work)));
        }
        if by_shape(sum)
            .iter()
            .all(|(_, constant)| sign(constant, self.work) == Some(Equal))
        {
            return Some(whole(range, Some(Equal)));
        }
        if is_algebraic(sum) {
            let chart = match Radical::of(sum) {
                Some(radical) => self.by_radical(sum, &radical, range),
                None => zeros(sum, self.variable, range, self.work)
                    .map(|zeros| self.between_zeros(sum, range, zeros)),
            };
            if chart.is_some() {
                return chart;
            }
        }
        match factored(sum).operation()? {
            Operation::Product(monomial) if monomial.factors.len() > 1 => {
                Some(self.by_factors(monomial, range))
            }
            _ => None,
        }
    }

    fn numerator(self, formula: &Real, range: &Range) -> Option<Numerator> {
        let Fraction { top, bottom } = Fraction::cleared(formula, self.work)?;
        Some(Numerator {
            top,
            divisor: self.sign_of_divisors(bottom.iter(), range)?,
            has_divisor: bottom.iter().any(|factor| factor.base.has_variable()),
        })
    }

    /// Algebra decides more, but its numbers can grow large where intervals have no trouble. So the two
    /// take turns.
    fn by_numerator(self, formula: &Real, range: &Range) -> Chart {
        let Some(numerator) = self.sharing(8, |own| own.numerator(formula, range)) else {
            return self.by_analysis(formula, None, range);
        };
        let algebra = |work: &Work| {
            let chart = Charter { work, ..self }.by_algebra(&numerator.top, range)?;
            Some(scaled(chart, numerator.divisor)).filter(is_complete)
        };
        let cleared = Some(&numerator).filter(|own| own.has_divisor);
        let analysis = |own: Charter| own.by_analysis(formula, cleared, range);
        let found = if is_algebraic(&numerator.top) {
            (self.work.briefly(FIRST_TRY, algebra))
                .or_else(|| Some(self.sharing(6, analysis)).filter(is_complete))
                .or_else(|| self.work.share(2, algebra))
        } else {
            self.work.share(2, algebra)
        };
        found.unwrap_or_else(|| analysis(self))
    }

    /// The chart of a formula at a point, or on an open range where it is smooth.
    pub fn smooth_chart(self, formula: &Real, range: &Range) -> Chart {
        if self.work.is_spent() {
            return whole(range, None);
        }
        if range.as_point().is_some() || !formula.has_variable() {
            return whole(range, self.sign_on(formula, range));
        }
        if let sign @ Some(_) = self.bounds(formula, range).sign() {
            return whole(range, sign);
        }

        compact(match formula.operation() {
            Some(Operation::Product(monomial)) => self.by_factors(monomial, range),
            Some(Operation::Call(Function::Exp, _)) => whole(range, Some(Greater)),
            Some(Operation::Call(Function::Ln, x)) => self.smooth_chart(&x.minus(&1.into()), range),
            Some(
                Operation::Root(x, _) | Operation::Call(Function::Arcsin | Function::Arctan, x),
            ) => self.smooth_chart(x, range),
            _ => match factored(formula).operation() {
                Some(Operation::Product(monomial)) => self.by_factors(monomial, range),
                _ => self.by_numerator(formula, range),
            },
        })
    }
}
