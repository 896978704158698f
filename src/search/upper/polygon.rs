//! Finds the polygon that a search starts from.
//!
//! A trial search collects the configurations that the present polygon cannot answer. Each is a
//! linear condition on the values at the corners: its best path must be short enough. A linear
//! program then finds the values, below the ratio, that leave the most room in all known conditions.
//! This repeats until a trial finds no more: with four points, then with a lemma, and then with walks.
//!
//! Where that does not reach the ratio, the directions that are left need a deep search. They keep the
//! whole ratio, and all others are lowered as far as a trial allows.

use super::direct::Scout;
use super::tuning::polygon as tuning;
use super::{Obstacle, Plan, Target, lemmas};
use crate::check::proof::floats::{Model, vector};
use crate::check::proof::sectors::cut;
use crate::compute::geometry::float::V;
use crate::compute::lp::float::{Program, Variable};
use crate::deadline::Deadline;
use crate::exact::{Enclose, Qcos, Rational, Rounding};
use crate::kernel::upper::{Corner, Gauge, Hypothesis, Measure, State, U, W};
use crate::kernel::{ConeGraph, Identifier, Ray, Sector};
use crate::read::proof::polygon::{decimal, folded, scaled_to, wedge_end};
use crate::read::proof::syntax::LemmaHeading;
use rayon::prelude::*;

/// Φ at the corners in the wedge and then the lemma's gauge at its own, with the polygons that they
/// give.
struct Shape {
    values: Vec<f64>,
    corners: Vec<Corner>,
    lemma: Option<LemmaHeading>,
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

#[derive(Clone)]
struct Fitter {
    graph: ConeGraph,
    ratio: Qcos,
    is_settled: bool,
    lemma: Option<Hypothesis>,
    deadline: Deadline,
}

/// The rays of a sector that have corners, its sides included.
fn corner_rays(sector: Sector, spacing: usize) -> impl Iterator<Item = Ray> {
    (0..=sector.width())
        .step_by(spacing)
        .map(move |steps| sector.start().after(steps))
}

fn lemma_rays(lemma: &Hypothesis) -> impl Iterator<Item = Ray> {
    corner_rays(lemma.wedge, tuning::LEMMA_SPACING)
}

impl Fitter {
    fn wedge(&self) -> Sector {
        Sector::new(self.graph.ray(0), self.graph.ray(wedge_end(self.graph)))
    }

    /// The ray of each value.
    fn rays(&self) -> impl Iterator<Item = Ray> {
        corner_rays(self.wedge(), tuning::SPACING).chain(self.lemma.iter().flat_map(lemma_rays))
    }

    /// Where the lemma's values start.
    fn own_values(&self) -> usize {
        corner_rays(self.wedge(), tuning::SPACING).count()
    }

    /// The shape that is in proportion to these values, and has the ratio to be proved.
    fn shape(&self, values: &[f64]) -> Shape {
        let exact = |value: f64| Qcos::from(Rational::try_from(value).expect("it is finite"));
        let at_ray = |ray: usize| exact(values[ray / tuning::SPACING]);
        let corners = scaled_to(self.graph, tuning::SPACING, at_ray, &self.ratio);
        let factor = corners[0].value.to_f64() / values[0];
        let mut fixed = corners[..self.own_values()].to_vec();
        fixed.extend(
            self.rays()
                .zip(values)
                .skip(fixed.len())
                .map(|(ray, value)| Corner {
                    ray,
                    value: decimal(&exact(value * factor), Rounding::Down),
                }),
        );

        let positive = "the values are positive";
        let mut gauge = Gauge::new(self.graph, corners.clone()).expect(positive);
        let lemma = self.lemma.clone().map(|hypothesis| {
            let own = fixed[self.own_values()..].to_vec();
            LemmaHeading::new(Identifier::fixed("left"), 0, hypothesis, own, &corners)
        });
        if let Some(lemma) = &lemma {
            gauge = lemma.added_to(gauge).expect(positive);
        }
        Shape {
            values: fixed.iter().map(|corner| corner.value.to_f64()).collect(),
            model: Model::of(&gauge),
            corners,
            lemma,
        }
    }

    fn round(&self) -> Shape {
        let lengths = self
            .rays()
            .map(|ray| V::from(&self.graph.cartesian(ray.vector())).length());
        self.shape(&Vec::from_iter(lengths))
    }

    /// A lemma says nothing new where its region has no area, and the pair is an edge where the region
    /// is the whole triangle. Its gauge starts as the line between those two ends.
    fn with_sloping_lemma(&self) -> Shape {
        let mut values = self.round().values;
        let own = &mut values[self.own_values()..];
        let (claim, last) = (own[0], (own.len() - 1) as f64);
        for (place, value) in own.iter_mut().enumerate() {
            *value = claim + (1.0 - claim) * place as f64 / last;
        }
        self.shape(&values)
    }

    /// These values, but none above the ratio.
    fn cut_down(&self, values: impl Iterator<Item = f64>) -> Shape {
        let ceilings = self.round().values;
        self.shape(&Vec::from_iter(values.zip(ceilings).map(
            |(value, ceiling)| ceiling.min(value.max(tuning::LEAST_VALUE)),
        )))
    }

    /// The two corners of a gauge between which `v` lies, each with the place of its value.
    fn corners_around(&self, model: &Model, measure: Measure, v: V) -> [(Ray, usize); 2] {
        let (Measure::Lemma(citation), Some(lemma)) = (measure, &self.lemma) else {
            let start = self
                .graph
                .ray(model.slice(v).index() / tuning::SPACING * tuning::SPACING);
            return [start, start.after(tuning::SPACING)]
                .map(|ray| (ray, folded(ray) / tuning::SPACING));
        };
        let rays = lemma_rays(lemma).map(|ray| citation.image.of_ray(ray));
        let mut corners = Vec::from_iter(rays.zip(self.own_values()..));
        let nearness = |&(ray, _): &(Ray, usize)| model.vector(ray).normalised().dot(v);
        corners.sort_by(|a, b| nearness(b).total_cmp(&nearness(a)));
        [corners[0], corners[1]]
    }

    /// Adds `sign` times a gauge at `v`, as a function of the values.
    fn add_hop(&self, model: &Model, measure: Measure, v: V, sign: f64, factors: &mut [f64]) {
        let [(start, first), (end, second)] = self.corners_around(model, measure, v);
        let [d, e] = [start, end].map(|ray| model.vector(ray));
        factors[first] += sign * v.turn(e) / d.turn(e);
        factors[second] += sign * d.turn(v) / d.turn(e);
    }

    /// The condition that clears an obstacle, by the path that is best for the present shape.
    fn condition(&self, shape: &Shape, Obstacle { state, points }: &Obstacle) -> Option<Condition> {
        let model = &shape.model;
        let path = lemmas::best_route(model, state, points)?.path;

        let mut factors = vec![0.0; shape.values.len()];
        let mut links = 0.0;
        let spans = path.spans().map(|span| (span, -1.0));
        for (span, sign) in spans.chain([(state.goal(), 1.0)]) {
            if span.is_link() {
                links += model.cost(state, span, points);
            } else {
                self.add_hop(
                    model,
                    span.measure,
                    vector(points, span.pair),
                    sign,
                    &mut factors,
                );
            }
        }
        (links > tuning::LEAST_LINKS)
            .then(|| Condition(factors.into_iter().map(|factor| factor / links).collect()))
    }

    /// The values that let edges weigh the most, and are otherwise low, within reach of the present
    /// ones.
    fn improved(&self, shape: &Shape, conditions: &[Condition]) -> Option<Vec<f64>> {
        let ratio = self.ratio.to_f64();
        let mut program = Program::new();
        let weight = program.variable(1.0, f64::NEG_INFINITY..=tuning::AMPLE_WEIGHT);
        let cost = tuning::HEIGHT_COST / (ratio * shape.values.len() as f64);
        let values: Vec<_> = shape
            .values
            .iter()
            .map(|&old| {
                let reach = ratio * tuning::REACH;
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
                self.add_hop(
                    &shape.model,
                    Measure::Gauge,
                    v.normalised(),
                    -1.0,
                    &mut factors,
                );
                program.at_least(&terms(&factors), -ratio);
            }
        }
        // A lemma that costs more than the claim would never be cited.
        for (ray, &value) in self.rays().zip(&values).skip(self.own_values()) {
            program.at_least(
                &[(values[folded(ray) / tuning::SPACING], 1.0), (value, -1.0)],
                0.0,
            );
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

    /// The root of each claim, in parts, so that threats are found in every direction.
    fn starts(&self) -> Vec<State> {
        let roots = State::starts(self.graph, self.wedge(), self.is_settled, self.lemma.iter());
        let parts = roots.iter().flat_map(|root| {
            let wedge = root.sector(U.to(W)).expect("every root has u and w");
            let parts = cut(
                wedge,
                &Vec::from_iter(corner_rays(wedge, tuning::SCOUTED_WIDTH)),
            );
            parts.into_iter().map(|part| root.narrowed(U.to(W), part))
        });
        parts.collect()
    }

    /// Fits the shape to a search with this many points. Returns the factor by which that search
    /// seems to need it larger, which is 1 if it will close.
    fn fit(&self, shape: &mut Shape, max_points: usize) -> f64 {
        let starts = self.starts();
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
            let found = Vec::from_par_iter(
                starts
                    .par_iter()
                    .flat_map_iter(|start| scout.obstacles(start.clone())),
            );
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

    /// Whether a trial closes each direction of (u, w) in which this corner counts.
    fn closes_beside(&self, shape: &Shape, corner: Ray) -> bool {
        let scout = Scout {
            model: &shape.model,
            max_points: tuning::LOWERING_POINTS,
            deadline: self.deadline,
        };
        let sides = [corner.before(tuning::SPACING), corner]
            .map(|start| Sector::new(start, start.after(tuning::SPACING)));
        (sides.into_par_iter())
            .filter(|&side| self.wedge().contains(side))
            .flat_map_iter(|side| State::starts(self.graph, side, self.is_settled, [].iter()))
            .all(|start| scout.closes(start))
    }

    /// Lowers each corner by this factor, if a trial still closes beside it. Returns how many it
    /// lowered.
    fn lower_once(&self, shape: &mut Shape, factor: f64) -> usize {
        let mut count = 0;
        for (place, corner) in corner_rays(self.wedge(), tuning::SPACING).enumerate() {
            let mut values = shape.values.clone();
            values[place] *= factor;
            let lowered = self.shape(&values);
            if self.closes_beside(&lowered, corner) {
                *shape = lowered;
                count += 1;
            }
        }
        count
    }

    /// A lower corner makes hops cheaper everywhere, and asks more only of the directions beside it.
    /// Once every direction is easy, there is no more to gain.
    fn lower_where_easy(&self, shape: &mut Shape) {
        for factor in tuning::LOWERINGS {
            for _ in 0..tuning::ROUNDS {
                match self.lower_once(shape, factor) {
                    0 => break,
                    count if count == self.own_values() => return,
                    _ => {}
                }
            }
        }
    }
}

/// Corners with every symmetry, whose ratio is just below the target's, and a lemma if one pays.
pub fn fit(target: &Target, plan: &Plan, deadline: Deadline) -> (Vec<Corner>, Vec<LemmaHeading>) {
    let mut fitter = Fitter {
        graph: target.graph,
        ratio: target.ratio.clone().min(tuning::LARGEST_RATIO.into()),
        is_settled: target.is_settled,
        lemma: None,
        deadline,
    };
    let [few, more] = tuning::STAGES;
    let mut shape = match &target.like {
        Some(gauge) => fitter.cut_down(fitter.rays().map(|ray| gauge.value(ray).to_f64())),
        None => fitter.round(),
    };
    if target.like.is_some() || target.max_points < few {
        return (shape.corners, Vec::new());
    }

    let mut scale = fitter.fit(&mut shape, few);
    let lemma = lemmas::proposal(target.graph, target.is_settled);
    if scale > 1.0 && lemma.is_some() {
        let with_lemma = Fitter {
            lemma,
            ..fitter.clone()
        };
        let mut other = with_lemma.with_sloping_lemma();
        let other_scale = with_lemma.fit(&mut other, few);
        if other_scale == 1.0 || other_scale < scale * tuning::LEMMA_GAIN {
            (fitter, shape, scale) = (with_lemma, other, other_scale);
        }
    }
    // The trials are direct searches, so with walks they say little of what another strategy needs.
    if scale > 1.0 && more <= target.max_points && plan.strategies.is_empty() {
        scale = fitter.fit(&mut shape, more);
    }
    if scale > tuning::FAR_OFF {
        fitter.lemma = None;
        shape = fitter.round();
    } else if scale > 1.0 {
        // Only the directions that are cut need more points than it was fitted for.
        shape = fitter.cut_down(shape.values.iter().map(|value| value * scale));
    }
    if scale > 1.0 && target.max_points > tuning::LOWERING_POINTS {
        // Any stage of this will do, and a search that has started can be resumed.
        fitter.deadline = deadline.halfway();
        fitter.lower_where_easy(&mut shape);
    }
    (shape.corners, Vec::from_iter(shape.lemma))
}
