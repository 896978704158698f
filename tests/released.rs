//! Files that a release wrote open, whole, in every later one. The expected values are what that
//! release printed.

use crate::common::{json, list, output, run_in, text};
use std::fs;

#[test]
fn a_proof_gives_the_same_theorem() {
    let report = json("check tests/released/found.proof", "");
    assert_eq!(
        report["ratio"]["exact"],
        "sqrt(117707893814-22409006062*sqrt(5))/50000"
    );
}

#[test]
fn a_proof_with_walks_gives_the_same_theorem() {
    let report = json("check tests/released/upper-bound.proof", "");
    assert_eq!(report["ratio"]["decimal"], "4.484991597778");
}

#[test]
fn an_unfinished_proof_is_resumed_with_its_leaves() {
    let saved = include_str!("released/unfinished.proof.partial");
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("mine.partial"), saved).unwrap();

    let done = run_in(
        folder.path(),
        &["prove", "--ratio", "4.7", "-o", "mine"],
        "",
    );
    assert_eq!(done.code, 0, "{}", done.err);
    assert!(done.err.contains("resuming"));

    let finished = fs::read_to_string(folder.path().join("mine")).unwrap();
    let mut lines = finished.lines();
    // The first line gives the version, which rises.
    for kept in saved.lines().skip(1).filter(|line| *line != "todo") {
        assert!(lines.any(|line| line == kept), "`{kept}` is lost");
    }
}

#[test]
fn an_obstacle_is_drawn_with_its_points_and_its_walk() {
    let figure = output("draw obstacle tests/released/obstacle.txt", "");
    assert_eq!(figure.matches("<circle").count(), 6);
    assert_eq!(figure.matches("<polygon").count(), 3);
}

#[test]
fn a_recipe_gives_the_same_rows() {
    let report = json("check tests/released/appendix.recipe", "");
    let claims = list(&report["claims"]);
    assert_eq!(claims.len(), 5);
    assert!(text(&claims[0]["statement"]).contains("1+sqrt(10-2*sqrt(5))/2"));
}

#[test]
fn point_files_give_the_same_ratios() {
    for (file, points, ratio) in [
        ("exact-points.txt", 6, "2.175570170686"),
        ("found-points.txt", 18, "3.332850071023"),
        ("spiral-points.txt", 16, "1.051697654130"),
        ("obstacle.txt", 5, "1.043268317880"),
    ] {
        let found = json(&format!("ratio tests/released/{file}"), "");
        assert_eq!(found["points"], points, "{file}");
        assert_eq!(found["ratio"]["decimal"], ratio, "{file}");
    }
}

#[test]
fn a_version_1_set_for_another_graph_keeps_its_result_with_a_warning() {
    let done = crate::common::run("ratio tests/released/theta-7-points.txt", "");
    assert!(done.out.contains("ratio   1.500742258805"));
    assert!(
        done.err
            .contains("is for the theta-7 graph, but the theta-5 graph is built")
    );
    assert_eq!(
        crate::common::run("ratio tests/released/theta-7-points.txt --cones 7", "").err,
        ""
    );
}
