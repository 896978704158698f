//! Places a vertex where two sides of earlier triangles meet, a little inside both.

use crate::exact::{Field, Qcos};
use crate::input::InputError;
use crate::kernel::lower::Moving;
use crate::kernel::plane::{Vector, advance, dot, negate, offset, scale, turn};
use crate::kernel::{Cone, ConeGraph, Side, Ties};
use crate::read::recipe::syntax::{Border, Position, Triangle};

/// A line through a moving point, with a normal that points inside.
struct HalfPlane {
    through: Moving,
    normal: Vector,
}

/// Depth inside a cone's side is how much more a point projects on this bisector than on the next
/// one over.
fn inward(cone: Cone, side: Side) -> Vector {
    let beside = match side {
        Side::Ccw => cone.previous(),
        Side::Cw => cone.next(),
    };
    offset(beside.bisector().unit(), cone.bisector().unit())
}

/// The vertices so far. Cones are decided at ε = `eps`.
struct Scene<'a> {
    graph: ConeGraph,
    points: &'a [Moving],
    eps: &'a Qcos,
}

impl Scene<'_> {
    fn apex(&self, triangle: Triangle) -> &Moving {
        let (Triangle::Canonical { apex, .. } | Triangle::Unit { apex, .. }) = triangle;
        &self.points[apex]
    }

    fn cone(&self, triangle: Triangle) -> Cone {
        match triangle {
            Triangle::Unit { cone, .. } => cone,
            Triangle::Canonical { apex, far } => {
                let gap = offset(
                    &self.points[apex].at(self.eps),
                    &self.points[far].at(self.eps),
                );
                // The kernel refuses vertices that coincide, so any cone will do for them.
                self.graph
                    .cone_of(&gap, Ties::Paper)
                    .unwrap_or(self.graph.cone(0))
            }
        }
    }

    fn on_far_side(&self, triangle: Triangle) -> Moving {
        match triangle {
            Triangle::Canonical { far, .. } => self.points[far].clone(),
            Triangle::Unit { apex, cone } => {
                let Moving { limit, drift } = &self.points[apex];
                let corner = advance(limit, &1.into(), cone.boundary(Side::Cw).unit());
                Moving {
                    limit: corner,
                    drift: drift.clone(),
                }
            }
        }
    }

    fn half_plane(&self, border: Border) -> HalfPlane {
        match border {
            Border::Side(triangle, side) => HalfPlane {
                through: self.apex(triangle).clone(),
                normal: inward(self.cone(triangle), side),
            },
            Border::Far(triangle) => HalfPlane {
                through: self.on_far_side(triangle),
                normal: negate(self.cone(triangle).bisector().unit()),
            },
            Border::Facing { vertex, cone, side } => HalfPlane {
                through: self.points[vertex].clone(),
                normal: negate(&inward(cone, side)),
            },
        }
    }
}

/// The vector with these dot products with two normals; nothing if they are parallel.
fn solve([a, b]: [&Vector; 2], [with_a, with_b]: [Qcos; 2]) -> Option<Vector> {
    let determinant = turn(b, a);
    if determinant.is_zero() {
        return None;
    }
    let x = &with_a * &b[1] - &with_b * &a[1];
    let y = with_b * &a[0] - with_a * &b[0];
    Some(scale(&[x, y], &determinant.inverse()))
}

/// The point that is `insets[i]·ε` inside each half-plane.
fn meet(halves: &[HalfPlane; 2], insets: &[Qcos; 2]) -> Option<Moving> {
    let normals = halves.each_ref().map(|half| &half.normal);
    let limits = [0, 1].map(|i| dot(normals[i], &halves[i].through.limit));
    let drifts = [0, 1].map(|i| dot(normals[i], &halves[i].through.drift) + &insets[i]);
    Some(Moving {
        limit: solve(normals, limits)?,
        drift: solve(normals, drifts)?,
    })
}

pub fn place(
    graph: ConeGraph,
    position: &Position,
    points: &[Moving],
    eps: &Qcos,
) -> Result<Moving, InputError> {
    match position {
        Position::Given(point) => Ok(Moving::clone(point)),
        Position::Crossing {
            borders,
            insets,
            source,
        } => {
            let scene = Scene { graph, points, eps };
            let halves = borders.map(|border| scene.half_plane(border));
            meet(&halves, insets).ok_or_else(|| source.error("these two sides are parallel"))
        }
    }
}
