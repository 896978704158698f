//! Proofs with regions and lemmas, and above all the tight ones for θ6 and θ10.

use crate::check::proof::Submission;
use crate::exact::{Field, Qcos};
use crate::kernel::upper::{self, Claim, Gauge, Reason};
use crate::read::expr::Names;
use crate::read::proof::parse;
use crate::testing::{assert_rejected, failures};

const THETA_6: &str = include_str!("../../../../proofs/cones/theta-6.proof");
const THETA_10: &str = include_str!("../../../../proofs/cones/theta-10.proof");

#[test]
fn the_words_give_the_ties_and_the_lemma_s_hypothesis() {
    let report = crate::check(THETA_6).unwrap();
    let [claim, lemma] = report.claims() else {
        panic!()
    };
    assert!(claim.holds() && lemma.holds());
    assert!(
        claim
            .statement()
            .contains("θ6-graph with ties settled by the tie rule")
    );
    assert!(lemma.statement().ends_with(
        "w in C0 of u, no vertex in C0 of u and C4 of w, where Ψ is linear between 2 on ray 396 and 1 on ray 36"
    ));
}

#[test]
fn no_part_of_the_tight_proofs_can_be_weakened() {
    assert_rejected(
        THETA_6,
        &[
            (
                "ties settled",
                "",
                "the lemma needs no vertex in C4 of w and C2 of v",
            ),
            ("corner 36 = 1", "corner 36 = 1 - 10^-9", "too long"),
            ("corner 396 = 2", "corner 396 = 2 - 10^-9", "too long"),
            ("396 = 2\n  ratio", "396 = 2 - 10^-9\n  ratio", "too long"),
            ("= sqrt(3)", "= sqrt(3) - 10^-9", "too long"),
            ("ratio 2", "ratio 2 - 10^-9", "more than the claimed one"),
            (
                "and C4 of w",
                "and 252..325 of w",
                "the lemma needs no vertex in",
            ),
            ("and C4 of w", "and 253..324 of w", "too long"),
            ("left turned 4", "left turned 3", "as the lemma needs"),
            (
                "left turned 4",
                "left mirrored turned 4",
                "the lemma needs no vertex in",
            ),
            ("in C0 C2 C3 C4", "in C0 C2 C3", "no branch covers"),
        ],
    );
    assert_rejected(
        THETA_10,
        &[
            ("ties settled", "", "the lemma needs no vertex in"),
            ("sqrt(5))/2", "sqrt(5))/2 - 10^-9", "too long"),
            ("396..540", "396..541", "the lemma needs no vertex in"),
        ],
    );
}

#[test]
fn a_lemma_without_a_proof_is_an_open_branch_on_its_line() {
    let (main, _) = THETA_6.split_once("proof of left").unwrap();
    let report = crate::check(main).unwrap();
    assert!(report.claims().iter().all(|claim| !claim.holds()));
    assert!(failures(&report)[0].contains("open branch"));
}

#[test]
fn a_split_on_a_region_tells_its_cases_which_branch_they_are_in() {
    let split = "if some z in C0 of u and C4 of w
        case taken
        impossible
        else
        case free
        use left on v w
        path u -- v => w
        end";
    let text = THETA_6.replace("use left on v w\n    path u -- v => w", split);
    let report = crate::check(&text).unwrap();
    let [claim, _, free, taken] = report.claims() else {
        panic!()
    };
    assert!(claim.holds());
    assert!(free.statement().starts_with("u -- v => w is short enough"));
    assert!(
        free.statement()
            .ends_with("w in C0 of v, no vertex in C0 of u and C4 of w")
    );
    assert!(taken.statement().ends_with("some z in C0 of u and C4 of w"));
    assert_rejected(
        &text,
        &[(
            "z in C0 of u and C4",
            "z in C0 of u and C2",
            "not impossible",
        )],
    );
}

#[test]
fn mistakes_in_a_lemma_are_errors_with_their_cause() {
    for (old, new, cause) in [
        ("proof 3", "proof 2", "needs the header `theta5 proof 3`"),
        ("theta 6", "yao 6", "only weaken the claim"),
        ("corner 36 = 1", "", "needs a `corner` on ray 36"),
        ("corner 36 = 1", "corner 36 37 = 1", "must be in C0"),
        ("and C4 of w", "and C4 of u", "one sector for each point"),
        ("and C4 of w", "and C4 of v", "no point"),
        ("use left on v w", "use right on v w", "no lemma"),
        ("use left on v w", "use left on w v", "no `use` line"),
        ("turned 4", "turned 6", "a number of cones"),
        (
            "proof of left",
            "proof of left\ntodo\nproof of left",
            "has a proof already",
        ),
        ("\nproof\n", "\nlemma left\n", "already names a lemma"),
    ] {
        let error = crate::check(&THETA_6.replacen(old, new, 1)).unwrap_err();
        assert!(error.to_string().contains(cause), "{new}: {error}");
    }
}

/// Version 2 knows nothing of the tie rules, and finds three points in line here.
#[test]
fn the_solver_uses_strict_sides_from_version_3() {
    let text = "theta5 proof 3\nclaim c\ngraph theta 6\nbound 9 * |uw|\nproof
        assume w in 0..36 of u by rotation reflection
        nearest a to u towards w
        split a from u\nin 396..0\nif a = w\ntodo\nelse
        split w from a\nin 396..0\ncase line\nimpossible\nend\nend\nend";
    let holds = |text: &str| crate::check(text).unwrap().claims()[1].holds();
    assert!(holds(text));
    assert!(!holds(&text.replace("proof 3", "proof 2")));
}

#[test]
fn a_failing_step_is_measured_outside_the_regions_that_are_empty() {
    let cause_in = |branch: &str| {
        let proof = format!(
            "theta5 proof 3\nclaim c\nbound 2 * |uw|\nproof\n\
             assume w in 0..18 of u by rotation reflection exchange\n\
             nearest v to u towards w\n{branch}\npath u -- v ~> w\nend\n"
        );
        let report = crate::check(&proof).unwrap();
        report.claims()[0].failures().last().unwrap().cause.clone()
    };
    let by_region = cause_in("if some z in C0 of u and 216..288 of w\ntodo\nelse");
    let by_direction = cause_in("split v from w\nin 216..288\ntodo\nin 288..216");

    assert!(by_direction.contains("too long by 0.5577 at worst; the least constant"));
    assert_eq!(by_region, by_direction);
}

/// Both bounds are attained, so a kernel that took less would be unsound.
#[test]
fn the_kernel_rejects_the_tight_proofs_with_any_lower_constant() {
    for text in [THETA_6, THETA_10] {
        let checked = crate::check::proof::check(text, &Names::new()).unwrap();
        let Submission { claim, proof, .. } = checked.submission().unwrap();
        let reasons = |gauge: Gauge, ratio: Qcos| {
            let claim = Claim {
                tag: 0,
                name: claim.name.clone(),
                gauge,
                ratio: Some(ratio),
                is_settled: true,
            };
            let outcome = upper::check(&claim, proof);
            assert_eq!(outcome.theorem().is_some(), outcome.rejections().is_empty());
            Vec::from_iter(
                outcome
                    .rejections()
                    .iter()
                    .map(|rejection| rejection.reason.clone()),
            )
        };
        let mut heading = parse(text, &Names::new()).unwrap().heading;
        let tight = claim.ratio.clone().unwrap();
        assert_eq!(reasons(heading.gauge().unwrap(), tight.clone()), []);

        let less = Qcos::fraction(999_999_999, 1_000_000_000);
        let by_ratio = reasons(heading.gauge().unwrap(), &tight * &less);
        assert!(
            matches!(by_ratio[..], [Reason::RatioTooSmall(_)]),
            "{by_ratio:?}"
        );

        // A gauge that does give the lower ratio, with the multipliers that were right before.
        let of_lemmas = heading
            .lemmas
            .iter_mut()
            .flat_map(|lemma| &mut lemma.corners);
        for corner in heading.corners.iter_mut().chain(of_lemmas) {
            corner.value = &corner.value * &less;
        }
        let by_gauge = reasons(heading.gauge().unwrap(), &tight * &less);
        assert!(
            !by_gauge.is_empty()
                && by_gauge
                    .iter()
                    .all(|reason| *reason == Reason::DoesNotCancel),
            "{by_gauge:?}"
        );
    }
}

/// Here the solver looks for new multipliers, and finds points at which the path is too long.
#[test]
fn no_multipliers_close_the_tight_proofs_with_a_lower_constant() {
    let lowered = THETA_6
        .replace("= 2\n", "= 1.999\n")
        .replace("ratio 2", "ratio 1.9995");
    for text in [lowered, THETA_10.replace("(1 + sqrt(5))/2", "1.618")] {
        let report = crate::check(&text).unwrap();
        let causes = failures(&report);
        assert!(
            !report.holds() && causes.iter().all(|cause| cause.contains("too long")),
            "{causes:?}"
        );
    }
}
