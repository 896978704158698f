//! Large sparse programs in floats, solved by microlp. Only this file knows that library.

use microlp::{ComparisonOp, OptimizationDirection, Problem, Solution};
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::time::Duration;

pub use microlp::Variable;

/// A linear function to maximise, and its constraints.
pub struct Program(Problem);

pub struct Optimum(Solution);

impl Program {
    pub fn new() -> Self {
        Self(Problem::new(OptimizationDirection::Maximize))
    }

    /// A new variable, with its coefficient in the function to maximise.
    pub fn variable(&mut self, gain: f64, range: RangeInclusive<f64>) -> Variable {
        self.0.add_var(gain, range.into_inner())
    }

    /// A variable may come more than once.
    fn require(&mut self, terms: &[(Variable, f64)], relation: ComparisonOp, value: f64) {
        let mut sums = BTreeMap::new();
        for &(variable, coefficient) in terms {
            *sums.entry(variable).or_insert(0.0) += coefficient;
        }
        self.0.add_constraint(sums, relation, value);
    }

    pub fn at_least(&mut self, terms: &[(Variable, f64)], least: f64) {
        self.require(terms, ComparisonOp::Ge, least);
    }

    pub fn equal(&mut self, terms: &[(Variable, f64)], value: f64) {
        self.require(terms, ComparisonOp::Eq, value);
    }

    /// Nothing if it is infeasible or unbounded, floats lose their way, or time runs out.
    pub fn maximise(&mut self, time: Duration) -> Option<Optimum> {
        self.0.set_time_limit(time);
        self.0.solve().ok()?.into_solution().ok().map(Optimum)
    }
}

impl Optimum {
    pub fn value(&self, variable: Variable) -> f64 {
        self.0.var_value(variable)
    }
}
