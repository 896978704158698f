//! Self-contained pages for a referee: no scripts, and nothing to fetch.

pub mod files;
mod manual;
mod math;
pub mod paper;

use crate::format::escape_xml as escape;
use crate::format::figure::{Figure, FigureFormat, Style, Text, Width};
use crate::report::{Claim, Failure, NamedPoint};

const STYLE: &str = include_str!("page.css");
const VERSION: &str = env!("CARGO_PKG_VERSION");
/// A panel of this many points keeps its labels legible on a phone.
const WIDEST_PANEL: f64 = 330.0;

fn coloured(ok: bool, words: &str) -> String {
    format!(
        "<span class=\"{}\">{words}</span>",
        if ok { "holds" } else { "fails" }
    )
}

/// Its columns wrap on a narrow screen.
fn figure(figure: Figure) -> String {
    let mut html = String::from("<figure>\n");
    for column in figure.columns {
        let part = Figure::in_columns(vec![column], Text::default());
        let width = Some(Width::Points(part.natural_width().min(WIDEST_PANEL)));
        html += &part
            .render(Style {
                format: FigureFormat::Svg,
                width,
                has_caption: false,
            })
            .text;
    }
    html + &format!(
        "<figcaption>{}</figcaption></figure>\n",
        math::text(&figure.caption)
    )
}

fn failure(failure: &Failure) -> String {
    let mut html = format!(
        "<p class=\"fails\">{}: {}</p>\n",
        escape(&failure.location.to_string()),
        escape(&failure.cause)
    );
    for NamedPoint { name, at: [x, y] } in &failure.configuration {
        let [x, y] = [x, y].map(math::value);
        html += &format!(
            "<div class=\"formula\">{} = ({x}, {y})</div>\n",
            math::text(&Text::name(name))
        );
    }
    html
}

/// The kernel's own words. Those of a case are set out as a conclusion and a list of hypotheses.
fn statement(claim: &Claim) -> String {
    let mut html = String::new();
    for clause in claim.clauses() {
        let conclusion = math::words(&clause.conclusion);
        let conditions: String = (clause.hypothesis.iter())
            .map(|condition| format!("<li>{}</li>", math::words(condition)))
            .collect();
        html += &match conditions.as_str() {
            "" => format!("<p>{conclusion}</p>\n"),
            _ => {
                format!("<p>{conclusion} throughout this hypothesis:</p>\n<ul>{conditions}</ul>\n")
            }
        };
    }
    html
}

/// `prefix` keeps the anchors of several files apart, and `more` follows the statement.
fn section(prefix: &str, claim: &Claim, more: &str) -> String {
    let id = escape(claim.id());
    format!(
        "<section id=\"{prefix}{id}\"><h3>{id}: {}</h3>\n{}{}{more}</section>\n",
        coloured(claim.holds(), claim.word()),
        statement(claim),
        String::from_iter(claim.failures.iter().map(failure))
    )
}

/// A link to each claim's section, with its verdict.
fn contents(prefix: &str, claims: &[Claim]) -> String {
    let items = claims.iter().map(|claim| {
        let id = escape(claim.id());
        format!(
            "<li><a href=\"#{prefix}{id}\">{id}</a> {}</li>\n",
            coloured(claim.holds(), claim.word())
        )
    });
    format!("<ul class=\"claims\">\n{}</ul>\n", String::from_iter(items))
}

fn document(title: &str, body: &str) -> String {
    let title = escape(title);
    format!(
        r#"<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<link rel="icon" href="data:,"><title>{title}</title>
<style>
{STYLE}</style></head><body>
<h1>{title}</h1>
{body}</body></html>
"#
    )
}
