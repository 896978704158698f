//! The page of `check --html`, for a user's own files.

use super::math;
use super::{VERSION, coloured, contents, document, escape, failure, figure, manual, section};
use crate::attained::Attained;
use crate::check::CheckedFile;
use crate::claims::Findings;
use crate::exact::Enclose;
use crate::expr::{Named, Names, latex};
use crate::format::point_file;
use crate::present::graphs::{self, Shown};
use crate::present::{cases, charts};
use crate::proof::Checked;
use crate::report::{Claim, Report};
use rayon::prelude::*;

/// A file gets figures for this many claims, and this many failures.
const MOST_FIGURES: usize = 40;

pub struct File {
    pub name: String,
    pub checked: CheckedFile,
    pub report: Report,
}

/// The theorem or the counterexamples, and the gauge.
fn about_proof(proof: &Checked, places: u64) -> String {
    let mut html = String::new();
    if let Some(theorem) = proof.theorem() {
        html += &format!("<p>So {}.</p>\n", math::words(&theorem.statement(places)));
    }
    if let Some(submission) = proof.submission() {
        let failures = submission.failures();
        let drawn = failures.iter().filter_map(|(failure, sketch)| {
            Some(cases::counterexample(
                sketch.as_ref()?,
                failure.location.line,
                &failure.cause,
            ))
        });
        html.extend(drawn.take(MOST_FIGURES).map(figure));
        html += &figure(charts::gauge(&submission.claim.gauge));
    }
    html
}

/// Its figure, the worst pair's path, and the coordinates.
fn about_set(attained: &Attained) -> String {
    let points = &attained.graph.points;
    let shown = Shown::Path(attained.path.clone());
    let path = Vec::from_iter(attained.path.iter().map(|&v| points.label(v)));
    let rows = points.vertices().map(|v| {
        let [x, y] = points.exact().point(v).map(|x| point_file::spelled(&x));
        escape(&format!("{}: {x}, {y}\n", points.label(v)))
    });
    format!(
        "{}<p>The shortest path of the worst pair is {}.</p>\n\
         <details><summary>The {} points</summary>\n<pre>{}</pre></details>\n",
        figure(graphs::with_path(&attained.graph, &shown, &[])),
        escape(&path.join(", ")),
        points.len(),
        rows.collect::<String>(),
    )
}

/// What follows the statement of a kernel's claim.
fn illustration(checked: &CheckedFile, claim: &Claim, places: u64) -> Option<String> {
    let part = claim.id().split_once('/').map(|(_, part)| part);
    match (checked, part) {
        (CheckedFile::Proof(proof), None) => Some(about_proof(proof, places)),
        (CheckedFile::Proof(proof), Some(part)) => {
            cases::case(proof, part.strip_prefix("case-")?).map(figure)
        }
        (CheckedFile::Recipe(replay), Some(part)) => {
            let index = replay.row_index(Some(part.strip_prefix("row-")?)).ok()?;
            Some(figure(graphs::row(replay, &replay.rows[index])))
        }
        (CheckedFile::Points(attained), None) => Some(about_set(attained)),
        _ => None,
    }
}

/// As it was read, and then as it was written.
fn relation(claim: &Claim, names: &Names) -> String {
    let place = claim
        .location
        .as_ref()
        .map(ToString::to_string)
        .unwrap_or_default();
    let written = match &claim.ranged {
        Some(ranged) => Some(ranged.latex.clone()),
        None => latex::written(claim.statement(), names, latex::name),
    };
    let typeset = written.map(|latex| math::mathml(&latex));
    let note = claim
        .note
        .as_ref()
        .map(|note| format!("<p>{}</p>\n", escape(note)));
    format!(
        "<section><h3>{}: {}</h3>\n<div class=\"formula\">{}</div>\n<p><code>{}</code></p>\n{}{}</section>\n",
        escape(&place),
        coloured(claim.holds(), claim.word()),
        typeset.unwrap_or_default(),
        escape(claim.statement()),
        note.unwrap_or_default(),
        String::from_iter(claim.failures.iter().map(failure)),
    )
}

fn relations(findings: &Findings, report: &Report, given: &Names, places: u64) -> String {
    let mut names = given.clone();
    let mut html = String::new();
    for definition in &findings.definitions {
        names.define(definition.name.clone(), definition.value.clone());
        html += &format!(
            "<div class=\"formula\">{} = {} ≈ {}</div>\n",
            math::mathml(&latex::name(&definition.name)),
            math::value(&definition.value),
            definition.value.decimal(places)
        );
        html.extend(
            (definition.extrema.iter()).map(|own| format!("<p>{}</p>\n", escape(&own.note))),
        );
    }
    for (name, rule) in &findings.functions {
        names.set(name, Named::Function(rule.clone()));
        let written = rule.written(name);
        let typeset =
            latex::written(&written, &names, latex::name).map(|latex| math::mathml(&latex));
        html += &format!(
            "<div class=\"formula\">{}</div>\n",
            typeset.unwrap_or_else(|| escape(&written))
        );
    }
    html.extend(report.claims.iter().map(|claim| relation(claim, &names)));

    let skipped: String = (report.skipped.iter())
        .map(|skipped| {
            let [place, text, reason] = [
                &skipped.location.to_string(),
                &skipped.text,
                &skipped.reason,
            ]
            .map(|text| escape(text));
            format!("<li>{place}: <code>{text}</code>; {reason}</li>\n")
        })
        .collect();
    if !skipped.is_empty() {
        let count = report.skipped.len();
        html += &format!(
            "<details><summary>Relations that were not checked: {count}</summary>\n<ul>\n{skipped}</ul></details>\n"
        );
    }
    html
}

fn part(
    number: usize,
    File {
        name,
        checked,
        report,
    }: &File,
    given: &Names,
    places: u64,
) -> String {
    let heading = format!("<h2>{}</h2>\n", escape(name));
    if let CheckedFile::Claims(findings) | CheckedFile::Latex(findings) = checked {
        return heading + &relations(findings, report, given, places);
    }

    let prefix = format!("{number}/");
    let sections = report.claims.par_iter().enumerate().map(|(index, claim)| {
        let more = (index < MOST_FIGURES).then(|| illustration(checked, claim, places));
        section(&prefix, claim, &more.flatten().unwrap_or_default())
    });
    let warnings = (report.warnings.iter()).map(|warning| format!("<p>{}.</p>\n", escape(warning)));
    heading
        + &warnings.collect::<String>()
        + &contents(&prefix, &report.claims)
        + &sections.collect::<String>()
}

/// `given` holds the values of `--let`.
pub fn page(files: &[File], given: &Names, places: u64) -> String {
    let claims = || files.iter().flat_map(|file| &file.report.claims);
    let failed = claims().filter(|claim| !claim.holds()).count();
    let overall = format!("Claims checked: {}. Failed: {failed}.", claims().count());
    let mut body = format!(
        "<p>theta5 {VERSION} checked these files in exact arithmetic. {}</p>\n",
        coloured(failed == 0, &overall)
    );
    for (name, value) in given.sorted() {
        body += &format!(
            "<div class=\"formula\">Given: {} = {}</div>\n",
            math::mathml(&latex::name(name)),
            math::value(value)
        );
    }

    body.extend(
        (1..)
            .zip(files)
            .map(|(number, file)| part(number, file, given, places)),
    );
    if files
        .iter()
        .any(|file| matches!(file.checked, CheckedFile::Proof(_) | CheckedFile::Recipe(_)))
    {
        body += &manual::notation();
    }
    if files.iter().any(|file| file.checked.findings().is_none()) {
        body += &manual::trusted();
    }
    let names: Vec<_> = files.iter().map(|file| file.name.as_str()).collect();
    document(&format!("{}: machine check", names.join(", ")), &body)
}
