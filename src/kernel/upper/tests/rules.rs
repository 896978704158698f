//! The steps of a proof.

use super::*;
use crate::exact::Field;
use crate::kernel::Side;
use crate::kernel::plane::Vector;
use crate::kernel::plane::{dot, offset};
use crate::kernel::ray::height_in;

/// Why a step below `nearest a to u towards w` is rejected. Its own branches are left open.
fn rejection(step: Step) -> Option<Reason> {
    let outcome = outcome(nearest("a", Step { tag: 2, ..step }));
    let rejection = outcome
        .rejections()
        .iter()
        .find(|rejection| rejection.tag == 2)?;
    Some(rejection.reason.clone())
}

#[test]
fn a_split_must_cover_the_known_sector() {
    let [a, b, _] = points();
    for (pair, parts, expected) in [
        (U.to(W), &[(0, 18), (18, 36)][..], None),
        (W.to(U), &[(180, 216)], None),
        (
            U.to(W),
            &[(0, 17), (18, 36)],
            Some(Reason::Uncovered(sector(17, 18))),
        ),
        (
            W.to(U),
            &[(0, 36)],
            Some(Reason::Uncovered(sector(180, 216))),
        ),
        (
            a.to(W),
            &[(0, 359)],
            Some(Reason::Uncovered(sector(359, 0))),
        ),
        (U.to(W), &[], Some(Reason::Uncovered(sector(0, 36)))),
        (U.to(b), &[(0, 0)], Some(Reason::NoSuchPoint)),
        (W.to(W), &[(0, 0)], Some(Reason::NoSuchPoint)),
    ] {
        let branches = parts
            .iter()
            .map(|&(start, end)| (sector(start, end), step(Rule::Open)));
        assert_eq!(rejection(split(pair, branches)), expected);
    }
}

#[test]
fn an_unreached_branch_must_miss_the_known_sector() {
    for (dead, is_reachable) in [
        (sector(36, 0), false),
        (sector(35, 90), true),
        (sector(90, 1), true),
        (sector(300, 60), true),
    ] {
        let rule = Rule::Split {
            pair: U.to(W),
            branches: vec![Branch {
                sector: sector(0, 36),
                step: step(Rule::Open),
            }],
            unreached: vec![Unreached {
                sector: dead,
                cases: Vec::new(),
            }],
        };
        assert_eq!(
            rejection(step(rule)),
            is_reachable.then_some(Reason::Reachable(dead))
        );
    }
}

#[test]
fn a_name_stands_for_one_point() {
    assert_eq!(rejection(nearest("b", step(Rule::Open))), None);
    for name in ["a", "w"] {
        let taken = Reason::NameTaken(Identifier::fixed(name));
        assert_eq!(rejection(nearest(name, step(Rule::Open))), Some(taken));
    }
}

#[test]
fn a_split_by_sign_is_strict_on_one_side_only() {
    let [a, b, _] = points();
    let gauge = pentagon(9);
    let form = Form::of(a.to(W), height_in(THETA_5.cone(1)));
    let [positive, otherwise] = with_neighbour().signed(form.clone()).unwrap();

    let reversed = Form::of(W.to(a), height_in(THETA_5.cone(1)));
    assert_eq!(
        positive.inequality(&Fact::Sign(0), &gauge),
        Ok(Inequality::positive(form))
    );
    assert_eq!(
        otherwise.inequality(&Fact::Sign(0), &gauge),
        Ok(Inequality::non_negative(reversed))
    );
    assert_eq!(
        otherwise.inequality(&Fact::Sign(1), &gauge),
        Err(Reason::UnknownFact(Fact::Sign(1)))
    );

    let unnamed = Form::of(b.to(W), Vector::default());
    assert_eq!(
        with_neighbour().signed(unnamed).err(),
        Some(Reason::NoSuchPoint)
    );
}

fn value(form: &Form, at: &[Vector]) -> Qcos {
    let parts = form
        .parts()
        .iter()
        .map(|(pair, function)| dot(function, &offset(&at[pair.from], &at[pair.to])));
    parts.fold(0.into(), |sum: Qcos, part| sum + part)
}

#[test]
fn a_comparison_measures_triangles_in_known_cones() {
    let [a, ..] = points();
    let more = Size::of_triangle(3.into(), U.to(a));
    let known = Comparison {
        more: more.clone(),
        less: Size::of_triangle(1.into(), U.to(W)),
    };
    let at = [
        Vector::default(),
        THETA_5.ray(36).vector().clone(),
        THETA_5.ray(324).vector().clone(),
    ];
    assert_eq!(
        value(&known.difference(&with_neighbour()).unwrap().unwrap(), &at),
        2.into()
    );

    let unknown = Comparison {
        more,
        less: Size::of_triangle(1.into(), a.to(W)),
    };
    assert_eq!(
        unknown.split(&with_neighbour()).err(),
        Some(Reason::ConeUnknown(a.to(W)))
    );
}

#[test]
fn a_containment_is_in_a_convex_sector_at_a_known_corner() {
    let [a, ..] = points();
    let state = with_neighbour();
    let at = [
        Vector::default(),
        THETA_5.ray(36).vector().clone(),
        THETA_5.ray(0).vector().clone(),
    ];
    // From the cw corner, where w is, a lies at 288 degrees. From the ccw corner it lies at 72.
    for (side, sector, overshoots) in [
        (Side::Cw, sector(288, 300), [false, false]),
        (Side::Cw, sector(289, 300), [true, false]),
        (Side::Cw, sector(280, 287), [false, true]),
        (Side::Ccw, sector(71, 72), [false, false]),
    ] {
        let containment = Containment {
            point: Place::Vertex(a),
            sector,
            apex: Place::Corner(U.to(W), side),
        };
        let forms = containment.overshoots(&state).unwrap();
        assert_eq!(
            forms.map(|form| value(&form, &at).is_positive()),
            overshoots,
            "{sector}"
        );
    }

    for (sector, apex, expected) in [
        (sector(0, 180), Place::Vertex(W), None),
        (
            sector(0, 181),
            Place::Vertex(W),
            Some(Reason::ConditionTooWide),
        ),
        (
            cone(0),
            Place::Corner(a.to(W), Side::Cw),
            Some(Reason::ConeUnknown(a.to(W))),
        ),
    ] {
        assert_eq!(
            Containment {
                point: Place::Vertex(U),
                sector,
                apex
            }
            .split(&state)
            .err(),
            expected
        );
    }
}

#[test]
fn each_side_of_a_split_by_identity_gets_its_own_facts() {
    let [a, ..] = points();
    let gauge = pentagon(9);
    let [different, same] = with_neighbour()
        .narrowed(a.to(W), cone(1))
        .identified(W.to(a))
        .unwrap();
    let apart = Fact::Apart(a.to(W));
    let ahead = Fact::Ahead(W.to(a), THETA_5.cone(3));

    assert!(different.inequality(&apart, &gauge).is_ok());
    assert!(same.inequality(&ahead, &gauge).is_ok());
    assert_eq!(
        same.inequality(&apart, &gauge),
        Err(Reason::UnknownFact(apart))
    );
    assert_eq!(
        different.inequality(&ahead, &gauge),
        Err(Reason::UnknownFact(ahead))
    );
    assert_eq!(same.identified(W.to(W)).err(), Some(Reason::NoSuchPoint));
}

/// The pair is in the sector, and its points differ.
fn apart_in(state: &State, pair: Pair, sector: Sector) -> State {
    let [different, _] = state.narrowed(pair, sector).identified(pair).unwrap();
    different
}

#[test]
fn a_neighbour_or_a_walk_needs_a_cone_that_holds_another_point() {
    let aim = points()[0].to(W);
    let state = with_neighbour();
    for grow in [State::with_nearest, State::with_walk] {
        assert!(grow(&apart_in(&state, aim, cone(1)), aim).is_ok());
        assert_eq!(
            grow(&apart_in(&state, aim, sector(35, 100)), aim).err(),
            Some(Reason::ConeUnknown(aim))
        );
        assert_eq!(
            grow(&state.narrowed(aim, cone(1)), aim).err(),
            Some(Reason::MayCoincide(aim))
        );
    }
}

/// A walk from a towards w in C1, whose last edge is b -- c.
fn walked() -> State {
    let aim = points()[0].to(W);
    apart_in(&with_neighbour(), aim, cone(1))
        .with_walk(aim)
        .unwrap()
}

#[test]
fn a_walk_may_be_empty_and_may_reach_its_target() {
    let [a, b, c] = points();
    let state = walked();
    assert_eq!(state.sector(b.to(W)), Ok(cone(1)));
    assert_eq!(state.sector(c.to(W)), Ok(sector(108, 36)));
    assert!(!state.differ(a.to(b)) && !state.differ(c.to(W)));
    assert_eq!(state.link_between(a.to(b)), Some(Link::Walk));
    assert_eq!(state.link_between(c.to(b)), Some(Link::Edge));
}

#[test]
fn a_narrow_direction_tightens_the_bound_on_an_edge_but_not_on_a_walk() {
    let [a, b, c] = points();
    let narrow = sector(70, 72);
    for (pair, bounding) in [
        (b.to(c), narrow),
        (a.to(b), cone(1)),
        (b.to(a), cone(1).opposite()),
    ] {
        let span = Span {
            measure: Measure::Length,
            pair,
        };
        assert_eq!(
            walked().narrowed(pair.sorted(), narrow).leg_sector(span),
            Ok(bounding)
        );
    }
}

#[test]
fn only_an_edge_has_an_empty_triangle_and_only_in_its_cone() {
    let [a, b, c] = points();
    let state = walked();
    assert!(state.emptied(c, W).is_ok());
    for (state, neighbour, other, reason) in [
        (&state, b, W, Reason::NotANeighbour(b)),
        (&state, W, a, Reason::NotANeighbour(W)),
        (&state, PointName::new(5), a, Reason::NoSuchPoint),
        (&state, a, c, Reason::ConeUnknown(U.to(c))),
        (
            &state.narrowed(U.to(c), cone(0)),
            a,
            c,
            Reason::MayCoincide(U.to(c)),
        ),
        (
            &apart_in(&state, U.to(c), cone(1)),
            a,
            c,
            Reason::OtherCone {
                neighbour: a,
                other: c,
            },
        ),
    ] {
        assert_eq!(state.emptied(neighbour, other).err(), Some(reason));
    }
}

fn is_strict(state: &State, legs: &[Leg]) -> Result<bool, Reason> {
    state
        .inequality(&path(legs), &pentagon(9))
        .map(|inequality| inequality.is_strict())
}

#[test]
fn a_path_needs_known_links_narrow_hops_and_the_right_end() {
    let [a, b, _] = points();
    let state = with_neighbour().narrowed(a.to(W), cone(0));
    for (legs, expected) in [
        (&[Leg::Link(a), Leg::Hop(W)][..], Ok(true)),
        (&[Leg::Hop(a), Leg::Hop(W)], Ok(false)),
        (&[Leg::Hop(a), Leg::Link(W)], Err(Reason::NotALink(W.to(a)))),
        (&[Leg::Link(W)], Err(Reason::NotALink(U.to(W)))),
        (&[Leg::Link(a)], Err(Reason::PathEndsElsewhere)),
        (&[], Err(Reason::PathEndsElsewhere)),
        (&[Leg::Hop(b), Leg::Hop(W)], Err(Reason::NoSuchPoint)),
    ] {
        assert_eq!(is_strict(&state, legs), expected, "{legs:?}");
    }

    let through_a = [Leg::Link(a), Leg::Hop(W)];
    let wide = state.narrowed(a.to(W), sector(0, 180));
    assert_eq!(
        is_strict(&wide, &through_a),
        Err(Reason::SectorTooWide(a.to(W)))
    );

    // A walk may have no edges at all.
    let walked = State::start(THETA_5, sector(0, 36))
        .with_walk(U.to(W))
        .unwrap();
    assert_eq!(is_strict(&walked, &through_a), Ok(false));
}

#[test]
fn the_sides_of_a_sector_are_facts_up_to_a_half_turn() {
    let pair = points()[0].to(W);
    for fact in [Fact::Low(pair), Fact::High(pair)] {
        for (end, expected) in [(180, None), (181, Some(Reason::SectorTooWide(pair)))] {
            let state = with_neighbour().narrowed(pair, sector(0, end));
            assert_eq!(state.inequality(&fact, &pentagon(9)).err(), expected);
        }
    }
}

#[test]
fn a_refutation_must_cancel_exactly_and_be_strict() {
    let [a, ..] = points();
    let gauge = pentagon(9);
    let state = with_neighbour().narrowed(a.to(W), cone(0));
    assert_eq!(state.refute(&case_4c(), &gauge), Ok(()));
    for i in 0..case_4c().len() {
        let mut changed = case_4c();
        changed[i].multiplier =
            &changed[i].multiplier + Qcos::from(crate::exact::power_of_ten(-60));
        assert_eq!(state.refute(&changed, &gauge), Err(Reason::DoesNotCancel));
    }

    let apart = Fact::Apart(U.to(W));
    let unknown = Fact::Ahead(W.to(a), THETA_5.cone(0));
    for (terms, reason) in [
        (
            vec![term(1, apart.clone()), term(-1, apart.clone())],
            Reason::NegativeMultiplier,
        ),
        (vec![], Reason::NotStrict),
        (vec![term(0, apart)], Reason::NotStrict),
        (vec![term(1, path(&[Leg::Hop(W)]))], Reason::NotStrict),
        (vec![term(1, unknown.clone())], Reason::UnknownFact(unknown)),
    ] {
        assert_eq!(state.refute(&terms, &gauge), Err(reason));
    }
}
