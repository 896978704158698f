//! From a numerical set to a family in ε with an exact limit.

use super::{Graph, Number, PointSet, Search};
use crate::check::point_set::kernel_graph;
use crate::input::InputError;
use crate::search::lower::Exact;

/// A family of point sets in ε whose spanning ratio has an exact limit. The kernel has accepted it.
#[derive(Clone, Debug)]
pub struct Limit(pub(crate) Exact);

impl Limit {
    /// The text of a recipe, which [`check`](crate::check) accepts.
    pub fn recipe(&self) -> &str {
        &self.0.recipe
    }

    /// The limit of its worst pair's ratio, as ε tends to 0.
    pub fn ratio(&self) -> Number {
        Number(self.0.bound.ratio.exact().clone().into())
    }

    /// How many coordinates are fixed at decimals, since no tight condition fixes them.
    pub fn decimals(&self) -> usize {
        self.0.decimals
    }

    /// The limit rounded down, after its exact form if that is short.
    pub(crate) fn in_words(&self, places: u64) -> String {
        let decimal = self.0.bound.ratio.decimal(places);
        match self.0.is_short {
            true => format!("{} ≥ {decimal}", self.ratio()),
            false => format!("at least {decimal}, and has no short form"),
        }
    }
}

impl Search {
    pub(crate) fn limit(&self, points: &PointSet) -> Result<Limit, InputError> {
        points.guarded(|| {
            let graph = kernel_graph(points, &self.cones)?;
            let exact = Exact::of(graph, &self.prepared(points)?, &self.goal());
            let cause = "the kernel accepts no family for these points; `polish` them first";
            exact.map(Limit).ok_or_else(|| points.error(cause))
        })
    }
}

impl Graph {
    /// Polishes its 2 to 512 points, and solves exactly the conditions that are then tight.
    ///
    /// ```
    /// use theta5::{Cones, Graph, Instance, Ties};
    ///
    /// let cones = Cones::theta(10)?;
    /// let limit = Graph::build(Instance::record(&cones)?.points(), cones, Ties::Paper)?.limit()?;
    /// assert_eq!(limit.ratio(), theta5::eval("(1 + sqrt(5))/2")?);
    /// assert_eq!(limit.decimals(), 0);
    /// assert!(theta5::check(limit.recipe())?.holds());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn limit(&self) -> Result<Limit, InputError> {
        self.points
            .guarded(|| Search::new(self.cones.clone()).limit(&self.points))
    }
}
