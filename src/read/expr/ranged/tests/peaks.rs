//! `max`, `min` and `zero` over ranges.

use super::{judged_with, names, refusal, value};
use crate::exact::Enclose;
use crate::read::expr::{self, Names, Truth, latex};

const EXACT: &[(&str, &str, &str)] = &[
    (
        "max(min(cos(a), cos(pi/5-a)) for a in [0, pi/5])",
        "cos(pi/10)",
        "attained at a = pi/10",
    ),
    (
        "max(3*sin(x) + 4*cos(x) for x in [0, pi])",
        "5",
        "attained at x = arctan(3/4)",
    ),
    (
        "max(x*(1-x)*(2-x) for x in [0, 1])",
        "2*sqrt(3)/9",
        "attained at x = 1-sqrt(3)/3",
    ),
    ("max(cos(x-1) for x in [0, 3])", "1", "attained at x = 1"),
    (
        "max(cos(x-1) for x in [2, 3])",
        "cos(1)",
        "attained at x = 2",
    ),
    (
        "max(cos(x^2) for x in [1, inf))",
        "1",
        "attained at x = sqrt(2*pi)",
    ),
    (
        "min(sin(exp(x)) for x in [0, 3])",
        "-1",
        "attained at x ≈ 1.550194993958; at x ≈ 2.397492854345; at x ≈ 2.849477978088",
    ),
    (
        "max(cos(x^2) for x in (0, 1])",
        "1",
        "not attained, but approached as x → 0",
    ),
    (
        "max(x^2 for x in [-1, 1])",
        "1",
        "attained at x = -1; at x = 1",
    ),
    (
        "max(min(x, 1) for x in [0, 2])",
        "1",
        "attained for x in [1, 2]",
    ),
    (
        "min(x^x for x in [0, 1])",
        "exp(-1/e)",
        "attained at x = exp(-1)",
    ),
    ("max(x^x for x in [0, 1/2])", "1", "attained at x = 0"),
    (
        "max(k^2/2^k for integer k in [1, inf))",
        "9/8",
        "attained at k = 3",
    ),
    (
        "max(sin(x)/x for x in (0, 1])",
        "1",
        "not attained, but approached as x → 0",
    ),
    (
        "max(sqrt(x^2+x) - x for x in [0, inf))",
        "1/2",
        "not attained, but approached as x → inf",
    ),
    (
        "min(arctan(x) for x in (-inf, inf))",
        "-pi/2",
        "not attained, but approached as x → -inf",
    ),
    (
        "max((1+1/n)^n for integer n in [1, inf))",
        "e",
        "not attained, but approached as n → inf",
    ),
    (
        "max(x - floor(x) for x in [0, 1])",
        "1",
        "not attained, but approached as x → 1",
    ),
    (
        "max(x*y*(3-x-y) for x, y in [0, 2])",
        "1",
        "attained at x = 1, y = 1",
    ),
    (
        "max(x + y for x in [0, 1), y in [0, 1])",
        "2",
        "not attained, but approached as x → 1, y → 1",
    ),
    (
        "max(k*(n-k) for integer n in [1, 9], integer k in [0, n])",
        "20",
        "attained at n = 9, k = 4; at n = 9, k = 5",
    ),
];

#[test]
fn a_closed_form_is_exact_and_says_where_it_lies() {
    for (search, exact, place) in EXACT {
        let naming = expr::naming(&format!("peak = {search}"), &Names::new()).unwrap();
        assert!(value(search).has_closed_form(), "{search}");
        let truths = ["", " + 1e-30"].map(|nudge| {
            expr::content(&format!("{search} = {exact}{nudge}"), &Names::new())
                .unwrap()
                .truth()
        });
        assert_eq!(truths, [Some(Truth::True), Some(Truth::False)], "{search}");
        assert_eq!(
            naming.extrema[0].note,
            format!("the {} is {place}", &search[..3])
        );
    }
}

/// The digits are mpmath's.
#[test]
fn any_other_is_correctly_rounded_and_reads_back() {
    for (search, digits) in [
        (
            "max(x*sin(x) for x in [0, pi])",
            "1.8197057411596530462069576803755281456165",
        ),
        (
            "min(x^4 - x^3 - 2x for x in [0, 2])",
            "-2.0726267493783112931156020982314623568003",
        ),
        (
            "zero(cos(x) - x for x in [0, 1])",
            "0.7390851332151606416553120876738734040134",
        ),
        (
            "max(x*sin(x) + y*cos(y) for x in [1, 3], y in [0, 1])",
            "2.38080207935069811375",
        ),
    ] {
        let found = value(search);
        assert_eq!(
            found.decimal(digits.split('.').nth(1).unwrap().len() as u64),
            digits
        );
        assert_eq!(value(&latex::value(&found)).decimal(12), found.decimal(12));
    }
}

#[test]
fn a_named_peak_bounds_its_own_function() {
    for formula in ["sin(x)/x", "x^5 - x^2 - x^6/2"] {
        let names = names(&[
            &format!("f(x) = {formula}"),
            "worst = max(f(x) for x in [1, 9])",
        ]);
        let truths = ["<= worst", "< worst", "<= worst - 1e-30"].map(|rest| {
            judged_with(&format!("for x in [1, 9]: f(x) {rest}"), &names)
                .link
                .truth
        });
        assert_eq!(
            truths,
            [Truth::True, Truth::False, Truth::False],
            "{formula}"
        );
    }
}

#[test]
fn a_search_with_no_value_says_why() {
    for (search, cause) in [
        (
            "max(1/x for x in (0, 1])",
            "there is no max: this grows without bound as x → 0",
        ),
        (
            "min(ln(x) for x in (0, 1])",
            "there is no min: this falls without bound as x → 0",
        ),
        ("max(x/x for x in [-1, 1])", "at x = 0: division by zero"),
        (
            "max(y for x in [0, 1], y in [x, 1/2])",
            "the ends of each range must be in order for all values of the earlier variables",
        ),
        (
            "zero(x^2 + 1 for x in [0, 1])",
            "this has no zero in the range",
        ),
        (
            "zero(x^2 - 1 for x in [-2, 2])",
            "this has more than one zero: at x = -1; at x = 1",
        ),
    ] {
        assert_eq!(refusal(search).cause, cause);
    }
}
