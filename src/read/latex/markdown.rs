//! The mathematics of a Markdown file, as a LaTeX source with the same lines.

use super::tokens::DIRECTIVE;
use crate::input::offset_in;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};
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
    text.replace(['\\', '$', '{', '}', '\n'], " ")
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
    for (event, range) in
        Parser::new_ext(text, Options::ENABLE_MATH | Options::ENABLE_TABLES).into_offset_iter()
    {
        if range.start > offset {
            source_line += text[offset..range.start].matches('\n').count();
            offset = range.start;
        }
        let piece = match event {
            _ if range.end <= comment_end => continue,
            Event::Start(Tag::CodeBlock(kind)) => {
                block =
                    Some(matches!(kind, CodeBlockKind::Fenced(language) if &*language == "math"));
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
                Some(true) => words.into_string(),
                Some(false) => continue,
            },
            // GitHub allows backticks inside the dollars.
            Event::InlineMath(formula) => format!("\\({}\\)", formula.trim_matches('`')),
            Event::DisplayMath(formula) => format!("\\[{}\\]", without_display(&formula)),
            Event::Html(html) => comments(&html),
            Event::InlineHtml(html) => match citing_comment(&html) {
                Some(comment) => format!("% {comment}\n"),
                None => continue,
            },
            Event::Code(_) | Event::End(TagEnd::TableCell) => " code ".into(),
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

/// An `align` inside dollars is read as if it were `aligned`.
fn without_display(formula: &str) -> String {
    let environments = [
        "{align}",
        "{align*}",
        "{equation}",
        "{equation*}",
        "{gather}",
        "{gather*}",
    ];
    environments.iter().fold(formula.into(), |formula, name| {
        formula.replace(name, "{aligned}")
    })
}
