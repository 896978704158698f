//! Sums of square roots, such as the length of a path, with decidable order.

use super::fingerprint::fingerprint;
use super::interval::Interval;
use super::{Enclose, Field, K, Rational};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

/// Enough to settle nearly every sign without reducing the sum.
const FIRST_BITS: u64 = 96;

/// Σ coefficient·√radicand, with both in [`K`] and every radicand positive.
#[derive(Clone, Debug, Default)]
pub struct RootSum {
    terms: Vec<Term>,
}

#[derive(Clone, Debug)]
pub struct Term {
    pub coefficient: K,
    pub radicand: K,
}

impl Term {
    fn times(&self, other: &Self) -> Self {
        Self {
            coefficient: &self.coefficient * &other.coefficient,
            radicand: &self.radicand * &other.radicand,
        }
    }

    fn enclose(&self, bits: u64) -> Interval {
        self.coefficient
            .enclose(bits)
            .times(self.radicand.enclose(bits).sqrt())
    }
}

/// One term for each class of roots that are proportional over [`K`].
#[derive(Default)]
struct Classes {
    terms: Vec<Term>,
    by_fingerprint: FxHashMap<Option<u64>, Vec<usize>>,
}

/// A root, as `factor` times the root of its class.
struct Multiple {
    class: usize,
    factor: K,
}

impl Classes {
    /// The classes that a fingerprint does not rule out.
    fn candidates(&self, print: Option<u64>) -> Vec<usize> {
        if print.is_none() {
            return (0..self.terms.len()).collect();
        }
        let lists = [print, None].map(|key| self.by_fingerprint.get(&key));
        lists.into_iter().flatten().flatten().copied().collect()
    }

    /// Opens a class if there is none for √radicand.
    fn locate(&mut self, radicand: &K) -> Multiple {
        let print = fingerprint(radicand);
        for class in self.candidates(print) {
            if let Some(factor) = (radicand / &self.terms[class].radicand).sqrt() {
                return Multiple { class, factor };
            }
        }

        let class = self.terms.len();
        self.by_fingerprint.entry(print).or_default().push(class);
        self.terms.push(Term {
            coefficient: 0.into(),
            radicand: radicand.clone(),
        });
        Multiple {
            class,
            factor: 1.into(),
        }
    }
}

impl From<K> for RootSum {
    fn from(coefficient: K) -> Self {
        Self {
            terms: vec![Term {
                coefficient,
                radicand: 1.into(),
            }],
        }
    }
}

impl RootSum {
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// Panics on a negative radicand.
    pub fn root(radicand: K) -> Self {
        match radicand.signum() {
            Ordering::Less => panic!("the square root of a negative number"),
            Ordering::Equal => Self::default(),
            Ordering::Greater => Self {
                terms: vec![Term {
                    coefficient: 1.into(),
                    radicand,
                }],
            },
        }
    }

    pub fn plus(mut self, other: Self) -> Self {
        self.terms.extend(other.terms);
        self
    }

    pub fn minus(self, other: Self) -> Self {
        self.plus(other.negated())
    }

    pub fn negated(self) -> Self {
        self.scaled(&K::from(-1))
    }

    pub fn scaled(mut self, factor: &K) -> Self {
        self.terms
            .iter_mut()
            .for_each(|term| term.coefficient = &term.coefficient * factor);
        self
    }

    pub fn times(&self, other: &Self) -> Self {
        let products = (self.terms.iter()).flat_map(|x| other.terms.iter().map(|y| x.times(y)));
        Self {
            terms: products.collect(),
        }
    }

    /// This sum divided by √radicand, for a positive radicand.
    pub fn over_root(&self, radicand: &K) -> Self {
        self.times(&Self::root(radicand.inverse()))
    }

    /// The same value with no zero term and no two roots proportional over [`K`]. Such roots are
    /// linearly independent (Besicovitch, Mordell), so the value is zero exactly when no term is
    /// left.
    pub fn reduced(&self) -> Self {
        let mut classes = Classes::default();
        // The part in the field comes first.
        classes.locate(&1.into());

        let mut located: FxHashMap<&K, Multiple> = FxHashMap::default();
        for term in &self.terms {
            let root = located
                .entry(&term.radicand)
                .or_insert_with(|| classes.locate(&term.radicand));
            let total = &mut classes.terms[root.class].coefficient;
            *total = &*total + &term.coefficient * &root.factor;
        }

        classes.terms.retain(|term| !term.coefficient.is_zero());
        Self {
            terms: classes.terms,
        }
    }

    /// The value, if it lies in [`K`].
    pub fn in_field(&self) -> Option<K> {
        match &self.reduced().terms[..] {
            [] => Some(0.into()),
            [term] if term.radicand == 1.into() => Some(term.coefficient.clone()),
            _ => None,
        }
    }

    pub fn signum(&self) -> Ordering {
        self.enclose(FIRST_BITS).sign().unwrap_or_else(|| {
            let reduced = self.reduced();
            if reduced.terms.is_empty() {
                Ordering::Equal
            } else {
                reduced.approximation(1).signum()
            }
        })
    }

    #[cfg(test)]
    pub fn compare(&self, other: &Self) -> Ordering {
        self.clone().minus(other.clone()).signum()
    }
}

impl std::iter::Sum for RootSum {
    fn sum<I: Iterator<Item = Self>>(parts: I) -> Self {
        parts.fold(Self::default(), Self::plus)
    }
}

impl Enclose for RootSum {
    fn enclose(&self, bits: u64) -> Interval {
        let terms = self.terms.iter().map(|term| term.enclose(bits));
        terms.fold(Interval::around(&0.into(), bits), Interval::plus)
    }
    fn rational(&self) -> Option<Rational> {
        self.in_field()?.rational()
    }
}
