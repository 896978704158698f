//! Identities in any number of variables, with no ranges given.

use super::bounds::Bounds;
use super::condition::Condition;
use super::parts::variables;
use super::sign::is_zero;
use super::tape::Tape;
use super::work::Work;
use crate::compute::real::Real;
use crate::exact::{Field, Rational};

const BITS: u64 = 64;
/// The variables of a sample start at one of these sevenths, and fall from there.
const SAMPLES: [i64; 3] = [3, 19, 101];

/// Whether a formula is defined somewhere, and is zero wherever it is. A sample shows the first, and
/// refutes nearly every other equation before any algebra.
pub fn is_identity(formula: &Real, conditions: &[Condition], work: &Work) -> bool {
    let formulas = conditions.iter().map(|test| &test.formula).chain([formula]);
    let mut names = Vec::from_iter(formulas.flat_map(variables));
    names.sort_unstable();
    names.dedup();

    let mut samples = SAMPLES.iter().filter_map(|first| {
        let at = (0..names.len() as i64)
            .map(|i| Bounds::rational(&Rational::fraction(*first, 7 + i * (4 + i)), BITS));
        let at = Vec::from_iter(at);
        let sign = |formula: &Real| Tape::new(formula, &names, BITS).value(&at, work).sign();
        let holds =
            |test: &Condition| sign(&test.formula).is_some_and(|sign| test.signs.admits(sign));
        conditions.iter().all(holds).then(|| sign(formula))
    });
    samples.next() == Some(None) && is_zero(formula, work)
}
