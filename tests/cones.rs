//! Other cone graphs, from the command line.

use crate::common::{Scratch, output, run};
use serde_json::{Value, json};

const TRIANGLE: &str = "0 0\n1 0\n1/2 sqrt(3)/2\n";
const SQUARE: &str = "0 0\n1 0\n1 1\n0 1\n";

fn answer(arguments: &str, points: &str) -> Value {
    let done = run(&format!("{arguments} --json"), points);
    assert_eq!(done.code, 0, "{}", done.err);
    serde_json::from_str(&done.out).unwrap()
}

#[test]
fn an_equilateral_triangle_has_a_graph() {
    assert_eq!(run("graph - --cones 6", TRIANGLE).out, "1 2\n1 3\n2 3\n");
    assert_eq!(
        answer("ratio - --cones 7 --yao", TRIANGLE)["ratio"]["exact"],
        "1"
    );
}

#[test]
fn the_first_ray_turns_the_cones() {
    let edges = |ray: &str| {
        run(
            &format!("graph - --cones 4 --half even --first-ray {ray}"),
            "0 0\n3 1\n",
        )
        .out
    };
    assert_eq!(edges("1,0"), "1 2\n");
    assert_eq!(edges("0,1"), "");
    assert_eq!(edges("-root(8,3),0"), "1 2\n");
}

#[test]
fn a_pair_that_cannot_be_reached_is_named() {
    let apart = "0 0\n5 0\n";
    let found = answer("ratio - --cones 4 --half even", apart);
    assert_eq!(
        [&found["ratio"], &found["pair"], &found["reason"]],
        [&Value::Null, &json!([1, 2]), &json!("unreachable")]
    );

    let path = run("path - 1 2 --cones 4 --half even", apart);
    assert_eq!((path.code, path.out.as_str()), (1, "1 cannot reach 2\n"));
    assert!(
        run("draw graph - --cones 4 --half even", apart)
            .out
            .contains("No path joins 1 and 2.")
    );
}

#[test]
fn a_route_that_fails_is_shown() {
    let stuck = answer("ratio - --cones 6 --half even --routing", TRIANGLE);
    assert_eq!(
        [&stuck["ratio"], &stuck["reason"]],
        [&Value::Null, &json!("stuck")]
    );

    let around = "3 7\n4 0\n6 8\n1 2\n";
    let looped = answer("ratio - --cones 3 --routing", around);
    assert_eq!(
        [&looped["ratio"], &looped["reason"]],
        [&Value::Null, &json!("loop")]
    );
    assert_eq!(looped["route"], json!([1, 3, 1]));
}

#[test]
fn the_worst_pairs_come_in_order() {
    let found = answer("ratio - --cones 4 --top 3", SQUARE);
    let ratios: Vec<_> = found["top"]
        .as_array()
        .unwrap()
        .iter()
        .map(|entry| &entry["ratio"]["exact"])
        .collect();
    assert_eq!(ratios, ["sqrt(2)", "sqrt(2)", "1"]);
    assert_eq!(found["pair"], found["top"][0]["pair"]);
    assert_eq!(
        answer("ratio - --directed --top 99", SQUARE)["top"]
            .as_array()
            .unwrap()
            .len(),
        12
    );
}

#[test]
fn impossible_cones_are_refused() {
    for (flags, cause) in [
        ("--cones 2", "from 3 to 256"),
        ("--half odd", "an even number"),
        ("--first-ray 0,0", "not both zero"),
        ("--first-ray 1", "two coordinates"),
        ("--first-ray pi,1", "must be algebraic"),
    ] {
        let done = run(&format!("graph - {flags}"), SQUARE);
        assert!(
            done.code == 2 && done.err.contains(cause),
            "{flags}: {}",
            done.err
        );
    }
}

#[test]
fn a_search_keeps_to_its_graph() {
    let folder = Scratch::new();
    let found = folder.run("search --cones 6 --steps 300 --chains 2 -o best.txt --json");
    let checked = folder.run("ratio best.txt --cones 6 --json");
    let [found, checked]: [Value; 2] =
        [found, checked].map(|done| serde_json::from_str(&done.out).unwrap());
    assert_eq!(found["ratio"], checked["ratio"]);
    assert!(
        (1.9..=2.0).contains(
            &found["ratio"]["decimal"]
                .as_str()
                .unwrap()
                .parse::<f64>()
                .unwrap()
        )
    );

    let other = folder.run("search --yao --steps 10 -o best.txt");
    assert!(
        other.code == 2 && other.err.contains("theta-6"),
        "{}",
        other.err
    );
}

#[test]
fn bounds_say_where_none_is_proved() {
    let row = crate::common::json("bounds --cones 4", "");
    assert_eq!(row["graph"], "θ4");
    assert!(row["upper"].is_null());
    assert!(crate::common::holds(format!(
        "7 < {} < 17",
        crate::common::text(&row["lower"]["decimal"])
    )));
    assert!(run("bounds --cones 3", "").err.contains("θ3"));
}

#[test]
fn the_bounds_for_six_cones_meet_and_say_that_ties_are_settled() {
    let row = crate::common::json("bounds --cones 6", "");
    assert_eq!([&row["lower"]["exact"], &row["upper"]["exact"]], ["2", "2"]);
    assert_eq!(row["upper_needs_settled_ties"], true);
    assert!(output("bounds --cones 6", "").contains("with ties settled"));
    assert!(!output("bounds", "").contains("with ties settled"));
}

#[test]
fn a_proof_is_found_for_the_graph_that_is_named() {
    let folder = Scratch::new();
    folder.expect(0, "prove --cones 7 --yao --ratio 2.9 -o mine.proof");
    assert!(
        folder
            .expect(0, "check mine.proof")
            .out
            .contains("in every Y7-graph")
    );
}

#[test]
fn a_search_can_take_another_proofs_gauge_a_seed_and_settled_ties() {
    let folder = Scratch::new();
    folder.write("bundled.proof", include_str!("../proofs/upper-bound.proof"));
    folder.expect(0, "prove --ratio 4.7 --gauge bundled.proof --settle-ties --strategy greedy --seed 7 -o mine.proof");
    let verdict = folder.expect(0, "check mine.proof").out;
    assert!(
        verdict.contains("with ties settled by the tie rule"),
        "{verdict}"
    );
    // At this ratio the search's own gauge is convex.
    assert!(verdict.contains("star-shaped"), "{verdict}");

    let refused = folder.expect(
        2,
        "prove --cones 7 --ratio 3 --gauge bundled.proof -o other.proof",
    );
    assert!(refused.err.contains("θ5"), "{}", refused.err);
}

#[test]
fn a_ratio_below_a_record_is_refuted_by_that_record() {
    let done = Scratch::new().expect(1, "prove --cones 6 --ratio 1.999 -o mine.proof");
    assert!(
        done.err
            .contains("`theta5 bounds --cones 6` checks a lower bound of 2.0"),
        "{}",
        done.err
    );
}

/// θ14 has the ratio 1 + 2sin(π/14) = 1.445 (arXiv 1404.6233). Four points need 1/(1 − 2sin(π/14)) = 1.802.
#[test]
fn four_points_do_not_come_near_a_tight_ratio() {
    let folder = Scratch::new();
    let done = folder.expect(
        1,
        "prove --cones 14 --ratio 1.446 --max-points 4 -o mine.proof",
    );
    assert!(
        done.err.contains("the search finds no short path"),
        "{}",
        done.err
    );
    folder.expect(
        0,
        "prove --cones 14 --ratio 1.9 --max-points 4 -o mine.proof",
    );
}

#[test]
fn a_point_file_s_own_graph_is_the_default_and_flags_override_it() {
    let record = output("instance record --cones 7", "");
    let unnamed = Vec::from_iter(record.lines().filter(|line| !line.starts_with('#'))).join("\n");
    for (flags, meaning) in [
        ("", " --cones 7"),
        (" --yao", " --cones 7 --yao"),
        (" --cones 5", ""),
    ] {
        let done = run(&format!("ratio -{flags}"), &record);
        assert_eq!(done.out, output(&format!("ratio -{meaning}"), &unnamed));
        assert_eq!(
            done.err.contains("is for the theta-7 graph"),
            !flags.is_empty()
        );
    }
    assert!(output("ratio -", &record).contains("2.0615"));
}

#[test]
fn a_search_keeps_to_the_graph_of_its_files() {
    let scratch = crate::common::Scratch::new();
    scratch.expect(
        0,
        "search --steps 200 --cones 6 --half odd --first-ray 1,sqrt(2) -o a",
    );
    for command in [
        "search --steps 0 -o a",
        "search --steps 0 --from a -o b",
        "polish a -o c",
    ] {
        assert!(!scratch.expect(0, command).err.contains("warning"));
    }
    for file in ["a", "b", "c"] {
        assert!(
            scratch
                .read(file)
                .contains("\n# graph theta 6 half odd first-ray 1,sqrt(2)\n")
        );
    }
}
