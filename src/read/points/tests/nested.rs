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

/// A collection of features at the clean points, each with one more member.
fn features(members: [&str; 3]) -> String {
    let positions = ["0.5, -2", "1234, 0", "-3, 4.25"];
    let features = members.iter().zip(positions).map(|(member, position)| {
        format!(r#"{{"type": "Feature", {member}, "geometry": {{"type": "Point", "coordinates": [{position}]}}}}"#)
    });
    let features = Vec::from_iter(features).join(",\n");
    format!(r#"{{"type": "FeatureCollection", "features": [{features}]}}"#)
}

#[test]
fn a_feature_s_id_is_its_point_s() {
    let own = features([r#""id": 0"#, r#""id": "7""#, r#""id": 2"#]);
    assert_eq!(outcome(&own), "0: 1/2 -2, 2: -3 17/4, 7: 1234 0");
    assert_eq!(
        names(&features([r#""id": "a""#, r#""id": "b""#, r#""id": "c""#])),
        ["a", "b", "c"]
    );

    let properties = [5, 6, 7].map(|id| format!(r#""properties": {{"id": {id}}}"#));
    let in_properties = features(properties.each_ref().map(String::as_str));
    assert_eq!(
        with_ids(&in_properties, "id"),
        "5: 1/2 -2, 6: 1234 0, 7: -3 17/4"
    );
    assert_warned(&[
        (&in_properties, "use --ids id"),
        (
            &own.replace(r#""id": 2"#, r#""id": 0"#),
            "so ids are positions",
        ),
        (&own.replace(r#""id": 2,"#, ""), "so ids are positions"),
    ]);
}

#[test]
fn text_sequences_are_read_and_empty_points_skipped() {
    let records = ["0.5, -2", "", "1234, 0", "null, null", "-3, 4.25"]
        .map(|position| format!("\u{1e}{{\"type\": \"Point\", \"coordinates\": [{position}]}}\n"));
    assert_warned(&[(
        &records.concat(),
        "line 4: this point is empty, and is skipped",
    )]);
}

#[test]
fn long_lists_give_what_short_ones_do() {
    let rows = |row: &dyn Fn(u64) -> String, between: &str| {
        Vec::from_iter((1..=1500).map(row)).join(between)
    };
    let expected = rows(&|i| format!("{i}: {i} {}", i * i), ", ");
    let point = |i| format!(r#"{{"type": "Point", "coordinates": [{i}, {}, 7]}}"#, i * i);
    let record = |i| match i {
        ..1000 => format!(r#"{{"x": {i}, "y": {}}}"#, i * i),
        _ => format!(r#"{{"y": {}, "new": 0, "x": {i}}}"#, i * i),
    };
    let pairs = rows(&|i| format!("[{i}, {}]", i * i), ",\n");
    for text in [
        format!("array([{}])", rows(&|i| format!("({i}, {})", i * i), ", ")),
        format!("[[{pairs}]]"),
        format!(r#"{{"type": "MultiPoint", "coordinates": [{pairs}]}}"#),
        format!(r#"{{"columns": ["x", "y"], "data": [{pairs}]}}"#),
        format!(r#"{{"points": [{}]}}"#, rows(&record, ",")),
        rows(&point, "\n"),
    ] {
        assert!(outcome(&text) == expected, "{:.200}", outcome(&text));
    }
    let raised = rows(
        &|i| point(i).replace(" 7]", if i > 1024 { " 8]" } else { " 7]" }),
        "\n",
    );
    assert_refused(&[
        (&raised, "line 1025: this z differs"),
        (
            &format!("[{pairs},\n[1, null]]"),
            "line 1501: a coordinate is missing",
        ),
    ]);
}

#[test]
fn an_id_that_comes_again_is_found_however_far_apart_the_two_are() {
    const COUNT: usize = 20_000;

    let ids = || (0..COUNT).chain([3]).enumerate();
    let features = Vec::from_iter(ids().map(|(x, id)| {
        format!(r#"{{"type":"Feature","properties":{{"k":{id}}},"geometry":{{"type":"Point","coordinates":[{x},0]}}}}"#)
    }));
    let collection = format!(
        "{{\"type\":\"FeatureCollection\",\"features\":[\n{}]}}",
        features.join(",\n")
    );
    let table = String::from_iter(ids().map(|(x, id)| format!("{id},{x},0\n")));
    let options = Options {
        ids: Some("k".into()),
        ..Options::default()
    };
    for text in [collection, format!("k,x,y\n{table}")] {
        assert_eq!(
            shown(text.as_bytes(), &options),
            format!("line {}: the id 3 is used twice", COUNT + 2)
        );
    }
}
