mod basics;
mod counted;
mod ipe;
mod nested;
mod own;
mod tables;

use super::{Options, read};

const CLEAN: &str = "1: 1/2 -2, 2: 1234 0, 3: -3 17/4";
const TSPLIB: &str = "NAME: t\nTYPE: TSP\nDIMENSION : 3\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0.5 -2\n2 1.234e+03 0\n3 -3 4.25\nEOF\n";
const CSV: &str = "name,Latitude,Longitude\n\"a, \"\"b\"\"\nc\",-2,0.5\n12\" pipe,0,1234\nSt. John's (x,4.25,-3\n";
const IPE: &str = r#"<?xml version="1.0"?>
<!DOCTYPE ipe SYSTEM "ipe.dtd">
<ipe version="70218"><ipestyle><symbol name="s"><use name="mark/disk(sx)" pos="9 9"/></symbol></ipestyle>
<page><layer name="my points"/><layer name="b"/>
<use layer="my points" name="mark/disk(sx)" pos="0.5 -2"/><use name="arrow/normal(spx)" pos="7 7"/>
<group layer="b" matrix="2 0 0 1 1000 0"><group matrix="0 1 -1 0 0 0">
<use name="mark/cross(sx)" matrix="1 0 0 1 0 -17" pos="0 -100"/></group></group>
<use name="mark/box(sx)" matrix="1 0 0 1 -3 4.25"/></page></ipe>"#;

fn shown(bytes: &[u8], options: &Options) -> String {
    match read(bytes, options) {
        Ok(set) => set
            .ids
            .iter()
            .zip(set.positions())
            .map(|(id, [x, y])| format!("{id}: {x} {y}"))
            .collect::<Vec<_>>()
            .join(", "),
        Err(error) => error.to_string(),
    }
}

fn plain(text: &str) -> String {
    shown(text.as_bytes(), &Options::default())
}

fn in_columns(text: &str, columns: &str) -> String {
    let options = Options {
        columns: columns.split(',').map(String::from).collect(),
        ..Options::default()
    };
    shown(text.as_bytes(), &options)
}

fn with_ids(text: &str, column: &str) -> String {
    let options = Options {
        ids: Some(column.into()),
        ..Options::default()
    };
    shown(text.as_bytes(), &options)
}

fn warnings(text: &str) -> String {
    read(text.as_bytes(), &Options::default())
        .unwrap()
        .warnings
        .join("\n")
}

fn names(text: &str) -> Vec<String> {
    let points = read(text.as_bytes(), &Options::default()).unwrap();
    points.vertices().map(|v| points.label(v)).collect()
}

/// The points and then the warnings, or the error.
fn outcome(text: &str) -> String {
    let warnings = read(text.as_bytes(), &Options::default())
        .map(|points| points.warnings)
        .unwrap_or_default();
    [vec![plain(text)], warnings].concat().join("\n")
}

/// Lists every case that fails, and not only the first.
fn assert_all<'a>(
    cases: impl IntoIterator<Item = (&'a str, &'a str)>,
    test: fn(&str, &str) -> bool,
) {
    let mut wrong = String::new();
    for (text, expected) in cases {
        if !test(&outcome(text), expected) {
            wrong += &format!("{text:.200?} gives {:?}\n", outcome(text));
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

/// Each text gives the clean points, and settles every choice.
fn assert_clean(texts: &[&str]) {
    assert_all(texts.iter().map(|&text| (text, CLEAN)), |outcome, clean| {
        outcome == clean
    });
}

/// Each text gives the clean points, with that warning.
fn assert_warned(cases: &[(&str, &str)]) {
    assert_all(cases.iter().copied(), |outcome, warning| {
        outcome.lines().next() == Some(CLEAN) && outcome.contains(warning)
    });
}

fn assert_refused(cases: &[(&str, &str)]) {
    assert_all(cases.iter().copied(), |outcome, message| {
        outcome
            .lines()
            .next()
            .is_some_and(|error| error.contains(message))
    });
}
