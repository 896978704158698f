//! Formulas in several variables, on a box.

pub mod landmarks;
mod rules;
mod stationary;

use super::parts::variables;
use super::range::Axis;
use super::survey::Survey;
use super::work::Work;
use super::{Place, Point};
use crate::compute::real::Real;
#[cfg(test)]
pub use rules::Rule;
pub use rules::{Bound, Prover};

/// The precision of a survey.
const BITS: u64 = 128;
/// The cells that are halved before each try at the rules.
const ROUNDS: [usize; 5] = [150, 600, 2_500, 10_000, 40_000];
/// The rules are tried only while the open cells form this few clusters.
const MOST_CLUSTERS: usize = 16;

pub enum Outcome {
    /// Intervals alone prove the claim, so that the formula is nowhere zero.
    Positive,
    Proved,
    /// The formula is negative at this point.
    Refuted(Point),
    Left(Vec<Place>),
}

/// The axes on which a formula depends.
pub fn used(formula: &Real, axes: &[Axis]) -> Vec<Axis> {
    let names = variables(formula);
    Vec::from_iter(
        axes.iter()
            .filter(|axis| names.contains(&axis.name.as_str()))
            .cloned(),
    )
}

fn centre(survey: &Survey, axes: &[Axis]) -> Point {
    let names = axes.iter().map(|axis| axis.name.clone());
    names
        .zip(survey.lowest.centre.iter().map(|x| x.clone().into()))
        .collect()
}

/// Bisection, and the rules on whatever that leaves, by turns. A quick attempt is one round of
/// bisection alone.
pub fn attempt(
    formula: &Real,
    bound: Bound,
    axes: &[Axis],
    is_quick: bool,
    work: &Work,
) -> Outcome {
    let mut left = vec![axes.to_vec()];
    let Some(mut survey) = Survey::new(formula, axes, BITS, work) else {
        return Outcome::Left(left);
    };
    for (round, count) in ROUNDS.into_iter().enumerate() {
        work.share(2, |work| {
            survey.refine(count, |value, least| value.lo > 0 || least.hi < 0, work)
        });
        if survey.lowest.central.hi < 0 {
            return Outcome::Refuted(centre(&survey, axes));
        }
        if survey.open.is_empty() {
            return Outcome::Positive;
        }
        if is_quick {
            break;
        }

        let proves = |axes: &[Axis], work: &Work| Prover::new(work).proves(formula, bound, axes);
        if round == 0 && work.share(4, |work| proves(axes, work)) {
            return Outcome::Proved;
        }
        let Some(mut clusters) = survey.clusters(axes, work) else {
            break;
        };
        if clusters.len() <= MOST_CLUSTERS {
            clusters.retain(|cluster| !work.share(16, |work| proves(cluster, work)));
        }
        if clusters.is_empty() {
            return Outcome::Proved;
        }
        left = clusters;
    }
    Outcome::Left(left)
}
