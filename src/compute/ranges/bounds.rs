//! Intervals whose ends are malachite's floats, rounded outwards. Unlike those around a constant,
//! they may be wide or unbounded.
//!
//! An operation encloses its values at those numbers of its operands where it is defined. An infinite
//! end says only that there is no bound: the numbers themselves are finite, so 0·∞ is 0.

use crate::compute::real::{Function, Real};
use crate::exact::{Integer, Interval, Rational};
use malachite_base::num::arithmetic::traits::Parity;
use malachite_base::num::basic::traits::{Infinity, NegativeInfinity, Zero};
use malachite_base::num::conversion::traits::RoundingFrom;
use malachite_base::rounding_modes::RoundingMode::{self, Ceiling, Floor, Nearest};
use malachite_float::Float;
use std::cmp::Ordering;

/// Beyond ± this, an exponential is bounded on one side only.
const LARGEST_EXPONENT: i32 = 1 << 20;
/// Beyond ± this, a sine is only known to be at most 1 in size.
const LARGEST_ANGLE: i64 = 1 << 60;

/// A function of malachite's: from an argument, a precision and a direction, to a float.
type Directed = fn(&Float, u64, RoundingMode) -> (Float, Ordering);

#[derive(Clone, Debug)]
pub struct Bounds {
    pub lo: Float,
    pub hi: Float,
    /// The precision of what is computed from it.
    pub bits: u64,
}

fn least(x: Float, y: Float) -> Float {
    if y < x { y } else { x }
}

fn most(x: Float, y: Float) -> Float {
    if y > x { y } else { x }
}

fn end_product(x: &Float, y: &Float, bits: u64, direction: RoundingMode) -> Float {
    if *x == 0 || *y == 0 {
        Float::ZERO
    } else {
        x.mul_prec_round_ref_ref(y, bits, direction).0
    }
}

impl Bounds {
    pub fn everything(bits: u64) -> Self {
        Self {
            lo: Float::NEGATIVE_INFINITY,
            hi: Float::INFINITY,
            bits,
        }
    }

    pub fn whole(n: i64, bits: u64) -> Self {
        Self::exactly(n.into(), bits)
    }

    pub fn exactly(x: Float, bits: u64) -> Self {
        Self {
            lo: x.clone(),
            hi: x,
            bits,
        }
    }

    pub fn rational(x: &Rational, bits: u64) -> Self {
        let [lo, hi] = [Floor, Ceiling]
            .map(|direction| Float::from_rational_prec_round_ref(x, bits, direction).0);
        Self { lo, hi, bits }
    }

    /// Around a constant.
    pub fn of(x: &Real, bits: u64) -> Self {
        if let Some(rational) = x.as_rational() {
            return Self::rational(rational, bits);
        }
        match x.enclosure(bits + x.bits()).map(|x| x.ends()) {
            Some([lo, hi]) => Self::rational(&lo, bits).hull(&Self::rational(&hi, bits)),
            None => Self::everything(bits),
        }
    }

    fn with(&self, lo: Float, hi: Float) -> Self {
        Self {
            lo,
            hi,
            bits: self.bits,
        }
    }

    pub fn hull(&self, other: &Self) -> Self {
        self.with(
            least(self.lo.clone(), other.lo.clone()),
            most(self.hi.clone(), other.hi.clone()),
        )
    }

    /// The common part of two enclosures of the same values.
    pub fn meet(self, other: Self) -> Self {
        let common = self.with(
            most(self.lo.clone(), other.lo),
            least(self.hi.clone(), other.hi),
        );
        if common.lo <= common.hi { common } else { self }
    }

    /// Unless it holds zero.
    pub fn sign(&self) -> Option<Ordering> {
        (self.lo > 0)
            .then_some(Ordering::Greater)
            .or((self.hi < 0).then_some(Ordering::Less))
    }

    pub fn is_finite(&self) -> bool {
        self.lo.is_finite() && self.hi.is_finite()
    }

    /// The two ends, unless one is infinite.
    pub fn ends(&self) -> Option<[Rational; 2]> {
        let [lo, hi] = [&self.lo, &self.hi].map(Rational::try_from);
        Some([lo.ok()?, hi.ok()?])
    }

    /// The bounds as an enclosure of a constant.
    pub fn fixed(&self, bits: u64) -> Option<Interval> {
        let [lo, hi] = self.ends()?;
        Some(Interval {
            lo: Interval::around(&lo, bits).lo,
            hi: Interval::around(&hi, bits).hi,
            bits,
        })
    }

    /// Whether it is at most 2^-bits wide.
    pub fn is_within(&self, bits: u64) -> bool {
        self.width() << bits <= 1
    }

    pub fn width(&self) -> Float {
        (self.hi.sub_prec_round_ref_ref(&self.lo, self.bits, Ceiling)).0
    }

    /// Its upper end as a machine float, which may steer a search and decides nothing.
    pub fn roughly(&self) -> f64 {
        f64::rounding_from(&self.hi, Nearest).0
    }

    pub fn negated(&self) -> Self {
        self.with(-&self.hi, -&self.lo)
    }

    pub fn plus(&self, other: &Self) -> Self {
        let bits = self.bits;
        self.with(
            self.lo.add_prec_round_ref_ref(&other.lo, bits, Floor).0,
            self.hi.add_prec_round_ref_ref(&other.hi, bits, Ceiling).0,
        )
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub fn times(&self, other: &Self) -> Self {
        let down = |x, y| end_product(x, y, self.bits, Floor);
        let up = |x, y| end_product(x, y, self.bits, Ceiling);
        let [a, b, c, d] = [&self.lo, &self.hi, &other.lo, &other.hi];
        if *a >= 0 {
            self.with(
                down(if *c >= 0 { a } else { b }, c),
                up(if *d >= 0 { b } else { a }, d),
            )
        } else if *b <= 0 {
            self.negated().times(other).negated()
        } else {
            self.with(
                least(least(down(a, d), down(b, c)), least(down(a, c), down(b, d))),
                most(most(up(a, c), up(b, d)), most(up(a, d), up(b, c))),
            )
        }
    }

    pub fn inverse(&self) -> Self {
        if self.lo >= 0 && self.hi > 0 {
            let hi = if self.lo == 0 {
                Float::INFINITY
            } else {
                self.lo.reciprocal_prec_round_ref(self.bits, Ceiling).0
            };
            self.with(self.hi.reciprocal_prec_round_ref(self.bits, Floor).0, hi)
        } else if self.lo < 0 && self.hi <= 0 {
            self.negated().inverse().negated()
        } else {
            Self::everything(self.bits)
        }
    }

    pub fn abs(&self) -> Self {
        self.with(
            most(most(self.lo.clone(), -&self.hi), Float::ZERO),
            most(-&self.lo, self.hi.clone()),
        )
    }

    pub fn power(&self, exponent: i64) -> Self {
        match exponent {
            ..0 => self.inverse().power(-exponent),
            0 => Self::whole(1, self.bits),
            1 => self.clone(),
            _ if exponent % 2 == 0 => self.abs().times(&self.abs()).power(exponent / 2),
            _ => self.power(exponent - 1).times(self),
        }
    }

    /// The image under a function that increases.
    fn image(&self, function: impl Fn(&Float, u64, RoundingMode) -> (Float, Ordering)) -> Self {
        self.with(
            function(&self.lo, self.bits, Floor).0,
            function(&self.hi, self.bits, Ceiling).0,
        )
    }

    /// Each end, moved to the nearest number from `lo` to `hi`.
    fn clamped(&self, lo: Float, hi: Float) -> Self {
        let [lo, hi] =
            [&self.lo, &self.hi].map(|end| least(most(end.clone(), lo.clone()), hi.clone()));
        self.with(lo, hi)
    }

    pub fn not_negative(&self) -> Self {
        self.clamped(Float::ZERO, Float::INFINITY)
    }

    pub fn root(&self, index: u64) -> Self {
        let root = |x: &Float, bits, direction| x.root_u_prec_round_ref(index, bits, direction);
        match index {
            2 => self.not_negative().image(Float::sqrt_prec_round_ref),
            _ if index.even() => self.not_negative().image(root),
            _ => self.image(root),
        }
    }

    fn exp(&self) -> Self {
        let mut image = self
            .clamped((-LARGEST_EXPONENT).into(), LARGEST_EXPONENT.into())
            .image(Float::exp_prec_round_ref);
        if self.lo < -LARGEST_EXPONENT {
            image.lo = Float::ZERO;
        }
        if self.hi > LARGEST_EXPONENT {
            image.hi = Float::INFINITY;
        }
        image
    }

    /// `peak` is where the wave first reaches 1, in halves of π. It is monotone between its peaks
    /// and its troughs, which lie a whole number of π from there.
    fn wave(&self, function: Directed, peak: i64) -> Self {
        let all = self.with((-1).into(), 1.into());
        if self.abs().hi > LARGEST_ANGLE || self.width() > 7 {
            return all;
        }
        let at = |x: &Float| {
            let (below, order) = function(x, self.bits, Floor);
            let mut above = below.clone();
            if order.is_ne() {
                above.increment();
            }
            self.with(below, above)
        };
        if self.lo == self.hi {
            return at(&self.lo);
        }

        let mut image = at(&self.lo).hull(&at(&self.hi));
        let [pi_lo, pi_hi] = [Floor, Ceiling].map(|way| Float::pi_prec_round(self.bits, way).0);
        let turns = (self.times(&self.with(pi_lo, pi_hi).inverse()))
            .minus(&Self::exactly(Float::from(peak) >> 1u32, self.bits));
        let mut turn = Integer::rounding_from(&turns.lo, Ceiling).0;
        while turns.hi >= turn {
            image = image.hull(&Self::whole(if turn.even() { 1 } else { -1 }, self.bits));
            turn += Integer::from(1);
        }
        image.meet(all)
    }

    fn floor(&self) -> Self {
        let [lo, hi] = [&self.lo, &self.hi].map(|end| match end.is_finite() {
            true => Float::try_from(Integer::rounding_from(end, Floor).0).unwrap_or(end.clone()),
            false => end.clone(),
        });
        self.with(lo, hi)
    }

    pub fn call(&self, function: Function) -> Self {
        match function {
            Function::Exp => self.exp(),
            Function::Ln if self.hi <= 0 => Self::everything(self.bits),
            Function::Ln => self.not_negative().image(Float::ln_prec_round_ref),
            Function::Sin => self.wave(Float::sin_prec_round_ref, 1),
            Function::Cos => self.wave(Float::cos_prec_round_ref, 0),
            Function::Arcsin => self
                .clamped((-1).into(), 1.into())
                .image(Float::asin_prec_round_ref),
            Function::Arctan => self.image(Float::atan_prec_round_ref),
            Function::Abs => self.abs(),
            Function::Floor => self.floor(),
        }
    }
}
