//! Between the tower and the kernel's numbers, which also print it.

use super::quadratic::{K, Q5};
use super::{RootSum, cos_18};
use crate::exact::root_5::{self, OverRoot5};
use crate::exact::{Enclose, Field, Qcos, Radicand, Surds, fingerprint};
use std::fmt;

/// Four times 1, √5, sin 36° and their product, as polynomials in 2cos 18°.
const BASIS: [&[i64]; 4] = [&[4], &[-20, 0, 8], &[0, -6, 0, 2], &[0, 10, 0, -2]];

impl Q5 {
    fn in_cosines(&self, order: usize) -> Option<Qcos> {
        if self.b.is_zero() {
            return Some(self.a.clone().into());
        }
        (order.is_multiple_of(5)).then(|| root_5::number(&self.a, &self.b).lifted(order))
    }
}

impl K {
    /// Nothing unless it is rational, or its order divides 10.
    pub fn of(x: &Qcos) -> Option<Self> {
        match x.order() {
            None => x.rational().map(Self::from),
            Some(order @ (5 | 10)) => Some(x.at(&(cos_18(10 / order as i64) * Self::from(2)))),
            Some(_) => None,
        }
    }

    /// Nothing unless the field of this order holds it.
    pub fn in_cosines(&self, order: usize) -> Option<Qcos> {
        let first = self.a.in_cosines(order)?;
        if self.b.is_zero() {
            return Some(first);
        }
        let sin_36 = (order.is_multiple_of(10)).then(|| Qcos::cos(3 * order as i64 / 10, order))?;
        Some(first + self.b.in_cosines(order)? * sin_36)
    }

    fn over_root_5(&self) -> OverRoot5 {
        OverRoot5([&self.a, &self.b].map(|x| root_5::number(&x.a, &x.b)))
    }
}

/// Nothing unless the tower holds all its numbers.
pub fn root_sum(sum: &Surds) -> Option<RootSum> {
    let terms = sum.terms().iter();
    terms
        .map(|term| Some(RootSum::root(K::of(&term.radicand)?).scaled(&K::of(&term.coefficient)?)))
        .sum()
}

impl Radicand for K {
    fn order(&self) -> Option<usize> {
        Some(root_5::ORDER)
    }

    fn sqrt_in(&self, _: usize) -> Option<Self> {
        self.sqrt()
    }

    fn fingerprint(&self, order: usize) -> Option<u64> {
        let parts = [&self.a.a, &self.a.b, &self.b.a, &self.b.b];
        fingerprint(order, parts.into_iter().zip(BASIS))
    }
}

impl fmt::Display for K {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.as_rational() {
            Some(rational) => rational.fmt(f),
            None => self.over_root_5().fmt(f),
        }
    }
}

impl fmt::Display for RootSum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let reduced = self.reduced();
        let terms = (reduced.terms().iter())
            .map(|term| [&term.coefficient, &term.radicand].map(K::over_root_5));
        f.write_str(&root_5::sum_of_roots(terms))
    }
}
