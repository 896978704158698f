//! Graphs against their definition, and against theorems about them.

use super::*;
use crate::compute::geometry::{ConeIndex, Position, Vertex};
use crate::compute::graph::{Stray, worst_pair, yao};
use crate::compute::real::Real;
use crate::exact::Rational;
use crate::read::expr::{self, Names};
use crate::testing::{awkward_points, graph, seeded, ties};

fn real(text: &str) -> Real {
    expr::value(text, &Names::new()).unwrap()
}

fn dot(v: &Position, w: &Position) -> Real {
    v[0].times(&w[0]).plus(&v[1].times(&w[1]))
}

/// Positive when `w` is clockwise from `v`.
fn turn(v: &Position, w: &Position) -> Real {
    v[1].times(&w[0]).minus(&v[0].times(&w[1]))
}

/// One cone, straight from the table of tie rules in docs/formats.md.
struct Definition {
    start: Position,
    bisector: Position,
    end: Position,
    is_yao: bool,
    ties: Ties,
}

impl Definition {
    fn new(graph: &Graph, cone: ConeIndex, first_ray: Option<[&str; 2]>) -> Self {
        let [x, y] = first_ray.unwrap_or(["0", "1"]);
        let [start, bisector, end] = [-1, 0, 1].map(|side| {
            let half_cones = 2 * cone.0 as i64 + side - i64::from(first_ray.is_some());
            let angle = format!("{half_cones}*pi/{}", graph.cones.count());
            [
                format!("({x})*cos({angle})+({y})*sin({angle})"),
                format!("({y})*cos({angle})-({x})*sin({angle})"),
            ]
            .map(|text| real(&text))
        });
        Self {
            start,
            bisector,
            end,
            is_yao: graph.cones.is_yao(),
            ties: graph.ties,
        }
    }

    fn holds(&self, v: &Position) -> bool {
        let after_start = turn(&self.start, v).exact_sign();
        let before_end = turn(v, &self.end).exact_sign();
        match self.ties {
            Ties::Paper => after_start.is_ge() && before_end.is_gt(),
            Ties::Cgal => after_start.is_gt() && before_end.is_ge(),
        }
    }

    fn order(&self, v: &Position, w: &Position) -> std::cmp::Ordering {
        let [first, second] = [v, w].map(|v| dot(v, if self.is_yao { v } else { &self.bisector }));
        let on_a_tie = if self.ties == Ties::Paper {
            turn(v, w)
        } else {
            turn(w, v)
        };
        first
            .minus(&second)
            .exact_sign()
            .then_with(|| on_a_tie.exact_sign())
    }
}

fn assert_both_yao_methods_agree(graph: &Graph) {
    let by_staircases = yao::by_staircases(&graph.points.frame, &graph.cones, graph.ties);
    for cone in graph
        .cones
        .all()
        .filter(|&cone| graph.cones.has_edges(cone))
    {
        let name = format!("{} under {:?}, {cone}", graph.cones, graph.ties);
        assert_eq!(by_staircases[cone.0], graph.nearest[cone.0], "{name}");
    }
}

fn assert_matches_brute_force(graph: &Graph, first_ray: Option<[&str; 2]>) {
    let count = graph.points.len();
    if graph.cones.is_yao() {
        assert_both_yao_methods_agree(graph);
    }
    for cone in graph.cones.all() {
        let definition = Definition::new(graph, cone, first_ray);
        for apex in Vertex::all(count) {
            let offsets = Vertex::all(count).map(|q| (q, graph.points.exact().offset(apex, q)));
            let inside: Vec<_> = offsets.filter(|(_, v)| definition.holds(v)).collect();
            assert!(inside.iter().all(|(q, _)| graph.cone(apex, *q) == cone));

            let nearest = inside
                .iter()
                .min_by(|(_, v), (_, w)| definition.order(v, w));
            let expected = nearest
                .map(|(q, _)| *q)
                .filter(|_| graph.cones.has_edges(cone));
            assert_eq!(
                graph.nearest(apex, cone),
                expected,
                "{} under {:?}, {cone} of {apex:?}",
                graph.cones,
                graph.ties
            );
        }
    }
}

/// As theta and as Yao graph, under both tie rules.
fn assert_family_matches(points: &PointSet, count: usize, first_ray: Option<[&str; 2]>) {
    for is_yao in [false, true] {
        let cones = whole(count, is_yao);
        let cones = first_ray.map_or(cones.clone(), |ray| {
            cones.starting_at(ray.map(real)).unwrap()
        });
        for ties in Ties::BOTH {
            assert_matches_brute_force(
                &Graph::with_cones(points.clone(), cones.clone(), ties),
                first_ray,
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn theta_5_matches_brute_force(points in awkward_points(22), ties in ties()) {
        assert_matches_brute_force(&Graph::of(points, ties), None);
    }

    #[test]
    fn every_graph_matches_brute_force(points in awkward_points(14), cones in any_cones(), ties in ties()) {
        assert_matches_brute_force(&Graph::with_cones(PointSet::of(points), cones, ties), None);
    }
}

#[test]
fn grids_match_brute_force() {
    for count in [3, 4, 6, 8, 12] {
        assert_family_matches(&square_grid(5), count, None);
    }
}

#[test]
fn triangular_lattices_match_brute_force() {
    for count in [3, 4, 5, 6, 12] {
        assert_family_matches(&triangular_lattice(4), count, None);
    }
}

/// With twice as many corners as cones, the corners lie on each other's boundaries and far sides.
#[test]
fn regular_polygons_match_brute_force() {
    for (corners, count) in [
        (7, 7),
        (14, 7),
        (9, 3),
        (9, 9),
        (8, 8),
        (10, 5),
        (12, 6),
        (7, 5),
    ] {
        assert_family_matches(&wheel(corners), count, None);
    }
}

#[test]
fn first_rays_match_brute_force() {
    for (ray, count) in [
        (["1", "0"], 4),
        (["1", "0"], 6),
        (["2", "-1"], 8),
        (["-1e30", "sqrt(3)*1e30"], 6),
        (["1", "1"], 7),
    ] {
        assert_family_matches(&square_grid(4), count, Some(ray));
        assert_family_matches(&triangular_lattice(3), count, Some(ray));
    }
}

#[test]
fn many_points_and_many_cones_match_brute_force() {
    assert_matches_brute_force(&build(random_set(120, 1), &whole(6, true)), None);
    assert_family_matches(&random_set(9, 2), 64, None);
}

#[test]
fn half_theta_6_is_plane() {
    for points in [
        random_set(60, 3),
        square_grid(6),
        triangular_lattice(5),
        wheel(12),
    ] {
        for half in [Half::Even, Half::Odd] {
            let graph = build(points.clone(), &whole(6, false).half(half).unwrap());
            let edges = Vec::from_iter(graph.pairs(false).into_iter().map(|(p, q)| [p, q]));
            let separates = |[p, q]: [Vertex; 2], ends: [Vertex; 2]| {
                let [first, second] = ends.map(|r| graph.points.frame.turn(p, q, r));
                first.is_ne() && first == second.reverse()
            };
            assert!(edges.len() >= points.len() - 1);
            assert!(
                edges
                    .iter()
                    .all(|&a| edges.iter().all(|&b| !(separates(a, b) && separates(b, a))))
            );
        }
    }
}

#[test]
fn theta_6_and_its_halves_never_exceed_2() {
    let theta_6 = whole(6, false);
    let sets = (0..30).map(|seed| random_set(200, seed)).chain([
        square_grid(6),
        triangular_lattice(5),
        wheel(12),
    ]);
    for points in sets {
        for cones in [theta_6.clone(), theta_6.clone().half(Half::Odd).unwrap()] {
            let worst = worst_pair(&build(points.clone(), &cones), &|_| {}).unwrap();
            assert!(worst.ratio.compare(&Rational::from(2).into()).is_le());
        }
    }
}

#[test]
fn one_point_written_in_two_ways_is_merged() {
    let points =
        PointSet::parse("cos(2pi/7) 0\n2*cos(pi/7)^2-1 sqrt(2)*sqrt(3)-sqrt(6)\n1 1\n").unwrap();
    assert_eq!(points.ids(), [1, 3]);
}

#[test]
fn a_point_a_hair_off_a_boundary_is_in_the_right_cone() {
    let graph = graph("0 0\n101620989 139869292\n-1 2\n", Ties::Paper);
    assert_matches_brute_force(&graph, None);
    let (x, y) = (101_620_989f64, 139_869_292f64);
    assert!((x.atan2(y) - std::f64::consts::PI / 5.0).abs() < 1e-15);
}

#[test]
fn the_rules_differ_on_the_negative_y_axis() {
    assert_eq!(
        [Ties::Paper, Ties::Cgal].map(|ties| graph("0 0\n0 -5\n", ties)
            .cone(Vertex::FIRST, Vertex::new(1))
            .0),
        [3, 2]
    );
}

/// We know of no θ5-graph on which routing loops, so this one is rewired by hand.
#[test]
fn a_route_that_comes_back_is_reported() {
    let mut graph = graph("0 0\n0 1\n0 2\n", Ties::Paper);
    let [u, v, w] = [0, 1, 2].map(Vertex::new);
    assert_eq!(graph.theta_route(u, w), Ok(vec![u, v, w]));
    graph.nearest[0][v] = u;
    assert_eq!(graph.theta_route(u, w), Err(Stray::Loop(vec![u, v, u])));
}

const SIX_ROOTS: &str = "root(16,3)+root(24,3)+root(40,3)+root(56,3)+root(88,3)+root(104,3)";
const THE_SAME: &str = "2*(root(2,3)+root(3,3)+root(5,3)+root(7,3)+root(11,3)+root(13,3))";

#[test]
fn a_tie_beyond_the_limit_is_refused_and_the_same_numbers_apart_are_not() {
    let tie = |first: &str, second: &str| {
        let points = PointSet::parse(format!("1 1\n{SIX_ROOTS} {first}\n{THE_SAME}{second}\n"))?;
        Graph::build(points, whole(4, false), Ties::Paper)
    };
    // The points coincide, or lie on each other's bisector.
    for refused in [tie("0", " 0"), tie("0", " 5")] {
        let cause = refused.unwrap_err().cause;
        assert!(
            cause.contains("beyond the limit") && cause.contains("point 3"),
            "{cause}"
        );
    }
    assert_eq!(
        tie("0", "+1e-900 5").unwrap().edges(),
        [(1, 2), (1, 3), (2, 3)]
    );
}

#[test]
fn a_first_ray_too_short_for_floats_keeps_its_direction() {
    let edges = |x| {
        let cones = whole(5, false).starting_at([x, "0"].map(real)).unwrap();
        build(random_set(30, 4), &cones).edges()
    };
    assert_eq!(edges("sin(pi/7)^5000"), edges("1"));
    assert_ne!(edges("-sin(pi/7)^5000"), edges("1"));
}

/// Long staircases and many ties, at sizes that brute force cannot reach.
#[test]
fn both_yao_methods_agree_on_larger_sets() {
    let mut rng = fastrand::Rng::with_seed(8);
    let holed_grid = parsed((0..900).map(|_| format!("{} {}", rng.u8(..40), rng.u8(..40))));
    let lines =
        parsed((0..400).map(|i| format!("{} {}", 3 * i + i % 2 * 5000, 2 * i - i % 2 * 7000)));
    let parabolas =
        parsed((-200i64..200).map(|i| format!("{} {}", 90 * i, (i * i + 9000) * (i % 2 * 2 - 1))));
    for points in [random_set(700, 7), holed_grid, lines, parabolas] {
        for count in [3, 4, 5, 6, 9] {
            for ties in Ties::BOTH {
                assert_both_yao_methods_agree(&Graph::with_cones(
                    points.clone(),
                    whole(count, true),
                    ties,
                ));
            }
        }
    }
}
