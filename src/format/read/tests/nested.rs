//! JSON, and lists as programs print them.

use super::*;

#[test]
fn json_in_its_usual_shapes() {
    assert_clean(&[
        "[[0.5, -2], [1234, 0], [-3, 4.25]]",
        "[[0.5, -2, 1], [1234, 0, 1], [-3, 4.25, 1]]",
        "[0.5, -2]\n[1234, 0]\n[-3, 4.25]\n",
        r#"[{"x": 0.5, "y": -2}, {"y": 0, "x": "1234", "w": 5}, {"x": -3, "y": 4.25}]"#,
        r#"{"num_points": 3, "points_x": [0.5, 1234, -3], "points_y": [-2, 0, 4.25], "hull": [0]}"#,
        r#"{"x": {"0": 0.5, "1": 1234, "2": -3}, "y": {"0": -2, "1": 0, "2": 4.25}}"#,
        r#"{"0": {"0": 0.5, "1": 1234, "2": -3}, "1": {"0": -2, "1": 0, "2": 4.25}}"#,
        r#"{"columns": ["y", "x"], "index": [0, 1, 2], "data": [[-2, 0.5], [0, 1234], [4.25, -3]]}"#,
        r#"{"nodes": [{"pos": [0.5, -2]}, {"pos": [1234, 0]}, {"pos": [-3, 4.25]}], "links": []}"#,
        r#"{"points": [{"x": {"exact": "1/2", "decimal": "1"}, "y": {"num": -4, "den": 2}},
            {"x": 1234, "y": 0}, {"x": -3, "y": 4.25}], "edges": [[1, 2]]}"#,
        r#"{"type": "MultiPoint", "coordinates": [[0.5, -2], [1234, 0], [-3, 4.25]]}"#,
    ]);
    assert_warned(&[
        (
            r#"[{"lat": -2, "lng": 0.5}, {"lat": 0, "lng": 1234}, {"lat": 4.25, "lng": -3}]"#,
            "longitude",
        ),
        (
            r#"{"type": "FeatureCollection", "features": [{"type": "Feature", "geometry": null},
                {"type": "Feature", "geometry": {"type": "MultiPoint",
                 "coordinates": [[0.5, -2], [1234, 0], [-3, 4.25]]}}]}"#,
            "line 1: this feature has no geometry",
        ),
    ]);
}

#[test]
fn lists_as_programs_print_them() {
    assert_clean(&[
        "[(0.5, -2), (1234, 0), (-3, 4.25),]",
        "points = [  # it's a (list\n  (0.5, -2),  # first\n  (1234, 0),\n  (-3, 4.25),\n]\n",
        "[(Fraction(1, 2), np.int64(-2)), (1234, Decimal('0')), (-3, np.float64(4.25))]",
        "[[ 5.000e-01 -2.000e+00]\n [ 1.234e+03  0.000e+00]\n [-3.000e+00  4.250e+00]]",
        "array([[ 0.5 , -2.  ],\n       [1234.,  0.  ],\n       [-3.  ,  4.25]], dtype=float32)",
        "[array([0.5, -2]), Point2D(1234, 0), vector((-3, 17/4))]",
        "[((sqrt(4) - 1)/2, -2), (1234, 0), (-3, 17/4)]",
        "[sqrt(4) - 3/2   -2]\n[1234    0]\n[  -3 17/4]\n",
        "Out[3]= {{5.`20.*^-1, -2}, {1234., 0},\n {-3, 17/4}}",
        "P = [0.5 -2; 1234 0; -3 4.25];",
        "list(x = c(0.5, 1234, -3), y = c(-2, 0, 4.25))",
        "{'x': [0.5, 1234, -3], 'y': [-2, 0, 4.25]}",
        "l1 = {(0.5, -2), (1234, 0), (-3, 4.25)}",
        "(0.5, -2) (1234, 0), (-3, 4.25)",
        "(0,5; -2)\n(1234; 0)\n(-3; 4,25)\n",
    ]);
    assert_eq!(
        plain("[[1, 2, 3, 4], [5, 6, 7, 8]]"),
        "1: 1 5, 2: 2 6, 3: 3 7, 4: 4 8"
    );
    assert_eq!(plain("(1+1)/2 (3)/4\n"), "1: 1 3/4");
}

#[test]
fn every_digit_is_kept() {
    let digits = "123456789012345678901234567890123456789012345678901";
    for text in [
        "[[N, 0]]",
        "[(N, 0)]",
        r#"{"type": "Point", "coordinates": [N, 0]}"#,
    ] {
        assert_eq!(
            plain(&text.replace("N,", &format!("{digits},"))),
            format!("1: {digits} 0")
        );
    }
}

#[test]
fn names_and_ids_come_from_keys_and_labels() {
    assert_eq!(
        names("A = (0, 0)\nB_{1}=(1, 1)\nC'(2, 5)\n"),
        ["A", "B_1", "C'"]
    );
    assert_eq!(
        names("X = (0, 0)\nY = (1, 1)\nZ = (2, 5)\n"),
        ["X", "Y", "Z"]
    );
    assert_eq!(
        names(r#"{"p": {"x": 0, "y": 0}, "q": {"x": 1, "y": 1}}"#),
        ["p", "q"]
    );
    assert_eq!(names("[('p', (0, 0)), ('q', (1, 1))]"), ["p", "q"]);
    assert_eq!(
        names("{0: array([0., 0.]), 7: array([1., 1.])}"),
        ["0", "7"]
    );
    assert_eq!(
        names(r#"{"points": [{"i": 0, "x": 5, "y": 5}, {"i": 1, "x": 1, "y": 1}]}"#),
        ["0", "1"]
    );

    let feature = r#"{"type": "Feature", "properties": {"name": "Oslo"},
                      "geometry": {"type": "Point", "coordinates": [1, 2]}}"#;
    assert_eq!(names(feature), ["Oslo"]);
}

#[test]
fn incomplete_or_other_data_is_refused() {
    assert_refused(&[
        (
            "[[0, 0],\n ...,\n [1, 1]]",
            "line 2: the program that printed this list left out",
        ),
        ("[[0, 0],\n [1, 1]", "line 1: a bracket here is not closed"),
        (
            "[[0, 0],\n [1, NaN]]",
            "line 2: `NaN` is not a finite number",
        ),
        ("[[0, 0],\n [1, null]]", "line 2: a coordinate is missing"),
        ("[[0, 0],\n [1, 2, 3]]", "line 2: this row has more"),
        ("[[0, 0, 0], [1, 2, 3], [4, 4, 4]]", "it is not clear which"),
        ("[1, 2, 3, 4]", "one list of numbers"),
        ("A = (0, 0)\nB = (2; 1.5)", "line 2: GeoGebra means polar"),
        (
            r#"{"x": [1, 2, 3], "y": [1, 2]}"#,
            "`y` does not have the same 3 entries",
        ),
        (
            r#"{"num_points": 2, "points": [[1, 2]]}"#,
            "promises 2 points",
        ),
        (
            r#"{"hull": [[1, 2]], "holes": [[3, 4]]}"#,
            "not clear where the points are",
        ),
        (
            r#"{"type": "Polygon", "coordinates": [[[0, 0]]]}"#,
            "a GeoJSON `Polygon`",
        ),
        (r#"{"type": "Topology", "arcs": []}"#, "TopoJSON"),
        (&("[".repeat(5000) + &"]".repeat(5000)), "nested more than"),
    ]);
}
