//! The ordered fields Q ⊂ Q(√5) ⊂ Q(√5)(sin 36°), each a quadratic extension of the last.

use crate::exact::{Enclose, Field, Interval, Rational, operators};
use rustc_hash::FxHashMap;
use std::any::TypeId;
use std::cell::RefCell;
use std::cmp::Ordering::{self, Equal};

/// A field with a chosen positive non-square, whose root generates the next field.
pub trait Extendable: Field {
    fn radicand() -> Self;
}

impl Extendable for Rational {
    fn radicand() -> Self {
        5.into()
    }
}

impl Extendable for Q5 {
    /// sin² 36° = (5 − √5)/8.
    fn radicand() -> Self {
        Q5::new(5, -1, 8)
    }
}

/// `a + b·√r`, where `r` is the radicand of `F`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Quadratic<F> {
    pub a: F,
    pub b: F,
}

/// Q(√5).
pub type Q5 = Quadratic<Rational>;
/// Q(√5)(sin 36°): it holds the sine and cosine of every multiple of 18°.
pub type K = Quadratic<Q5>;

impl Q5 {
    /// `(a + b·√5) / denominator`.
    pub fn new(a: i64, b: i64, denominator: i64) -> Self {
        Self {
            a: Rational::fraction(a, denominator),
            b: Rational::fraction(b, denominator),
        }
    }
}

impl K {
    pub fn sin_36() -> Self {
        Self {
            a: Q5::default(),
            b: 1.into(),
        }
    }

    pub fn as_rational(&self) -> Option<&Rational> {
        self.in_base()?.in_base()
    }
}

impl<F: Extendable> Quadratic<F> {
    fn lift(a: F) -> Self {
        Self { a, b: 0.into() }
    }

    /// The value, if it lies in the smaller field.
    pub fn in_base(&self) -> Option<&F> {
        self.b.is_zero().then_some(&self.a)
    }

    fn scaled(&self, factor: &F) -> Self {
        Self {
            a: self.a.times(factor),
            b: self.b.times(factor),
        }
    }

    fn norm(&self) -> F {
        self.a
            .squared()
            .minus(&self.b.squared().times(&F::radicand()))
    }
}

impl<F: Extendable> Field for Quadratic<F> {
    fn plus(&self, other: &Self) -> Self {
        Self {
            a: self.a.plus(&other.a),
            b: self.b.plus(&other.b),
        }
    }
    fn minus(&self, other: &Self) -> Self {
        Self {
            a: self.a.minus(&other.a),
            b: self.b.minus(&other.b),
        }
    }
    fn times(&self, other: &Self) -> Self {
        if other.b.is_zero() {
            return self.scaled(&other.a);
        }
        if self.b.is_zero() {
            return other.scaled(&self.a);
        }
        Self {
            a: self
                .a
                .times(&other.a)
                .plus(&self.b.times(&other.b).times(&F::radicand())),
            b: self.a.times(&other.b).plus(&self.b.times(&other.a)),
        }
    }
    fn negated(&self) -> Self {
        Self {
            a: self.a.negated(),
            b: self.b.negated(),
        }
    }
    fn inverse(&self) -> Self {
        match self.in_base() {
            Some(a) => Self::lift(a.inverse()),
            None => Self {
                a: self.a.clone(),
                b: self.b.negated(),
            }
            .scaled(&self.norm().inverse()),
        }
    }
    fn signum(&self) -> Ordering {
        match (self.a.signum(), self.b.signum()) {
            (sign, Equal) | (Equal, sign) => sign,
            (a, b) if a == b => a,
            // Opposite signs: the term with the larger square wins.
            (a, _) if self.norm().is_positive() => a,
            (_, b) => b,
        }
    }
    fn is_zero(&self) -> bool {
        self.a.is_zero() && self.b.is_zero()
    }
    fn sqrt(&self) -> Option<Self> {
        if let Some(a) = self.in_base() {
            if let Some(root) = a.sqrt() {
                return Some(Self::lift(root));
            }
            let b = a.times(&F::radicand().inverse()).sqrt()?;
            return Some(Self { a: 0.into(), b });
        }

        // (x + y√r)² = a + b√r gives x² = (a ± √norm)/2 and y = b/2x, and x ≠ 0 since b ≠ 0.
        let root = self.norm().sqrt()?;
        let half = F::fraction(1, 2);
        let doubled_squares = [self.a.plus(&root), self.a.minus(&root)];
        let x = doubled_squares
            .iter()
            .find_map(|doubled| doubled.times(&half).sqrt())?;
        let y = self.b.times(&half).times(&x.inverse());
        Some(Self { a: x, b: y }.abs())
    }
    fn bits(&self) -> u64 {
        self.a.bits().max(self.b.bits())
    }
}

impl<F: Extendable> Ord for Quadratic<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.b == other.b {
            self.a.cmp(&other.a)
        } else {
            self.minus(other).signum()
        }
    }
}

impl<F: Extendable> PartialOrd for Quadratic<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<F: Extendable> From<i64> for Quadratic<F> {
    fn from(value: i64) -> Self {
        Self::lift(value.into())
    }
}

impl<F: Extendable> From<Rational> for Quadratic<F> {
    fn from(value: Rational) -> Self {
        Self::lift(value.into())
    }
}

impl From<Q5> for K {
    fn from(value: Q5) -> Self {
        Self::lift(value)
    }
}

operators!([F: Extendable] Quadratic<F>);

/// Around the root that extends `F`. The latest few are remembered, since roots are slow.
fn generator<F: Extendable + Enclose + 'static>(bits: u64) -> Interval {
    const MOST_KEPT: usize = 16;
    thread_local! {
        static KEPT: RefCell<FxHashMap<(TypeId, u64), Interval>> = RefCell::default();
    }

    let key = (TypeId::of::<F>(), bits);
    KEPT.with_borrow(|kept| kept.get(&key).cloned())
        .unwrap_or_else(|| {
            let root = F::radicand().enclose(bits).sqrt();
            KEPT.with_borrow_mut(|kept| {
                if kept.len() == MOST_KEPT {
                    kept.clear();
                }
                kept.insert(key, root.clone());
            });
            root
        })
}

impl<F: Extendable + Enclose + 'static> Enclose for Quadratic<F> {
    fn enclose(&self, bits: u64) -> Interval {
        let a = self.a.enclose(bits);
        if self.b.is_zero() {
            a
        } else {
            a.plus(self.b.enclose(bits).times(generator::<F>(bits)))
        }
    }
    fn rational(&self) -> Option<Rational> {
        self.in_base()?.rational()
    }
}
