//! Linear equations over the kernel's field, solved as they come.

use crate::exact::{Enclose, Field, Qcos};
use std::collections::BTreeMap;

/// In the order in which equations are solved for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unknown {
    /// The length of a shortest path from the first point to this one.
    Distance(usize),
    Coordinate {
        point: usize,
        axis: usize,
    },
    /// The number 1, which carries the constant term.
    One,
}

/// A sum of multiples of unknowns. No coefficient is zero.
#[derive(Clone, Debug, Default)]
pub struct Form(pub BTreeMap<Unknown, Qcos>);

impl Form {
    pub fn of(unknown: Unknown) -> Self {
        Self(BTreeMap::from([(unknown, 1.into())]))
    }

    pub fn plus(mut self, factor: &Qcos, other: &Self) -> Self {
        for (&unknown, coefficient) in &other.0 {
            let total = self.0.remove(&unknown).unwrap_or_default() + factor * coefficient;
            if !total.is_zero() {
                self.0.insert(unknown, total);
            }
        }
        self
    }

    /// A distance if there is one, so that no coordinate depends on a distance. Otherwise it is the
    /// last coordinate of largest coefficient, so that the others move little when one is rounded.
    fn pivot(&self) -> Option<Unknown> {
        let (&first, _) = self.0.first_key_value()?;
        if let Unknown::Distance(_) = first {
            return Some(first);
        }
        let coordinates = self
            .0
            .iter()
            .filter(|(unknown, _)| **unknown != Unknown::One);
        let sizes =
            coordinates.map(|(&unknown, coefficient)| (unknown, coefficient.to_f64().abs()));
        Some(sizes.max_by(|a, b| a.1.total_cmp(&b.1))?.0)
    }
}

/// Each unknown that is solved for, as a form in those that are free.
#[derive(Clone, Default)]
pub struct System(BTreeMap<Unknown, Form>);

impl System {
    pub fn solution(&self, unknown: Unknown) -> Form {
        self.0.get(&unknown).cloned().unwrap_or(Form::of(unknown))
    }

    pub fn is_free(&self, unknown: Unknown) -> bool {
        !self.0.contains_key(&unknown)
    }

    /// Makes the form zero. It is passed over if it follows from the earlier ones, or contradicts them.
    pub fn require(&mut self, form: &Form) {
        let mut rest = (form.0.iter()).fold(Form::default(), |sum, (&unknown, coefficient)| {
            sum.plus(coefficient, &self.solution(unknown))
        });
        let Some((pivot, size)) = rest.pivot().and_then(|pivot| rest.0.remove_entry(&pivot)) else {
            return;
        };

        let solution = Form::default().plus(&size.inverse().negated(), &rest);
        for known in self.0.values_mut() {
            if let Some(share) = known.0.remove(&pivot) {
                *known = std::mem::take(known).plus(&share, &solution);
            }
        }
        self.0.insert(pivot, solution);
    }
}
