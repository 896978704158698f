//! Well-known text: points, multipoints and collections of them. The WKT crates parse to floats,
//! which would lose digits.

use super::collector::Collector;
use super::{Plane, Read, content_lines, refuse};
use crate::input::limit;

const OF_POINTS: [&str; 3] = ["POINT", "MULTIPOINT", "GEOMETRYCOLLECTION"];
const OTHERS: [&str; 8] = [
    "LINESTRING",
    "MULTILINESTRING",
    "POLYGON",
    "MULTIPOLYGON",
    "CIRCULARSTRING",
    "TRIANGLE",
    "TIN",
    "POLYHEDRALSURFACE",
];

/// What stands before a geometry's first bracket.
struct Tag<'a> {
    kind: &'static str,
    srid: Option<&'a str>,
    /// Whether a third number is a measure, and so no z.
    is_measured: bool,
    /// From the bracket on; nothing for an empty geometry.
    body: Option<&'a str>,
    after: &'a str,
}

fn strip_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then(|| rest.trim_start())
}

fn tag(text: &str) -> Option<Tag<'_>> {
    // PostGIS puts the reference system first.
    let (srid, text) = match strip_word(text, "SRID=") {
        Some(rest) => {
            let (code, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit())?);
            (Some(code), rest.strip_prefix(';')?.trim_start())
        }
        None => (None, text),
    };
    let (kind, rest) = OF_POINTS
        .iter()
        .chain(&OTHERS)
        .find_map(|&kind| Some((kind, strip_word(text, kind)?)))?;
    let (axes, rest) = ["ZM", "Z", "M", ""]
        .iter()
        .find_map(|&axes| Some((axes, strip_word(rest, axes)?)))?;

    let after_empty = strip_word(rest, "EMPTY");
    (after_empty.is_some() || rest.starts_with('(')).then_some(Tag {
        kind,
        srid,
        is_measured: axes == "M",
        body: after_empty.is_none().then_some(rest),
        after: after_empty.unwrap_or(rest),
    })
}

/// `Point(1, 2)` is a call in some program, and no geometry.
pub fn is_geometry(text: &str) -> bool {
    tag(text).is_some_and(|tag| {
        let first = tag.body.and_then(|body| body.split([',', ')']).next());
        first.is_none_or(|first| {
            first
                .trim_start_matches(['(', ' '])
                .contains(char::is_whitespace)
                || tag.kind != "POINT"
        })
    })
}

/// The length of the keyword at the start of a geometry, with the space after it.
pub fn tag_length(text: &str) -> Option<usize> {
    let tag = tag(text)?;
    Some(text[..text.len() - tag.after.len()].trim_end().len() + usize::from(tag.body.is_some()))
}

/// The first line starts with a geometry, and has no other columns.
pub fn looks_like(text: &str) -> bool {
    let first = content_lines(text).next().unwrap_or_default();
    let beyond = first.rsplit_once(')').map_or("", |(_, beyond)| beyond);
    is_geometry(first) && beyond.chars().all(|c| ",; (".contains(c))
}

/// Reads geometries from a slice of `text`.
pub struct Reader<'a> {
    pub text: &'a str,
    pub rest: &'a str,
    pub plane: Plane,
    pub points: &'a mut Collector,
}

impl Reader<'_> {
    fn take(&mut self, sign: char) -> bool {
        let after = self.rest.trim_start().strip_prefix(sign);
        self.rest = after.unwrap_or(self.rest).trim_start();
        after.is_some()
    }

    fn expect(&mut self, sign: char) -> Read<()> {
        if self.take(sign) {
            Ok(())
        } else {
            refuse(
                self.text,
                self.rest,
                format!("expected `{sign}` in this WKT"),
            )
        }
    }

    fn note_empty(&mut self, at: &str) {
        self.points
            .warnings
            .row(self.text, at, "this geometry is empty, and is skipped");
    }

    fn position(&mut self, is_measured: bool) -> Read<()> {
        let (position, rest) = self
            .rest
            .split_at(self.rest.find([',', ')']).unwrap_or(self.rest.len()));
        self.rest = rest;

        let fields: Vec<_> = position.split_whitespace().take(5).collect();
        let dimension = match fields.len() {
            3 if is_measured => 2,
            count @ 2..=4 => count.min(3),
            _ => {
                return refuse(
                    self.text,
                    position,
                    "expected x and y, with a space between them",
                );
            }
        };
        (self.points).push_at(self.text, position, &fields[..dimension], self.plane)
    }

    /// Its brackets are optional.
    fn member(&mut self, is_measured: bool) -> Read<()> {
        if let Some(after) = strip_word(self.rest, "EMPTY") {
            self.note_empty(self.rest);
            self.rest = after;
            return Ok(());
        }
        let has_brackets = self.take('(');
        self.position(is_measured)?;
        if has_brackets {
            self.expect(')')
        } else {
            Ok(())
        }
    }

    fn geometry(&mut self, depth: usize) -> Read<()> {
        let start = self.rest;
        let Some(tag) = tag(start).filter(|_| depth < limit::NESTING) else {
            return refuse(self.text, start, "expected a WKT POINT or MULTIPOINT");
        };
        if !OF_POINTS.contains(&tag.kind) {
            return refuse(
                self.text,
                start,
                format!("this is a WKT {}, and only points are read", tag.kind),
            );
        }
        if let Some(srid) = tag.srid {
            self.points.space.check_system(self.text, srid)?;
        }
        self.rest = tag.after;
        if tag.body.is_none() {
            self.note_empty(start);
            return Ok(());
        }

        self.expect('(')?;
        loop {
            match tag.kind {
                "POINT" => self.position(tag.is_measured)?,
                "MULTIPOINT" => self.member(tag.is_measured)?,
                _ => self.geometry(depth + 1)?,
            }
            if tag.kind == "POINT" || !self.take(',') {
                return self.expect(')');
            }
        }
    }

    pub fn read_all(mut self) -> Read<()> {
        loop {
            self.rest = self
                .rest
                .trim_start_matches(|c: char| c.is_whitespace() || ",;".contains(c));
            match self.rest.chars().next() {
                None => return Ok(()),
                Some('#') => self.rest = self.rest.trim_start_matches(|c| c != '\n'),
                Some(_) => self.geometry(0)?,
            }
        }
    }
}

pub fn read(text: &str, plane: Plane) -> Read<Collector> {
    let mut points = Collector::default();
    Reader {
        text,
        rest: text,
        plane,
        points: &mut points,
    }
    .read_all()?;
    points.warn_of_degrees(false);
    Ok(points)
}
