//! JSON and JSON Lines. Numbers stay text, so that no digit is lost.

use super::{Member, Node, Value, check_depth};
use crate::format::read::{Read, refuse};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;
use std::borrow::Cow;
use std::fmt;

/// In their order, and with any repeated key kept.
struct Entries<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Visitor<'a> for Entries<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(entry) = map.next_entry()? {
            self.0.push(entry);
        }
        Ok(self)
    }
}

impl<'a> Deserialize<'a> for Entries<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self(Vec::new()))
    }
}

fn values(text: &str) -> impl Iterator<Item = serde_json::Result<&RawValue>> {
    serde_json::Deserializer::from_str(text).into_iter()
}

fn is_container(text: &str) -> bool {
    text.trim_start().starts_with(['[', '{'])
}

pub fn is_json(text: &str) -> bool {
    is_container(text)
        && values(text).all(|value| value.is_ok_and(|value| is_container(value.get())))
}

/// `source` is a slice of `text`.
fn decoded<'a, T: Deserialize<'a>>(text: &str, source: &'a str) -> Read<T> {
    serde_json::from_str(source)
        .or_else(|error| refuse(text, source, format!("the JSON is malformed: {error}")))
}

fn node<'a>(text: &str, raw: &'a RawValue, depth: usize) -> Read<Node<'a>> {
    let source = raw.get();
    check_depth(text, source, depth)?;
    let value = match source.as_bytes()[0] {
        b'[' => {
            let items: Vec<&RawValue> = decoded(text, source)?;
            Value::List(
                items
                    .into_iter()
                    .map(|item| node(text, item, depth + 1))
                    .collect::<Read<_>>()?,
            )
        }
        b'{' => {
            let Entries(entries) = decoded(text, source)?;
            let members = entries.into_iter().map(|(key, raw)| {
                Ok(Member {
                    key: key.into(),
                    node: node(text, raw, depth + 1)?,
                })
            });
            Value::Map(members.collect::<Read<_>>()?)
        }
        b'"' if source.contains('\\') => Value::Atom(Cow::Owned(decoded(text, source)?)),
        b'"' => Value::Atom(source[1..source.len() - 1].into()),
        b'n' => Value::Atom(source[..0].into()),
        _ => Value::Atom(source.into()),
    };
    Ok(Node { source, value })
}

/// Several values in a row are read as a list of them.
pub(super) fn parse(text: &str) -> Read<Node<'_>> {
    let mut nodes = Vec::new();
    for value in values(text) {
        let raw = value.or_else(|error| {
            let line = text
                .lines()
                .nth(error.line().saturating_sub(1))
                .unwrap_or(&text[text.len()..]);
            refuse(text, line, format!("the JSON is malformed: {error}"))
        })?;
        nodes.push(node(text, raw, 0)?);
    }
    Ok(match nodes.len() {
        1 => nodes.remove(0),
        _ => Node {
            source: text,
            value: Value::List(nodes),
        },
    })
}
