//! Each rule, with steps that it accepts and near misses that it must reject for the stated reason.

use super::*;
use crate::exact::{K, Q5};
use crate::kernel::cones::{Sector, along};
use crate::proof::solver::{Search, decide};
use crate::testing::number;

fn pentagon(c: i64) -> Gauge {
    Gauge::new((0..5).map(|cone| (36 + 72 * cone, c.into())).collect()).unwrap()
}

fn polygon(corners: &[(usize, i64)]) -> Result<Gauge, Reason> {
    Gauge::new(
        corners
            .iter()
            .map(|&(r, value)| (r, value.into()))
            .collect(),
    )
}

fn step(rule: Rule) -> Step {
    Step { tag: 1, rule }
}

fn open() -> Box<Step> {
    step(Rule::Open).into()
}

/// w is in the right half of C0, and point 2 is nearest to u there.
fn with_neighbour() -> State {
    State::start(Sector::new(0, 36)).with_nearest(U, W).unwrap()
}

fn outcome(rule: Rule, state: &State) -> Result<usize, Reason> {
    let mut next = Vec::new();
    rule.branches(state, &mut next).map(|()| next.len())
}

#[test]
fn polygons() {
    let square = |dent: i64| polygon(&[(0, 10), (36, dent), (72, 10), (180, 10), (288, 10)]).err();
    assert_eq!(
        [square(12), square(13)],
        [None, Some(Reason::NotConvex(36))]
    );
    for corners in [
        &[(0, 1), (120, 1)][..],
        &[(0, 1), (90, 1), (180, 1)],
        &[(0, 1), (120, 0), (240, 1)],
        &[(0, 1), (0, 1), (120, 1), (240, 1)],
        &[(360, 1), (120, 1), (240, 1)],
    ] {
        assert_eq!(polygon(corners).err(), Some(Reason::NotAPolygon));
    }
}

#[test]
fn ratios_come_from_the_polygon() {
    let decagon = polygon(&Vec::from_iter((0..10).map(|k| (36 * k, 1)))).unwrap();
    assert_eq!(K::from(decagon.squared_ratio()), number("1/cos(pi/10)^2"));
    assert_eq!(
        K::from(pentagon(1).squared_ratio()),
        number("(cos(pi/10)/cos(pi/5))^2")
    );
    // The nearest point of this rhombus is inside a side, off every ray.
    assert_eq!(
        K::from(
            polygon(&[(0, 1), (90, 2), (180, 1), (270, 2)])
                .unwrap()
                .squared_ratio()
        ),
        number("1+4/cos(pi/10)^2")
    );
}

#[test]
fn symmetries_and_the_claimed_ratio() {
    let faults = |wedge: Sector, symmetries: &[Symmetry], ratio: &str| {
        let verdict = check(
            &Claim {
                gauge: pentagon(1),
                ratio: Some(number(ratio)),
            },
            &Proof {
                wedge,
                symmetries: symmetries.into(),
                root: *open(),
            },
        );
        assert!(verdict.theorem.is_none());
        verdict
            .rejected
            .into_iter()
            .filter(|(tag, _)| *tag == 0)
            .map(|(_, reason)| reason)
            .next()
    };
    let (half, both) = (
        Sector::new(0, 36),
        [Symmetry::Rotation, Symmetry::Reflection],
    );
    assert_eq!(faults(half, &both, "cos(pi/10)/cos(pi/5)"), None);
    assert!(matches!(
        faults(half, &both, "cos(pi/10)/cos(pi/5)-1e-40"),
        Some(Reason::RatioTooSmall(_))
    ));
    assert_eq!(
        faults(Sector::new(0, 35), &both, "2"),
        Some(Reason::Uncovered(Sector::new(35, 37)))
    );
    assert_eq!(
        faults(half, &both[..1], "2"),
        Some(Reason::Uncovered(Sector::new(36, 72)))
    );
    assert_eq!(
        faults(half, &[Symmetry::Rotation, Symmetry::Exchange], "2"),
        Some(Reason::NotSymmetric(Symmetry::Exchange))
    );
}

#[test]
fn splits() {
    let split = |from, to, parts: &[(usize, usize)]| {
        outcome(
            Rule::Split {
                from,
                to,
                branches: parts
                    .iter()
                    .map(|&(a, b)| (Sector::new(a, b), *open()))
                    .collect(),
            },
            &with_neighbour(),
        )
    };
    assert_eq!(split(U, W, &[(0, 18), (18, 36)]), Ok(2));
    assert_eq!(split(W, U, &[(180, 216)]), Ok(1));
    assert_eq!(
        split(U, W, &[(0, 17), (18, 36)]),
        Err(Reason::Uncovered(Sector::new(17, 18)))
    );
    assert_eq!(
        split(W, U, &[(0, 36)]),
        Err(Reason::Uncovered(Sector::new(180, 216)))
    );
    assert_eq!(
        split(2, W, &[(0, 359)]),
        Err(Reason::Uncovered(Sector::new(359, 0)))
    );
    assert_eq!(split(U, W, &[]), Err(Reason::Uncovered(Sector::new(0, 36))));
    assert_eq!(
        [split(U, 3, &[(0, 0)]), split(W, W, &[(0, 0)])],
        [Err(Reason::NoSuchPoint), Err(Reason::NoSuchPoint)]
    );
}

#[test]
fn signs_and_identities() {
    let (state, gauge, form) = (with_neighbour(), pentagon(9), vec![(2, W, along(1))]);
    let [positive, other] = state.signed(&form).unwrap();
    assert_eq!(positive.fact(&Fact::Sign(0), &gauge), Ok((form, true)));
    assert_eq!(
        other.fact(&Fact::Sign(0), &gauge),
        Ok((vec![(W, 2, along(1))], false))
    );
    assert_eq!(other.fact(&Fact::Sign(1), &gauge), Err(Reason::UnknownFact));
    assert_eq!(
        state.signed(&vec![(3, W, along(1))]).err(),
        Some(Reason::NoSuchPoint)
    );
    let [apart, same] = state
        .narrowed(2, W, Sector::cone(1))
        .identified(W, 2)
        .unwrap();
    assert!(
        apart.fact(&Fact::Apart(2, W), &gauge).is_ok()
            && same.fact(&Fact::Ahead(W, 2, 3), &gauge).is_ok()
    );
    assert_eq!(
        same.fact(&Fact::Apart(2, W), &gauge),
        Err(Reason::UnknownFact)
    );
    assert_eq!(
        apart.fact(&Fact::Ahead(W, 2, 3), &gauge),
        Err(Reason::UnknownFact)
    );
    assert_eq!(state.identified(W, W).err(), Some(Reason::NoSuchPoint));
}

#[test]
fn neighbours_walks_and_emptiness() {
    let in_sector = |from, to| with_neighbour().narrowed(2, W, Sector::new(from, to));
    let apart = |state: State| state.identified(2, W).unwrap()[0].clone();
    for grow in [State::with_nearest, State::with_walk] {
        assert!(grow(&apart(in_sector(36, 108)), 2, W).is_ok());
        assert_eq!(
            grow(&apart(in_sector(35, 100)), 2, W).err(),
            Some(Reason::ConeUnknown)
        );
        assert_eq!(
            grow(&in_sector(36, 108), 2, W).err(),
            Some(Reason::MayCoincide)
        );
    }
    let walked = apart(in_sector(36, 108)).with_walk(2, W).unwrap();
    assert_eq!(
        [walked.sector(3, W), walked.sector(4, W)],
        [Ok(Sector::cone(1)), Ok(Sector::new(108, 36))]
    );
    assert!(walked.emptied(4, W).is_ok() && !walked.differ(2, 3) && !walked.differ(4, W));
    assert_eq!(walked.emptied(3, W).err(), Some(Reason::NotANeighbour));
    assert_eq!(walked.emptied(W, 2).err(), Some(Reason::NotANeighbour));
    assert_eq!(walked.emptied(2, 4).err(), Some(Reason::ConeUnknown));
    assert_eq!(
        walked.narrowed(U, 4, Sector::cone(0)).emptied(2, 4).err(),
        Some(Reason::MayCoincide)
    );
    assert_eq!(
        walked
            .narrowed(U, 4, Sector::cone(1))
            .identified(U, 4)
            .unwrap()[0]
            .emptied(2, 4)
            .err(),
        Some(Reason::OtherCone)
    );
    // Narrowing its direction tightens the bound on an edge, but must not on a walk.
    let narrow = Sector::new(70, 72);
    assert_eq!(
        walked.narrowed(3, 4, narrow).leg_sector(Leg::Edge(4), 3, 4),
        Ok(narrow)
    );
    assert_eq!(
        walked.narrowed(2, 3, narrow).leg_sector(Leg::Edge(2), 3, 2),
        Ok(Sector::cone(1).opposite())
    );
}

#[test]
fn paths() {
    let (state, gauge) = (
        with_neighbour().narrowed(2, W, Sector::cone(0)),
        pentagon(9),
    );
    let is_strict = |state: &State, legs: &[Leg]| {
        state
            .fact(&Fact::Path(legs.into()), &gauge)
            .map(|(_, strict)| strict)
    };
    assert_eq!(is_strict(&state, &[Leg::Edge(2), Leg::Hop(W)]), Ok(true));
    assert_eq!(is_strict(&state, &[Leg::Hop(2), Leg::Hop(W)]), Ok(false));
    assert_eq!(
        is_strict(&state, &[Leg::Hop(2), Leg::Edge(W)]),
        Err(Reason::NotAnEdge)
    );
    assert_eq!(is_strict(&state, &[Leg::Edge(W)]), Err(Reason::NotAnEdge));
    assert_eq!(
        is_strict(&state, &[Leg::Edge(2)]),
        Err(Reason::PathEndsElsewhere)
    );
    assert_eq!(is_strict(&state, &[]), Err(Reason::PathEndsElsewhere));
    assert_eq!(
        is_strict(&state, &[Leg::Hop(3), Leg::Hop(W)]),
        Err(Reason::NoSuchPoint)
    );
    assert_eq!(
        is_strict(
            &state.narrowed(2, W, Sector::new(0, 180)),
            &[Leg::Edge(2), Leg::Hop(W)]
        ),
        Err(Reason::SectorTooWide)
    );
    // A walk may have no edges at all.
    let walked = State::start(Sector::new(0, 36)).with_walk(U, W).unwrap();
    assert_eq!(is_strict(&walked, &[Leg::Edge(2), Leg::Hop(W)]), Ok(false));
}

#[test]
fn refutations() {
    let (state, gauge) = (
        with_neighbour().narrowed(2, W, Sector::cone(0)),
        pentagon(9),
    );
    let facts = [
        state.facts(),
        vec![Fact::Path(vec![Leg::Edge(2), Leg::Hop(W)])],
    ]
    .concat();
    let Ok(Search::Refuted(terms)) = decide(&state, &gauge, &facts) else {
        panic!("this is case 4c")
    };
    assert_eq!(state.refute(&terms, &gauge), Ok(()));
    for i in 0..terms.len() {
        let mut changed = terms.clone();
        changed[i].0 = &changed[i].0 + number("1e-60").a;
        assert_eq!(state.refute(&changed, &gauge), Err(Reason::DoesNotCancel));
    }
    let refute = |terms: &[(i64, Fact)]| {
        state.refute(
            &terms
                .iter()
                .map(|(m, fact)| (Q5::from(*m), fact.clone()))
                .collect::<Vec<_>>(),
            &gauge,
        )
    };
    assert_eq!(
        refute(&[(1, Fact::Apart(U, W)), (-1, Fact::Apart(U, W))]),
        Err(Reason::NegativeMultiplier)
    );
    assert_eq!(refute(&[]), Err(Reason::NotStrict));
    assert_eq!(refute(&[(0, Fact::Apart(U, W))]), Err(Reason::NotStrict));
    assert_eq!(
        refute(&[(1, Fact::Path(vec![Leg::Hop(W)]))]),
        Err(Reason::NotStrict)
    );
    assert_eq!(
        refute(&[(1, Fact::Ahead(W, 2, 0))]),
        Err(Reason::UnknownFact)
    );
    assert!(
        state
            .narrowed(2, W, Sector::new(0, 180))
            .fact(&Fact::Low(2, W), &gauge)
            .is_ok()
    );
    assert_eq!(
        state
            .narrowed(2, W, Sector::new(0, 181))
            .fact(&Fact::Low(2, W), &gauge),
        Err(Reason::SectorTooWide)
    );
}
