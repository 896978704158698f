//! Parts of the plane that a proof knows to hold no vertex.

use super::{PointName, Reason, State};
use crate::kernel::{Cone, Identifier, Ray, Sector};

/// The points other than `apex` whose direction from it, once the tie rule has turned the rays, is
/// in the sector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sight {
    pub apex: PointName,
    pub sector: Sector,
}

/// The points that are in each of these.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region(pub Vec<Sight>);

impl Region {
    /// The points of a theta graph's cone that the tie rule would choose before `nearest`.
    pub fn before(apex: PointName, cone: Cone, nearest: PointName) -> Self {
        let [right, left] = [cone.bisector().right(), cone.bisector().left()].map(Ray::along);
        Self(vec![
            Sight {
                apex,
                sector: Sector::of_cone(cone),
            },
            Sight {
                apex: nearest,
                sector: Sector::new(right, left),
            },
        ])
    }

    /// Its apexes are named in this branch, and its rays are those of the graph.
    pub(super) fn check_in(&self, state: &State) -> Result<(), Reason> {
        for Sight { apex, sector } in &self.0 {
            state.check_named(apex.to(*apex))?;
            if !sector.start().belongs_to(state.graph()) {
                return Err(Reason::OtherGraph);
            }
        }
        Ok(())
    }

    /// Whether the point is known to be in it.
    pub fn holds(&self, point: PointName, state: &State) -> bool {
        self.0.iter().all(|Sight { apex, sector }| {
            let pair = apex.to(point);
            state.differ(pair) && state.sector(pair).is_ok_and(|known| sector.contains(known))
        })
    }

    /// With `mark` around each formula.
    pub fn spell(&self, names: &[Identifier], mark: &str) -> String {
        let sights = (self.0.iter()).map(|Sight { apex, sector }| {
            format!("{mark}{sector}{mark} of {mark}{}{mark}", names[*apex])
        });
        Vec::from_iter(sights).join(" and ")
    }
}
