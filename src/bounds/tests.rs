use super::lower::{self, Found, Goal, Scratch, Set};
use super::upper::{self, Search};
use crate::exact::{Enclose, K};
use crate::geometry::PointSet;
use crate::geometry::float::V;
use crate::graph::Graph;
use crate::kernel::Gauge;
use crate::kernel::cones::Ties;
use crate::paper::appendix;
use crate::proof::{check, parser, writer};
use crate::testing::number;
use std::time::{Duration, Instant};

#[test]
fn the_incremental_graph_stays_the_exact_one() {
    let (mut rng, mut set) = (fastrand::Rng::with_seed(3), Set::default());
    for step in 0..600 {
        let at = V(rng.f64(), rng.f64());
        match rng.u8(..if set.count() < 3 { 1 } else { 4 }) {
            0 | 1 => assert!(set.add(at)),
            2 => assert!(set.shift(rng.usize(..set.count()), at)),
            _ => set.remove(rng.usize(..set.count())),
        }
        if step % 40 == 39 {
            let exact = |x: f64| K::from(crate::exact::Rational::try_from(x).unwrap());
            let graph = Graph::of(
                set.points()
                    .iter()
                    .map(|p| [exact(p.0), exact(p.1)])
                    .collect(),
                Ties::Paper,
            );
            assert!(
                (0..set.count()).all(|v| { set.neighbours(v).eq(graph.adjacency().neighbours(v)) })
            );
            set.measure(&mut Scratch::default());
            assert_eq!(set.path, graph.shortest(1, 0));
        }
    }
}

#[test]
fn polishing_closes_the_gap_that_epsilon_leaves() {
    let appendix = appendix();
    let start = Found::from_file(&PointSet::of(appendix.at(&appendix.eps, 31))).unwrap();
    let polished = Found::from_floats(&lower::polish(&start.floats(), &Goal { above: None }, 8))
        .unwrap()
        .shortened(&Goal { above: None });
    assert!(
        start.ratio.to_f64() < 3.79
            && polished.ratio.to_f64() > 3.7983
            && polished.points.len() <= 31
    );
}

fn search(ratio: &str, max_points: usize, pauses: usize) -> (String, Option<upper::Obstacle>) {
    let mut document = upper::start(&number(ratio)).unwrap();
    let gauge = Gauge::new(document.corners.clone()).unwrap();
    let search = Search::new(&gauge, max_points);
    for _ in 0..pauses {
        search.advance(&mut document, Instant::now() + Duration::from_millis(2));
        document = parser::parse(&writer::write(&document), &vec![]).unwrap();
    }
    search.advance(&mut document, Instant::now() + Duration::from_secs(3600));
    (writer::write(&document), search.obstacle.get().cloned())
}

#[test]
fn a_resumed_search_writes_the_same_proof_and_the_kernel_accepts_it() {
    let (text, _) = search("4.55", 8, 0);
    assert_eq!(text, search("4.55", 8, 3).0);
    assert!(text.contains("\nwalk "));
    assert!(
        check(&text, &vec![])
            .unwrap()
            .theorem
            .unwrap()
            .ratio()
            .compare(&number("4.55").into())
            .is_le()
    );
}

#[test]
fn ratios_out_of_reach_end_in_an_obstacle_and_no_theorem() {
    for (ratio, max_points) in [("4.55", 4), ("4.002", 6), ("3.5", 6), ("1", 5)] {
        let (text, obstacle) = search(ratio, max_points, 0);
        assert!(
            obstacle.is_some() && check(&text, &vec![]).unwrap().theorem.is_none(),
            "{ratio}"
        );
    }
}
