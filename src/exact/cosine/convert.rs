//! To and from Q(√5) and its extension, which are the fields of orders 5 and 10; and to text.

use super::Qcos;
use crate::exact::text::{multiple, sum};
use crate::exact::{Enclose, Field, K, Q5, Rational, cos_18};
use std::fmt;

impl Qcos {
    /// Nothing unless it is rational, or its order divides 10.
    pub fn in_k(&self) -> Option<K> {
        match self.order() {
            None => self.rational().map(K::from),
            Some(order @ (5 | 10)) => Some(self.at(&(cos_18(10 / order as i64) * K::from(2)))),
            Some(_) => None,
        }
    }

    fn from_q5(x: &Q5, order: usize) -> Option<Self> {
        let rational = Self::from(x.a.clone());
        if x.b.is_zero() {
            return Some(rational);
        }
        let cos_36 = order
            .is_multiple_of(5)
            .then(|| Self::cos(order as i64 / 5, order))?;
        Some(rational + (cos_36 * Self::from(4) - Self::from(1)) * Self::from(x.b.clone()))
    }

    /// Nothing unless the field of this order holds it.
    pub fn from_k(x: &K, order: usize) -> Option<Self> {
        let first = Self::from_q5(&x.a, order)?;
        if x.b.is_zero() {
            return Some(first);
        }
        let sin_36 = order
            .is_multiple_of(10)
            .then(|| Self::cos(3 * order as i64 / 10, order))?;
        Some(first + Self::from_q5(&x.b, order)? * sin_36)
    }

    /// The number as a sum of rational multiples of cosines: each multiple, with its angle over π.
    /// The angle 0 comes first.
    pub fn cosines(&self) -> Vec<[Rational; 2]> {
        let mut terms = Vec::new();
        let mut rest = self.clone();
        while let Some(order) = rest.order() {
            let degree = rest.top.len() as i64 - 1;
            // 2cos(jπ/n) is a monic polynomial of degree j.
            let factor = rest.coefficients().next_back().unwrap_or_default() * Rational::from(2);
            rest = rest - Self::cos(degree, order) * Self::from(factor.clone());
            terms.push([factor, Rational::fraction(degree, order as i64)]);
        }
        terms.extend(rest.coefficients().map(|constant| [constant, 0.into()]));
        terms.reverse();
        terms
    }
}

impl fmt::Display for Qcos {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(x) = self.in_k() {
            return x.fmt(f);
        }
        let terms = self
            .cosines()
            .into_iter()
            .map(|[factor, angle]| match angle.is_zero() {
                true => factor.to_string(),
                false => multiple(&factor, &format!("cos({})", multiple(&angle, "pi"))),
            });
        f.write_str(&sum(terms))
    }
}
