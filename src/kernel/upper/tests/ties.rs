//! The sides of sectors that a tie rule makes strict, and names of one vertex.

use super::*;
use crate::kernel::Ties;

/// With the sectors of a from u, and of w from a.
fn two_steps(known: [Sector; 2], is_apart: bool) -> State {
    let [a, ..] = points();
    let [different, same] = with_neighbour().identified(a.to(W)).unwrap();
    let state = if is_apart { different } else { same };
    state
        .narrowed(U.to(a), known[0])
        .narrowed(a.to(W), known[1])
}

/// The sides along ray 18, of u to a, a to w, and u to w. They add up to zero.
fn sides() -> Vec<Term> {
    let [a, ..] = points();
    [Fact::Low(U.to(a)), Fact::Low(a.to(W)), Fact::High(U.to(W))]
        .map(|fact| term(1, fact))
        .into()
}

#[test]
fn two_steps_past_a_ray_cannot_end_before_it() {
    let state = two_steps([sector(18, 36), sector(18, 90)], true).narrowed(U.to(W), sector(0, 18));
    assert_eq!(state.refute(&sides(), &pentagon(9)), Ok(()));
}

#[test]
fn a_side_is_strict_only_under_its_rule_between_different_vertices_in_a_narrow_sector() {
    let [a, ..] = points();
    let pair = a.to(W);
    for (known, is_apart, is_strict) in [
        (sector(18, 197), true, true),
        (sector(18, 198), true, false),
        (sector(18, 90), false, false),
    ] {
        let state = two_steps([sector(18, 36), known], is_apart);
        assert_eq!(
            state.is_strict_under(Ties::Cgal, &Fact::Low(pair)),
            is_strict
        );
        assert_eq!(
            state.is_strict_under(Ties::Paper, &Fact::High(pair)),
            is_strict
        );
        assert!(!state.is_strict_under(Ties::Paper, &Fact::Low(pair)));
        assert!(!state.is_strict_under(Ties::Cgal, &Fact::High(pair)));
    }
}

/// w is level with a and to its right. The paper's rule allows that, if any nearest point will do.
#[test]
fn a_contradiction_under_one_rule_is_not_enough() {
    let [a, ..] = points();
    let state = two_steps([cone(0), sector(90, 120)], true);
    let level = Fact::Ahead(a.to(W), THETA_5.cone(0));
    let weight = THETA_5.ray(90).vector()[0].clone();
    let terms = [term(1, Fact::Low(a.to(W))), term(weight, level)];
    assert_eq!(state.refute(&terms, &pentagon(9)), Err(Reason::NotStrict));

    // A side without weight takes no part.
    let idle = [&terms[..], &[term(0, Fact::High(a.to(W)))]].concat();
    assert_eq!(state.refute(&idle, &pentagon(9)), Err(Reason::NotStrict));
}

#[test]
fn one_part_covers_only_two_names_of_one_vertex() {
    let [a, ..] = points();
    let partly = |tag, parts: &[Sector]| Step {
        tag,
        ..split(a.to(W), parts.iter().map(|&part| (part, step(Rule::Open))))
    };
    for (parts, in_same) in [
        (&[sector(0, 1)][..], None),
        (&[], Some(Reason::Uncovered(sector(0, 0)))),
    ] {
        let rule = Rule::Identify {
            pair: a.to(W),
            branches: Box::new([partly(2, parts), partly(3, parts)]),
        };
        let outcome = outcome(nearest("a", step(rule)));
        let reason = |tag| {
            let found = outcome
                .rejections()
                .iter()
                .find(|rejection| rejection.tag == tag);
            found.map(|rejection| rejection.reason.clone())
        };
        assert!(matches!(reason(2), Some(Reason::Uncovered(_))));
        assert_eq!(reason(3), in_same);
    }
}
