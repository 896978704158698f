//! A system of cones in floats, for searches and figures. Nothing here decides a result.

use super::float::V;
use super::{ConeIndex, Cones};
use crate::kernel::Cone;
use std::f64::consts::PI;

/// The arc of a Yao graph's sector is followed by this many chords.
const CHORDS: usize = 8;

pub struct Fan {
    pub cones: Cones,
    /// Unit vectors, for each cone.
    pub bisectors: Vec<V>,
    pub entries: Vec<V>,
    /// For each cone, the corners of its region at nearness 1, but for the apex.
    outlines: Vec<Vec<V>>,
    side_per_height: f64,
}

/// Turned clockwise by an angle.
fn turned(V(x, y): V, angle: f64) -> V {
    let (sin, cos) = angle.sin_cos();
    V(x * cos + y * sin, y * cos - x * sin)
}

impl Fan {
    pub fn new(cones: &Cones) -> Self {
        let directions = cones.directions();
        let [bisectors, entries] = [&directions.bisectors, &directions.entries]
            .map(|all| Vec::from_iter(all.iter().map(|direction| direction.float.normalised())));

        let half_angle = PI / cones.count() as f64;
        let side_per_height = half_angle.cos().recip();
        let (chords, radius) = if cones.is_yao() {
            (CHORDS, 1.0)
        } else {
            (1, side_per_height)
        };
        let angles = (0..=chords).map(|i| half_angle * (1.0 - 2.0 * i as f64 / chords as f64));
        let outlines = (bisectors.iter())
            .map(|&bisector| {
                angles
                    .clone()
                    .map(|angle| turned(bisector, angle) * radius)
                    .collect()
            })
            .collect();
        Self {
            cones: cones.clone(),
            bisectors,
            entries,
            outlines,
            side_per_height,
        }
    }

    /// How near a vector in this cone is: its projection, or in a Yao graph its length.
    pub fn nearness(&self, cone: ConeIndex, v: V) -> f64 {
        if self.cones.is_yao() {
            v.length()
        } else {
            self.bisectors[cone.0].dot(v)
        }
    }

    /// How far inside a cone a vector is: its distance from the nearer boundary, or less than 0.
    pub fn depth(&self, cone: Cone, v: V) -> f64 {
        self.entries[cone]
            .dot(v)
            .min(-self.entries[cone.next()].dot(v))
    }

    /// Floats cannot see a tie, so a caller that cares stays clear of boundaries.
    pub fn cone_of(&self, v: V) -> ConeIndex {
        let height = |cone: &ConeIndex| self.bisectors[cone.0].dot(v);
        self.cones
            .all()
            .max_by(|a, b| height(a).total_cmp(&height(b)))
            .expect("there are cones")
    }

    /// Of the canonical triangle: the length of its sides at the apex.
    pub fn size(&self, v: V) -> f64 {
        let height = self
            .bisectors
            .iter()
            .map(|bisector| bisector.dot(v))
            .fold(0.0, f64::max);
        height * self.side_per_height
    }

    /// The region that is empty if `through` is the nearest point to the apex in its cone.
    pub fn region_through(&self, apex: V, through: V) -> Vec<V> {
        let cone = self.cone_of(through - apex);
        self.region(apex, cone, self.nearness(cone, through - apex))
    }

    /// The unit vector along a cone's clockwise boundary.
    pub fn boundary(&self, cone: ConeIndex) -> V {
        self.outlines[cone.0][0].normalised()
    }

    /// The part of a cone that is at most this near: a triangle, or a polygon inside a sector. Its
    /// corners run counter-clockwise from the apex.
    pub fn region(&self, apex: V, cone: ConeIndex, nearness: f64) -> Vec<V> {
        let far = self.outlines[cone.0]
            .iter()
            .map(|&corner| apex + corner * nearness);
        [apex].into_iter().chain(far).collect()
    }
}
