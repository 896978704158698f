//! What the style sheets define, and what a view puts in its place.

use super::matrix::number;
use super::xml::Element;
use crate::exact::Rational;
use crate::input::limit;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

/// The size that Ipe's standard style calls `normal`.
const NORMAL_SIZE: u32 = 3;

/// The symbol that an object refers to.
pub fn used_name<'a>(object: &'a Element) -> Option<&'a str> {
    object.attribute("name").filter(|_| object.name == "use")
}

pub fn is_mark(name: &str) -> bool {
    name.starts_with("mark/")
}

/// The letters in brackets at the end of a symbol's name: stroke, fill, pen and x for size.
fn parameters(name: &str) -> &str {
    let letters = name
        .strip_suffix(')')
        .and_then(|name| name.rsplit_once('('));
    letters.map_or("", |(_, letters)| letters)
}

/// The names that a view replaces, of those that can change a point.
#[derive(Default, PartialEq)]
pub struct Replacements<'a> {
    symbols: BTreeMap<&'a str, &'a str>,
    sizes: BTreeMap<&'a str, &'a str>,
}

impl<'a> Replacements<'a> {
    pub fn symbol(&self, name: &'a str) -> &'a str {
        self.symbols.get(name).unwrap_or(&name)
    }
}

/// A later sheet overrides an earlier one.
pub struct Style<'a> {
    pub symbols: FxHashMap<&'a str, &'a Element<'a>>,
    sizes: FxHashMap<&'a str, &'a Element<'a>>,
    /// The symbols that can show a mark: through other symbols, or because some view replaces them.
    marked: FxHashSet<&'a str>,
}

fn definitions<'a>(root: &'a Element<'a>, tag: &str) -> FxHashMap<&'a str, &'a Element<'a>> {
    let nodes = root.descendants().filter(|node| node.name == tag);
    nodes
        .filter_map(|node| Some((node.attribute("name")?, node)))
        .collect()
}

/// What the views within an element replace, and by what.
fn maps<'a>(within: &'a Element<'a>, kind: &str) -> Vec<(&'a str, &'a str)> {
    let maps = within.descendants().filter(|node| node.name == "map");
    maps.filter(|map| map.attribute("kind") == Some(kind))
        .filter_map(|map| Some((map.attribute("from")?, map.attribute("to")?)))
        .collect()
}

impl<'a> Style<'a> {
    pub fn of(root: &'a Element<'a>) -> Self {
        let mut style = Self {
            symbols: definitions(root, "symbol"),
            sizes: definitions(root, "symbolsize"),
            marked: FxHashSet::default(),
        };
        let replaced = maps(root, "symbol");

        // Each round finds symbols one level further out.
        for _ in 0..=limit::NESTING {
            let by_content = (style.symbols.iter())
                .filter(|(_, symbol)| style.shows_a_mark(symbol))
                .map(|(name, _)| *name);
            let by_view = (replaced.iter())
                .filter(|(_, to)| style.can_be_marked(to))
                .map(|(from, _)| *from);
            let marked: FxHashSet<_> = by_content.chain(by_view).collect();
            if marked == style.marked {
                break;
            }
            style.marked = marked;
        }
        style
    }

    pub fn can_be_marked(&self, symbol: &str) -> bool {
        is_mark(symbol) || self.marked.contains(symbol)
    }

    pub fn shows_a_mark(&self, within: &Element) -> bool {
        within.descendants().any(|node| {
            node.name == "mark" || used_name(node).is_some_and(|name| self.can_be_marked(name))
        })
    }

    /// Of two maps from one name, the first counts.
    pub fn replacements(&self, view: &'a Element<'a>) -> Replacements<'a> {
        let [mut symbols, mut sizes] = ["symbol", "symbolsize"]
            .map(|kind| BTreeMap::from_iter(maps(view, kind).into_iter().rev()));
        symbols.retain(|from, to| self.can_be_marked(from) && !(is_mark(from) && is_mark(to)));
        if self.marked.iter().all(|name| is_mark(name)) {
            sizes.clear();
        }
        Replacements { symbols, sizes }
    }

    /// A symbol's own `transformations`. One without parameters may be a form, which only moves.
    pub fn allowed(&self, name: &str) -> Option<&'a str> {
        let symbol = self.symbols.get(name)?;
        let has_parameters = parameters(name).contains(['s', 'f', 'p', 'x']);
        if symbol.attribute("xform") == Some("yes") && !has_parameters {
            Some("translations")
        } else {
            symbol.attribute("transformations")
        }
    }

    /// The factor by which a reference enlarges its symbol. An undefined size is `normal`.
    pub fn size(&self, reference: &Element, replaced: &Replacements) -> Result<Rational, String> {
        let takes_a_size = used_name(reference).is_some_and(|name| parameters(name).contains('x'));
        let Some(size) = reference.attribute("size").filter(|_| takes_a_size) else {
            return Ok(1.into());
        };
        if !size.starts_with(|c: char| c.is_ascii_alphabetic()) {
            return number(size);
        }

        let size = replaced.sizes.get(size).unwrap_or(&size);
        let defined = self.sizes.get(size).or(self.sizes.get("normal"));
        match defined.and_then(|node| node.attribute("value")) {
            Some(value) => number(value),
            None => Ok(NORMAL_SIZE.into()),
        }
    }
}
