//! Vectors in floats, for searches and figures. Nothing here decides a result.

use crate::exact::Enclose;
use crate::kernel::Cone;
use crate::kernel::plane::Point;
use std::ops::{Add, Mul, Sub};
use std::sync::LazyLock;

/// x and y.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct V(pub f64, pub f64);

pub static BISECTORS: LazyLock<[V; Cone::COUNT]> =
    LazyLock::new(|| Cone::ALL.map(|cone| V::from(cone.bisector().unit())));

/// A vector's cone, and its projection on that cone's bisector.
#[derive(Clone, Copy)]
pub struct Projection {
    pub cone: Cone,
    pub height: f64,
}

impl Projection {
    /// The cone test in floats, from a vector's projection on each bisector: the largest wins.
    /// Floats cannot see a tie, so a caller that cares stays clear of boundaries.
    #[inline]
    pub fn largest(heights: [f64; Cone::COUNT]) -> Self {
        let mut best = Self {
            cone: Cone::ALL[0],
            height: heights[0],
        };
        for cone in Cone::ALL {
            if heights[cone] > best.height {
                best = Self {
                    cone,
                    height: heights[cone],
                };
            }
        }
        best
    }

    /// The size of the canonical triangle: the length of its sides at the apex.
    pub fn size(self) -> f64 {
        let cos_36 = -BISECTORS[2].1;
        self.height / cos_36
    }

    /// The corners of the canonical triangle at an apex: the apex, clockwise, counter-clockwise.
    pub fn triangle(self, apex: V) -> [V; 3] {
        // With five cones, each boundary is opposite a bisector.
        let cw = BISECTORS[self.cone.previous().previous()];
        let ccw = BISECTORS[self.cone.next().next()];
        [apex, apex - cw * self.size(), apex - ccw * self.size()]
    }
}

impl From<&Point> for V {
    fn from([x, y]: &Point) -> Self {
        Self(x.to_f64(), y.to_f64())
    }
}

impl From<[f64; 2]> for V {
    fn from([x, y]: [f64; 2]) -> Self {
        Self(x, y)
    }
}

impl V {
    /// The unit vector this many degrees clockwise from +y.
    pub fn heading(degrees: f64) -> Self {
        let (sin, cos) = degrees.to_radians().sin_cos();
        Self(sin, cos)
    }

    pub fn dot(self, other: Self) -> f64 {
        self.0 * other.0 + self.1 * other.1
    }

    /// Positive when `other` is clockwise from this.
    pub fn turn(self, other: Self) -> f64 {
        self.1 * other.0 - self.0 * other.1
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn normalised(self) -> Self {
        self * self.length().recip()
    }

    /// Clockwise from +y, and not negative.
    pub fn degrees(self) -> f64 {
        let full_turn = std::f64::consts::TAU.to_degrees();
        self.0.atan2(self.1).to_degrees().rem_euclid(full_turn)
    }

    /// The projection on each bisector.
    pub fn heights(self) -> [f64; Cone::COUNT] {
        BISECTORS.map(|bisector| bisector.dot(self))
    }

    pub fn projection(self) -> Projection {
        Projection::largest(self.heights())
    }
}

impl Add for V {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
}

impl Sub for V {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0, self.1 - other.1)
    }
}

impl Mul<f64> for V {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0 * factor, self.1 * factor)
    }
}
