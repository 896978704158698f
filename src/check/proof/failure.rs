//! Explains a step that fails: by how much at worst, where, and which constant it would need.

use super::configuration::{Configuration, Costs, Sketch};
use super::decision;
use super::floats::Worst;
use super::notes::{Beginning, Evidence, Fault, Notes, Problem};
use super::simplest;
use super::vacancy::remedy;
use crate::check::report::{Failure, NamedPoint};
use crate::exact::{Enclose, Qcos, Rounding, Surds};
use crate::kernel::upper::{Path, State};
use std::ops::RangeInclusive;

/// An overrun is shown to at least this many places, and to as many more as give it four digits.
const LEAST_PLACES: u64 = 4;
const MOST_PLACES: u64 = 400;
const CONSTANT_PLACES: i32 = 4;
/// The worst configuration moves into its branch by this many digits less than its overrun, or by
/// more where rounding needs it. It is rounded to a few more places than that.
const NUDGE_DIGITS: i32 = 6;
const NUDGES: RangeInclusive<i32> = 3..=11;
const SPARE_PLACES: u64 = 3;
/// To find where a step that holds is tightest, Φ shrinks by this factor, up to so many times.
const SHRINK: f64 = 0.95;
const SHRINK_TRIES: usize = 60;

/// Open branches that are shown with points that lie in them.
const SAMPLED: usize = 5;
/// Failed steps whose worst case is sought.
const MEASURED: usize = 20;

pub struct Explanation {
    pub cause: String,
    pub sketch: Option<Sketch>,
    /// A counterexample with short coordinates, if one is found near the sketch.
    pub simplest: Vec<NamedPoint>,
}

/// A positive value to about four significant digits.
fn significant(value: &Surds) -> String {
    let places = (LEAST_PLACES..MOST_PLACES)
        .find(|&places| value.rounded(places, Rounding::Nearest) >= 1000);
    value.decimal(places.unwrap_or(MOST_PLACES))
}

fn least_overrun(costs: Costs, paths: &[Path], state: &State, at: &Configuration) -> Surds {
    paths
        .iter()
        .map(|path| costs.overrun(path, at, state))
        .min_by(Surds::compare)
        .unwrap_or_default()
}

/// Exact points in a branch, near some floats on its border.
pub fn exactly_near(
    Worst {
        overrun,
        points,
        state,
    }: &Worst,
    costs: Costs,
) -> Option<Configuration> {
    let inner = decision::sample(state, costs.gauge, costs.deadline)?.floats();
    let finest = (NUDGE_DIGITS - overrun.log10() as i32).max(*NUDGES.start());
    NUDGES
        .rev()
        .filter(|&digits| digits <= finest)
        .find_map(|digits| {
            let moved = points
                .iter()
                .zip(&inner)
                .map(|(&point, &inner)| point + (inner - point) * 10f64.powi(-digits));
            let places = digits as u64 + SPARE_PLACES;
            let at = Configuration::rounded(costs.model, &Vec::from_iter(moved), places)?;
            at.is_in(state, costs.gauge).then_some(at)
        })
}

/// The solver's own answer to a configuration that has a point where none can be.
pub fn objection(costs: Costs, worst: &Worst) -> Option<Vec<State>> {
    let at = costs.uses_ties.then(|| exactly_near(worst, costs))??;
    remedy(&worst.state, &at)?.branches(&worst.state).ok()
}

/// The worst of the known failures and of what floats find, by its exact overrun.
fn worst(
    costs: Costs,
    paths: &[Path],
    failures: &[(State, Configuration)],
    branches: &[State],
) -> Option<(State, Configuration)> {
    let found = (costs.step(paths))
        .worst(branches, &|worst| objection(costs, worst))
        .and_then(|worst| exactly_near(&worst, costs).map(|at| (worst.state, at)));
    let rated = failures
        .iter()
        .cloned()
        .chain(found)
        .map(|(state, at)| (least_overrun(costs, paths, &state, &at), (state, at)));
    rated
        .max_by(|(a, _), (b, _)| a.compare(b))
        .map(|(_, failure)| failure)
}

/// Φ shrinks until some configuration of the region fails, and that one is its worst.
pub fn tightest(region: &Beginning, costs: Costs) -> Option<Configuration> {
    let branches = std::slice::from_ref(&region.state);
    let mut scales = std::iter::successors(Some(1.0), |scale| Some(scale * SHRINK))
        .take(SHRINK_TRIES)
        .filter(|_| !region.paths.is_empty());
    let worst = scales.find_map(|scale| {
        let model = costs.model.scaled(scale);
        Costs {
            model: &model,
            ..costs
        }
        .step(&region.paths)
        .worst(branches, &|worst| objection(costs, worst))
    });
    worst
        .and_then(|worst| exactly_near(&worst, costs))
        .or_else(|| decision::sample(&region.state, costs.gauge, costs.deadline))
}

/// Nothing with a lemma, since there is then no one constant.
fn needed_constant(costs: Costs, paths: &[Path], branches: &[State]) -> Option<String> {
    (costs.gauge.lemmas().is_empty())
        .then(|| format!("; {}", least_constant(costs, paths, branches)))
}

/// The constant of a polygon is its ratio.
fn least_constant(costs: Costs, paths: &[Path], branches: &[State]) -> String {
    let scale = (costs.step(paths)).least_scale(branches, &|worst| objection(costs, worst));
    let Some(scale) = scale else {
        return "no constant is large enough for this step".into();
    };
    let constant = costs
        .gauge
        .triangle_factor()
        .map_or_else(|| costs.gauge.ratio().to_f64(), Qcos::to_f64);
    let unit = 10f64.powi(CONSTANT_PLACES);
    format!(
        "the least constant for this step is about {:.1$}",
        (scale * constant * unit).ceil() / unit,
        CONSTANT_PLACES as usize
    )
}

/// Without `is_thorough`, it spares the searches and the samples, which are slow.
pub fn explain(problem: &Problem, costs: Costs, is_thorough: bool) -> Explanation {
    let mut cause = problem.cause();
    let mut paths = Vec::new();
    let place = match (&problem.evidence, &problem.fault) {
        (Evidence::At(failures), Fault::TooLong(offered)) if is_thorough => {
            paths.clone_from(offered);
            let branches = Vec::from_iter(failures.iter().map(|(state, _)| state.clone()));
            let (worst, constant) = rayon::join(
                || worst(costs, offered, failures, &branches),
                || needed_constant(costs, offered, &branches).unwrap_or_default(),
            );
            if let Some((state, at)) = &worst {
                let counting = if costs.by_triangle {
                    ", counting each edge as the size of its triangle"
                } else {
                    ""
                };
                cause += &format!(
                    " by {} at worst{counting}{constant}",
                    significant(&least_overrun(costs, offered, state, at))
                );
            }
            worst
        }
        (Evidence::At(failures), _) => failures.first().cloned(),
        (Evidence::Anywhere(branches), _) if is_thorough => branches.iter().find_map(|state| {
            let at = decision::sample(state, costs.gauge, costs.deadline)
                .filter(|at| at.misjudged(state).is_empty())?;
            Some((state.clone(), at))
        }),
        (Evidence::Anywhere(_) | Evidence::None, _) => None,
    };
    let sketch = place.map(|(state, at)| Sketch {
        state,
        at,
        names: problem.names.clone(),
        paths,
    });
    // Where the solver is undecided, its points need not fail at all.
    let is_counterexample = !matches!(problem.fault, Fault::Undecided | Fault::NearlyEmpty);
    let simplest = sketch
        .as_ref()
        .filter(|_| is_thorough && is_counterexample)
        .and_then(|sketch| simplest::near(sketch, costs));
    Explanation {
        cause,
        sketch,
        simplest: simplest.unwrap_or_default(),
    }
}

/// In the order of their lines, each with any points that show it.
pub fn failures_among(notes: &Notes, costs: Costs) -> Vec<(Failure, Option<Sketch>)> {
    let mut samples_left = SAMPLED;
    let mut measures_left = MEASURED;
    let mut failures = Vec::new();
    for problem in notes.problems() {
        let left = match problem.evidence {
            Evidence::Anywhere(_) => &mut samples_left,
            Evidence::At(_) => &mut measures_left,
            Evidence::None => &mut 0,
        };
        let Explanation {
            cause,
            sketch,
            simplest,
        } = explain(problem, costs, *left > 0);
        *left = left.saturating_sub(1);

        let configuration = sketch
            .as_ref()
            .map(|sketch| sketch.at.named(&sketch.names))
            .unwrap_or_default();
        failures.push((
            Failure {
                configuration,
                simplest,
                ..Failure::new(problem.line, cause)
            },
            sketch,
        ));
    }
    failures
}
