//! The polygonal gauge Φ of a claim, and the spanning ratio that follows from it.

use super::chords::{Chords, chord, lengths};
use super::{Measure, Reason, Symmetry};
use crate::exact::{Field, K, Q5, RootSum};
use crate::kernel::plane::{dot, negate, offset, turn};
use crate::kernel::ray::{Vector, squared_length};
use crate::kernel::{Cone, Heading, Ray, Sector, Slice};
use std::collections::BTreeSet;

/// A corner of the polygon: Φ has this value at the end of the ray.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Corner {
    pub ray: Ray,
    pub value: Q5,
}

impl Corner {
    /// The corners that make Φ this multiple of the size of the canonical triangle.
    pub fn of_triangle_size(factor: &Q5) -> [Self; Cone::COUNT] {
        Cone::ALL.map(|cone| Self {
            ray: Sector::of_cone(cone).end(),
            value: factor.clone(),
        })
    }
}

/// A convex polygon around the origin with its corners on rays, as the function Φ that is 1 on its
/// boundary.
pub struct Gauge {
    /// Clockwise from +y.
    corners: Vec<Corner>,
    chords: Chords,
}

impl Gauge {
    pub fn new(mut corners: Vec<Corner>) -> Result<Self, Reason> {
        corners.sort_by_key(|corner| corner.ray);
        if corners.len() < 3 || !corners.iter().all(|corner| corner.value.is_positive()) {
            return Err(Reason::NotAPolygon);
        }

        let mut values = vec![Q5::default(); Ray::COUNT];
        for i in 0..corners.len() {
            let [here, next, after] = [0, 1, 2].map(|ahead| &corners[(i + ahead) % corners.len()]);
            // Two corners on one ray give the whole circle, so they are refused here too.
            let sector = Sector::new(here.ray, next.ray);
            if !sector.is_narrow() {
                return Err(Reason::NotAPolygon);
            }

            let side = chord(sector, &here.value, &next.value);
            if dot(&side, after.ray.vector()) > after.value {
                return Err(Reason::NotConvex(next.ray));
            }
            for slice in sector.slices() {
                values[slice.index()] = dot(&side, slice.start().vector());
            }
        }
        Ok(Self {
            corners,
            chords: Chords::new(values),
        })
    }

    pub fn corners(&self) -> &[Corner] {
        &self.corners
    }

    /// The factor, if Φ is a multiple of the size of the canonical triangle.
    pub fn triangle_factor(&self) -> Option<&Q5> {
        let factor = &self.corners[0].value;
        (self.corners == Corner::of_triangle_size(factor)).then_some(factor)
    }

    /// Φ at the end of a ray.
    pub fn value(&self, ray: Ray) -> &Q5 {
        self.chords.value(ray)
    }

    pub fn chords(&self, measure: Measure) -> &Chords {
        match measure {
            Measure::Gauge => &self.chords,
            Measure::Length => lengths(),
        }
    }

    /// The linear function that equals Φ on a slice. By convexity it is nowhere more than Φ.
    pub fn side(&self, slice: Slice) -> &Vector {
        self.chords.over(slice.sector()).expect("a slice is narrow")
    }

    /// Φ is linear on each slice and a symmetry permutes the rays, so the rays decide.
    pub fn has(&self, symmetry: Symmetry) -> bool {
        Ray::all().all(|ray| self.value(ray) == self.value(symmetry.of_ray(ray)))
    }

    /// The largest value of min(Φ(v), Φ(−v)) on the unit circle.
    pub fn ratio(&self) -> RootSum {
        // That function is the same at v and −v, so half the circle is enough. It is cut wherever
        // either term has a corner, and in the middle so that every piece is narrow.
        let half = Sector::new(Ray::UP, Ray::UP.opposite());
        let corners = self
            .corners
            .iter()
            .flat_map(|corner| [corner.ray, corner.ray.opposite()]);
        let cuts: BTreeSet<_> = corners
            .filter(|&ray| ray < half.end())
            .chain([half.start(), Ray::along(Heading::RIGHT), half.end()])
            .collect();

        let pieces = cuts
            .iter()
            .zip(cuts.iter().skip(1))
            .map(|(&start, &end)| Sector::new(start, end));
        let square = pieces
            .map(|piece| self.squared_ratio_on(piece))
            .max()
            .unwrap_or_default();
        RootSum::root(K::from(square))
    }

    /// On a piece where Φ(v) and Φ(−v) are both linear, the largest minimum is at an end, along the
    /// gradient of one of them, or where they cross.
    fn squared_ratio_on(&self, piece: Sector) -> Q5 {
        let forwards = self.side(piece.first_slice());
        let backwards = negate(self.side(piece.opposite().first_slice()));
        let first = piece.start().vector();
        let last = piece.end().vector();

        let [x, y] = offset(forwards, &backwards);
        let crossing = [y, x.negated()];
        let candidates = [
            first.clone(),
            last.clone(),
            gradient(forwards),
            gradient(&backwards),
            negate(&crossing),
            crossing,
        ];

        let mut best = Q5::default();
        for v in candidates {
            let is_in_piece = !turn(first, &v).is_negative() && !turn(&v, last).is_negative();
            let value = dot(forwards, &v).min(dot(&backwards, &v));
            if is_in_piece && value.is_positive() {
                best = best.max(value.squared() / squared_length(&v));
            }
        }
        best
    }
}

/// The direction in which a linear function rises fastest, in Euclidean length.
fn gradient([x, y]: &Vector) -> Vector {
    let squared_sin_36 = squared_length(&[1.into(), 0.into()]);
    [x / squared_sin_36, y.clone()]
}
