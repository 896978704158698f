//! Inequalities of the kinds that proofs about cone graphs rest on, and those with logarithms that a
//! referee meets. t is the angle of a cone, and a that between uw and its bisector.

use super::judged;
use crate::read::expr::Truth;

/// Each is `left <= right`, and is true.
const OF_THE_FIELD: [&str; 38] = [
    // Theta graphs with many cones.
    "for t in (0, 2pi/7]: cos(t/4)/(cos(t/2) - sin(3t/4)) <= 1/(1 - 2sin(t/2))",
    "for t in (0, pi/4]: 1 + 2sin(t/2)/(cos(t/2) - sin(t/2)) <= 1/(1 - 2sin(t/2))",
    "for t in (0, pi/4): 1 + 2sin(t/2)/(cos(t/2) - sin(t/2)) <= 1/(cos(t) - sin(t))",
    "for t in [0, pi/4]: 1 + 2tan(t/2) + 2tan(t/2)^2 <= 1 + 2sin(t/2)/(cos(t/2) - sin(t/2))",
    "for t in [0, pi/3]: 1 + 2sin(t/2) <= 1 + 2tan(t/2) + 2tan(t/2)^2",
    "for t in [0, 2pi/7]: cos(t/4)/(cos(t/2) - sin(3t/4)) <= 1 + 2sin(t/2)cos(t/4)/(cos(t/2) - sin(3t/4))",
    "for t in [0, 2pi/7]: (3cos(t/4) + cos(3t/4) + sin(t/2) + sin(t) + sin(3t/2))/(3cos(t/2) + cos(3t/2)) <= cos(t/4)/(cos(t/2) - sin(3t/4))",
    "for a in [0, pi/6]: cos(a)/cos(pi/6) + cos(a)tan(pi/6) + sin(a) <= 2",
    "for a in [0, pi/10]: (1 + sin(pi/10))/cos(pi/10)*cos(a) + sin(a) <= 1 + 2sin(pi/10)",
    "for a in [0, pi/8]: cos(a)/cos(pi/8) + (cos(a)tan(pi/8) + sin(a))/(cos(pi/8) - sin(pi/8)) <= 1 + sqrt(2)",
    "for t in (0, pi/3], s in [0, 1]: cos(s*t/2)/cos(t/2) + cos(s*t/2)tan(t/2) + sin(s*t/2) <= 1 + 2sin(t/2)",
    "for t in [0, pi/3], a in [0, t/2]: cos(t/2) <= cos(a)",
    "for t in [0, pi/3], a in [0, t/2]: sin(a) <= cos(a)tan(t/2)",
    "for g in [0, pi/4]: (cos(pi/8) - sin(g))/(cos(pi/8) - sin(pi/8 + g)/2) <= 2",
    "for integer k in [7, inf): 1/(1 - 2sin(pi/k)) <= 1/(1 - 2sin(pi/7))",
    "for integer k in [1, inf): 1 + 2sin(pi/(4k + 2)) <= 2",
    // Yao graphs.
    "for t in [0, 2pi/5]: 1 - 2sin(t/2) <= 1 - 2sin(3t/8)",
    "for a in [0, pi/3], r in [0, 1]: sqrt(1 + r^2 - 2r*cos(a)) <= 1 - (1 - 2sin(a/2))*r",
    "for r in [0, 1]: sqrt(1 + r^2 - 2r*cos(3pi/10)) <= 1 - (1 - 2sin(3pi/20))*r",
    "for r in [0, 1]: sqrt(1 + r^2 - 2r*cos(pi/4)) <= 1 - (1 - 2sin(pi/8))*r",
    "for a in [0, pi]: 2sin(a/2) <= a",
    "for a in [0, pi/3]: 2sin(a/2) <= 1",
    "for a in [3pi/10, 2pi/5]: 2cos(a) - 1 <= 2cos(3pi/10) - 1",
    "for a in [0, 3pi/5]: min(a, 3pi/5 - a) <= 3pi/10",
    "for a in [pi/5, 2pi/5]: 2cos(a) + 2cos(3pi/5 - a) <= 4cos(3pi/10)",
    "for a in (0, pi/2): sin(a) <= tan(a)",
    "for d in [0, 1], a in [0, pi/3]: d^2 + 1 - 2d*cos(a) <= 1",
    "for a in [0, pi/3], b in [0, pi/3]: sin(a + b) <= sin(a) + sin(b)",
    // Five cones.
    "for a in [0, pi/10]: cos(a)/cos(pi/5) <= 1/cos(pi/5)",
    "for a in [0, pi/10]: cos(pi/5 - a) <= cos(a)",
    "for a in [0, pi/10]: cos(pi/5 - a)/cos(pi/5) <= cos(pi/10)/cos(pi/5)",
    "for b in [0, pi/5]: cos(b) - sin(b)tan(pi/5) <= 1",
    "for b in [0, 2pi/5]: (sin(b) + sin(2pi/5 - b))/sin(3pi/5) <= 1/cos(pi/5)",
    "for c in [2(2 + sqrt(5)), inf): 1 + c*(sqrt(5) - 1)/2 + 2 <= c",
    "for c in [4 + 2sqrt(5), inf): 2 + c*(3 - sqrt(5)) <= c",
    "for x in [0, 1]: min(x + (1 - x)*2cos(pi/5), 2cos(pi/5)*x + 1 - x) <= cos(pi/5) + 1/2",
    "for a in [0, pi/5], r in [0, 1]: r*cos(a) + abs(r*sin(a))tan(pi/5) <= r/cos(pi/5)",
    "for a in [0, pi/10]: (cos(a)tan(pi/5) + sin(a))/(2sin(pi/5)) <= cos(pi/5 - a)/cos(pi/5)",
];

const WITH_LOGARITHMS: [&str; 3] = [
    "for p in (0,1): -p*ln(p) - (1-p)*ln(1-p) <= ln(2)",
    "for p in (0,1): -(1-p)*ln(1-p) <= 1",
    "for p in (0,1): -p*ln(p) <= sqrt(p*(1-p))",
];

#[test]
fn the_inequalities_of_the_field_are_decided() {
    let claims = OF_THE_FIELD.iter().chain(&WITH_LOGARITHMS);
    let truths = claims.map(|claim| (claim, judged(claim).link.truth));
    let others = Vec::from_iter(truths.filter(|(_, truth)| *truth != Truth::True));
    assert_eq!(others, []);

    // Both sides are 1 at 0, and the left one rises faster there.
    let mistaken = "for t in [0, 2pi/7]: 1 + 2sin(t/2) <= cos(t/4)/(cos(t/2) - sin(3t/4))";
    assert_eq!(judged(mistaken).link.truth, Truth::False);
    // This one is true, and tight along a whole line. No rule decides it.
    let beyond = "for t in [0, pi/3], a in [0, t/2]: min(cos(a), cos(t/2 - a)) <= cos(t/4)";
    assert_ne!(judged(beyond).link.truth, Truth::False);
}

#[test]
fn a_bound_with_logarithms_fails_once_it_is_too_low() {
    for claim in [
        "for p in (0,1): -p*ln(p) - (1-p)*ln(1-p) <= ln(2) - 10^-30",
        "for p in (0,1): -(1-p)*ln(1-p) <= 1/e - 10^-30",
        "for p in (0,1): -p*ln(p) <= sqrt(p*(1-p)) - 10^-9",
        "for p in (0,1): -(1-p)*ln(1-p) >= 10^-9",
    ] {
        assert_eq!(judged(claim).link.truth, Truth::False, "{claim}");
    }
}
