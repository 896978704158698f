//! The library's public functions, in terms of ids, text and exact numbers.

use crate::check::CheckedFile;
use crate::exact::Enclose;
use crate::expr::{self, Names, Truth};
use crate::format::read::{Options, read};
use crate::geometry::{Cones, ConesError, PointSet};
use crate::graph::{Graph, path_length, stretch, worst_pair};
use crate::input::InputError;
use crate::paper::Paper;
use crate::real::Real;
use crate::report::Report;
use std::fmt;

/// Decimal places in the statements of claims.
pub(crate) const PLACES: u64 = 10;

/// Checks the whole paper from the bundled proofs.
pub fn verify() -> Report {
    Paper::check(None).report(PLACES)
}

/// Checks the text of a proof, a construction recipe or a claims file. A proof that is wrong or
/// unfinished gives a report that does not hold; only text that cannot be read is an error.
///
/// ```
/// let unfinished = "theta5 proof 1\nclaim mine\nbound 9 * |T(u,w)|\nproof\ntodo\n";
/// assert!(!theta5::check(unfinished)?.holds());
/// assert_eq!(theta5::check("theta5 proof 1\nclam mine\n").unwrap_err().line(), Some(2));
/// # Ok::<(), theta5::InputError>(())
/// ```
pub fn check(text: &str) -> Result<Report, InputError> {
    Ok(CheckedFile::of(text, &Names::new())?.report(PLACES))
}

/// The exact value of an expression in plain text, Unicode or LaTeX.
///
/// ```
/// let c = theta5::eval(r"\frac{1}{\cos \frac{\pi}{5}}")?;
/// assert_eq!(c.to_string(), "sqrt(5)-1");
/// assert_eq!(c.decimal(5), "1.23607");
/// # Ok::<(), theta5::InputError>(())
/// ```
pub fn eval(expression: &str) -> Result<Number, InputError> {
    expr::value(expression, &Names::new())
        .map(Number)
        .map_err(|error| error.locate(expression, expression))
}

/// Whether every relation is proved true. One that intervals cannot decide is not.
///
/// ```
/// assert!(theta5::holds("sqrt(6+2*sqrt(5)) = 1+sqrt(5) < 3.24")?);
/// # Ok::<(), theta5::InputError>(())
/// ```
pub fn holds(relations: &str) -> Result<bool, InputError> {
    let chains = expr::chains(relations, &Names::new())
        .map_err(|error| error.locate(relations, relations))?;
    Ok(expr::truth(&chains) == Truth::True)
}

/// An exact real number. It displays as text that [`eval`] reads back.
#[derive(Clone, Debug)]
pub struct Number(Real);

impl Number {
    /// Correctly rounded to this many places; a tie goes to the even digit.
    pub fn decimal(&self, places: u32) -> String {
        self.0.decimal(places.into())
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl PointSet {
    /// Reads the contents of a point file in any supported format and encoding. Coincident points are merged.
    pub fn parse(contents: impl AsRef<[u8]>) -> Result<Self, InputError> {
        read(contents.as_ref(), &Options::default())
    }
}

impl Cones {
    /// Makes this vector the clockwise boundary of C0, as CGAL's initial direction is.
    pub fn first_ray(self, x: &Number, y: &Number) -> Result<Self, ConesError> {
        self.starting_at([x.0.clone(), y.0.clone()])
    }
}

/// A path in a [`Graph`].
#[derive(Clone, Debug)]
pub struct Path {
    vertices: Vec<u64>,
    length: Number,
    stretch: Number,
}

impl Path {
    /// The ids along the path, both ends included.
    pub fn vertices(&self) -> &[u64] {
        &self.vertices
    }

    /// The sum of its edges' lengths.
    pub fn length(&self) -> &Number {
        &self.length
    }

    /// Its length over the distance between its ends; 1 if they are the same.
    pub fn stretch(&self) -> &Number {
        &self.stretch
    }
}

impl Graph {
    /// Each edge once, as a pair of ids with the smaller first, in order.
    pub fn edges(&self) -> Vec<(u64, u64)> {
        self.pairs(false)
            .into_iter()
            .map(|(p, q)| (self.points.ids[p as usize], self.points.ids[q as usize]))
            .collect()
    }

    /// A shortest path between two ids; nothing if either is unknown, or no path joins them.
    pub fn shortest_path(&self, from: u64, to: u64) -> Option<Path> {
        let path = self.shortest(self.points.index(from)?, self.points.index(to)?)?;
        Some(self.described(&path))
    }

    /// A shortest path whose stretch is the spanning ratio; nothing for fewer than two points, or
    /// if the graph is not connected.
    pub fn worst_path(&self) -> Option<Path> {
        worst_pair(self, &|_| {}).map(|worst| self.described(&worst.path))
    }

    fn described(&self, path: &[usize]) -> Path {
        let points = self.points.exact();
        Path {
            vertices: self.points.ids_of(path),
            length: Number(path_length(points, path).value()),
            stretch: Number(stretch(points, path).value()),
        }
    }
}
