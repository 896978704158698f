//! Cuts a range at the kinks and jumps of a formula, and where a root's slope is infinite.

use super::{Charter, Piece};
use crate::compute::ranges::calculus::substituted;
use crate::compute::ranges::range::Range;
use crate::compute::real::{Function, Operation, Real};
use crate::exact::Rational;
use std::cmp::Ordering::{Equal, Greater, Less};

/// The jumps of one `floor`.
const MOST_JUMPS: i64 = 200;

/// A point, or an open interval on which a formula has derivatives of every order.
pub struct Arc {
    pub range: Range,
    /// What it equals there. On an interval that has no `abs` or `floor`. Nothing if the cuts could
    /// not be found.
    pub formula: Option<Real>,
}

fn is_rough(part: &Real) -> bool {
    use Function::{Abs, Arcsin, Floor};
    part.has_variable()
        && matches!(
            part.operation(),
            Some(Operation::Root(..) | Operation::Call(Abs | Floor | Arcsin, _))
        )
}

impl Charter<'_> {
    /// Where a smooth formula has which floor, if that is `least` or more.
    fn floors(self, x: &Real, range: &Range, least: Rational) -> Vec<Arc> {
        let next = &least + Rational::from(1);
        let chart = self.smooth_chart(&x.minus(&next.clone().into()), range);
        let arcs = chart.into_iter().flat_map(|Piece { range, sign }| {
            let floor = match sign {
                Some(Greater) => return self.floors(x, &range, next.clone()),
                Some(Equal) => Some(next.clone()),
                Some(Less) => Some(least.clone()),
                None => None,
            };
            vec![Arc {
                range,
                formula: floor.map(Real::from),
            }]
        });
        arcs.collect()
    }

    /// The arcs of one root or call, whose operand is smooth.
    fn arcs_of(self, part: &Real, range: &Range) -> Option<Vec<Arc>> {
        let (function, x) = match part.operation()? {
            Operation::Call(function, x) => (Some(*function), x),
            operation => (None, *operation.operands().first()?),
        };
        if function == Some(Function::Floor) {
            let [lo, hi] = self.bounds(x, range).call(Function::Floor).ends()?;
            return (hi - &lo <= MOST_JUMPS).then(|| self.floors(x, range, lo));
        }

        let critical = match function {
            Some(Function::Arcsin) => Real::from(1).minus(&x.times(x)),
            _ => x.clone(),
        };
        let arcs = self
            .smooth_chart(&critical, range)
            .into_iter()
            .map(|Piece { range, sign }| {
                let formula = sign.and_then(|sign| match (function, sign) {
                    (Some(Function::Arcsin), Equal) => Some(Real::times_pi(
                        Rational::from_signeds(self.sign_on(x, &range)? as i8, 2),
                    )),
                    (Some(Function::Abs), _) | (_, Equal) => Some(x.times(&(sign as i64).into())),
                    _ => Some(part.clone()),
                });
                Arc { range, formula }
            });
        Some(arcs.collect())
    }

    /// `known` are its parts that are smooth on this open range already.
    fn cut(self, formula: &Real, range: Range, known: &[&Real]) -> Vec<Arc> {
        let is_new = |part: &&Real| known.iter().all(|own| own.text() != part.text());
        let rough = formula
            .parts()
            .into_iter()
            .filter(|part| is_rough(part))
            .find(is_new);
        let Some(part) = rough.filter(|_| range.as_point().is_none()) else {
            return vec![Arc {
                range,
                formula: Some(formula.clone()),
            }];
        };
        let Some(arcs) = self.arcs_of(part, &range) else {
            return vec![Arc {
                range,
                formula: None,
            }];
        };

        let mut all = Vec::new();
        for Arc {
            range,
            formula: value,
        } in arcs
        {
            // Only a part that stays is known: one that goes may come back, as |x| does from ||x||.
            let stays = value
                .as_ref()
                .is_some_and(|value| value.text() == part.text());
            let known = [
                known,
                if stays {
                    std::slice::from_ref(&part)
                } else {
                    &[]
                },
            ]
            .concat();
            let simpler = match value {
                _ if stays => Some(formula.clone()),
                None if range.as_point().is_some() => Some(formula.clone()),
                value => value.and_then(|value| substituted(formula, part, &value, self.work)),
            };
            match simpler {
                Some(simpler) => all.extend(self.cut(&simpler, range, &known)),
                None => all.push(Arc {
                    range,
                    formula: None,
                }),
            }
        }
        all
    }

    /// The arcs of a formula on a range, in order and with no gap.
    pub fn arcs(self, formula: &Real, range: &Range) -> Vec<Arc> {
        (range.pieces().into_iter())
            .flat_map(|piece| self.cut(formula, piece, &[]))
            .collect()
    }
}
