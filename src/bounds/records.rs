//! The best bounds that the project can certify, and the published ones.

use crate::format::read::{Options, read};
use crate::geometry::PointSet;
use crate::graph::{Graph, worst_pair};
use crate::kernel::Ties;
use crate::kernel::lower::Witness;
use crate::proof::{Checked, check};

pub const UPPER: &str = include_str!("../../proofs/upper-bound.proof");
pub const RECORD: &str = include_str!("../../proofs/record.txt");
/// The fewest points found with a ratio above the paper's bound, and above 4.
pub const SMALLEST: [&str; 2] = [
    include_str!("../../proofs/smallest-above-paper.txt"),
    include_str!("../../proofs/smallest-above-4.txt"),
];

/// The best published bounds that we found, as printed, with their sources.
pub const PUBLISHED: [(&str, &str); 2] = [
    (
        "3.798",
        "Bose, Morin, van Renssen, Verdonschot, arXiv 1212.0570",
    ),
    ("5.70", "Bose, Hill, Ooms, arXiv 2106.01236"),
];

pub fn upper() -> Checked {
    check(UPPER, &vec![]).expect("the bundled proof parses")
}

pub fn bundled(text: &str) -> PointSet {
    read(text.as_bytes(), &Options::default()).expect("a bundled point file parses")
}

/// The worst pair's path, and the kernel's confirmation of its ratio.
pub fn lower(points: &PointSet) -> Option<(Vec<usize>, Witness)> {
    let path = worst_pair(&Graph::new(points.clone(), Ties::Paper), &|_| {})?.path;
    let witness = Witness::check(&points.points(), &path).ok()?;
    Some((path, witness))
}
