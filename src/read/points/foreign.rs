//! Formats that are recognised, so that they can be refused by name.

use super::content_lines;
use crate::input::InputError;

const EXPORT: &str = "export its points as CSV";

/// The bytes that a file starts with, what it is then, and what to do.
const BINARY: [(&[u8], &str, &str); 15] = [
    (
        b"%PDF",
        "a PDF",
        "if Ipe made it, get its XML with `ipeextract`",
    ),
    (
        b"PK\x03\x04",
        "a binary zip archive, such as .xlsx, .ods, .npz or .ggb",
        EXPORT,
    ),
    (
        b"\x1f\x8b",
        "a gzip archive, or R's .rds",
        "unpack it, or export its points as CSV",
    ),
    (b"\xfd7zXZ", "an xz archive", "unpack it"),
    (b"\x28\xb5\x2f\xfd", "a zstd archive", "unpack it"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook", EXPORT),
    (
        b"\x93NUMPY",
        "NumPy's .npy",
        "write it with `numpy.savetxt`",
    ),
    (b"PAR1\x15", "a Parquet file", EXPORT),
    (b"ARROW1", "an Arrow or Feather file", EXPORT),
    (
        b"\0\0\x27\x0a",
        "a shapefile",
        "convert it to GeoJSON with `ogr2ogr`",
    ),
    (
        b"SQLite format 3",
        "a GeoPackage or SQLite database",
        "convert it to GeoJSON with `ogr2ogr`",
    ),
    (b"\x89HDF", "an HDF5 file", EXPORT),
    (b"MATLAB 5.0", "MATLAB's .mat", EXPORT),
    (b"LASF", "a LAS point cloud", EXPORT),
    (b"\x89PNG", "a PNG picture", "give the points as text"),
];

/// The text that a file starts with, and what it is then.
const TEXT: [(&str, &str); 13] = [
    ("ply\n", "a PLY mesh"),
    ("ply\r", "a PLY mesh"),
    ("# .PCD", "a PCD point cloud"),
    ("# vtk DataFile", "a VTK file"),
    ("$MeshFormat", "a Gmsh mesh"),
    ("%%MatrixMarket", "a Matrix Market file"),
    ("%!PS", "PostScript"),
    ("graph [", "a GML graph"),
    ("graph theta5 {", "a DOT graph"),
    ("digraph ", "a DOT graph"),
    ("\\documentclass", "a LaTeX source"),
    ("\\begin{tikzpicture}", "a TikZ picture"),
    ("% Drawn by theta5", "a TikZ picture"),
];

/// Lines that are searched for the signs of a mesh.
const SEARCHED_LINES: usize = 1000;

fn refusal(what: &str, advice: &str) -> InputError {
    InputError::new(format!(
        "this is {what}, which theta5 does not read; {advice}"
    ))
}

pub fn check_bytes(bytes: &[u8]) -> Result<(), InputError> {
    match BINARY.iter().find(|(start, ..)| bytes.starts_with(start)) {
        Some((_, what, advice)) => Err(refusal(what, advice)),
        None => Ok(()),
    }
}

fn by_lines(text: &str) -> Option<&'static str> {
    let lines: Vec<_> = content_lines(text).take(SEARCHED_LINES).collect();
    let starting = |start: &str| lines.iter().filter(|line| line.starts_with(start)).count();
    match lines[..] {
        ["0", "SECTION", ..] | ["999", _, "0", "SECTION", ..] => Some("a DXF drawing"),
        _ if starting("facet normal") > 0 => Some("an STL mesh"),
        _ if starting("p edge ") + starting("p aux ") + starting("p sp ") > 0 => {
            Some("a DIMACS graph")
        }
        _ if starting("v ") > 1 => Some("a Wavefront OBJ mesh"),
        _ => None,
    }
}

pub fn check_text(text: &str) -> Result<(), InputError> {
    // R lists a matrix by its columns, so no choice of columns would give the points.
    let mut calls = content_lines(text).take(2).map(|line| {
        let after_name =
            line.trim_start_matches(|c: char| c.is_alphanumeric() || "._$ ".contains(c));
        after_name.strip_prefix("<-").unwrap_or(line)
    });
    if calls.any(|call| {
        ["structure(", "matrix(c(", "array(c("]
            .iter()
            .any(|start| call.trim_start().starts_with(start))
    }) {
        return Err(refusal(
            "R's `dput` or `matrix` form",
            "write it with `write.csv`",
        ));
    }
    let by_start = TEXT
        .iter()
        .find(|(start, _)| text.trim_start().starts_with(start));
    match by_start.map(|(_, what)| *what).or_else(|| by_lines(text)) {
        Some(what) => Err(refusal(what, EXPORT)),
        None => Ok(()),
    }
}

/// For an XML document that is not Ipe's, by the name of its root.
pub fn xml_refusal(root: &str) -> InputError {
    let what = match &*root.rsplit(':').next().unwrap_or(root).to_lowercase() {
        "svg" => "an SVG picture",
        "kml" => "KML",
        "gpx" => "GPX",
        "graphml" => "GraphML",
        "osm" => "OpenStreetMap XML",
        "geogebra" => "GeoGebra's XML",
        "featurecollection" => "GML",
        "html" => "an HTML page",
        _ => "XML, and not an Ipe document",
    };
    refusal(what, EXPORT)
}
