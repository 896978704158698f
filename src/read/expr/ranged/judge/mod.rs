//! Decides a relation or a trend for all values in some ranges.

mod plain;

use super::{Plot, Ranged};
use crate::compute::ranges::Extremity::Upper;
use crate::compute::ranges::{
    self, Answer, Axis, Condition, End, Place, Point, Signs, Trend, Work,
};
use crate::compute::real::Real;
use crate::input::{limit, quote};
use crate::read::expr::evaluate::domain;
use crate::read::expr::evaluate::frame::{Frame, Scope, first_integers, is_short, place_of};
use crate::read::expr::syntax::{Expression, Quantifier, Statement, TrendClause};
use crate::read::expr::{
    ErrorKind, ExprError, Link, Names, Relation, Truth, latex, on_one_line, words,
};
use plain::{AtPoint, Refutation};
use std::cmp::Ordering::{Equal, Greater};
use std::ops::Range;

/// Of a range that is too long to try whole, this many integers are tried singly.
const FIRST_INTEGERS: usize = 64;
/// The work that a plain evaluation counts as, for each character of the claim.
const CHARACTER_COST: u64 = 15;

#[derive(Clone, Copy)]
enum Subject<'a> {
    Comparison([&'a Expression; 2], Relation),
    /// Along the variable with this index.
    Trend(&'a Expression, Trend, usize),
}

/// All places are in the user's variables.
#[derive(Default)]
struct Evidence {
    refutation: Option<Refutation>,
    tight: Vec<Place>,
    may_be_tight_elsewhere: bool,
    failing: Vec<Place>,
    left: Vec<Place>,
    period: Option<Real>,
}

struct Judge<'a> {
    text: &'a str,
    subject: Subject<'a>,
    scope: Scope<'a>,
    evidence: Evidence,
}

/// How a trend's earlier value must compare with its later one.
fn relation_of(trend: Trend) -> Relation {
    match (trend.way == Greater, trend.is_strict) {
        (true, true) => Relation::Less,
        (true, false) => Relation::AtMost,
        (false, true) => Relation::Greater,
        (false, false) => Relation::AtLeast,
    }
}

fn is_input_error(error: &ExprError) -> bool {
    matches!(error.kind, ErrorKind::UnknownName | ErrorKind::Other)
}

impl Judge<'_> {
    fn relation(&self) -> Relation {
        match self.subject {
            Subject::Comparison(_, relation) => relation,
            Subject::Trend(_, trend, _) => relation_of(trend),
        }
    }

    /// Records what plain evaluation says at a point, and gives whether that settles it.
    fn try_point(&mut self, point: Point) -> Result<bool, ExprError> {
        if self
            .scope
            .work
            .spend(CHARACTER_COST * self.text.len() as u64)
            .is_none()
        {
            return Ok(false);
        }
        match self.at(vec![point.clone()], false)? {
            AtPoint::Holds { is_tight: true } => self.evidence.tight.push(place_of(&point)),
            AtPoint::Fails(refutation) => self.evidence.refutation = Some(refutation),
            AtPoint::Unknown => return Ok(false),
            AtPoint::Holds { .. } | AtPoint::Outside => {}
        }
        Ok(true)
    }

    fn by_formula(&self, frame: &Frame, work: &Work) -> Result<Answer, ExprError> {
        let [(left, of_left), (right, of_right)] =
            self.sides([&frame.names, &self.stepped(&frame.names)], work)?;
        if let Some(side) = [&left, &right]
            .into_iter()
            .find(|side| side.digits.is_some_and(|digits| digits.is_truncated))
        {
            return Err(ExprError::new(
                side.span.clone(),
                "digits that end in an ellipsis cannot be compared over a range",
            ));
        }
        let conditions = [frame.conditions.clone(), of_left].concat();
        if let (Subject::Trend(_, trend, moving), None) = (self.subject, self.scope.shortened) {
            let name = &self.scope.binders[moving].name;
            let moving = frame
                .axes
                .iter()
                .position(|axis| frame.renamed(axis).name == *name);
            let Some(moving) = moving else {
                return Ok(Answer::leaving(vec![frame.axes.clone()]));
            };
            return Ok(ranges::follows(
                &left.value,
                trend,
                &conditions,
                &frame.axes,
                moving,
                work,
            ));
        }
        if let (Subject::Trend(_, trend, _), [axis]) = (self.subject, &frame.axes[..])
            && self.scope.binders.len() == 1
        {
            // What holds for real numbers holds for integers. The axis lacks the last of them.
            let last = axis
                .range
                .end(Upper)
                .map(|last| End::closed(last.plus(&1.into())));
            let range = axis.range.with_end(Upper, last.unwrap_or(End::open(None)));
            let reals = [Axis {
                range,
                is_integer: false,
                ..axis.clone()
            }];
            if work
                .share(4, |work| {
                    ranges::follows(&left.value, trend, &conditions, &reals, 0, work)
                })
                .is_proved()
            {
                return Ok(Answer::default());
            }
        }
        let relation = self.relation();
        let claim = Condition {
            formula: left.value.minus(&right.value),
            signs: Signs::such_that(|sign| relation.admits(sign)),
        };
        let conditions = [conditions, of_right].concat();
        let by_peak = work.share(2, |work| {
            ranges::by_own_peak(&claim, &conditions, &frame.axes, work)
        });
        Ok(by_peak.unwrap_or_else(|| ranges::decide(&claim, &conditions, &frame.axes, work)))
    }

    /// Takes in an answer's counterexample, once plain evaluation does not contradict it. Gives the
    /// places on the axes that are still open.
    fn record(&mut self, answer: Answer, frame: &Frame) -> Result<Vec<Place>, ExprError> {
        let work = &Work::default();
        let in_users =
            |places: &[Place]| Vec::from_iter(places.iter().map(|place| frame.place(place, work)));
        let tight = answer.tight.iter().zip(in_users(&answer.tight));
        // A place that was found among real numbers may hold no integer.
        let is_possible = |axis: &Axis| {
            let is_integer = self
                .scope
                .binders
                .iter()
                .any(|own| own.is_integer && own.name == axis.name);
            !is_integer
                || axis
                    .range
                    .as_point()
                    .is_none_or(|x| x.is_whole() || x.has_variable())
        };
        let told =
            tight.filter(|(own, users)| own.len() <= users.len() && users.iter().all(is_possible));
        let told = Vec::from_iter(told.map(|(_, users)| users));
        self.evidence.may_be_tight_elsewhere |=
            !answer.is_all_tight_known || told.len() < answer.tight.len();
        self.evidence.tight.extend(told);
        self.evidence.failing.extend(in_users(&answer.failing));
        self.evidence.period = answer.period.or(self.evidence.period.take());
        if answer.counterexamples.is_empty() {
            return Ok(answer.left);
        }

        let points = answer
            .counterexamples
            .iter()
            .map(|point| frame.point(point, work));
        if let Some(points) = points.collect::<Option<Vec<_>>>() {
            match self.at(points.clone(), true)? {
                AtPoint::Fails(refutation) => self.evidence.refutation = Some(refutation),
                // A value there is beyond a limit on sizes, which intervals are not bound by.
                AtPoint::Unknown if !frame.has_dependent_range() => {
                    let note = format!(
                        "it fails at {}",
                        Vec::from_iter(points.iter().map(words::point)).join(" and ")
                    );
                    self.evidence.refutation = Some(Refutation {
                        points,
                        values: None,
                        note,
                    });
                }
                _ => {}
            }
        }
        Ok(vec![frame.axes.clone()])
    }

    /// Looks for a point at which a side has no value. That matters more than any counterexample.
    fn record_undefined(&mut self, frame: &Frame) -> Result<(), ExprError> {
        let work = self.scope.work;
        let Ok([(_, of_left), (_, of_right)]) =
            self.sides([&frame.names, &self.stepped(&frame.names)], work)
        else {
            return Ok(());
        };
        let conditions = [frame.conditions.clone(), of_left, of_right].concat();
        let found = work.share(4, |work| ranges::violation(&conditions, &frame.axes, work));
        let Some((point, test)) =
            found.and_then(|(point, test)| Some((frame.point(&point, work)?, test)))
        else {
            return Ok(());
        };
        match self.at(vec![point.clone()], true)? {
            AtPoint::Fails(refutation) => self.evidence.refutation = Some(refutation),
            // Plain evaluation cannot prove a divisor such as cos x − x zero.
            AtPoint::Unknown if domain::is_necessary(test) && !frame.has_dependent_range() => {
                let fault = if test.signs.admits(Equal) {
                    "negative"
                } else {
                    "zero"
                };
                let note = format!(
                    "undefined at {}, where {} is {fault}",
                    words::point(&point),
                    quote(&test.formula.text())
                );
                self.evidence.refutation = Some(Refutation {
                    points: vec![point],
                    values: None,
                    note,
                });
            }
            _ => {}
        }
        Ok(())
    }

    /// Tries integers singly. What is left of a long range gets one more try as a formula.
    fn by_integers(
        &mut self,
        axis: &Axis,
        within: &Place,
        is_last_try: bool,
    ) -> Result<(), ExprError> {
        let count = if is_short(&axis.range) {
            limit::INTEGERS
        } else {
            FIRST_INTEGERS
        };
        let (singles, rest) = first_integers(&axis.range, count, &Work::default());
        let narrowed = |range| [vec![axis.over(range)], within.clone()].concat();
        for (i, k) in singles.iter().enumerate() {
            if self.evidence.refutation.is_some() {
                return Ok(());
            }
            if self.scope.work.is_spent() {
                let open =
                    ranges::Range::closed([singles[i].clone(), singles[singles.len() - 1].clone()]);
                self.evidence.left.push(vec![axis.over(open)]);
                break;
            }
            self.cover(&narrowed(ranges::Range::point(k.clone())), is_last_try)?;
        }
        rest.into_iter()
            .try_for_each(|range| self.cover(&narrowed(range), true))
    }

    /// Settles the part of the ranges in a place, or adds to what is left.
    fn cover(&mut self, within: &Place, is_last_try: bool) -> Result<(), ExprError> {
        let work = self.scope.work;
        let frame = match self.scope.frame(within) {
            _ if self.evidence.refutation.is_some() => return Ok(()),
            Ok(Some(frame)) => frame,
            Ok(None) => return Ok(()),
            Err(error) if matches!(error.kind, ErrorKind::Undecided | ErrorKind::Limit) => {
                self.evidence.left.push(within.clone());
                return Ok(());
            }
            Err(error) => return Err(error),
        };
        let has_integers = frame.axes.iter().any(|axis| axis.is_integer);
        let shares = if has_integers { 3 } else { 1 };
        let answer = (!frame.axes.is_empty())
            .then(|| work.share(shares, |work| self.by_formula(&frame, work)));
        let open = match answer {
            None => vec![Vec::new()],
            Some(Ok(answer)) => {
                let is_in_doubt = !answer.left.is_empty();
                let open = self.record(answer, &frame)?;
                if is_in_doubt {
                    self.record_undefined(&frame)?;
                }
                open
            }
            Some(Err(error))
                if is_input_error(&error)
                    || (error.kind == ErrorKind::Dependent && !has_integers) =>
            {
                return Err(error);
            }
            Some(Err(_)) => vec![frame.axes.clone()],
        };

        for place in open {
            if self.evidence.refutation.is_some() {
                break;
            }
            let is_point = place.len() == frame.axes.len()
                && place.iter().all(|axis| axis.range.as_point().is_some());
            let whole = frame
                .axes
                .iter()
                .filter(|axis| place.iter().all(|own| own.name != axis.name));
            let integers = place
                .iter()
                .chain(whole)
                .filter(|axis| axis.is_integer && !is_point)
                .find_map(|axis| {
                    let axis = frame.renamed(&axis.over(axis.range.integers(work).known()?));
                    (!is_last_try || is_short(&axis.range)).then_some(axis)
                });
            if let Some(axis) = integers {
                self.by_integers(&axis, within, is_last_try)?;
                continue;
            }
            let is_settled = match frame.example(&place, &Work::default()) {
                Some(point) => self.try_point(point)?,
                None => false,
            };
            if !(is_settled && is_point) {
                self.evidence
                    .left
                    .push(frame.place(&place, &Work::default()));
            }
        }
        Ok(())
    }

    fn plot(&self, frame: &Frame) -> Option<Plot> {
        let [axis] = &frame.axes[..] else { return None };
        let sides = self.sides([&frame.names; 2], &Work::default()).ok()?;
        let count = if matches!(self.subject, Subject::Trend(..)) {
            1
        } else {
            2
        };
        let curves = sides
            .into_iter()
            .take(count)
            .map(|(side, conditions)| (side.value, conditions));
        Some(Plot {
            axis: axis.clone(),
            curves: curves.collect(),
            period: self.evidence.period.clone(),
        })
    }

    /// For a claim that is true.
    fn tightness(&self, frame: &Frame) -> Option<String> {
        let Evidence {
            tight,
            may_be_tight_elsewhere,
            period,
            ..
        } = &self.evidence;
        let is_weak = matches!(
            self.subject,
            Subject::Comparison(_, Relation::AtMost | Relation::AtLeast)
        );
        let is_whole = |place: &Place| {
            place.iter().all(|own| {
                frame
                    .axes
                    .iter()
                    .any(|axis| axis.to_string() == own.to_string())
            })
        };
        if !is_weak {
            return None;
        }
        if tight.iter().any(is_whole) {
            return Some("the two sides are equal throughout".into());
        }
        let repeats = period
            .as_ref()
            .map(|period| format!(", with period {period}"));
        let more = if *may_be_tight_elsewhere {
            ", and perhaps elsewhere"
        } else {
            ""
        };
        match (tight.is_empty(), may_be_tight_elsewhere) {
            (true, true) => None,
            (true, false) => Some("never tight".into()),
            (false, _) => Some(format!(
                "tight {}{}{more}",
                words::places(tight),
                repeats.unwrap_or_default()
            )),
        }
    }

    fn decided(
        mut self,
        text: String,
        sign: usize,
        verb: String,
        sides: Vec<String>,
    ) -> Result<Ranged, ExprError> {
        let frame = self.scope.whole_frame()?;
        if let Subject::Trend(_, _, moving) = self.subject {
            let binder = &self.scope.binders[moving];
            let is_fixed = frame
                .names
                .get(&binder.name)
                .is_some_and(|value| !value.has_variable());
            if frame.has_dependent_range() || (is_fixed && !binder.is_integer) {
                return Err(ExprError::new(
                    binder.span.clone(),
                    "to rise or fall, a variable needs more than one value, and all ranges need constant ends",
                ));
            }
        }
        self.cover(&Vec::new(), false)?;

        let plot = self.plot(&frame);
        let (truth, note) = match (&self.evidence.refutation, &self.evidence.left[..]) {
            (Some(refutation), _) => (Truth::False, Some(refutation.note.clone())),
            (None, []) => (Truth::True, self.tightness(&frame)),
            (None, left) => (
                Truth::Undecided,
                Some(format!(
                    "neither proved nor refuted {}",
                    words::places(left)
                )),
            ),
        };
        let link = Link {
            relation: self.relation(),
            truth,
            note,
        };
        let Evidence {
            refutation,
            tight,
            failing,
            mut left,
            ..
        } = self.evidence;
        left.retain(|_| truth == Truth::Undecided);
        let (counterexamples, values) = refutation
            .map(|own| (own.points, own.values))
            .unwrap_or_default();
        let latex = latex::written(&text, self.scope.names, latex::name).unwrap_or_default();
        Ok(Ranged {
            text,
            latex,
            sign,
            sides,
            verb,
            link,
            counterexamples,
            values,
            tight,
            failing,
            left,
            plot,
        })
    }
}

/// The index of the variable along which a trend is claimed.
fn moving(clause: &TrendClause, quantifier: &Quantifier) -> Result<usize, ExprError> {
    let binders = &quantifier.binders;
    let index = match &clause.variable {
        Some(name) => binders.iter().position(|binder| binder.name == *name),
        None => (binders.len() == 1).then_some(0),
    };
    index.ok_or_else(|| {
        ExprError::new(
            clause.span.clone(),
            format!(
                "end this with the variable that grows, as in `in {}`",
                binders[0].name
            ),
        )
    })
}

/// One for each relation of a statement, or one for its trend. `text` is what was parsed. Each gets the
/// usual allowance of work, or else these `units`.
pub fn claims_within(
    units: Option<u64>,
    text: &str,
    statement: &Statement,
    quantifier: &Quantifier,
    names: &Names,
) -> Result<Vec<Ranged>, ExprError> {
    let written = |span: &Range<usize>| on_one_line(&text[span.clone()]);
    let decided = |subject, sign, verb: String, nodes: &[Expression]| {
        let shortened = match subject {
            Subject::Trend(_, _, moving) => {
                Some(&quantifier.binders[moving]).filter(|binder| binder.is_integer)
            }
            Subject::Comparison(..) => None,
        };
        let scope = Scope {
            binders: &quantifier.binders,
            names,
            work: &units.map_or_else(Work::default, Work::of),
            shortened: shortened.map(|binder| binder.name.as_str()),
        };
        let sides = Vec::from_iter(nodes.iter().map(|node| written(&node.span)));
        let claim = format!(
            "for {}: {} {verb} {}",
            written(&quantifier.span),
            sides[0],
            sides[1..].concat()
        );
        Judge {
            text,
            subject,
            scope,
            evidence: Evidence::default(),
        }
        .decided(claim.trim_end().into(), sign, verb, sides)
    };

    if let Some(clause) = &statement.trend {
        let subject = Subject::Trend(
            &statement.sides[0],
            clause.trend,
            moving(clause, quantifier)?,
        );
        return Ok(vec![decided(
            subject,
            clause.span.start,
            written(&clause.span),
            &statement.sides,
        )?]);
    }
    let links = statement.relations.iter().zip(statement.sides.windows(2));
    let claims = links.map(|(&(relation, sign), pair)| {
        if relation == Relation::RoundsTo {
            return Err(ExprError::new(
                pair[1].span.clone(),
                "`≈` is about one number; use it on a `max` or a `min`, outside `for`",
            ));
        }
        decided(
            Subject::Comparison([&pair[0], &pair[1]], relation),
            sign,
            relation.symbol().into(),
            pair,
        )
    });
    claims.collect()
}
