//! The formats with a fixed layout, encodings, and damaged files.

use super::*;
use crate::compute::geometry::Vertex;
use crate::read::points::DecimalMark;
use crate::testing::{damaged, seeded};
use proptest::prelude::*;

#[test]
fn every_format_and_habit_gives_the_same_points() {
    for text in [
        "0.5 -2\n1234 0\n-3 4.25",
        "# note\n\n  1/2\t\t−2 # first\r\n1.234D3   0\r\n\r\n(1 - sqrt(49))/2 +4.25\r\n\u{1a}",
        "0.5 -2\r1234 0\r-3 4.25\r",
        "0,5 -2\n1234 0\n-3 4,25\n",
        "0.5,-2\n1234,0\n-3,4.25\n",
        "0.5, -2\n1234, 0\n-3, 4.25\n",
        "(0.5, -2)\n(1234, 0)\n(-3, 4.25)\n",
        "3\n0.5 -2\n1234 0\n-3 4.25\n",
        "Survey of 2024\n\nY (m);X (m);\n-2;0,5;\n;;\n0;1.234;\n4,25;-3;\n",
        "sep=;\nx;y\n0,5;-2\n1 234;0\n-3;4,25\n",
        "\"x\",\"y\"\n\"0,5\",\"-2\"\n\"1234\",\"0\"\n\"-3\",\"4,25\"\n",
        "id\tx\ty\n7\t0.5\t-2\n8\t1,234\t0\n9\t-3\t4.25\n",
        "id x y\n7 0.5 -2\n8 1234 0\n9 -3 4.25\n",
        "# lat lon\n-2 0.5\n0 1234\n4.25 -3\n",
        "x,,y\n0.5,,-2\n1234,,0\n-3,,4.25\n",
        ",x,y\n,0.5,-2\n,1234,0\n,-3,4.25\n",
        "left,right\n0.5,-2\n1234,0\n-3,4.25\n",
        "Oslo,0.5,-2\nRome,1234,0\nBern,-3,4.25\n",
        "# nodes\n3 2 1 1\n1 0.5 -2 9.5 0\n2 1234 0 9.5 1 # corner\n3 -3 4.25 9.5 0\n",
        "3 2 0 1\n1 0.5 -2 0\n2 1234 0 1\n3 -3 4.25 0\n",
        "2 rbox 3 D2\n3\n0.5 -2\n1234 0\n-3 4.25\n",
        "2\n3\n0.5 -2 1234\n0 -3 4.25 the end\n",
        "name : t\ndimension:3\nedge_weight_section\n0 1 2\ndisplay_data_section :\n3 -3 4.25\n1 .5 -2\n2 1234 0\n",
        TSPLIB,
        CSV,
        IPE,
    ] {
        assert_eq!(plain(text), CLEAN, "{text}");
    }
}

#[test]
fn encodings_do_not_matter() {
    let text = "Größe,x,y\nÅ,0.5,-2\nb,1234,0\nc,-3,4.25\n";
    let utf16 = |text: &str, to_bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(to_bytes).collect::<Vec<_>>()
    };
    let marked = format!("\u{feff}{text}");
    for bytes in [
        marked.clone().into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
    ] {
        assert_eq!(shown(&bytes, &Options::default()), CLEAN);
    }
}

#[test]
fn ids_are_kept_and_repeats_merged() {
    let set = read(
        b"NODE_COORD_SECTION\n5 1 1\n0 2 2\n3 1.0 10e-1\n",
        &Options::default(),
    )
    .unwrap();
    assert_eq!(
        (&set.ids[..], set.index(3), set.index(4)),
        (&[0, 5][..], Some(Vertex::new(1)), None)
    );
    assert_eq!(
        set.warnings,
        ["point 3 coincides with point 5 and is merged into it"]
    );
    assert_eq!(
        [plain(""), plain("x,y\n"), plain("1e-40 1e40")],
        ["", "", &format!("1: 1/1{0} 1{0}", "0".repeat(40))]
    );
}

#[test]
fn meshes_and_well_known_text_give_their_points() {
    assert_clean(&[
        "3 2 0 0\n1 0.5 -2\n2 1234 0\n3 -3 4.25\n2 0\n1 1 2\n2 2 3\n1\n1 9 9\n",
        "OFF\n3 1 0\n0.5 -2 7\n1234 0 7.0\n-3 4.25 7\n3 0 1 2\n",
        "# mesh\nCOFF 3 0 0\n0.5 -2 0 1 1 1 1\n1234 0 -0 1 1 1 1\n-3 4.25 0 1 1 1 1\n",
        "nOFF\n2\n3 0 0\n0.5 -2\n1234 0\n-3 4.25\n",
        "POINT (0.5 -2)\npoint(1234 0)\nSRID=3857;POINT M (-3 4.25 9)\n",
        "3 3 0 0\n1 0.5 -2 7\n2 1234 0 7\n3 -3 4.25 7\n",
        "Vertices\n3\n0.5 -2.0\n1.234E3 0.0\n-3.0 4.25\n\nEdges\n1\n0 1\n\nConstraints\n0\n",
        "MULTIPOINT ((0.5 -2), (1234 0),\n (-3 4.25))",
        "GEOMETRYCOLLECTION (MULTIPOINT Z (0.5 -2 1, 1234 0 1), POINT Z (-3 4.25 1))",
    ]);
    assert_warned(&[(
        "POINT EMPTY\nMULTIPOINT (0.5 -2, 1234 0, -3 4.25)",
        "line 1: this geometry is empty",
    )]);
    assert_refused(&[
        (
            "0 2 0 0\n1 0\n1 1 2\n0\n",
            "leaves its vertices to a .node file",
        ),
        ("OFF\n2 0 0\n0 0 0\n1 1 1\n", "line 4: this z differs"),
        (
            "OFF\n1 0 0\n0 0 0\n1 1 0\n",
            "line 4: the header promises 1 vertices",
        ),
        (
            "POINT Z (0 0 0)\nPOINT Z (1 1 1)\n",
            "line 2: this z differs",
        ),
        (
            "POINT (0 0)\nPOLYGON ((0 0, 1 1, 1 0, 0 0))",
            "line 2: this is a WKT POLYGON",
        ),
        ("MULTIPOINT (0 0, 1 1", "expected `)`"),
    ]);
}

#[test]
fn other_formats_are_refused_by_name() {
    assert_refused(&[
        ("ply\nformat ascii 1.0\nend_header\n0 0 0\n", "a PLY mesh"),
        (
            "# cube\nv 0 0 0\nv 1 1 0\nf 1 2 1\n",
            "a Wavefront OBJ mesh",
        ),
        (
            "%%MatrixMarket matrix coordinate pattern\n1 2\n",
            "a Matrix Market file",
        ),
        ("<?xml version=\"1.0\"?>\n<kml></kml>", "KML"),
        ("SQLite format 3\0", "a GeoPackage"),
    ]);
}

#[test]
fn bad_files_are_refused_with_line_and_cause() {
    let deep = format!("<ipe><page>{}", "<group>".repeat(50_000));
    for (text, message) in [
        ("0 0\nnan 1\n", "line 2: `nan` is not a finite number"),
        ("inf 1\n0 0\n", "line 1: `inf` is not a finite number"),
        ("1 abc\n0 0\n1 1\n", "line 1: `abc` is not a number"),
        ("abc 1\n0 0\n1 1\n", "line 1: `abc` is not a number"),
        ("0 0\n1/0 1\n", "line 2: division by zero"),
        ("0 0\n1\n2 2\n", "line 2: a coordinate is missing"),
        ("0.5\n1 1\n2 2\n", "line 1: a coordinate is missing"),
        ("x,y\n#DIV/0!,1\n", "line 2: unexpected `#`"),
        ("x,y\n(1.5),1\n", "line 2: a number in brackets"),
        ("x,y\n1,\n", "line 2: a coordinate is missing"),
        ("0 0\n1 2 3\n", "line 2: this row has more than"),
        ("x,y\n1,5,2,5\n", "line 2: this row has more than"),
        ("0 0\n1e999999999 1\n", "line 2: this exponent is beyond"),
        ("0 0\npi 1\n", "line 2: a coordinate must be algebraic"),
        ("1 2 3\n4 5 6\n", "choose them with --columns"),
        (
            "x;y\n1,234;5\n",
            "try --decimal-mark comma or --decimal-mark point",
        ),
        (
            "x;y\n1,5;2\n3.25;4\n",
            "line 3: `3.25` is not a number with a decimal comma",
        ),
        ("name\nOslo\n", "line 1: this file has no coordinates"),
        (
            "4 2 0 0\n1 0 0\n2 1 1\n",
            "line 1: the header promises 4 points, but the file has 2",
        ),
        ("2\n3\n0 0\n1 1\n", "line 2: the header promises 3 points"),
        ("4 rbox 1\n1\n0 0 0 0\n", "line 1: the dimension must be 2"),
        (
            "1 2 0 0\n1 0 0\n2 1\n",
            "line 3: this line follows the vertices",
        ),
        (
            "Vertices\n2\n0 0\nEdges\n0\n",
            "line 2: this promises 2 lines",
        ),
        ("structure(c(1, 4, 9, 2), dim = c(2L, 2L))", "R's `dput`"),
        (
            "m <-\nstructure(c(1, 4, 9, 2), .Dim = c(2L, 2L))",
            "R's `dput`",
        ),
        (
            &TSPLIB.replace("3 -3 4.25\n", ""),
            "line 3: the header promises 3 points",
        ),
        (
            &TSPLIB.replace("3 -3", "2 -3"),
            "line 8: the id 2 is used twice",
        ),
        (
            &TSPLIB.replace("EUC_2D", "EUC_3D"),
            "line 6: a coordinate is missing",
        ),
        (
            &TSPLIB.replace("NODE_COORD", "EDGE_WEIGHT"),
            "has no coordinates",
        ),
        (
            &IPE.replace("0.5 -2", "0.5"),
            "line 5: `pos` needs 2 numbers",
        ),
        (&IPE.replace("</page>", ""), "line 8: the XML is malformed"),
        (&deep, "nested more than"),
        (
            "# theta5 points 4\n0 0\n",
            "line 1: this release reads the points format up to version 3",
        ),
        (
            "# theta5 points 2\n# graph thetta 7\n0 0\n",
            "line 2: expected `graph theta K`",
        ),
        (
            "# theta5 points 2\n# graph yao 7 half odd\n",
            "line 2: a half graph needs",
        ),
        (
            "# theta5 points 2\n# graph yao 7\n# graph yao 8\n",
            "line 3: the graph line comes twice",
        ),
        ("PK\u{3}\u{4}\0\0xyzzy-xyzzy", "binary"),
    ] {
        assert!(plain(text).contains(message), "{message}: {}", plain(text));
    }
}

#[test]
fn flags_settle_what_the_content_cannot() {
    let with = |text: &str, options: Options| shown(text.as_bytes(), &options);
    let columns = |x: &str, y: &str| Options {
        columns: vec![x.into(), y.into()],
        ..Options::default()
    };
    assert_eq!(with("1 2 3\n4 5 6\n", columns("3", "1")), "1: 3 1, 2: 6 4");
    assert_eq!(with("a,b,c\n1,2,3\n", columns("C", "b")), "1: 3 2");
    assert_eq!(with("a,b,c\n1,2,3\n", columns("2", "3")), "1: 2 3");
    assert!(with("a,b,c\n1,2,3\n", columns("a", "d")).contains("lacks"));
    assert_eq!(
        with(
            "1,234;5\n",
            Options {
                decimal_mark: Some(DecimalMark::Comma),
                ..Options::default()
            }
        ),
        "1: 617/500 5"
    );
    assert_eq!(
        with(
            IPE,
            Options {
                layers: vec!["my points".into()],
                ..Options::default()
            }
        ),
        "1: 1/2 -2"
    );
    let two_pages = IPE.replace(
        "</ipe>",
        r#"<page><use name="mark/disk(sx)" pos="8 8"/></page></ipe>"#,
    );
    assert!(plain(&two_pages).contains("--page"));
    assert_eq!(
        with(
            &two_pages,
            Options {
                page: Some(2),
                ..Options::default()
            }
        ),
        "1: 8 8"
    );
}

#[test]
fn a_header_of_counts_must_account_for_every_field() {
    assert_clean(&[
        "id\tname\tx\ty\n1\tAlder\t0.5\t-2\n2\tBirch\t1234\t0\n3\tElm\t-3\t4.25\n",
        "3\n2\n0.5 -2\n1234 0\n-3 4.25\n",
    ]);
    assert_warned(&[
        (
            "1\n3\n0.5 -2\n1234 0\n-3 4.25\n",
            "line 1: `1` is taken for a title",
        ),
        (
            "2 3\n0.5 -2\n1234 0.0\n-3 4.25\n",
            "is read as qhull; to change that, use --input-format table",
        ),
    ]);
    assert_eq!(
        outcome("2 2\n5 6\n7 8\n"),
        "1: 2 2, 2: 5 6, 3: 7 8\n`2 2` could be a point or a header of counts, \
         and the file is read as table; to change that, use --input-format qhull"
    );
    assert!(warnings("2 2 0\n1 5 0\n2 7 0\n").ends_with("use --input-format node"));
}

#[test]
fn points_in_space_are_read_in_the_plane_that_is_chosen() {
    for text in [
        "POINT Z (0 1 2)\nPOINT Z (3 4 5)\n",
        "pop,geom\n7,POINT Z (0 1 2)\n7,POINT Z (3 4 5)\n",
        r#"{"type": "MultiPoint", "coordinates": [[0, 1, 2], [3, 4, 5]]}"#,
        "OFF\n2 0 0\n0 1 2\n3 4 5\n",
        "3 rbox 2\n2\n0 1 2\n3 4 5\n",
        "2 3 0 0\n1 0 1 2\n2 3 4 5\n",
        "EDGE_WEIGHT_TYPE: EUC_3D\nNODE_COORD_SECTION\n1 0 1 2\n2 3 4 5\n",
    ] {
        assert!(
            plain(text).contains("in the plane; try --columns x,y"),
            "{}",
            plain(text)
        );
        assert_eq!(in_columns(text, "x,y"), "1: 0 1, 2: 3 4", "{text}");
        assert_eq!(in_columns(text, "z,x"), "1: 2 0, 2: 5 3", "{text}");
    }
    assert_eq!(in_columns("POINT Z (0 1 2)", "1,3"), "1: 0 2");
    assert!(in_columns("POINT (0 1)", "1,3").contains("a coordinate is missing"));
}

#[test]
fn reference_systems_must_agree_and_degrees_are_announced() {
    let in_system = |name: &str| {
        format!(
            r#"{{"type": "Point", "coordinates": [4, 52], "crs": {{"properties": {{"name": "{name}"}}}}}}"#
        )
    };
    // Long enough to be read in several pieces.
    let table = format!(
        "a,geom\n{}b,SRID=3857;POINT(1 1)\n",
        "a,SRID=4326;POINT(0 0)\n".repeat(9000)
    );
    assert_refused(&[
        (
            "SRID=4326;POINT(4 52)\nSRID=3857;POINT(9 9)",
            "line 2: this is in the reference system `3857`",
        ),
        (&table, "line 9002: this is in the reference system"),
        (
            &(in_system("EPSG:4326") + &in_system("EPSG:3857")),
            "earlier points are in `EPSG:4326`",
        ),
    ]);
    for (text, is_in_degrees) in [
        ("SRID=4326;POINT(4 52)", true),
        ("a,geom\nb,SRID=4269;POINT(4 52)", true),
        (r#"{"type": "Point", "coordinates": [4, 52]}"#, true),
        (&in_system("urn:ogc:def:crs:OGC:1.3:CRS84"), true),
        (&in_system("urn:ogc:def:crs:EPSG::3857"), false),
        (r#"{"type": "Point", "coordinates": [4, 520]}"#, false),
        ("SRID=3857;POINT(4 52)", false),
        ("POINT(4 52)", false),
    ] {
        assert_eq!(
            warnings(text).contains("longitude"),
            is_in_degrees,
            "{text}"
        );
    }
}

const SPARE: &[&str] = &[
    "\n", "\"", "'", ",", " ", ";", "e", "-", "#", "<", "é", "(", ")", "[", "}", "=", "2\n",
    "1e9999",
];
const SAMPLES: [&str; 13] = [
    "Vertices\n2\n0 1\n2 3\nEdges\n1\n0 1\n",
    "   name  x  y\n0  é  b  1  2\n1     c  3  4\n",
    TSPLIB,
    CSV,
    IPE,
    "2 2 0 0\n1 0.5 1/3\n2 4 5\n1 0\n1 1 2\n0\n",
    "OFF\n2 1 0\n0 1 0\n2 3 0\n2 0 1\n",
    "id name geom\n1 \"a b\" POINT Z (1 2 3)\n2 c MULTIPOINT ((3 4), EMPTY)\n",
    "GEOMETRYCOLLECTION (POINT (1 2), MULTIPOINT (3 4, 5 6))",
    r#"{"type": "Feature", "geometry": {"type": "MultiPoint", "coordinates": [[1, 2], [3, 4]]}}"#,
    r#"{"points": [{"x": 1, "y": "2"}, {"x": {"exact": "3"}, "y": 4}], "x": [1], "y": {}}"#,
    "p = array([[1. 2.]\n [3. 4.]], dtype=float32) # 'note\n",
    "A = (1, 2)\nB'(Fraction(1, 3), (1 + sqrt(5))/2)\n",
];

fn damaged_samples() -> impl Strategy<Value = String> {
    prop::sample::select(&SAMPLES[..]).prop_flat_map(|sample| damaged(sample, SPARE))
}

proptest! {
    #![proptest_config(seeded(6000))]

    #[test]
    fn damaged_files_are_read_or_refused_on_a_line_of_theirs(text in damaged_samples()) {
        match read(text.as_bytes(), &Options::default()) {
            Ok(set) => prop_assert!(set.len() <= 8),
            Err(error) => {
                let last = text.lines().count() + 1;
                prop_assert!(error.line().is_some_and(|line| line <= last), "{}", error);
            }
        }
    }
}
