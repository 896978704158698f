//! No line of a report says more than was proved.

use super::{HEADING, THREE_PATHS, report};
use crate::testing::failures;

#[test]
fn a_choice_of_paths_holds_where_none_does_alone() {
    let all = report(&format!("case all\n{THREE_PATHS}"));
    let statement = all.claims()[1].statement();
    assert!(all.holds());
    assert!(statement.starts_with("u -- a ~> w or u ~> b -- w or u -- a ~> b -- w is short"));
    assert!(statement.contains("w in 0..18 of u"));

    for fewer in ["u -- a ~> w", "u ~> b -- w", "u -- a ~> w or u ~> b -- w"] {
        let failures = failures(&report(&format!("path {fewer}\n")));
        assert!(
            failures[0].contains("the path is too long"),
            "{fewer}: {failures:?}"
        );
    }
}

#[test]
fn a_case_that_cannot_arise_holds_and_says_so() {
    let report = report(&format!(
        "split a from u\nin C0\n{THREE_PATHS}in C2\ncase dead\nimpossible\nend\n"
    ));
    assert!(report.holds());
    assert!(
        report.claims()[1]
            .statement()
            .starts_with("the case is empty")
    );
}

#[test]
fn two_cases_of_one_name_hold_only_together() {
    let report = report(&format!(
        "split w from u\nin 0..9\ncase both\n{THREE_PATHS}in 9..18\ncase both\ntodo\nend\n"
    ));
    let [_, case] = report.claims() else {
        panic!("one line for the name")
    };
    assert!(!case.holds());
    assert!(
        case.statement().contains("0..9") && case.statement().contains("9..18"),
        "{}",
        case.statement()
    );
}

#[test]
fn a_name_cannot_hide_words_behind_invisible_letters() {
    let spoof = HEADING.replace("decagon", "mine\u{3164}\u{3164}ratio\u{3164}2.5");
    let error = crate::check(&(spoof + THREE_PATHS)).unwrap_err();
    assert_eq!(error.line(), Some(2));
    assert!(error.cause().contains("U+3164"));
}

#[test]
fn an_error_that_several_sectors_reach_is_told_once_with_its_names() {
    let report = report("split b from u\nin C0 C1 C2 C3 C4\nempty T(u,a) of b\ntodo\nend\n");
    assert_eq!(
        failures(&report),
        ["decagon: u and b may be the same vertex; rule that out first with `if u = b`"]
    );
}

#[test]
fn only_a_few_open_branches_are_sampled() {
    let arms: String = (0..18)
        .map(|ray| format!("in {ray}..{}\ntodo\n", ray + 1))
        .collect();
    let report = report(&format!("split w from u\n{arms}end\n"));
    let open = &report.claims()[0].failures;
    assert_eq!(open.len(), 18);
    assert_eq!(
        open.iter()
            .filter(|failure| !failure.configuration.is_empty())
            .count(),
        5
    );
}

#[test]
fn an_impossible_step_that_is_too_close_to_call_speaks_of_no_path() {
    let report = crate::check(
        "theta5 proof 3\nclaim c\nbound 5 * |uw|\nproof\n\
         assume w in 0..18 of u by rotation reflection exchange\n\
         if |uw| > |wu|\nimpossible\nelse\ntodo\nend\n",
    )
    .unwrap();
    let cause = &report.claims()[0].failures()[0].cause;
    assert!(
        cause.ends_with("cannot tell whether the branch is empty"),
        "{cause}"
    );
}
