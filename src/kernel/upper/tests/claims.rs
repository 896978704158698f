//! Rays, polygons, symmetries, and the ratio that follows.

use super::*;
use crate::exact::Surds;
use crate::exact::{Enclose, Field, Qcos};
use crate::kernel::plane::turn;
use crate::testing::cartesian_number as number;

fn polygon(corners: &[(usize, i64)]) -> Result<Gauge, Reason> {
    Gauge::new(
        THETA_5,
        corners
            .iter()
            .map(|&(ray, value)| Corner {
                ray: THETA_5.ray(ray),
                value: value.into(),
            })
            .collect(),
    )
}

#[test]
fn rays_follow_their_headings() {
    for ray in THETA_5.rays() {
        let [x, y] = THETA_5.cartesian(ray.vector()).map(|x| x.to_f64());
        let degrees = x.atan2(y).to_degrees().rem_euclid(360.0);
        assert!((degrees - ray.index() as f64).abs() < 0.25, "ray {ray}");
        assert!(turn(ray.vector(), ray.after(1).vector()).is_positive());

        let heading = THETA_5.heading(ray.index() as i64 / 18);
        assert_eq!(
            turn(&THETA_5.cartesian(ray.vector()), heading.unit()).is_zero(),
            ray.index() % 18 == 0
        );
    }
}

/// Released proofs depend on these very values, so this holds the kernel to the specification.
#[test]
fn ray_lengths_are_those_of_the_manual() {
    let page = include_str!("../../../../docs/certificate.md");
    let table = page.split("```").nth(1).unwrap();
    let mut listed = std::collections::BTreeMap::new();
    for entry in table.split("t=").skip(1) {
        let [t, units] = [0, 1].map(|i| {
            entry
                .split_whitespace()
                .nth(i)
                .unwrap()
                .parse::<i64>()
                .unwrap()
        });
        listed.insert(t as usize, units);
    }
    assert_eq!(listed.len(), 19);

    for ray in THETA_5.rays() {
        let t = (ray.index() % 36).min(36 - ray.index() % 36);
        let length = if t == 9 {
            crate::read::expr::in_cosines("(1+3sqrt(5))/8", &crate::read::expr::Names::new(), 5)
                .unwrap()
        } else {
            Qcos::fraction(listed[&t], 1 << 24)
        };
        assert_eq!(lengths(THETA_5).value(ray), &length, "ray {ray}");

        let slightly_less = &length - Qcos::fraction(3, 1 << 24);
        let truth = THETA_5.squared_length(ray.vector());
        assert!(
            slightly_less.squared() < truth && truth <= length.squared(),
            "ray {ray}"
        );
    }
}

#[test]
fn sectors_know_their_cones() {
    for (start, end, cone) in [
        (324, 36, Some(0)),
        (0, 36, Some(0)),
        (0, 37, None),
        (36, 108, Some(1)),
        (252, 324, Some(4)),
        (323, 325, None),
        (0, 0, None),
    ] {
        assert_eq!(
            sector(start, end).within_cone(),
            cone.map(|number| THETA_5.cone(number))
        );
    }
}

#[test]
fn a_dent_makes_a_polygon_star_shaped() {
    for (dent, is_convex) in [(12, true), (13, false)] {
        let corners = [(0, 10), (36, dent), (72, 10), (180, 10), (288, 10)];
        assert_eq!(polygon(&corners).unwrap().is_convex(), is_convex);
    }
}

#[test]
fn a_polygon_must_surround_the_origin() {
    for corners in [
        &[(0, 1), (120, 1)][..],
        &[(0, 1), (90, 1), (180, 1)],
        &[(0, 1), (120, 0), (240, 1)],
        &[(0, 1), (0, 1), (120, 1), (240, 1)],
    ] {
        assert_eq!(polygon(corners).err(), Some(Reason::NotAPolygon));
    }
}

#[test]
fn ratios_come_from_the_polygon() {
    let decagon = polygon(&Vec::from_iter((0..10).map(|k| (36 * k, 1)))).unwrap();
    // The nearest point of this rhombus is inside a side, off every ray.
    let rhombus = polygon(&[(0, 1), (90, 2), (180, 1), (270, 2)]).unwrap();
    for (gauge, square) in [
        (decagon, "1/cos(pi/10)^2"),
        (pentagon(1), "(cos(pi/10)/cos(pi/5))^2"),
        (rhombus, "1+4/cos(pi/10)^2"),
    ] {
        let ratio = gauge.ratio();
        assert!(ratio.compare(&Surds::root(number(square))).is_eq());
    }
}

#[test]
fn the_ratio_is_found_on_whichever_side_attains_it() {
    for side in 0..5 {
        let value = |corner| if (corner + 5 - side) % 5 < 2 { 11 } else { 10 };
        let gauge = polygon(&Vec::from_iter((0..10).map(|k| (36 * k, value(k))))).unwrap();
        let expected = Surds::root(number("(11/cos(pi/10))^2"));
        assert!(gauge.ratio().compare(&expected).is_eq(), "side {side}");
    }
}

/// The first reason to reject the claim itself, under an open proof.
fn claim_rejection(wedge: Sector, symmetries: &[Symmetry], ratio: Qcos) -> Option<Reason> {
    let claim = Claim {
        is_settled: false,
        tag: 0,
        name: Identifier::fixed("mine"),
        gauge: pentagon(1),
        ratio: Some(ratio),
    };
    let outcome = check(
        &claim,
        &Proof {
            lemmas: Vec::new(),
            wedge,
            symmetries: symmetries.into(),
            root: step(Rule::Open),
        },
    );
    assert!(outcome.theorem().is_none() && !outcome.verdict().holds());
    assert!(!outcome.connectivity().holds() && !outcome.spanning_ratio(None).holds());

    let rejection = outcome
        .rejections()
        .iter()
        .find(|rejection| rejection.tag == 0)?;
    Some(rejection.reason.clone())
}

const BOTH: [Symmetry; 2] = [Symmetry::Rotation, Symmetry::Reflection];

#[test]
fn the_claimed_ratio_must_follow() {
    let exact = number("cos(pi/10)/cos(pi/5)");
    let too_small = &exact - number("1e-40");
    assert_eq!(claim_rejection(sector(0, 36), &BOTH, exact), None);
    assert_eq!(
        claim_rejection(sector(0, 36), &BOTH, too_small),
        Some(Reason::RatioTooSmall("1.1755705046".into()))
    );
}

#[test]
fn symmetries_must_keep_the_polygon_and_cover_the_circle() {
    for (wedge, symmetries, reason) in [
        (sector(0, 35), &BOTH[..], Reason::Uncovered(sector(35, 37))),
        (sector(0, 36), &BOTH[..1], Reason::Uncovered(sector(36, 72))),
        (
            sector(0, 36),
            &[Symmetry::Rotation, Symmetry::Exchange],
            Reason::NotSymmetric(Symmetry::Exchange),
        ),
    ] {
        assert_eq!(claim_rejection(wedge, symmetries, 2.into()), Some(reason));
    }
}
