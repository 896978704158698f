//! Linear functions of the named points, and inequalities on them.

use super::{Pair, PointName};
use crate::exact::{Field, Qcos};
use crate::kernel::plane::Vector;
use crate::kernel::plane::scale;
use std::cmp::Ordering;

/// A sum of linear functions, each of the vector of one pair.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Form(Vec<(Pair, Vector)>);

impl Form {
    pub fn of(pair: Pair, function: Vector) -> Self {
        Self(vec![(pair, function)])
    }

    pub fn parts(&self) -> &[(Pair, Vector)] {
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
        Self(
            self.0
                .into_iter()
                .map(|(pair, function)| (pair.reversed(), function))
                .collect(),
        )
    }

    pub fn scaled(&self, factor: &Qcos) -> Self {
        Self(
            self.0
                .iter()
                .map(|(pair, function)| (*pair, scale(function, factor)))
                .collect(),
        )
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Positive,
    NonNegative,
}

impl Relation {
    /// Whether a value of this sign satisfies it.
    pub fn admits(self, sign: Ordering) -> bool {
        match self {
            Self::Positive => sign.is_gt(),
            Self::NonNegative => sign.is_ge(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inequality {
    pub form: Form,
    pub relation: Relation,
}

impl Inequality {
    pub fn positive(form: Form) -> Self {
        Self {
            form,
            relation: Relation::Positive,
        }
    }

    pub fn non_negative(form: Form) -> Self {
        Self {
            form,
            relation: Relation::NonNegative,
        }
    }

    pub fn is_strict(&self) -> bool {
        self.relation == Relation::Positive
    }
}

/// A linear function of the points, written out as one function of each.
pub struct Coefficients(Vec<Vector>);

impl Coefficients {
    pub fn zero(points: usize) -> Self {
        Self(vec![Vector::default(); points])
    }

    pub fn add(&mut self, multiplier: &Qcos, form: &Form) {
        for (pair, function) in form.parts() {
            for (axis, term) in scale(function, multiplier).iter().enumerate() {
                self.0[pair.to][axis] = &self.0[pair.to][axis] + term;
                self.0[pair.from][axis] = &self.0[pair.from][axis] - term;
            }
        }
    }

    pub fn on(&self, point: PointName) -> &Vector {
        &self.0[point]
    }

    pub fn is_zero(&self) -> bool {
        self.0.iter().flatten().all(Qcos::is_zero)
    }
}
