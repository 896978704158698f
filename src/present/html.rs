//! One self-contained page for a referee: no scripts, and nothing to fetch.

use super::{configurations, graphs};
use crate::format::escape_xml as escape;
use crate::format::figure::{Figure, FigureFormat};
use crate::paper::Paper;
use crate::paper::constants::{Constant, Constants};
use crate::report::{Claim, Failure, NamedPoint, Report};
use rayon::prelude::*;

const KERNEL_PAGE: &str = include_str!("../../docs/kernel.md");
const STYLE: &str = include_str!("page.css");
const TITLE: &str = "The θ5-graph is a spanner: machine check";
const SPIRAL_CYCLES: u64 = 3;

fn verdict(ok: bool, yes: &str, no: &str) -> String {
    if ok {
        format!("<span class=\"holds\">{yes}</span>")
    } else {
        format!("<span class=\"fails\">{no}</span>")
    }
}

/// Markdown whose only markup is backticks.
fn inline(markdown: &str) -> String {
    (escape(markdown).split('`').enumerate())
        .map(|(i, part)| {
            if i % 2 == 1 {
                format!("<code>{part}</code>")
            } else {
                part.into()
            }
        })
        .collect()
}

/// The list under that heading in docs/kernel.md, so that it is written once.
fn trusted() -> String {
    let section = KERNEL_PAGE
        .split("\n## ")
        .find(|section| section.starts_with("What is trusted"));
    let items = section.unwrap_or_default().split("\n- ").skip(1);
    items
        .map(|item| {
            format!(
                "<li>{}</li>\n",
                inline(item.split("\n\n").next().unwrap_or(item))
            )
        })
        .collect()
}

fn table(rows: &str) -> String {
    format!("<div class=\"wide\"><table>\n{rows}</table></div>\n")
}

fn summary_row(claim: &Claim) -> String {
    let id = escape(claim.id());
    let verdict = verdict(claim.holds(), "holds", "fails");
    let statement = escape(claim.statement());
    format!("<tr><td><a href=\"#{id}\">{id}</a></td><td>{verdict}</td><td>{statement}</td></tr>\n")
}

fn constant_row(constant: &Constant, places: u64) -> String {
    let printed: Vec<_> = (constant.printed.iter())
        .map(|form| {
            format!(
                "<code>{}</code> {}",
                escape(&form.text),
                verdict(form.agrees, "agrees", "differs")
            )
        })
        .collect();
    format!(
        "<tr><td>{}</td><td><code>{}</code></td><td>{}</td><td>{}</td></tr>\n",
        escape(&constant.name),
        constant.value,
        constant.decimal(places),
        printed.join("<br>")
    )
}

fn failure(failure: &Failure) -> String {
    let points: String = (failure.configuration.iter())
        .map(|NamedPoint { name, at: [x, y] }| format!("{} = ({x}, {y})\n", escape(name)))
        .collect();
    format!(
        "<p class=\"fails\">Line {}: {}</p><pre>{points}</pre>\n",
        failure.location.line,
        escape(&failure.cause)
    )
}

fn figure(paper: &Paper, id: &str) -> Option<Figure> {
    let appendix = &paper.appendix;
    if let Some(label) = id.strip_prefix("lemma-2/case-") {
        return configurations::case(&paper.lemma, label);
    }
    if let Some(name) = id.strip_prefix("appendix/row-") {
        let row = appendix.rows.iter().find(|row| row.name.as_str() == name)?;
        return Some(graphs::row(appendix, row));
    }
    match id {
        "theorem-4" => Some(graphs::row(appendix, appendix.rows.last()?)),
        "lemma-5" => Some(graphs::routing(SPIRAL_CYCLES)),
        _ => None,
    }
}

fn section(paper: &Paper, claim: &Claim, constants: &[Constant], places: u64) -> String {
    let id = escape(claim.id());
    let verdict = verdict(claim.holds(), "holds", "fails");
    let mut text = format!("<section id=\"{id}\"><h2>{id}: {verdict}</h2>\n");
    text += &format!("<p>{}</p>\n", escape(claim.statement()));
    text.extend(claim.failures.iter().map(failure));

    let own = constants
        .iter()
        .filter(|constant| constant.claim == claim.id());
    let rows: String = own.map(|constant| constant_row(constant, places)).collect();
    if !rows.is_empty() {
        let head =
            "<tr><th>constant</th><th>derived</th><th>decimal</th><th>in the paper</th></tr>\n";
        text += &table(&format!("{head}{rows}"));
    }

    text.extend(figure(paper, claim.id()).map(|figure| figure.render(FigureFormat::Svg)));
    text + "</section>\n"
}

/// `constants` are left out when the lemma was tried at another constant.
pub fn page(paper: &Paper, report: &Report, constants: Option<&Constants>, places: u64) -> String {
    let constants = constants.map_or(&[][..], |constants| &constants.list);
    let version = env!("CARGO_PKG_VERSION");
    let overall = verdict(report.holds(), "Every claim holds.", "Some claims fail.");
    let summary = table(&report.claims.iter().map(summary_row).collect::<String>());
    let trusted = trusted();
    let sections: String = report
        .claims
        .par_iter()
        .map(|claim| section(paper, claim, constants, places))
        .collect();

    format!(
        r#"<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width,initial-scale=1">
<link rel="icon" href="data:,"><title>{TITLE}</title>
<style>
{STYLE}</style></head><body>
<h1>{TITLE}</h1>
<p>theta5 {version} checked the claims of arXiv 1212.0570 (Bose, Morin, van Renssen, Verdonschot)
in exact arithmetic. {overall} In a path, <code>--</code> is an edge and an arrow is the inductive
hypothesis.</p>
{summary}<h2>What is trusted</h2>
<ul>
{trusted}</ul>
{sections}</body></html>
"#
    )
}
