//! The best bounds that the project can certify, and the published ones.

use crate::exact::RootSum;
use crate::format::read::{Options, read};
use crate::geometry::PointSet;
use crate::graph::{Graph, worst_pair};
use crate::kernel::cones::{Point, Ties};
use crate::kernel::{Family, Moving};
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

/// The worst pair's path and its ratio, if the kernel confirms that path as shortest under both tie rules.
pub fn lower(points: &PointSet) -> Option<(Vec<usize>, RootSum)> {
    let path = worst_pair(&Graph::new(points.clone(), Ties::Paper), &|_| {})?.path;
    let confirm = |ties: Ties| {
        let fixed = points.points().into_iter().map(|limit| Moving {
            limit,
            drift: Point::default(),
        });
        Family::new(0.into(), ties)
            .and_then(|family| {
                fixed
                    .into_iter()
                    .try_fold(family, Family::with)?
                    .shortest(&path)
            })
            .ok()
    };
    let (paper, cgal) = rayon::join(|| confirm(Ties::Paper), || confirm(Ties::Cgal));
    let ratio = cgal.and(paper)?.ratio().clone();
    Some((path, ratio))
}
