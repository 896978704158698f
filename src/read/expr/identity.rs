//! Formulas whose unknown names stand for any numbers.

use super::evaluate::Evaluator;
use super::syntax::Expression;
use super::{ExprError, Names};
use crate::compute::ranges::{self, Condition, Work};
use crate::compute::real::Real;

/// A paper has thousands of equations, so each gets little of the work of a claim.
const WORK: u64 = 150_000;

pub struct Symbolic {
    formula: Real,
    /// Under which it is defined.
    conditions: Vec<Condition>,
}

impl Symbolic {
    /// The same unknown is the same variable in any tree, if the list is the same.
    fn of(tree: &Expression, unknowns: &[&str], names: &Names) -> Result<Self, ExprError> {
        let mut names = names.clone();
        for (i, name) in unknowns.iter().enumerate() {
            // A user's name may hold signs, as x_{n+1} does, which a formula's text must not. These
            // names are never shown, so numbers serve, where a range's variable keeps its spelling.
            names.define(*name, Real::variable(&format!("v{i}")));
        }
        Work::default().briefly(WORK, |work| {
            let mut evaluator = Evaluator::new(&names, work);
            let formula = evaluator.value(tree)?;
            Ok(Self {
                formula,
                conditions: evaluator.conditions,
            })
        })
    }

    /// Whether two trees are proved to be equal wherever both are defined, which they are somewhere.
    pub fn are_equal(trees: [&Expression; 2], unknowns: &[&str], names: &Names) -> bool {
        let [Ok(left), Ok(right)] = trees.map(|tree| Self::of(tree, unknowns, names)) else {
            return false;
        };
        let difference = left.formula.minus(&right.formula);
        let conditions = [left.conditions, right.conditions].concat();
        Work::default().briefly(WORK, |work| {
            ranges::is_identity(&difference, &conditions, work)
        })
    }
}
