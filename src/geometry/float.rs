//! Vectors in floats.

use crate::exact::Enclose;
use crate::kernel::cones;
use std::ops::{Add, Mul, Sub};
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct V(pub f64, pub f64);

pub static BISECTORS: LazyLock<[V; 5]> =
    LazyLock::new(|| [0, 1, 2, 3, 4].map(|cone| V::from(cones::heading(cones::bisector(cone)))));

impl From<&cones::Point> for V {
    fn from([x, y]: &cones::Point) -> Self {
        Self(x.to_f64(), y.to_f64())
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

    /// From 0 to 360.
    pub fn degrees(self) -> f64 {
        self.0.atan2(self.1).to_degrees().rem_euclid(360.0)
    }

    /// Its cone, and its projection on that cone's bisector.
    pub fn cone(self) -> (usize, f64) {
        BISECTORS
            .iter()
            .map(|b| b.dot(self))
            .enumerate()
            .fold(
                (0, f64::MIN),
                |best, next| if next.1 > best.1 { next } else { best },
            )
    }

    /// The size of its canonical triangle.
    pub fn size(self) -> f64 {
        self.cone().1 / -BISECTORS[2].1
    }

    /// The corners of the canonical triangle at this apex with this height: apex, clockwise, counter-clockwise.
    pub fn triangle(self, cone: usize, height: f64) -> [Self; 3] {
        // A boundary is opposite a bisector.
        let side = height / -BISECTORS[2].1;
        [
            self,
            self - BISECTORS[(cone + 3) % 5] * side,
            self - BISECTORS[(cone + 2) % 5] * side,
        ]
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
