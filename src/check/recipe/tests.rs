//! The bundled recipe holds, and no small change to it does.

use super::Replay;
use crate::check::paper::APPENDIX;
use crate::exact::Field;
use crate::input::InputError;
use crate::read::expr::Names;
use crate::testing::{assert_rejected, cartesian_number, damaged, seeded};
use proptest::prelude::*;

fn replay(text: &str) -> Result<Replay, InputError> {
    super::replay(text, &Names::new())
}

#[test]
fn mutations_of_the_appendix() {
    assert_rejected(
        APPENDIX,
        &[
            (
                "v5 at cw corner",
                "v5 at ccw corner",
                "row-4: the path is not shown to be the shortest",
            ),
            (
                "  add v4 at ccw corner of T(v2,v1)",
                "  add v4 at ccw corner of T(v2,v1) inset -1 1",
                "row-3: v1 and v2 are still joined",
            ),
            (
                "cw side of T(v2,v8) and ccw side of T(v8,v2)",
                "ccw side of T(v2,v8) and far side of T(v8,v2)",
                "row-1",
            ),
            (
                "T(v1,v4) inset 2 1",
                "T(v1,v4) inset 1 9",
                "the path is not shown to be the shortest",
            ),
            (
                "shortest v1 v4 v2",
                "shortest v1 v3 v2",
                "row-3: the path is not shown to be the shortest: its rival is v1 v4 v2",
            ),
            (
                "shortest v1 v4 v2",
                "shortest v1 v2",
                "row-3: v1 and v2 are not joined",
            ),
            (
                "removes v2 v3",
                "removes v1 v2",
                "row-5: v1 and v2 are not joined",
            ),
            ("up to 1/1000", "up to 1/2", "change order"),
            ("-17)/2", "-17)/2+1e-30", "the last row gives only"),
        ],
    );
}

const START: &str = "theta5 recipe 1\nclaim mine\nepsilon up to 1/100\nrow 1\nstart p\n";

/// Under the paper's rule C0 owns its boundary with C4, as every cone owns its first one.
#[test]
fn a_triangle_through_a_boundary_follows_the_tie_rule() {
    let steps = "add q at point -sin(pi/5) cos(pi/5)\nadd r at cw corner of T(p,q)";
    let replay = replay(&format!("{START}{steps}")).unwrap();
    assert!(replay.points[2].limit[0].is_positive());
}

#[test]
fn too_many_vertices_are_refused_on_the_line_of_the_first_extra_one() {
    let steps: String = (0..1000)
        .map(|i| format!("add v{i} at point {i} 1\nshortest p v{i}\nrow r{i}\n"))
        .collect();
    let error = replay(&format!("{START}{steps}")).err().unwrap();
    assert_eq!(
        error.to_string(),
        "line 3003: more than 1000 vertices, which is the limit"
    );
}

#[test]
fn names_that_could_spoof_a_verdict_are_refused() {
    for step in ["add q\u{3164}r at point 1 1", "row 2\u{ffa0}holds"] {
        let error = replay(&format!("{START}{step}")).err().unwrap();
        assert!(
            error.line() == Some(6) && error.cause().contains("invisible"),
            "{error}"
        );
    }
}

const SPARE: &[&str] = &[
    "v1",
    "\nrow x\n",
    " v2",
    "ccw",
    "(",
    "0",
    "-",
    " inset 0 0",
    "é",
];

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn damaged_recipes_never_prove_more_than_the_truth(text in damaged(APPENDIX, SPARE)) {
        if let Some(bound) = replay(&text).ok().and_then(|replay| replay.outcome.bound) {
            prop_assert!(bound.exact().compare(&cartesian_number("4.5").into()).is_lt());
        }
    }
}

/// Two corners cut the edge pq, as in the tutorial.
fn detour(graph: &str, last: &str) -> crate::Report {
    let text = format!(
        "theta5 recipe 2\nclaim detour\ngraph {graph}\nepsilon up to 1/10000\nrow 1\nstart p\nadd q at point 1/10 1\n\
         row 2\n{last}"
    );
    crate::check(&text).unwrap()
}

#[test]
fn a_recipe_may_be_for_another_graph() {
    let corners = "add r at ccw corner of T(p,q)\nadd s at cw corner of T(q,p)\nremoves p q\n";
    for graph in ["theta 7", "theta 8", "theta 12"] {
        let report = detour(graph, corners);
        assert!(
            report.holds(),
            "{graph}: {:?}",
            crate::testing::failures(&report)
        );
    }

    // Those corners are further away than p and q are from each other.
    assert!(crate::testing::failures(&detour("yao 8", corners))[0].contains("still joined"));
    let report = detour(
        "yao 8",
        "add r at point -1/10 1/2\nremoves p q\nshortest p r q\n",
    );
    assert!(report.holds() && report.claims()[0].statement().starts_with("some Y8-graphs"));
}

const PARABOLA: &str = "theta5 recipe 4\nclaim line\nlet n = 3\nepsilon up to 1/100\nrow first\nstart v[0]\n\
    repeat i from 1 to n\nrow step[i]\nlet y = i^2\nadd v[i] at point i y\nshortest v[i-1] v[i]\nend\n";

fn report_with(text: &str, name: &str, value: i64) -> crate::Report {
    let given = Names::from_iter([(name.to_owned(), value.into())]);
    super::replay(text, &given).unwrap().report("line", 10)
}

#[test]
fn a_repeat_makes_a_row_for_each_value_of_its_counter() {
    for count in [0, 1, 3, 9] {
        let report = report_with(PARABOLA, "n", count);
        let names = Vec::from_iter(report.claims().iter().skip(2).map(|claim| claim.id()));
        let wanted = Vec::from_iter((1..=count).map(|i| format!("line/row-step{i}")));
        assert_eq!(names, wanted);
        assert!(report.claims()[2..].iter().all(|claim| claim.holds()));
    }
}

#[test]
fn a_faulty_repeat_or_index_is_refused_on_its_line() {
    for (old, new, line, cause) in [
        ("recipe 4", "recipe 3", 6, "needs version 4"),
        ("to n", "to n/2", 7, "whole"),
        ("to n", "to m", 7, "`m`"),
        ("repeat i", "repeat n", 7, "already names a value"),
        ("v[i-1] v[i]", "v[i-2] v[i]", 11, ""),
        ("add v[i]", "add v[0]", 10, "already"),
        ("\nend\n", "\n", 11, "`end` for the `repeat` on line 7"),
        ("let n = 3", "let n = 10^9", 10, "which is the limit"),
        (
            "repeat i",
            "repeat j from 1 to 10^9\nend\nrepeat i",
            7,
            "which is the limit",
        ),
    ] {
        let error = replay(&PARABOLA.replace(old, new)).err().expect(new);
        assert_eq!(error.line(), Some(line), "{new}: {error}");
        assert!(error.cause().contains(cause), "{new}: {error}");
    }
}

/// The values are those of arXiv 1404.6233.
#[test]
fn each_family_has_its_published_limit_for_every_count_and_fails_for_the_others() {
    let tight = include_str!("../../../proofs/cones/theta-4m+2.recipe");
    let loose = include_str!("../../../proofs/cones/theta-4m+4.recipe");
    for (family, counts, others) in [(tight, [6, 10, 14], [7, 9]), (loose, [8, 12, 16], [10, 13])] {
        for count in counts {
            assert!(report_with(family, "k", count).holds(), "θ{count}");
        }
        for count in others {
            assert!(!report_with(family, "k", count).holds(), "θ{count}");
        }
    }
}
