//! Sums of square roots, such as the length of a path, with decidable order.

use super::fingerprint::fingerprint;
use super::interval::Interval;
use super::{Enclose, Field, K, Rational};
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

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
        let product = |x: &Term, y: &Term| Term {
            coefficient: &x.coefficient * &y.coefficient,
            radicand: &x.radicand * &y.radicand,
        };
        Self {
            terms: self
                .terms
                .iter()
                .flat_map(|x| other.terms.iter().map(move |y| product(x, y)))
                .collect(),
        }
    }

    /// This sum divided by √radicand, for a positive radicand.
    pub fn over_root(&self, radicand: &K) -> Self {
        self.times(&Self::root(radicand.inverse()))
    }

    /// The same value with no zero term and no two roots proportional over [`K`]. Such roots are linearly
    /// independent (Besicovitch, Mordell), so the value is zero exactly when no term is left.
    pub fn reduced(&self) -> Self {
        let mut classes = vec![Term {
            coefficient: 0.into(),
            radicand: 1.into(),
        }];
        let mut seen: FxHashMap<&K, (usize, K)> = FxHashMap::default();
        let mut by_print: FxHashMap<Option<u64>, Vec<usize>> = FxHashMap::default();
        by_print.insert(fingerprint(&1.into()), vec![0]);
        for term in &self.terms {
            let (class, factor) = seen.entry(&term.radicand).or_insert_with(|| {
                let print = fingerprint(&term.radicand);
                let candidates = match print {
                    Some(_) => [print, None]
                        .iter()
                        .filter_map(|key| by_print.get(key))
                        .flatten()
                        .copied()
                        .collect(),
                    None => Vec::from_iter(0..classes.len()),
                };
                let ratio = |i: usize| Some((i, (&term.radicand / &classes[i].radicand).sqrt()?));
                candidates.into_iter().find_map(ratio).unwrap_or_else(|| {
                    by_print.entry(print).or_default().push(classes.len());
                    classes.push(Term {
                        coefficient: 0.into(),
                        radicand: term.radicand.clone(),
                    });
                    (classes.len() - 1, 1.into())
                })
            });
            classes[*class].coefficient =
                &classes[*class].coefficient + &term.coefficient * &*factor;
        }
        classes.retain(|term| !term.coefficient.is_zero());
        Self { terms: classes }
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
        self.enclose(96).sign().unwrap_or_else(|| {
            let reduced = self.reduced();
            if reduced.terms.is_empty() {
                Ordering::Equal
            } else {
                reduced.approximation(1).signum()
            }
        })
    }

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
        let term = |term: &Term| {
            term.coefficient
                .enclose(bits)
                .times(term.radicand.enclose(bits).sqrt())
        };
        self.terms
            .iter()
            .map(term)
            .fold(Interval::around(&0.into(), bits), Interval::plus)
    }
    fn rational(&self) -> Option<Rational> {
        self.in_field()?.rational()
    }
}
