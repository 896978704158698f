//! The appendix, the table of bounds, and the outline of a large proof. `outside/` typesets them.

use crate::common::{Scratch, root};

fn with(files: &[&str]) -> Scratch {
    let folder = Scratch::new();
    for name in files {
        folder.write(
            name,
            &std::fs::read_to_string(root().join("proofs").join(name)).unwrap(),
        );
    }
    folder
}

/// What stands between each `start` and the next `end`.
fn between<'a>(text: &'a str, start: &str, end: &str) -> Vec<&'a str> {
    Vec::from_iter(
        text.split(start)
            .skip(1)
            .map(|rest| rest.split_once(end).unwrap().0),
    )
}

#[test]
fn each_named_case_has_its_sentence_its_figure_and_a_label_of_its_own() {
    let folder = with(&["lemma-2.proof"]);
    let verdicts = folder.expect(0, "check lemma-2.proof --tex out.tex").out;
    let appendix = folder.read("out.tex");
    let cases = between(&verdicts, "lemma-2/case-", " ");
    assert!(cases.len() > 5);
    for case in cases {
        assert!(appendix.contains(&format!(
            "\\thetafivecase{{{case}}}{{theta5:lemma-2:case-{case}}} "
        )));
        assert!(appendix.contains(&format!("\\label{{theta5:lemma-2:figure-{case}}}")));
    }
    let mut labels = between(&appendix, "%   \\ref{", "}");
    let count = labels.len();
    labels.sort();
    labels.dedup();
    assert_eq!(labels.len(), count);
    assert!(appendix.is_ascii());
}

#[test]
fn no_appendix_is_written_on_a_proof_that_fails_or_over_a_user_s_file() {
    let folder = with(&["short.proof"]);
    folder.write("paper.tex", "Mine.");
    assert!(
        folder
            .expect(2, "check short.proof --tex paper.tex")
            .err
            .contains("not written by theta5")
    );
    assert!(
        folder
            .expect(2, "check paper.tex --tex out.tex")
            .err
            .contains("no file is one or cites one")
    );

    folder.write("paper.tex", "$4.65$ % theta5: by \"short.proof\"");
    folder.expect(0, "check paper.tex --tex out.tex");
    let before = folder.read("out.tex");
    assert!(before.contains("\\label{theta5:short}"));
    folder.write(
        "short.proof",
        &folder.read("short.proof").replace("4.65", "4.3"),
    );
    assert!(
        folder
            .expect(1, "check short.proof --tex out.tex")
            .err
            .contains("no appendix is written")
    );
    assert_eq!(folder.read("out.tex"), before);
}

#[test]
fn the_top_cases_of_a_large_proof_hold_all_its_leaves_and_some_case_is_nearly_tight() {
    let folder = with(&["upper-bound.proof"]);
    folder.expect(0, "check upper-bound.proof --html page.html");
    let page = folder.read("page.html");
    let table = between(&page, "<table class=\"overview\">", "</table>")[0];
    let rows = Vec::from_iter(
        between(table, "<tr><td>", "</td></tr>")
            .into_iter()
            .map(|row| Vec::from_iter(row.rsplit("</td><td>").take(2))),
    );
    assert!((2..=12).contains(&rows.len()));

    let leaves: usize = rows
        .iter()
        .map(|row| row[1].parse::<usize>().unwrap())
        .sum();
    let bounds: serde_json::Value = serde_json::from_str(&folder.run("bounds --json").out).unwrap();
    assert_eq!(bounds["leaves"], leaves);
    let needed = rows
        .iter()
        .filter_map(|row| row[0].parse::<f64>().ok())
        .fold(0.0, f64::max);
    assert!((4.47..=4.482).contains(&needed), "{needed}");
    assert_eq!(page.matches("The tightest branch of case").count(), 3);
}

#[test]
fn the_table_of_bounds_has_the_printed_cells() {
    let folder = Scratch::new();
    let printed = folder
        .expect(0, "bounds --cones 6 --digits 3 --tex table.tex")
        .out;
    assert!(printed.starts_with("lower  2.000"));
    assert!(
        folder
            .read("table.tex")
            .contains("& 2.000 & 2 [1] & 2.000* & 2 [1] \\\\")
    );
}
