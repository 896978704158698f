//! Half-planes and canonical triangles in floats.

use super::tuning::shapes::{MARGIN, PARALLEL, SAME_SQUARED};
use crate::geometry::float::{BISECTORS, V};
use crate::kernel::Cone;
use crate::kernel::upper::{Link, Neighbour, State};

/// The points `p` with `normal·p ≥ offset`.
#[derive(Clone, Copy)]
pub struct HalfPlane {
    pub normal: V,
    offset: f64,
}

impl HalfPlane {
    pub fn through(point: V, normal: V) -> Self {
        Self {
            normal,
            offset: normal.dot(point),
        }
    }

    pub fn depth(self, point: V) -> f64 {
        self.normal.dot(point) - self.offset
    }

    /// Where the two borders cross.
    fn meet(self, other: Self) -> Option<V> {
        let determinant = other.normal.turn(self.normal);
        let scaled = other.normal * self.offset - self.normal * other.offset;
        (determinant.abs() > PARALLEL).then(|| V(scaled.1, -scaled.0) * determinant.recip())
    }
}

/// Whether a point is in all the half-planes, or on their borders.
pub fn is_within(sides: &[HalfPlane], point: V) -> bool {
    sides.iter().all(|side| side.depth(point) > -MARGIN)
}

fn inward_normals(cone: Cone) -> [V; 2] {
    [cone.previous(), cone.next()].map(|beside| BISECTORS[cone] - BISECTORS[beside])
}

/// The points in a cone of `apex`.
pub fn cone_at(apex: V, cone: Cone) -> [HalfPlane; 2] {
    inward_normals(cone).map(|normal| HalfPlane::through(apex, normal))
}

/// The points that have `target` in this cone of theirs.
pub fn cone_behind(target: V, cone: Cone) -> [HalfPlane; 2] {
    inward_normals(cone).map(|normal| HalfPlane::through(target, normal * -1.0))
}

#[derive(Clone, Copy)]
pub struct Triangle(pub [HalfPlane; 3]);

impl Triangle {
    pub fn new(apex: V, cone: Cone, through: V) -> Self {
        let [ccw, cw] = cone_at(apex, cone);
        Self([ccw, cw, HalfPlane::through(through, BISECTORS[cone] * -1.0)])
    }

    /// Strictly.
    pub fn holds(&self, point: V) -> bool {
        self.0.iter().all(|side| side.depth(point) > MARGIN)
    }
}

/// A nearest neighbour, and the triangle that it leaves empty.
pub struct EmptyTriangle {
    pub neighbour: Neighbour,
    pub triangle: Triangle,
}

pub fn empty_triangles(state: &State, at: &[V]) -> Vec<EmptyTriangle> {
    (state.neighbours().iter())
        .filter(|neighbour| neighbour.link == Link::Edge)
        .map(|&neighbour| EmptyTriangle {
            neighbour,
            triangle: Triangle::new(at[neighbour.apex], neighbour.cone, at[neighbour.point]),
        })
        .collect()
}

/// The corners into which some lines and the empty triangles cut a region, outside those triangles.
/// A path's length is convex, so the worst places for a new point are mostly among these.
pub fn corners(region: &[HalfPlane], cuts: &[HalfPlane], empty: &[EmptyTriangle]) -> Vec<V> {
    let lines: Vec<_> = region
        .iter()
        .chain(cuts)
        .chain(empty.iter().flat_map(|empty| &empty.triangle.0))
        .collect();
    let mut found: Vec<V> = Vec::new();
    for (i, line) in lines.iter().enumerate() {
        for point in lines[..i].iter().filter_map(|earlier| line.meet(**earlier)) {
            let is_free =
                is_within(region, point) && !empty.iter().any(|empty| empty.triangle.holds(point));
            if is_free
                && found
                    .iter()
                    .all(|&other| (other - point).dot(other - point) > SAME_SQUARED)
            {
                found.push(point);
            }
        }
    }
    found
}
