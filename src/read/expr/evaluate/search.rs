//! `max`, `min` and `zero` over ranges, as values.

use super::Evaluator;
use super::frame::{Frame, Scope, first_integers, is_short, place_of};
use crate::compute::ranges::{self, Axis, Condition, NoPeak, Peak, Place, Point, Work};
use crate::compute::real::{Operation, Real};
use crate::exact::Enclose;
use crate::input::limit;
use crate::read::expr::syntax::{Binder, Expression};
use crate::read::expr::tokens::Sought;
use crate::read::expr::{ErrorKind, ExprError, words};
use std::ops::Range;

/// The work that one of the integers that are tried singly counts as.
const INTEGER_COST: u64 = 500;
/// The places of a point that is only near the one meant.
const ROUGH_PLACES: u64 = 6;

/// Where a `max` or `min` over ranges has its value.
#[derive(Clone, Debug)]
pub struct Extremum {
    /// `max` or `min`.
    pub name: &'static str,
    pub places: Vec<Place>,
    /// Otherwise it is only approached, towards the places.
    pub is_attained: bool,
    /// All that, in words.
    pub note: String,
}

#[derive(Clone, Copy)]
struct Seeker<'a> {
    search: Sought,
    body: &'a Expression,
    scope: Scope<'a>,
    span: &'a Range<usize>,
}

impl Seeker<'_> {
    fn error(self, kind: ErrorKind, cause: impl Into<String>) -> ExprError {
        ExprError::new(self.span.clone(), cause).of_kind(kind)
    }

    /// A minimum is sought as the maximum of the negative.
    fn turned(self, x: &Real) -> Real {
        if self.search == Sought::Min {
            x.negated()
        } else {
            x.clone()
        }
    }

    fn formula(self, frame: &Frame) -> Result<(Real, Vec<Condition>), ExprError> {
        let mut evaluator = Evaluator::new(&frame.names, self.scope.work);
        evaluator.conditions.clone_from(&frame.conditions);
        let formula = evaluator.value(self.body)?;
        let tests = evaluator.conditions.iter().map(|test| &test.formula);
        if frame.has_foreign_range()
            || tests
                .chain([&formula])
                .any(|formula| frame.is_foreign(formula))
        {
            let cause = "this depends on a variable from outside it; give both ranges in one `for`";
            return Err(self.error(ErrorKind::Dependent, cause));
        }
        Ok((formula, evaluator.conditions))
    }

    /// By plain evaluation. Nothing outside the ranges.
    fn value_at(self, point: &Point) -> Result<Option<Real>, ExprError> {
        let value = self
            .scope
            .frame(&place_of(point))?
            .map(|frame| self.formula(&frame))
            .transpose();
        value
            .map(|value| value.map(|(x, _)| x))
            .map_err(|error| match error.kind {
                ErrorKind::Undefined => ExprError {
                    cause: format!("at {}: {}", words::point(point), error.cause),
                    ..error
                },
                _ => error,
            })
    }

    /// Why places on the axes are left open: the body is undefined there, or else it is not known.
    fn explain(self, left: &[Place], frame: &Frame) -> ExprError {
        let work = &Work::default();
        let points = left.iter().filter_map(|place| frame.example(place, work));
        let mut errors = points.filter_map(|point| self.value_at(&point).err());
        errors
            .find(|error| error.kind == ErrorKind::Undefined)
            .unwrap_or_else(|| {
                let left = Vec::from_iter(left.iter().map(|place| frame.place(place, work)));
                self.error(
                    ErrorKind::Undecided,
                    format!(
                        "the {} is not settled {}",
                        self.search.name(),
                        words::places(&left)
                    ),
                )
            })
    }

    fn by_formula(self, frame: &Frame) -> Result<Peak, ExprError> {
        let work = self.scope.work;
        let (formula, conditions) = self.formula(frame)?;
        if !frame.is_swept_exactly(work) {
            let cause =
                "the ends of each range must be in order for all values of the earlier variables";
            return Err(self.error(ErrorKind::Other, cause));
        }
        let exceptions =
            |point: &Point| Some(self.turned(&self.value_at(&frame.point(point, work)?).ok()??));
        let found = work.share(2, |work| {
            ranges::greatest(
                &self.turned(&formula),
                &conditions,
                &exceptions,
                &frame.axes,
                work,
            )
        });
        let mut peak = found.map_err(|why| match why {
            NoPeak::Left(left) => self.explain(&left, frame),
            NoPeak::Unbounded(place) => {
                let way = if self.search == Sought::Min {
                    "falls"
                } else {
                    "grows"
                };
                let cause = format!(
                    "there is no {}: this {way} without bound {}",
                    self.search.name(),
                    words::approaches(&[frame.place(&place, work)])
                );
                self.error(ErrorKind::Undefined, cause)
            }
        })?;
        peak.places = Vec::from_iter(peak.places.iter().map(|place| frame.place(place, work)));
        if !peak.value.has_closed_form() {
            let axes = Vec::from_iter(frame.axes.iter().map(Axis::to_string)).join(", ");
            let text = format!("{}({formula} for {axes})", self.search.name());
            peak.value = self.turned(&Operation::Alias(text, self.turned(&peak.value)).into_real());
        }
        Ok(peak)
    }

    fn has_integers(self, frame: &Frame) -> bool {
        let mut integers = self.scope.binders.iter().filter(|binder| binder.is_integer);
        integers.any(|binder| {
            frame
                .names
                .get(&binder.name)
                .is_some_and(Real::has_variable)
        })
    }

    fn by_integers(self, axis: &Axis, within: &Place) -> Result<Option<Peak>, ExprError> {
        let work = self.scope.work;
        let too_much = || ExprError::too_much_work(self.span.clone());
        let mut best: Option<Peak> = None;
        for k in first_integers(&axis.range, limit::INTEGERS, work).0 {
            work.spend(INTEGER_COST).ok_or_else(too_much)?;
            best = match (
                best,
                self.peak(&[vec![axis.at(k)], within.clone()].concat())?,
            ) {
                (Some(best), Some(next)) => Some(best.or(next, work).ok_or_else(too_much)?),
                (best, next) => best.or(next),
            };
        }
        Ok(best)
    }

    /// On the part of the ranges in a place. Nothing if that is empty.
    fn peak(self, within: &Place) -> Result<Option<Peak>, ExprError> {
        let Some(frame) = self.scope.frame(within)? else {
            return Ok(None);
        };
        if frame.axes.is_empty() {
            let point = frame
                .point(&Vec::new(), self.scope.work)
                .ok_or_else(|| ExprError::too_much_work(self.span.clone()))?;
            return Ok(self
                .value_at(&point)?
                .map(|x| Peak::at(self.turned(&x), place_of(&point), true)));
        }

        let short = frame
            .axes
            .iter()
            .find(|axis| axis.is_integer && is_short(&axis.range));
        let found = if frame.axes.len() > 1 && self.has_integers(&frame) {
            Err(self.error(
                ErrorKind::Other,
                format!(
                    "among several variables, a range may hold at most {} integers",
                    limit::INTEGERS
                ),
            ))
        } else {
            self.by_formula(&frame)
        };
        match (found, short) {
            (Err(error), Some(axis)) if error.kind != ErrorKind::UnknownName => {
                self.by_integers(&frame.renamed(axis), within)
            }
            (found, _) => found.map(Some),
        }
    }

    fn extremum(self) -> Result<(Real, Option<Extremum>), ExprError> {
        let peak = self
            .peak(&Vec::new())?
            .ok_or_else(|| self.error(ErrorKind::Other, "these ranges are empty"))?;
        let name = self.search.name();
        let note = if !peak.is_attained {
            format!(
                "the {name} is not attained, but approached {}",
                words::approaches(&peak.places)
            )
        } else if peak.is_roughly_placed {
            let points = peak
                .places
                .iter()
                .flatten()
                .filter_map(|axis| Some((&axis.name, axis.range.as_point()?)));
            let near = Vec::from_iter(
                points.map(|(name, x)| format!("{name} ≈ {}", x.decimal(ROUGH_PLACES))),
            );
            format!("the {name} is attained near {}", near.join(", "))
        } else {
            format!("the {name} is attained {}", words::places(&peak.places))
        };
        Ok((
            self.turned(&peak.value),
            Some(Extremum {
                name,
                places: peak.places,
                is_attained: peak.is_attained,
                note,
            }),
        ))
    }

    fn zero(self, frame: &Frame) -> Result<Real, ExprError> {
        let (formula, conditions) = self.formula(frame)?;
        let [axis] = &frame.axes[..] else {
            return Err(self.error(
                ErrorKind::Other,
                "`zero` takes one variable, with more than one value",
            ));
        };
        ranges::only_zero(&formula, &conditions, axis, self.scope.work).map_err(|answer| {
            if !answer.left.is_empty() || !answer.is_all_tight_known {
                return self.explain(&[answer.left, vec![frame.axes.clone()]].concat(), frame);
            }
            let cause = match &answer.tight[..] {
                [] => "this has no zero in the range".into(),
                zeros => format!(
                    "this has more than one zero: {}{}",
                    words::places(zeros),
                    if answer.period.is_some() {
                        ", and in each period"
                    } else {
                        ""
                    }
                ),
            };
            self.error(ErrorKind::Undefined, cause)
        })
    }
}

/// The value, and for a `max` or `min` where it lies. `span` is that of the whole call.
pub fn search(
    search: Sought,
    body: &Expression,
    binders: &[Binder],
    span: &Range<usize>,
    around: &Evaluator,
) -> Result<(Real, Option<Extremum>), ExprError> {
    let scope = Scope {
        binders,
        names: around.names,
        work: around.work,
        shortened: None,
    };
    let seeker = Seeker {
        search,
        body,
        scope,
        span,
    };
    let frame = scope.whole_frame()?;
    match search {
        Sought::Zero => Ok((seeker.zero(&frame)?, None)),
        Sought::Max | Sought::Min => seeker.extremum(),
    }
}
