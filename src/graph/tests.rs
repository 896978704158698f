use super::ratio::witness::{Horizon, Target, Witness};
use super::*;
use crate::exact::{Field, Integer, K, Rational, RootSum};
use crate::kernel::plane::{Point, dot, offset, turn};
use crate::kernel::{Heading, Ties};
use crate::testing::{awkward_points, fine_length, graph, seeded, ties};
use proptest::prelude::*;

/// The arcs, straight from the table of tie rules in docs/formats.md.
fn brute_force(points: &[Point], ties: Ties) -> Vec<(u32, u32)> {
    let mut arcs = Vec::new();
    for (p, apex) in (0..).zip(points) {
        for cone in 0..5 {
            let bisector = Heading::new(4 * cone);
            let nearest = (0..)
                .zip(points)
                .map(|(q, point)| (q, offset(apex, point)))
                .filter(|(_, v)| is_inside(bisector, v, ties))
                .min_by_key(|(_, v)| nearness(bisector, v, ties));
            arcs.extend(nearest.map(|(q, _)| (p, q)));
        }
    }
    arcs.sort_unstable();
    arcs
}

fn is_inside(bisector: Heading, v: &Point, ties: Ties) -> bool {
    let after_start = turn(bisector.turned(-2).unit(), v).signum();
    let before_end = turn(v, bisector.turned(2).unit()).signum();
    match ties {
        Ties::Paper => after_start.is_ge() && before_end.is_gt(),
        Ties::Cgal => after_start.is_gt() && before_end.is_ge(),
    }
}

fn nearness(bisector: Heading, v: &Point, ties: Ties) -> [K; 2] {
    let clockwise = turn(bisector.unit(), v);
    let on_a_tie = if ties == Ties::Paper {
        clockwise.negated()
    } else {
        clockwise
    };
    [dot(v, bisector.unit()), on_a_tie]
}

/// Checks the ratio and some shortest paths against Floyd and Warshall's algorithm on very long integers.
fn assert_matches_all_pairs(graph: &Graph) {
    let n = graph.points.len();
    let all = AllPairs::new(graph);
    assert!((0..n).all(|q| all.is_shortest(graph, &graph.shortest(n / 2, q))));

    let Some(worst) = worst_pair(graph, &|_| {}) else {
        return assert!(n < 2);
    };
    assert!(all.is_shortest(graph, &worst.path));
    assert!(
        worst
            .ratio
            .compare(&stretch(graph.points.exact(), &worst.path))
            .is_eq()
    );

    let [u, w] = worst.ends();
    let found = all.length(&worst.path) + Integer::from(ROUNDING);
    for (p, q) in (0..n).flat_map(|q| (0..q).map(move |p| (p, q))) {
        let distance = all.distance[p][q].clone().unwrap() - Integer::from(ROUNDING);
        assert!(
            distance * &all.straight[u][w] <= &found * &all.straight[p][q],
            "pair {p} {q} is worse"
        );
    }
}

/// Rounding in the reference stays below this, and real differences are thousands of bits above it.
const ROUNDING: i32 = 1000;

struct AllPairs {
    straight: Vec<Vec<Integer>>,
    distance: Vec<Vec<Option<Integer>>>,
}

impl AllPairs {
    fn new(graph: &Graph) -> Self {
        let points = graph.points.exact();
        let n = points.len();
        let straight: Vec<Vec<_>> = (0..n)
            .map(|p| {
                (0..n)
                    .map(|q| fine_length(points.squared_distance(p, q)))
                    .collect()
            })
            .collect();

        let mut distance: Vec<Vec<_>> = (0..n)
            .map(|p| {
                (0..n)
                    .map(|q| (p == q || graph.has_edge(p, q)).then(|| straight[p][q].clone()))
                    .collect()
            })
            .collect();
        for (k, p, q) in (0..n * n * n).map(|i| (i / n / n, i / n % n, i % n)) {
            if let (Some(a), Some(b)) = (&distance[p][k], &distance[k][q]) {
                distance[p][q] = distance[p][q].iter().cloned().chain([a + b]).min();
            }
        }
        Self { straight, distance }
    }

    fn length(&self, path: &[usize]) -> Integer {
        path.windows(2)
            .map(|leg| &self.straight[leg[0]][leg[1]])
            .sum()
    }

    fn is_shortest(&self, graph: &Graph, path: &[usize]) -> bool {
        let distance = self.distance[path[0]][path[path.len() - 1]]
            .clone()
            .unwrap();
        path.windows(2).all(|leg| graph.has_edge(leg[0], leg[1]))
            && self.length(path) - distance < ROUNDING
    }
}

fn exact([x, y]: [f64; 2]) -> Point {
    [x, y].map(|x| K::from(Rational::try_from(x).unwrap()))
}

/// Whether cost + |vw| < |uw| in exact arithmetic, with u at the origin.
fn truly_discards(v: [f64; 2], cost: f64, w: [f64; 2]) -> bool {
    let length = |v: Point| RootSum::root(dot(&v, &v));
    length(offset(&exact(v), &exact(w)))
        .plus(exact([cost; 2])[0].clone().into())
        .compare(&length(exact(w)))
        .is_lt()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn construction_matches_brute_force(points in awkward_points(22), ties in ties()) {
        let graph = Graph::of(points, ties);
        prop_assert_eq!(graph.pairs(true), brute_force(&graph.points.points(), ties));
    }

    #[test]
    fn pruned_ratio_matches_all_pairs(points in awkward_points(26), ties in ties()) {
        assert_matches_all_pairs(&Graph::of(points, ties));
    }

    #[test]
    fn a_witness_at_its_error_bound_never_discards_wrongly(v in [-1.0..1.0f64, -1.0..1.0f64], stray in [-1.0..1.0f64, -1.0..1.0f64], far in 1.0..50.0f64) {
        let w = [0, 1].map(|k| v[k] * (far + 2.0) + 0.3 * stray[k] * v[0].hypot(v[1]));
        let tight = w[0].hypot(w[1]) - (w[0] - v[0]).hypot(w[1] - v[1]);
        let verdicts = (-200..200).step_by(7).map(|ulps| tight + f64::from(ulps) * f64::EPSILON * w[0].hypot(w[1])).map(|cost| {
            (Witness::new(0, v, 2.0 * cost, 2.0).discards(&Target::new(w)), truly_discards(v, cost, w))
        });
        let verdicts: Vec<_> = verdicts.collect();
        prop_assert!(verdicts[0].0 && !verdicts.contains(&(true, false)));
    }

    #[test]
    fn everything_on_the_horizon_is_discarded(lengths in prop::array::uniform7(0.01..1.0f64), t in 1.6..4.0f64) {
        let at = |degrees: usize, length: f64| <[f64; 2]>::from((degrees as f64).to_radians().sin_cos()).map(|x| x * length);
        let around: Vec<_> = (0..7).map(|i| (at(51 * i, lengths[i]), lengths[i])).collect();
        let radius = Horizon::new().radius(&around.iter().map(|&(v, length)| Witness::new(0, v, length, t)).collect::<Vec<_>>());
        prop_assert!((0..360).step_by(18).all(|degrees| around.iter().any(|&(v, length)| truly_discards(v, length / t, at(degrees, radius)))));
    }
}

#[test]
fn grids_with_and_without_defects_match_all_pairs() {
    let shapes: [fn(i64, i64) -> bool; 5] = [
        |_, _| true,
        |x, y| y < 6 || x < 3,
        |x, y| (x, y) != (3, 3),
        |x, y| x != 3 || y < 2,
        |x, y| (x - 3).pow(2) + (y - 3).pow(2) < 10,
    ];
    for (keeps, [wide, high], ties) in shapes.iter().flat_map(|keeps| {
        [
            ([1, 1], Ties::Paper),
            ([1, 1], Ties::Cgal),
            ([2, 3], Ties::Paper),
            ([5, 2], Ties::Cgal),
            ([1, 6], Ties::Paper),
        ]
        .map(|(size, ties)| (keeps, size, ties))
    }) {
        let cells = (0..49)
            .map(|i| (i % 7, i / 7))
            .filter(|&(x, y)| keeps(x, y));
        assert_matches_all_pairs(&Graph::of(
            cells
                .map(|(x, y)| [K::from(wide * x), K::from(high * y)])
                .collect(),
            ties,
        ));
    }
}

#[test]
fn a_larger_random_set_matches_all_pairs() {
    let mut rng = fastrand::Rng::with_seed(1);
    assert_matches_all_pairs(&Graph::of(
        (0..110)
            .map(|_| [(); 2].map(|()| K::from(rng.i64(..1 << 60))))
            .collect(),
        Ties::Paper,
    ));
}

#[test]
fn a_point_a_hair_off_a_boundary_is_in_the_right_cone() {
    let graph = graph("0 0\n101620989 139869292\n-1 2\n", Ties::Paper);
    assert_eq!(
        graph.pairs(true),
        brute_force(&graph.points.points(), Ties::Paper)
    );
    let (x, y) = (101_620_989f64, 139_869_292f64);
    assert!((x.atan2(y) - std::f64::consts::PI / 5.0).abs() < 1e-15);
}

#[test]
fn the_rules_differ_on_the_negative_y_axis() {
    assert_eq!(
        [Ties::Paper, Ties::Cgal].map(|ties| graph("0 0\n0 -5\n", ties).cone(0, 1).index()),
        [3, 2]
    );
}

/// We know of no θ5-graph on which routing loops, so this one is rewired by hand.
#[test]
fn a_route_that_comes_back_is_reported() {
    let mut graph = graph("0 0\n0 1\n0 2\n", Ties::Paper);
    assert_eq!(graph.theta_route(0, 2), Ok(vec![0, 1, 2]));
    graph.nearest[0][1] = 0;
    assert_eq!(graph.theta_route(0, 2), Err(Loop(vec![0, 1, 0])));
}
