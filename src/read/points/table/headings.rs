//! What the names of columns say about them.

use crate::compute::geometry::Axis;

/// In order of preference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum System {
    Plane,
    Grid,
    Geographic,
}

const AXES: [(System, Axis, &[&str]); 6] = [
    (System::Plane, Axis::X, &["x", "xs"]),
    (System::Plane, Axis::Y, &["y", "ys"]),
    (System::Grid, Axis::X, &["easting", "east"]),
    (System::Grid, Axis::Y, &["northing", "north"]),
    (
        System::Geographic,
        Axis::X,
        &["longitude", "lon", "lng", "long", "longitud"],
    ),
    (System::Geographic, Axis::Y, &["latitude", "lat", "latitud"]),
];
/// Words that say only that a column is a coordinate. They may be joined to the axis, as in `xcoord`.
const FILLERS: [&str; 9] = [
    "coord",
    "coordinate",
    "pos",
    "position",
    "point",
    "points",
    "deg",
    "decimal",
    "axis",
];
const INDEX_NAMES: [&str; 9] = [
    "id", "i", "idx", "index", "fid", "objectid", "no", "nr", "unnamed",
];
const VERTEX_WORDS: [&str; 6] = ["node", "vertex", "point", "site", "key", "number"];
const LABEL_WORDS: [&str; 2] = ["name", "label"];

/// In lower case, without a unit in brackets. `pickupLat` and `pickup_lat` are two words.
fn words(heading: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in heading.split(['(', '[']).next().unwrap_or_default().chars() {
        if c.is_alphabetic() && spaced.ends_with(|last: char| last.is_numeric())
            || c.is_uppercase() && spaced.ends_with(char::is_lowercase)
            || c.is_numeric() && spaced.ends_with(char::is_alphabetic)
        {
            spaced.push(' ');
        }
        spaced.push(if c.is_alphanumeric() { c } else { ' ' });
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}

/// A heading that names an axis.
struct AxisHeading {
    system: System,
    axis: Axis,
    /// Its other words, such as `pickup`.
    stem: Vec<String>,
}

/// The filler that is joined to the axis in this word, which may be empty.
fn filler_beside<'a>(word: &'a str, axis: &str) -> Option<&'a str> {
    let mut rests = [word.strip_prefix(axis), word.strip_suffix(axis)]
        .into_iter()
        .flatten();
    rests.find(|rest| rest.is_empty() || FILLERS.contains(rest))
}

impl AxisHeading {
    fn of(heading: &str) -> Option<Self> {
        let mut stem = words(heading);
        for (system, axis, names) in AXES {
            for i in 0..stem.len() {
                if let Some(filler) = names.iter().find_map(|name| filler_beside(&stem[i], name)) {
                    stem[i] = filler.to_owned();
                    stem.retain(|word| !word.is_empty());
                    return Some(Self { system, axis, stem });
                }
            }
        }
        None
    }

    fn is_bare(&self) -> bool {
        self.stem
            .iter()
            .all(|word| FILLERS.contains(&word.as_str()))
    }
}

/// Two columns whose names go together.
#[derive(Clone, Copy, Debug)]
pub struct NamedPair {
    pub columns: [usize; 2],
    pub system: System,
    /// Whether the names say nothing but their axis.
    pub is_bare: bool,
    /// Whether they are written alike, in their other words and in their case.
    pub is_alike: bool,
}

pub fn named_pairs(headings: &[impl AsRef<str>]) -> Vec<NamedPair> {
    let axes: Vec<_> = (headings.iter().enumerate())
        .filter_map(|(column, heading)| Some((column, AxisHeading::of(heading.as_ref())?)))
        .collect();
    let mut pairs = Vec::new();
    for (i, x) in axes.iter().filter(|(_, heading)| heading.axis == Axis::X) {
        for (j, y) in axes.iter().filter(|(_, heading)| heading.axis == Axis::Y) {
            let is_bare = x.is_bare() && y.is_bare();
            let [x_case, y_case] =
                [*i, *j].map(|column| headings[column].as_ref().starts_with(char::is_uppercase));
            if x.system == y.system && (is_bare || x.stem == y.stem) {
                pairs.push(NamedPair {
                    columns: [*i, *j],
                    system: x.system,
                    is_bare,
                    is_alike: x.stem == y.stem && x_case == y_case,
                });
            }
        }
    }
    pairs
}

pub fn is_z(heading: &str) -> bool {
    let words = words(heading);
    let mut telling = words
        .iter()
        .filter(|word| !FILLERS.contains(&word.as_str()));
    telling.next().is_some_and(|word| word == "z") && telling.next().is_none()
}

/// pandas and R leave the heading of their index empty.
pub fn is_index(heading: &str) -> bool {
    let words = words(heading);
    heading.is_empty()
        || words
            .iter()
            .any(|word| INDEX_NAMES.contains(&word.as_str()))
}

pub fn is_vertex(heading: &str) -> bool {
    VERTEX_WORDS.contains(&&*heading.to_lowercase())
}

pub fn is_label(heading: &str) -> bool {
    words(heading)
        .iter()
        .any(|word| LABEL_WORDS.contains(&word.as_str()))
}

/// Such as `V1`, `x2`, `[,1]` or `0`: a program's name for a column of a matrix.
pub fn is_placeholder(heading: &str) -> bool {
    let unnumbered = heading.trim_end_matches(|c: char| c.is_ascii_digit() || c == ']');
    unnumbered.len() < heading.len()
        && ["", "v", "x", "[,", "var", "col", "column"]
            .contains(&unnumbered.to_lowercase().as_str())
}
