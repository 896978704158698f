//! Ranges of one variable, and simple numbers in them.

use super::bounds::Bounds;
use super::sign::{compare, is_less};
use super::work::Work;
use crate::compute::real::Real;
use crate::exact::{Field, Integer, Rational};
use Extremity::{Lower, Upper};
use malachite_base::num::arithmetic::traits::{Ceiling, Floor, FloorLogBase2};
use malachite_q::rational::arithmetic::traits::SimplestRationalInInterval;
use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::fmt;
use std::ops::{Index, IndexMut};

/// The precision of intervals over a range that is not narrow.
const BITS: u64 = 64;
/// The ends of a range are told apart at one of these.
const END_BITS: [u64; 4] = [64, 256, 1024, 4096];

/// Which end of a range is meant. It indexes any pair that has an item for each end.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Extremity {
    Lower,
    Upper,
}

impl Extremity {
    pub const BOTH: [Self; 2] = [Lower, Upper];

    pub fn other(self) -> Self {
        match self {
            Lower => Upper,
            Upper => Lower,
        }
    }

    /// The sign of a step from this end into the range.
    pub fn inwards(self) -> Ordering {
        match self {
            Lower => Greater,
            Upper => Less,
        }
    }
}

impl<T> Index<Extremity> for [T; 2] {
    type Output = T;

    fn index(&self, side: Extremity) -> &T {
        &self[side as usize]
    }
}

impl<T> IndexMut<Extremity> for [T; 2] {
    fn index_mut(&mut self, side: Extremity) -> &mut T {
        &mut self[side as usize]
    }
}

/// The whole numbers of a range.
#[expect(clippy::large_enum_variant, reason = "it is only returned")]
pub enum Integers {
    /// The closed range from the first to the last.
    Between(Range),
    Empty,
    /// An end cannot be told from a whole number.
    Undecided,
}

impl Integers {
    /// Their range, if it is known that there are some.
    pub fn known(self) -> Option<Range> {
        match self {
            Self::Between(range) => Some(range),
            Self::Empty | Self::Undecided => None,
        }
    }
}

#[derive(Clone, Debug)]
pub struct End {
    /// The number at the end, unless the end is infinite.
    pub value: Option<Real>,
    pub is_included: bool,
}

/// An interval of real numbers, which is not empty.
#[derive(Clone, Debug)]
pub struct Range {
    /// The lower and the upper.
    pub ends: [End; 2],
}

/// A variable with its range.
#[derive(Clone, Debug)]
pub struct Axis {
    pub name: String,
    pub range: Range,
    pub is_integer: bool,
}

impl End {
    pub fn open(value: Option<Real>) -> Self {
        Self {
            value,
            is_included: false,
        }
    }

    pub fn closed(value: Real) -> Self {
        Self {
            value: Some(value),
            is_included: true,
        }
    }

    pub fn included(&self) -> Option<&Real> {
        self.value.as_ref().filter(|_| self.is_included)
    }
}

impl Range {
    pub fn point(x: Real) -> Self {
        Self::closed([x.clone(), x])
    }

    pub fn closed(ends: [Real; 2]) -> Self {
        Self {
            ends: ends.map(End::closed),
        }
    }

    pub fn open(ends: [Option<Real>; 2]) -> Self {
        Self {
            ends: ends.map(End::open),
        }
    }

    pub fn end(&self, side: Extremity) -> Option<&Real> {
        self.ends[side].value.as_ref()
    }

    /// Its only number, if it is written as one.
    pub fn as_point(&self) -> Option<&Real> {
        let [lo, hi] = [self.ends[Lower].included()?, self.ends[Upper].included()?];
        (lo.text() == hi.text()).then_some(lo)
    }

    pub fn interior(&self) -> Self {
        Self::open(Extremity::BOTH.map(|side| self.end(side).cloned()))
    }

    pub fn with_end(&self, side: Extremity, end: End) -> Self {
        let mut range = self.clone();
        range.ends[side] = end;
        range
    }

    /// The parts below and above a number inside it. Both hold that number, or neither.
    pub fn halves(&self, at: &Real, is_included: bool) -> [Self; 2] {
        let value = Some(at.clone());
        [Upper, Lower].map(|side| {
            self.with_end(
                side,
                End {
                    value: value.clone(),
                    is_included,
                },
            )
        })
    }

    /// The pieces of the range in order: its interior, and each included end as a point.
    pub fn pieces(&self) -> Vec<Self> {
        if self.as_point().is_some() {
            return vec![self.clone()];
        }
        let [lo, hi] =
            Extremity::BOTH.map(|side| self.ends[side].included().cloned().map(Self::point));
        [lo, Some(self.interior()), hi]
            .into_iter()
            .flatten()
            .collect()
    }

    pub fn contains(&self, x: &Real, work: &Work) -> Option<bool> {
        for (side, end) in Extremity::BOTH.into_iter().zip(&self.ends) {
            if let Some(value) = &end.value {
                let order = compare(x, value, work)?;
                if order != side.inwards() && !(order == Equal && end.is_included) {
                    return Some(false);
                }
            }
        }
        Some(true)
    }

    /// The least range that holds both.
    pub fn hull(&self, other: &Self, work: &Work) -> Option<Self> {
        let mut hull = self.clone();
        for (side, end) in Extremity::BOTH.into_iter().zip(&other.ends) {
            let is_further = match (&end.value, self.end(side)) {
                (Some(its), Some(own)) => match compare(own, its, work)? {
                    Equal => end.is_included,
                    order => order == side.inwards(),
                },
                (its, _) => its.is_none(),
            };
            if is_further {
                hull.ends[side] = end.clone();
            }
        }
        Some(hull)
    }

    pub fn bounds(&self, bits: u64) -> Bounds {
        let [lo, hi] = Extremity::BOTH.map(|side| match self.end(side) {
            Some(x) => Bounds::of(x, bits),
            None => Bounds::everything(bits),
        });
        Bounds { hi: hi.hi, ..lo }
    }

    /// Two rationals in order, between which all numbers lie inside it. They are near its finite ends.
    fn inner(&self) -> Option<[Option<Rational>; 2]> {
        END_BITS.into_iter().find_map(|bits| {
            let [lo, hi] = Extremity::BOTH.map(|side| match self.end(side) {
                None => Some(None),
                Some(x) if x.as_rational().is_some() => Some(x.as_rational().cloned()),
                Some(x) => Some(Some(x.enclosure(bits)?.ends()[side.other()].clone())),
            });
            let [lo, hi] = [lo?, hi?];
            (lo.as_ref().zip(hi.as_ref()).is_none_or(|(lo, hi)| lo < hi)).then_some([lo, hi])
        })
    }

    /// The simplest fraction in its interior.
    pub fn simplest(&self) -> Option<Rational> {
        let two = Rational::from(2);
        let [lo, hi] = match self.inner()? {
            [Some(lo), Some(hi)] => [lo, hi],
            [Some(lo), None] => [lo.clone(), lo.abs() + two],
            [None, Some(hi)] => [-hi.abs() - two, hi],
            [None, None] => return Some(0.into()),
        };
        Some(Rational::simplest_rational_in_open_interval(&lo, &hi))
    }

    /// A simple fraction inside it, at which to cut it in two.
    pub fn middle(&self) -> Option<Rational> {
        let beyond = |x: Rational| Rational::from(x.floor() * Integer::from(2) + Integer::from(2));
        Some(match self.inner()? {
            [Some(lo), Some(hi)] => {
                let margin = (&hi - &lo) * Rational::fraction(2, 5);
                Rational::simplest_rational_in_closed_interval(&(lo + &margin), &(hi - margin))
            }
            [Some(lo), None] if lo >= 0 => beyond(lo),
            [None, Some(hi)] if hi <= 0 => -beyond(-hi),
            _ => 0.into(),
        })
    }

    /// A simple fraction inside it, at which nothing special is likely to happen.
    pub fn off_centre(&self) -> Option<Rational> {
        let [lower, _] = self.halves(&self.middle()?.into(), false);
        let [_, upper] = lower.halves(&lower.middle()?.into(), false);
        upper.middle()
    }

    /// A precision at which intervals can tell its numbers apart.
    pub fn bits(&self) -> u64 {
        let Some([Some(lo), Some(hi)]) = self.inner() else {
            return BITS;
        };
        let narrowness = lo.abs().max(hi.abs()) / (hi - lo);
        BITS + 3 * narrowness.floor_log_base_2().max(0) as u64
    }

    /// Its shortest number to write: an end, a fraction or, among angles, a multiple of π.
    pub fn example(&self, among_angles: bool) -> Option<Real> {
        let mut numbers = Vec::from_iter(self.ends.iter().filter_map(End::included).cloned());
        if self.as_point().is_none() {
            numbers.extend(self.simplest().map(Real::from));
        }
        if self.as_point().is_none() && among_angles {
            let turns = Extremity::BOTH
                .map(|side| Some(self.end(side)?.times(&Real::pi().inverse_of_nonzero())));
            numbers.extend(Self::open(turns).simplest().map(Real::times_pi));
        }
        numbers.into_iter().min_by_key(|x| x.text().len())
    }

    /// The first whole number from one end inwards, which may lie past the other end.
    fn whole_end(&self, side: Extremity, work: &Work) -> Option<Integer> {
        let (end, step) = (self.end(side)?, Integer::from(side.inwards() as i8));
        let [lo, hi] = end.enclosure(BITS)?.ends();
        if &hi - &lo >= 1 {
            return None;
        }
        let mut whole = match side {
            Lower => lo.ceiling(),
            Upper => hi.floor(),
        };
        let ray = self.with_end(side.other(), End::open(None));
        while !ray.contains(&Rational::from(&whole).into(), work)? {
            whole += &step;
        }
        Some(whole)
    }

    pub fn integers(&self, work: &Work) -> Integers {
        let mut range = self.clone();
        for side in Extremity::BOTH {
            if self.end(side).is_some() {
                let Some(whole) = self.whole_end(side, work) else {
                    return Integers::Undecided;
                };
                range.ends[side] = End::closed(Rational::from(whole).into());
            }
        }
        match (range.end(Lower), range.end(Upper)) {
            (Some(lo), Some(hi)) if is_less(hi, lo, work) => Integers::Empty,
            _ => Integers::Between(range),
        }
    }

    /// `[0, 1)`, with its finite ends written by `number`.
    pub fn written(&self, number: fn(&Real) -> String) -> String {
        let lo = self.end(Lower).map_or("-inf".into(), number);
        let hi = self.end(Upper).map_or("inf".into(), number);
        let opening = if self.ends[Lower].is_included {
            '['
        } else {
            '('
        };
        let closing = if self.ends[Upper].is_included {
            ']'
        } else {
            ')'
        };
        format!("{opening}{lo}, {hi}{closing}")
    }

    /// For a range of integers, its one that is nearest to zero.
    pub fn smallest_integer(&self) -> Real {
        let is_past_zero = |&side: &Extremity| {
            (self.end(side)).is_some_and(|end| end.sign() == Ok(side.inwards()))
        };
        let nearest = Extremity::BOTH
            .into_iter()
            .find(is_past_zero)
            .and_then(|side| self.end(side));
        nearest.cloned().unwrap_or(0.into())
    }
}

impl Axis {
    pub fn variable(&self) -> Real {
        Real::variable(&self.name)
    }

    pub fn over(&self, range: Range) -> Self {
        Self {
            name: self.name.clone(),
            range,
            is_integer: self.is_integer,
        }
    }

    /// Its simplest number.
    pub fn example(&self, among_angles: bool) -> Option<Real> {
        if self.is_integer {
            Some(self.range.smallest_integer())
        } else {
            self.range.example(among_angles)
        }
    }

    pub fn at(&self, x: Real) -> Self {
        self.over(Range::point(x))
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.written(Real::to_string))
    }
}

/// Writes an axis as it follows `for`.
impl fmt::Display for Axis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sort = if self.is_integer { "integer " } else { "" };
        write!(f, "{sort}{} in {}", self.name, self.range)
    }
}
