//! The variables of a `for`, made ready for evaluation.

use super::Evaluator;
use crate::compute::ranges::Extremity::{self, Lower, Upper};
use crate::compute::ranges::{
    Axis, Condition, End, Integers, Place, Point, Range, Signs, Work, compare, decide, value_at,
    variables,
};
use crate::compute::real::Real;
use crate::exact::Rational;
use crate::input::limit;
use crate::read::expr::syntax::Binder;
use crate::read::expr::{ErrorKind, ExprError, Names};
use std::cmp::Ordering::{Equal, Greater, Less};

/// One variable of the user's.
struct Variable {
    name: String,
    /// A constant, an axis's variable, or a formula that sweeps its range as its axis does.
    value: Real,
    /// The name of its axis. Nothing if its value is a constant.
    axis: Option<String>,
    /// Whether its range depends on an earlier variable, so that its value is a formula.
    is_dependent: bool,
}

pub struct Frame {
    /// With each variable standing for its value.
    pub names: Names,
    pub axes: Vec<Axis>,
    /// Under which the ends of its ranges are defined.
    pub conditions: Vec<Condition>,
    /// That the ends of each dependent range are in order.
    orders: Vec<Condition>,
    variables: Vec<Variable>,
}

/// The variables of a `for`, with the names around it.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub binders: &'a [Binder],
    pub names: &'a Names,
    pub work: &'a Work,
    /// A variable whose last integer is left out.
    pub shortened: Option<&'a str>,
}

/// Formulas are told apart by their text, so x_{n+1} must keep its braces, or it would be x_n + 1.
/// It is shown in verdicts, so it cannot be a mere number, as the unknowns of an identity are.
fn unmistakable(name: &str) -> String {
    match name.split_once('_') {
        Some((stem, subscript)) if !subscript.chars().all(char::is_alphanumeric) => {
            format!("{stem}_{{{subscript}}}")
        }
        _ => name.into(),
    }
}

fn undecided(binder: &Binder) -> ExprError {
    ExprError::new(
        binder.span.clone(),
        "intervals cannot tell which numbers this range holds",
    )
    .of_kind(ErrorKind::Undecided)
}

/// The range of a new axis, and a formula in `share` that sweeps the given range as that axis does.
/// Where the ends are out of order it sweeps more, which is safe for a proof.
fn swept(range: &Range, share: &Real) -> (Range, Real) {
    let ray = |side: Extremity| Range {
        ends: [
            End {
                value: Some(0.into()),
                ..range.ends[side].clone()
            },
            End::open(None),
        ],
    };
    match (range.end(Lower), range.end(Upper)) {
        (Some(lo), Some(hi)) => {
            let ends = [(Lower, 0), (Upper, 1)].map(|(side, value)| End {
                value: Some(value.into()),
                ..range.ends[side].clone()
            });
            (Range { ends }, lo.plus(&hi.minus(lo).times(share)))
        }
        (Some(lo), None) => (ray(Lower), lo.plus(share)),
        (None, Some(hi)) => (ray(Upper), hi.minus(share)),
        (None, None) => (range.clone(), share.clone()),
    }
}

impl Scope<'_> {
    /// A range with constant ends, as [`ranges`](crate::compute::ranges) takes it. Nothing if it is empty.
    fn settled(self, binder: &Binder, range: Range) -> Result<Option<Range>, ExprError> {
        if binder.is_integer {
            let range = match range.integers(self.work) {
                Integers::Between(range) => range,
                Integers::Empty => return Ok(None),
                Integers::Undecided => return Err(undecided(binder)),
            };
            return Ok(match range.end(Upper) {
                Some(last) if self.shortened == Some(&binder.name) => {
                    let shorter = range.with_end(Upper, End::open(Some(last.clone())));
                    shorter.integers(self.work).known()
                }
                _ => Some(range),
            });
        }
        let Some((lo, hi)) = range.end(Lower).zip(range.end(Upper)) else {
            return Ok(Some(range));
        };
        Ok(
            match compare(lo, hi, self.work).ok_or_else(|| undecided(binder))? {
                Less => Some(range),
                Equal if binder.is_included == [true; 2] => Some(Range::point(lo.clone())),
                Equal | Greater => None,
            },
        )
    }

    /// Adds a variable to the frame, and says whether it has any value here.
    fn bind(self, frame: &mut Frame, binder: &Binder, within: &Place) -> Result<bool, ExprError> {
        let mut evaluator = Evaluator::new(&frame.names, self.work);
        let mut range = Range::open([None, None]);
        for (side, end) in Extremity::BOTH.into_iter().zip(&binder.ends) {
            let value = end.as_ref().map(|node| evaluator.value(node)).transpose()?;
            range.ends[side] = End {
                value: value.map(|x| x.simplified()),
                is_included: binder.is_included[side],
            };
        }
        frame.conditions.extend(evaluator.conditions);

        // An axis must not take the name of a variable from outside.
        let mut name = unmistakable(&binder.name);
        let taken = Vec::from_iter(frame.names.values().flat_map(|(_, value)| variables(value)));
        while taken.contains(&name.as_str()) {
            name.push('\'');
        }
        let is_dependent = Extremity::BOTH
            .into_iter()
            .any(|side| range.end(side).is_some_and(Real::has_variable));
        let mut value = Real::variable(&name);
        if is_dependent {
            if let Some((lo, hi)) = range.end(Lower).zip(range.end(Upper)) {
                let signs = Signs::such_that(|sign| {
                    sign == Greater || (sign == Equal && binder.is_included == [true; 2])
                });
                frame.orders.push(Condition {
                    formula: hi.minus(lo),
                    signs,
                });
            }
            (range, value) = swept(&range, &value);
        } else {
            let Some(whole) = self.settled(binder, range)? else {
                return Ok(false);
            };
            let part = within
                .iter()
                .find(|axis| axis.name == binder.name)
                .map(|axis| &axis.range);
            if let Some(x) = part.and_then(Range::as_point) {
                let is_inside = whole
                    .contains(x, self.work)
                    .ok_or_else(|| undecided(binder))?;
                if !is_inside || (binder.is_integer && !x.is_whole()) {
                    return Ok(false);
                }
            }
            range = part.cloned().unwrap_or(whole);
            value = range.as_point().cloned().unwrap_or(value);
        }

        let axis = range.as_point().is_none().then(|| name.clone());
        if axis.is_some() {
            frame.axes.push(Axis {
                name,
                range,
                is_integer: binder.is_integer && !is_dependent,
            });
        }
        frame.names.define(&binder.name, value.clone());
        frame.variables.push(Variable {
            name: binder.name.clone(),
            value,
            axis,
            is_dependent,
        });
        Ok(true)
    }

    /// For the part of the ranges in a place, which gives some variables a point, or a part of their
    /// constant range. Nothing if that part is empty.
    pub fn frame(self, within: &Place) -> Result<Option<Frame>, ExprError> {
        let mut frame = Frame {
            names: self.names.clone(),
            axes: Vec::new(),
            conditions: Vec::new(),
            orders: Vec::new(),
            variables: Vec::new(),
        };
        for binder in self.binders {
            if !self.bind(&mut frame, binder, within)? {
                return Ok(None);
            }
        }
        Ok(Some(frame))
    }

    /// For all of the ranges. A claim about nothing would be true, and is more likely a slip.
    pub fn whole_frame(self) -> Result<Frame, ExprError> {
        let empty = (1..=self.binders.len()).find(|&count| {
            matches!(
                Self {
                    binders: &self.binders[..count],
                    ..self
                }
                .frame(&Vec::new()),
                Ok(None)
            )
        });
        self.frame(&Vec::new())?.ok_or_else(|| {
            let binder = &self.binders[empty.map_or(0, |count| count - 1)];
            let cause = match self.shortened == Some(&binder.name) {
                true => "this range has fewer than two integers",
                false => "this range is empty",
            };
            ExprError::new(binder.span.clone(), cause)
        })
    }
}

pub fn place_of(point: &Point) -> Place {
    let axes = point.iter().map(|(name, x)| Axis {
        name: name.clone(),
        range: Range::point(x.clone()),
        is_integer: false,
    });
    axes.collect()
}

/// The first integers of a range, from a finite end or else outwards from 0, and the ranges of the rest.
pub fn first_integers(range: &Range, count: usize, work: &Work) -> (Vec<Real>, Vec<Range>) {
    let [lo, hi] = Extremity::BOTH.map(|side| range.end(side).and_then(Real::as_rational));
    let reach = Rational::from(count - 1);
    let first = lo
        .cloned()
        .unwrap_or_else(|| hi.map_or(-Rational::from(count / 2), |hi| hi - &reach));
    let last = hi
        .into_iter()
        .cloned()
        .chain([&first + reach])
        .min()
        .unwrap_or_default();
    let all = std::iter::successors(Some(first.clone()), |x| Some(x + Rational::from(1)));
    let singles = all.take_while(|x| *x <= last).map(Real::from).collect();
    let rest = [(Upper, first), (Lower, last)]
        .map(|(side, cut)| range.with_end(side, End::open(Some(cut.into()))));
    (
        singles,
        rest.iter()
            .filter_map(|rest| rest.integers(work).known())
            .collect(),
    )
}

/// Whether all of a range's integers can be tried one by one.
pub fn is_short(range: &Range) -> bool {
    let [lo, hi] = Extremity::BOTH.map(|side| range.end(side).and_then(Real::as_rational));
    lo.zip(hi).is_some_and(|(lo, hi)| hi - lo < limit::INTEGERS)
}

impl Frame {
    pub fn has_dependent_range(&self) -> bool {
        self.variables.iter().any(|variable| variable.is_dependent)
    }

    /// Whether the formula has a variable from outside.
    pub fn is_foreign(&self, formula: &Real) -> bool {
        variables(formula)
            .iter()
            .any(|name| self.axes.iter().all(|axis| axis.name != *name))
    }

    pub fn has_foreign_range(&self) -> bool {
        self.variables
            .iter()
            .any(|variable| self.is_foreign(&variable.value))
    }

    /// Whether its axes sweep no point outside the ranges.
    pub fn is_swept_exactly(&self, work: &Work) -> bool {
        (self.orders.iter())
            .all(|order| decide(order, &self.conditions, &self.axes, work).is_proved())
    }

    /// One of its axes, under the user's name.
    pub fn renamed(&self, axis: &Axis) -> Axis {
        let variable = self
            .variables
            .iter()
            .find(|own| own.axis.as_ref() == Some(&axis.name));
        Axis {
            name: variable.map_or(&axis.name, |own| &own.name).clone(),
            ..axis.clone()
        }
    }

    /// The user's variables, from a value for each axis.
    pub fn point(&self, point: &Point, work: &Work) -> Option<Point> {
        let values = self.variables.iter().map(|variable| {
            let value = value_at(&variable.value, point, work).filter(|x| !x.has_variable())?;
            Some((variable.name.clone(), value))
        });
        values.collect()
    }

    /// A simple point of a place on the axes, in the user's variables.
    pub fn example(&self, place: &Place, work: &Work) -> Option<Point> {
        let coordinates = self.axes.iter().map(|whole| {
            let axis = place
                .iter()
                .find(|axis| axis.name == whole.name)
                .unwrap_or(whole);
            let inside = if axis.range.as_point().is_some() || axis.is_integer {
                axis.clone()
            } else {
                axis.over(axis.range.interior())
            };
            Some((axis.name.clone(), inside.example(false)?))
        });
        self.point(&coordinates.collect::<Option<_>>()?, work)
    }

    /// A place on the axes, in the user's variables. One that sweeps a dependent range is left free,
    /// unless the place says enough.
    pub fn place(&self, place: &Place, work: &Work) -> Place {
        let fixed: Point = place
            .iter()
            .filter_map(|axis| Some((axis.name.clone(), axis.range.as_point()?.clone())))
            .collect();
        let is_plain = |x: &Real| {
            let mut sweeping = self
                .variables
                .iter()
                .filter(|own| own.is_dependent)
                .flat_map(|own| &own.axis);
            sweeping.all(|name| !variables(x).contains(&name.as_str()))
        };
        let axes = self.variables.iter().filter_map(|variable| {
            let Some(name) = &variable.axis else {
                return place_of(&vec![(variable.name.clone(), variable.value.clone())]).pop();
            };
            let mut axis = place.iter().find(|axis| axis.name == *name)?.clone();
            if variable.is_dependent {
                let x = value_at(&variable.value, &fixed, work)
                    .filter(|_| axis.range.as_point().is_some())?;
                axis.range = Range::point(x);
            }
            let is_plain = Extremity::BOTH
                .into_iter()
                .all(|side| axis.range.end(side).is_none_or(is_plain));
            is_plain.then(|| Axis {
                name: variable.name.clone(),
                ..axis
            })
        });
        axes.collect()
    }
}
