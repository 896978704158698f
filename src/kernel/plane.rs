//! Vectors in the plane, over any of the exact fields.

use crate::exact::{Field, Qcos};

/// What the kernel computes with: a point, an offset or a linear function.
pub type Vector = [Qcos; 2];

pub fn dot<F: Field>(v: &[F; 2], w: &[F; 2]) -> F {
    v[0].times(&w[0]).plus(&v[1].times(&w[1]))
}

/// Positive when `w` is clockwise from `v`.
pub fn turn<F: Field>(v: &[F; 2], w: &[F; 2]) -> F {
    v[1].times(&w[0]).minus(&v[0].times(&w[1]))
}

/// `to − from`.
pub fn offset<F: Field>(from: &[F; 2], to: &[F; 2]) -> [F; 2] {
    [to[0].minus(&from[0]), to[1].minus(&from[1])]
}

pub fn scale<F: Field>(v: &[F; 2], factor: &F) -> [F; 2] {
    [v[0].times(factor), v[1].times(factor)]
}

pub fn negate<F: Field>(v: &[F; 2]) -> [F; 2] {
    [v[0].negated(), v[1].negated()]
}

/// `from + factor·v`.
pub fn advance<F: Field>(from: &[F; 2], factor: &F, v: &[F; 2]) -> [F; 2] {
    [0, 1].map(|axis| from[axis].plus(&v[axis].times(factor)))
}

pub fn squared_distance<F: Field>(p: &[F; 2], q: &[F; 2]) -> F {
    let gap = offset(p, q);
    dot(&gap, &gap)
}
