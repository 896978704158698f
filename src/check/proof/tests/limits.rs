//! A proof that is too large is refused before any work, and none of it holds.

use super::report;
use crate::Report;
use crate::testing::failures;

fn assert_refused(report: &Report) {
    assert!(
        report
            .claims()
            .iter()
            .all(|claim| !claim.holds() && claim.statement() == "not checked")
    );
    assert!(
        failures(report)[0].contains("which is the limit"),
        "{:?}",
        failures(report)
    );
}

#[test]
fn nested_splits_multiply() {
    let splits: String = (0..10)
        .map(|i| format!("nearest v{i} to u towards w\nsplit v{i} from w\nin C0 C1 C2 C3 C4\n"))
        .collect();
    assert_refused(&report(&format!("{splits}todo\n{}", "end\n".repeat(10))));
}

#[test]
fn a_case_whose_todo_lies_past_the_limit_does_not_hold() {
    let split = format!("split w from u\nin {}\n", "0..18 ".repeat(400));
    let report = report(&format!(
        "case unfinished\n{}todo\nend\nend\nend\n",
        split.repeat(3)
    ));
    assert_eq!(report.claims().len(), 2);
    assert_refused(&report);
}
