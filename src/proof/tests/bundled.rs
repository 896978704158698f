//! The bundled proofs hold, no small change to them does, and the paths that they promise exist.

use crate::bounds::records::{RECORD, UPPER, bundled, upper};
use crate::exact::K;
use crate::expr::Names;
use crate::graph::{Graph, path_length};
use crate::kernel::Ties;
use crate::kernel::plane::{Point, dot};
use crate::kernel::upper::State;
use crate::paper::{LEMMA, lemma, spiral};
use crate::proof::configuration::sides;
use crate::proof::{Checked, Configuration, Follower, check, solver};
use crate::report::Claim;
use crate::testing::{assert_rejected, awkward_points, damaged, number, seeded, ties};
use proptest::prelude::*;
use std::sync::LazyLock;

static PROOFS: LazyLock<[Checked; 2]> = LazyLock::new(|| [lemma(None), upper()]);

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
        let checked = lemma(Some(&number(c).a));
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
    let vectors = points
        .iter()
        .map(|[x, y]| [(x / K::sin_36()).a, y.a.clone()]);
    let at = Configuration {
        points: vectors.collect(),
    };

    let state = &checked.region(case_name(case)).unwrap().state;
    let gauge = &checked.submission().unwrap().claim.gauge;
    for fact in state.facts() {
        assert!(at.value(&state.inequality(&fact, gauge).unwrap().form) > 0.into());
    }

    let graph = Graph::of(points, Ties::Paper);
    for neighbour in state.neighbours() {
        let nearest = graph.nearest(
            neighbour.apex.index(),
            crate::geometry::ConeIndex(neighbour.cone.index()),
        );
        assert_eq!(nearest, Some(neighbour.point.index()));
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

#[test]
fn mutations_of_the_upper_bound() {
    let line = |start: &str, n: usize| {
        UPPER
            .lines()
            .filter(|line| line.trim_start().starts_with(start))
            .nth(n)
            .unwrap()
    };
    let (leaf, corner) = (line("refute", 40), line("corner", 2));
    let multiplier = leaf.split(' ').nth(1).unwrap();
    let ray = corner.split_whitespace().nth(1).unwrap();
    assert_rejected(
        UPPER,
        &[
            (leaf, "", "open branch"),
            (
                leaf,
                &leaf.replacen(multiplier, &format!("{multiplier}+1"), 1),
                "multipliers do not cancel",
            ),
            (
                corner,
                &format!(
                    "{}\ncorner {ray} = 5",
                    corner.replacen(&format!(" {ray} "), " ", 1)
                ),
                "not convex",
            ),
            (
                line("ratio", 0),
                &format!("{}-0.001", line("ratio", 0)),
                "more than the claimed one",
            ),
            (
                "assume w in 0..18",
                "assume w in 0..17",
                "no branch covers the directions 17..19",
            ),
        ],
    );
}

/// Follows the proof between the pairs, and checks each path against Φ.
fn assert_paths_obey(
    checked: &Checked,
    graph: &Graph,
    pairs: impl Iterator<Item = (usize, usize)>,
) {
    let follower = Follower::new(checked, graph).unwrap();
    let gauge = &checked.submission().unwrap().claim.gauge;
    let points = graph.points.exact();
    for (u, w) in pairs {
        let path = follower.follow(u, w).path;
        assert_eq!((path[0], path[path.len() - 1]), (u, w));
        assert!(path.windows(2).all(|leg| graph.has_edge(leg[0], leg[1])));

        let [x, y] = points.offset(u, w).map(|x| x.in_field().unwrap().clone());
        let v: Point = [x / K::sin_36(), y];
        let allowed = sides(gauge)
            .map(|side| dot(&side.clone().map(K::from), &v))
            .max()
            .unwrap();
        assert!(
            path_length(points, &path)
                .value()
                .minus(&allowed.into())
                .exact_sign()
                .is_le()
        );
    }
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

    #[test]
    fn proofs_give_short_paths_on_tied_sets(points in awkward_points(20), ties in ties()) {
        let graph = Graph::of(points, ties);
        let count = graph.points.len();
        for checked in &*PROOFS {
            assert_paths_obey(checked, &graph, (0..count).map(|v| (v, (3 * v + 1) % count)));
        }
    }

    #[test]
    fn damaged_proofs_never_prove_less_than_the_truth(text in damaged(LEMMA, SPARE_PARTS)) {
        let checked = check(&text, &Names::new()).ok();
        if let Some(theorem) = checked.as_ref().and_then(Checked::theorem) {
            prop_assert!(theorem.ratio().exact().compare(&K::from(4).into()).is_gt());
        }
    }
}

#[test]
fn proofs_give_short_paths_on_hard_sets() {
    let appendix = crate::paper::appendix();
    for graph in [
        Graph::new(bundled(RECORD), Ties::Paper),
        Graph::of(appendix.at(&appendix.eps, 31), Ties::Cgal),
    ] {
        let pairs = (0..graph.points.len().min(40)).flat_map(|v| [(0, v), (v, 1)]);
        PROOFS
            .iter()
            .for_each(|checked| assert_paths_obey(checked, &graph, pairs.clone()));
    }
}

/// Real sets seldom reach the leaves that need walks, so this visits configurations drawn from each of them.
#[test]
fn the_upper_bound_gives_short_paths_in_its_deepest_branches() {
    let checked = &PROOFS[1];
    let submission = checked.submission().unwrap();
    let mut open = vec![(&submission.proof.root, State::start(submission.proof.wedge))];
    let mut deep = Vec::new();
    while let Some((step, state)) = open.pop() {
        let branches = step.rule.branches(&state).unwrap_or_default();
        if branches.is_empty() && state.points() > 4 {
            deep.push(state);
        }
        open.extend(branches);
    }

    let samples: Vec<_> = deep
        .iter()
        .step_by(1 + deep.len() / 40)
        .filter_map(|state| solver::sample(state, &submission.claim.gauge))
        .collect();
    assert!(samples.len() > 10);
    samples.iter().for_each(|at| {
        assert_paths_obey(
            checked,
            &Graph::of(at.cartesian(), Ties::Paper),
            [(0, 1)].into_iter(),
        )
    });
}

#[test]
fn a_long_path_needs_no_deep_stack() {
    let graph = Graph::of(
        (0..3000).map(|i| [K::from(i), K::from(2 * i)]).collect(),
        Ties::Paper,
    );
    let follower = Follower::new(&PROOFS[0], &graph).unwrap();
    let follow = || follower.follow(0, 2999).path.len();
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
            graph.theta_route(0, graph.points.len() - 1),
            Ok(Vec::from_iter(0..10 * cycles as usize - 4))
        );
        assert_eq!(
            bundled(&spiral::rows(cycles).join("\n"))
                .field_points()
                .unwrap(),
            spiral::points(cycles)
        );
    }
}
