//! What version 2 gives a proof that is written by hand.

use crate::check::report::Report;
use crate::testing::failures;

const SHORT: &str = include_str!("../../../../proofs/short.proof");
const THREE_PATHS: &str = "path u -- a ~> w or u ~> b -- w or u -- a ~> b -- w";

fn changed(old: &str, new: &str) -> Report {
    assert!(SHORT.contains(old));
    crate::check(&SHORT.replace(old, new)).unwrap()
}

fn with_bound(bound: &str) -> Report {
    changed("bound 4.65 *", &format!("bound {bound} *"))
}

/// The number after these words in the only failure.
fn number_after(report: &Report, words: &str) -> f64 {
    let [cause] = &failures(report)[..] else {
        panic!("{:?}", failures(report))
    };
    cause
        .split(words)
        .nth(1)
        .unwrap()
        .split([' ', ';'])
        .next()
        .unwrap()
        .parse()
        .unwrap()
}

#[test]
fn a_bound_may_be_any_constant() {
    for bound in ["4.65", "3pi/2", "1+sqrt(14)", "2+sqrt(5)+1/2"] {
        assert!(with_bound(bound).holds(), "{bound}");
    }
    assert!(
        with_bound("3pi/2").claims()[0]
            .statement()
            .ends_with("at most 4712388980384689/1000000000000000")
    );
    for bound in ["0", "-5"] {
        assert!(failures(&with_bound(bound))[0].contains("does not surround the origin"));
    }
}

#[test]
fn a_weaker_claim_fails_by_less_and_needs_the_same_constant() {
    let reports = ["4", "4.3", "4.5"].map(with_bound);
    let overruns = reports
        .each_ref()
        .map(|report| number_after(report, "too long by "));
    assert!(overruns[0] > overruns[1] && overruns[1] > overruns[2]);

    for report in &reports {
        let least = number_after(report, "is about ");
        assert!(with_bound(&format!("{least}+0.0001")).holds());
        assert!(!with_bound(&format!("{least}-0.0003")).holds());
    }
}

/// With one edge, the worst overrun is |ua| + K·|aw| − K·|uw|, with w at the end of the wedge and a at
/// the far corner. It is known in closed form.
#[test]
fn the_overrun_is_the_worst_one() {
    let report = changed(THREE_PATHS, "path u -- a ~> w");
    let [sin_36, cos_36] = <[f64; 2]>::from(36f64.to_radians().sin_cos());
    let expected = 1.0
        + 4.65 * (sin_36 + cos_36 * 18f64.to_radians().tan() - cos_36 / 18f64.to_radians().cos());
    assert!((number_after(&report, "too long by ") - expected).abs() < 2e-4);
}

#[test]
fn some_steps_fail_with_every_constant() {
    let report = changed(
        "0..18 of u by rotation reflection exchange\n  nearest a to u towards w\n  nearest b to w towards u\n  path u -- a ~> w or u ~> b -- w or u -- a ~> b -- w",
        "0..36 of u by rotation reflection\nnearest a to u towards w\npath u -- a ~> w",
    );
    assert!(failures(&report)[0].ends_with("no constant is large enough for this step"));
}

#[test]
fn a_split_may_compare_lengths() {
    let split = |share: &str| {
        changed(
            THREE_PATHS,
            &format!(
                "if |ua| < {share} * |u w|\ncase near\npath u -- a ~> w\nelse\n{THREE_PATHS}\nend"
            ),
        )
    };
    let report = split("0.7");
    assert!(report.holds());
    assert!(
        report.claims()[1]
            .statement()
            .ends_with("(7/10)·|u w| > |u a|")
    );

    // One edge is enough only up to 2(K² cos 54° − K)/(K² − 1), which is 0.78.
    assert!(failures(&split("0.8"))[0].starts_with("short/case-near: the path is too long"));
    assert!(failures(&split("-1"))[0].contains("factors that are not negative"));
}

#[test]
fn a_proof_names_its_graph() {
    let yao = |bound: &str| changed("bound 4.65", &format!("graph yao 5\nbound {bound}"));
    assert!(yao("3.9").holds());
    assert!(
        yao("3.9").claims()[0]
            .statement()
            .starts_with("in every Y5-graph")
    );
    assert!(failures(&yao("3.5"))[0].contains("too long"));
    assert!(!with_bound("3.9").holds());
}

#[test]
fn new_lines_need_version_2_and_their_place() {
    for (old, new, cause) in [
        ("proof 2", "proof 1", "needs the header `theta5 proof 2`"),
        ("proof 2", "proof 5", "up to version 4"),
        ("  bound", "graph theta 17\nbound", "from 3 to 16"),
        ("|uw|\n", "|uw|\ngraph yao 5\n", "right after `claim`"),
        ("|uw|\n", "|wu|\n", "a multiple of |uw|"),
        ("|uw|\n", "|uv|\n", "two points"),
        ("  bound", "corner 0 = 5\nbound", "the whole claim"),
    ] {
        let error = crate::check(&SHORT.replace(old, new))
            .unwrap_err()
            .to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_multiplier_after_a_path_may_start_with_a_minus_sign() {
    let report = changed(THREE_PATHS, "refute 1 u--a~>w -1+sqrt(5) u~>b--w rest 0");
    assert!(
        failures(&report)[0].contains("half"),
        "{:?}",
        failures(&report)
    );
}
