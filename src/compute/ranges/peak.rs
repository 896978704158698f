//! The greatest value of a formula on its ranges, or the least bound that it only approaches.

use super::bounds::Bounds;
use super::calculus::{substituted, value_at};
use super::chart::Charter;
use super::claim::{Answer, decide, defined, doubts, one_period};
use super::condition::{Condition, Signs};
use super::course::{Leg, is_continuous, legs};
use super::guess::tidied;
use super::limit::{Limit, limit};
use super::parts::{arguments, has};
use super::range::Extremity::{Lower, Upper};
use super::range::{Axis, End, Integers, Range};
use super::several::landmarks::{distinct, landmarks};
use super::several::used;
use super::sign::{compare, is_less};
use super::survey::Survey;
use super::work::Work;
use super::{Place, Point};
use crate::compute::real::{Function, Implicit, Operation, Real};
use crate::exact::{Rational, round_to_places};
use std::cmp::Ordering::{self, Equal, Greater, Less};

/// A value in several variables that has no closed form is found to this many bits at least, and at
/// most.
const LEAST_BITS: u64 = 128;
const MOST_BITS: u64 = 1024;
/// What finding it counts as.
const BISECTION_COST: u64 = 500_000;
/// The places of the point near which it is attained.
const NEAR_PLACES: u64 = 12;

#[derive(Clone, Debug)]
pub struct Peak {
    pub value: Real,
    /// Where it is attained, or else approached. An infinite end stands as the whole of a range
    /// from zero to there. In several variables there may be more.
    pub places: Vec<Place>,
    pub is_attained: bool,
    /// Whether the places are only close to those meant.
    pub is_roughly_placed: bool,
}

#[derive(Debug)]
pub enum NoPeak {
    /// The formula grows without bound towards this place.
    Unbounded(Place),
    /// The formula may be undefined in these places, or greater there.
    Left(Vec<Place>),
}

impl Peak {
    pub fn at(value: Real, place: Place, is_attained: bool) -> Self {
        Self {
            value,
            places: vec![place],
            is_attained,
            is_roughly_placed: false,
        }
    }

    /// The higher of the peaks of two parts of a range. In saying where it is, values that cannot be
    /// told apart count as tied.
    pub fn or(self, other: Self, work: &Work) -> Option<Self> {
        let value = match compare(&self.value, &other.value, work) {
            Some(Greater) => return Some(self),
            Some(Less) => return Some(other),
            Some(Equal) => [&self.value, &other.value]
                .into_iter()
                .min_by_key(|x| x.text().len())?
                .clone(),
            None => self.value.max(&other.value).ok()?,
        };
        Some(match (self.is_attained, other.is_attained) {
            (true, false) => Self { value, ..self },
            (false, true) => Self { value, ..other },
            _ => Self {
                value,
                places: [self.places, other.places].concat(),
                ..self
            },
        })
    }
}

/// The search along one axis.
struct Climb<'a> {
    axis: &'a Axis,
    charter: Charter<'a>,
    candidates: Vec<Peak>,
    /// The undecided legs, with the formula's values there. Each must prove to be below the best
    /// candidate.
    doubtful: Vec<(Range, Bounds)>,
}

/// What one leg of a formula's course gives to the search for its peak.
#[expect(clippy::large_enum_variant, reason = "it is only returned")]
enum Summit {
    /// The greatest value on the leg, or the value that the leg rises towards.
    Candidate(Peak),
    /// The leg has no point, or rises to a point that the next leg has.
    Elsewhere,
    /// The formula grows without bound towards this place.
    Unbounded(Place),
    Undecided,
}

impl Climb<'_> {
    /// The summit of a range on which the formula has the value that it has at `x`.
    fn attained(&self, formula: &Real, x: &Real, range: Range) -> Summit {
        match self.charter.value_at(formula, x) {
            Some(value) => Summit::Candidate(Peak::at(value, vec![self.axis.over(range)], true)),
            None => Summit::Undecided,
        }
    }

    /// `is_joined` says of each end whether the formula goes on continuously to a point there.
    fn summit(&self, leg: &Leg, is_joined: [bool; 2]) -> Summit {
        let work = self.charter.work;
        let mut range = leg.range.clone();
        if self.axis.is_integer {
            range = match range.integers(work) {
                Integers::Between(integers) => integers,
                Integers::Empty => return Summit::Elsewhere,
                Integers::Undecided => return Summit::Undecided,
            };
        }
        let Some((formula, slope)) = &leg.motion else {
            return Summit::Undecided;
        };
        let side = match slope {
            Greater => Upper,
            Less => Lower,
            Equal => {
                return match self.axis.over(range.clone()).example(false) {
                    Some(x) => self.attained(formula, &x, range),
                    None => Summit::Undecided,
                };
            }
        };

        if let Some(x) = range.ends[side].included() {
            return self.attained(formula, x, Range::point(x.clone()));
        }
        if is_joined[side] {
            return Summit::Elsewhere;
        }
        let towards = match range.end(side) {
            Some(end) => Range::point(end.clone()),
            None => Range::open([Some(0.into()), Some(0.into())]).with_end(side, End::open(None)),
        };
        let place = vec![self.axis.over(towards)];
        match limit(formula, self.charter.variable, &leg.range, side, work) {
            Some(Limit::Finite(value)) => Summit::Candidate(Peak::at(value, place, false)),
            Some(Limit::Infinite(_)) => Summit::Unbounded(place),
            None => Summit::Undecided,
        }
    }

    /// Adds the summits of a range, on which the formula must be defined.
    fn over(&mut self, formula: &Real, range: &Range) -> Result<(), NoPeak> {
        let legs = legs(formula, range, self.charter);
        for (i, leg) in legs.iter().enumerate() {
            let is_joined =
                [i > 0, i + 1 < legs.len()].map(|has_point| has_point && is_continuous(formula));
            match self.summit(leg, is_joined) {
                Summit::Candidate(peak) => self.candidates.push(peak),
                Summit::Elsewhere => {}
                Summit::Unbounded(place) => return Err(NoPeak::Unbounded(place)),
                Summit::Undecided => {
                    let values = self.charter.bounds(formula, &leg.range);
                    self.doubtful.push((leg.range.clone(), values));
                }
            }
        }
        Ok(())
    }

    fn best(self) -> Result<Peak, NoPeak> {
        let work = self.charter.work;
        let mut candidates = self.candidates.into_iter();
        let first = candidates.next();
        let best =
            first.and_then(|first| candidates.try_fold(first, |best, next| best.or(next, work)));
        let left = self.doubtful.into_iter().filter(|(_, values)| {
            best.as_ref()
                .is_none_or(|best| values.hi >= Bounds::of(&best.value, values.bits).lo)
        });
        let left = Vec::from_iter(left.map(|(range, _)| vec![self.axis.over(range)]));
        match best {
            Some(best) if left.is_empty() => Ok(Peak {
                places: joined(best.places),
                ..best
            }),
            None if left.is_empty() => Err(NoPeak::Left(vec![vec![self.axis.clone()]])),
            _ => Err(NoPeak::Left(left)),
        }
    }
}

/// Places on one axis and in order, with those that meet made one.
fn joined(places: Vec<Place>) -> Vec<Place> {
    let mut all: Vec<Axis> = Vec::new();
    for axis in places.into_iter().flatten() {
        let meets = |last: &&mut Axis| {
            let ends = last.range.end(Upper).zip(axis.range.end(Lower));
            let has_it = last.range.ends[Upper].is_included || axis.range.ends[Lower].is_included;
            has_it && ends.is_some_and(|(own, its)| own.text() == its.text())
        };
        match all.last_mut().filter(meets) {
            Some(last) => last.range.ends[Upper] = axis.range.ends[Upper].clone(),
            None => all.push(axis),
        }
    }
    all.into_iter().map(|axis| vec![axis]).collect()
}

/// The value at a point where the conditions fail, if there is one after all, as for 0^0.
pub type Exceptions<'a> = &'a dyn Fn(&Point) -> Option<Real>;

fn on_line(
    formula: &Real,
    conditions: &[Condition],
    exceptions: Exceptions,
    axis: &Axis,
    work: &Work,
) -> Result<Peak, NoPeak> {
    let axis = &one_period(formula, conditions, axis, work).map_or(axis.clone(), |(axis, _)| axis);
    let variable = axis.variable();
    let charter = Charter::new(&variable, work);
    let mut climb = Climb {
        axis,
        charter,
        candidates: Vec::new(),
        doubtful: Vec::new(),
    };
    let mut unbounded = Ok(());
    for (range, is_defined) in defined(conditions, &axis.range, charter) {
        if is_defined {
            unbounded = unbounded.and(climb.over(formula, &range));
        } else if !(axis.is_integer && matches!(range.integers(work), Integers::Empty)) {
            let place = vec![axis.over(range.clone())];
            let value = range
                .as_point()
                .and_then(|x| exceptions(&vec![(axis.name.clone(), x.clone())]));
            let value = value.ok_or_else(|| NoPeak::Left(vec![place.clone()]))?;
            climb.candidates.push(Peak::at(value, place, true));
        }
    }
    unbounded.and_then(|()| climb.best())
}

/// The values of a continuous formula on a range where it is defined.
fn image(formula: &Real, axis: &Axis, work: &Work) -> Option<Range> {
    let end = |sign: i64| {
        let signed = formula.times(&sign.into());
        match on_line(&signed, &[], &|_| None, axis, work) {
            Ok(peak) => Some(End {
                value: Some(peak.value.times(&sign.into())),
                is_included: peak.is_attained,
            }),
            Err(NoPeak::Unbounded(_)) => Some(End::open(None)),
            Err(NoPeak::Left(_)) => None,
        }
    };
    let ends = [end(-1)?, end(1)?];
    let [lo, hi] = ends.each_ref().map(|end| end.value.as_ref());
    let has_width = lo.zip(hi).is_none_or(|(lo, hi)| is_less(lo, hi, work));
    has_width.then_some(Range { ends })
}

/// A formula that has its variable only in one angle, such as x² or x − 1, takes the values that it takes
/// on all those of that angle. It must be defined on the range.
fn through_angle(formula: &Real, axis: &Axis, work: &Work) -> Option<Peak> {
    let variable = axis.variable();
    let angle = *arguments(formula, &[Function::Sin, Function::Cos]).last()?;
    // No name that a text can hold.
    let name = format!("angle of {}", axis.name);
    let outer = substituted(formula, angle, &Real::variable(&name), work)?;
    if axis.is_integer
        || has(&outer, &variable)
        || !is_continuous(formula)
        || !angle.over(&variable).ok()?.has_variable()
    {
        return None;
    }

    let angles = Axis {
        name,
        ..axis.over(image(angle, axis, work)?)
    };
    let peak = on_line(&outer, &[], &|_| None, &angles, work).ok()?;
    let charter = Charter::new(&variable, work);
    let mut places = Vec::new();
    for place in peak.places.iter().flatten() {
        let gap = angle.minus(place.range.as_point()?);
        let zeros = charter.chart(&gap, &axis.range).into_iter();
        let zeros = zeros.filter(|piece| piece.sign == Some(Equal));
        places.extend(zeros.map(|piece| vec![axis.over(piece.range)]));
    }
    (peak.is_attained && !places.is_empty()).then_some(Peak { places, ..peak })
}

/// As [`on_line`], by way of an angle where that gives a shorter value, or the only one.
fn along(
    formula: &Real,
    conditions: &[Condition],
    exceptions: Exceptions,
    axis: &Axis,
    work: &Work,
) -> Result<Peak, NoPeak> {
    let by_angle = work.share(4, |work| {
        let peak = through_angle(formula, axis, work)?;
        doubts(conditions, std::slice::from_ref(axis), work)
            .is_none()
            .then_some(peak)
    });
    let Some(by_angle) = by_angle else {
        return on_line(formula, conditions, exceptions, axis, work);
    };
    let direct = work.share(8, |work| {
        on_line(formula, conditions, exceptions, axis, work)
    });
    let is_no_longer = |peak: &Peak| peak.value.text().len() <= by_angle.value.text().len();
    Ok(direct.ok().filter(is_no_longer).unwrap_or(by_angle))
}

/// The best on the landmarks of a box. It is attained, but there may be better.
fn on_landmarks(formula: &Real, axes: &[Axis], work: &Work) -> Option<Peak> {
    let mut best: Option<Peak> = None;
    for landmark in landmarks(&formula.negated(), axes, work) {
        let ranges = match landmark.axis() {
            None => vec![None],
            Some(axis) => {
                let peak = work.share(8, |work| {
                    on_line(&landmark.formula.negated(), &[], &|_| None, &axis, work)
                });
                let places = peak
                    .into_iter()
                    .filter(|peak| peak.is_attained)
                    .flat_map(|peak| peak.places);
                Vec::from_iter(places.flatten().map(|axis| Some(axis.range)))
            }
        };
        for (place, point) in ranges
            .iter()
            .filter_map(|range| landmark.within(range.as_ref(), axes, work))
        {
            let next = value_at(formula, &point, work).map(|value| Peak::at(value, place, true));
            best = match (best, next) {
                (Some(best), Some(next)) => best.or(next, work),
                (best, next) => best.or(next),
            };
        }
    }
    best.map(|best| Peak {
        places: distinct(best.places, work),
        ..best
    })
}

/// An interval around the greatest value, and a point whose value lies in it.
fn by_bisection(
    formula: &Real,
    axes: &[Axis],
    bits: u64,
    work: &Work,
) -> Option<(Bounds, Vec<Rational>)> {
    let precision = bits + LEAST_BITS;
    let unit = Bounds::rational(&(Rational::from(1) >> bits), precision);
    let mut survey = Survey::new(&formula.negated(), axes, precision, work)?;
    let floor = |least: &Bounds| Bounds::exactly(least.hi.clone(), precision).minus(&unit);
    survey.refine(usize::MAX, |value, least| value.lo >= floor(least).hi, work);
    if !survey.open.is_empty() {
        return None;
    }
    let least = &survey.lowest.central;
    Some((least.hull(&floor(least)).negated(), survey.lowest.centre))
}

fn is_bound(
    formula: &Real,
    value: &Real,
    test: fn(Ordering) -> bool,
    axes: &[Axis],
    work: &Work,
) -> bool {
    let claim = Condition {
        formula: formula.minus(value),
        signs: Signs::such_that(test),
    };
    work.share(3, |work| decide(&claim, &[], axes, work).is_proved())
}

/// A value that is attained: in closed form, or by bisection if the box includes all its ends.
fn attained_on(formula: &Real, axes: &[Axis], work: &Work) -> Option<Peak> {
    let guess = work.share(4, |work| on_landmarks(formula, axes, work));
    if let Some(peak) =
        guess.filter(|peak| is_bound(formula, &peak.value, Ordering::is_le, axes, work))
    {
        return Some(peak);
    }

    let is_closed = axes
        .iter()
        .all(|axis| axis.range.ends.iter().all(|end| end.is_included));
    if !is_closed || !is_continuous(formula) {
        return None;
    }
    // Each precision has an allowance of its own, since the later ones are asked for from outside.
    work.spend(BISECTION_COST)?;
    let (first, near) = by_bisection(formula, axes, LEAST_BITS, &Work::default())?;
    let near = axes
        .iter()
        .zip(near)
        .map(|(axis, x)| axis.at(round_to_places(&x, NEAR_PLACES).into()));
    let place = near.collect();
    let ranges = Vec::from_iter(axes.iter().map(Axis::to_string)).join(", ");
    let text = format!("max({formula} for {ranges})");
    let (formula, axes) = (formula.clone(), axes.to_vec());
    let enclose = Box::new(move |bits| match bits {
        ..=LEAST_BITS => first.fixed(bits),
        _ if bits > MOST_BITS => None,
        _ => by_bisection(&formula, &axes, bits, &Work::default())?
            .0
            .fixed(bits),
    });
    let value = Operation::Implicit(Implicit {
        text,
        polynomial: Vec::new(),
        enclose,
    })
    .into_real();
    Some(Peak {
        is_roughly_placed: true,
        ..Peak::at(value, place, true)
    })
}

/// If the formula extends to the ends that are left out, its least bound is its greatest value there.
fn on_box(formula: &Real, conditions: &[Condition], axes: &[Axis], work: &Work) -> Option<Peak> {
    if let Some(peak) = work.share(2, |work| attained_on(formula, axes, work)) {
        return Some(peak);
    }
    let mut closure = axes.to_vec();
    let mut has_grown = false;
    for end in closure.iter_mut().flat_map(|axis| &mut axis.range.ends) {
        if end.value.is_some() && !end.is_included {
            end.is_included = true;
            has_grown = true;
        }
    }
    if !has_grown || !is_continuous(formula) || doubts(conditions, &closure, work).is_some() {
        return None;
    }
    let peak = attained_on(formula, &closure, work)?;
    let is_inside = |place: &Place| {
        place.iter().zip(axes).all(|(near, axis)| {
            near.range
                .as_point()
                .is_some_and(|x| axis.range.interior().contains(x, work) == Some(true))
        })
    };
    if peak.is_roughly_placed {
        return peak.places.iter().all(is_inside).then_some(peak);
    }
    is_bound(formula, &peak.value, Ordering::is_lt, axes, work).then_some(Peak {
        is_attained: false,
        ..peak
    })
}

/// The axes are as for [`decide`], and only a lone one may be of integers.
pub fn greatest(
    formula: &Real,
    conditions: &[Condition],
    exceptions: Exceptions,
    axes: &[Axis],
    work: &Work,
) -> Result<Peak, NoPeak> {
    let peak = if let [only] = axes {
        along(formula, conditions, exceptions, only, work)?
    } else if let Some(left) = doubts(conditions, axes, work) {
        return Err(NoPeak::Left(left));
    } else {
        match &used(formula, axes)[..] {
            [] => Peak::at(formula.clone(), Vec::new(), true),
            [only] => along(formula, &[], exceptions, only, work)?,
            own => {
                on_box(formula, conditions, own, work).ok_or(NoPeak::Left(vec![axes.to_vec()]))?
            }
        }
    };
    let value = if peak.is_roughly_placed {
        peak.value.clone()
    } else {
        tidied(&peak.value, work)
    };
    Ok(Peak { value, ..peak })
}

/// Decides a claim whose constant is a greatest value with no closed form, by finding that value
/// again. Nothing else could show that the two sides meet.
pub fn by_own_peak(
    claim: &Condition,
    conditions: &[Condition],
    axes: &[Axis],
    work: &Work,
) -> Option<Answer> {
    let way = [Greater, Less]
        .into_iter()
        .find(|&way| !claim.signs.admits(way) && claim.signs.admits(way.reverse()))?;
    let gap = claim.formula.times(&(way as i64).into());
    let (moving, steady): (Vec<_>, Vec<_>) =
        gap.terms().iter().cloned().partition(Real::has_variable);
    let bound = Real::sum(steady).negated();
    let mixes_integers = axes.len() > 1 && axes.iter().any(|axis| axis.is_integer);
    if bound.has_closed_form() || mixes_integers {
        return None;
    }

    let peak = greatest(&Real::sum(moving), conditions, &|_| None, axes, work).ok()?;
    if compare(&peak.value, &bound, work)? != Equal {
        return None;
    }
    let mut answer = Answer {
        is_all_tight_known: axes.len() == 1,
        ..Answer::default()
    };
    if peak.is_attained && claim.signs.admits(Equal) {
        answer
            .tight
            .extend(peak.places.into_iter().filter(|_| !peak.is_roughly_placed));
    } else if peak.is_attained {
        let axis = peak.places.first()?.first().filter(|_| axes.len() == 1)?;
        answer
            .counterexamples
            .push(vec![(axis.name.clone(), axis.example(false)?)]);
    }
    Some(answer)
}
