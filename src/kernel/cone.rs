//! The definition of the five cones, and of the rules for ties.
//!
//! Directions are measured clockwise from +y. Cone `Ci` spans 72i ± 36 degrees.

use super::plane::{Point, advance, dot, scale};
use crate::exact::{Field, cos_18, sin_18};
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Index, IndexMut};
use std::sync::LazyLock;

/// How a point on a cone boundary, or two points at equal projection, are treated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ties {
    /// All cones turn counter-clockwise by an infinitesimal angle, as in the paper.
    #[default]
    Paper,
    /// All cones turn clockwise by an infinitesimal angle, as in CGAL.
    Cgal,
}

impl Ties {
    pub(crate) const BOTH: [Self; 2] = [Self::Paper, Self::Cgal];
}

/// A direction at a multiple of 18°. Every bisector and boundary is one, and so is its normal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Heading(u8);

impl Heading {
    pub const COUNT: usize = 20;
    pub const UP: Self = Self(0);
    pub const RIGHT: Self = Self(Self::QUARTER_TURN as u8);
    const QUARTER_TURN: i64 = Self::COUNT as i64 / 4;

    /// This many times 18° clockwise from +y.
    pub fn new(steps: i64) -> Self {
        Self(steps.rem_euclid(Self::COUNT as i64) as u8)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT as u8).map(Self)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    /// Turned clockwise by this many times 18°.
    pub fn turned(self, steps: i64) -> Self {
        Self::new(i64::from(self.0) + steps)
    }

    /// A quarter turn clockwise.
    pub fn right(self) -> Self {
        self.turned(Self::QUARTER_TURN)
    }

    /// A quarter turn counter-clockwise.
    pub fn left(self) -> Self {
        self.turned(-Self::QUARTER_TURN)
    }

    pub fn opposite(self) -> Self {
        self.right().right()
    }

    /// The heading whose projection orders points that tie along this one. Turning a heading by an
    /// infinitesimal angle adds an infinitesimal multiple of the heading on that side.
    pub fn tie_break(self, ties: Ties) -> Self {
        match ties {
            Ties::Paper => self.left(),
            Ties::Cgal => self.right(),
        }
    }

    pub fn unit(self) -> &'static Point {
        static UNITS: LazyLock<Vec<Point>> = LazyLock::new(|| {
            (0..Heading::COUNT as i64)
                .map(|steps| [sin_18(steps), cos_18(steps)])
                .collect()
        });
        &UNITS[self.index()]
    }

    /// The sign of the projection of `v` on this heading, as the tie rule turns it. It is zero only
    /// for the zero vector.
    pub fn sign_of(self, v: &Point, ties: Ties) -> Ordering {
        let sign = dot(v, self.unit()).signum();
        sign.then_with(|| dot(v, self.tie_break(ties).unit()).signum())
    }

    /// `v` under the rotation that takes +y to this heading.
    pub fn rotate(self, v: &Point) -> Point {
        advance(&scale(self.right().unit(), &v[0]), &v[1], self.unit())
    }
}

/// One of the two boundaries of a cone, as seen from its apex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Ccw,
    Cw,
}

/// One of the cones around a point, numbered clockwise from the one that holds +y.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Cone(u8);

impl Cone {
    pub const COUNT: usize = 5;
    pub const ALL: [Self; Self::COUNT] = [Self(0), Self(1), Self(2), Self(3), Self(4)];
    /// The headings from one bisector to the next.
    const WIDTH: i64 = (Heading::COUNT / Self::COUNT) as i64;

    /// Numbers wrap round.
    pub fn new(number: i64) -> Self {
        Self(number.rem_euclid(Self::COUNT as i64) as u8)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub fn next(self) -> Self {
        Self((self.0 + 1) % Self::COUNT as u8)
    }

    pub fn previous(self) -> Self {
        Self((self.0 + Self::COUNT as u8 - 1) % Self::COUNT as u8)
    }

    pub fn bisector(self) -> Heading {
        Heading::new(Self::WIDTH * i64::from(self.0))
    }

    pub fn boundary(self, side: Side) -> Heading {
        match side {
            Side::Ccw => self.bisector().turned(-Self::WIDTH / 2),
            Side::Cw => self.bisector().turned(Self::WIDTH / 2),
        }
    }

    /// The normal of the counter-clockwise boundary that points into the cone. The next cone's
    /// entry points out of this one.
    pub fn entry(self) -> Heading {
        self.boundary(Side::Ccw).right()
    }

    /// The test for membership, which all exact code shares. `has_entered(cone)` says whether a
    /// vector's projection on [`Cone::entry`] is positive, once the tie rule has turned it.
    pub fn holds(self, has_entered: impl Fn(Self) -> bool) -> bool {
        has_entered(self) && !has_entered(self.next())
    }

    /// The cone that [`Cone::holds`] a vector; nothing for the zero vector.
    pub fn find(has_entered: impl Fn(Self) -> bool) -> Option<Self> {
        Self::ALL.into_iter().find(|cone| cone.holds(&has_entered))
    }

    /// The cone that holds `v`; nothing for the zero vector.
    pub fn of(v: &Point, ties: Ties) -> Option<Self> {
        Self::find(|cone| cone.entry().sign_of(v, ties).is_gt())
    }
}

impl fmt::Display for Cone {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "C{}", self.0)
    }
}

impl<T> Index<Cone> for [T] {
    type Output = T;

    fn index(&self, cone: Cone) -> &T {
        &self[cone.index()]
    }
}

impl<T> IndexMut<Cone> for [T] {
    fn index_mut(&mut self, cone: Cone) -> &mut T {
        &mut self[cone.index()]
    }
}
