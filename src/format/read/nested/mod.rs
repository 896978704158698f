//! JSON, and the lists that programs print. Both become one kind of tree, in which `search` finds
//! the points.

mod geojson;
mod json;
mod list;
mod rows;
mod search;

use super::collector::Collector;
use super::{Options, Read, refuse};
use crate::input::limit;
pub use json::is_json;
pub use list::looks_like_list;
use std::borrow::Cow;

struct Node<'a> {
    /// A slice of the file.
    source: &'a str,
    value: Value<'a>,
}

enum Value<'a> {
    /// A number as it is written, or a string without its quotes. Null is empty.
    Atom(Cow<'a, str>),
    List(Vec<Node<'a>>),
    Map(Vec<Member<'a>>),
}

struct Member<'a> {
    key: Cow<'a, str>,
    node: Node<'a>,
}

impl<'a> Node<'a> {
    fn atom(&self) -> Option<&Cow<'a, str>> {
        if let Value::Atom(atom) = &self.value {
            Some(atom)
        } else {
            None
        }
    }

    /// Empty for anything but a list.
    fn items(&self) -> &[Self] {
        if let Value::List(items) = &self.value {
            items
        } else {
            &[]
        }
    }

    /// Empty for anything but a map.
    fn members(&self) -> &[Member<'a>] {
        if let Value::Map(members) = &self.value {
            members
        } else {
            &[]
        }
    }

    /// The items of a list, or the values of a map.
    fn children(&self) -> impl Iterator<Item = &Self> {
        self.items()
            .iter()
            .chain(self.members().iter().map(|member| &member.node))
    }

    fn get(&self, key: &str) -> Option<&Self> {
        self.members()
            .iter()
            .find(|member| member.key == key)
            .map(|member| &member.node)
    }

    fn text_of(&self, key: &str) -> Option<&str> {
        Some(self.get(key)?.atom()?)
    }
}

fn check_depth(text: &str, source: &str, depth: usize) -> Read<()> {
    if depth > limit::NESTING {
        return refuse(
            text,
            source,
            format!(
                "brackets nested more than {} deep, which is the limit",
                limit::NESTING
            ),
        );
    }
    Ok(())
}

pub fn read_json(text: &str, options: &Options) -> Read<Collector> {
    search::points(text, &json::parse(text)?, options)
}

pub fn read_list(text: &str, options: &Options) -> Read<Collector> {
    let printed = list::parse(text)?;
    let mut points = search::points(text, &printed.root, options)?;
    for title in printed.titles {
        points
            .warnings
            .row(text, title, "this line is taken for a title and skipped");
    }
    Ok(points)
}
