//! The definition of the cones. The kernel trusts this file.
//!
//! Headings run clockwise from +y. Cone `i` spans the headings 72i ± 36 degrees.

use crate::exact::{Field, K, Q5, cos_18, sin_18};
use std::fmt;
use std::sync::LazyLock;

pub use super::Ties;
pub use super::plane::{Point, advance, dot, offset, scale, turn};

impl Ties {
    /// The heading, in steps of 18°, whose projection orders points that tie along `heading`.
    pub(crate) fn tie_break(self, heading: i64) -> i64 {
        match self {
            Self::Paper => heading - 5,
            Self::Cgal => heading + 5,
        }
    }
}

/// The unit vector at heading 18°·k.
pub fn heading(k: i64) -> &'static Point {
    static UNITS: LazyLock<Vec<Point>> =
        LazyLock::new(|| (0..20).map(|k| [sin_18(k), cos_18(k)]).collect());
    &UNITS[k.rem_euclid(20) as usize]
}

/// The heading of a cone's bisector, in steps of 18°.
pub fn bisector(cone: usize) -> i64 {
    4 * cone as i64
}

/// The heading of the inward normal of a cone's counter-clockwise boundary. A vector is in the cone when its
/// projection on this is positive and its projection on the next cone's is negative.
pub fn boundary_normal(cone: usize) -> i64 {
    bisector(cone) + 3
}

/// `v` turned clockwise by 18°·k.
pub fn rotate(v: &Point, k: i64) -> Point {
    advance(&scale(heading(k + 5), &v[0]), &v[1], heading(k))
}

/// Coordinates (X, y) with x = X·sin 36°, or a linear function of them. In these the cones lie in Q(√5).
pub type Vector = [Q5; 2];

pub fn cartesian(v: &Vector) -> Point {
    [K::from(v[0].clone()) * K::sin_36(), v[1].clone().into()]
}

fn in_q5(x: &K) -> Q5 {
    x.in_base().expect("a value in Q(√5)").clone()
}

pub fn squared_length(v: &Vector) -> Q5 {
    let v = cartesian(v);
    in_q5(&dot(&v, &v))
}

/// Projection on a cone's bisector.
pub fn along(cone: usize) -> Vector {
    let [x, y] = heading(bisector(cone));
    [in_q5(&(x * K::sin_36())), in_q5(y)]
}

/// One of 360 directions. Rays 0, 36, 72, … end at the corners of the unit decagon, at those headings, and the
/// rest divide its sides evenly. Ray `r` is exactly at `r` degrees when 18 divides `r`, and within 0.25° otherwise.
pub fn ray(r: usize) -> &'static Vector {
    static RAYS: LazyLock<Vec<Vector>> = LazyLock::new(|| {
        let corner = |k: i64| {
            [
                in_q5(&(&heading(2 * k)[0] / K::sin_36())),
                in_q5(&heading(2 * k)[1]),
            ]
        };
        let side = |k: i64| {
            let (from, step) = (corner(k), offset(&corner(k), &corner(k + 1)));
            (0..36).map(move |t| advance(&from, &Q5::fraction(t, 36), &step))
        };
        (0..10).flat_map(side).collect()
    });
    &RAYS[r % 360]
}

/// The directions from one ray clockwise to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Sector {
    start: u16,
    width: u16,
}

impl Sector {
    pub const WHOLE: Self = Self {
        start: 0,
        width: 360,
    };

    /// Equal rays give the whole circle.
    pub fn new(from: usize, to: usize) -> Self {
        Self {
            start: (from % 360) as u16,
            width: ((to % 360 + 359 - from % 360) % 360 + 1) as u16,
        }
    }

    pub fn cone(cone: usize) -> Self {
        Self::new(72 * cone + 324, 72 * cone + 36)
    }

    pub fn start(self) -> usize {
        self.start.into()
    }

    pub fn width(self) -> usize {
        self.width.into()
    }

    /// Not reduced modulo 360.
    pub fn end(self) -> usize {
        self.start() + self.width()
    }

    pub fn opposite(self) -> Self {
        Self::new(self.start() + 180, self.end() + 180)
    }

    /// The slices it is made of: slice `r` runs from ray `r` to ray `r + 1`.
    pub fn slices(self) -> impl Iterator<Item = usize> {
        (self.start()..self.end()).map(|r| r % 360)
    }

    pub fn holds_slice(self, slice: usize) -> bool {
        (slice % 360 + 360 - self.start()) % 360 < self.width()
    }

    /// The cone that holds the whole sector.
    pub fn within_cone(self) -> Option<usize> {
        let from_boundary = self.start() + 36;
        (from_boundary % 72 + self.width() <= 72).then_some(from_boundary / 72 % 5)
    }
}

impl fmt::Display for Sector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.within_cone() {
            Some(cone) if self.width == 72 => write!(f, "C{cone}"),
            _ => write!(f, "{}..{}", self.start, (self.end() - 1) % 360 + 1),
        }
    }
}
