//! False claims that a rule would prove if it forgot one of its conditions.

use super::{assert_confirmed, judged, plainly, value};
use crate::read::expr::Truth;

/// Each function, with an argument that sweeps across the edge of its domain.
const PARTIAL: &[&str] = &[
    "1/x",
    "x/x",
    "x^(-2)",
    "x^(1/3)",
    "x^(-1/2)",
    "x^pi",
    "x^x",
    "sqrt(x)",
    "sqrt(x)^2",
    "root(x, 4)",
    "root(x, 3)",
    "cbrt(x)",
    "ln(x)",
    "exp(ln(x))",
    "log2(x)",
    "log10(x)",
    "log(x, x)",
    "log(2, x)",
    "Log[x, 2]",
    "Log[2, x]",
    "tan(pi*x)*cos(pi*x)",
    "sec(pi*x)",
    "cot(pi*x)",
    "csc(pi*x)",
    "arcsin(x)",
    "arccos(x)",
    "arctan(x)",
    "1/floor(x)",
];

#[test]
fn a_claim_is_true_only_where_plain_evaluation_has_a_value() {
    let quarters = |count: i64| value(&format!("{count}/4"));
    for formula in PARTIAL {
        for first in (-6..6).step_by(2) {
            let is_defined = (first..=first + 2).all(|count| {
                plainly(
                    &format!("0*({formula}) = 0"),
                    &vec![("x".into(), quarters(count))],
                )
                .is_some()
            });
            let claim = judged(&format!(
                "for x in [{first}/4, {}/4]: 0*({formula}) = 0",
                first + 2
            ));
            assert_eq!(
                claim.link.truth == Truth::True,
                is_defined,
                "{}",
                claim.text
            );
        }
    }
}

#[test]
fn a_fault_on_a_tiny_part_of_the_range_is_found() {
    for claim in [
        "for x in [0, 1]: abs(x - 1/pi) >= 1e-40",
        "for x in [0, 1]: sqrt((x - 1/3)^2 - 1e-60) >= 0",
        "for x in [0, 1]: ln(abs(x - 1/e)) < 0",
        "for x in [0, 3]: (x^3 - x - 1)/(x^3 - x - 1) = 1",
        "for x in (0, 1]: sin(x)/x < 1 - 1e-30",
        "for x in (0, inf): x/(1 + x) < 1 - 1e-20",
        "for x in [0, inf): x^20 < exp(x/1000) + 10^40",
        "for x in [0, 1000]: sin(x) < 1",
        "for x in [0, 2pi]: cos(x) > -1",
        "for x in [0, 1]: floor(x) = 0",
        "for integer k in [1, inf): 1/k > 1e-20",
        "for x, y in [0, 1]: (x - 1/3)^2 + (y - 1/7)^2 > 1e-40",
        "for x, y in [0, 1]: sqrt(x - y + 1 - 1e-30) >= 0",
        "for x in [0, 1], y in [0, x]: y < 1",
    ] {
        assert_confirmed(&judged(claim));
    }
}

#[test]
fn what_no_method_can_prove_is_not_true() {
    for claim in [
        // A jump down between two rising pieces.
        "for x in [0, 2]: x - floor(x) is increasing",
        // 0^0 is 1, which is not the limit.
        "for x in [0, 1]: 0^x is nondecreasing",
        "for x in [0, 1]: x^(1/ln(x/2))*0 + x is increasing",
        // It holds for the reals that sweep the range, in the wrong order.
        "for x in [0, 1], y in [x, 1/2]: y <= x",
    ] {
        assert_ne!(judged(claim).link.truth, Truth::True, "{claim}");
    }
}

#[test]
fn a_variable_inside_a_function_is_not_the_one_outside() {
    let names = super::names(&["g(y) = max(x - y for x in [0, 1])"]);
    let error = crate::read::expr::content("for x in [0, 1]: g(x) = 0", &names).unwrap_err();
    assert!(error.cause.contains("depends on a variable from outside"));
    assert_eq!(
        crate::read::expr::value("g(1/4)", &names)
            .unwrap()
            .to_string(),
        "3/4"
    );
}

#[test]
fn a_sign_in_a_subscript_is_no_operator() {
    for claim in [
        "for x_{n+1}, x_n in [0, 1]: sin(x_{n+1}) = sin(x_n + 1)",
        "for a_{1/2}, a_1 in [0, 1]: exp(a_{1/2}) = exp(a_1/2)",
        "for x, y_{n+1} in [0, 1]: x - y_{n+1} is increasing in y_{n+1}",
    ] {
        assert_eq!(judged(claim).link.truth, Truth::False, "{claim}");
    }
}
