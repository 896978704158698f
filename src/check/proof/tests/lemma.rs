//! The paper's lemma holds, and no small change to it does.

use crate::check::paper::{LEMMA, lemma, spiral};
use crate::check::proof::{Checked, Configuration, Follower, check};
use crate::check::report::Claim;
use crate::compute::geometry::{PointSet, Vertex};
use crate::compute::graph::Graph;
use crate::compute::real::K;
use crate::exact::Qcos;
use crate::kernel::Ties;
use crate::read::expr::{self, Names};
use crate::testing::{THETA_5, assert_rejected, damaged, seeded};
use proptest::prelude::*;

#[test]
fn mutations_of_the_lemma() {
    let case_4 =
        &LEMMA[LEMMA.find("      label 4\n").unwrap()..LEMMA.rfind("    end\n  end").unwrap()];
    assert_rejected(
        LEMMA,
        &[
            (
                "    in C1\n      case 2\n      path u ~> v_w -- w\n",
                "",
                "no branch covers v_w in C1 of u",
            ),
            (
                "in C2 C3 C4",
                "in C2 C4",
                "no branch covers v_u in C3 of v_w",
            ),
            (
                "|T(w,u)| < |T(u,w)|",
                "|T(w,u)| > |T(u,w)|",
                "lemma-2: the path is too long",
            ),
            (
                "|T(w,v_u)| <=",
                "|T(w,v_u)| >=",
                "case-4e-1: the path is too long",
            ),
            (
                "v_w in C3 of b",
                "v_w in C4 of b",
                "case-4a: the path is too long",
            ),
            (
                "              empty T(w,v_w) of v_u\n",
                "",
                "case-4d: the path is too long",
            ),
            (
                "empty T(w,v_w) of v_u",
                "empty T(w,v_w) of b",
                "b is a helper point",
            ),
            (
                "empty T(w,v_w) of v_u",
                "empty T(u,v_w) of v_u",
                "not a nearest neighbour",
            ),
            (
                "case 4a\n        path u ~> v_w",
                "case 4a\n        path u ~> b ~> v_w",
                "case-4a: b is a helper point",
            ),
            (
                "|T(w,u)| < |T(u,w)|",
                "|T(w,u)| <= |T(u,w)|",
                "not well founded",
            ),
            ("path u <~ w", "path u ~> w", "not well founded"),
            ("path u <~ w", "path u -- w", "edge that is not known"),
            ("path u <~ w", "impossible", "not impossible"),
            (
                "case 1\n      path u ~> v_w -- w",
                "case 1\n      path u ~> v_w",
                "does not run from u to w",
            ),
            (
                case_4,
                "      case 4\n      path u ~> v_w -- w\n",
                "case-4: the path is too long",
            ),
            (
                "rotation reflection",
                "rotation",
                "no branch covers the directions 36..72",
            ),
            (
                "rotation reflection",
                "rotation exchange",
                "not symmetric under exchange",
            ),
            (
                "  bound c",
                "  ratio 9.9595\n  bound c",
                "more than the claimed one",
            ),
        ],
    );
}

#[test]
fn other_constants_fail_in_exactly_the_tight_cases() {
    for (c, failing) in [
        ("9", ""),
        ("8.47213595499957939281835", ""),
        ("8.47213595499957939281834", "1 4a 4d"),
        ("6.86", "1 4a 4d"),
        ("6.85", "1 4a 4d 4e-3"),
    ] {
        let checked = lemma(Some(&expr::constant(c, &Names::new(), 5).unwrap()));
        let report = checked.report(6);
        let failed: Vec<_> = report.claims()[1..]
            .iter()
            .filter(|case| !case.holds())
            .collect();

        let names: Vec<_> = failed.iter().map(|case| case_name(case)).collect();
        assert_eq!(names.join(" "), failing);
        assert_eq!(checked.theorem().is_some(), failing.is_empty());
        for case in failed {
            assert_counterexample_is_real(&checked, case);
        }
    }
}

fn case_name(case: &Claim) -> &str {
    case.id().strip_prefix("lemma-2/case-").unwrap()
}

/// The points are in the case, and their graph has the edges that the case assumes.
fn assert_counterexample_is_real(checked: &Checked, case: &Claim) {
    let [failure] = &case.failures[..] else {
        panic!("{} has several failures", case.id())
    };
    let points: Vec<_> = failure
        .configuration
        .iter()
        .map(|point| point.at.clone())
        .collect();
    let vectors = points.iter().map(|[x, y]| {
        [
            x.over(&K::sin_36().into()).unwrap().in_cosines(5).unwrap(),
            y.in_cosines(5).unwrap(),
        ]
    });
    let at = Configuration {
        graph: THETA_5,
        points: vectors.collect(),
    };

    let state = &checked.region(case_name(case)).unwrap().state;
    let gauge = &checked.submission().unwrap().claim.gauge;
    for fact in state.facts() {
        assert!(at.value(&state.inequality(&fact, gauge).unwrap().form) > 0.into());
    }

    let graph = Graph::new(PointSet::at(points), Ties::Paper);
    for neighbour in state.neighbours() {
        let nearest = graph.nearest(Vertex::new(neighbour.apex.index()), neighbour.cone.into());
        assert_eq!(nearest, Some(Vertex::new(neighbour.point.index())));
    }
}

/// The paper's 6.854 comes from counting an edge as the size of its triangle; true lengths need less.
#[test]
fn case_4e_3_has_room_with_true_lengths() {
    let text = LEMMA
        .replace("count edges by triangle size", "")
        .replace("2*(2+sqrt(5))", "6.85");
    let report = crate::api::check(&text).unwrap();
    let case = report
        .claims()
        .iter()
        .find(|claim| claim.id() == "lemma-2/case-4e-3");
    assert!(case.unwrap().holds());
}

const SPARE_PARTS: &[&str] = &[
    "end\n",
    "\nin C3\n",
    "w",
    "b",
    "(",
    "-- u",
    "0",
    "|",
    "\nif u = w\n",
    "é",
];

proptest! {
    #![proptest_config(seeded(60))]

    /// Both claims are false, since the record has a ratio above 4. The second proof brings its own
    /// multipliers, so nothing but the kernel stands in its way.
    #[test]
    fn damaged_proofs_never_prove_less_than_the_truth(
        texts in [false_lemma(), false_certificate()].map(|text| damaged(text.leak(), SPARE_PARTS))
    ) {
        texts.iter().for_each(|text| assert_proves_nothing_false(text));
    }
}

fn false_lemma() -> String {
    LEMMA.replace("2*(2+sqrt(5))", "3")
}

/// A proof of 5.2, with its gauge and its ratio halved.
fn false_certificate() -> String {
    let lines = include_str!("../../../../tests/released/found.proof").lines();
    let is_value = |line: &str| {
        ["  corner ", "  ratio "]
            .iter()
            .any(|start| line.starts_with(start))
    };
    lines
        .map(|line| format!("{line}{}\n", if is_value(line) { "/2" } else { "" }))
        .collect()
}

fn assert_proves_nothing_false(text: &str) {
    let checked = check(text, &Names::new()).ok();
    if let Some(theorem) = checked.as_ref().and_then(Checked::theorem) {
        assert!(
            theorem
                .ratio()
                .exact()
                .compare(&Qcos::from(4).into())
                .is_gt()
        );
    }
}

#[test]
fn the_false_claims_reach_the_kernel_and_it_rejects_them() {
    for text in [false_lemma(), false_certificate()] {
        assert!(check(&text, &Names::new()).unwrap().submission().is_some());
        assert_proves_nothing_false(&text);
    }
}

#[test]
fn a_long_path_needs_no_deep_stack() {
    let graph = Graph::of(
        (0..3000).map(|i| [K::from(i), K::from(2 * i)]).collect(),
        Ties::Paper,
    );
    let lemma = lemma(None);
    let follower = Follower::new(&lemma, &graph).unwrap();
    let follow = || follower.follow(Vertex::FIRST, Vertex::new(2999)).path.len();
    assert_eq!(
        std::thread::scope(|scope| std::thread::Builder::new()
            .stack_size(200_000)
            .spawn_scoped(scope, follow)
            .unwrap()
            .join()
            .unwrap()),
        3000
    );
}

#[test]
fn routing_visits_the_whole_spiral() {
    for cycles in [1, 2, 7] {
        let graph = Graph::of(spiral::points(cycles), Ties::Paper);
        assert_eq!(
            graph.theta_route(Vertex::FIRST, Vertex::new(graph.points.len() - 1)),
            Ok(Vec::from_iter(Vertex::all(10 * cycles as usize - 4)))
        );
        assert_eq!(
            PointSet::parse(spiral::rows(cycles).join("\n"))
                .unwrap()
                .field_points()
                .unwrap(),
            spiral::points(cycles)
        );
    }
}
