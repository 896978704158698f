//! How ranges and functions are written.

use super::{judged, judged_with, names, refusal};
use crate::read::expr::{self, Content, Names, Truth};

#[test]
fn every_spelling_is_the_same_claim() {
    for text in [
        "for a in [0, pi/2): sin(a) < 1",
        "sin(a) < 1 for a in [0, pi/2)",
        "∀ α ∈ [0, π/2): sin α < 1",
        r"for \alpha \in \left[0, \frac{\pi}{2}\right): \sin\alpha < 1",
        r"for e in [0, 90°), k in [1, \infty): sin(e) < k",
        "for x in [0, pi/2): for y in [1, 1]: sin(xy) < 1",
    ] {
        let claim = judged(text);
        assert_eq!(claim.link.truth, Truth::True, "{text}");
        assert_eq!(
            judged(&claim.latex).link.truth,
            Truth::True,
            "{}",
            claim.latex
        );
        let closed = text
            .replace("2):", "2]:")
            .replace("°)", "°]")
            .replace("right)", "right]")
            .replace("pi/2)", "pi/2]");
        assert_eq!(judged(&closed).link.truth, Truth::False, "{closed}");
    }
}

#[test]
fn each_link_of_a_chain_is_a_claim() {
    let Ok(Content::Claims(plain, ranged)) = expr::content(
        "1 < 2; for x in [0, 1]: 0 <= x < 1, x^2 <= x",
        &Names::new(),
    ) else {
        panic!("these are claims");
    };
    let verdicts = Vec::from_iter(
        ranged
            .iter()
            .map(|claim| format!("{}: {}", claim.link.truth.name(), claim.text)),
    );
    assert_eq!(plain.len(), 1);
    assert_eq!(
        verdicts,
        [
            "true: for x in [0, 1]: 0 <= x",
            "false: for x in [0, 1]: x < 1",
            "true: for x in [0, 1]: x^2 <= x"
        ]
    );
}

#[test]
fn the_keywords_are_still_names_where_there_is_no_range() {
    let names = names(&["for = 2", "in = 3", "is = 4", "zero = 0", "integer = 5"]);
    assert_eq!(
        expr::value("for*in + is + zero + integer", &names)
            .unwrap()
            .to_string(),
        "15"
    );
}

#[test]
fn a_function_keeps_the_names_of_its_definition() {
    let mut names = names(&["c = 2", "f(a, b) = c*a - b", "g(a) = f(a, 1)^2"]);
    names.define("c", 100.into());
    assert_eq!(expr::value("2g(3)", &names).unwrap().to_string(), "50");
    assert_eq!(
        judged_with("for c in [1, 2]: g(c) = (2c - 1)^2", &names)
            .link
            .truth,
        Truth::True
    );

    let cause = |text| expr::value(text, &names).unwrap_err().cause;
    assert_eq!(cause("f(1)"), "`f` takes the arguments (a, b)");
    assert_eq!(
        cause("f + 1"),
        "`f` is a function; give it its arguments in round brackets"
    );
    let cause = |text| expr::naming(text, &names).unwrap_err().cause;
    assert_eq!(cause("h(a) = a + q"), "`q` is not a number or a known name");
    assert_eq!(cause("h(a, a) = a"), "`a` stands twice among the variables");
}

#[test]
fn functions_that_double_their_work_are_stopped() {
    let steps = (1..30).map(|n| format!("f_{n}(x) = f_{}(x) - f_{}(x)", n - 1, n - 1));
    let definitions = Vec::from_iter(["f_0(x) = x".to_owned()].into_iter().chain(steps));
    let names = names(&Vec::from_iter(definitions.iter().map(String::as_str)));
    assert_eq!(
        expr::value("f_29(1)", &names).unwrap_err().cause,
        "this takes more work than the limit"
    );
}

#[test]
fn a_slip_is_refused_at_its_place() {
    for (text, place, cause) in [
        (
            "for x in [1, 0]: x > 5",
            "x in [1, 0]",
            "this range is empty",
        ),
        (
            "for x in [1, 1): x > 5",
            "x in [1, 1)",
            "this range is empty",
        ),
        (
            "for y in [0, 1], integer k in (1, 2): k > 5",
            "integer k in (1, 2)",
            "this range is empty",
        ),
        (
            "for x in [0, inf]: x > 5",
            "x in [0, inf]",
            "an infinite end takes a round bracket",
        ),
        (
            "for x in (inf, 0): x > 5",
            "inf",
            "a range goes from its lower end",
        ),
        (
            "for x in [0, 1], x in [0, 2]: x > 5",
            "x in [0, 2]",
            "`x` has a range already",
        ),
        ("for x in [0, 1] x > 5", "x", "expected `:`"),
        ("for x in [0, 1]: x > y", "y", "`y` is not a number"),
        (
            "for x in [0, y], y in [0, 1]: x > 0",
            "y",
            "`y` is not a number",
        ),
        (
            "for x in [0, 1]: x + 1",
            "x + 1",
            "expected a claim about this",
        ),
        ("for x in [0, 1]: x ≈ 0.5", "0.5", "`≈` is about one number"),
        (
            "for x in [0, 1]: x < 1.5...",
            "1.5...",
            "digits that end in an ellipsis",
        ),
        (
            "for x in [0, 1]: x is rising",
            "rising",
            "expected `increasing`",
        ),
        (
            "for x, y in [0, 1]: x is increasing",
            "is increasing",
            "end this with the variable",
        ),
        (
            "for x in [0, 1]: sin(x, x) < 2",
            "sin(x, x)",
            "this function takes another number",
        ),
        (
            "for a,b,c,d,f,g,h,i,j,k,l,m,n in [0, 1]: a < 2",
            "a,b,c,d,f,g,h,i,j,k,l,m,n in [0, 1]",
            "more than 12 variables",
        ),
    ] {
        let error = refusal(text);
        assert_eq!(&text[error.span], place, "{text}");
        assert!(error.cause.starts_with(cause), "{text}: {}", error.cause);
    }
}
