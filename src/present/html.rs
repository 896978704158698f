//! One self-contained page for a referee: no scripts, and nothing to fetch.

use super::pictures;
use crate::exact::Enclose;
use crate::format::escape_xml as escape;
use crate::format::figure::FigureFormat;
use crate::paper::Paper;
use crate::paper::cases::Case;
use crate::paper::constants::{Constant, Constants};
use crate::report::{Claim, NamedPoint, Report};
use rayon::prelude::*;

const KERNEL_PAGE: &str = include_str!("../../docs/kernel.md");
const STYLE: &str = "body{font:16px/1.5 system-ui,sans-serif;color:#19191e;background:#fff;max-width:60rem;margin:2rem auto;padding:0 1rem}\
    h2{border-top:1px solid #ccc;padding-top:1rem;font-size:1.2rem}table{border-collapse:collapse;font-size:.9rem}.wide{overflow-x:auto}\
    td,th{text-align:left;vertical-align:top;padding:.15rem .8rem .15rem 0;border-bottom:1px solid #eee}td:first-child{white-space:nowrap}\
    svg{max-width:100%;height:auto}code,pre{font-size:.9em}pre{overflow-x:auto}.holds{color:#00704f}.fails{color:#b00020;font-weight:bold}";

fn verdict(ok: bool, yes: &str, no: &str) -> String {
    format!(
        "<span class=\"{}\">{}</span>",
        if ok { "holds" } else { "fails" },
        if ok { yes } else { no }
    )
}

/// The list under that heading in docs/kernel.md, so that it is written once.
fn trusted() -> String {
    let section = KERNEL_PAGE
        .split("\n## ")
        .find(|section| section.starts_with("What is trusted"))
        .unwrap_or_default();
    let item = |text: &str| {
        escape(text)
            .split('`')
            .enumerate()
            .map(|(i, part)| {
                if i % 2 == 1 {
                    format!("<code>{part}</code>")
                } else {
                    part.into()
                }
            })
            .collect::<String>()
    };
    section
        .split("\n- ")
        .skip(1)
        .map(|text| {
            format!(
                "<li>{}</li>\n",
                item(text.split("\n\n").next().unwrap_or(text))
            )
        })
        .collect()
}

fn constant_row(constant: &Constant, places: u64) -> String {
    let printed: Vec<_> = constant
        .printed
        .iter()
        .map(|(step, ok)| {
            format!(
                "<code>{}</code> {}",
                escape(step),
                verdict(*ok, "agrees", "differs")
            )
        })
        .collect();
    let (name, value) = (escape(&constant.name), &constant.value);
    format!(
        "<tr><td>{name}</td><td><code>{value}</code></td><td>{}</td><td>{}</td></tr>\n",
        value.decimal(places),
        printed.join("<br>")
    )
}

fn section(paper: &Paper, claim: &Claim, constants: &[Constant], places: u64) -> String {
    let mut text = format!(
        "<section id=\"{0}\"><h2>{0}: {1}</h2>\n<p>{2}</p>\n",
        escape(claim.id()),
        verdict(claim.holds(), "holds", "fails"),
        escape(claim.statement())
    );
    for failure in &claim.failures {
        let points: String = failure
            .configuration
            .iter()
            .map(|NamedPoint { name, at: [x, y] }| format!("{} = ({x}, {y})\n", escape(name)))
            .collect();
        text += &format!(
            "<p class=\"fails\">Line {}: {}</p><pre>{points}</pre>\n",
            failure.line,
            escape(&failure.cause)
        );
    }
    let rows: String = constants
        .iter()
        .filter(|constant| constant.claim == claim.id())
        .map(|constant| constant_row(constant, places))
        .collect();
    if !rows.is_empty() {
        text += &format!(
            "<div class=\"wide\"><table><tr><th>constant</th><th>derived</th><th>decimal</th><th>in the paper</th></tr>\n{rows}</table></div>\n"
        );
    }
    let row = |name: &str| {
        paper
            .appendix
            .rows
            .iter()
            .find(|row| row.name.as_str() == name)
            .map(|row| pictures::row(&paper.appendix, row))
    };
    let figure = match claim.id().split_once('-') {
        Some(("appendix/row", name)) => row(name),
        Some(("theorem", "4")) => paper
            .appendix
            .rows
            .last()
            .and_then(|last| row(last.name.as_str())),
        Some(("lemma", "5")) => Some(pictures::routing(3)),
        _ => claim
            .id()
            .strip_prefix("lemma-2/case-")
            .and_then(|label| pictures::case(&Case::of(&paper.lemma, label)?)),
    };
    text + &figure
        .map(|figure| figure.render(FigureFormat::Svg))
        .unwrap_or_default()
        + "</section>\n"
}

/// `constants` are left out when the lemma was tried at another constant.
pub fn page(paper: &Paper, report: &Report, constants: Option<&Constants>, places: u64) -> String {
    let constants = constants.map_or(&[][..], |constants| &constants.list);
    let line = |claim: &Claim| {
        format!(
            "<tr><td><a href=\"#{0}\">{0}</a></td><td>{1}</td><td>{2}</td></tr>\n",
            escape(claim.id()),
            verdict(claim.holds(), "holds", "fails"),
            escape(claim.statement())
        )
    };
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width,initial-scale=1\">\
         <link rel=\"icon\" href=\"data:,\"><title>The θ5-graph is a spanner: machine check</title><style>{STYLE}</style></head><body>\n\
         <h1>The θ5-graph is a spanner: machine check</h1>\n\
         <p>theta5 {} checked the claims of arXiv 1212.0570 (Bose, Morin, van Renssen, Verdonschot) in exact arithmetic. {} \
         In a path, <code>--</code> is an edge and an arrow is the inductive hypothesis.</p>\n\
         <div class=\"wide\"><table>\n{}</table></div>\n<h2>What is trusted</h2>\n<ul>\n{}</ul>\n{}</body></html>\n",
        env!("CARGO_PKG_VERSION"),
        verdict(report.holds(), "Every claim holds.", "Some claims fail."),
        report.claims.iter().map(line).collect::<String>(),
        trusted(),
        report
            .claims
            .par_iter()
            .map(|claim| section(paper, claim, constants, places))
            .collect::<String>()
    )
}
