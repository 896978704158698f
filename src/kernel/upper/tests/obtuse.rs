//! The rule that keeps a point out of a Yao graph's empty sector by an angle alone.

use super::*;
use crate::kernel::ConeGraph;

fn graph(is_yao: bool) -> ConeGraph {
    ConeGraph::new(6, is_yao).unwrap()
}

/// With six cones, 108 rays make exactly a right angle.
fn rays(start: usize, end: usize) -> Sector {
    Sector::new(graph(true).ray(start), graph(true).ray(end))
}

/// a is the nearest to u in C0, and b that to w towards u.
fn with_neighbours(is_yao: bool) -> State {
    let state = State::start(graph(is_yao), rays(0, 36));
    let with_a = state.with_nearest(U.to(W)).unwrap();
    with_a.with_nearest(W.to(U)).unwrap()
}

fn placed(state: &State, pair: Pair, sector: Sector) -> State {
    let [different, _] = state.identified(pair).unwrap();
    different.narrowed(pair, sector)
}

#[test]
fn an_angle_must_be_at_least_right_at_all_four_pairs_of_sides() {
    let [a, b, _] = points();
    let from_u = rays(3, 9);
    let state = placed(&with_neighbours(true), U.to(b), from_u);
    let acute = Err(Reason::MayBeAcute {
        neighbour: a,
        other: b,
    });
    for (from_a, expected) in [
        (rays(117, 327), Ok([from_u, rays(117, 327)])),
        (rays(116, 327), acute.clone()),
        (rays(117, 328), acute.clone()),
        (rays(0, 20), acute),
        // Its sides are obtuse to those of the first, but it goes round the other way.
        (rays(300, 130), Err(Reason::SectorTooWide(a.to(b)))),
    ] {
        assert_eq!(
            placed(&state, a.to(b), from_a).obtuse(a, b),
            expected,
            "{from_a}"
        );
    }
}

#[test]
fn an_obtuse_angle_needs_a_yao_edge_its_cone_and_three_different_vertices() {
    let [a, b, c] = points();
    let (from_u, from_a) = (rays(3, 9), rays(200, 220));
    let placing_b =
        |state: &State, from_u| placed(&placed(state, U.to(b), from_u), a.to(b), from_a);
    let yao = with_neighbours(true);
    let other_cone = Reason::OtherCone {
        neighbour: a,
        other: b,
    };
    for (state, reason) in [
        (
            placing_b(&with_neighbours(false), from_u),
            Reason::NotByDistance,
        ),
        (placing_b(&yao, rays(36, 40)), other_cone),
        (placing_b(&yao, rays(30, 40)), Reason::ConeUnknown(U.to(b))),
        (
            placed(&yao, U.to(b), from_u).narrowed(a.to(b), from_a),
            Reason::MayCoincide(a.to(b)),
        ),
        (
            placed(&yao, a.to(b), from_a).narrowed(U.to(b), from_u),
            Reason::MayCoincide(U.to(b)),
        ),
    ] {
        assert_eq!(state.obtuse(a, b), Err(reason));
    }

    // The last start of a walk need not be the nearest to anything.
    let walked = placed(&yao.with_walk(U.to(W)).unwrap(), U.to(b), from_u);
    assert_eq!(
        placed(&walked, c.to(b), from_a).obtuse(c, b),
        Err(Reason::NotANeighbour(c))
    );
}
