//! Claims that each method must decide, and what is said of them.

use super::{assert_confirmed, judged, note};
use crate::read::expr::Truth;

/// Each is `left <= right`, with where it is tight.
const TIGHT: &[(&str, &str)] = &[
    (
        "for a in [0, pi/5]: min(cos(a), cos(pi/5-a)) <= cos(pi/10)",
        "at a = pi/10",
    ),
    (
        "for a in [0, pi/10]: cos(pi/5-a)/cos(a) <= 1",
        "at a = pi/10",
    ),
    (
        "for a in [0, 2pi/7]: min(cos(a), cos(2pi/7-a)) <= cos(pi/7)",
        "at a = pi/7",
    ),
    (
        "for c in [2*(2+sqrt(5)), inf): 1/cos(pi/5) + c*(3*sqrt(5)-5)/2 <= c",
        "at c = 4+2*sqrt(5)",
    ),
    (
        "for t in [0, 2pi/7]: 1 - 2*sin(t/2) <= (cos(t/2) - sin(3t/4))/cos(t/4)",
        "at t = 0",
    ),
    (
        "for b in [pi/5, 2pi/5]: sin(2pi/5) <= sin(b+pi/5)",
        "at b = pi/5; at b = 2*pi/5",
    ),
    (
        "for w in [arctan(2), pi/2]: cos(w) <= 1/sqrt(5)",
        "at w = arctan(2)",
    ),
    (
        "for x in [0, 1]: 1 + sqrt(2) + x <= sqrt(4+2*sqrt(2))*sqrt(1+x^2)",
        "at x = sqrt(2)-1",
    ),
    (
        "for x in [0, 4]: 5 <= sqrt(1+x^2) + sqrt(4+(4-x)^2)",
        "at x = 4/3",
    ),
    ("for x in [0, 8]: cbrt(x) <= (x+2)/3", "at x = 1"),
    (
        "for x in [0, 3]: 2x^4 + 2x^3 <= x^6 + x^2 + 2x + 1",
        "at x ≈ 1.324717957245",
    ),
    (
        "for x in [0, pi]: sin(x)^2*cos(x) <= 2/(3*sqrt(3))",
        "at x = arctan(sqrt(2))",
    ),
    (
        "for x in [0, 2]: sin(x+pi/7) + sin(x+pi/9) <= 2*cos(pi/63)",
        "at x = 47*pi/126",
    ),
    ("for x in [0, 4]: -1 <= cos(x)", "at x = pi"),
    ("for x in [0, 4]: 2pi*x <= x^2 + pi^2", "at x = pi"),
    (
        "for x in (-inf, inf): 3*sin(x) + 4*cos(x) <= 5",
        "at x = arctan(3/4), with period 2*pi",
    ),
    (
        "for x in [0, 3]: floor(x) <= x",
        "at x = 0; at x = 1; at x = 2; at x = 3",
    ),
    ("for x in [-1, 1]: x <= abs(x)", "for x in [0, 1]"),
    ("for t in [0.001, pi/2]: t/sin(t) <= pi/2", "at t = pi/2"),
    ("for x in (-inf, inf): 1 + x <= exp(x)", "at x = 0"),
    ("for x in (0, inf): ln(x) <= x - 1", "at x = 1"),
    (
        "for x in [0, inf): sin(x) <= x - x^3/6 + x^5/120",
        "at x = 0",
    ),
    ("for x in [0, 5]: exp(-1/e) <= x^x", "at x = exp(-1)"),
    ("for integer k in [4, inf): k^2 <= 2^k", "at k = 4"),
    ("for integer k in [1, 200]: (-1)^k*k <= 200", "at k = 200"),
    ("for integer k in [0, 100]: 1/(k-1/2) <= 2", "at k = 1"),
];

/// The same in several variables, where there may be more places.
const TIGHT_IN_SEVERAL: &[(&str, &str)] = &[
    (
        "for t in [0, pi/4], r in [0, 1]: sqrt(1 + r^2 - 2r*cos(t)) <= 1 - (cos(t)-sin(t))*r",
        "at t = 0; at r = 0",
    ),
    (
        "for t in [0, pi/3], r in [0, 1]: sqrt(1 + r^2 - 2r*cos(t)) <= 1 - (1-2*sin(t/2))*r",
        "at t = 0; at r = 0; at r = 1",
    ),
    (
        "for c in [(3+sqrt(5))/2, 10], d in [0, 1]: d + c*(1 - d*sin(pi/10)/sin(7pi/10)) <= c",
        "at c = (3+sqrt(5))/2; at d = 0",
    ),
    (
        "for x, y in [0, 1]: 3x + y <= sqrt(10)*sqrt(x^2+y^2)",
        "at y = x/3",
    ),
    (
        "for g in [pi/3, pi], x, y in [0, 1]: (x+y)^2*sin(g/2)^2 <= x^2 + y^2 - 2x*y*cos(g)",
        "at x = y; at g = pi",
    ),
    (
        "for x, y in [0, 5]: arctan(x) <= arctan(y) + (x-y)/(1+y^2)",
        "at x = y",
    ),
    (
        "for x, y in [0, pi/2]: sin(x) + sin(y) + sin(x+y) <= 3*sqrt(3)/2",
        "at x = pi/3, y = pi/3",
    ),
    ("for x, y in [0, inf): sqrt(x*y) <= (x+y)/2", "at x = y"),
    (
        "for x in [0, 1], y in [0, 1-x]: x*y <= 1/4",
        "at x = 1/2, y = 1/2",
    ),
    (
        "for integer n in [1, 6], x in [0, 1]: 1 + n*x <= (1+x)^n",
        "at n = 1; at x = 0",
    ),
];

/// Strict claims and identities.
const TRUE: &[&str] = &[
    "for a in [0, pi/10): cos(pi/5-a)/cos(a) < 1",
    "for x in (0, pi/2): tan(x) > x + x^3/3",
    "for x in (0, inf): (1+1/x)^x < e",
    "for integer k in [3, inf): k*sin(pi/k) < pi",
    "for integer k in [10, inf): 1/(1-2*sin(pi/k)) < 2.62",
    "for x in [0, pi/2]: sin(2x) = 2*sin(x)*cos(x)",
    "for x in [0, 10]: sqrt(x+2*sqrt(x)+1) = sqrt(x) + 1",
    "for x in [-1, 1]: cos(2*arcsin(x)) = 1 - 2x^2",
    "for x in (0, inf): arctan(x) + arctan(1/x) = pi/2",
    "for x in [1, 5]: ln(x^2) = 2*ln(x)",
    "for integer k in [1, 500]: floor(k/2) + ceil(k/2) = k",
    "for x, y in [0, pi]: sin(x+y) = sin(x)*cos(y) + cos(x)*sin(y)",
    "for x in [0, 1], y in [0, 2]: x*y*(3-x-y) < 1 + 1e-20",
    "for t in (0, pi/4], r in (0, 1]: sqrt(1 + r^2 - 2r*cos(t)) < 1 - (cos(t)-sin(t))*r",
    "for integer m, n in [1, 30]: m^2 != 2n^2",
    "for integer k in [7, inf), t in [0, 2pi/k]: 2*sin(t/2) < 1",
    "for x in [-1, 1]: x^3 is increasing",
    "for x in (0, pi/2): sin(x)/x is decreasing",
    "for x in [0, 1]: min(x, 1/2) is nondecreasing",
    "for integer k in [7, inf): 1/(1-2*sin(pi/k)) is decreasing",
    "for integer k in [0, 9]: k + sin(2pi*k) is increasing",
    "for x in [0, 1], y in [1, 2]: x*y + x^2 is increasing in x",
];

/// Each with the start of what is said of it.
const FALSE: &[(&str, &str)] = &[
    (
        "for a in [0, pi/5]: min(cos(a), cos(pi/5-a)) <= 0.951056",
        "at a = pi/10 the left side is 0.951056516… and the right side is 0.951056000",
    ),
    (
        "for a in [0, pi/10+0.000001]: cos(pi/5-a)/cos(a) <= 1",
        "at a = 71/226 the left side is 1.000000017… and",
    ),
    (
        "for a in [0, pi/6]: sqrt(3)*cos(a) + sin(a) < 2",
        "at a = pi/6 both sides are 2",
    ),
    (
        "for x in [0, 3]: (x^3-x-1)^2 > 0",
        "at x ≈ 1.324717957245 both sides are 0",
    ),
    (
        "for x in [0, 1]: 1 - exp(-10^12*(x-1/sqrt(7))^2) > 0",
        "at x = sqrt(7)/7 both sides are 0",
    ),
    (
        "for x in [-1, 1]: sqrt(x^2) = x",
        "at x = -1 the left side is 1.0",
    ),
    (
        "for integer k in [1, inf): 2^k >= k^2",
        "at k = 3 the left side is 8.0",
    ),
    (
        "for x, y in [0, 1]: x + y != 1/3",
        "at x = 1/6, y = 1/6 both sides are 1/3",
    ),
    (
        "for x in [0, 1], y in [0, 2]: x*y*(3-x-y) < 1",
        "at x = 1, y = 1 both sides are 1",
    ),
    (
        "for x in [-0.1, 5], y in [0, 5]: arctan(x) <= arctan(y) + (x-y)/(1+y^2)",
        "at x = -1/10, y = 0 the left",
    ),
    (
        "for x in [-2, 2]: (x^2-1)/(x-1) = x + 1",
        "undefined at x = 1: division by zero (`(x-1)`)",
    ),
    ("for x in [-1, 1]: 1/x >= 1", "undefined at x = 0"),
    (
        "for x in [0, 1]: 1/(cos(x) - x)^2 > 0",
        "undefined at x ≈ 0.739085133215, where",
    ),
    (
        "for x in [0, 1]: 1/(5 - 3*sin(x) - 4*cos(x)) > 0",
        "undefined at x = arctan(3/4)",
    ),
    (
        "for x, y in [-1, 1]: 1/(x^2+y^2) > 0",
        "undefined at x = 0, y = 0",
    ),
    (
        "for integer k in [0, 100]: 1/(k-50) <= 2",
        "undefined at k = 50",
    ),
];

fn assert_tight(claim: &str, places: &str) {
    let link = judged(claim).link;
    assert_eq!(
        (link.truth, link.note),
        (Truth::True, Some(format!("tight {places}"))),
        "{claim}"
    );
    assert_confirmed(&judged(&format!("{claim} - 1e-30")));
    assert_confirmed(&judged(&claim.replace("<=", "<")));
}

#[test]
fn tight_claims_are_true_and_a_nudge_makes_them_false() {
    for (claim, places) in TIGHT {
        assert_tight(claim, places);
        assert_eq!(note(&format!("{claim} + 1e-30")), "never tight", "{claim}");
    }
}

#[test]
fn so_it_is_in_several_variables() {
    for (claim, places) in TIGHT_IN_SEVERAL {
        assert_tight(claim, &format!("{places}, and perhaps elsewhere"));
    }
}

#[test]
fn strict_claims_identities_and_trends_are_proved() {
    for claim in TRUE {
        assert_eq!(judged(claim).link.truth, Truth::True, "{claim}");
        if claim.contains(" = ") {
            assert_confirmed(&judged(&format!("{claim} + 1e-30")));
        }
    }
}

#[test]
fn a_false_claim_has_a_simple_counterexample() {
    for (claim, start) in FALSE {
        let judged = judged(claim);
        assert_confirmed(&judged);
        let note = judged.link.note.unwrap_or_default();
        assert!(note.starts_with(start), "{claim}: {note}");
    }
}

#[test]
fn a_trend_fails_between_two_points() {
    for (claim, expected) in [
        (
            "for x in [0, 1]: min(x, 1/2) is increasing",
            "it is 1/2 at x = 2/3, and 1/2 at x = 3/4",
        ),
        (
            "for x in [-1, 1]: x^2 is nondecreasing",
            "it is 1/4 at x = -1/2, and 1/9 at x = -1/3",
        ),
        (
            "for integer k in [1, 3]: k*(5-k) is increasing",
            "it is 6 at k = 2, and 6 at k = 3",
        ),
        (
            "for x in [-1, 1]: 1/x is decreasing",
            "undefined at x = 0: division by zero (`x`)",
        ),
    ] {
        assert_eq!(
            (judged(claim).link.truth, note(claim).as_str()),
            (Truth::False, expected)
        );
    }
    assert_eq!(
        judged("for x, y in [-1, 1]: x*y is nondecreasing in y")
            .link
            .truth,
        Truth::False
    );
}

#[test]
fn what_is_left_is_named() {
    let claim = judged("for integer k in [1, 10^9]: floor(k/2) <= k/2");
    assert_eq!(claim.link.truth, Truth::Undecided);
    assert_eq!(
        claim.link.note.unwrap(),
        "neither proved nor refuted for integer k in [67, 999999998]"
    );
}
