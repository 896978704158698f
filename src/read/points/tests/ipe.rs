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

#[test]
fn a_symbol_s_name_and_form_decide_how_it_is_moved_and_enlarged() {
    for (name, form, expected) in [
        ("s", "no", "1: 0 20"),
        ("s", "yes", "1: 10 0"),
        ("s(s)", "yes", "1: 0 20"),
        ("s(xs)", "yes", "1: 0 100"),
        ("x(s)", "no", "1: 0 20"),
    ] {
        let style = format!(r#"<symbol name="{name}" xform="{form}">{MARK}</symbol>"#);
        let used = format!(r#"<use name="{name}" size="5" matrix="0 2 -2 0 0 0"/>"#);
        assert_eq!(plain(&document(&style, &used)), expected, "{name} {form}");
    }
}

#[test]
fn a_view_replaces_symbols_and_sizes() {
    let style = format!(
        r#"<symbol name="one(x)">{MARK}</symbol><symbol name="blank"><path/></symbol>
           <symbolsize name="small" value="2"/><symbolsize name="large" value="5"/>"#
    );
    let with_views = |views: &str| {
        let uses = r#"<use name="one(x)" size="small"/><use name="blank" pos="0 7"/>
                      <use name="mark/box(sx)" pos="1 1"/>"#;
        document(&style, &format!("{views}{uses}"))
    };
    for (kind, from, to, expected, is_told) in [
        ("symbolsize", "small", "large", "1: 50 0, 2: 1 1", true),
        ("symbol", "one(x)", "blank", "1: 1 1", true),
        (
            "symbol",
            "blank",
            "one(x)",
            "1: 20 0, 2: 10 7, 3: 1 1",
            true,
        ),
        ("symbol", "mark/box(sx)", "blank", "1: 20 0", true),
        (
            "symbol",
            "mark/box(sx)",
            "mark/disk(sx)",
            "1: 20 0, 2: 1 1",
            false,
        ),
        ("color", "red", "blue", "1: 20 0, 2: 1 1", false),
    ] {
        let view = format!(r#"<view><map kind="{kind}" from="{from}" to="{to}"/></view>"#);
        assert_eq!(outcome(&with_views(&view)), expected);
        let second = warnings(&with_views(&format!("<view/>{view}")));
        assert_eq!(second.ends_with("--view 2"), is_told, "{view}");
    }
}

#[test]
fn what_ipe_opens_is_read_though_it_is_no_standard_xml() {
    for odd in [
        "<text>R & D &nbsp; \u{1} ]]></text>",
        r#"<text url="a?b=1&c<2"pos="0 0">t</text>"#,
        "<!-- a -- b -->",
        "<x-note>",
    ] {
        let page = format!(r#"{odd}<use name="mark/disk(sx)" pos="9 9" pos="10 0"/>"#);
        let file = format!("\n<?xml version=\"1.0\"?>{} and more", document("", &page));
        assert_eq!(outcome(&file), "1: 10 0", "{odd}");
    }
}
