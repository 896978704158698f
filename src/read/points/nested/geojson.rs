//! GeoJSON (RFC 7946): the points and multipoints in any features and collections.

use super::{Datum, Value};
use crate::input::quote;
use crate::read::points::collector::{Collector, Ids};
use crate::read::points::table::headings;
use crate::read::points::{Options, Plane, Read, refuse};
use std::borrow::Cow;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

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

pub fn is_geojson(node: &Datum) -> bool {
    node.text_of("type")
        .is_some_and(|kind| TYPES.contains(&kind))
        && CONTENTS.iter().any(|key| node.get(key).is_some())
}

/// The text of a value, as a slice of the file.
fn slice<'a>(node: &Datum<'a>) -> &'a str {
    match node.atom() {
        Some(Cow::Borrowed(text)) => text,
        _ => node.source,
    }
}

struct Reader<'a> {
    text: &'a str,
    options: &'a Options,
    plane: Plane,
    /// Whether some feature has no `id` of its own, but a property of that name.
    has_id_property: AtomicBool,
}

/// Reads one node into a collector.
type Step<'a> = fn(&Reader<'a>, &Datum<'a>, &mut Collector) -> Read<()>;

impl<'a> Reader<'a> {
    fn member<'n>(&self, node: &'n Datum<'a>, key: &str) -> Read<&'n Datum<'a>> {
        let lacking = || {
            refuse(
                self.text,
                node.source,
                format!("this GeoJSON object lacks `{key}`"),
            )
        };
        node.get(key).map_or_else(lacking, Ok)
    }

    fn each(&self, list: &Datum<'a>, step: Step<'a>, points: &mut Collector) -> Read<()> {
        if !matches!(list.value, Value::Long(_)) {
            return list
                .items()
                .iter()
                .try_for_each(|item| step(self, item, points));
        }
        let parts = list.in_parts(self.text, |items| {
            let mut part = Collector::default();
            items
                .iter()
                .try_for_each(|item| step(self, item, &mut part))?;
            Ok(part)
        });
        parts
            .into_iter()
            .try_for_each(|part| points.append(self.text, part?))
    }

    fn position(&self, node: &Datum<'a>, points: &mut Collector) -> Read<()> {
        let coordinates: Vec<_> = node.items().iter().map(slice).collect();
        let is_list_or_null = node.is_flat() || slice(node).is_empty();
        if is_list_or_null && node.children().all(|child| slice(child).is_empty()) {
            points.warnings.row(
                self.text,
                node.source,
                "this point is empty, and is skipped",
            );
            return Ok(());
        }
        points.push_at(self.text, node.source, &coordinates, self.plane)
    }

    /// Gives the latest point the id and the name of its feature.
    fn label(&self, feature: &Datum<'a>, points: &mut Collector) -> Read<()> {
        let properties = feature.get("properties").map_or(&[][..], Datum::members);
        let property = |is_wanted: &dyn Fn(&str) -> bool| {
            let found = properties.iter().find(|property| is_wanted(&property.key));
            found
                .and_then(|property| property.node.atom())
                .map(|value| &**value)
        };

        let own_id = feature.text_of("id");
        let name = match &self.options.names {
            Some(wanted) => property(&|key| key == wanted),
            None => {
                property(&headings::is_label).or(own_id.filter(|id| id.parse::<f64>().is_err()))
            }
        };
        points.name(name.unwrap_or_default());

        let (id, usage) = match (&self.options.ids, own_id) {
            (Some(wanted), _) => {
                let id = property(&|key| key.eq_ignore_ascii_case(wanted));
                (id.or(own_id.filter(|_| wanted == "id")), Ids::Required)
            }
            (None, Some(id)) => (Some(id), Ids::Own),
            (None, None) => {
                let id = property(&|key| key.eq_ignore_ascii_case("id"));
                self.has_id_property.fetch_or(id.is_some(), Relaxed);
                (id, Ids::Offered)
            }
        };
        points.identify(self.text, feature.source, id.unwrap_or_default(), usage)
    }

    fn feature(&self, node: &Datum<'a>, points: &mut Collector) -> Read<()> {
        let geometry = self.member(node, "geometry")?;
        if geometry.atom().is_some() {
            let what = "this feature has no geometry, and is skipped";
            points.warnings.row(self.text, node.source, what);
            return Ok(());
        }
        let before = points.count();
        self.object(geometry, points)?;
        if points.count() == before + 1 {
            self.label(node, points)?;
        }
        Ok(())
    }

    fn object(&self, node: &Datum<'a>, points: &mut Collector) -> Read<()> {
        // Files from before the RFC may name a reference system.
        if let Some(system) = node.get("crs").and_then(|crs| crs.get("properties"))
            && let Some(name) = system.get("name").or(system.get("code"))
        {
            points.space.check_system(self.text, slice(name))?;
        }

        let cause = match node.text_of("type").unwrap_or_default() {
            "FeatureCollection" => {
                return self.each(self.member(node, "features")?, Self::object, points);
            }
            "GeometryCollection" => {
                return self.each(self.member(node, "geometries")?, Self::object, points);
            }
            "Feature" => return self.feature(node, points),
            "Point" => return self.position(self.member(node, "coordinates")?, points),
            "MultiPoint" => {
                return self.each(self.member(node, "coordinates")?, Self::position, points);
            }
            "Topology" => {
                "this is TopoJSON, which theta5 does not read; convert it to GeoJSON".into()
            }
            kind => format!(
                "this is a GeoJSON {}, and only points are read",
                quote(kind)
            ),
        };
        refuse(self.text, node.source, cause)
    }
}

/// The root is an object, or a list of them.
pub fn read<'a>(text: &'a str, root: &Datum<'a>, options: &'a Options) -> Read<Collector> {
    let reader = Reader {
        text,
        options,
        plane: Plane::of(options)?,
        has_id_property: false.into(),
    };
    let mut points = Collector::default();
    match root.value {
        Value::Map(_) => reader.object(root, &mut points)?,
        _ => reader.each(root, Reader::object, &mut points)?,
    }

    points.warn_of_degrees(true);
    if reader.has_id_property.into_inner() {
        points.settle_ids(Ids::Offered, "the property `id`", "id", options);
    } else {
        points.settle_ids(
            Ids::Own,
            &quote(options.ids.as_deref().unwrap_or("id")),
            "id",
            options,
        );
    }
    Ok(points)
}
