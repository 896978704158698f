//! The finer directions on which proofs split: rays, the slices between them, and sectors.

use super::plane::{Point, advance, dot, offset};
use super::{Cone, Heading, Side};
use crate::exact::{Field, K, Q5};
use std::fmt;
use std::sync::LazyLock;

/// Coordinates (X, y) with x = X·sin 36°, or a linear function of them. In these, every ray and
/// every projection on a bisector lies in Q(√5).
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

/// The linear function that projects on a cone's bisector.
pub fn height_in(cone: Cone) -> Vector {
    let [x, y] = cone.bisector().unit();
    [in_q5(&(x * K::sin_36())), in_q5(y)]
}

/// A vector from the origin to the boundary of the unit decagon. Rays 0, 36, 72, … end at its
/// corners, and the rest divide its sides evenly. Ray r is exactly at r degrees when 18 divides r,
/// and within 0.25° otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Ray(u16);

impl Ray {
    pub const COUNT: usize = 360;
    pub const HALF_TURN: usize = Self::COUNT / 2;
    pub const PER_CONE: usize = Self::COUNT / Cone::COUNT;
    /// From one corner of the decagon to the next: from a bisector to a boundary.
    pub const PER_SIDE: usize = Self::PER_CONE / 2;
    pub const PER_HEADING: usize = Self::COUNT / Heading::COUNT;
    pub const UP: Self = Self(0);

    /// Numbers wrap round.
    pub const fn new(number: usize) -> Self {
        Self((number % Self::COUNT) as u16)
    }

    pub fn along(heading: Heading) -> Self {
        Self::new(heading.index() * Self::PER_HEADING)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT).map(Self::new)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }

    /// This many rays clockwise.
    pub fn after(self, steps: usize) -> Self {
        Self::new(self.index() + steps)
    }

    /// This many rays counter-clockwise.
    pub fn before(self, steps: usize) -> Self {
        self.after(Self::COUNT - steps % Self::COUNT)
    }

    pub fn opposite(self) -> Self {
        self.after(Self::HALF_TURN)
    }

    /// In the y-axis.
    pub fn mirrored(self) -> Self {
        Self::UP.before(self.index())
    }

    /// Clockwise, and less than a full turn.
    pub fn steps_to(self, other: Self) -> usize {
        other.before(self.index()).index()
    }

    /// How many rays it is from the nearest corner of the decagon.
    pub fn steps_from_corner(self) -> usize {
        let along_side = self.index() % Self::PER_SIDE;
        along_side.min(Self::PER_SIDE - along_side)
    }

    pub fn vector(self) -> &'static Vector {
        static VECTORS: LazyLock<Vec<Vector>> = LazyLock::new(|| {
            (0..Ray::COUNT / Ray::PER_SIDE)
                .flat_map(decagon_side)
                .collect()
        });
        &VECTORS[self.index()]
    }

    /// The linear function that is positive clockwise from this ray.
    pub fn clockwise(self) -> Vector {
        let [x, y] = self.vector();
        [y.clone(), x.negated()]
    }
}

fn decagon_corner(number: usize) -> Vector {
    let [x, y] = Heading::new((number * Ray::PER_SIDE / Ray::PER_HEADING) as i64).unit();
    [in_q5(&(x / K::sin_36())), in_q5(y)]
}

/// The rays from one corner up to the next.
fn decagon_side(number: usize) -> impl Iterator<Item = Vector> {
    let start = decagon_corner(number);
    let side = offset(&start, &decagon_corner(number + 1));
    let parts = Ray::PER_SIDE as i64;
    (0..parts).map(move |part| advance(&start, &Q5::fraction(part, parts), &side))
}

impl fmt::Display for Ray {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The directions between one ray and the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slice(Ray);

impl Slice {
    pub fn starting_at(ray: Ray) -> Self {
        Self(ray)
    }

    pub fn start(self) -> Ray {
        self.0
    }

    pub fn index(self) -> usize {
        self.0.index()
    }

    pub fn sector(self) -> Sector {
        Sector::new(self.0, self.0.after(1))
    }
}

/// The directions from one ray clockwise to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Sector {
    start: Ray,
    /// In slices, from 1 to all.
    width: u16,
}

impl Sector {
    pub const WHOLE: Self = Self {
        start: Ray::UP,
        width: Ray::COUNT as u16,
    };

    /// Equal rays give the whole circle.
    pub fn new(start: Ray, end: Ray) -> Self {
        Self {
            start,
            width: start.after(1).steps_to(end) as u16 + 1,
        }
    }

    pub fn of_cone(cone: Cone) -> Self {
        Self::new(
            Ray::along(cone.boundary(Side::Ccw)),
            Ray::along(cone.boundary(Side::Cw)),
        )
    }

    pub fn start(self) -> Ray {
        self.start
    }

    pub fn end(self) -> Ray {
        self.start.after(self.width())
    }

    pub fn side(self, side: Side) -> Ray {
        match side {
            Side::Ccw => self.start(),
            Side::Cw => self.end(),
        }
    }

    pub fn width(self) -> usize {
        self.width.into()
    }

    /// Less than a half turn: every vector in it is a non-negative combination of its two sides.
    pub fn is_narrow(self) -> bool {
        self.width() < Ray::HALF_TURN
    }

    /// At most a half turn: it is the common part of the half-planes of its two sides.
    pub fn is_convex(self) -> bool {
        self.width() <= Ray::HALF_TURN
    }

    pub fn opposite(self) -> Self {
        Self {
            start: self.start.opposite(),
            ..self
        }
    }

    /// The rest of the circle, for a sector that is not all of it.
    pub fn complement(self) -> Self {
        Self::new(self.end(), self.start())
    }

    pub fn first_slice(self) -> Slice {
        Slice(self.start)
    }

    pub fn slices(self) -> impl Iterator<Item = Slice> {
        (0..self.width()).map(move |steps| Slice(self.start.after(steps)))
    }

    pub fn holds(self, slice: Slice) -> bool {
        self.start.steps_to(slice.start()) < self.width()
    }

    /// Whether the two share a slice.
    pub fn meets(self, other: Self) -> bool {
        self.holds(other.first_slice()) || other.holds(self.first_slice())
    }

    /// The cone that holds the whole sector.
    pub fn within_cone(self) -> Option<Cone> {
        let from_first_boundary = self.start.index() + Ray::PER_SIDE;
        let fits = from_first_boundary % Ray::PER_CONE + self.width() <= Ray::PER_CONE;
        fits.then(|| Cone::new((from_first_boundary / Ray::PER_CONE) as i64))
    }
}

impl fmt::Display for Sector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.within_cone() {
            Some(cone) if self.width() == Ray::PER_CONE => cone.fmt(f),
            // A sector that ends at the top has gone all the way round to get there.
            _ if self.end() == Ray::UP => write!(f, "{}..{}", self.start, Ray::COUNT),
            _ => write!(f, "{}..{}", self.start, self.end()),
        }
    }
}
