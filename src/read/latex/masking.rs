//! Shows the Markdown parser the formulas that a renderer would find.
//!
//! The parser cuts a text into blocks before it looks for mathematics, so a line of a display that starts
//! with `-` would begin a list. It also knows no `\[` and no environment, and does not look inside HTML.
//! So it gets a copy of the same length, in which each such formula is `$$xxx$$` and each tag is commas.

use super::expand::is_math_environment;
use pulldown_cmark::{Event, Options, Parser, Tag};
use std::ops::Range;

/// A formula with more bytes than this is taken for two stray delimiters.
const MOST_BYTES: usize = 20_000;
/// A block of HTML that holds one of these shows no mathematics, or not only that.
const RAW_HTML: [&str; 6] = ["<!--", "<pre", "<code", "<script", "<style", "<textarea"];

pub struct Masked(String);

fn events(text: &str) -> impl Iterator<Item = (Event<'_>, Range<usize>)> {
    let options = Options::ENABLE_MATH | Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES;
    Parser::new_ext(text, options).into_offset_iter()
}

/// What ends the formula that the text starts with, and the length of what opens it.
fn delimiters(text: &str) -> Option<(usize, String)> {
    let pairs = [("$$", "$$"), ("\\[", "\\]"), ("\\(", "\\)")];
    if let Some((opening, closing)) = pairs.iter().find(|(opening, _)| text.starts_with(opening)) {
        return Some((opening.len(), (*closing).into()));
    }
    let name = text.strip_prefix("\\begin{")?;
    let name = &name[..name.find(|c: char| !c.is_ascii_alphabetic() && c != '*')?];
    is_math_environment(name.trim_end_matches('*')).then(|| (0, format!("\\end{{{name}}}")))
}

/// The length of the formula that starts here. Only one that starts its line may hold an empty one.
fn formula_length(text: &str, start: usize) -> Option<usize> {
    let (opening, closing) = delimiters(&text[start..])?;
    let rest = &text.as_bytes()[start + opening..];
    let rest = &rest[..rest.len().min(MOST_BYTES)];
    let inside = rest
        .windows(closing.len())
        .position(|end| end == closing.as_bytes())?;

    let mut margin = text[..start].chars().rev().take_while(|&c| c != '\n');
    let starts_line = margin.all(|c| " \t>".contains(c));
    let inside = &text[start + opening..][..inside];
    let mut middle = inside.split('\n').skip(1).collect::<Vec<_>>();
    middle.pop();
    let is_whole = starts_line || middle.iter().all(|line| !line.trim().is_empty());
    let is_formula = is_whole && !inside.is_empty() && !inside.contains("```");
    is_formula.then_some(opening + inside.len() + closing.len())
}

/// The parts that no formula may start in, and the blocks of HTML that may hold some.
fn code_and_html(text: &str) -> [Vec<Range<usize>>; 2] {
    let (mut code, mut html) = (Vec::new(), Vec::new());
    for (event, range) in events(text) {
        let is_raw = || RAW_HTML.iter().any(|tag| text[range.clone()].contains(tag));
        match event {
            Event::Start(Tag::HtmlBlock) if !is_raw() => html.push(range),
            Event::Start(Tag::CodeBlock(_) | Tag::HtmlBlock)
            | Event::Code(_)
            | Event::InlineHtml(_)
            | Event::InlineMath(_) => code.push(range),
            _ => {}
        }
    }
    [code, html]
}

/// The length of the tag that the bytes start with, if they start with one.
fn tag_length(bytes: &[u8]) -> Option<usize> {
    let name = bytes.strip_prefix(b"</").or(bytes.strip_prefix(b"<"))?;
    let end = bytes
        .iter()
        .skip(1)
        .position(|byte| b"<>$".contains(byte))?
        + 1;
    (name.first()?.is_ascii_alphabetic() && bytes[end] == b'>').then_some(end + 1)
}

impl Masked {
    pub fn new(text: &str) -> Self {
        let [code, html] = code_and_html(text);
        let holder = |parts: &[Range<usize>], at: usize| {
            let part = parts.get(parts.partition_point(|part| part.end <= at))?;
            part.contains(&at).then_some(part.end)
        };
        let mut bytes = text.as_bytes().to_vec();
        let mut at = 0;
        while at < bytes.len() {
            let may_open = b"$\\".contains(&bytes[at]);
            at = if let Some(end) = holder(&code, at) {
                end
            } else if may_open && let Some(length) = formula_length(text, at) {
                bytes[at..at + length].fill(b'x');
                bytes[at..at + 2].fill(b'$');
                bytes[at + length - 2..at + length].fill(b'$');
                at + length
            } else if holder(&html, at).is_some()
                && let Some(length) = tag_length(&bytes[at..])
            {
                bytes[at..at + length].fill(b',');
                at + length
            } else if bytes[at] == b'\\' {
                at + 2
            } else {
                at + 1
            };
        }
        Self(String::from_utf8(bytes).expect("only whole characters are replaced"))
    }

    /// Each with its place, which is the same in the text itself.
    pub fn events(&self) -> impl Iterator<Item = (Event<'_>, Range<usize>)> {
        events(&self.0)
    }
}
