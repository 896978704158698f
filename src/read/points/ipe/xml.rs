//! XML as Ipe reads it, which is less strict than the standard: an attribute may be repeated, `&`
//! may stand alone, tags whose names start with `x-` need not nest, and the root ends the file.

use crate::input::limit;
use crate::read::points::{Read, refuse};
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::Event;
use quick_xml::events::attributes::Attributes;
use std::borrow::Cow;

/// The document, the page and the innermost object.
const LEVELS_BESIDE_GROUPS: usize = 3;

pub struct Element<'a> {
    /// Its opening tag, as a slice of the file.
    pub source: &'a str,
    pub name: &'a str,
    attributes: Vec<(&'a str, Cow<'a, str>)>,
    pub children: Vec<Element<'a>>,
}

impl<'a> Element<'a> {
    /// `source` is a whole tag, and a slice of `text`.
    fn opened_by(text: &str, source: &'a str) -> Read<Self> {
        let inner = source[1..source.len() - 1].trim_end().trim_end_matches('/');
        let name = inner.split(char::is_whitespace).next().unwrap_or_default();

        let mut attributes = Vec::new();
        for attribute in Attributes::new(inner, name.len()).with_checks(false) {
            let attribute = attribute.or_else(|error| malformed(text, source, error))?;
            let value = match unescape(&attribute.value) {
                Ok(Cow::Owned(unescaped)) => unescaped.into(),
                _ => attribute.value,
            };
            attributes.push((attribute.key.0, value));
        }
        Ok(Self {
            source,
            name,
            attributes,
            children: Vec::new(),
        })
    }

    /// The last of that name.
    pub fn attribute(&self, name: &str) -> Option<&str> {
        let (_, value) = self.attributes.iter().rfind(|(key, _)| *key == name)?;
        Some(value)
    }

    pub fn children_named(&self, name: &str) -> Vec<&Self> {
        let named = self.children.iter().filter(|child| child.name == name);
        named.collect()
    }

    /// Itself and all within it, in the order of the file.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let next = waiting.pop()?;
            waiting.extend(next.children.iter().rev());
            Some(next)
        })
    }
}

fn malformed<T>(text: &str, part: &str, cause: impl std::fmt::Display) -> Read<T> {
    refuse(text, part, format!("the XML is malformed: {cause}"))
}

/// The root.
pub fn parse(text: &str) -> Read<Element<'_>> {
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    config.allow_dangling_amp = true;
    config.allow_unmatched_ends = true;
    config.check_end_names = false;

    let mut open: Vec<Element> = Vec::new();
    loop {
        let rest = text.get(reader.buffer_position() as usize..).unwrap_or("");
        let event = (reader.read_event()).or_else(|error| malformed(text, rest, error))?;
        let read = reader.buffer_position() as usize - (text.len() - rest.len());
        let source = rest.get(..read).unwrap_or(rest);

        let closed = match event {
            _ if source.starts_with("<x-") || source.starts_with("</x-") => None,
            Event::Start(_) if open.len() >= limit::NESTING + LEVELS_BESIDE_GROUPS => {
                let cause = format!("groups nested more than {} deep", limit::NESTING);
                return refuse(text, source, cause + ", which is the limit");
            }
            Event::Start(_) => {
                open.push(Element::opened_by(text, source)?);
                None
            }
            Event::Empty(_) => Some(Element::opened_by(text, source)?),
            Event::End(tag) => match open.pop_if(|last| last.name == tag.name().0) {
                None => return malformed(text, source, "this closes no open tag"),
                closed => closed,
            },
            Event::DocType(_) if source.contains("<!ENTITY") => {
                return refuse(text, source, "Ipe files define no entities");
            }
            Event::Eof => return malformed(text, rest, "the file may be cut short"),
            _ => None,
        };
        match (closed, open.last_mut()) {
            (Some(root), None) => return Ok(root),
            (Some(child), Some(parent)) => parent.children.push(child),
            (None, _) => {}
        }
    }
}
