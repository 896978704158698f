//! Claims over ranges, through the command.

use crate::common::{list, run_in, text};
use serde_json::{Value, json};
use std::fs;

const CLAIMS: &str = "theta5 claims 2
let f(a) = min(cos(a), cos(pi/5 - a))
let worst = max(f(a) for a in [0, pi/5])
let peak = max(x*sin(x) for x in [0, pi])
for a in [0, pi/5]:
  f(a) <= worst   # the same as Theorem 3
for a in [0, pi/10]: f(a) is increasing
peak ≈ 1.8197
";

/// The exit status and what was printed, in a folder that holds this file as `mine.claims`.
fn with_file(claims: &str, arguments: &[&str]) -> (i32, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("mine.claims"), claims).unwrap();
    let done = run_in(folder.path(), arguments, "");
    let stored = fs::read_to_string(folder.path().join("mine.snap"));
    (
        done.code,
        stored.unwrap_or(if done.code == 2 { done.err } else { done.out }),
    )
}

fn eval(expression: &str) -> (i32, Value) {
    let (code, printed) = with_file("", &["eval", expression, "--json", "--digits", "3"]);
    (code, serde_json::from_str(&printed).expect(&printed))
}

#[test]
fn json_gives_the_counterexample_the_tight_places_and_what_is_left() {
    let (code, refuted) = eval("for x in [0, 1], y in [1, 2]: x*y < 2");
    let number = |n: &str| json!({"exact": n, "decimal": format!("{n}.000")});
    assert_eq!((code, &refuted["truth"]), (1, &json!("false")));
    assert_eq!(
        refuted["counterexample"],
        json!({"x": number("1"), "y": number("2")})
    );
    assert_eq!(
        refuted["steps"][0]["values"],
        json!([number("2"), number("2")])
    );

    let (code, proved) = eval("for x in (-inf, 1]: abs(x) >= -x");
    let ray = json!({"from": null, "to": number("0"), "includes_from": false, "includes_to": true});
    assert_eq!(
        (code, &proved["steps"][0]["tight"]),
        (0, &json!([{"x": ray}]))
    );
    assert!(proved.get("counterexample").is_none());

    let (code, left) = eval("for x in [0, 3]: floor(x) is nondecreasing");
    assert_eq!((code, &left["truth"]), (1, &json!("undecided")));
    assert_eq!(left["steps"][0]["undecided"][0]["x"]["to"], number("3"));
}

#[test]
fn eval_takes_a_let_line_and_says_where_a_maximum_lies() {
    let (_, named) = eval("let worst = max(x*(2 - x) for x in [0, 3])");
    assert_eq!(named["value"]["exact"], "1");
    assert_eq!(named["extrema"][0]["at"][0]["x"]["exact"], "1");
    assert_eq!(
        eval("let f(a) = a^2"),
        (0, json!({"function": "f(a) = a^2"}))
    );
    let given = [
        "eval",
        "for x in [0, 1]: f(x) <= c",
        "--let",
        "c=1",
        "--let",
        "f(a)=c*a^2",
    ];
    assert_eq!(with_file("", &given).0, 0);
}

#[test]
fn a_snapshot_holds_functions_maxima_and_claims() {
    let (code, stored) = with_file(
        CLAIMS,
        &[
            "check",
            "mine.claims",
            "--snapshot",
            "mine.snap",
            "--update",
        ],
    );
    assert_eq!(code, 0);
    assert_eq!(
        Vec::from_iter(stored.lines().skip(5)),
        [
            "let worst = sqrt(10+2*sqrt(5))/4 ≈ 0.951056516295",
            "let peak = max(x*sin(x) for x in [0, pi]) ≈ 1.819705741160",
            "let f(a) = min(cos(a), cos(pi/5 - a))",
            "true: for a in [0, pi/5]: f(a) <= worst",
            "true: for a in [0, pi/10]: f(a) is increasing",
            "true: peak ≈ 1.8197",
        ]
    );
}

#[test]
fn a_false_claim_is_reported_at_the_line_of_its_sign() {
    let (code, printed) = with_file(
        CLAIMS,
        &["check", "mine.claims", "--let", "worst=0.95", "--json"],
    );
    let report: Value = serde_json::from_str(&printed).unwrap();
    let claim = &list(&report["claims"])[0];
    assert_eq!((code, &claim["line"]), (1, &json!(6)));
    assert_eq!(text(&claim["counterexample"]["a"]["exact"]), "5/16");
}

#[test]
fn version_1_has_no_ranges() {
    for line in [
        "let f(a) = a",
        "for x in [0, 1]: x < 2",
        "let m = max(x for x in [0, 1])",
    ] {
        let (code, printed) = with_file(
            &format!("theta5 claims 1\n{line}"),
            &["check", "mine.claims"],
        );
        assert!(
            code == 2 && printed.contains("needs the header `theta5 claims 2`"),
            "{printed}"
        );
    }
}

#[test]
fn a_figure_marks_where_a_claim_is_tight_or_fails() {
    let draw = |claim| with_file("", &["draw", "claim", claim, "--no-caption"]);
    let words = |svg: &str| {
        let document = roxmltree::Document::parse(svg).unwrap();
        String::from_iter(
            document
                .descendants()
                .filter(|node| node.is_text())
                .filter_map(|node| node.text()),
        )
    };
    assert!(words(&draw("for x in [0, 2]: 2x <= 1 + x^2").1).contains("tight at x = 1"));
    assert!(words(&draw("for x in [0, inf): x^2 < 2x + 3").1).contains("fails at x = 3"));
    let (code, printed) = draw("for x, y in [0, 1]: x*y <= 1");
    assert!(
        code == 2 && printed.contains("only a claim in one variable"),
        "{printed}"
    );
}

#[test]
fn a_page_typesets_a_claim_with_its_range() {
    let (code, page) = with_file(CLAIMS, &["check", "mine.claims", "--html", "/dev/stdout"]);
    assert!(
        code == 0 && page.contains("∈") && !page.contains("&amp;nbsp"),
        "{page}"
    );
}
