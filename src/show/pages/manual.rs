//! The parts of the manual that a page repeats, so that each is written once.

use super::math;
use crate::kernel::{Piece, Words};
use crate::write::escape_xml;
use pulldown_cmark::{Event, Parser, Tag, TagEnd};

const KERNEL: &str = include_str!("../../../docs/kernel.md");
const PAPER: &str = include_str!("../../../docs/paper.md");
const NOTATION: &str = include_str!("../../../docs/notation.md");

/// Markdown with bold, code, and formulas in italics.
pub fn inline(text: &str) -> String {
    let mut html = String::new();
    let mut events = Parser::new(text).into_offset_iter();
    while let Some((event, source)) = events.next() {
        match event {
            Event::Text(words) => html += &escape_xml(&words),
            Event::Code(code) => html += &format!("<code>{}</code>", escape_xml(&code)),
            Event::SoftBreak => html.push('\n'),
            Event::Start(Tag::Strong) => html += "<b>",
            Event::End(TagEnd::Strong) => html += "</b>",
            Event::Start(Tag::Emphasis) => {
                html += &math::formula(text[source].trim_matches('*'));
                events.find(|(event, _)| *event == Event::End(TagEnd::Emphasis));
            }
            _ => {}
        }
    }
    html
}

/// The source of each item in the lists under a heading, without its bullet.
fn items(page: &'static str, heading: &str) -> impl Iterator<Item = &'static str> {
    let mut items = Vec::new();
    let mut is_under_it = false;
    for (event, source) in Parser::new(page).into_offset_iter() {
        let source = page[source].trim_start_matches(['#', '-']).trim();
        match event {
            Event::Start(Tag::Heading { .. }) => is_under_it = source == heading,
            Event::Start(Tag::Item) if is_under_it => items.push(source),
            _ => {}
        }
    }
    items.into_iter()
}

/// The first bold words of an item.
fn lead(item: &str) -> &str {
    let mut events = Parser::new(item).into_offset_iter();
    let bold = events.find(|(event, _)| *event == Event::Start(Tag::Strong));
    bold.map_or("", |(_, source)| item[source].trim_matches('*'))
}

fn aside<'a>(class: &str, items: impl Iterator<Item = &'a str>) -> String {
    match String::from_iter(items.map(|item| format!("<p>{}</p>\n", inline(item)))) {
        none if none.is_empty() => none,
        paragraphs => format!("<aside class=\"{class}\">\n{paragraphs}</aside>\n"),
    }
}

pub fn trusted() -> String {
    let items = items(KERNEL, "What is trusted").map(|item| format!("<li>{}</li>\n", inline(item)));
    format!(
        "<h2 id=\"trusted\">What is trusted</h2>\n<ul>\n{}</ul>\n",
        String::from_iter(items)
    )
}

/// The caveats that start with the title of a claim, such as Case 4d.
pub fn caveats(title: &str) -> String {
    let is_about = |item: &&str| {
        (lead(item).strip_prefix(title)).is_some_and(|rest| rest.starts_with([' ', '\'', ':']))
    };
    aside(
        "caveats",
        items(PAPER, "What a reader of the paper should know").filter(is_about),
    )
}

/// Those with these leads.
pub fn names_of_the_paper(leads: &[&str]) -> String {
    aside(
        "notation",
        items(NOTATION, "Names from the paper").filter(|item| leads.contains(&lead(item))),
    )
}

/// The lead of each item of the notation, and the words of a statement that need it.
const NEEDS: [(&str, &[&str]); 12] = [
    ("Cones.", &["-graph", "cone "]),
    ("Distances.", &["d(u,w)", "ratio"]),
    ("Triangles.", &["T("]),
    ("The gauge", &["Φ"]),
    ("The pair", &["short enough", "sector", "cone "]),
    ("Directions.", &["sector", "cone ", "°", "π"]),
    ("Neighbours.", &["neighbour"]),
    ("A walk", &["walk"]),
    ("Paths.", &["short enough"]),
    ("Short enough.", &["short enough"]),
    ("A leaf", &["leaves"]),
    ("Constructions.", &["ε", "→"]),
];

/// The notation that a page has not yet defined.
pub struct Glossary(Vec<&'static str>);

impl Default for Glossary {
    fn default() -> Self {
        Self(items(NOTATION, "Names in every statement").collect())
    }
}

impl Glossary {
    /// Defines what these words are the first to use.
    pub fn first_needed<'a>(&mut self, words: impl IntoIterator<Item = &'a Words>) -> String {
        let pieces = words.into_iter().flat_map(Words::pieces);
        let text = String::from_iter(
            pieces.map(|(Piece::Prose(text) | Piece::Formula(text) | Piece::Number(text))| text),
        );
        let is_needed = |item: &mut &str| {
            (NEEDS.iter()).any(|(term, uses)| {
                *term == lead(item) && uses.iter().any(|used| text.contains(used))
            })
        };
        aside("notation", self.0.extract_if(.., is_needed))
    }
}

#[cfg(test)]
mod tests {
    use super::{Glossary, NEEDS, lead};

    #[test]
    fn each_item_of_the_notation_has_words_that_call_for_it() {
        assert_eq!(
            Vec::from_iter(Glossary::default().0.into_iter().map(lead)),
            NEEDS.map(|(term, _)| term)
        );
    }
}
