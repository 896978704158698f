//! TSPLIB95: `KEYWORD : value` lines, then data sections.

use super::collector::Collector;
use super::{Plane, Read, content_lines, refuse};

/// Lines that may stand above the first section.
const SEARCHED_LINES: usize = 1000;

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
    (content_lines(text).take(SEARCHED_LINES))
        .take_while(|line| !line.starts_with(|c: char| c.is_ascii_digit()))
        .filter_map(keyword)
        .any(|(key, value)| {
            (key.ends_with("_SECTION") && value.is_empty()) || key == "EDGE_WEIGHT_TYPE"
        })
}

#[derive(Default)]
struct Specification<'a> {
    dimension: Option<&'a str>,
    is_geographic: bool,
    has_z: bool,
    /// The line that says how edges are weighed.
    edge_line: Option<&'a str>,
}

impl<'a> Specification<'a> {
    fn note(&mut self, text: &str, line: &'a str, key: &str, value: &'a str) -> Read<()> {
        if key.starts_with("EDGE_") {
            self.edge_line.get_or_insert(line);
        }
        match (key, value.to_ascii_uppercase().as_str()) {
            ("DIMENSION", _) if value.parse::<u64>().is_err() => {
                return refuse(text, line, "DIMENSION must be a whole number");
            }
            ("DIMENSION", _) => self.dimension = Some(value),
            ("EDGE_WEIGHT_TYPE" | "NODE_COORD_TYPE", kind)
                if kind.ends_with("_3D") || kind == "THREED_COORDS" =>
            {
                self.has_z = true;
            }
            ("EDGE_WEIGHT_TYPE", "GEO" | "GEOM") => self.is_geographic = true,
            _ => {}
        }
        Ok(())
    }
}

pub fn read(text: &str, plane: Plane) -> Read<Collector> {
    let mut specification = Specification::default();
    let mut coordinates = None;
    let mut display = None;
    let mut dimension = 2;
    let mut current: Option<&mut Collector> = None;

    for line in content_lines(text) {
        let Some((key, value)) = keyword(line) else {
            if let Some(section) = &mut current
                && line != "-1"
            {
                section.push_numbered(text, line, [dimension, 0], plane)?;
            }
            continue;
        };
        specification.note(text, line, &key, value)?;
        let section = match key.as_str() {
            "EOF" => break,
            "NODE_COORD_SECTION" => Some(&mut coordinates),
            "DISPLAY_DATA_SECTION" => Some(&mut display),
            _ => None,
        };
        if section.as_ref().is_some_and(|section| section.is_some()) {
            return refuse(text, line, "this section appears twice");
        }
        dimension = if specification.has_z && key == "NODE_COORD_SECTION" {
            3
        } else {
            2
        };
        current = section.map(Option::get_or_insert_default);
    }

    let is_for_display = coordinates.is_none();
    let Some(mut points) = coordinates.or(display) else {
        let cause = "this TSPLIB file has no coordinates: \
                     it lacks both NODE_COORD_SECTION and DISPLAY_DATA_SECTION";
        return refuse(text, specification.edge_line.unwrap_or(&text[..0]), cause);
    };
    if let Some(promise) = specification.dimension {
        points.expect(text, promise)?;
    }
    if is_for_display {
        points
            .warnings
            .choice("the coordinates come from DISPLAY_DATA_SECTION", []);
    } else if specification.is_geographic {
        points
            .warnings
            .choice("geographic coordinates are read as planar x and y", []);
    }
    Ok(points)
}
