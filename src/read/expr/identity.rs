//! Formulas whose unknown names stand for any numbers.

use super::Names;
use super::evaluate::Evaluator;
use super::syntax::Expression;
use crate::compute::ranges::{self, Condition, Work};
use crate::compute::real::Real;

/// A paper has thousands of equations, so each gets little of the work of a claim.
const WORK: u64 = 150_000;

/// Whether two trees are proved to be equal wherever both are defined, which they are somewhere.
pub fn are_equal(trees: [&Expression; 2], unknowns: &[&str], names: &Names) -> bool {
    let mut names = names.clone();
    for (i, name) in unknowns.iter().enumerate() {
        // A user's name may hold signs, as x_{n+1} does, which a formula's text must not. These
        // names are never shown, so numbers serve, where a range's variable keeps its spelling.
        names.define(*name, Real::variable(&format!("v{i}")));
    }
    let [Some((left, of_left)), Some((right, of_right))] = trees.map(|tree| formula(tree, &names))
    else {
        return false;
    };
    let conditions = [of_left, of_right].concat();
    Work::default().briefly(WORK, |work| {
        ranges::is_identity(&left.minus(&right), &conditions, work)
    })
}

/// The formula of a tree, and the conditions under which it is defined.
fn formula(tree: &Expression, names: &Names) -> Option<(Real, Vec<Condition>)> {
    Work::default().briefly(WORK, |work| {
        let mut evaluator = Evaluator::new(names, work);
        let formula = evaluator.value(tree).ok()?;
        Some((formula, evaluator.conditions))
    })
}
