//! Why a point chose another, or did not.

use super::Graph;
use crate::compute::geometry::{ConeIndex, Vertex};
use crate::compute::real::Real;

/// How another point fares in the cone of the apex that holds it.
pub struct Contest {
    pub apex: Vertex,
    pub other: Vertex,
    pub cone: ConeIndex,
    /// Whether it lies on a boundary, so that the tie rule chose that cone.
    pub is_on_boundary: bool,
    pub outcome: Outcome,
}

pub enum Outcome {
    /// It is the nearest. The next point, if there is one, is this much further.
    Chosen(Option<(Vertex, Real)>),
    /// This point is the nearest, by this much. At 0 the tie rule decided.
    Beaten(Vertex, Real),
    /// A half graph has no edges in this cone.
    Closed,
}

impl Graph {
    /// The two points differ.
    pub(crate) fn contest(&self, apex: Vertex, other: Vertex) -> Contest {
        let cone = self.cone(apex, other);
        let outcome = match self.nearest(apex, cone) {
            None => Outcome::Closed,
            Some(nearest) if nearest == other => {
                let next = self
                    .nearest_without(apex, cone, Some(other))
                    .into_iter()
                    .next();
                Outcome::Chosen(next.map(|next| (next, self.margin(apex, cone, [other, next]))))
            }
            Some(nearest) => Outcome::Beaten(nearest, self.margin(apex, cone, [nearest, other])),
        };

        let offset = self.points.exact().offset(apex, other);
        let is_on_boundary = [cone, self.cones.next(cone)].iter().any(|entered| {
            let entry = &self.cones.directions().entries[entered.0];
            entry.along(&offset).exact_sign().is_eq()
        });
        Contest {
            apex,
            other,
            cone,
            is_on_boundary,
            outcome,
        }
    }
}
