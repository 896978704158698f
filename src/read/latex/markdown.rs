//! The mathematics of a Markdown file, as a LaTeX source with the same lines.

use super::masking::Masked;
use super::tokens::DIRECTIVE;
use crate::input::offset_in;
use pulldown_cmark::{CodeBlockKind, Event, Tag, TagEnd};
use std::ops::Range;
use std::path::Path;

pub fn is_markdown(path: &Path) -> bool {
    let extension = path
        .extension()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    matches!(extension.as_str(), "md" | "markdown" | "rmd" | "qmd")
}

/// Prose stays, since it says things about the formulas. None of it may act as markup.
fn prose(text: &str) -> String {
    text.replace(['\\', '$', '{', '}', '&', '\n'], " ")
        .replace('%', "\\%")
}

/// `<!-- theta5: skip -->` as a comment.
fn comments(html: &str) -> String {
    let lines = html.lines().map(|line| {
        let comment = line
            .trim()
            .strip_prefix("<!--")
            .and_then(|rest| rest.strip_suffix("-->"));
        comment
            .map(str::trim)
            .filter(|text| text.starts_with(DIRECTIVE))
            .map_or(String::new(), |text| format!("% {text}"))
    });
    Vec::from_iter(lines).join("\n")
}

/// The comment for us that a line of prose starts with, in either spelling, if it cites a file. Any
/// other comment counts only on a line of its own.
fn citing_comment(line: &str) -> Option<&str> {
    let text = match line.strip_prefix("<!--") {
        Some(inside) => inside.split_once("-->")?.0,
        None => line.strip_prefix('%')?,
    };
    Some(text.trim()).filter(|text| text.starts_with(DIRECTIVE) && text.contains('"'))
}

/// The prose before a `% theta5:` that starts in a part of the text, and that comment.
fn comment_in(text: &str, part: Range<usize>) -> Option<(&str, &str)> {
    let mark = text[part.clone()].find(DIRECTIVE)?;
    let before = text[part.start..][..mark].trim_end().strip_suffix('%')?;
    let line = text[part.start + before.len()..].lines().next()?;
    Some((before, citing_comment(line)?))
}

pub fn as_latex(text: &str) -> String {
    let mut latex = String::new();
    // Of the two texts, as far as they have been read and written.
    let (mut offset, mut source_line, mut line) = (0, 0, 0);
    // Inside a block of code, whether it is GitHub's `math`.
    let mut block = None;
    // Where the last `% theta5:` in the prose ends.
    let mut comment_end = 0;
    let masked = Masked::new(text);
    for (event, range) in masked.events() {
        if range.start > offset {
            source_line += text[offset..range.start].matches('\n').count();
            offset = range.start;
        }
        let piece = match event {
            _ if range.end <= comment_end => continue,
            Event::Start(Tag::CodeBlock(kind)) => {
                block = Some(
                    matches!(kind, CodeBlockKind::Fenced(language) if ["math", "{math}"].contains(&language.trim())),
                );
                if block == Some(true) { "\\[" } else { " " }.into()
            }
            Event::End(TagEnd::CodeBlock) => if block.take() == Some(true) {
                "\\]"
            } else {
                " "
            }
            .into(),
            Event::Text(words) => match block {
                None => match comment_in(text, range) {
                    Some((before, comment)) => {
                        comment_end = offset_in(text, comment) + comment.len();
                        format!("{}% {comment}\n", prose(before))
                    }
                    None => prose(&words),
                },
                Some(true) => as_tex(&words, ""),
                Some(false) => continue,
            },
            Event::InlineMath(_) | Event::DisplayMath(_) => formula(text, range),
            Event::Html(html) => comments(&html),
            Event::InlineHtml(html) => match citing_comment(&html) {
                Some(comment) => format!("% {comment}\n"),
                None => continue,
            },
            Event::Code(_) => " code ".into(),
            Event::Start(Tag::Table(_)) => "\\begin{tabular}{}".into(),
            Event::End(TagEnd::TableCell) => "&".into(),
            Event::End(TagEnd::TableHead | TagEnd::TableRow) => "\\\\ ".into(),
            Event::End(TagEnd::Table) => "\\end{tabular}".into(),
            Event::Start(Tag::Heading { .. }) => "\\section ".into(),
            _ => continue,
        };
        while line < source_line {
            latex.push('\n');
            line += 1;
        }
        line += piece.matches('\n').count();
        latex += &piece;
    }
    latex
}

/// The lines of a formula as TeX must get them. A per cent sign after a digit is meant as one, and neither a
/// comment nor an empty line may hide the formula's end. `quoting` starts each line of a block quote.
fn as_tex(formula: &str, quoting: &str) -> String {
    let mut tex = String::new();
    for (number, line) in formula.split_inclusive('\n').enumerate() {
        let mut rest = line;
        for mark in quoting.chars().filter(|_| number > 0) {
            rest = rest
                .trim_start_matches([' ', '\t'])
                .strip_prefix(mark)
                .unwrap_or(rest);
        }
        if rest.trim().is_empty() {
            tex += "{}";
        }
        while let Some((before, after)) = rest.split_once('%') {
            tex += before;
            rest = after;
            if before.ends_with(|c: char| c.is_ascii_digit()) {
                tex += "\\%";
            } else if before.ends_with('\\') || line.ends_with('\n') {
                tex += "%";
            } else {
                rest = "";
            }
        }
        tex += rest;
    }
    tex
}

/// The formula in this part of the text, with delimiters that TeX cannot mistake.
fn formula(text: &str, part: Range<usize>) -> String {
    let line_start = text[..part.start].rfind('\n').map_or(0, |end| end + 1);
    let margin = text[line_start..part.start]
        .chars()
        .take_while(|c| " \t>".contains(*c));
    let quoting = String::from_iter(margin.filter(|&c| c == '>'));
    let written = &text[part];
    let inside = |length: usize| &written[length..written.len() - length];
    if written.starts_with("\\begin") {
        as_tex(written, &quoting)
    } else if written.starts_with("$$") || written.starts_with("\\[") {
        format!("\\[{}\\]", as_tex(inside(2), &quoting))
    } else {
        // GitHub allows backticks inside the dollars.
        let inside = inside(if written.starts_with('$') { 1 } else { 2 });
        format!("\\({}\\)", as_tex(inside.trim_matches('`'), &quoting))
    }
}
