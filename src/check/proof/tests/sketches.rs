//! What `check` says of a proof whose gauge is missing, or is only a circle.

use crate::check::proof::check;
use crate::read::expr::Names;
use crate::testing::failures;

const STEPS: &str =
    "proof\nassume w in 0..36 of u by rotation reflection\nnearest v to u towards w\n";

fn failures_of(claim: &str, rest: &str) -> Vec<String> {
    let text = format!("theta5 proof 3\nclaim mine\n{claim}\n{STEPS}{rest}");
    let report = check(&text, &Names::new()).unwrap().report(4);
    assert!(
        report
            .claims()
            .iter()
            .all(|claim| claim.holds() == report.holds())
    );
    failures(&report)
}

#[test]
fn a_sketch_never_holds_and_says_what_is_open() {
    let whole = failures_of("graph theta 8", "case all\npath u -- v ~> w\n");
    assert!(whole[0].contains("open gauge") && whole[0].contains("prove --from"));

    let parts = "split w from v\nin 36..540\ntodo\nin 540..0\npath u -- v -- w\nend\n";
    let all = failures_of("graph theta 8", parts).join("\n");
    for cause in [
        "open gauge",
        "no branch covers w in 0..36 of v",
        "open branch\n",
        "not known to exist",
    ] {
        assert!(all.contains(cause), "{cause}: {all}");
    }
}

#[test]
fn a_bound_that_fails_only_for_the_polygon_names_the_command_that_mends_it() {
    for (bound, is_only_the_polygon) in [("1/(1 - 2*sin(pi/10))", true), ("2.617", false)] {
        let claim = format!("graph theta 10\nbound {bound} * |uw|");
        let cause = &failures_of(&claim, "path u -- v ~> w\n")[0];
        assert_eq!(
            cause.contains("prove --from"),
            is_only_the_polygon,
            "{cause}"
        );
    }
}

/// Its c lies outside the kernel's field for odd k, and the corners that it gives lie inside.
#[test]
fn the_published_gauge_holds_as_it_is_printed_and_not_when_lowered() {
    for k in [7, 9, 11, 13, 15] {
        let rays = |first: usize| {
            Vec::from_iter((0..k).map(|cone| (first + 72 * cone).to_string())).join(" ")
        };
        let claim = |factor: &str| {
            format!(
                "graph theta {k}\nlet h = pi/{k}\nlet c = {factor} * cos(h/2)/(cos(h) - sin(3h/2))\n\
                 corner {} = (1 + c*sin(h))/cos(h)\ncorner {} = 1 + 2*c*sin(h)",
                rays(0),
                rays(36)
            )
        };
        assert_eq!(
            failures_of(&claim("1"), "path u -- v ~> w\n"),
            [""; 0],
            "θ{k}"
        );
        assert!(failures_of(&claim("0.9999"), "path u -- v ~> w\n")[0].contains("too long"));
    }
}
