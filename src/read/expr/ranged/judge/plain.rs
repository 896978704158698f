//! A claim's two sides, and plain evaluation of them at a point.

use super::{Judge, Subject, is_input_error};
use crate::compute::ranges::{Condition, Point, Work, compare};
use crate::compute::real::Real;
use crate::input::quote;
use crate::read::expr::evaluate::Evaluator;
use crate::read::expr::evaluate::frame::{Scope, place_of};
use crate::read::expr::{ErrorKind, ExprError, Link, Names, Side, Truth, words};
use std::cmp::Ordering::Equal;

/// The work that an evaluation counts as if it cannot tell the sides apart.
const TIE_COST: u64 = 600_000;

pub struct Refutation {
    pub points: Vec<Point>,
    pub values: Option<[Real; 2]>,
    pub note: String,
}

/// What plain evaluation says at a point.
#[expect(clippy::large_enum_variant, reason = "it is never stored")]
pub enum AtPoint {
    Holds {
        is_tight: bool,
    },
    Fails(Refutation),
    Unknown,
    /// It lies outside the ranges.
    Outside,
}

impl Judge<'_> {
    /// The names, with the next integer for the variable of a trend.
    pub(super) fn stepped(&self, names: &Names) -> Names {
        let mut names = names.clone();
        if let Some((name, value)) = self
            .scope
            .shortened
            .and_then(|name| Some((name, names.get(name)?)))
        {
            names.define(name, value.plus(&1.into()));
        }
        names
    }

    /// Both sides, each under its own names, and where each is defined.
    pub(super) fn sides(
        &self,
        names: [&Names; 2],
        work: &Work,
    ) -> Result<[(Side, Vec<Condition>); 2], ExprError> {
        let nodes = match self.subject {
            Subject::Comparison(nodes, _) => nodes,
            Subject::Trend(node, ..) => [node; 2],
        };
        let [left, right] = [0, 1].map(|i| {
            let mut evaluator = Evaluator::new(names[i], work);
            Side::by(nodes[i], &mut evaluator).map(|side| (side, evaluator.conditions))
        });
        Ok([left?, right?])
    }

    fn refutation(&self, points: Vec<Point>, sides: [Side; 2], link: Option<Link>) -> Refutation {
        let [left, right] = sides.map(|side| side.value);
        let [x, y] = [&left, &right].map(words::value);
        let is_tie = compare(&left, &right, &Work::default()) == Some(Equal);
        let note = match (&points[..], link.and_then(|link| link.note)) {
            ([first, second], _) => format!(
                "it is {x} at {}, and {y} at {}",
                words::point(first),
                words::point(second)
            ),
            (_, Some(note)) if !is_tie => format!("at {} {note}", words::point(&points[0])),
            _ if is_tie => format!(
                "at {} both sides are {}",
                words::point(&points[0]),
                words::number(if left.text().len() <= right.text().len() {
                    &left
                } else {
                    &right
                })
            ),
            _ => format!(
                "at {} the left side is {x} and the right side is {y}",
                words::point(&points[0])
            ),
        };
        Refutation {
            points,
            values: Some([left, right]),
            note,
        }
    }

    /// At one point, or for a trend on real numbers at two. `is_refuted` says that the formula has
    /// been proved to fail there.
    pub(super) fn at(
        &self,
        mut points: Vec<Point>,
        is_refuted: bool,
    ) -> Result<AtPoint, ExprError> {
        let fresh = Work::default();
        let scope = Scope {
            work: if is_refuted { &fresh } else { self.scope.work },
            ..self.scope
        };
        let names = points
            .iter()
            .map(|point| Ok(scope.frame(&place_of(point))?.map(|frame| frame.names)));
        let sides = names
            .collect::<Result<Option<Vec<_>>, ExprError>>()
            .and_then(|names| {
                let both = names.map(|names| {
                    self.sides(
                        [&names[0], &self.stepped(&names[names.len() - 1])],
                        scope.work,
                    )
                });
                both.transpose()
            });
        if let Subject::Trend(_, _, moving) = self.subject
            && self.scope.shortened.is_some()
        {
            points.push(points[0].clone());
            points[1][moving].1 = points[0][moving].1.plus(&1.into());
        }

        let [left, right] = match sides {
            Ok(Some(sides)) => sides.map(|(side, _)| side),
            Ok(None) => return Ok(AtPoint::Outside),
            Err(error) if is_input_error(&error) => return Err(error),
            Err(error) if error.kind == ErrorKind::Undefined => {
                let at = Vec::from_iter(points.iter().map(words::point)).join(" or ");
                let note = format!(
                    "undefined at {at}: {} ({})",
                    error.cause,
                    quote(self.text.get(error.span).unwrap_or_default())
                );
                return Ok(AtPoint::Fails(Refutation {
                    points,
                    values: None,
                    note,
                }));
            }
            Err(_) => return Ok(AtPoint::Unknown),
        };
        if matches!(self.subject, Subject::Trend(..)) && points.len() == 1 {
            return Ok(AtPoint::Unknown);
        }
        let link = Link::decide(&left, self.relation(), &right).ok();
        Ok(match link.as_ref().map(|link| link.truth) {
            Some(Truth::True) => AtPoint::Holds {
                is_tight: self.relation().admits(Equal)
                    && left.value.compare(&right.value) == Ok(Equal),
            },
            Some(Truth::False) => AtPoint::Fails(self.refutation(points, [left, right], link)),
            _ if is_refuted => AtPoint::Fails(self.refutation(points, [left, right], None)),
            _ => {
                scope.work.spend(TIE_COST);
                AtPoint::Unknown
            }
        })
    }
}
