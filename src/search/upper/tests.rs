use super::{Plan, Prover, Strategy, Target, resumed, start};
use crate::check::proof::check;
use crate::check::proof::floats::Model;
use crate::deadline::Deadline;
use crate::kernel::ConeGraph;
use crate::read::expr::Names;
use crate::read::proof;
use crate::testing::{THETA_5, cartesian_number as number};
use crate::write::proof_file;
use std::time::{Duration, Instant};

struct Attempt {
    text: String,
    is_blocked: bool,
}

fn target(graph: ConeGraph, ratio: &str, max_points: usize) -> Target {
    Target {
        graph,
        ratio: number(ratio),
        is_settled: false,
        max_points,
        like: None,
    }
}

/// Saves and reloads the tree `pauses` times on the way.
fn search_by(plan: Plan, target: &Target, pauses: usize) -> Attempt {
    let mut document = start(target, &plan, Deadline::default());
    let gauge = document.heading.gauge().unwrap();
    let prover = Prover::new(&gauge, target.max_points, plan);
    for _ in 0..pauses {
        prover.advance(
            &mut document,
            Deadline::default().by(Instant::now() + Duration::from_millis(2)),
            Deadline::default(),
        );
        document = proof::parse(&proof_file::write(&document), &Names::new()).unwrap();
    }

    prover.advance(&mut document, Deadline::default(), Deadline::default());
    Attempt {
        text: proof_file::write(&document),
        is_blocked: prover.obstacle().is_some(),
    }
}

fn search(graph: ConeGraph, ratio: &str, max_points: usize, pauses: usize) -> Attempt {
    let target = target(graph, ratio, max_points);
    search_by(
        Plan::usual(target.graph, target.is_settled),
        &target,
        pauses,
    )
}

#[test]
fn with_ties_settled_the_search_proposes_a_lemma_and_cites_it() {
    let target = Target {
        is_settled: true,
        ..target(ConeGraph::new(6, false).unwrap(), "2.2", 8)
    };
    let text = search_by(Plan::usual(target.graph, target.is_settled), &target, 0).text;
    assert!(text.contains("\nlemma left"), "{text}");
    assert!(text.contains("=>") || text.contains("<="), "{text}");

    let checked = check(&text, &Names::new()).unwrap();
    assert!(checked.theorem().unwrap().is_settled());
}

#[test]
fn each_strategy_that_backs_out_finds_a_proof_and_the_same_one_after_a_pause() {
    for strategy in [Strategy::Deepen, Strategy::Lookahead, Strategy::Greedy] {
        let plan = Plan {
            strategies: vec![strategy],
            seed: 0,
        };
        let [text, resumed] =
            [0, 2].map(|pauses| search_by(plan.clone(), &target(THETA_5, "4.56", 8), pauses).text);
        assert_eq!(text, resumed);
        assert!(text.contains("\nnearest c ") || text.contains("\nwalk "));
        assert!(check(&text, &Names::new()).unwrap().theorem().is_some());
    }
}

#[test]
fn a_resumed_search_writes_the_same_proof_and_the_kernel_accepts_it() {
    let text = search(THETA_5, "4.55", 8, 0).text;
    assert_eq!(text, search(THETA_5, "4.55", 8, 3).text);
    assert!(text.contains("\nwalk "));

    let checked = check(&text, &Names::new()).unwrap();
    let ratio = checked.theorem().unwrap().ratio().exact();
    assert!(ratio.compare(&number("4.55").into()).is_le());
}

#[test]
fn no_walk_is_chosen_after_the_deadline() {
    let target = target(THETA_5, "4.55", 8);
    let plan = Plan::usual(target.graph, target.is_settled);
    let mut document = start(&target, &plan, Deadline::default());
    let gauge = document.heading.gauge().unwrap();
    let passed = Deadline::default().by(Instant::now());

    let status = Prover::new(&gauge, 8, plan).advance(&mut document, Deadline::default(), passed);
    assert!(status.open > 0);
    assert!(!proof_file::write(&document).contains("\nwalk "));
}

#[test]
fn ratios_out_of_reach_end_in_an_obstacle_and_no_theorem() {
    for (ratio, max_points) in [("4.55", 4), ("4.002", 5), ("1", 5)] {
        let attempt = search(THETA_5, ratio, max_points, 0);
        assert!(attempt.is_blocked, "{ratio}");
        assert!(
            check(&attempt.text, &Names::new())
                .unwrap()
                .theorem()
                .is_none(),
            "{ratio}"
        );
    }
}

fn proves(count: usize, is_yao: bool, ratio: &str, max_points: usize) -> bool {
    let attempt = search(ConeGraph::new(count, is_yao).unwrap(), ratio, max_points, 0);
    check(&attempt.text, &Names::new())
        .unwrap()
        .theorem()
        .is_some()
}

/// Four points are known to give the published bounds exactly, which tests the kernel from outside.
#[test]
fn four_points_reach_the_published_bounds_and_no_further() {
    for (count, above, below) in [
        (7, "3.523", "3.51"),
        (8, "2.424", "2.41"),
        (9, "2.249", "2.235"),
        (11, "1.83", "1.815"),
        (12, "1.74", "1.73"),
        (14, "1.81", "1.444"),
    ] {
        assert!(proves(count, false, above, 4), "θ{count}");
        assert!(!proves(count, false, below, 4), "θ{count}");
    }
}

#[test]
fn four_points_prove_the_textbook_bound_for_ten_cones() {
    assert!(proves(10, false, "2.63", 4));
}

#[test]
fn nothing_is_decided_after_the_deadline_and_that_is_no_obstacle() {
    let mut document = resumed(UNFINISHED).unwrap();
    let before = proof_file::write(&document);
    let gauge = document.heading.gauge().unwrap();
    let prover = Prover::new(&gauge, 4, Plan::usual(THETA_5, false));
    prover.advance(
        &mut document,
        Deadline::default(),
        Deadline::default().by(Instant::now()),
    );
    assert_eq!(proof_file::write(&document), before);
    assert!(prover.obstacle().is_none());
}

const UNFINISHED: &str = include_str!("../../../tests/released/unfinished.proof.partial");
const BEGUN: &str = "theta5 proof 3\nclaim mine\ncorner 0 36 72 108 144 180 216 252 288 324 = 9\nratio 10\n\
    proof\nassume w in 0..18 of u by rotation reflection exchange\n";

#[test]
fn an_edited_tree_is_refused_on_its_line_or_finished() {
    for (steps, refusal) in [
        ("nearest a to u towards w\npath u -- a -- w", "line 8: "),
        (
            "split w from u\nin 0..9\ntodo\nend",
            "line 7: open branch: no branch covers",
        ),
        (
            "split w from u\nin 0..9 9..18\ntodo\nend",
            "line 7: the search cannot go on",
        ),
        (
            "split w from u\nin C0\ntodo\nend",
            "line 7: the search cannot go on",
        ),
        (
            "case mine\nnearest a to u towards w\ntodo",
            "line 7: the search takes no such step",
        ),
        (
            "nearest b to u towards w\ntodo",
            "line 7: the search cannot go on below this step, since it may need the name b",
        ),
    ] {
        let error = resumed(&format!("{BEGUN}{steps}\n"))
            .err()
            .expect(steps)
            .to_string();
        assert!(error.starts_with(refusal), "{steps}: {error}");
    }
    for (old, new, refusal) in [
        ("ratio 10", "ratio 9", "more than the claimed one"),
        ("0..18", "0..17", "no branch covers"),
    ] {
        let error = resumed(&format!("{}todo\n", BEGUN.replace(old, new)))
            .err()
            .expect(new);
        assert!(
            error.line().is_some() && error.cause().contains(refusal),
            "{error}"
        );
    }

    let mut document = resumed(&format!("{BEGUN}nearest a to u towards w\ntodo\n")).unwrap();
    let gauge = document.heading.gauge().unwrap();
    let prover = Prover::new(&gauge, 6, Plan::usual(THETA_5, false));
    prover.advance(&mut document, Deadline::default(), Deadline::default());
    assert!(
        check(&proof_file::write(&document), &Names::new())
            .unwrap()
            .theorem()
            .is_some()
    );
}

#[test]
fn directions_that_are_easy_get_a_lower_gauge_and_the_hard_ones_keep_the_ratio() {
    let graph = ConeGraph::new(7, false).unwrap();
    let target = target(graph, "2.2", 10);
    let plan = Plan {
        strategies: vec![Strategy::Greedy],
        seed: 0,
    };
    let document = start(&target, &plan, Deadline::default());
    let model = Model::of(&document.heading.gauge().unwrap());
    let [along_bisector, midway] =
        [0, 18].map(|ray| model.hop(model.vector(graph.ray(ray)).normalised()));
    assert!(along_bisector < 2.0, "{along_bisector}");
    assert!(midway > 2.199, "{midway}");
}
