//! Parts of the plane that a proof knows to hold no vertex.

use super::{PointName, Reason, State};
use crate::kernel::words::spoken;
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

    fn spell_by(&self, sight: impl Fn(&Sight) -> String) -> String {
        Vec::from_iter(self.0.iter().map(sight)).join(" and ")
    }

    /// As a proof file has it.
    pub fn spell(&self, names: &[Identifier]) -> String {
        self.spell_by(|Sight { apex, sector }| format!("{sector} of {}", names[*apex]))
    }

    /// With the marks of [`Words`](crate::kernel::Words).
    pub(super) fn marked(&self, names: &[Identifier]) -> String {
        let both = spoken(if self.0.len() == 2 { "both " } else { "" });
        both + &self
            .spell_by(|Sight { apex, sector }| format!("{} of ${}$", sector.marked(), names[*apex]))
    }

    pub(super) fn marked_as_vacant(&self, names: &[Identifier]) -> String {
        format!("no vertex {}in {}", spoken("is "), self.marked(names))
    }
}
