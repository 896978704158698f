//! What the tests of several modules share.

use crate::check::report::Report;
use crate::compute::geometry::Point;
use crate::compute::graph::Graph;
use crate::compute::real::K;
use crate::exact::{Field, Qcos, Rational, power_of_ten, round_to_places};
use crate::kernel::plane::advance;
use crate::kernel::{ConeGraph, Ties};
use crate::read::expr::{self, Names};
use crate::read::findings::Findings;
use proptest::prelude::*;

pub use crate::exact::tests::seeded;

pub const THETA_5: ConeGraph = ConeGraph::THETA_5;

pub fn number(text: &str) -> K {
    expr::value(text, &Names::new())
        .unwrap()
        .in_field()
        .unwrap()
        .clone()
}

/// In the field of Cartesian coordinates for five cones.
pub fn cartesian_number(text: &str) -> Qcos {
    expr::in_cosines(text, &Names::new(), THETA_5.cartesian_order()).unwrap()
}

/// The unit vector at this multiple of 18°.
pub fn unit(steps: i64) -> Point {
    THETA_5
        .heading(steps)
        .unit()
        .each_ref()
        .map(|x| K::of(x).unwrap())
}

pub fn graph(text: &str, ties: Ties) -> Graph {
    Graph::new(
        crate::compute::geometry::PointSet::parse(text).unwrap(),
        ties,
    )
}

pub fn ties() -> impl Strategy<Value = Ties> {
    prop_oneof![Just(Ties::Paper), Just(Ties::Cgal)]
}

/// Two to `most` points of the kinds that break floating-point code. Some may coincide.
pub fn awkward_points(most: usize) -> impl Strategy<Value = Vec<Point>> {
    let cells = prop::collection::vec((0i64..6, 0i64..6, -500i64..500, -500i64..500), 2..most);
    (cells, 0..8, 0i64..20, 10u64..22, any::<bool>()).prop_map(
        |(cells, kind, k, places, shifted)| {
            let whole = |x: i64, y: i64| [K::from(x), K::from(y)];
            let lattice = |i: i64, j: i64| {
                advance(
                    &advance(&whole(0, 0), &i.into(), &unit(k)),
                    &j.into(),
                    &unit(k + 4),
                )
            };
            let point = |(i, j, x, y): (i64, i64, i64, i64)| match kind {
                0 => whole(x, y),
                1 => whole(i, j),
                2 => whole(i * (1 + k % 3), 2 * j),
                3 => whole(x * (k % 3), x * (k % 4 + 1)),
                // Exactly on each other's boundaries and bisectors, then a hair off them.
                4 => lattice(i, j),
                5 => lattice(i, j).map(|x| round_to_places(&x, places).into()),
                // A line that rounding has bent, and clusters within clusters.
                6 => [
                    K::from(x),
                    round_to_places(&K::fraction(x, 7), places).into(),
                ],
                _ => [x, y].map(|n| {
                    K::from(
                        Rational::from(n)
                            * power_of_ten(-(places as i64) * (i % 3) * (1 + k / 19 * 15)),
                    )
                }),
            };
            let shift = K::from(if shifted { power_of_ten(25) } else { 0.into() });
            cells
                .into_iter()
                .map(|cell| point(cell).map(|x| x + &shift))
                .collect()
        },
    )
}

/// A few random edits to a text, drawn from its own pieces and from `spare`.
pub fn damaged(
    text: &'static str,
    spare: &'static [&'static str],
) -> impl Strategy<Value = String> {
    let edit = (
        any::<prop::sample::Index>(),
        0..12usize,
        prop::sample::select(spare),
        any::<bool>(),
    );
    prop::collection::vec(edit, 1..4).prop_map(move |edits| {
        let mut letters: Vec<char> = text.chars().collect();
        for (at, length, piece, inserts) in edits {
            let start = at.index(letters.len() + 1);
            letters.splice(
                start..(start + length / 3 * length / 4).min(letters.len()),
                piece.chars().filter(|_| inserts),
            );
        }
        letters.into_iter().collect()
    })
}

/// Every failure of a proof or recipe, as `claim: cause`.
pub fn failures(report: &Report) -> Vec<String> {
    let mut all = Vec::new();
    for claim in report.claims() {
        all.extend(
            claim
                .failures
                .iter()
                .map(|failure| format!("{}: {}", claim.id(), failure.cause)),
        );
    }
    all
}

/// For each `(old, new, reason)`: with the first `old` replaced by `new`, the text fails for that reason.
pub fn assert_rejected(text: &str, mutations: &[(&str, &str, &str)]) {
    for (old, new, reason) in mutations {
        assert!(text.contains(old), "{old}");
        let report = crate::api::check(&text.replacen(old, new, 1)).unwrap();
        assert!(!report.claims()[0].holds(), "{new} is accepted");

        let failures = failures(&report);
        assert!(
            failures.iter().any(|failure| failure.contains(reason)),
            "{new}: {failures:?}"
        );
    }
}

/// Each relation as its line, its verdict and its text.
pub fn lines(findings: &Findings) -> Vec<String> {
    let report = findings.report();
    let claims = report.claims().iter();
    claims
        .map(|claim| {
            format!(
                "{} {} {}",
                claim.location.as_ref().unwrap().line,
                claim.word(),
                claim.statement()
            )
        })
        .collect()
}
