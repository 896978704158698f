//! Sums, products and whole powers. Like terms and like factors are gathered, so that multiples of
//! π stay recognisable. Sums and products check no limit: see [`Real::checked`].

use super::operation::{Factor, Monomial, Operation};
use super::{Computed, Fault, K, Real, RootSum};
use crate::exact::Field;
use crate::input::limit;
use std::collections::BTreeMap;

/// A product of two sums of roots with more terms than this is left as a formula.
const MOST_TERMS: usize = 2048;

/// Nothing unless both are sums of roots, and short enough.
fn flat_product(x: &Real, y: &Real) -> Option<Real> {
    if let (Real::Field(x), Real::Field(y)) = (x, y) {
        return Some((x * y).into());
    }
    // A multiple of a reduced sum is reduced.
    if let (Real::Sum(sum), Real::Field(factor)) | (Real::Field(factor), Real::Sum(sum)) = (x, y) {
        return Some(if factor.is_zero() {
            0.into()
        } else {
            Real::Sum(sum.clone().scaled(factor))
        });
    }
    let [x, y] = [x.flat()?, y.flat()?];
    let lengths = [x.terms().len(), y.terms().len()];
    (lengths.contains(&1) || lengths[0] * lengths[1] <= MOST_TERMS).then(|| x.times(&y).into())
}

/// Of sums of roots.
fn flat_sum(terms: impl IntoIterator<Item = Real>) -> Real {
    let mut in_field = K::from(0);
    let mut roots = RootSum::default();
    for term in terms {
        match term {
            Real::Field(x) => in_field = in_field + x,
            other => roots = roots.plus(other.flat().expect("a sum of roots")),
        }
    }
    if roots.terms().is_empty() {
        in_field.into()
    } else {
        roots.plus(in_field.into()).into()
    }
}

/// Of one or two roots, by the conjugate. Longer sums would grow exponentially.
fn flat_inverse(x: &Real) -> Option<Real> {
    let sum = match x {
        Real::Field(x) => return Some(x.inverse().into()),
        other => other.flat().filter(|sum| sum.terms().len() <= 2)?,
    };
    let last = sum.terms().last()?;
    let doubled_last =
        RootSum::root(last.radicand.clone()).scaled(&(&last.coefficient + &last.coefficient));
    let conjugate = sum.clone().minus(doubled_last);
    let norm = sum.times(&conjugate).in_field()?;
    Some(conjugate.scaled(&norm.inverse()).into())
}

impl Monomial {
    pub fn of(x: &Real) -> Self {
        match x.operation() {
            None => Self {
                coefficient: x.clone(),
                factors: Vec::new(),
            },
            Some(Operation::Product(monomial)) => monomial.clone(),
            Some(_) => Self::power(x, 1),
        }
    }

    fn power(base: &Real, exponent: i64) -> Self {
        Self {
            coefficient: 1.into(),
            factors: vec![Factor {
                base: base.clone(),
                exponent,
            }],
        }
    }

    fn multiply(&mut self, other: Self) {
        match flat_product(&self.coefficient, &other.coefficient) {
            Some(product) => self.coefficient = product,
            None => self.factors.push(Factor {
                base: other.coefficient,
                exponent: 1,
            }),
        }
        for factor in other.factors {
            let text = factor.base.text();
            match self
                .factors
                .iter_mut()
                .find(|known| known.base.text() == text)
            {
                Some(known) => known.exponent += factor.exponent,
                None => self.factors.push(factor),
            }
        }
        self.factors.retain(|factor| factor.exponent != 0);
    }

    /// The same for any order of the same factors.
    pub fn key(&self) -> Vec<(String, i64)> {
        let mut key: Vec<_> = self
            .factors
            .iter()
            .map(|factor| (factor.base.to_string(), factor.exponent))
            .collect();
        key.sort();
        key
    }

    /// Replaces a power of a root by a power of its radicand, if there is one that allows it.
    fn undo_a_root(&mut self) -> bool {
        for (i, Factor { base, exponent }) in self.factors.iter().enumerate() {
            if let Some(Operation::Root(radicand, index)) = base.operation()
                && exponent % *index as i64 == 0
                && let Ok(power) = radicand.whole_power(exponent / *index as i64)
            {
                self.factors.remove(i);
                self.multiply(Self::of(&power));
                return true;
            }
        }
        false
    }

    pub fn into_real(mut self) -> Real {
        while self.undo_a_root() {}
        if self.factors.is_empty() || self.coefficient.is(0) {
            return self.coefficient;
        }

        if let [Factor { base, exponent: 1 }] = &self.factors[..] {
            if self.coefficient.is(1) {
                return base.clone();
            }
            if let Some(Operation::Sum(terms)) = base.operation()
                && self.coefficient.as_rational().is_some()
            {
                return Real::sum(
                    terms
                        .iter()
                        .map(|term| term.times(&self.coefficient))
                        .collect(),
                );
            }
        }
        Operation::Product(self).into_real()
    }
}

impl Real {
    pub fn sum(parts: Vec<Self>) -> Self {
        if parts.iter().all(|part| part.formula().is_none()) {
            return flat_sum(parts);
        }

        // Like terms, in the order of their first appearance.
        let mut groups: Vec<Vec<Monomial>> = Vec::new();
        let mut positions = BTreeMap::new();
        for term in parts.iter().flat_map(Self::terms).map(Monomial::of) {
            let position = *positions.entry(term.key()).or_insert(groups.len());
            groups.resize_with(groups.len().max(position + 1), Vec::new);
            groups[position].push(term);
        }

        let mut terms = Vec::new();
        for mut group in groups {
            let factors = std::mem::take(&mut group[0].factors);
            let coefficient = flat_sum(group.into_iter().map(|term| term.coefficient));
            terms.push(
                Monomial {
                    coefficient,
                    factors,
                }
                .into_real(),
            );
        }
        terms.retain(|term| !term.is(0));
        if terms.len() > 1 {
            Operation::Sum(terms).into_real()
        } else {
            terms.pop().unwrap_or(0.into())
        }
    }

    /// Of a sum. Anything else is its own only term.
    pub fn terms(&self) -> &[Self] {
        match self.operation() {
            Some(Operation::Sum(terms)) => terms,
            _ => std::slice::from_ref(self),
        }
    }

    pub fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Field(x), Self::Field(y)) => (x + y).into(),
            _ => Self::sum(vec![self.clone(), other.clone()]),
        }
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub fn negated(&self) -> Self {
        match self {
            Self::Field(x) => x.negated().into(),
            Self::Sum(sum) => Self::Sum(sum.clone().negated()),
            Self::Formula(_) => self.times(&Self::from(-1)),
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        flat_product(self, other).unwrap_or_else(|| {
            let mut product = Monomial::of(self);
            product.multiply(Monomial::of(other));
            product.into_real()
        })
    }

    pub fn over(&self, divisor: &Self) -> Computed {
        Ok(self.times(&divisor.inverse()?))
    }

    pub fn inverse(&self) -> Computed {
        if !self.has_variable() && self.sign()?.is_eq() {
            return Err(Fault::DivisionByZero);
        }
        Ok(self.inverse_of_nonzero())
    }

    pub fn inverse_of_nonzero(&self) -> Self {
        let Monomial {
            coefficient,
            mut factors,
        } = Monomial::of(self);
        for factor in &mut factors {
            factor.exponent = -factor.exponent;
        }

        let mut inverse = flat_inverse(&coefficient).map_or_else(
            || Monomial::power(&coefficient, -1),
            |inverse| Monomial::of(&inverse),
        );
        inverse.multiply(Monomial {
            coefficient: 1.into(),
            factors,
        });
        inverse.into_real()
    }

    pub fn whole_power(&self, exponent: i64) -> Computed {
        if exponent.abs() > limit::EXPONENT {
            return Err(Fault::ExponentTooLarge);
        }
        let base = if exponent < 0 {
            self.inverse()?
        } else {
            self.clone()
        };
        let exponent = exponent.unsigned_abs();

        let mut power = Self::from(1);
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = power.times(&power).checked()?;
            if exponent >> bit & 1 == 1 {
                power = power.times(&base).checked()?;
            }
        }
        Ok(power)
    }
}
