//! Marks are read where Ipe draws them.

use super::*;

const MARK: &str = r#"<use name="mark/disk(sx)" pos="10 0"/>"#;

fn document(style: &str, page: &str) -> String {
    format!("<ipe><ipestyle>{style}</ipestyle><page>{page}</page></ipe>")
}

fn in_group(attributes: &str) -> String {
    document("", &format!("<group {attributes}>{MARK}</group>"))
}

#[test]
fn a_group_keeps_only_the_transformations_that_it_allows() {
    for (allowed, expected) in [
        ("affine", "1: 31 42"),
        ("rigid", "1: 7 10"),
        ("translations", "1: 11 2"),
    ] {
        let group = in_group(&format!(
            r#"matrix="3 4 0 7 1 2" transformations="{allowed}""#
        ));
        assert_eq!(
            (plain(&group).as_str(), warnings(&group).as_str()),
            (expected, "")
        );
    }
    assert!(
        warnings(&in_group(r#"matrix="1 1 0 1 0 0" transformations="rigid""#))
            .contains("is rounded")
    );

    // It also undoes the scale of the groups around it.
    let inner =
        format!(r#"<group matrix="1 0 0 1 1 1" transformations="translations">{MARK}</group>"#);
    assert_eq!(
        plain(&document(
            "",
            &format!(r#"<group matrix="2 0 0 2 0 0">{inner}</group>"#)
        )),
        "1: 12 2"
    );
}

#[test]
fn marks_inside_symbols_are_read() {
    let style = format!(
        r#"<symbol name="one(x)">{MARK}</symbol><symbolsize name="large" value="5"/>
           <symbol name="two"><use name="one(x)" size="large" pos="0 1"/></symbol>"#
    );
    assert_eq!(
        plain(&document(&style, r#"<use name="two" pos="100 100"/>"#)),
        "1: 150 101"
    );

    let endless = format!(r#"<symbol name="s"><group>{MARK}<use name="s"/></group></symbol>"#);
    assert!(plain(&document(&endless, r#"<use name="s"/>"#)).contains("which is the limit"));
}

#[test]
fn a_view_moves_its_layers() {
    let moved = r#"<view layers="a"><transform layer="a" matrix="1 0 0 1 50 50"/></view>"#;
    let one = document("", &format!(r#"<layer name="a"/>{moved}{MARK}"#));
    assert_eq!(
        (plain(&one).as_str(), warnings(&one).as_str()),
        ("1: 60 50", "")
    );

    let two = document(
        "",
        &format!(r#"<layer name="a"/><view layers="a"/>{moved}{MARK}"#),
    );
    assert_eq!(plain(&two), "1: 10 0");
    assert!(warnings(&two).ends_with("use --view 2"));
    assert_eq!(
        shown(
            two.as_bytes(),
            &Options {
                view: Some(2),
                ..Options::default()
            }
        ),
        "1: 60 50"
    );
}
