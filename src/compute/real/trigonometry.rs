//! Sines and cosines, and their inverses. Rational multiples of π stay exact in both directions.

use super::operation::{Factor, Function, Monomial, Operation};
use super::tower::{cos_18, sin_18};
use super::{Computed, Fault, K, Real, RootSum};
use crate::exact::{Field, Integer, Rational};
use malachite_base::num::arithmetic::traits::Floor;
use std::cmp::Ordering::{Equal, Greater, Less};

/// An inverse function looks for multiples of π with denominators up to this.
const LARGEST_DENOMINATOR: u32 = 720;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wave {
    Sine,
    Cosine,
}

/// sin(15°·k).
fn sin_15(k: i64) -> RootSum {
    let root = |n: i64, over: i64| RootSum::root(n.into()).scaled(&K::fraction(1, over));
    match k.rem_euclid(24) {
        0 => RootSum::default(),
        1 => root(6, 4).plus(root(2, -4)),
        2 => root(1, 2),
        3 => root(2, 2),
        4 => root(3, 2),
        5 => root(6, 4).plus(root(2, 4)),
        6 => root(1, 1),
        k @ 7..=12 => sin_15(12 - k),
        k => sin_15(k - 12).negated(),
    }
}

/// sin(3°·k), as sin(18°·k − 15°·k).
fn sin_3(k: i64) -> RootSum {
    sin_15(k + 6)
        .scaled(&sin_18(k))
        .minus(sin_15(k).scaled(&cos_18(k)))
        .reduced()
}

fn half() -> Rational {
    Rational::fraction(1, 2)
}

impl Wave {
    /// At this multiple of π. The angle is folded into the first eighth of a turn, so that equal
    /// values are written alike.
    pub fn at(self, multiple: &Rational) -> Computed {
        let shifted = if self == Self::Sine {
            multiple.clone()
        } else {
            multiple + half()
        };
        let mut angle = &shifted - Rational::from((&shifted * half()).floor() * Integer::from(2));
        if let Ok(steps) = i64::try_from(&(&angle * Rational::from(60))) {
            return Ok(sin_3(steps).into());
        }

        let is_negative = angle > 1;
        if is_negative {
            angle -= Rational::from(1);
        }
        let angle = (Rational::from(1) - &angle).min(angle);
        let wave = if angle < Rational::fraction(1, 4) {
            Operation::Wave(Self::Sine, angle)
        } else {
            Operation::Wave(Self::Cosine, half() - angle)
        };
        if is_negative {
            Ok(wave.checked()?.negated())
        } else {
            wave.checked()
        }
    }
}

impl Real {
    /// The rational by which it is a multiple of π, if it is written so.
    pub fn multiple_of_pi(&self) -> Option<Rational> {
        let Monomial {
            coefficient,
            factors,
        } = Monomial::of(self);
        match &factors[..] {
            [] if self.is(0) => Some(0.into()),
            [Factor { base, exponent: 1 }] if matches!(base.operation(), Some(Operation::Pi)) => {
                coefficient.as_rational().cloned()
            }
            _ => None,
        }
    }

    pub fn times_pi(multiple: Rational) -> Self {
        Self::pi().times(&multiple.into())
    }

    pub fn wave(&self, wave: Wave) -> Computed {
        match self.multiple_of_pi() {
            Some(multiple) => wave.at(&multiple),
            None if wave == Wave::Sine => Operation::Call(Function::Sin, self.clone()).checked(),
            None => Operation::Call(Function::Cos, self.clone()).checked(),
        }
    }

    pub fn tan(&self) -> Computed {
        self.wave(Wave::Sine)?.over(&self.wave(Wave::Cosine)?)
    }

    /// The angle, as a multiple of π if it is evidently one and `forward` takes that exactly to this.
    fn inverse_of(&self, function: Function, forward: fn(&Self) -> Computed) -> Computed {
        let angle = Operation::Call(function, self.clone()).checked()?;
        let guess = angle
            .over(&Self::pi())
            .ok()
            .filter(|_| self.is_algebraic())
            .and_then(|multiple| multiple.nearby_rational());
        if let Some(multiple) =
            guess.filter(|multiple| *multiple.denominator_ref() <= LARGEST_DENOMINATOR)
        {
            let exact = Self::times_pi(multiple);
            if forward(&exact).and_then(|image| image.compare(self)) == Ok(Equal) {
                return Ok(exact);
            }
        }
        Ok(angle)
    }

    pub fn arcsin(&self) -> Computed {
        if self.has_variable() {
            return Operation::Call(Function::Arcsin, self.clone()).checked();
        }
        match self.abs()?.compare(&1.into())? {
            Greater => Err(Fault::OutsideDomain(
                "no angle has a sine or cosine beyond ±1",
            )),
            Equal => Ok(Self::times_pi(half()).times(&self.simplified())),
            Less => self.inverse_of(Function::Arcsin, |angle| angle.wave(Wave::Sine)),
        }
    }

    pub fn arccos(&self) -> Computed {
        Ok(Self::times_pi(half()).minus(&self.arcsin()?))
    }

    pub fn arctan(&self) -> Computed {
        self.inverse_of(Function::Arctan, Self::tan)
    }
}
