//! The vector of floats, for figures, searches and filters. A filter brings its own error bound.

use crate::exact::Enclose;
use std::ops::{Add, Index, Mul, Sub};

/// x and y.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct V(pub f64, pub f64);

impl<T: Enclose> From<&[T; 2]> for V {
    fn from([x, y]: &[T; 2]) -> Self {
        Self(x.to_f64(), y.to_f64())
    }
}

/// Axis 0 is x, and axis 1 is y.
impl Index<usize> for V {
    type Output = f64;

    fn index(&self, axis: usize) -> &f64 {
        [&self.0, &self.1][axis]
    }
}

impl V {
    /// From its coordinate on each axis.
    pub fn each(coordinate: impl Fn(usize) -> f64) -> Self {
        Self(coordinate(0), coordinate(1))
    }

    pub fn both(coordinate: f64) -> Self {
        Self(coordinate, coordinate)
    }

    pub fn coordinates(self) -> [f64; 2] {
        [self.0, self.1]
    }

    pub fn map(self, change: impl Fn(f64) -> f64) -> Self {
        Self(change(self.0), change(self.1))
    }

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
