//! Self-contained pages for a referee: no scripts, and nothing to fetch.

pub mod files;
mod html;
mod opening;
mod overview;
pub mod paper;
mod sections;

use super::drawings::cases;
use super::figure::{Figure, FigureFormat, Style, Text, Width};
use super::manual;
use crate::check::proof::Checked;
use crate::check::report::{Claim, Failure};
use crate::compute::geometry::float::V;
use crate::show::medium::Medium;
use crate::write::escape_xml as escape;
use html::Html;

const STYLE: &str = include_str!("page.css");
/// A panel of this many points keeps its labels legible on a phone.
const WIDEST_PANEL: f64 = 250.0;
/// The longer side of a figure in a table.
const THUMBNAIL: f64 = 210.0;

fn coloured(ok: bool, words: &str) -> String {
    format!(
        "<span class=\"{}\">{words}</span>",
        if ok { "holds" } else { "fails" }
    )
}

fn verdict(claim: &Claim) -> String {
    coloured(claim.holds(), claim.word())
}

/// Items of the manual.
fn aside(class: &str, items: Vec<&str>) -> String {
    let paragraphs = items
        .iter()
        .map(|item| format!("<p>{}</p>\n", Html.markdown(item)));
    match String::from_iter(paragraphs) {
        none if none.is_empty() => none,
        paragraphs => format!("<aside class=\"{class}\">\n{paragraphs}</aside>\n"),
    }
}

fn notation(items: Vec<&str>) -> String {
    aside("notation", items)
}

fn trusted() -> String {
    let items = manual::trusted().map(|item| format!("<li>{}</li>\n", Html.markdown(item)));
    format!(
        "<h2 id=\"trusted\">What is trusted</h2>\n<ul>\n{}</ul>\n",
        String::from_iter(items)
    )
}

fn svg(figure: Figure, width: f64) -> String {
    let style = Style {
        format: FigureFormat::Svg,
        width: Some(Width::Points(width)),
        has_caption: false,
    };
    figure.render(style).text
}

fn thumbnail(figure: Figure) -> String {
    let V(width, height) = figure.natural_size();
    svg(figure, THUMBNAIL * width / width.max(height))
}

/// The cells are markup already. A wide table scrolls by itself, and not the page.
fn table<const N: usize>(
    class: &str,
    headings: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> String {
    let row = |tag: &str, cells: [String; N]| {
        format!(
            "<tr>{}</tr>\n",
            cells.map(|cell| format!("<{tag}>{cell}</{tag}>")).concat()
        )
    };
    let body = String::from_iter(rows.into_iter().map(|cells| row("td", cells)));
    if body.is_empty() {
        return body;
    }
    let head = row("th", headings.map(String::from));
    format!(
        "<div class=\"wide\"><table class=\"{class}\"><thead>{head}</thead>\n<tbody>\n{body}</tbody></table></div>\n"
    )
}

/// Whether a part that is folded away on a screen is put on paper.
#[derive(Clone, Copy)]
enum OnPaper {
    Printed,
    LeftOut,
}

fn folded(summary: &str, body: &str, on_paper: OnPaper) -> String {
    let class = match on_paper {
        OnPaper::Printed => "printed",
        OnPaper::LeftOut => "screen",
    };
    format!("<details class=\"{class}\"><summary>{summary}</summary>\n{body}</details>\n")
}

/// Its panels wrap on a narrow screen.
fn figure(figure: Figure) -> String {
    let mut html = String::from("<figure>\n");
    for panel in figure.columns.into_iter().flatten() {
        let part = Figure::new(vec![panel], Text::default());
        let width = part.natural_width().min(WIDEST_PANEL);
        html += &svg(part, width);
    }
    if !figure.caption.words().is_empty() {
        html += &format!("<figcaption>{}</figcaption>", Html.text(&figure.caption));
    }
    html + "</figure>\n"
}

/// A case's figure has a key, and its section names the path.
fn case_figure(proof: &Checked, name: &str) -> Option<String> {
    let caption = Text::default();
    Some(figure(Figure {
        caption,
        ..cases::case(proof, name)?
    }))
}

fn failure(failure: &Failure) -> String {
    let mut html = format!(
        "<p class=\"fails\">{}: {}</p>\n",
        escape(&failure.location.to_string()),
        escape(&failure.cause)
    );
    for point in failure.shown() {
        let exact = point
            .short_forms()
            .map(|[x, y]| format!(" = ({}, {})", Html.number(&x), Html.number(&y)));
        html += &format!(
            "<div class=\"formula\">{}{} ≈ ({})</div>\n",
            Html.text(&Text::name(&point.name)),
            exact.unwrap_or_default(),
            point.decimals().join(", ")
        );
    }
    html
}

fn document(title: &str, body: &str) -> String {
    let title = escape(title);
    format!(
        r#"<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><meta name="generator" content="theta5">
<meta name="viewport" content="width=device-width,initial-scale=1">
<link rel="icon" href="data:,"><title>{title}</title>
<style>
{STYLE}</style></head><body>
<h1>{title}</h1>
{body}</body></html>
"#
    )
}
