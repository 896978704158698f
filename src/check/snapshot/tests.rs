use super::{Comparison, Snapshot, Stored, VERSION};
use crate::read::expr::Names;
use crate::read::latex;
use std::path::Path;

fn snapshot(source: &str) -> Snapshot {
    let findings = latex::check(Path::new("a.tex"), source, &Names::new(), &|_, _| {
        Err("no file".into())
    })
    .unwrap();
    let mut snapshot = Snapshot::default();
    snapshot.add_file("a.tex", &[], Some(&findings), &findings.report());
    snapshot
}

fn compared(version: u32, lines: &str, source: &str) -> Comparison {
    let file = format!("---\ndescription: theta5 snapshot {version}\n---\n{lines}");
    snapshot(source).compare(&Stored::parse(&file).unwrap(), "a.snap")
}

#[test]
fn every_edit_of_a_listed_relation_is_a_difference_under_every_version() {
    for version in 1..=VERSION {
        assert!(!compared(version, "# a.tex\ntrue: 3 < 4\n", "$3 < 4$").differs);
        for edited in [
            "$3 < 4y$",
            "$x3 < 4$",
            "$3 < 44$",
            "$3 < 4!$",
            "$3 < 4.5$",
            "$(3 < 4)x$",
            r"$3 \le 4$",
            "$3 > 4$",
            r"$\sqrt3 < 4$",
            r"$3 < 4\pi$",
            "$3 < 4$ million",
            "% $3 < 4$",
            "% theta5: skip\n$3 < 4$",
            "$3 < x$ and $x < 4$",
            "",
        ] {
            let comparison = compared(version, "# a.tex\ntrue: 3 < 4\n", edited);
            assert!(comparison.differs, "version {version}: {edited}");
        }
        let twice = "# a.tex\ntrue: 3 < 4\ntrue: 3 < 4\n";
        assert!(compared(version, twice, "$3 < 4$").differs);
        assert!(!compared(version, twice, "$3 < 4$\n$3 < 4$").differs);
    }
}

#[test]
fn an_unlisted_relation_is_an_edit_unless_the_snapshot_is_older() {
    let (listed, source) = ("# a.tex\ntrue: 3 < 4\n", "$3 < 4$ and $3! = 6$");
    let older = compared(1, listed, source);
    assert!(!older.differs);
    assert_eq!(older.not_covered, ["a.tex: true: 3! = 6"]);

    let current = compared(VERSION, listed, source);
    assert!(current.differs && current.not_covered.is_empty());
}

#[test]
fn an_older_snapshot_may_space_a_relation_otherwise() {
    let comparison = compared(1, "# a.tex\ntrue: \\sqrt{4}=2\\,\n", r"$\sqrt{4} = 2\,$");
    assert!(!comparison.differs && comparison.not_covered.is_empty());
}

#[test]
fn an_older_snapshot_must_list_the_same_files() {
    for lines in ["# b.tex\n", "# a.tex\n# b.tex\n", "true: 3 < 4\n# a.tex\n"] {
        assert!(compared(1, lines, "$3 < 4$").differs, "{lines}");
    }
}

#[test]
fn a_lost_relation_is_told_with_what_became_of_it() {
    for (fact, source, fate) in [
        ("true: 3 < 4", "$5 < 6$", "is edited or gone"),
        (
            "true: e > 2",
            "$e > 2$",
            "is read otherwise now, and skipped",
        ),
        (
            "FALSE: 1/3 = 0.33",
            "$1/3 = 0.33$",
            "is read otherwise now: its verdict is note",
        ),
        (
            "true: 1 = 1",
            "$6 << 1 = 1$",
            "no longer stands whole: `6 << 1 = 1` was edited, or is read otherwise now",
        ),
    ] {
        let comparison = compared(1, &format!("# a.tex\n{fact}\n"), source);
        let [lost] = &comparison.lost[..] else {
            panic!("{fact}: {comparison:?}");
        };
        assert!(
            lost.starts_with(&format!("a.tex: `{fact}` {fate}")),
            "{lost}"
        );
        assert!(comparison.differs);
    }
}
