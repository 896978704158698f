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

/// The released paper and its snapshot, without the two relations that the first reader misread.
fn first_release_without_its_misreadings() -> (Scratch, String) {
    let scratch = Scratch::new();
    let misread = |line: &&str| line.contains("e > 2") || line.contains("1 = 1");
    let without =
        |file: &str| String::from_iter(file.split_inclusive('\n').filter(|line| !misread(line)));
    scratch.write("paper.snap", &without(include_str!("released/paper.snap")));
    (scratch, without(include_str!("released/paper.tex")))
}

const CHECK_RELEASED: &str = "check paper.tex --snapshot paper.snap";

#[test]
fn what_an_earlier_release_misread_is_a_difference() {
    let scratch = Scratch::new();
    scratch.write("paper.tex", include_str!("released/paper.tex"));
    scratch.write("paper.snap", include_str!("released/paper.snap"));
    let report = json(&scratch.expect(1, &format!("{CHECK_RELEASED} --json")).out);
    let [skipped, cut] = list(&report["snapshot"]["lost"]) else {
        panic!("{report}");
    };
    assert!(text(skipped).contains("`true: e > 2` is read otherwise now"));
    assert!(text(cut).contains("`true: 1 = 1` no longer stands whole"));
    assert!(scratch.expect(1, CHECK_RELEASED).out.contains(text(cut)));
}

#[test]
fn a_released_snapshot_matches_while_its_relations_stand() {
    let (scratch, source) = first_release_without_its_misreadings();
    for changed in [
        source.replace("1.618", "1.62"),
        source.replace("$1 < 2$", ""),
        source.replace("$1 < 2$", "$1 < 2y$"),
    ] {
        scratch.write("paper.tex", &changed);
        let printed = scratch.expect(1, CHECK_RELEASED).out;
        assert!(printed.contains("The snapshot differs"), "{printed}");
    }

    scratch.write("paper.tex", &source);
    let printed = scratch.expect(0, CHECK_RELEASED).out;
    assert!(
        printed.contains("\nnot covered  paper.tex: true: 7! = 5040\n"),
        "{printed}"
    );
    let printed = scratch.expect(1, &format!("{CHECK_RELEASED} --strict")).out;
    assert!(
        printed.contains("--strict fails; not covered by the snapshot: 2\n"),
        "{printed}"
    );

    scratch.expect(0, &format!("{CHECK_RELEASED} --update --strict"));
    scratch.write("paper.tex", &format!("{source} $3 < 4$"));
    scratch.expect(1, CHECK_RELEASED);
}

#[test]
fn an_update_raises_the_version_even_if_no_line_changes() {
    let scratch = Scratch::new();
    scratch.write("paper.tex", "$3 < 4$");
    scratch.write(
        "paper.snap",
        "---\ndescription: theta5 snapshot 1\n---\n# paper.tex\ntrue: 3 < 4\n",
    );
    scratch.expect(0, &format!("{CHECK_RELEASED} --update"));
    scratch.write("paper.tex", "$3 < 4 < 5$");
    scratch.expect(1, CHECK_RELEASED);
}

#[test]
fn a_claims_file_beside_a_paper_gets_no_allowance_from_an_older_snapshot() {
    let (scratch, source) = first_release_without_its_misreadings();
    scratch.write("paper.tex", &source);
    scratch.write(
        "paper.snap",
        &(scratch.read("paper.snap") + "# a.claims\ntrue: 1 < 2\n"),
    );
    for (claims, status) in [("1 < 2", 0), ("1 < 2 < 3", 1)] {
        scratch.write("a.claims", &format!("theta5 claims 1\n{claims}\n"));
        scratch.expect(status, &format!("{CHECK_RELEASED} a.claims"));
    }
}

fn assert_matches(sources: &str, snapshot: &str) {
    let printed = crate::common::run(&format!("check {sources} --snapshot {snapshot} --json"), "");
    let comparison = &json(&printed.out)["snapshot"];
    assert_eq!(comparison["status"], "same", "{comparison}");
}

#[test]
fn every_verdict_of_the_second_reader_still_stands() {
    assert_matches(
        "tests/released/reader.tex",
        "tests/released/reader.snapshot",
    );
}

/// The sources have each thing that the reader reads, and each doubt. If this fails, the reader has
/// changed: raise the version of snapshots, so that users' stored ones keep matching.
#[test]
fn the_reader_changes_only_with_the_version_of_snapshots() {
    assert_matches(
        "tests/released/reader.tex tests/reader/prose.tex",
        "tests/reader/current.snapshot",
    );
}

#[test]
fn a_file_of_another_kind_is_refused_by_the_names_of_both_kinds() {
    for (command, refusal) in [
        (
            "constants proofs/short.proof",
            "this is a proof file, and a claims file is needed here",
        ),
        (
            "draw gauge proofs/paper.claims",
            "this is a claims file, and a proof file is needed here",
        ),
        (
            "instance recipe proofs/short.proof",
            "this is a proof file, and a recipe file is needed here",
        ),
        (
            "constants proofs/record.txt",
            "expected the header `theta5 claims 3`\n",
        ),
    ] {
        let done = crate::common::run(command, "");
        assert!(
            done.code == 2 && done.err.contains(refusal),
            "{command}: {}",
            done.err
        );
    }
}

#[test]
fn github_gets_no_more_than_it_would_show() {
    let scratch = Scratch::new();
    let slips = String::from_iter((5..900).map(|n| format!("$2 + 2 = {n}$\n")));
    scratch.write("a.tex", &slips);
    scratch.write("summary.md", &"earlier\n".repeat(120_000));
    let mut command = scratch.command("check a.tex --snapshot a.snap");
    command
        .env("GITHUB_ACTIONS", "true")
        .env("GITHUB_STEP_SUMMARY", scratch.path("summary.md"));

    let printed = String::from_utf8(command.output().unwrap().stdout).unwrap();
    let annotation = printed
        .lines()
        .find(|line| line.starts_with("::error"))
        .unwrap();
    let message = annotation
        .split_once("theta5::")
        .unwrap()
        .1
        .replace("%0A", "\n");
    assert_eq!(message.encode_utf16().count(), 4096);
    assert!(message.ends_with("The log has the rest."), "{message}");

    let summary = scratch.read("summary.md");
    assert!(summary.contains("| FALSE | a.tex&#58;1 |") && summary.contains("no room for"));
    let complaint = String::from_utf8(command.output().unwrap().stderr).unwrap();
    assert!(complaint.contains("this step's summary is full"));
    assert!(scratch.read("summary.md").len() <= 1 << 20);
}
