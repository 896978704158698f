//! The parts of the manual that a page repeats, so that each is written once.

use super::math;
use crate::format::escape_xml;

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

/// The list under a heading.
fn list(page: &str, heading: &str) -> String {
    let section = page
        .split("\n## ")
        .find(|section| section.starts_with(heading));
    let items = section.unwrap_or_default().split("\n- ").skip(1);
    let items: String = items
        .map(|item| {
            format!(
                "<li>{}</li>\n",
                inline(item.split("\n\n").next().unwrap_or(item).trim_end())
            )
        })
        .collect();
    format!("<h2>{heading}</h2>\n<ul>\n{items}</ul>\n")
}

pub fn trusted() -> String {
    list(KERNEL, "What is trusted")
}

pub fn caveats() -> String {
    list(PAPER, "What a reader of the paper should know")
}

pub fn notation() -> String {
    list(NOTATION, "Names in every statement")
}

pub fn names_of_the_paper() -> String {
    list(NOTATION, "Names from the paper")
}
