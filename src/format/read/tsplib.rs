//! TSPLIB95: `KEYWORD : value` lines, then data sections.

use super::collector::Collector;
use super::{Read, content_lines};
use crate::input::InputError;

/// The keyword in upper case and the value, unless the line is data.
fn keyword(line: &str) -> Option<(String, &str)> {
    let end = line
        .find(|c: char| !c.is_ascii_alphabetic() && c != '_')
        .unwrap_or(line.len());
    (end > 0).then(|| {
        (
            line[..end].to_ascii_uppercase(),
            line[end..].trim_start().trim_start_matches(':').trim(),
        )
    })
}

pub fn looks_like(text: &str) -> bool {
    content_lines(text)
        .take(1000)
        .map_while(|line| {
            keyword(line).or(line
                .starts_with(|c: char| !c.is_ascii_digit())
                .then(Default::default))
        })
        .any(|(key, value)| {
            (key.ends_with("_SECTION") && value.is_empty()) || key == "EDGE_WEIGHT_TYPE"
        })
}

pub fn read(text: &str) -> Read<Collector> {
    // The points of NODE_COORD_SECTION, and of DISPLAY_DATA_SECTION.
    let mut sections: [Option<Collector>; 2] = [None, None];
    let (mut current, mut dimension, mut warning) = (None, None, None);
    for line in content_lines(text) {
        let Some((key, value)) = keyword(line) else {
            if let Some(section) = current
                .filter(|_| line != "-1")
                .and_then(|i: usize| sections[i].as_mut())
            {
                section.push_numbered(text, line, 0)?;
            }
            continue;
        };
        current = ["NODE_COORD_SECTION", "DISPLAY_DATA_SECTION"]
            .iter()
            .position(|name| *name == key);
        match (key.as_str(), value.to_ascii_uppercase().as_str()) {
            ("EOF", _) => break,
            ("DIMENSION", _) if value.parse::<u64>().is_err() => {
                return Err(InputError::within(
                    text,
                    line,
                    "DIMENSION must be a whole number",
                ));
            }
            ("DIMENSION", _) => dimension = Some(value),
            ("EDGE_WEIGHT_TYPE" | "NODE_COORD_TYPE", kind)
                if kind.ends_with("_3D") || kind == "THREED_COORDS" =>
            {
                return Err(InputError::within(
                    text,
                    value,
                    "these points are in three dimensions, and the θ5-graph is planar",
                ));
            }
            ("EDGE_WEIGHT_TYPE", "GEO" | "GEOM") => {
                warning = Some("geographic coordinates are read as planar x and y".to_owned())
            }
            _ => {}
        }
        if let Some(i) = current
            && sections[i].replace(Collector::default()).is_some()
        {
            return Err(InputError::within(text, line, "this section appears twice"));
        }
    }
    let [coordinates, display] = sections;
    let warning = if coordinates.is_none() {
        Some("the coordinates come from DISPLAY_DATA_SECTION".to_owned())
    } else {
        warning
    };
    let first = content_lines(text)
        .find(|line| keyword(line).is_some_and(|(key, _)| key.starts_with("EDGE_")))
        .unwrap_or(&text[..0]);
    let missing = || {
        InputError::within(
            text,
            first,
            "this TSPLIB file has no coordinates: it lacks both NODE_COORD_SECTION and DISPLAY_DATA_SECTION",
        )
    };
    let mut points = coordinates.or(display).ok_or_else(missing)?;
    dimension.map_or(Ok(()), |promise| points.expect(text, promise))?;
    points.warnings.extend(warning);
    Ok(points)
}
