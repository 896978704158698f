use super::{plain, shown};
use crate::read::points::{Format, Options, read};

const POINTS: &str = "0 0\n7 1\n9 6\n4 10\n-2 5\n";

fn warnings(text: &str) -> String {
    read(text.as_bytes(), &Options::default())
        .unwrap()
        .warnings
        .concat()
}

#[test]
fn counts_and_edges_are_no_points() {
    for text in [
        format!("5 3\n{POINTS}0 2\n2 3\n1 4\n"),
        format!("5 3\r\n\r\n{POINTS}\n# edges, from 1\n1 5\n2 2\n5 4\n\n"),
        format!("5 3\n{POINTS}0 2\n2 3\n1 4\n").replace(' ', ","),
        format!("5 2\n{POINTS}0 1 2\n2 3 4\n"),
        format!("5 1\n{POINTS}0 1 0.5\n"),
        format!("5 2 1\n{POINTS}0 2\n2 3\n0 1 2\n"),
    ] {
        assert_eq!(plain(&text), plain(POINTS), "{text}");
    }
    assert_eq!(plain("2 0\n0.5 1\n1 2.5\n"), "1: 1/2 1, 2: 1 5/2");
}

#[test]
fn a_file_that_could_also_be_a_table_gets_a_warning_with_the_other_reading() {
    let likely = format!("5 3\n{POINTS}0 2\n2 3\n1 4\n");
    assert!(warnings(&likely).ends_with("--input-format table"));
    for unlikely in [format!("5 1\n{POINTS}0 2\n"), format!("5 0\n{POINTS}")] {
        assert!(plain(&unlikely).starts_with("1: 5 "), "{unlikely}");
        assert!(warnings(&unlikely).ends_with("--input-format counted"));
    }
    // The last row joins no two points.
    assert_eq!(warnings(&format!("5 3\n{POINTS}0 2\n2 3\n1 8\n")), "");
}

#[test]
fn counts_that_are_wrong_are_refused_once_the_format_is_named() {
    let options = Options {
        format: Some(Format::Counted),
        ..Options::default()
    };
    for (text, refusal) in [
        (
            format!("5 2\n{POINTS}0 2\n"),
            "line 1: the rows after the points should number 2",
        ),
        (
            format!("5 1\n{POINTS}0 7\n"),
            "line 7: this row follows the points",
        ),
        (
            format!("6 0\n{POINTS}"),
            "line 1: the header promises 6 points",
        ),
    ] {
        let error = shown(text.as_bytes(), &options);
        assert!(error.starts_with(refusal), "{error}");
    }
}
