//! JSON and JSON Lines. Numbers stay text, so that no digit is lost.

use super::{Datum, Member, Value, check_depth};
use crate::read::points::{Read, refuse};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::fmt;

/// The key under which GeoJSON keeps nearly all of a file.
const FEATURES: &str = "\"features\"";

enum Unparsed<'a> {
    Whole(&'a RawValue),
    Items(Vec<&'a RawValue>),
}

/// In their order, and with any repeated key kept. At the root, the list of features is cut into its
/// items at once, which saves a pass.
struct Entries<'a, const IS_ROOT: bool>(Vec<(&'a RawValue, Unparsed<'a>)>);

impl<'a, const IS_ROOT: bool> Visitor<'a> for Entries<'a, IS_ROOT> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(key) = map.next_key::<&RawValue>()? {
            let value = if IS_ROOT && key.get() == FEATURES {
                Unparsed::Items(map.next_value()?)
            } else {
                Unparsed::Whole(map.next_value()?)
            };
            self.0.push((key, value));
        }
        Ok(self)
    }
}

impl<'a, const IS_ROOT: bool> Deserialize<'a> for Entries<'a, IS_ROOT> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

fn values(text: &str) -> impl Iterator<Item = serde_json::Result<&str>> {
    let values = serde_json::Deserializer::from_str(text).into_iter();
    values.map(|value| value.map(RawValue::get))
}

fn is_container(text: &str) -> bool {
    text.trim_start().starts_with(['[', '{'])
}

pub fn is_json(text: &str) -> bool {
    // No other format starts as GeoJSON does, which saves a pass over a large file.
    let start = text
        .trim_start()
        .strip_prefix('{')
        .and_then(|rest| rest.trim_start().strip_prefix("\"type\""));
    let is_collection = start.is_some_and(|rest| {
        rest.trim_start_matches([' ', ':'])
            .starts_with("\"FeatureCollection\"")
    });
    is_collection || (is_container(text) && values(text).all(|value| value.is_ok_and(is_container)))
}

/// `source` is a slice of `text`.
fn decoded<'a, T: Deserialize<'a>>(text: &str, source: &'a str) -> Read<T> {
    serde_json::from_str(source)
        .or_else(|error| refuse(text, source, format!("the JSON is malformed: {error}")))
}

fn string<'a>(text: &str, source: &'a str) -> Read<Cow<'a, str>> {
    if source.contains('\\') {
        decoded(text, source).map(Cow::Owned)
    } else {
        Ok(source[1..source.len() - 1].into())
    }
}

fn list<'a>(text: &'a str, items: Vec<&'a RawValue>, depth: usize) -> Read<Value<'a>> {
    let pieces = items.into_iter().map(RawValue::get).collect();
    Value::list(text, pieces, node, depth + 1)
}

fn map<'a, const IS_ROOT: bool>(
    text: &'a str,
    Entries(entries): Entries<'a, IS_ROOT>,
    depth: usize,
) -> Read<Value<'a>> {
    let members = entries.into_iter().map(|(key, value)| {
        let node = match value {
            Unparsed::Whole(value) => node(text, value.get(), depth + 1)?,
            Unparsed::Items(items) => Datum {
                source: key.get(),
                value: list(text, items, depth + 1)?,
            },
        };
        Ok(Member {
            key: string(text, key.get())?,
            node,
        })
    });
    Ok(Value::Map(members.collect::<Read<_>>()?))
}

/// `source` is one value.
fn node<'a>(text: &'a str, source: &'a str, depth: usize) -> Read<Datum<'a>> {
    check_depth(text, source, depth)?;
    let value = match source.as_bytes()[0] {
        b'[' => list(text, decoded(text, source)?, depth)?,
        b'{' => map::<false>(text, decoded(text, source)?, depth)?,
        b'"' => Value::Atom(string(text, source)?),
        b'n' => Value::Atom(source[..0].into()),
        _ => Value::Atom(source.into()),
    };
    Ok(Datum { source, value })
}

/// Several values in a row are read as a list of them.
pub(super) fn parse(text: &str) -> Read<Datum<'_>> {
    let source = text.trim();
    // Most files are one object, which saves a pass.
    if let Ok(entries) = serde_json::from_str(source) {
        return map::<true>(text, entries, 0).map(|value| Datum { source, value });
    }

    let pieces: Vec<_> = values(text).collect::<Result<_, _>>().or_else(|error| {
        let line = text.lines().nth(error.line().saturating_sub(1));
        let line = line.unwrap_or(&text[text.len()..]);
        refuse(text, line, format!("the JSON is malformed: {error}"))
    })?;
    match pieces[..] {
        [only] => node(text, only, 0),
        _ => Value::list(text, pieces, node, 0).map(|value| Datum { source, value }),
    }
}
