//! Formulas whose unknown names stand for any numbers.

use super::evaluate::Evaluator;
use super::{ExprError, Names, tree};
use crate::compute::ranges::{self, Condition, Work};
use crate::compute::real::Real;

/// A paper has thousands of equations, so each gets little of the work of a claim.
const WORK: u64 = 150_000;

pub struct Symbolic {
    pub formula: Real,
    /// Under which it is defined.
    conditions: Vec<Condition>,
}

impl Symbolic {
    /// The same unknown is the same variable in any text, if the list is the same.
    pub fn of(text: &str, unknowns: &[String], names: &Names) -> Result<Self, ExprError> {
        let mut names = names.clone();
        for (i, name) in unknowns.iter().enumerate() {
            // A user's name may hold signs, as x_{n+1} does, which a formula's text must not. These
            // names are never shown, so numbers serve, where a range's variable keeps its spelling.
            names.define(name, Real::variable(&format!("v{i}")));
        }
        Work::default().briefly(WORK, |work| {
            let mut evaluator = Evaluator::new(&names, work);
            let formula = evaluator.value(&tree(text, &names)?)?;
            Ok(Self {
                formula,
                conditions: evaluator.conditions,
            })
        })
    }

    /// Whether it is proved to be `factor` times the other wherever both are defined, which they are
    /// somewhere.
    pub fn is_multiple(&self, factor: &Real, other: &Self) -> bool {
        let difference = self.formula.minus(&other.formula.times(factor));
        let conditions = [self.conditions.clone(), other.conditions.clone()].concat();
        Work::default().briefly(WORK, |work| {
            ranges::is_identity(&difference, &conditions, work)
        })
    }
}
