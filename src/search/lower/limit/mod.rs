//! Turns a numerical set into a family in ε with an exact limit.
//!
//! Polishing ends very near a face of the cell in which the graph is constant. The conditions that
//! are tight there become equations, which are solved exactly. Floats only guess which those are: the
//! result is a recipe, and the kernel judges it.

mod face;
mod family;
mod system;
#[cfg(test)]
mod tests;
mod text;

use super::set::Set;
use super::tuning::{limit as tuning, polishing};
use super::{Compass, Found, Goal, polish};
use crate::check::point_set::LowerBound;
use crate::check::recipe::replay;
use crate::compute::geometry::PointSet;
use crate::compute::geometry::float::V;
use crate::compute::graph::{Dijkstra, Graph, worst_pair};
use crate::compute::real::Real;
use crate::deadline::Deadline;
use crate::exact::{Enclose, Qcos};
use crate::kernel::{ConeGraph, Ties};
use crate::read::expr::Names;
use face::{Face, normalised};
use family::Family;
use rayon::prelude::*;
use text::Draft;
pub use text::OPENING;

/// A recipe that the kernel has accepted.
#[derive(Clone, Debug)]
pub struct Exact {
    pub recipe: String,
    pub bound: LowerBound,
    /// How many coordinates are fixed at decimals, since no tight condition fixes them.
    pub decimals: usize,
    /// Whether the limit has a form that is short enough to print in a paper.
    pub is_short: bool,
}

impl Exact {
    /// With the widest range of ε that the kernel accepts.
    fn accepted(draft: &Draft) -> Option<Self> {
        let (range_places, bound) = tuning::RANGE_PLACES.into_iter().find_map(|places| {
            let bound =
                LowerBound::of_recipe(&replay(&draft.text(places, None), &Names::new()).ok()?)?;
            Some((places, bound))
        })?;

        let limit = Real::from(bound.ratio.exact().clone());
        let is_short = limit.to_string().len() <= tuning::SHORT_FORM
            && limit.bits() <= tuning::SHORT_FORM_BITS;
        let stated: Option<Qcos> = is_short
            .then(|| limit.in_cosines(bound.graph.cartesian_order()))
            .flatten();
        Some(Self {
            recipe: draft.text(range_places, stated.as_ref()),
            bound,
            decimals: draft.decimals,
            is_short,
        })
    }

    /// A short form is worth as much ratio as short decimals are.
    fn worth(&self) -> f64 {
        let bonus = if self.is_short {
            tuning::MOST_LOSS
        } else {
            0.0
        };
        self.bound.ratio.exact().to_f64() + bonus
    }

    /// The set itself, for when no face will do.
    fn unmoved(graph: ConeGraph, set: &Found) -> Option<Self> {
        let built = Graph::on(
            PointSet::of(set.points.clone()),
            set.cones.clone(),
            Ties::Paper,
        );
        let path = worst_pair(&built, &|_| {})?
            .path
            .into_iter()
            .map(|v| v.index());
        Self::accepted(&Draft::of_set(graph, &built.points.positions(), path))
    }

    /// The limit is no more than a sliver below the ratio of `start`, unless the goal asks only for less.
    pub fn of(graph: ConeGraph, start: &Found, goal: &Goal) -> Option<Self> {
        let compass = Compass::new(&start.cones);
        let paths = &mut Dijkstra::default();
        let (rounds, no_end) = (polishing::THOROUGH_ROUNDS, Deadline::default());
        // Floats cannot see a tie, so the set is first turned as the paper's rule settles them.
        let turned = start
            .floats()
            .into_iter()
            .map(|V(x, y)| V(x, y) + V(y, -x) * tuning::TURN);
        let thinned = polish::polish(&compass, &Vec::from_iter(turned), goal, rounds, no_end);
        let polished = polish::optimise(&thinned, polishing::MARGIN, rounds, paths, no_end);
        let polished = Set::new(&compass, &normalised(graph, polished.points()), paths);

        let own = start.ratio.to_f64();
        let attempt = Attempt {
            graph,
            polished: &polished,
            enough: goal.above.filter(|&above| above < polished.ratio),
            own,
        };
        let choices = if graph.is_yao() {
            &[true, false][..]
        } else {
            &[true]
        };
        let faces = tuning::TIGHT
            .iter()
            .flat_map(|&tight| choices.iter().map(move |&choice| (tight, choice)));
        let mut best: Option<Self> = None;
        for (tight, ties_distances) in faces {
            let found = attempt
                .on_face(tight, ties_distances)
                .into_iter()
                .chain(best);
            best = found.max_by(|a, b| a.worth().total_cmp(&b.worth()));
            let is_final = |best: &Self| best.is_short && best.worth() >= polished.ratio;
            if best.as_ref().is_some_and(is_final) {
                break;
            }
        }

        let least = attempt.enough.unwrap_or(own - tuning::MOST_LOSS);
        let best = best.filter(|best| best.bound.ratio.exact().to_f64() >= least);
        best.or_else(|| Self::unmoved(graph, &start.polished(goal, rounds, no_end)))
    }
}

struct Attempt<'a> {
    graph: ConeGraph,
    polished: &'a Set<'a>,
    /// A ratio that the user is content with.
    enough: Option<f64>,
    /// The ratio of the set that was given.
    own: f64,
}

impl Attempt<'_> {
    /// What short decimals must leave of this ratio.
    fn floor(&self, ratio: f64) -> f64 {
        let wanted = (self.enough).unwrap_or(self.own.max(ratio - tuning::MOST_LOSS));
        (wanted + tuning::CLEARANCE).min(ratio - tuning::NOISE)
    }

    /// On the face of the conditions that are this tight: with its shortest paths tied, and without.
    fn on_face(&self, tight: f64, ties_distances: bool) -> Vec<Exact> {
        let face = Face::of(self.graph, self.polished, tight, ties_distances);
        let reach = tuning::REACHES_IN_TIGHT * tight;
        let start = polish::onto_face(self.polished, &face.sums(), |own| face.settles(own), reach)
            .map_or(self.polished.points().to_vec(), |points| {
                normalised(self.graph, &points)
            });

        let loose = face.solved();
        let mut tied = loose.clone();
        face.tie_paths(&mut tied);
        let recipes = [loose, tied].into_par_iter().filter_map(|system| {
            let mut family = Family::new(&system, self.polished, &start);
            let ratio = family.near_limit().ratio;
            if ratio < self.polished.ratio - tuning::REACHES_IN_TIGHT * tight {
                return None;
            }
            family.shorten(self.floor(ratio));
            let mut drifts = family.drifts().into_iter();
            drifts.find_map(|drift| Exact::accepted(&Draft::of_family(self.graph, &family, drift)))
        });
        recipes.collect()
    }
}
