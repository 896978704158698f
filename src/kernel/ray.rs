//! The finer directions on which proofs split: rays, the slices between them, and sectors.
//!
//! Upper bounds use coordinates (X, y) with x = X·sin(π/k). In these, every ray and every projection
//! on a bisector lies in Q(cos(π/k)).

use super::plane::{Vector, advance, dot, offset};
use super::words::{either, spoken};
use super::{Cone, ConeGraph, Heading, PerCount, Side};
use crate::exact::{Field, Qcos, Rational};
use std::fmt;

impl ConeGraph {
    /// sin²(π/k), by which X² counts in a squared length.
    pub fn squared_sine(self) -> &'static Qcos {
        static SQUARES: PerCount<Qcos> = PerCount::new();
        SQUARES.get(self, || {
            Qcos::from(1) - Qcos::cos(1, self.count()).squared()
        })
    }

    pub fn cartesian(self, v: &Vector) -> Vector {
        let [x, y] = v.each_ref().map(|x| x.lifted(self.cartesian_order()));
        let [sine, _] = self.cone(0).boundary(Side::Cw).unit();
        [x * sine, y]
    }

    /// The linear function that takes the Euclidean dot product with `v`.
    pub fn dot_with(self, [x, y]: &Vector) -> Vector {
        [x * self.squared_sine(), y.clone()]
    }

    pub fn squared_length(self, v: &Vector) -> Qcos {
        dot(&self.dot_with(v), v)
    }

    pub fn ray_count(self) -> usize {
        Ray::PER_CONE * self.count()
    }

    /// Numbers wrap round.
    pub fn ray(self, number: usize) -> Ray {
        Ray {
            number: (number % self.ray_count()) as u16,
            cones: self.cones,
        }
    }

    pub fn rays(self) -> impl Iterator<Item = Ray> + Clone {
        (0..self.ray_count()).map(move |number| self.ray(number))
    }

    /// Every direction.
    pub fn circle(self) -> Sector {
        Sector::new(self.ray(0), self.ray(0))
    }
}

/// The linear function that projects on a cone's bisector.
pub fn height_in(cone: Cone) -> Vector {
    cone.graph().dot_with(Ray::along(cone.bisector()).vector())
}

/// A vector from the origin to the boundary of the regular 2k-gon in the unit circle. Rays 0, 36,
/// 72, … end at its corners, and the rest divide its sides evenly. For five cones, ray r is exactly
/// at r degrees when 18 divides r, and within 0.25° otherwise.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Ray {
    number: u16,
    cones: u8,
}

impl Ray {
    pub const PER_CONE: usize = 72;
    /// From one corner of the 2k-gon to the next: from a bisector to a boundary.
    pub const PER_SIDE: usize = Self::PER_CONE / 2;
    pub const PER_HEADING: usize = Self::PER_SIDE / 2;

    /// The theta graph whose rays it is among. The Yao graph has the same.
    pub fn graph(self) -> ConeGraph {
        ConeGraph::theta(self.cones)
    }

    pub fn belongs_to(self, graph: ConeGraph) -> bool {
        self.cones == graph.cones
    }

    fn full_turn(self) -> usize {
        self.graph().ray_count()
    }

    pub fn along(heading: Heading) -> Self {
        heading.graph().ray(heading.index() * Self::PER_HEADING)
    }

    pub fn index(self) -> usize {
        self.number.into()
    }

    /// This many rays clockwise.
    pub fn after(self, steps: usize) -> Self {
        self.graph().ray(self.index() + steps)
    }

    /// This many rays counter-clockwise.
    pub fn before(self, steps: usize) -> Self {
        self.after(self.full_turn() - steps % self.full_turn())
    }

    pub fn opposite(self) -> Self {
        self.after(self.full_turn() / 2)
    }

    /// In the y-axis.
    pub fn mirrored(self) -> Self {
        self.graph().ray(0).before(self.index())
    }

    /// Clockwise, and less than a full turn.
    pub fn steps_to(self, other: Self) -> usize {
        other.before(self.index()).index()
    }

    /// How many rays it is from the nearest corner of the 2k-gon.
    pub fn steps_from_corner(self) -> usize {
        let along_side = self.index() % Self::PER_SIDE;
        along_side.min(Self::PER_SIDE - along_side)
    }

    pub fn vector(self) -> &'static Vector {
        static VECTORS: PerCount<Vec<Vector>> = PerCount::new();
        &VECTORS.get(self.graph(), || all_vectors(self.graph()))[self.index()]
    }

    /// The linear function that is positive clockwise from this ray.
    pub fn clockwise(self) -> Vector {
        let [x, y] = self.vector();
        [y.clone(), x.negated()]
    }
}

/// Each corner is the last one turned clockwise by π/k.
fn all_vectors(graph: ConeGraph) -> Vec<Vector> {
    let cosine = Qcos::cos(1, graph.count());
    let parts = Ray::PER_SIDE as i64;
    let mut vectors = Vec::new();
    let mut corner: Vector = [0.into(), 1.into()];
    while vectors.len() < graph.ray_count() {
        let [x, y] = &corner;
        let next = [&cosine * x + y, &cosine * y - graph.squared_sine() * x];
        let side = offset(&corner, &next);
        vectors
            .extend((0..parts).map(|part| advance(&corner, &Qcos::fraction(part, parts), &side)));
        corner = next;
    }
    vectors
}

impl Ray {
    /// Its angle clockwise from straight up, with the marks of [`Words`](super::Words). That is exact
    /// along a heading. Other rays are at no round angle, so their number stands beside it.
    pub(super) fn marked_angle(self, is_an_end: bool) -> String {
        let index = match self.index() {
            0 if is_an_end => self.full_turn(),
            index => index,
        };
        let degrees = Rational::from_unsigneds(360 * index, self.full_turn());
        let hundredths = 36_000 * index / self.full_turn();
        if !index.is_multiple_of(Self::PER_HEADING) {
            format!("about ${}°$ (ray {self})", (hundredths + 50) / 100)
        } else if degrees == Rational::from_unsigneds(hundredths, 100) {
            let decimal = format!("{}.{:02}", hundredths / 100, hundredths % 100);
            format!("${}°$", decimal.trim_end_matches('0').trim_end_matches('.'))
        } else {
            let (top, bottom) = (degrees / Rational::from(180)).into_numerator_and_denominator();
            let top = if top == 1u8 {
                String::new()
            } else {
                top.to_string()
            };
            format!("${top}π/{bottom}$")
        }
    }
}

impl fmt::Display for Ray {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number.fmt(f)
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

    pub fn is_whole(self) -> bool {
        self.width() == self.start.full_turn()
    }

    /// Less than a half turn: every vector in it is a non-negative combination of its two sides.
    pub fn is_narrow(self) -> bool {
        2 * self.width() < self.start.full_turn()
    }

    /// At most a half turn: it is the common part of the half-planes of its two sides.
    pub fn is_convex(self) -> bool {
        2 * self.width() <= self.start.full_turn()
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

    /// The rays strictly between its sides.
    pub fn inner_rays(self) -> impl Iterator<Item = Ray> {
        self.slices().skip(1).map(Slice::start)
    }

    pub fn holds(self, slice: Slice) -> bool {
        self.start.steps_to(slice.start()) < self.width()
    }

    pub fn contains(self, other: Self) -> bool {
        self.is_whole() || self.start.steps_to(other.start) + other.width() <= self.width()
    }

    /// Whether the two share a slice.
    pub fn meets(self, other: Self) -> bool {
        self.holds(other.first_slice()) || other.holds(self.first_slice())
    }

    /// The cone that holds the whole sector.
    pub fn within_cone(self) -> Option<Cone> {
        let from_first_boundary = self.start.index() + Ray::PER_SIDE;
        let fits = from_first_boundary % Ray::PER_CONE + self.width() <= Ray::PER_CONE;
        fits.then(|| {
            self.start
                .graph()
                .cone((from_first_boundary / Ray::PER_CONE) as i64)
        })
    }
}

impl Sector {
    /// With the marks of [`Words`](super::Words).
    pub(super) fn marked(self) -> String {
        if self.within_cone().is_some() && self.width() == Ray::PER_CONE {
            return format!("{}${self}$", spoken("cone "));
        }
        let [start, end] = [
            self.start.marked_angle(false),
            self.end().marked_angle(true),
        ];
        either(format!("${self}$"), format!("the sector {start} to {end}"))
    }
}

impl fmt::Display for Sector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.within_cone() {
            Some(cone) if self.width() == Ray::PER_CONE => cone.fmt(f),
            // A sector that ends at the top has gone all the way round to get there.
            _ if self.end().index() == 0 => write!(f, "{}..{}", self.start, self.start.full_turn()),
            _ => write!(f, "{}..{}", self.start, self.end()),
        }
    }
}
