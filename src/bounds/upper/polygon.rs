//! Finds the polygon that a search starts from.
//!
//! A trial search collects the configurations that the present polygon cannot answer. Each is a
//! linear condition on the values at the corners: its best path must be short enough. A linear
//! program then finds the values, below the ratio, that leave the most room in all known conditions.
//! This repeats until a trial finds no more, first with four points and then with walks.

use super::direct::{Scout, routes};
use super::tuning::polygon as tuning;
use super::{Obstacle, Plan, Target};
use crate::bounds::Deadline;
use crate::exact::{Enclose, Qcos, Rational};
use crate::geometry::float::V;
use crate::kernel::upper::{Corner, Gauge, State, W};
use crate::kernel::{ConeGraph, Ray, Sector};
use crate::lp::float::{Program, Variable};
use crate::proof::floats::{Model, vector};
use crate::proof::polygon::{folded, scaled_to, wedge_end};

/// Φ at the corners in the wedge, with the whole polygon that they give.
struct Shape {
    values: Vec<f64>,
    corners: Vec<Corner>,
    model: Model,
}

/// A threat is answered if an edge may count for up to `Σ factor·value` times its length.
struct Condition(Vec<f64>);

impl Condition {
    fn weight(&self, values: &[f64]) -> f64 {
        self.0
            .iter()
            .zip(values)
            .map(|(factor, value)| factor * value)
            .sum()
    }
}

struct Fitter {
    graph: ConeGraph,
    ratio: Qcos,
    spacing: usize,
    deadline: Deadline,
}

impl Fitter {
    /// In proportion to these values, and with the ratio to be proved.
    fn shape(&self, values: &[f64]) -> Shape {
        let exact = |ray: usize| {
            Rational::try_from(values[ray / self.spacing])
                .expect("it is finite")
                .into()
        };
        let corners = scaled_to(self.graph, self.spacing, exact, &self.ratio);
        Shape {
            values: corners[..values.len()]
                .iter()
                .map(|corner| corner.value.to_f64())
                .collect(),
            model: Model::of(
                &Gauge::new(self.graph, corners.clone()).expect("the values are positive"),
            ),
            corners,
        }
    }

    fn wedge_rays(&self) -> impl Iterator<Item = Ray> {
        (0..=wedge_end(self.graph))
            .step_by(self.spacing)
            .map(|ray| self.graph.ray(ray))
    }

    fn round(&self) -> Shape {
        let lengths = self
            .wedge_rays()
            .map(|ray| V::from(&self.graph.cartesian(ray.vector())).length());
        self.shape(&Vec::from_iter(lengths))
    }

    /// These values, but none above the ratio.
    fn cut_down(&self, values: impl Iterator<Item = f64>) -> Shape {
        let ceilings = self.round().values;
        self.shape(&Vec::from_iter(values.zip(ceilings).map(
            |(value, ceiling)| ceiling.min(value.max(tuning::LEAST_VALUE)),
        )))
    }

    /// Adds `sign·Φ(v)`, as a function of the values.
    fn add_hop(&self, model: &Model, v: V, sign: f64, factors: &mut [f64]) {
        let start = self
            .graph
            .ray(model.slice(v).index() / self.spacing * self.spacing);
        let end = start.after(self.spacing);
        let [d, e] = [start, end].map(|ray| model.vector(ray));
        factors[folded(start) / self.spacing] += sign * v.turn(e) / d.turn(e);
        factors[folded(end) / self.spacing] += sign * d.turn(v) / d.turn(e);
    }

    /// By the path that is best for the present shape.
    fn condition(&self, shape: &Shape, Obstacle { state, points }: &Obstacle) -> Option<Condition> {
        let costs = shape.model.costs(state, points);
        let path = routes(state, &costs).best(1).pop()?.path;

        let mut factors = vec![0.0; shape.values.len()];
        let mut links = 0.0;
        self.add_hop(&shape.model, points[W], 1.0, &mut factors);
        for span in path.spans() {
            if span.is_link() {
                links += costs[span.pair];
            } else {
                self.add_hop(&shape.model, vector(points, span.pair), -1.0, &mut factors);
            }
        }
        (links > 0.0).then(|| Condition(factors.into_iter().map(|factor| factor / links).collect()))
    }

    /// The values that let edges weigh the most, and are otherwise low, within reach of the present ones.
    fn improved(&self, shape: &Shape, conditions: &[Condition]) -> Option<Vec<f64>> {
        let ratio = self.ratio.to_f64();
        let mut program = Program::new();
        let weight = program.variable(1.0, 0.0..=tuning::AMPLE_WEIGHT);
        let reach = tuning::REACH * ratio;
        let cost = tuning::HEIGHT_COST / (ratio * shape.values.len() as f64);
        let values: Vec<_> = shape
            .values
            .iter()
            .map(|&old| {
                program.variable(-cost, (old - reach).max(tuning::LEAST_VALUE)..=old + reach)
            })
            .collect();
        let terms = |factors: &[f64]| -> Vec<(Variable, f64)> {
            values
                .iter()
                .copied()
                .zip(factors.iter().copied())
                .filter(|(_, factor)| *factor != 0.0)
                .collect()
        };

        for ray in self.graph.rays().take(wedge_end(self.graph)) {
            let [here, next] = [ray, ray.after(1)].map(|ray| shape.model.vector(ray));
            for v in [here, here + next, next] {
                let mut factors = vec![0.0; values.len()];
                self.add_hop(&shape.model, v.normalised(), -1.0, &mut factors);
                program.at_least(&terms(&factors), -ratio);
            }
        }
        for Condition(factors) in conditions {
            program.at_least(&[terms(factors), vec![(weight, -1.0)]].concat(), 0.0);
        }

        let optimum = program.maximise(self.deadline.time_left())?;
        Some(values.iter().map(|&value| optimum.value(value)).collect())
    }

    /// The tightest threats, each with its condition.
    fn tightest(&self, shape: &Shape, threats: Vec<Obstacle>) -> (Vec<Obstacle>, Vec<Condition>) {
        let mut rated: Vec<_> = threats
            .into_iter()
            .filter_map(|threat| Some((self.condition(shape, &threat)?, threat)))
            .collect();
        rated.sort_by(|(a, _), (b, _)| a.weight(&shape.values).total_cmp(&b.weight(&shape.values)));
        rated
            .into_iter()
            .take(tuning::THREATS)
            .map(|(condition, threat)| (threat, condition))
            .unzip()
    }

    /// Fits the shape to a search with this many points. Returns the factor by which that search
    /// seems to need it larger, which is 1 if it will close.
    fn fit(&self, shape: &mut Shape, max_points: usize) -> f64 {
        let start = State::start(
            self.graph,
            Sector::new(self.graph.ray(0), self.graph.ray(wedge_end(self.graph))),
        );
        let mut threats = Vec::new();
        let mut scale = 1.0;
        let mut is_steady = false;
        for round in 0..tuning::ROUNDS {
            // Where the ratio is out of reach, the trial is of the least one that may not be.
            let scout = Scout {
                model: &shape.model.scaled(scale),
                max_points,
                deadline: self.deadline,
            };
            let found = scout.obstacles(&start, 0);
            if (found.is_empty() && (scale == 1.0 || is_steady)) || self.deadline.has_passed() {
                return scale;
            }

            threats.extend(found);
            let (kept, conditions) = self.tightest(shape, threats);
            let Some(values) = self.improved(shape, &conditions) else {
                return scale;
            };
            let next = self.shape(&values);
            is_steady = next
                .values
                .iter()
                .zip(&shape.values)
                .all(|(new, old)| (new - old).abs() < tuning::SETTLED * old);
            *shape = next;

            let (kept, conditions) = self.tightest(shape, kept);
            let weight = conditions
                .first()
                .map_or(1.0, |tightest| tightest.weight(&shape.values));
            scale = ((1.0 + tuning::ROOM + tuning::MORE_ROOM * round as f64) / weight.max(0.5))
                .max(1.0);
            threats = kept;
        }
        scale
    }
}

/// Corners with every symmetry, whose ratio is just below `ratio`.
///
/// The direct strategy has them fitted to its own search. For the others they are fitted to four
/// points, and only if those come near to the ratio.
pub fn corners(target: &Target, plan: &Plan, deadline: Deadline) -> Vec<Corner> {
    let fitter = Fitter {
        graph: target.graph,
        ratio: target.ratio.clone().min(tuning::LARGEST_RATIO.into()),
        spacing: tuning::SPACING,
        deadline,
    };
    if let Some(gauge) = &target.like {
        return fitter
            .cut_down(fitter.wedge_rays().map(|ray| gauge.value(ray).to_f64()))
            .corners;
    }

    let mut shape = fitter.round();
    let mut scale = 1.0;
    for points in tuning::STAGES
        .into_iter()
        .filter(|&points| points <= target.max_points)
    {
        scale = fitter.fit(&mut shape, points);
        if scale == 1.0 {
            return shape.corners;
        }
        if !plan.is_direct() {
            if scale > tuning::HOPELESS_SCALE {
                return fitter.round().corners;
            }
            break;
        }
    }
    // Only the directions that are cut need more points than it was fitted for.
    fitter
        .cut_down(shape.values.iter().map(|value| value * scale))
        .corners
}
