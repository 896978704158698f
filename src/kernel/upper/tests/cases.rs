//! A case's words come from the steps that were checked.

use super::*;
use crate::kernel::identifier::BadIdentifier;
use crate::kernel::{ConeGraph, Piece, Words};

fn case(step: Step) -> Step {
    Step {
        cases: vec![Identifier::fixed("x")],
        ..step
    }
}

fn closed() -> Step {
    step(Rule::Refute(case_4c()))
}

/// Names a, and splits on the direction from it to w.
fn around_a(branches: Vec<(Sector, Step)>) -> Step {
    nearest("a", split(points()[0].to(W), branches))
}

fn line(root: Step) -> (bool, String) {
    let outcome = outcome(root);
    let verdict = &outcome.cases()[&Identifier::fixed("x")];
    (verdict.holds(), verdict.statement(0))
}

const START: &str = "w in 0..36 of u, a nearest to u towards w";

#[test]
fn a_case_holds_on_its_own_region_whatever_the_rest_does() {
    let root = around_a(vec![(cone(0), case(closed())), (cone(1), step(Rule::Open))]);
    let words = format!("u -- a ~> w is short enough throughout {START}, w in C0 of a");
    assert_eq!(line(root), (true, words));
}

#[test]
fn cases_of_one_name_share_a_line_and_a_fate() {
    let both = around_a(vec![
        (sector(324, 0), case(closed())),
        (sector(0, 36), case(closed())),
    ]);
    let words =
        format!("u -- a ~> w is short enough throughout {START}, w in 0..36 or 324..360 of a");
    assert_eq!(line(both), (true, words));

    let deeper = split(U.to(W), [(sector(0, 36), case(step(Rule::Open)))]);
    let (holds, words) = line(around_a(vec![(cone(0), case(closed())), (cone(1), deeper)]));
    assert!(!holds);
    assert!(
        words.contains("w in C0 of a; and some path") && words.contains("w in C1 of a"),
        "{words}"
    );
}

#[test]
fn a_failure_beyond_the_listed_regions_still_fails_the_case() {
    for (last, holds) in [(closed(), true), (step(Rule::Open), false)] {
        let steps = std::iter::repeat_with(closed).take(19).chain([last]);
        let branches = steps
            .zip(1..)
            .map(|(step, end)| (cone(0), split(U.to(W), [(sector(0, end), case(step))])));
        let (verdict, words) = line(around_a(branches.collect()));
        assert_eq!(verdict, holds);
        assert!(
            words.ends_with("and 8 more regions of this name close"),
            "{words}"
        );
    }
}

#[test]
fn a_gap_inside_a_case_fails_it() {
    let (holds, words) = line(case(around_a(vec![(cone(0), closed())])));
    assert!(!holds);
    assert_eq!(
        words,
        "u -- a ~> w (with a nearest to u towards w) is short enough throughout w in 0..36 of u"
    );
}

#[test]
fn a_path_without_weight_is_not_said_to_be_short() {
    let mut terms = case_4c();
    terms.push(term(0, path(&[Leg::Hop(W)])));
    let (holds, words) = line(around_a(vec![(cone(0), case(step(Rule::Refute(terms))))]));
    assert!(
        holds && words.starts_with("u -- a ~> w is short"),
        "{words}"
    );
}

#[test]
fn a_case_states_no_more_than_the_branches_that_it_is_in() {
    let region = |branches: [Step; 3]| {
        let containment = Box::new(Containment {
            point: Place::Vertex(points()[0]),
            sector: sector(0, 18),
            apex: Place::Vertex(U),
        });
        let locate = step(Rule::Locate {
            containment,
            branches: branches.into(),
        });
        let (_, words) = line(around_a(vec![(cone(0), locate)]));
        words.split_once("w in C0 of a").unwrap().1.to_owned()
    };
    let inside = || case(closed());
    let before = ", a counter-clockwise from the first side of 0..18 of u";
    assert_eq!(region([inside(), closed(), closed()]), before);
    assert_eq!(region([inside(), step(Rule::Open), closed()]), before);
    assert_eq!(
        region([inside(), inside(), closed()]),
        ", a not in 0..18 of u"
    );
    assert_eq!(region([inside(), inside(), inside()]), "");
}

#[test]
fn a_case_says_so_if_it_has_more_paths_than_it_lists() {
    for (count, has_more) in [(12, false), (13, true)] {
        let terms = (1..=count).map(|hops| term(1, path(&vec![Leg::Hop(W); hops])));
        let (_, words) = line(case(nearest("a", step(Rule::Refute(terms.collect())))));
        assert_eq!(words.matches("u ~> w").count(), 12);
        assert_eq!(words.contains("or another path"), has_more, "{words}");
    }
}

#[test]
fn a_case_defines_the_points_of_a_walk() {
    let then = split(points()[1].to(W), [(cone(2), case(step(Rule::Open)))]);
    let (_, words) = line(step(Rule::Walk {
        aim: U.to(W),
        names: ["b", "c"].map(Identifier::fixed),
        then: then.into(),
    }));
    assert!(
        words.ends_with("b -- c ending the walk from u towards w, w in C2 of c"),
        "{words}"
    );
}

#[test]
fn a_name_shows_as_one_word() {
    for name in ["4e-1", "v_w'", "θ₅", "情形1"] {
        assert_eq!(Identifier::new(name).unwrap().as_str(), name);
    }
    for (name, fault) in [
        ("", BadIdentifier::Length),
        (&"a".repeat(101), BadIdentifier::Length),
        ("a b", BadIdentifier::NotALetter(' ')),
        ("a\u{200b}", BadIdentifier::NotALetter('\u{200b}')),
        ("a\u{3164}b", BadIdentifier::Invisible('\u{3164}')),
        ("a\u{115f}b", BadIdentifier::Invisible('\u{115f}')),
        ("\u{5d0}", BadIdentifier::RightToLeft('\u{5d0}')),
    ] {
        assert_eq!(Identifier::new(name), Err(fault));
    }
}

#[test]
fn a_sector_is_spoken_in_angles_and_written_in_rays() {
    for (cones, [start, end], brief, spoken) in [
        (5, [216, 252], "216..252", "the sector 216° to 252°"),
        (5, [36, 108], "C1", "cone C1"),
        (5, [342, 0], "342..360", "the sector 342° to 360°"),
        (6, [0, 36], "0..36", "the sector 0° to 30°"),
        (8, [18, 36], "18..36", "the sector 11.25° to 22.5°"),
        (7, [18, 54], "18..54", "the sector π/14 to 3π/14"),
        (6, [0, 7], "0..7", "the sector 0° to about 6° (ray 7)"),
    ] {
        let graph = ConeGraph::new(cones, false).unwrap();
        let words = Words::marked(Sector::new(graph.ray(start), graph.ray(end)).marked());
        let pieces = words.pieces().into_iter();
        let said =
            pieces.map(|(Piece::Prose(text) | Piece::Formula(text) | Piece::Number(text))| text);
        assert_eq!([words.to_string(), said.collect()], [brief, spoken]);
    }
}
