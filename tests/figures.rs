//! Figures. tests/outside/ puts them through TeX and Ipe themselves.

use crate::common::{Scratch, json, output, root, run};
use std::fs;

const SQUARE: &str = "0 0\n1 0\n1 1\n0 1\n";
const SHORT: &str = include_str!("../proofs/short.proof");
const NOT_THE_SAME: &str = "will not read back as the same graph";

fn parsed(figure: &str) -> roxmltree::Document<'_> {
    let options = roxmltree::ParsingOptions {
        allow_dtd: true,
        ..Default::default()
    };
    roxmltree::Document::parse_with_options(figure, options).unwrap()
}

/// Each text of an SVG figure, with its subscripts run in.
fn texts(figure: &str) -> Vec<String> {
    let document = parsed(figure);
    let elements = document
        .descendants()
        .filter(|node| node.has_tag_name("text"));
    elements
        .map(|text| text.children().filter_map(|span| span.text()).collect())
        .collect()
}

fn assert_shows(figure: &str, wanted: &[&str]) {
    let texts = texts(figure);
    for text in wanted {
        assert!(
            texts.iter().any(|each| each == text),
            "{text} is not in {texts:?}"
        );
    }
}

#[test]
fn every_kind_is_well_formed() {
    for kind in [
        "graph - --inset 2",
        "cones - 1",
        "why - 1 3",
        "why - 1 2 --cones 6 --half odd",
        "appendix --row 1",
        "appendix --row 14",
        "routing --cycles 1",
        "case 4e-3",
        "case edge",
        "counterexample --let c=8",
        "record",
        "gauge",
        "gauge proofs/lemma-2.proof",
    ] {
        for format in ["svg", "ipe"] {
            let figure = output(&format!("draw {kind} --format {format}"), SQUARE);
            assert!(
                parsed(&figure).root_element().has_tag_name(format),
                "{kind}"
            );
            assert!(
                !figure.contains("NaN") && !figure.contains("inf "),
                "{kind}"
            );
        }
    }
}

#[test]
fn a_name_is_mathematics_if_it_is_one_letter_and_otherwise_stays_text() {
    let named = "x,y,name\n0,0,α_1\n9,0,v12\n9,9,Ω'\n0,9,Zürich\n4,5,<b>&\\input{x}$\n2,7,a_b^c\n";
    let tikz = run("draw graph - --format tikz", named);
    for label in [
        r"{$\alpha _{1}$}",
        r"{$v_{12}$}",
        r"{$\Omega '$}",
        "{Zürich}",
        r"{$<$b$>$\&\textbackslash{}input\{x\}\$}",
        r"{a\_b\textasciicircum{}c}",
    ] {
        assert!(tikz.out.contains(label), "{label}");
    }
    assert_eq!(tikz.err, "");
    assert_shows(&output("draw graph -", named), &["α1", "<b>&\\input{x}$"]);
}

#[test]
fn what_tex_cannot_hold_gets_a_warning() {
    let warning = |arguments: &str, points: &str| {
        run(&format!("draw graph - --format tikz{arguments}"), points).err
    };
    assert!(warning("", "x,y,name\n0,0,東京\n1,1,w\n").contains("no font for \"京東\""));
    assert!(warning(" --width 25cm", SQUARE).contains("taller than an article's page"));

    let grid: String = (0..10_000)
        .map(|i| format!("{} {}\n", i % 100, i / 100))
        .collect();
    assert!(warning("", &grid).contains("may run out of memory"));
}

#[test]
fn the_width_and_the_caption_can_be_chosen() {
    for (width, points) in [
        ("200", "200pt"),
        ("2in", "144pt"),
        ("25.4mm", "72pt"),
        (r"0.4\linewidth", "138pt"),
    ] {
        let figure = output(&format!("draw graph - --width {width}"), SQUARE);
        assert_eq!(
            parsed(&figure).root_element().attribute("width"),
            Some(points)
        );
    }
    for width in ["0", "wide", "1e9", "3furlongs", r"\input{x}"] {
        assert!(
            run(&format!("draw graph - --width {width}"), SQUARE)
                .err
                .contains("expected a length")
        );
    }
    assert_eq!(
        texts(&output("draw graph - --no-caption", SQUARE)),
        ["1", "2", "3", "4"]
    );
}

#[test]
fn an_ipe_figure_reads_back_as_the_same_graph() {
    let appendix = output("instance appendix --eps 1e-20", "");
    let spiral = output("instance routing --cycles 3", "");
    let tied: String = (0..49)
        .map(|i| format!("0.{} 0.{}\n", i % 7, i / 7))
        .collect();
    for (drawing, flags, points) in [
        ("graph - --inset 10", "", &appendix),
        ("graph - --width 3cm", "", &appendix),
        ("graph -", " --cones 4", &tied),
        ("routing", "", &spiral),
        (
            "appendix",
            "",
            &output("instance appendix --eps 1/1000", ""),
        ),
    ] {
        let drawn = run(&format!("draw {drawing}{flags} --format ipe"), points);
        assert!(!drawn.err.contains(NOT_THE_SAME), "{drawing}");
        let arcs = |file: &str| output(&format!("graph - --directed{flags}"), file);
        let ratio = |file: &str| {
            json(&format!("ratio - --digits 9{flags}"), file)["ratio"]["decimal"].clone()
        };
        assert_eq!(arcs(&drawn.out), arcs(points), "{drawing}");
        assert_eq!(ratio(&drawn.out), ratio(points), "{drawing}");
    }
}

#[test]
fn an_ipe_figure_that_cannot_read_back_says_so() {
    let on_a_boundary = "0 0\n1 sqrt(3)\n-1 sqrt(3)\n2 0\n0 2*sqrt(3)\n";
    assert!(
        run("draw graph - --cones 6 --format ipe", on_a_boundary)
            .err
            .contains(NOT_THE_SAME)
    );
    let partly_shown = run("draw cones - 1 --format ipe", "0 0\n0 1\n0 100\n").err;
    assert!(partly_shown.contains("it shows 2 of the 3 points"));
}

/// The width and the height of an SVG figure.
fn size(figure: &str) -> [f64; 2] {
    let document = parsed(figure);
    let view = document.root_element().attribute("viewBox").unwrap();
    let numbers = Vec::from_iter(view.split(' ').map(|number| number.parse().unwrap()));
    [numbers[2], numbers[3]]
}

#[test]
fn a_small_path_is_framed_and_its_knots_get_insets() {
    let figure = output("draw graph -", &format!("{SQUARE}0.5 3\n"));
    assert!(
        !texts(&figure)
            .iter()
            .any(|text| text.starts_with('×') || text == "the whole set")
    );

    // Each vertex of the path is named by itself, once, in the panel that tells it from the others.
    let record = output("instance record", "");
    let texts = texts(&output("draw graph -", &record));
    for vertex in crate::common::list(&json("ratio -", &record)["path"]) {
        let vertex = vertex.to_string();
        assert_eq!(
            texts.iter().filter(|text| **text == vertex).count(),
            1,
            "{vertex} in {texts:?}"
        );
    }
    assert!(texts.iter().filter(|text| text.starts_with('×')).count() >= 2);
    assert!(texts.iter().any(|text| text == "the whole set"));
}

#[test]
fn in_one_column_the_panels_go_below_each_other_and_keep_their_key() {
    let [wide, narrow] = ["500pt", "240pt"]
        .map(|width| output(&format!("draw case 4e-3 --no-caption --width {width}"), ""));
    assert!(size(&wide)[1] < 300.0 && size(&narrow)[1] > 500.0);
    assert_shows(
        &narrow,
        &["range of w", "of vw", "of vu", "edge", "path by induction"],
    );
}

#[test]
fn a_gauges_polygon_is_drawn_unless_it_looks_round() {
    let has_polygon = |flags| output(&format!("draw gauge{flags}"), "").contains("<polygon");
    assert_eq!(["", " --cones 6"].map(has_polygon), [false, true]);
}

#[test]
fn an_inset_never_shows_a_lone_vertex() {
    // The close pair is off the worst pair's path.
    let points = format!("{SQUARE}5 5\n5.001 5.0003\n");
    let drawn = run("draw graph - --pair 1 3 --inset 500", &points);
    assert_shows(&drawn.out, &["×500", "5", "6"]);
    assert_eq!(drawn.err, "");

    let drawn = run("draw graph - --inset 1000000", &points);
    assert!(drawn.err.contains("one lone vertex, so it is drawn at ×"));
    assert!(
        run("draw graph - --inset 50", SQUARE)
            .err
            .contains("it is left out")
    );
}

#[test]
fn a_case_shows_what_the_paper_shows() {
    let figure = output("draw case 4d", "");
    assert_shows(
        &figure,
        &[
            "C0", "C4", "T(u,w)", "T(w,u)", "a", "m", "x", "b", "vu", "vw",
        ],
    );
    assert_shows(
        &figure,
        &[
            "a typical configuration",
            "the worst configuration",
            "u = vu",
            "w = b",
        ],
    );
    assert!(figure.matches("<polygon").count() >= 3);
}

#[test]
fn a_users_case_is_drawn_with_its_own_points() {
    let folder = Scratch::new();
    let labelled = SHORT.replace(
        "  nearest a",
        "helper h at ccw corner of T(u,w)\ncase all\nnearest a",
    );
    folder.write("mine.proof", &labelled);
    let figure = folder.expect(0, "draw case all --proof mine.proof").out;
    assert_shows(&figure, &["u", "w", "a", "b", "h"]);
    assert!(!texts(&figure).contains(&"x".into()));

    folder.write("mine.proof", &SHORT.replace("bound 4.65", "bound 4.5"));
    assert!(
        folder
            .expect(0, "draw counterexample mine.proof")
            .out
            .contains("too long by")
    );
}

/// The figure with a mark in place of each position, and those positions in hundredths.
fn without_positions(figure: &str) -> (String, Vec<i64>) {
    let mut positions = Vec::new();
    let pieces = figure.split_inclusive(['"', ',', ' ']).map(|piece| {
        let number = piece.trim_end_matches(['"', ',', ' ']);
        let has_two_places = number
            .rsplit_once('.')
            .is_some_and(|(_, places)| places.len() == 2);
        let hundredths = number
            .replace('.', "")
            .parse::<i64>()
            .ok()
            .filter(|_| has_two_places);
        positions.extend(hundredths);
        if hundredths.is_some() { "•" } else { piece }
    });
    (pieces.collect(), positions)
}

/// `INSTA_UPDATE=always` redraws them, as it rewrites the snapshots.
#[test]
fn the_figures_of_the_manual_are_current() {
    let one_edge = SHORT
        .replace("  nearest b to w towards u\n", "")
        .replace(" or u ~> b -- w or u -- a ~> b -- w", "");
    let with_case = SHORT.replace("  nearest a", "case three-paths\nnearest a");
    let cones = "x,y,name\n0,0,u\n1,5,w\n-1.5,3.5,a\n4,2,p\n2,-3.5,q\n-4,0.4,r\n5,-0.5,s\n";
    for (name, arguments, input) in [
        ("record", "record", ""),
        ("gauge", "gauge", ""),
        ("bounds", "bounds", ""),
        (
            "claim",
            "claim -",
            "for a in [0, pi/5]: min(cos(a), cos(pi/5 - a)) <= cos(pi/10)",
        ),
        ("case-4d", "case 4d", ""),
        ("cones", "cones - u --width 280", cones),
        ("one-edge", "counterexample - --no-caption", &one_edge),
        (
            "three-paths",
            "case three-paths --proof - --no-caption",
            &with_case,
        ),
    ] {
        let path = root().join(format!("docs/{name}.svg"));
        let drawn = output(&format!("draw {arguments}"), input);
        if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
            fs::write(&path, &drawn).unwrap();
        }
        let saved = fs::read_to_string(&path).unwrap();
        assert_eq!(texts(&saved), texts(&drawn), "{name}");
        let [(saved_text, saved), (drawn_text, drawn)] =
            [saved, drawn].map(|figure| without_positions(&figure));
        assert!(saved_text == drawn_text, "{name}");
        // The last digit of a position may depend on the platform's sine.
        let moved = saved
            .iter()
            .zip(&drawn)
            .find(|(old, new)| old.abs_diff(**new) > 1);
        assert_eq!(moved, None, "{name}");
    }
}
