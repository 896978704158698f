//! The fields Q(cos(π/n)), in which the geometry of any number of cones is exact.

mod modulus;
mod sqrt;
mod text;

use super::{
    Enclose, Field, Integer, Interval, Natural, Radicand, Rational, SumOfRoots, fingerprint,
};
use malachite_base::num::arithmetic::traits::{
    AddMulAssign, DivExactAssign, DivRound, Gcd, Sign, SubMulAssign,
};
use malachite_base::num::logic::traits::SignificantBits;
use malachite_base::rounding_modes::RoundingMode::{Ceiling, Floor};
pub use modulus::{MOST_ORDER, cofactor, modulus};
use std::cmp::Ordering;
use std::sync::OnceLock;

/// Enough to settle nearly every sign.
const FIRST_BITS: u64 = 56;
/// The order of a rational number, which belongs to every field.
const RATIONAL: usize = 0;

/// A polynomial in c = 2cos(π/n) over a denominator. n is its order. Arithmetic on irrational
/// numbers of two different orders panics.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Qcos {
    order: usize,
    /// From the constant coefficient up. It is shorter than the modulus, and does not end in zero.
    top: Vec<Integer>,
    /// Positive, and prime to the coefficients.
    bottom: Integer,
}

/// The kernel's lengths and bounds.
pub type Surds = SumOfRoots<Qcos>;

impl Qcos {
    /// From any polynomial, and any positive denominator.
    fn new(order: usize, mut top: Vec<Integer>, mut bottom: Integer) -> Self {
        if order != RATIONAL {
            let modulus = modulus(order);
            let degree = modulus.len() - 1;
            while top.len() > degree
                && let Some(leading) = top.pop()
            {
                let shift = top.len() - degree;
                for (own, &coefficient) in top[shift..].iter_mut().zip(modulus) {
                    own.sub_mul_assign(&leading, Integer::from(coefficient));
                }
            }
        }
        while top.last().is_some_and(|last| *last == 0) {
            top.pop();
        }

        let mut common: Natural = bottom.unsigned_abs_ref().clone();
        for coefficient in &top {
            if common != 1 {
                common = common.gcd(coefficient.unsigned_abs_ref());
            }
        }
        if common != 1 {
            let common = Integer::from(common);
            top.iter_mut()
                .chain([&mut bottom])
                .for_each(|part| part.div_exact_assign(&common));
        }
        Self {
            order: if top.len() > 1 { order } else { RATIONAL },
            top,
            bottom,
        }
    }

    /// cos(multiple·π/order), for an order from 2 to [`MOST_ORDER`].
    pub fn cos(multiple: i64, order: usize) -> Self {
        static TABLES: [OnceLock<Vec<Qcos>>; MOST_ORDER + 1] = [const { OnceLock::new() }; _];
        let table = TABLES[order].get_or_init(|| {
            // cos((j + 1)α) = 2 cos α · cos(jα) − cos((j − 1)α).
            let c = Self::new(order, vec![0.into(), 1.into()], 1.into());
            let mut table = vec![Self::from(1), &c * Self::fraction(1, 2)];
            for j in 1..2 * order - 1 {
                table.push(&c * &table[j] - &table[j - 1]);
            }
            table
        });
        table[multiple.rem_euclid(2 * order as i64) as usize].clone()
    }

    /// Nothing for a rational.
    pub fn order(&self) -> Option<usize> {
        (self.order != RATIONAL).then_some(self.order)
    }

    /// Of 1, c, c² and so on, up to the last that is not zero.
    pub fn coefficients(&self) -> impl DoubleEndedIterator<Item = Rational> {
        self.top
            .iter()
            .map(|part| Rational::from_integers_ref(part, &self.bottom))
    }

    /// Its polynomial, at another value in place of c.
    pub fn at<F: Field>(&self, c: &F) -> F {
        self.coefficients().rfold(0.into(), |sum: F, coefficient| {
            sum.times(c).plus(&coefficient.into())
        })
    }

    /// The same number in the field of a multiple of its order.
    pub fn lifted(&self, order: usize) -> Self {
        match self.order() {
            Some(own) if own != order => {
                assert!(order.is_multiple_of(own), "no such subfield");
                self.at(&(Self::cos((order / own) as i64, order) * Self::from(2)))
            }
            _ => self.clone(),
        }
    }

    /// Its images under the automorphisms of the field of this order, itself first.
    fn conjugates(&self, order: usize) -> impl Iterator<Item = Self> {
        let multiples = (1..order).filter(move |&j| j.gcd(2 * order) == 1);
        multiples.map(move |j| self.at(&(Self::cos(j as i64, order) * Self::from(2))))
    }

    fn common_order(&self, other: &Self) -> usize {
        assert!(
            self.order == other.order || self.order.min(other.order) == RATIONAL,
            "numbers of two fields"
        );
        self.order.max(other.order)
    }

    /// `self + factor·other`, for a factor of 1 or −1.
    fn combined(&self, other: &Self, factor: i32) -> Self {
        let mut top: Vec<_> = self.top.iter().map(|part| part * &other.bottom).collect();
        top.resize(top.len().max(other.top.len()), 0.into());
        let weight = &self.bottom * Integer::from(factor);
        for (own, theirs) in top.iter_mut().zip(&other.top) {
            own.add_mul_assign(theirs, &weight);
        }
        Self::new(self.common_order(other), top, &self.bottom * &other.bottom)
    }

    /// For an irrational number.
    fn enclose_top(&self, bits: u64) -> Interval {
        let mut sum = Interval {
            lo: 0.into(),
            hi: 0.into(),
            bits,
        };
        for (part, power) in self
            .top
            .iter()
            .zip(modulus::powers(self.order, bits).iter())
        {
            let [least, most] = if *part < 0 {
                [&power.hi, &power.lo]
            } else {
                [&power.lo, &power.hi]
            };
            sum.lo.add_mul_assign(part, least);
            sum.hi.add_mul_assign(part, most);
        }
        sum
    }
}

impl Field for Qcos {
    fn plus(&self, other: &Self) -> Self {
        self.combined(other, 1)
    }

    fn minus(&self, other: &Self) -> Self {
        self.combined(other, -1)
    }

    fn times(&self, other: &Self) -> Self {
        let mut top = vec![Integer::from(0); (self.top.len() + other.top.len()).saturating_sub(1)];
        for (i, own) in self.top.iter().enumerate() {
            for (product, theirs) in top[i..].iter_mut().zip(&other.top) {
                product.add_mul_assign(own, theirs);
            }
        }
        Self::new(self.common_order(other), top, &self.bottom * &other.bottom)
    }

    fn negated(&self) -> Self {
        Self {
            order: self.order,
            top: self.top.iter().map(|part| -part).collect(),
            bottom: self.bottom.clone(),
        }
    }

    /// The product of all its conjugates is rational.
    fn inverse(&self) -> Self {
        let others = self
            .conjugates(self.order)
            .skip(1)
            .fold(Self::from(1), |product, conjugate| product * conjugate);
        let norm = self.times(&others).rational().expect("a norm is rational");
        others * Self::from(norm.inverse())
    }

    /// The modulus is irreducible, so an irrational number is not zero, and refinement ends.
    fn signum(&self) -> Ordering {
        if self.order == RATIONAL {
            return self.top.first().map_or(Ordering::Equal, Sign::sign);
        }
        let mut precisions = std::iter::successors(Some(FIRST_BITS), |bits| Some(4 * bits));
        precisions
            .find_map(|bits| self.enclose_top(bits).sign())
            .expect("the precision has no limit")
    }

    fn is_zero(&self) -> bool {
        self.top.is_empty()
    }

    /// For a rational, only a rational root is found. See [`Qcos::sqrt_in`].
    fn sqrt(&self) -> Option<Self> {
        match self.rational() {
            Some(rational) => rational.sqrt().map(Self::from),
            None => self.sqrt_in(self.order),
        }
    }

    fn bits(&self) -> u64 {
        self.top
            .iter()
            .map(SignificantBits::significant_bits)
            .fold(self.bottom.significant_bits(), u64::max)
    }
}

impl Enclose for Qcos {
    fn enclose(&self, bits: u64) -> Interval {
        if let Some(rational) = self.rational() {
            return rational.enclose(bits);
        }
        let Interval { lo, hi, .. } = self.enclose_top(bits);
        Interval {
            lo: lo.div_round(&self.bottom, Floor).0,
            hi: hi.div_round(&self.bottom, Ceiling).0,
            bits,
        }
    }

    fn rational(&self) -> Option<Rational> {
        (self.order == RATIONAL).then(|| self.coefficients().next().unwrap_or_default())
    }
}

impl Radicand for Qcos {
    fn order(&self) -> Option<usize> {
        self.order()
    }

    fn sqrt_in(&self, order: usize) -> Option<Self> {
        self.sqrt_in(order)
    }

    fn fingerprint(&self, order: usize) -> Option<u64> {
        let coefficients = Vec::from_iter(self.coefficients());
        let powers =
            Vec::from_iter((0..coefficients.len()).map(|i| [vec![0; i], vec![1]].concat()));
        fingerprint(
            order,
            coefficients.iter().zip(powers.iter().map(Vec::as_slice)),
        )
    }
}

impl Ord for Qcos {
    fn cmp(&self, other: &Self) -> Ordering {
        self.minus(other).signum()
    }
}

impl PartialOrd for Qcos {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Qcos {
    fn default() -> Self {
        0.into()
    }
}

impl From<i64> for Qcos {
    fn from(value: i64) -> Self {
        Self::new(RATIONAL, vec![value.into()], 1.into())
    }
}

impl From<Rational> for Qcos {
    fn from(value: Rational) -> Self {
        let is_positive = value > 0;
        let (top, bottom) = value.into_numerator_and_denominator();
        let top = (top != 0).then(|| Integer::from_sign_and_abs(is_positive, top));
        Self {
            order: RATIONAL,
            top: Vec::from_iter(top),
            bottom: bottom.into(),
        }
    }
}

super::operators!([] Qcos);
