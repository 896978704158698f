//! The best bounds that the project can certify, and the published ones.

use crate::expr::Names;
use crate::format::read::{Options, read};
use crate::geometry::PointSet;
use crate::graph::{Graph, worst_pair};
use crate::kernel::Ties;
use crate::kernel::lower::Witness;
use crate::proof::{Checked, check};

pub const UPPER: &str = include_str!("../../proofs/upper-bound.proof");
pub const RECORD: &str = include_str!("../../proofs/record.txt");
/// The fewest points found with a ratio above the paper's bound.
pub const SMALLEST_ABOVE_PAPER: &str = include_str!("../../proofs/smallest-above-paper.txt");
pub const SMALLEST_ABOVE_4: &str = include_str!("../../proofs/smallest-above-4.txt");

/// The best published bound that we found.
pub struct Published {
    pub printed: &'static str,
    pub source: &'static str,
}

pub const PUBLISHED_LOWER: Published = Published {
    printed: "3.798",
    source: "Bose, Morin, van Renssen, Verdonschot, arXiv 1212.0570",
};
pub const PUBLISHED_UPPER: Published = Published {
    printed: "5.70",
    source: "Bose, Hill, Ooms, arXiv 2106.01236",
};

pub fn upper() -> Checked {
    check(UPPER, &Names::new()).expect("the bundled proof parses")
}

pub fn bundled(text: &str) -> PointSet {
    read(text.as_bytes(), &Options::default()).expect("a bundled point file parses")
}

/// The worst pair's path, and the kernel's confirmation of its ratio.
pub fn lower(points: &PointSet) -> Option<(Vec<usize>, Witness)> {
    let path = worst_pair(&Graph::new(points.clone(), Ties::Paper), &|_| {})?.path;
    let witness = Witness::check(&points.field_points()?, &path).ok()?;
    Some((path, witness))
}
