//! The command line, as scripts rely on it.

use crate::common::{holds, json, json_with_status, list, output, run, run_in, text};
use std::fs;

const SQUARE: &str = "0 0\n1 0\n1 1\n0 1\n";

#[test]
fn another_constant_is_judged_case_by_case() {
    assert_eq!(
        [
            run("verify --c 9", "").code,
            run("verify --c 6.86", "").code,
            run("verify --c 0", "").code
        ],
        [0, 1, 2]
    );
    let report = json_with_status(1, "verify --c 6.86", "");
    let failed: Vec<_> = list(&report["claims"])
        .iter()
        .filter(|claim| claim["ok"] == false)
        .collect();
    let ids: Vec<_> = failed.iter().map(|claim| text(&claim["id"])).collect();
    assert_eq!(
        ids,
        [
            "theorem-1",
            "lemma-2",
            "lemma-2/case-1",
            "lemma-2/case-4a",
            "lemma-2/case-4d",
            "theorem-3"
        ]
    );
    assert_eq!(list(&failed[4]["failures"][0]["configuration"]).len(), 4);
}

#[test]
fn the_appendix_is_regenerated_for_any_epsilon_in_range() {
    let edges = output("graph - --directed", &output("instance appendix", ""));
    for (eps, flag) in ["1/1000", "1/10000000", "1e-20"]
        .into_iter()
        .flat_map(|eps| [(eps, ""), (eps, " --decimal")])
    {
        let points = output(&format!("instance appendix --eps {eps}{flag}"), "");
        assert_eq!(output("graph - --directed", &points), edges);
        let found = json("ratio -", &points);
        assert_eq!(found["path"].to_string(), "[1,23,10,6,4,2]");
        assert!(holds(format!(
            "abs({} - (11*sqrt(5)-17)/2) < 10^4 * ({eps})",
            text(&found["ratio"]["exact"])
        )));
    }
    assert_eq!(
        json("path - 1 2", &output("instance appendix --step 7", ""))["path"].to_string(),
        "[1,5,6,4,2]"
    );
    for eps in ["0", "-1", "1/999"] {
        let refused = run(&format!("instance appendix --eps {eps}"), "");
        assert!(refused.code == 2 && refused.err.contains("0 < eps <= 1/1000"));
    }
}

#[test]
fn sixty_cycles_give_a_long_route() {
    for flag in ["", " --decimal"] {
        let route = json(
            "path - 1 596 --method theta",
            &output(&format!("instance routing --cycles 60{flag}"), ""),
        );
        assert!(
            list(&route["path"]).len() == 596
                && holds(format!("{} > 596/2", text(&route["stretch"]["decimal"])))
        );
    }
}

#[test]
fn the_constructive_path_names_its_cases() {
    let found = json(
        "path - 1 2 --method proof",
        &output("instance appendix", ""),
    );
    assert_eq!(found["steps"][0]["case"], "1");
}

#[test]
fn graphs_come_in_every_format() {
    assert_eq!(output("graph -", SQUARE), "1 2\n1 4\n2 3\n2 4\n3 4\n");
    assert_eq!(
        output("graph - --ties cgal --format csv", SQUARE),
        "source,target\n1,2\n1,3\n1,4\n2,3\n3,4\n"
    );
    assert!(output("graph - --directed --format dot", SQUARE).contains("  4 -> 2;\n"));
    let graph = json("graph -", SQUARE);
    assert_eq!(
        (
            list(&graph["edges"]).len(),
            text(&graph["points"][2]["y"]["exact"])
        ),
        (5, "1")
    );
    let graphml = output("graph - --format graphml", SQUARE);
    assert_eq!(
        roxmltree::Document::parse(&graphml)
            .unwrap()
            .descendants()
            .filter(|node| node.has_tag_name("edge"))
            .count(),
        5
    );
}

#[test]
fn few_points_get_an_answer_or_a_message() {
    assert!(
        run("graph -", "").err.contains("no points")
            && run("ratio -", "1 1\n1 1\n")
                .err
                .contains("needs two different points")
    );
    assert_eq!(output("graph -", "1 1\n"), "");
    assert_eq!(json("ratio -", "0 0\n3 4\n")["ratio"]["exact"], "1");
    assert_eq!(json("path - 1 1", "0 0\n")["length"]["exact"], "0");
}

#[test]
fn results_do_not_depend_on_threads() {
    let hexagonal: String = (0..900)
        .map(|i| format!("{} {}\n", i % 30 * 4 + i / 30 % 2 * 2, i / 30 * 3))
        .collect();
    assert_eq!(
        output("ratio - --threads 1", &hexagonal),
        output("ratio - --threads 7", &hexagonal)
    );
    let folder = tempfile::tempdir().unwrap();
    let [one, many] = ["1", "5"].map(|threads| {
        let done = run_in(
            folder.path(),
            &[
                "search",
                "--steps",
                "1200",
                "--json",
                "--threads",
                threads,
                "-o",
                threads,
            ],
            "",
        );
        let (reported, file): (serde_json::Value, _) = (
            serde_json::from_str(&done.out).unwrap(),
            fs::read_to_string(folder.path().join(threads)).unwrap(),
        );
        assert_eq!(
            reported["ratio"]["decimal"],
            json("ratio -", &file)["ratio"]["decimal"]
        );
        assert!(holds(format!("{} > 3", text(&reported["ratio"]["exact"]))));
        file
    });
    assert_eq!(one, many);
}

#[test]
fn polish_writes_a_set_with_the_ratio_that_it_reports() {
    let folder = tempfile::tempdir().unwrap();
    let start = output("instance appendix --eps 1/1000", "");
    let done = run_in(
        folder.path(),
        &["polish", "-", "--json", "-o", "polished"],
        &start,
    );
    assert_eq!(done.code, 0, "{}", done.err);

    let reported: serde_json::Value = serde_json::from_str(&done.out).unwrap();
    let written = json(
        "ratio -",
        &fs::read_to_string(folder.path().join("polished")).unwrap(),
    );
    assert_eq!(reported["ratio"]["decimal"], written["ratio"]["decimal"]);
    assert_eq!(reported["points"], written["points"]);
    assert!(holds(format!(
        "{} > 3.798",
        text(&written["ratio"]["exact"])
    )));
}

#[test]
fn bad_input_exits_2_and_leaves_files_whole() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("bad.txt"), "0 0\n1 x\n").unwrap();
    fs::write(
        folder.path().join("bad.proof"),
        "theta5 proof 1\nclaim a\nbound 9*|T(u,w)|\nproof\npath u -- z\n",
    )
    .unwrap();
    fs::write(folder.path().join("new.proof"), "theta5 proof 5\n").unwrap();
    fs::write(folder.path().join("out"), "precious").unwrap();
    for (arguments, message) in [
        ("graph bad.txt", "bad.txt:2: `x` is not a number"),
        ("check bad.proof", "bad.proof:5: no point `z`"),
        ("check new.proof", "up to version 4"),
        ("search --from bad.txt", "bad.txt:2"),
        ("ratio absent.txt", "cannot read absent.txt"),
        ("verify --c 1e9999", "which is the limit"),
        ("eval 1/0", "division by zero"),
        ("instance routing --cycles 1000000000000", "1..=1000"),
        ("draw record", ".svg, .ipe, or .tex"),
    ] {
        let done = run_in(
            folder.path(),
            &arguments
                .split(' ')
                .chain(["-o", "out"])
                .collect::<Vec<_>>(),
            "",
        );
        assert!(
            done.code == 2 && done.err.contains(message) && !done.err.contains('\u{1b}'),
            "{arguments}: {}",
            done.err
        );
    }
    assert_eq!(
        (
            fs::read_to_string(folder.path().join("out"))
                .unwrap()
                .as_str(),
            folder.path().read_dir().unwrap().count()
        ),
        ("precious", 4)
    );
}

#[test]
fn a_closed_pipe_is_quiet_and_keeps_the_verdict() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let done = std::process::Command::new(env!("CARGO_BIN_EXE_theta5"))
        .args(["eval", "1=2"])
        .stdout(writer)
        .output()
        .unwrap();
    assert_eq!((done.status.code(), done.stderr.len()), (Some(1), 0));
}

#[test]
fn a_proof_search_resumes_and_a_blocked_one_can_be_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let go = |arguments: &str, input: &str| {
        run_in(
            folder.path(),
            &arguments.split(' ').collect::<Vec<_>>(),
            input,
        )
    };
    assert_eq!(go("prove --ratio 5.2 --seconds 0 -o p", "").code, 1);
    assert!(
        go("prove --ratio 5.1 -o p", "")
            .err
            .contains("another ratio")
    );
    assert!(go("prove --ratio 5.2 -o p", "").err.contains("resuming"));
    assert!(
        go("check p --json --smtlib smt", "")
            .out
            .contains("\"ratio\"")
            && !folder.path().join("p.partial").exists()
    );
    assert!(folder.path().join("smt").read_dir().unwrap().count() > 50);
    let blocked = go("prove --ratio 4 --max-points 4 -o q", "");
    assert!(blocked.code == 1 && !folder.path().join("q").exists());
    assert_eq!(
        go("draw obstacle -", &blocked.out)
            .out
            .matches("<circle")
            .count(),
        4
    );
}

#[test]
fn latex_macros_have_distinct_names_that_tex_accepts() {
    let macros = output("constants --latex", "");
    let names: std::collections::BTreeSet<_> = macros
        .lines()
        .map(|line| &line[13..line.find('}').unwrap()])
        .collect();
    assert!(
        names.len() == macros.lines().count()
            && names
                .iter()
                .all(|name| name.chars().all(|c| c.is_ascii_alphabetic()))
    );
    assert!(
        macros.contains(r"\newcommand{\ThetaLowerBound}{\ensuremath{\frac{11\sqrt{5}-17}{2}}}")
    );
}

#[test]
fn every_command_has_an_example() {
    for command in
        "verify constants check eval graph ratio path instance draw prove search polish bounds completions".split(' ')
    {
        assert!(
            output(&format!("{command} --help"), "").contains(&format!("theta5 {command}"))
                && output(&format!("{command} -h"), "").contains("Example")
        );
    }
    assert!(output("completions zsh", "").contains("--smtlib"));
}

#[test]
fn bounds_round_in_their_safe_direction() {
    let bounds = json("bounds --digits 2", "");
    assert_eq!(bounds["upper"]["decimal"], "4.49");
    assert_eq!(json("bounds --digits 1", "")["lower"]["decimal"], "4.0");
    assert!(output("check proofs/upper-bound.proof --digits 2", "").ends_with("≤ 4.49\n"));
    assert!(output("verify --digits 2", "").contains("≥ 3.79 "));
}

#[test]
fn names_serve_as_vertices_and_show_in_figures() {
    let appendix = output("instance appendix", "");
    assert_eq!(
        json("path - v1 v2", &appendix)["path"],
        json("path - 1 2", &appendix)["path"]
    );
    assert!(output("ratio -", &appendix).contains("names   v1 v23 v10 v6 v4 v2\n"));

    let named = "name,x,y\n<Oslo>,0,0\n\"a\"\"\\\",3,4\nBern,9,9\nBern,5,1\n";
    assert!(output("draw graph -", named).contains("&lt;Oslo&gt;"));
    assert!(output("graph - --format dot", named).contains(r#"label="a\"\\""#));
    assert_eq!(
        json("path - <Oslo> 1", &output("graph - --json", named))["names"][0],
        "<Oslo>"
    );
    assert!(
        run("path - 1 Bern", named)
            .err
            .contains("2 points are named `Bern`")
    );
}

#[test]
fn output_that_would_mislead_is_shortened_scaled_or_warned_of() {
    let appendix = output("instance appendix --eps 1e-20", "");
    assert!(
        output("ratio -", &appendix)
            .lines()
            .all(|line| line.len() < 100)
    );
    assert!(text(&json("ratio -", &appendix)["ratio"]["exact"]).len() > 500);

    assert!(output("graph - --format dot", "0 0\n1600 5\n").contains("inputscale=\"2.0000e2\""));

    let scratch = crate::common::Scratch::new();
    scratch.write("square", SQUARE);
    assert!(
        scratch
            .expect(0, "graph square -o x.svg")
            .err
            .contains("use `theta5 draw graph`")
    );
    assert_eq!(scratch.expect(0, "graph square -o x.csv").err, "");
}

#[test]
fn written_coordinates_keep_points_apart_or_warn() {
    let close = "0 0\n1 0\n1.0000000000001 0.0000000000002\n0.5 2\n";
    for format in ["graphml", "dot"] {
        let command = format!("graph - --format {format}");
        let done = run(&command, close);
        assert!(done.out.contains("1.0000000000001") && done.err.contains("13 places"));
        assert!(
            run(&command, "1 1\n1+1e-30 1\n")
                .err
                .contains("will merge them")
        );
        assert_eq!(run(&command, "0 0\n1 1\n").err, "");
    }
}
