use super::conditions::conditions;
use super::set::Set;
use super::{Found, Goal, Population, polish};
use crate::bounds::Deadline;
use crate::exact::{Enclose, K, Rational};
use crate::geometry::PointSet;
use crate::geometry::float::V;
use crate::graph::{Dijkstra, Graph};
use crate::kernel::{Cone, Ties};
use crate::paper::appendix;

fn exact_graph(set: &Set) -> Graph {
    let points = set
        .points()
        .into_iter()
        .map(|V(x, y)| [x, y].map(|x| K::from(Rational::try_from(x).unwrap())));
    Graph::of(points.collect(), Ties::Paper)
}

fn arcs(set: &Set) -> Vec<[Option<usize>; Cone::COUNT]> {
    (0..set.count())
        .map(|v| Cone::ALL.map(|cone| set.nearest(v, cone)))
        .collect()
}

/// The paper's 31 points, at the largest ε that is checked.
fn loose_appendix() -> Found {
    let appendix = appendix();
    Found::from_file(&PointSet::of(appendix.at(&appendix.eps, 31))).unwrap()
}

#[test]
fn the_incremental_graph_stays_the_exact_one() {
    let mut rng = fastrand::Rng::with_seed(3);
    let mut set = Set::default();
    for step in 0..600 {
        let at = V(rng.f64(), rng.f64());
        match rng.u8(..if set.count() < 3 { 1 } else { 4 }) {
            0 | 1 => assert!(set.add(at)),
            2 => assert!(set.shift(rng.usize(..set.count()), at)),
            _ => set.remove(rng.usize(..set.count())),
        }

        if step % 40 == 39 {
            let graph = exact_graph(&set);
            assert!(
                (0..set.count()).all(|v| set.neighbours(v).eq(graph.adjacency().neighbours(v)))
            );
            set.measure(&mut Dijkstra::default());
            assert_eq!(set.path, graph.shortest(1, 0));
        }
    }
}

#[test]
fn optimising_raises_the_ratio_keeps_the_graph_and_leaves_its_margin() {
    let paths = &mut Dijkstra::default();
    let start = Set::new(&loose_appendix().floats(), paths);
    let margin = 1e-6;
    let optimised = polish::optimise(&start, margin, 8, paths, Deadline::default());

    assert!(optimised.ratio > start.ratio + 0.005);
    assert_eq!(arcs(&optimised), arcs(&start));
    assert!(
        conditions(&optimised)
            .iter()
            .all(|condition| condition.slack(&optimised) > margin / 2.0)
    );
}

#[test]
fn thinning_drops_only_the_points_that_do_not_matter() {
    let paths = &mut Dijkstra::default();
    let mut points = loose_appendix().floats();
    points.extend([V(40.0, 3.0), V(-7.0, 55.0)]);
    let start = Set::new(&points, paths);
    let lean = polish::thin(&start, start.ratio, paths, Deadline::default());

    assert!(lean.ratio >= start.ratio);
    assert!(lean.points().iter().all(|point| point.length() < 10.0));
}

#[test]
fn polishing_closes_the_gap_that_epsilon_leaves() {
    let start = loose_appendix();
    let polished = start.polished(&Goal { above: None }, 8, Deadline::default());
    assert!(start.ratio.to_f64() < 3.79);
    assert!(polished.ratio.to_f64() > 3.7983);
    assert!(polished.points.len() <= 31);
}

#[test]
fn polishing_trades_spare_ratio_for_points() {
    let polished = loose_appendix().polished(&Goal { above: Some(3.0) }, 8, Deadline::default());
    assert!(polished.ratio.to_f64() > 3.0);
    assert!(polished.points.len() < 20);
}

#[test]
fn nothing_is_done_after_the_deadline() {
    let start = loose_appendix().floats();
    let goal = Goal { above: None };
    let mut population = Population::new(&start, goal, 1e-3, 1, 8);
    let passed = Deadline::default().by(std::time::Instant::now());

    assert!(!population.advance(u64::MAX, 0.0, passed));
    assert_eq!(
        polish::polish(&start, &goal, usize::MAX, passed).points(),
        start
    );
}
