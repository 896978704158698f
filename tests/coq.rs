//! The Coq project as it is written. `.ci/coq` has Coq check it.

use crate::common::{Scratch, files_under, root};
use std::fs;

const SHORT: &str = include_str!("../proofs/short.proof");

fn with_proof(text: &str) -> Scratch {
    let folder = Scratch::new();
    folder.write("my.proof", text);
    folder
}

fn theorems(folder: &Scratch) -> Vec<String> {
    let text = folder.read("out/Theorems.v");
    let statements = text
        .lines()
        .filter_map(|line| line.strip_prefix("Theorem "));
    statements.map(String::from).collect()
}

#[test]
fn the_bounds_are_stated_as_the_kernel_found_them() {
    let folder = Scratch::new();
    let printed = folder.expect(0, "bounds --coq out --json").out;
    let bounds: serde_json::Value = serde_json::from_str(&printed).unwrap();
    let [upper, lower] = ["upper", "lower"]
        .map(|side| crate::common::text(&bounds[side]["decimal"]).trim_end_matches('0'));
    assert_eq!(
        theorems(&folder),
        [
            format!("upper_bound : ratio_at_most Theta 5 {upper}."),
            format!("lower_bound : ratio_at_least Theta 5 {lower} LowerBound.points."),
            "theorem_3 : ratio_at_most Theta 5 (sqrt (50 + 22 * sqrt 5)).".into(),
            "theorem_4 : forall t, t < (11 * sqrt 5 - 17) / 2 -> exists V, ratio_at_least Theta 5 t V.".into(),
            "graphs_exist : forall family k, every_set_has_a_graph family k.".into(),
        ]
    );
}

#[test]
fn a_project_holds_the_whole_checker_and_lists_every_source() {
    let folder = with_proof(SHORT);
    folder.expect(0, "check my.proof --coq out");
    for source in files_under(&root().join("proofs/coq")) {
        let name = source.file_name().unwrap().to_str().unwrap();
        assert_eq!(
            folder.read(&format!("out/{name}")),
            fs::read_to_string(&source).unwrap()
        );
    }

    let listing = folder.read("out/_CoqProject");
    for file in files_under(&folder.path("out")) {
        let name = file.file_name().unwrap().to_str().unwrap();
        assert_eq!(
            name.ends_with(".v"),
            listing.lines().any(|line| line == name),
            "{name}"
        );

        let text = fs::read_to_string(&file).unwrap();
        for word in [
            "Admitted",
            "admit",
            "Axiom",
            "Parameter",
            "native_",
            "Unset",
        ] {
            assert!(!text.contains(word), "{name} has {word}");
        }
    }
}

#[test]
fn each_proof_gets_a_theorem_about_its_own_graph() {
    let folder = with_proof(SHORT);
    folder.write(
        "yao.proof",
        &SHORT.replace("bound 4.65", "graph yao 5\nbound 4"),
    );
    folder.expect(0, "check my.proof yao.proof --coq out");
    let theorems = theorems(&folder);
    assert!(theorems[0].starts_with("upper_bound : ratio_at_most Theta 5 4.6"));
    assert!(theorems[1].starts_with("upper_bound_2 : ratio_at_most Yao 5 "));
}

/// `.ci/coq` has Coq check these same files.
#[test]
fn a_set_or_a_recipe_gets_the_strongest_statement_that_is_true_of_it() {
    let folder = Scratch::new();
    let files = [
        "square.txt",
        "tied.txt",
        "hexagon.txt",
        "rounded.txt",
        "tied.recipe",
    ];
    for name in files {
        folder.write(
            name,
            &fs::read_to_string(root().join("tests/coq").join(name)).unwrap(),
        );
    }
    folder.write(
        "ten.recipe",
        include_str!("../proofs/cones/theta-4m+2.recipe"),
    );
    folder.expect(
        0,
        &format!("check {} ten.recipe --coq out", files.join(" ")),
    );
    assert_eq!(
        theorems(&folder)[..6],
        [
            "lower_bound : settled_ratio_at_least Theta 5 Paper 1.414213562373 LowerBound.points.",
            "lower_bound_2 : settled_ratio_at_least Theta 5 Paper 1.174873869171 LowerBound2.points.",
            "lower_bound_3 : ratio_at_least Yao 6 1.154700538379 LowerBound3.points.",
            "lower_bound_4 : ratio_at_least Theta 5 1.268055590148 LowerBound4.points.",
            "lower_bound_5 : forall t, t < 1.414213562373 -> exists V, settled_ratio_at_least Theta 5 Paper t V.",
            "lower_bound_6 : forall t, t < (1 + sqrt 5) / 2 -> exists V, ratio_at_least Theta 10 t V.",
        ]
    );
}

#[test]
fn a_proof_that_fails_gets_no_project() {
    let folder = with_proof(&SHORT.replace("bound 4.65", "bound 4.2"));
    let done = folder.expect(1, "check my.proof --coq out");
    assert!(
        done.err
            .contains("no Coq project is written, because `short` is not proved")
    );
    assert_eq!(folder.names(), ["my.proof"]);

    folder.write("paper.tex", "$1 < 2$");
    assert!(
        folder
            .expect(2, "check paper.tex --coq out")
            .err
            .contains("no file is one")
    );
}

#[test]
fn only_an_earlier_project_is_overwritten() {
    let folder = with_proof(SHORT);
    folder.write("paper/Makefile", "mine");
    let done = folder.expect(2, "check my.proof --coq paper");
    assert!(done.err.contains("which theta5 did not write"));
    assert_eq!(files_under(&folder.path("paper")).len(), 1);
    assert_eq!(folder.read("paper/Makefile"), "mine");

    folder.expect(0, "bounds --coq out");
    folder.expect(0, "check my.proof --coq out");
    assert!(!folder.read("out/_CoqProject").contains("LowerBound.v"));
}

#[test]
fn the_manual_shows_the_statement_in_full() {
    assert!(include_str!("../docs/coq.md").contains(include_str!("../proofs/coq/Statement.v")));
}
