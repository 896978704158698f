//! The value of an expression, in the cheapest representation that holds it.

use super::tower::{Nested, Tower};
use crate::exact::{Enclose, Field, Interval, K, Q5, Rational, RootSum};
use std::cmp::Ordering;
use std::fmt;

/// Terms that a product of two sums of roots may have before it is reduced.
const MAX_TERMS: usize = 2048;

#[derive(Clone, Debug)]
pub enum Real {
    Field(K),
    Sum(RootSum),
    Nested(Nested),
}

impl From<RootSum> for Real {
    fn from(sum: RootSum) -> Self {
        let sum = sum.reduced();
        let in_field = if sum.terms().len() <= 1 {
            sum.in_field()
        } else {
            None
        };
        in_field.map_or(Self::Sum(sum), Self::Field)
    }
}

impl From<Nested> for Real {
    fn from(x: Nested) -> Self {
        x.flatten().map_or(Self::Nested(x), Self::from)
    }
}

impl From<K> for Real {
    fn from(x: K) -> Self {
        Self::Field(x)
    }
}

impl From<Q5> for Real {
    fn from(x: Q5) -> Self {
        Self::Field(x.into())
    }
}

/// The operations that take a tower return nothing when the result needs too many independent roots.
impl Real {
    pub fn in_field(&self) -> Option<&K> {
        if let Self::Field(x) = self {
            Some(x)
        } else {
            None
        }
    }

    pub fn flat(&self) -> Option<RootSum> {
        match self {
            Self::Field(x) => Some(x.clone().into()),
            Self::Sum(sum) => Some(sum.clone()),
            Self::Nested(_) => None,
        }
    }

    fn lift(&self, tower: &mut Tower) -> Option<Nested> {
        if let Self::Nested(x) = self {
            Some(x.clone())
        } else {
            tower.lift(&self.flat()?)
        }
    }

    pub fn signum(&self) -> Ordering {
        match self {
            Self::Field(x) => x.signum(),
            Self::Sum(x) => x.signum(),
            Self::Nested(x) => x.signum(),
        }
    }

    pub(super) fn bits(&self) -> u64 {
        match self {
            Self::Field(x) => x.bits(),
            Self::Sum(x) => x
                .terms()
                .iter()
                .map(|t| t.coefficient.bits().max(t.radicand.bits()))
                .max()
                .unwrap_or(0),
            Self::Nested(x) => x.bits(),
        }
    }

    pub(super) fn negated(self) -> Self {
        match self {
            Self::Field(x) => Self::Field(x.negated()),
            Self::Sum(x) => Self::Sum(x.negated()),
            Self::Nested(x) => Self::Nested(x.negated()),
        }
    }

    pub(super) fn sum(parts: &[Self], tower: &mut Tower) -> Option<Self> {
        if let Some(total) = parts
            .iter()
            .try_fold(K::from(0), |total, part| Some(total + part.in_field()?))
        {
            return Some(total.into());
        }
        let flat: RootSum = parts.iter().filter_map(Self::flat).sum();
        let mut nested = parts
            .iter()
            .filter_map(|part| {
                if let Self::Nested(x) = part {
                    Some(x)
                } else {
                    None
                }
            })
            .peekable();
        Some(match nested.peek() {
            None => flat.into(),
            Some(_) => nested
                .fold(tower.lift(&flat)?, |total, part| total.plus(part))
                .into(),
        })
    }

    pub(super) fn times(&self, other: &Self, tower: &mut Tower) -> Option<Self> {
        if let (Self::Field(x), Self::Field(y)) = (self, other) {
            return Some((x * y).into());
        }
        match (self.flat(), other.flat()) {
            (Some(x), Some(y)) => {
                let (m, n) = (x.terms().len(), y.terms().len());
                (m.min(n) == 1 || m * n <= MAX_TERMS).then(|| x.times(&y).into())
            }
            _ => Some(self.lift(tower)?.times(&other.lift(tower)?).into()),
        }
    }

    /// Panics on zero.
    pub(super) fn inverse(&self, tower: &mut Tower) -> Option<Self> {
        Some(match self {
            Self::Field(x) => x.inverse().into(),
            Self::Sum(x) if x.terms().len() == 1 => {
                RootSum::from(x.terms()[0].coefficient.inverse())
                    .over_root(&x.terms()[0].radicand)
                    .into()
            }
            _ => self.lift(tower)?.inverse().into(),
        })
    }

    /// Panics on a negative number.
    pub(super) fn sqrt(&self, tower: &mut Tower) -> Option<Self> {
        if let Self::Field(x) = self {
            return Some(
                x.sqrt()
                    .map_or_else(|| Self::Sum(RootSum::root(x.clone())), Self::Field),
            );
        }
        if let Some(denested) = self.denested() {
            return Some(denested.into());
        }
        let lifted = self.lift(tower)?;
        Some(tower.sqrt(&lifted)?.into())
    }

    /// √(a + b√r) = √((a+n)/2) ± √((a−n)/2), when n = √(a² − b²r) lies in the field.
    fn denested(&self) -> Option<RootSum> {
        let Self::Sum(sum) = self else { return None };
        let [a, b] = sum.terms() else { return None };
        if a.radicand != 1.into() || !a.coefficient.is_positive() {
            return None;
        }
        let n = (a.coefficient.squared() - b.coefficient.squared() * &b.radicand).sqrt()?;
        let [large, small] =
            [&a.coefficient + &n, &a.coefficient - &n].map(|x| RootSum::root(x / K::from(2)));
        Some(if b.coefficient.is_positive() {
            large.plus(small)
        } else {
            large.minus(small)
        })
    }
}

impl Enclose for Real {
    fn enclose(&self, bits: u64) -> Interval {
        match self {
            Self::Field(x) => x.enclose(bits),
            Self::Sum(x) => x.enclose(bits),
            Self::Nested(x) => x.enclose(bits),
        }
    }
    fn rational(&self) -> Option<Rational> {
        self.in_field()?.rational()
    }
}

impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Field(x) => x.fmt(f),
            Self::Sum(x) => x.fmt(f),
            Self::Nested(x) => x.fmt(f),
        }
    }
}
