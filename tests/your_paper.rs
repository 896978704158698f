//! An author checks a paper, and reviews its constants in pull requests.

use crate::common::{Scratch, list, text};
use serde_json::Value;

const CLAIMS: &str = "theta5 claims 1\nlet c_1 = cos(pi/7)\nc_1 ≈ 0.901\n";

fn paper() -> Scratch {
    let scratch = Scratch::new();
    scratch.write(
        "paper.tex",
        "\\usepackage{amsmath,mine}\nProse.\n\\input{parts/one}\n$x = 1$\n",
    );
    scratch.write("mine.sty", "\\newcommand{\\gold}{\\frac{1+\\sqrt5}{2}}\n");
    scratch.write("parts/one.tex", "More prose.\n$\\gold \\approx 1.618$\n");
    scratch.write("mine.claims", CLAIMS);
    scratch
}

fn json(output: &str) -> Value {
    serde_json::from_str(output).unwrap()
}

#[test]
fn a_wrong_digit_is_reported_in_the_file_that_has_it() {
    let scratch = paper();
    assert!(
        scratch
            .expect(0, "check paper.tex")
            .out
            .contains("1 checked, 0 wrong, 1 skipped")
    );
    assert!(
        scratch
            .expect(0, "check paper.tex --skipped")
            .out
            .contains("paper.tex:4  x = 1")
    );

    scratch.write(
        "parts/one.tex",
        "\\input{paper}\\input{absent}\n$\\gold \\approx 1.628$\n",
    );
    let done = scratch.expect(1, "check paper.tex --json");
    let claim = &json(&done.out)["claims"][0];
    assert_eq!(
        (text(&claim["file"]), &claim["line"], &claim["ok"]),
        ("parts/one.tex", &2.into(), &false.into())
    );
    assert!(
        done.err
            .contains("parts/one.tex:2: the value is 1.618033…, which rounds to 1.618")
    );
    assert!(
        done.err.contains("it includes itself") && done.err.contains("`absent` is not checked")
    );
}

#[test]
fn a_snapshot_changes_with_the_constants_and_not_with_the_prose() {
    let scratch = paper();
    let check = "check paper.tex mine.claims --snapshot facts.snap";
    scratch.expect(1, check);
    assert!(!scratch.path("facts.snap").exists());
    scratch.expect(0, &format!("{check} --update"));
    let stored = scratch.read("facts.snap");

    scratch.write(
        "parts/one.tex",
        "New\nlines, $y = 2$.\n\n$\\gold\n  \\approx 1.618$.\n",
    );
    scratch.expect(0, &format!("{check} --digits 3"));

    scratch.write("mine.claims", &CLAIMS.replace("cos(pi/7)", "0.9012"));
    let diff = scratch.expect(1, check).out;
    assert!(
        diff.contains("-let c_1 = cos(pi/7) ≈ 0.900968867902\n+let c_1 = 2253/2500"),
        "{diff}"
    );
    assert_eq!(scratch.read("facts.snap"), stored);

    assert!(
        scratch
            .expect(2, "check mine.claims --snapshot paper.tex --update")
            .err
            .contains("not a snapshot")
    );
}

#[test]
fn proofs_and_recipes_have_snapshots_too() {
    let scratch = Scratch::new();
    scratch.write("a.proof", include_str!("../proofs/lemma-2.proof"));
    scratch.write("a.recipe", include_str!("../proofs/appendix.recipe"));
    scratch.expect(0, "check a.proof a.recipe --snapshot new/s.snap --update");

    let stored = insta::Snapshot::from_file(&scratch.path("new/s.snap")).unwrap();
    assert_eq!(stored.metadata().description(), Some("theta5 snapshot 1"));
    let facts = scratch.read("new/s.snap");
    assert!(facts.contains("\nlet c = 4+2*sqrt(5) ≈ 8.472135955000\nlemma-2 holds: "));
    assert!(facts.contains("\nappendix/row-18 holds: "));
}

#[test]
fn failures_become_annotations_under_github_actions() {
    let scratch = paper();
    scratch.write("parts/a,b.tex", "\n$1 = 2$ $\\pi \\approx 3.141$");
    let mut command = scratch.command("check a,b.tex");
    command
        .current_dir(scratch.path("parts"))
        .env("GITHUB_ACTIONS", "true")
        .env("GITHUB_WORKSPACE", scratch.path(""));

    let printed = String::from_utf8(command.output().unwrap().stdout).unwrap();
    assert!(
        printed.contains("\n::error file=parts/a%2Cb.tex,line=2,title=theta5::1 = 2: "),
        "{printed}"
    );
    assert!(printed.contains("\n::notice file=parts/a%2Cb.tex,line=2,"));
    let as_json = command.arg("--json").output().unwrap();
    assert_eq!(
        list(&json(&String::from_utf8(as_json.stdout).unwrap())["claims"]).len(),
        2
    );
}

#[test]
fn constants_of_a_claims_file_come_as_text_json_and_macros() {
    let scratch = paper();
    assert_eq!(
        scratch.expect(0, "constants mine.claims --digits 3").out,
        "c_1 = cos(pi/7) ≈ 0.901\n"
    );
    assert_eq!(
        json(
            &scratch
                .expect(1, "constants mine.claims --let c_1=1 --json")
                .out
        )["constants"][0]["value"]["exact"],
        "1"
    );

    let macros = scratch
        .expect(0, "constants mine.claims --latex --prefix My")
        .out;
    assert!(
        macros.starts_with(r"\newcommand{\MyCOne}{\ensuremath{\cos\left(\frac{\pi}{7}\right)}}")
    );
    scratch.write("mine.claims", &format!("{CLAIMS}let c1 = 2\n"));
    assert!(
        scratch
            .expect(2, "constants mine.claims --latex")
            .err
            .contains("mine.claims:4: `c_1` and `c1`")
    );
}

#[test]
fn the_report_leads_with_what_is_wrong_and_sums_up_what_is_skipped() {
    let scratch = Scratch::new();
    scratch.write(
        "a.tex",
        r"$1 < 2$ $1/3 = 0.33$ $2^3 = 9$ $c^2 > 3$ $c + 1 < 4$ $x = y$ $\int 1 = 2$",
    );
    let printed = scratch.expect(1, "check a.tex").out;
    let words = printed
        .lines()
        .filter(|line| line.contains("a.tex"))
        .map(|line| line[..5].trim());
    assert_eq!(Vec::from_iter(words), ["FALSE", "note", "true"]);
    assert!(
        printed.ends_with(
            "      3  free variables\n      1  notation that is not read\n\
             `% theta5: let c = …` or `% theta5: for c in […]` would unlock up to 2\n"
        ),
        "{printed}"
    );
}

#[test]
fn strict_fails_on_a_note_a_missing_file_and_nothing_checked() {
    let scratch = Scratch::new();
    for (source, code) in [
        ("$1 < 2$", 0),
        ("$1/3 = 0.33$", 1),
        (r"$1 < 2$ \input{gone}", 1),
        ("$x < y$", 1),
    ] {
        scratch.write("a.tex", source);
        scratch.expect(0, "check a.tex");
        assert_eq!(
            json(&scratch.expect(code, "check a.tex --strict --json").out)["ok"],
            code == 0
        );
    }
}

#[test]
fn github_gets_ten_annotations_of_a_level_and_the_whole_table() {
    let scratch = Scratch::new();
    let slips =
        String::from_iter((5..30).map(|n| format!("$|-2| + 2 = {n}$ $1/{} = 0.0$\n", n * 7)));
    scratch.write("a.tex", &slips);
    scratch.write("summary.md", "earlier\n");
    let mut command = scratch.command("check a.tex --snapshot a.snap");
    command
        .env("GITHUB_ACTIONS", "true")
        .env("GITHUB_STEP_SUMMARY", scratch.path("summary.md"));

    let printed = String::from_utf8(command.output().unwrap().stdout).unwrap();
    let of_level =
        |level: &str| Vec::from_iter(printed.lines().filter(|line| line.starts_with(level)));
    let [errors, notices] = ["::error", "::notice"].map(of_level);
    assert_eq!([errors.len(), notices.len()], [10, 10]);
    assert!(
        errors[0].contains("The snapshot differs")
            && errors[9].contains("16 more")
            && notices[9].contains("15 more")
    );
    let summary = scratch.read("summary.md");
    assert!(
        summary.starts_with("earlier\n")
            && summary.contains("| FALSE | a.tex&#58;25 | &#124;-2&#124; + 2 = 29 |"),
        "{summary}"
    );
    assert_eq!(summary.matches("\n| note |").count(), 25);
}

#[test]
fn a_proposal_is_written_unless_ci_is_on() {
    for (value, is_written) in [("false", true), ("0", true), ("", true), ("true", false)] {
        let scratch = paper();
        scratch
            .command("check mine.claims --snapshot a.snap")
            .env("CI", value)
            .output()
            .unwrap();
        assert_eq!(
            scratch.path("a.snap.new").exists(),
            is_written,
            "CI={value}"
        );
    }
}

#[test]
fn a_released_snapshot_matches_while_its_paper_is_unchanged() {
    let scratch = Scratch::new();
    let source = include_str!("released/paper.tex");
    scratch.write("paper.snap", include_str!("released/paper.snap"));
    let check = "check paper.tex --snapshot paper.snap";
    for changed in [
        source.replace("1.618", "1.62"),
        source.replace("$1 < 2$", ""),
        format!("{source} $3 < 4$"),
    ] {
        scratch.write("paper.tex", &changed);
        assert!(
            scratch
                .expect(1, check)
                .out
                .contains("The snapshot differs")
        );
    }

    scratch.write("paper.tex", source);
    let printed = scratch.expect(0, check).out;
    assert!(
        printed.contains("+true: 7! = 5040") && printed.contains("--update adds what is new"),
        "{printed}"
    );
    scratch.expect(0, &format!("{check} --update"));
    assert!(scratch.read("paper.snap").contains("theta5 snapshot 2"));
    scratch.write("paper.tex", &source.replace("7! = 5040", "6! = 720"));
    scratch.expect(1, check);
}
