//! GeoJSON (RFC 7946): the points and multipoints in any features and collections.

use super::Node;
use crate::format::read::collector::Collector;
use crate::format::read::number::Level;
use crate::format::read::table::headings;
use crate::format::read::{Options, Read, refuse};
use crate::input::quote;
use std::borrow::Cow;

const TYPES: [&str; 10] = [
    "FeatureCollection",
    "Feature",
    "GeometryCollection",
    "Point",
    "MultiPoint",
    "LineString",
    "MultiLineString",
    "Polygon",
    "MultiPolygon",
    "Topology",
];
const CONTENTS: [&str; 5] = ["features", "geometry", "geometries", "coordinates", "arcs"];

pub fn is_geojson(node: &Node) -> bool {
    node.text_of("type")
        .is_some_and(|kind| TYPES.contains(&kind))
        && CONTENTS.iter().any(|key| node.get(key).is_some())
}

struct Reader<'a> {
    text: &'a str,
    options: &'a Options,
    level: Level,
    points: Collector,
}

impl Reader<'_> {
    fn member<'n>(&self, node: &'n Node<'n>, key: &str) -> Read<&'n Node<'n>> {
        node.get(key).map_or_else(
            || {
                refuse(
                    self.text,
                    node.source,
                    format!("this GeoJSON object lacks `{key}`"),
                )
            },
            Ok,
        )
    }

    fn position(&mut self, node: &Node) -> Read<()> {
        let numbers = node.items().iter().map(|item| match item.atom() {
            Some(Cow::Borrowed(number)) => number,
            _ => item.source,
        });
        match numbers.collect::<Vec<_>>()[..] {
            [x, y] => self.points.push_at(self.text, x, y),
            [x, y, z, ..] => self
                .level
                .check(self.text, z)
                .and_then(|()| self.points.push_at(self.text, x, y)),
            _ => refuse(
                self.text,
                node.source,
                "a coordinate is missing: expected [x, y]",
            ),
        }
    }

    fn feature(&mut self, node: &Node) -> Read<()> {
        let geometry = self.member(node, "geometry")?;
        if geometry.atom().is_some() {
            self.points.warnings.row(
                self.text,
                node.source,
                "this feature has no geometry, and is skipped",
            );
            return Ok(());
        }
        let before = self.points.count();
        self.object(geometry)?;

        let properties = node
            .get("properties")
            .map(Node::members)
            .unwrap_or_default();
        let name = properties
            .iter()
            .find(|property| match &self.options.names {
                Some(wanted) => property.key == *wanted,
                None => headings::is_label(&property.key),
            });
        if let Some(name) = name.and_then(|property| property.node.atom())
            && self.points.count() == before + 1
        {
            self.points.name(name);
        }
        Ok(())
    }

    fn object(&mut self, node: &Node) -> Read<()> {
        match node.text_of("type").unwrap_or_default() {
            "FeatureCollection" => self
                .member(node, "features")?
                .items()
                .iter()
                .try_for_each(|item| self.object(item)),
            "GeometryCollection" => self
                .member(node, "geometries")?
                .items()
                .iter()
                .try_for_each(|item| self.object(item)),
            "Feature" => self.feature(node),
            "Point" => self.position(self.member(node, "coordinates")?),
            "MultiPoint" => self
                .member(node, "coordinates")?
                .items()
                .iter()
                .try_for_each(|item| self.position(item)),
            "Topology" => refuse(
                self.text,
                node.source,
                "this is TopoJSON, which theta5 does not read; convert it to GeoJSON",
            ),
            kind => refuse(
                self.text,
                node.source,
                format!(
                    "this is a GeoJSON {}, and only points are read",
                    quote(kind)
                ),
            ),
        }
    }
}

pub fn read(text: &str, objects: &[Node], options: &Options) -> Read<Collector> {
    if !options.columns.is_empty() {
        return refuse(
            text,
            objects[0].source,
            "--columns does not apply to GeoJSON",
        );
    }
    let mut reader = Reader {
        text,
        options,
        level: Level::default(),
        points: Collector::default(),
    };
    objects
        .iter()
        .try_for_each(|object| reader.object(object))?;
    Ok(reader.points)
}
