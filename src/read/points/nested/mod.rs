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
use rayon::prelude::*;
use std::borrow::Cow;

/// A list of more containers than this is parsed in parts of this many, which are not kept.
const PART: usize = 512;

struct Datum<'a> {
    /// A slice of the file.
    source: &'a str,
    value: Value<'a>,
}

enum Value<'a> {
    /// A number as it is written, or a string without its quotes. Null is empty.
    Atom(Cow<'a, str>),
    List(Vec<Datum<'a>>),
    Long(Box<Long<'a>>),
    Map(Vec<Member<'a>>),
}

/// From the file, a slice of it, and that slice's depth.
type Parse<'a> = fn(&'a str, &'a str, usize) -> Read<Datum<'a>>;

/// A list of containers, whose tree would take many times the memory of its points.
struct Long<'a> {
    first: Datum<'a>,
    pieces: Vec<&'a str>,
    parse: Parse<'a>,
    depth: usize,
}

impl<'a> Value<'a> {
    fn list(text: &'a str, pieces: Vec<&'a str>, parse: Parse<'a>, depth: usize) -> Read<Self> {
        if pieces.len() > PART
            && let first = parse(text, pieces[0], depth)?
            && first.atom().is_none()
        {
            return Ok(Self::Long(Box::new(Long {
                first,
                pieces,
                parse,
                depth,
            })));
        }
        let items = pieces.into_iter().map(|piece| parse(text, piece, depth));
        Ok(Self::List(items.collect::<Read<_>>()?))
    }
}

struct Member<'a> {
    key: Cow<'a, str>,
    node: Datum<'a>,
}

impl<'a> Datum<'a> {
    fn atom(&self) -> Option<&Cow<'a, str>> {
        if let Value::Atom(atom) = &self.value {
            Some(atom)
        } else {
            None
        }
    }

    /// Whether it is a list of atoms, or a map to them.
    fn is_flat(&self) -> bool {
        matches!(self.value, Value::List(_) | Value::Map(_))
            && self.children().all(|child| child.atom().is_some())
    }

    /// The outcomes of some work on all the items of a list, a run of them at a time.
    fn in_parts<T: Send>(
        &self,
        text: &'a str,
        work: impl Fn(&[Self]) -> Read<T> + Sync,
    ) -> Vec<Read<T>> {
        let Value::Long(long) = &self.value else {
            return vec![work(self.items())];
        };
        let parts = long.pieces.par_chunks(PART).map(|pieces| {
            let items = pieces
                .iter()
                .map(|piece| (long.parse)(text, piece, long.depth));
            work(&items.collect::<Read<Vec<_>>>()?)
        });
        parts.collect()
    }

    /// Empty for anything but a list that is not long.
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
