//! FullTheta's .grp: sections of vertices, edges and constraints, each under its name and its count.

use super::collector::Collector;
use super::{Plane, Read, content_lines, refuse};

const SECTIONS: [&str; 3] = ["Vertices", "Edges", "Constraints"];

pub fn looks_like(text: &str) -> bool {
    let mut lines = content_lines(text);
    lines.next() == Some(SECTIONS[0])
        && lines
            .next()
            .is_some_and(|count| count.parse::<u64>().is_ok())
}

pub fn read(text: &str, plane: Plane) -> Read<Collector> {
    let mut points = Collector::default();
    let mut lines = content_lines(text).peekable();
    for section in SECTIONS {
        let Some(heading) = lines.next() else { break };
        let Some(promise) = lines.next().filter(|_| heading == section) else {
            return refuse(
                text,
                heading,
                format!("expected the line {section}, and then a count"),
            );
        };

        let mut count = 0;
        while let Some(line) = lines.next_if(|line| !SECTIONS.contains(line)) {
            let fields: Vec<_> = line.split_whitespace().take(3).collect();
            if fields.len() != 2 {
                return refuse(text, line, "expected two numbers");
            }
            if section == SECTIONS[0] {
                points.push_at(text, line, &fields, plane)?;
            }
            count += 1;
        }
        if promise.parse() != Ok(count) {
            let cause =
                format!("this promises {promise} lines of {section}, but the file has {count}");
            return refuse(text, promise, cause);
        }
        if section == SECTIONS[2] && count > 0 {
            points
                .warnings
                .choice("the constraints are ignored, so edges may cross them", []);
        }
    }
    match lines.next() {
        Some(line) => refuse(text, line, "this section appears twice"),
        None => Ok(points),
    }
}
