//! What our own files say of themselves.

use super::plain;
use crate::kernel::Ties;
use crate::read::points::{Options, read};

fn with_header(version: u32, lines: &str) -> String {
    format!("# theta5 points {version}\n{lines}\n0 0\n1 0\n0 1\n")
}

#[test]
fn ties_and_ids_count_from_version_3() {
    for (version, ties, ids) in [(2, Ties::Paper, [1, 2, 3]), (3, Ties::Cgal, [2, 7, 8])] {
        let text = with_header(version, "# ties cgal\n# ids 2, 7-8");
        let points = read(text.as_bytes(), &Options::default()).unwrap();
        assert_eq!((points.ties, points.ids()), (ties, &ids[..]));
        assert_eq!(points.warnings(), [""; 0]);
    }
}

#[test]
fn a_line_that_cannot_be_obeyed_is_refused() {
    for (lines, refusal) in [
        (
            "# ties left",
            "line 2: expected `ties paper` or `ties cgal`",
        ),
        (
            "# ties cgal\n# ties paper",
            "line 3: the ties line comes twice",
        ),
        (
            "# ids 1, 2",
            "line 2: this line does not give one id to each point",
        ),
        (
            "# ids 0-18446744073709551615",
            "line 2: this line does not give one id",
        ),
        ("# ids 2, 1, 3", "line 2: expected increasing ids"),
        ("# ids a-c", "line 2: expected increasing ids"),
    ] {
        let error = plain(&with_header(3, lines));
        assert!(error.starts_with(refusal), "{error}");
    }
    assert!(plain(&with_header(4, "")).contains("up to version 3 only"));
}
