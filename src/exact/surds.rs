//! Sums of square roots, such as the length of a path, with decidable order.

use super::{Enclose, Field, Interval, Rational};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

/// Enough to settle nearly every sign without reducing the sum.
const FIRST_BITS: u64 = 96;
/// The field of this order is the rationals.
const RATIONAL_ORDER: usize = 3;

/// A number in the field Q(cos(π/n)), whose order is n.
pub trait Radicand: Field + Enclose {
    /// Nothing if it lies in every such field.
    fn order(&self) -> Option<usize>;
    /// The non-negative square root, if the field of this order has one.
    fn sqrt_in(&self, order: usize) -> Option<Self>;
    /// Its [`fingerprint`](super::fingerprint) in the field of this order.
    fn fingerprint(&self, order: usize) -> Option<u64>;
}

/// `coefficient·√radicand`, with a positive radicand.
#[derive(Clone, Debug)]
pub struct Surd<F> {
    pub coefficient: F,
    pub radicand: F,
}

/// All its numbers lie in one field.
#[derive(Clone, Debug, Default)]
pub struct SumOfRoots<F>(Vec<Surd<F>>);

/// One term for each class of roots that are proportional over the field.
struct Classes<F> {
    order: usize,
    terms: Vec<Surd<F>>,
    by_fingerprint: FxHashMap<Option<u64>, Vec<usize>>,
}

/// A root, as `factor` times the root of its class.
struct Multiple<F> {
    class: usize,
    factor: F,
}

impl<F: Radicand> Classes<F> {
    /// The classes that a fingerprint does not rule out.
    fn candidates(&self, print: Option<u64>) -> Vec<usize> {
        if print.is_none() {
            return (0..self.terms.len()).collect();
        }
        let lists = [print, None].map(|key| self.by_fingerprint.get(&key));
        lists.into_iter().flatten().flatten().copied().collect()
    }

    /// Opens a class if there is none for √radicand.
    fn locate(&mut self, radicand: &F) -> Multiple<F> {
        let print = radicand.fingerprint(self.order);
        for class in self.candidates(print) {
            let quotient = radicand.times(&self.terms[class].radicand.inverse());
            if let Some(factor) = quotient.sqrt_in(self.order) {
                return Multiple { class, factor };
            }
        }

        let class = self.terms.len();
        self.by_fingerprint.entry(print).or_default().push(class);
        self.terms.push(Surd {
            coefficient: 0.into(),
            radicand: radicand.clone(),
        });
        Multiple {
            class,
            factor: 1.into(),
        }
    }
}

impl<F: Radicand> From<F> for SumOfRoots<F> {
    fn from(coefficient: F) -> Self {
        Self(vec![Surd {
            coefficient,
            radicand: 1.into(),
        }])
    }
}

impl<F: Radicand> SumOfRoots<F> {
    /// Panics on a negative radicand.
    pub fn root(radicand: F) -> Self {
        match radicand.signum() {
            Ordering::Less => panic!("the square root of a negative number"),
            Ordering::Equal => Self(Vec::new()),
            Ordering::Greater => Self(vec![Surd {
                coefficient: 1.into(),
                radicand,
            }]),
        }
    }

    pub fn terms(&self) -> &[Surd<F>] {
        &self.0
    }

    pub fn plus(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    pub fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    pub fn negated(self) -> Self {
        self.scaled(&F::from(-1))
    }

    pub fn scaled(mut self, factor: &F) -> Self {
        for term in &mut self.0 {
            term.coefficient = term.coefficient.times(factor);
        }
        self
    }

    pub fn times(&self, other: &Self) -> Self {
        let products = self.0.iter().flat_map(|x| {
            other.0.iter().map(|y| Surd {
                coefficient: x.coefficient.times(&y.coefficient),
                radicand: x.radicand.times(&y.radicand),
            })
        });
        Self(products.collect())
    }

    /// Divided by the root of a positive number.
    pub fn over_root(&self, radicand: &F) -> Self {
        self.times(&Self::root(radicand.inverse()))
    }

    /// The order of its field. Nothing if all its numbers are rational.
    pub(super) fn order(&self) -> Option<usize> {
        (self.0.iter()).find_map(|term| term.coefficient.order().or(term.radicand.order()))
    }

    /// The same value with no zero term and no two roots proportional over its field. Such roots are
    /// linearly independent (Besicovitch, Mordell), so the value is zero exactly when no term is
    /// left. The part in the field comes first.
    pub fn reduced(&self) -> Self {
        self.reduced_in(self.order().unwrap_or(RATIONAL_ORDER))
    }

    pub(super) fn reduced_in(&self, order: usize) -> Self {
        let mut classes = Classes {
            order,
            terms: Vec::new(),
            by_fingerprint: FxHashMap::default(),
        };
        classes.locate(&1.into());

        let mut located: FxHashMap<&F, Multiple<F>> = FxHashMap::default();
        for term in &self.0 {
            let root =
                (located.entry(&term.radicand)).or_insert_with(|| classes.locate(&term.radicand));
            let total = &mut classes.terms[root.class].coefficient;
            *total = total.plus(&term.coefficient.times(&root.factor));
        }

        classes.terms.retain(|term| !term.coefficient.is_zero());
        Self(classes.terms)
    }

    /// The value, if it lies in its field.
    pub fn in_field(&self) -> Option<F> {
        match &self.reduced().0[..] {
            [] => Some(0.into()),
            [only] if only.radicand == 1.into() => Some(only.coefficient.clone()),
            _ => None,
        }
    }

    pub fn signum(&self) -> Ordering {
        (self.enclose(FIRST_BITS).sign())
            .unwrap_or_else(|| self.reduced().approximation(1).signum())
    }

    pub fn compare(&self, other: &Self) -> Ordering {
        self.clone().minus(other.clone()).signum()
    }
}

impl<F: Radicand> std::iter::Sum for SumOfRoots<F> {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self(Vec::new()), Self::plus)
    }
}

impl<F: Radicand> Enclose for SumOfRoots<F> {
    fn enclose(&self, bits: u64) -> Interval {
        let terms = (self.0.iter()).map(|term| {
            term.coefficient
                .enclose(bits)
                .times(term.radicand.enclose(bits).sqrt())
        });
        terms.fold(Interval::around(&0.into(), bits), Interval::plus)
    }

    fn rational(&self) -> Option<Rational> {
        self.in_field()?.rational()
    }
}
