//! The parts of the manual that a page repeats, so that each is written once.

use super::math;
use crate::kernel::{Piece, Words};
use crate::write::escape_xml;

const KERNEL: &str = include_str!("../../../docs/kernel.md");
const PAPER: &str = include_str!("../../../docs/paper.md");
const NOTATION: &str = include_str!("../../../docs/notation.md");

/// Applies `inner` to the parts between two `mark`s, and `outer` to the rest.
fn alternating(
    text: &str,
    mark: &str,
    outer: fn(&str) -> String,
    inner: fn(&str) -> String,
) -> String {
    let readers = [outer, inner].into_iter().cycle();
    text.split(mark)
        .zip(readers)
        .map(|(part, read)| read(part))
        .collect()
}

fn with_formulas(text: &str) -> String {
    alternating(text, "*", escape_xml, math::formula)
}

fn with_code(text: &str) -> String {
    alternating(text, "`", with_formulas, |code| {
        format!("<code>{}</code>", escape_xml(code))
    })
}

/// Markdown with bold, code, and formulas in italics.
pub fn inline(text: &str) -> String {
    alternating(text, "**", with_code, |bold| {
        format!("<b>{}</b>", with_code(bold))
    })
}

/// The items of the list under a heading.
fn items(page: &'static str, heading: &str) -> impl Iterator<Item = &'static str> {
    let section = (page.split("\n## ")).find(|section| section.starts_with(heading));
    let items = section.unwrap_or_default().split("\n- ").skip(1);
    items.map(|item| item.split("\n\n").next().unwrap_or(item).trim_end())
}

/// The bold words with which an item starts.
fn lead(item: &str) -> &str {
    item.split("**").nth(1).unwrap_or_default()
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
