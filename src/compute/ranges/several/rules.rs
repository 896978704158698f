//! Rules that prove a formula positive, or not negative, on a box where it is tight. Each reduces the
//! claim to others with fewer variables, roots or kinks. A rule that fails proves nothing either way.
//!
//! The formula must be defined on the box, and each rule sees to that for the claims that it makes.

use super::stationary::{Stationary, is_bowl};
use super::{BITS, used};
use crate::compute::ranges::bounds::Bounds;
use crate::compute::ranges::calculus::{derivative, substituted};
use crate::compute::ranges::chart::Charter;
use crate::compute::ranges::fraction::{Fraction, Radical, coefficients, factored};
use crate::compute::ranges::parts::{arguments, has};
use crate::compute::ranges::range::Extremity::{self, Lower, Upper};
use crate::compute::ranges::range::{Axis, End, Range};
use crate::compute::ranges::sign::{is_zero, raised, sign, times};
use crate::compute::ranges::survey::Survey;
use crate::compute::ranges::tape::Tape;
use crate::compute::ranges::work::Work;
use crate::compute::real::{Factor, Function, Monomial, Operation, Real};
use crate::exact::Rational;
use std::cmp::Ordering::{self, Equal, Greater, Less};

/// Rules within rules.
const MOST_DEPTH: usize = 9;
/// The cells that are halved before any rule, to settle an easy claim or to refute a false one.
const GLANCE: usize = 12;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bound {
    Positive,
    NotNegative,
}

use Bound::{NotNegative, Positive};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// With at most one variable, all its signs are charted.
    Signs,
    Intervals,
    /// It is an exponential, or is zero throughout.
    Form,
    Factors,
    Kink,
    Root,
    Discriminant,
    Bowl,
    Faces,
    Valley,
}

impl Bound {
    pub fn admits(self, sign: Ordering) -> bool {
        sign == Greater || (sign == Equal && self == NotNegative)
    }
}

#[derive(Clone, Copy)]
pub struct Prover<'a> {
    work: &'a Work,
    depth: usize,
}

fn with_range(axes: &[Axis], axis: &Axis, range: Range) -> Vec<Axis> {
    let changed = axes.iter().map(|own| {
        if own.name == axis.name {
            own.over(range.clone())
        } else {
            own.clone()
        }
    });
    changed.collect()
}

fn signed(formula: &Real, sign: Ordering) -> Real {
    formula.times(&(sign as i64).into())
}

impl<'a> Prover<'a> {
    pub fn new(work: &'a Work) -> Self {
        Self { work, depth: 0 }
    }

    /// A sign for which the formula times that sign meets the bound.
    fn sign_of(self, formula: &Real, bound: Bound, axes: &[Axis]) -> Option<Ordering> {
        [Greater, Less]
            .into_iter()
            .find(|&sign| self.proves(&signed(formula, sign), bound, axes))
    }

    /// Whether it is defined and continuous on the box. With a variable, also whether it has
    /// derivatives of every order by that. Inner parts come first, so each claim is defined.
    pub fn is_regular(self, formula: &Real, variable: Option<&Real>, axes: &[Axis]) -> bool {
        let is_apart = |x: &Real| self.sign_of(x, Positive, axes).is_some();
        let mut parts = formula
            .parts()
            .into_iter()
            .filter(|part| part.has_variable());
        parts.all(|part| {
            let is_moving = variable.is_some_and(|variable| has(part, variable));
            let bound = if is_moving { Positive } else { NotNegative };
            match part.operation() {
                Some(Operation::Product(monomial)) => (monomial.factors.iter())
                    .all(|factor| factor.exponent > 0 || is_apart(&factor.base)),
                Some(Operation::Root(x, index)) if index % 2 == 0 => self.proves(x, bound, axes),
                Some(Operation::Root(x, _) | Operation::Call(Function::Abs, x)) => {
                    !is_moving || is_apart(x)
                }
                Some(Operation::Call(Function::Ln, x)) => self.proves(x, Positive, axes),
                Some(Operation::Call(Function::Arcsin, x)) => {
                    self.proves(&Real::from(1).minus(&x.times(x)), bound, axes)
                }
                operation => !matches!(operation, Some(Operation::Call(Function::Floor, _))),
            }
        })
    }

    /// Each factor keeps one sign, and their product is positive.
    fn by_factors(self, monomial: &Monomial, bound: Bound, axes: &[Axis]) -> bool {
        let product = sign(&monomial.coefficient, self.work).and_then(|first| {
            monomial
                .factors
                .iter()
                .try_fold(first, |all, Factor { base, exponent }| {
                    let sign = match exponent % 2 {
                        0 if bound == NotNegative || *exponent < 0 => Greater,
                        _ => self.sign_of(
                            base,
                            if *exponent < 0 { NotNegative } else { bound },
                            axes,
                        )?,
                    };
                    Some(times(all, raised(sign, *exponent)))
                })
        });
        product == Some(Greater)
    }

    /// Its numerator, multiplied out and with its own sign. A divisor is continuous and never zero,
    /// so its sign is that at any point.
    fn numerator(self, formula: &Real, axes: &[Axis]) -> Option<Real> {
        let Fraction { top, bottom } = Fraction::cleared(formula, self.work)?;
        let divisor = bottom
            .iter()
            .try_fold(Greater, |all, Factor { base, exponent }| {
                let sign = Survey::new(base, axes, BITS, self.work)?
                    .lowest
                    .central
                    .sign()?;
                Some(times(all, raised(sign, *exponent)))
            });
        Some(signed(&top, divisor?))
    }

    /// `a + b·root` is positive if the part that is positive outweighs the other.
    fn by_radical(self, radical: &Radical, bound: Bound, axes: &[Axis]) -> Option<bool> {
        let norm = radical.norm()?;
        if radical.index % 2 == 1 {
            return Some(self.proves(&norm, bound, axes));
        }
        let is_rest_positive = self.proves(&radical.rest, NotNegative, axes);
        if self.proves(&radical.factor, NotNegative, axes) {
            let by_rest = is_rest_positive
                && (bound == NotNegative || self.proves(&radical.rest, bound, axes));
            return Some(by_rest || self.proves(&norm.negated(), bound, axes));
        }
        Some(is_rest_positive && self.proves(&norm, bound, axes))
    }

    /// |x| is x or −x. So both will do, or the one that holds on the whole box. Under a factor that
    /// is not negative either will do, or else |x| is taken as the root of x².
    fn by_kink(self, sum: &Real, x: &Real, bound: Bound, axes: &[Axis]) -> Option<bool> {
        let kink = x.abs().ok()?;
        let [rest, factor] = <[_; 2]>::try_from(coefficients(sum, &kink, 1)?).ok()?;
        let holds_with =
            |sign| self.proves(&rest.plus(&factor.times(&signed(x, sign))), bound, axes);
        if let Some(sign) = self.sign_of(x, NotNegative, axes) {
            return Some(holds_with(sign));
        }
        let [up, down] = [Greater, Less].map(holds_with);
        if (up && down) || ((up || down) && self.proves(&factor, NotNegative, axes)) {
            return Some(true);
        }
        self.by_radical(
            &Radical {
                rest,
                factor,
                radicand: x.times(x),
                index: 2,
            },
            bound,
            axes,
        )
    }

    /// ax² + bx + c is nowhere negative if none of a, c and 4ac − b² is.
    fn by_discriminant(self, sum: &Real, axis: &Axis, bound: Bound, axes: &[Axis]) -> Option<bool> {
        let [c, b, a] = <[_; 3]>::try_from(coefficients(sum, &axis.variable(), 2)?).ok()?;
        let slack = a.times(&c).times(&4.into()).minus(&b.times(&b));
        Some(
            self.proves(&a, NotNegative, axes)
                && self.proves(&c, NotNegative, axes)
                && self.proves(&slack, bound, axes),
        )
    }

    /// Proves the bound on the face at one end of an axis. If that end is left out, the formula must
    /// extend to it.
    fn on_face(
        self,
        formula: &Real,
        axis: &Axis,
        side: Extremity,
        bound: Bound,
        axes: &[Axis],
    ) -> bool {
        axis.range.end(side).is_some_and(|end| {
            let closed = with_range(
                axes,
                axis,
                axis.range.with_end(side, End::closed(end.clone())),
            );
            (axis.range.ends[side].is_included || self.is_regular(formula, None, &closed))
                && substituted(formula, &axis.variable(), end, self.work)
                    .is_some_and(|face| self.proves(&face, bound, axes))
        })
    }

    /// A formula that is monotone or concave along an axis is least on a face. Where it is strictly
    /// above a face that is left out, it may be zero on that.
    fn by_faces(self, formula: &Real, axis: &Axis, bound: Bound, axes: &[Axis]) -> Option<bool> {
        let variable = axis.variable();
        let inside = with_range(axes, axis, axis.range.interior());
        if !self.is_regular(formula, Some(&variable), &inside) {
            return None;
        }
        let face = |side, bound| self.on_face(formula, axis, side, bound, axes);
        let is_left_out = |side: Extremity| bound == Positive && !axis.range.ends[side].is_included;

        let slope = derivative(formula, &variable, self.work)?;
        let bend = derivative(&slope, &variable, self.work)?;
        if self.proves(&bend.negated(), NotNegative, &inside)
            && face(Lower, NotNegative)
            && face(Upper, NotNegative)
        {
            let is_positive = Extremity::BOTH.map(|side| bound == NotNegative || face(side, bound));
            let are_ends_right = Extremity::BOTH
                .into_iter()
                .all(|side| is_positive[side] || is_left_out(side));
            if are_ends_right
                && (is_positive.contains(&true) || self.proves(&bend.negated(), Positive, &inside))
            {
                return Some(true);
            }
        }
        Some(Extremity::BOTH.into_iter().any(|side| {
            let rise = signed(&slope, side.inwards());
            axis.range.end(side).is_some()
                && self.proves(&rise, NotNegative, &inside)
                && (face(side, bound)
                    || (is_left_out(side)
                        && face(side, NotNegative)
                        && self.proves(&rise, Positive, &inside)))
        }))
    }

    /// The range of an axis, grown to hold a formula in the other variables.
    fn reach(self, axis: &Axis, place: &Real, axes: &[Axis]) -> Option<Range> {
        let names = Vec::from_iter(axes.iter().map(|own| own.name.as_str()));
        let sides = Vec::from_iter(axes.iter().map(|own| own.range.bounds(BITS)));
        let values = Tape::new(place, &names, BITS).value(&sides, self.work);
        let mut range = axis.range.clone();
        for (side, limit) in [(Lower, &values.lo), (Upper, &values.hi)] {
            let Some(end) = axis.range.end(side) else {
                continue;
            };
            let room = signed(&place.minus(end), side.inwards());
            let bound = if axis.range.ends[side].is_included {
                NotNegative
            } else {
                Positive
            };
            if !self.proves(&room, bound, axes) {
                let limit = Rational::try_from(limit).ok();
                let ray = range.with_end(
                    side,
                    limit.map_or(End::open(None), |x| End::closed(x.into())),
                );
                range.ends[side] = range.hull(&ray, self.work)?.ends[side].clone();
            }
        }
        Some(range)
    }

    /// A formula that is convex along an axis is least where its slope along that is zero.
    fn by_valley(self, formula: &Real, axis: &Axis, bound: Bound, axes: &[Axis]) -> Option<bool> {
        let variable = axis.variable();
        let place = Stationary::new(formula, axes, self.work).valley(axis)?;
        if !self.is_regular(&place, None, axes) {
            return None;
        }
        let wide = with_range(axes, axis, self.reach(axis, &place, axes)?);
        if !self.is_regular(formula, Some(&variable), &wide) {
            return None;
        }
        let slope = derivative(formula, &variable, self.work)?;
        let there = substituted(&slope, &variable, &place, self.work)?;
        let is_level_there = [Greater, Less]
            .iter()
            .all(|&way| self.proves(&signed(&there, way), NotNegative, axes));
        if !is_level_there {
            return None;
        }
        let bend = derivative(&slope, &variable, self.work)?;
        let floor = substituted(formula, &variable, &place, self.work)?;
        Some(self.proves(&bend, NotNegative, &wide) && self.proves(&floor, bound, axes))
    }

    /// A formula that is convex on a box is least where all its slopes are zero.
    fn by_bowl(self, formula: &Real, bound: Bound, axes: &[Axis]) -> Option<bool> {
        if !is_bowl(formula, axes, self.work) {
            return None;
        }
        let point = Stationary::new(formula, axes, self.work).point()?;
        let mut floor = formula.clone();
        for (axis, (_, x)) in axes.iter().zip(&point) {
            if !axis.range.contains(x, self.work)?
                || !self.is_regular(formula, Some(&axis.variable()), axes)
            {
                return None;
            }
            floor = substituted(&floor, &axis.variable(), x, self.work)?;
        }
        Some(bound.admits(sign(&floor, self.work)?))
    }

    fn by_calculus(self, formula: &Real, bound: Bound, axes: &[Axis]) -> Option<Rule> {
        if self.by_bowl(formula, bound, axes) == Some(true) {
            return Some(Rule::Bowl);
        }
        if (axes.iter()).any(|axis| self.by_faces(formula, axis, bound, axes) == Some(true)) {
            return Some(Rule::Faces);
        }
        let has_valley =
            (axes.iter()).any(|axis| self.by_valley(formula, axis, bound, axes) == Some(true));
        has_valley.then_some(Rule::Valley)
    }

    fn by_algebra(self, sum: &Real, bound: Bound, axes: &[Axis]) -> Option<Rule> {
        if used(sum, axes).len() < axes.len() {
            return self.rule_for(sum, bound, axes);
        }
        if let Some(Operation::Product(monomial)) = factored(sum).operation()
            && self.by_factors(monomial, bound, axes)
        {
            return Some(Rule::Factors);
        }
        if bound == NotNegative && is_zero(sum, self.work) {
            return Some(Rule::Form);
        }
        if let Some(x) = arguments(sum, &[Function::Abs]).last()
            && self.by_kink(sum, x, bound, axes) == Some(true)
        {
            return Some(Rule::Kink);
        }
        if let Some(radical) = Radical::of(sum)
            && self.by_radical(&radical, bound, axes) == Some(true)
        {
            return Some(Rule::Root);
        }
        let is_quadratic =
            (axes.iter()).any(|axis| self.by_discriminant(sum, axis, bound, axes) == Some(true));
        is_quadratic.then_some(Rule::Discriminant)
    }

    /// Runs a job on one of so many parts of the work that is left.
    fn on_share<T>(self, parts: u64, job: impl FnOnce(Prover) -> T) -> T {
        self.work.share(parts, |work| job(Prover { work, ..self }))
    }

    fn by_rules(self, formula: &Real, bound: Bound, axes: &[Axis]) -> Option<Rule> {
        match formula.operation() {
            Some(Operation::Product(monomial)) if self.by_factors(monomial, bound, axes) => {
                return Some(Rule::Factors);
            }
            Some(Operation::Root(x, _)) => return self.rule_for(x, bound, axes),
            Some(Operation::Call(Function::Exp, _)) => return Some(Rule::Form),
            _ => {}
        }
        let numerator = self.on_share(4, |own| own.numerator(formula, axes));
        if let Some(top) = &numerator
            && let Some(rule) = self.on_share(2, |own| own.by_algebra(top, bound, axes))
        {
            return Some(rule);
        }
        if let Some(rule) = self.on_share(2, |own| own.by_calculus(formula, bound, axes)) {
            return Some(rule);
        }
        let top = numerator?;
        if Fraction::of(formula, self.work)?.bottom.is_empty() {
            return None;
        }
        self.by_calculus(&top, bound, axes)
    }

    pub fn proves(self, formula: &Real, bound: Bound, axes: &[Axis]) -> bool {
        self.rule_for(formula, bound, axes).is_some()
    }

    /// The rule with which a proof starts, if one is found.
    pub fn rule_for(self, formula: &Real, bound: Bound, axes: &[Axis]) -> Option<Rule> {
        let axes = used(formula, axes);
        if let [] | [_] = &axes[..] {
            let signs = match axes.first() {
                None => vec![sign(formula, self.work)],
                Some(axis) => {
                    let chart = self.work.share(4, |work| {
                        Charter::new(&axis.variable(), work).chart(formula, &axis.range)
                    });
                    chart.iter().map(|piece| piece.sign).collect()
                }
            };
            return signs
                .into_iter()
                .all(|sign| sign.is_some_and(|sign| bound.admits(sign)))
                .then_some(Rule::Signs);
        }

        let mut survey = Survey::new(formula, &axes, BITS, self.work)?;
        let is_enough = |value: &Bounds| value.lo > 0 || (value.lo == 0 && bound == NotNegative);
        survey.refine(
            GLANCE,
            |value, least| is_enough(value) || least.hi < 0,
            self.work,
        );
        if survey.lowest.central.hi < 0 {
            return None;
        }
        if survey.open.is_empty() {
            return Some(Rule::Intervals);
        }
        let has_jumps = !arguments(formula, &[Function::Floor]).is_empty();
        if self.depth >= MOST_DEPTH || has_jumps {
            return None;
        }
        let deeper = Self {
            depth: self.depth + 1,
            ..self
        };
        deeper.by_rules(formula, bound, &axes)
    }
}
