//! A paper cannot state more than the files that it cites give.

use crate::common::{Scratch, files_under, list, root, text};
use serde_json::Value;

const SHORT: &str = include_str!("../proofs/short.proof");
/// Its spanning ratio is √2.
const SQUARE: &str = "0 0\n1 0\n1 1\n0 1\n";

fn project(ratio: &str) -> Scratch {
    let folder = Scratch::new();
    folder.write("my_proofs/upper-1.proof", &SHORT.replace("4.65", ratio));
    folder.write("set.txt", SQUARE);
    folder
}

fn with_file(text: &str) -> String {
    text.replace("UPPER", "\"my_proofs/upper-1.proof\"")
}

/// The first word of each verdict on a file of this name and text.
fn verdicts(folder: &Scratch, name: &str, source: &str) -> Vec<String> {
    folder.write(name, &with_file(source));
    let done = folder.run(&format!("check {name}"));
    let words = done
        .out
        .lines()
        .filter(|line| line.contains(&format!("  {name}:")));
    let words = Vec::from_iter(words.map(|line| line.split(' ').next().unwrap().to_owned()));
    let passes = words.iter().all(|word| word == "true" || word == "note");
    assert_eq!(done.code, i32::from(!passes), "{source}: {}", done.err);
    words
}

#[test]
fn a_comment_vouches_for_the_bound_in_the_formula_before_it() {
    let folder = project("4.65");
    for (formula, file, expected) in [
        ("$4.65$", "UPPER", "true"),
        ("$5$", "UPPER", "true"),
        ("$4.6499$", "UPPER", "FALSE"),
        ("$t \\le 4.65$", "UPPER", "true"),
        ("$4.6 \\geq t$", "UPPER", "FALSE"),
        ("$1.4 < t \\le 4.6$", "UPPER", "FALSE"),
        ("$1.4 < t \\le 4.6$", "\"set.txt\"", "true"),
        ("$1.5 < t \\le 4.7$", "\"set.txt\"", "FALSE"),
        ("$\\sqrt{2}$", "\"set.txt\"", "true"),
        ("$t > \\sqrt{2}$", "\"set.txt\"", "FALSE"),
        ("$1.4142\\ldots$", "\"set.txt\"", "true"),
        ("$1.4143$", "\"set.txt\"", "FALSE"),
        ("$9$ and not $4$", "UPPER", "FALSE"),
    ] {
        for (name, comment) in [
            ("a.tex", "% theta5: by FILE"),
            ("a.md", "<!-- theta5: by FILE -->"),
            ("a.md", "% theta5: by FILE"),
        ] {
            let source = format!("It is {formula}. {}\n", comment.replace("FILE", file));
            assert_eq!(verdicts(&folder, name, &source), [expected], "{source}");
        }
    }
    // One inside a display is about that display, and not about the formula before it.
    let inside = "$9$ \\[ t \\le 4 % theta5: by UPPER\n\\]";
    assert_eq!(verdicts(&folder, "a.tex", inside), ["FALSE"]);
}

#[test]
fn a_bound_outside_any_formula_is_not_passed_over_in_silence() {
    let folder = project("4.9");
    folder.write(
        "a.tex",
        &with_file("For $k = 5$ it is at most 4.65. % theta5: by UPPER"),
    );
    let warned = folder.expect(1, "check a.tex --strict").err;
    assert!(
        warned.contains("a.tex:1: `by` is about the last formula"),
        "{warned}"
    );
}

#[test]
fn a_long_fraction_in_a_counterexample_gets_its_decimal() {
    let claim = "for a in [0, 1]: (a - 71/226)^2 > 0";
    let printed = crate::common::run_in(root(), &["eval", claim], "").out;
    assert!(printed.ends_with("where a ≈ 0.314159\n"), "{printed}");
}

#[test]
fn an_overclaim_gets_the_right_value_the_graph_and_the_paper_s_own_line() {
    let folder = project("4.9");
    folder.write(
        "paper/main.tex",
        "\\newcommand{\\ub}{4.65}\n\\input{parts/a}",
    );
    folder.write(
        "paper/parts/a.tex",
        "\n\nAt most $\\ub$. % theta5: by \"../../my_proofs/upper-1.proof\"",
    );
    let json: Value =
        serde_json::from_str(&folder.expect(1, "check paper/main.tex --json").out).unwrap();
    let failure = &list(&json["claims"])[0]["failures"][0];
    assert_eq!(failure["line"], 3);
    assert!(text(&failure["file"]).ends_with("a.tex"));
    assert!(text(&failure["cause"]).ends_with("every θ5-graph has spanning ratio at most 4.9"));
}

#[test]
fn all_that_rests_on_a_failing_proof_fails_however_true_its_numbers_are() {
    let folder = project("4.3");
    let claims = "theta5 claims 3\nlet t = ratio of UPPER\nlet f(x) = x*t\nt < 100\n0 < f(2)\n\
                  for x in [0, t]: x >= 0\n1 < ratio of \"set.txt\"\n";
    let expected = ["FAILS", "FAILS", "FAILS", "FAILS", "FAILS", "true"];
    assert_eq!(verdicts(&folder, "a.claims", claims), expected);
    assert!(
        folder
            .run("check a.claims")
            .out
            .contains("upper-1.proof, which fails: line 11: the path is too long")
    );

    let paper = "% theta5: let t = ratio of UPPER\n% theta5: let u = 2 t\n$u < 100$, and $9$ % theta5: by UPPER\n\n\
                 % theta5: for x \\in [0, t]\n$x^2 \\geq -1$\n\n% theta5: let t = 1\n$t < 2.5$";
    assert_eq!(
        verdicts(&folder, "a.tex", paper),
        ["FAILS", "FAILS", "FAILS", "FAILS", "FAILS", "true"]
    );

    folder.write("macros.tex", "as it was");
    folder.expect(1, "constants a.claims --latex -o macros.tex");
    assert_eq!(folder.read("macros.tex"), "as it was");
}

#[test]
fn a_citation_that_cannot_be_followed_is_an_error_on_its_line() {
    let folder = project("4.65");
    folder.write("broken.proof", "theta5 proof 3\nclam a\n");
    folder.write(
        "bare.recipe",
        "theta5 recipe 3\nclaim bare\nepsilon up to 1/100\nrow 1\nstart v1\n",
    );
    for (name, source, cause) in [
        (
            "a.claims",
            "theta5 claims 3\n1 < ratio of \"gone.txt\"",
            "cannot read gone.txt",
        ),
        (
            "a.claims",
            "theta5 claims 3\n1 < ratio of \"a.claims\"",
            "gives no bound",
        ),
        (
            "a.claims",
            "theta5 claims 3\n1 < ratio of \"bare.recipe\"",
            "gives no bound",
        ),
        (
            "a.claims",
            "theta5 claims 3\n1 < ratio of \"my_proofs\"",
            "no plain file",
        ),
        (
            "a.claims",
            "theta5 claims 3\n1 < ratio of \"broken.proof\"",
            "broken.proof:2",
        ),
        (
            "a.claims",
            "theta5 claims 2\n1 < ratio of UPPER",
            "theta5 claims 3",
        ),
        ("a.tex", "No formula.\n% theta5: by UPPER", "there is none"),
        (
            "a.tex",
            "$4.65$\n% theta5: by upper.proof",
            "expected `by \"FILE\"`",
        ),
        (
            "a.tex",
            "$t \\geq 4.9$\n% theta5: by UPPER",
            "states none as a number",
        ),
        (
            "a.tex",
            "$t \\leq c$\n% theta5: by UPPER",
            "states none as a number",
        ),
        (
            "a.tex",
            "$4.65$\n% theta5: let t = ratio of \"gone\"",
            "cannot read gone",
        ),
    ] {
        folder.write(name, &with_file(source));
        let error = folder.expect(2, &format!("check {name}")).err;
        assert!(
            error.contains(&format!("{name}:2")) && error.contains(cause),
            "{source}: {error}"
        );
    }
}

#[test]
fn macros_are_rounded_to_the_safe_side_and_fail_once_they_are_stale() {
    let folder = project("4.65");
    let claims = "theta5 claims 3\nlet upper = ratio of UPPER\nlet lower = ratio of \"set.txt\"\n\
                  let gap = upper - 1.1*lower\nlet share = 3.5*lower/upper\nlet plain = sqrt(2)\n";
    folder.write("a.claims", &with_file(claims));
    folder.write("tex/paper.tex", "\\input{macros} $\\ThetaUpperDecimal$");
    let write = "constants a.claims --latex --digits 1 -o tex/macros.tex";
    folder.expect(0, write);
    // They are 4.64999…, 1.414…, 3.094…, 1.064… and 1.414….
    for line in [
        r"\ThetaUpper}{\ensuremath{4.65}}",
        r"\ThetaUpperDecimal}{4.7}",
        r"\ThetaLower}{\ensuremath{\sqrt{2}}}",
        r"\ThetaLowerDecimal}{1.4}",
        r"\ThetaGapDecimal}{3.1}",
        r"\ThetaShareDecimal}{1.0}",
        r"\ThetaPlainDecimal}{1.4}",
    ] {
        assert!(
            folder.read("tex/macros.tex").contains(line),
            "{line}: {}",
            folder.read("tex/macros.tex")
        );
    }
    folder.expect(0, "check tex/paper.tex");

    folder.write("my_proofs/upper-1.proof", &SHORT.replace("4.65", "4.9"));
    assert!(
        folder
            .expect(1, "check tex/paper.tex")
            .out
            .contains("FALSE  tex/macros.tex:1")
    );
    folder.expect(0, write);
    folder.expect(0, "check tex/paper.tex");
}

#[test]
fn a_folder_is_searched_for_what_is_ours_and_each_file_is_told_once() {
    let folder = project("4.65");
    folder.write("paper.tex", "\\documentclass{article}\n\\input{part}");
    folder.write("part.tex", "$1.4$ % theta5: by \"set.txt\"");
    folder.write(
        "notes/aside.md",
        "$1.41$ <!-- theta5: by \"../set.txt\" -->",
    );
    for ignored in [
        "README.md",
        "draft.tex",
        ".git/a.claims",
        "target/a.proof",
        "a.proof.partial",
    ] {
        folder.write(ignored, "theta5 claims 1\n$1 + 1 = 3$");
    }
    folder.expect(0, "check . --snapshot all.snap --update");
    let snapshot = folder.read("all.snap");
    let names = Vec::from_iter(snapshot.lines().filter_map(|line| line.strip_prefix("# ")));
    assert_eq!(
        names,
        ["paper.tex", "notes/aside.md", "my_proofs/upper-1.proof"]
    );
    assert_eq!(
        theta5::check_all([folder.path("")]).unwrap().snapshot(),
        snapshot
    );

    folder.write("empty/notes.txt", "");
    assert!(
        folder
            .expect(2, "check empty")
            .err
            .contains("this folder has no paper")
    );
}

/// The example's own files are what its commands write, and its workflow catches a weaker proof.
#[test]
fn the_example_is_current_and_a_pull_request_points_at_the_line_that_became_wrong() {
    let (folder, example) = (Scratch::new(), root().join("example"));
    for file in files_under(&example) {
        let name = file.strip_prefix(&example).unwrap().to_str().unwrap();
        folder.write(name, &std::fs::read_to_string(&file).unwrap());
    }
    let stored = ["macros.tex", "appendix.tex"].map(|name| (name, folder.read(name)));
    folder.expect(
        0,
        "constants bounds.claims --latex --digits 3 -o macros.tex",
    );
    folder.expect(0, "check upper.proof lower.txt --tex appendix.tex");
    for (name, text) in stored {
        assert!(
            folder.read(name) == text,
            "example/{name} is stale; docs/your-paper.md has its command"
        );
    }

    let workflow = folder.read(".github/workflows/paper.yml");
    let (_, step) = workflow.trim_end().rsplit_once("run: theta5 ").unwrap();
    folder.expect(0, step);
    folder.write(
        "upper.proof",
        &folder.read("upper.proof").replace("4.65", "4.9"),
    );
    let done = folder
        .command(step)
        .env("GITHUB_ACTIONS", "true")
        .output()
        .unwrap();
    let printed = String::from_utf8(done.stdout).unwrap();
    assert_eq!(done.status.code(), Some(1));
    assert!(
        printed.contains("\npaper.tex:13: 4.65 became 4.9 in upper.proof\n"),
        "{printed}"
    );
    assert!(
        printed.contains("\n::error file=paper.tex,line=13,"),
        "{printed}"
    );
}

#[test]
fn people_read_the_author_s_numbers_and_programs_the_kernel_s() {
    let folder = project("4.9");
    let printed = folder.expect(0, "check my_proofs/upper-1.proof").out;
    assert!(
        printed.ends_with("is at most 4.9\nSo every θ5-graph has spanning ratio at most 4.9\n"),
        "{printed}"
    );
    let json: Value =
        serde_json::from_str(&folder.run("check my_proofs/upper-1.proof --json").out).unwrap();
    assert!(text(&json["claims"][0]["statement"]).ends_with("at most 49/10"));
    assert!(text(&json["ratio"]["exact"]).starts_with("4898207*sqrt("));
}

/// The points are read back, and each of the proof's three paths is measured without the kernel.
#[test]
fn a_counterexample_has_short_coordinates_and_still_fails() {
    let printed = project("4.3")
        .expect(1, "check my_proofs/upper-1.proof")
        .out;
    let mut lets = String::from("let d(x, y) = sqrt(x^2 + y^2)\n");
    for name in ["w", "a", "b"] {
        let (_, rest) = printed.split_once(&format!("  {name} = (")).unwrap();
        let (x, y) = rest
            .split_once(") ≈ (")
            .unwrap()
            .0
            .split_once(", ")
            .unwrap();
        assert!(x.len() <= 16 && y.len() <= 5, "{printed}");
        lets += &format!("let x_{name} = {x}\nlet y_{name} = {y}\n");
    }
    let [ua, ub] = ["a", "b"].map(|p| format!("d(x_{p}, y_{p})"));
    let [aw, bw, ab] = [["a", "w"], ["b", "w"], ["a", "b"]]
        .map(|[p, q]| format!("d(x_{p} - x_{q}, y_{p} - y_{q})"));
    let best = format!("min({ua} + 4.3*{aw}, 4.3*{ub} + {bw}, {ua} + 4.3*{ab} + {bw})");
    assert!(theta5::holds(&format!("{lets}{best} > 4.3*d(x_w, y_w)")).unwrap());
}
