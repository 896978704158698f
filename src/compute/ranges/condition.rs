//! What a claim or a domain asks of a formula.

use crate::compute::real::Real;
use std::cmp::Ordering::{self, Equal, Greater, Less};

/// A set of signs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signs([bool; 3]);

impl Signs {
    pub fn such_that(test: impl Fn(Ordering) -> bool) -> Self {
        Self([Less, Equal, Greater].map(test))
    }

    pub fn admits(self, sign: Ordering) -> bool {
        self.0[(sign as i8 + 1) as usize]
    }
}

/// That a formula has one of some signs.
#[derive(Clone, Debug)]
pub struct Condition {
    pub formula: Real,
    pub signs: Signs,
}
