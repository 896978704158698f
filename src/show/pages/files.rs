//! The page of `check --html`, for a user's own files.

use super::opening::Opening;
use super::sections::{Sections, anchored, links_to_cases};
use super::{Html, overview, trusted};
use super::{
    OnPaper, case_figure, coloured, document, escape, failure, figure, folded, table, thumbnail,
    verdict,
};
use crate::check::file::CheckedFile;
use crate::check::files::File;
use crate::check::point_set::CheckedSet;
use crate::check::proof::Checked;
use crate::check::report::{Claim, Report};
use crate::exact::Rounding;
use crate::read::expr::{Named, Names, latex};
use crate::read::findings::Findings;
use crate::read::findings::Skipped;
use crate::show::account::{self, statement};
use crate::show::drawings::cases;
use crate::show::drawings::graphs::{self, Shown};
use crate::show::manual::Glossary;
use crate::show::medium::Medium;
use crate::show::outline::{tally, topics};

const KERNEL: &str = "“Holds” is the verdict of a small kernel, in exact arithmetic: <a href=\"#trusted\">the list</a>.";
const RELATIONS: &str = "“True” rests on theta5's reading of each formula, which is shown beside its source, and on exact \
                         arithmetic and intervals with proved bounds.";
/// More true relations than this are folded away.
const MOST_UNFOLDED: usize = 30;
/// A file gets figures for this many claims, and this many failures.
const MOST_FIGURES: usize = 40;

/// The theorem or the counterexamples, and the gauge.
fn about_proof(proof: &Checked, places: u64) -> String {
    let mut html = String::new();
    if let Some(theorem) = proof.statement(places) {
        html += &format!("<p>So {}.</p>\n", Html.words(&theorem));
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
        html.extend(overview::gauge(proof));
    }
    html
}

/// Its figure, the worst pair's path, and the coordinates.
fn about_set(set: &CheckedSet) -> String {
    let shown = Shown::Path(set.path.clone());
    let points = account::coordinates(set);
    let rows = (points.iter()).map(|[name, x, y]| escape(&format!("{name}: {x}, {y}\n")));
    format!(
        "{}<p>{}</p>\n{}",
        figure(graphs::with_path(&set.graph, &shown, &[])),
        account::worst_path(&Html, set),
        folded(
            &format!("The {} points", points.len()),
            &format!("<pre>{}</pre>", String::from_iter(rows)),
            OnPaper::LeftOut
        ),
    )
}

/// What follows the statement of a kernel's claim.
fn illustration(checked: &CheckedFile, claim: &Claim, places: u64) -> Option<String> {
    let part = claim.id().split_once('/').map(|(_, part)| part);
    match (checked, part) {
        (CheckedFile::Proof(proof), None) => Some(about_proof(proof, places)),
        (CheckedFile::Proof(proof), Some(part)) => case_figure(proof, part.strip_prefix("case-")?),
        (CheckedFile::Recipe(replay), Some(part)) => {
            let index = replay.row_index(Some(part.strip_prefix("row-")?)).ok()?;
            Some(thumbnail(graphs::thumbnail(replay, &replay.rows[index])))
        }
        (CheckedFile::Recipe(replay), None) => {
            Some(figure(graphs::row(replay, replay.rows.last()?)))
        }
        (CheckedFile::Points(set), None) => Some(about_set(set)),
        _ => None,
    }
}

/// As it was read, and then as it was written.
fn relation(prefix: &str, claim: &Claim, names: &Names, parts: &[Part]) -> [String; 3] {
    let cited = (claim.citations.iter()).filter_map(|citation| {
        parts
            .iter()
            .find(|part| part.file.path.as_ref() == Some(&citation.path))
    });
    let links = cited.map(|part| format!("<p><small>See {}.</small></p>", part.link()));
    let written = match &claim.ranged {
        Some(ranged) => Some(ranged.latex.clone()),
        None => latex::written(claim.statement(), names, latex::name),
    };
    let place = claim.location.as_ref().map(ToString::to_string);
    let note = claim.note().map(|note| format!("<p>{}</p>", escape(note)));
    [
        format!(
            "<span id=\"{}\">{}</span>",
            anchored(prefix, claim).anchor,
            escape(&place.unwrap_or_default())
        ),
        format!(
            "<div class=\"formula\">{}</div><small><code>{}</code></small>{}{}{}",
            written.map(|latex| Html.math(&latex)).unwrap_or_default(),
            escape(claim.statement()),
            note.unwrap_or_default(),
            String::from_iter(claim.failures.iter().map(failure)),
            String::from_iter(links),
        ),
        verdict(claim),
    ]
}

/// Adds them to `names`.
fn definitions(findings: &Findings, names: &mut Names, places: u64) -> String {
    let mut rows = Vec::new();
    for definition in &findings.definitions {
        let value = &definition.value;
        names.define(definition.name.clone(), value.clone());
        let notes = (definition.extrema.iter()).map(|own| format!("<p>{}</p>", escape(&own.note)));
        let shown = match definition.grounds {
            Some(_) => definition.rounded(places),
            None => Html.value(value) + &Rounding::Nearest.beside(value, places),
        };
        rows.push([
            Html.math(&latex::name(&definition.name)),
            shown + &String::from_iter(notes),
        ]);
    }
    for (name, rule) in &findings.functions {
        names.set(name, Named::Function(rule.clone()));
        let written = rule.written(name);
        let typeset = latex::written(&written, names, latex::name).map(|latex| Html.math(&latex));
        rows.push([
            Html.math(&latex::name(name)),
            typeset.unwrap_or_else(|| escape(&written)),
        ]);
    }
    table("constants", ["name", "definition"], rows)
}

fn skipped(all: &[Skipped]) -> String {
    let items = all.iter().map(|skipped| {
        let [place, text, reason] = [
            &skipped.location.to_string(),
            &skipped.text,
            &skipped.reason,
        ]
        .map(|text| escape(text));
        format!("<li>{place}: <code>{text}</code>; {reason}</li>\n")
    });
    match all.len() {
        0 => String::new(),
        count => folded(
            &format!("Relations that were not checked: {count}"),
            &format!("<ul>\n{}</ul>", String::from_iter(items)),
            OnPaper::LeftOut,
        ),
    }
}

/// Those that need a look come first.
fn relations(
    prefix: &str,
    findings: &Findings,
    report: &Report,
    given: &Names,
    parts: &[Part],
    places: u64,
) -> String {
    let mut names = given.clone();
    for (_, citation) in &findings.citations {
        names.cite(citation);
    }
    let defined = definitions(findings, &mut names, places);
    let (plain, remarkable): (Vec<_>, _) = (report.by_importance().into_iter())
        .partition(|claim| claim.holds() && !claim.is_excused());
    let listed = |claims: &[&Claim]| {
        table(
            "relations",
            ["place", "relation", "verdict"],
            claims
                .iter()
                .map(|claim| relation(prefix, claim, &names, parts)),
        )
    };
    let rest = match plain.len() {
        count if count > MOST_UNFOLDED => folded(
            &format!("The {count} true relations"),
            &listed(&plain),
            OnPaper::Printed,
        ),
        _ => listed(&plain),
    };
    listed(&remarkable) + &defined + &rest + &skipped(&report.skipped)
}

/// A file, with what keeps its anchors apart from those of the others.
struct Part<'a> {
    prefix: String,
    file: &'a File,
}

impl Part<'_> {
    fn link(&self) -> String {
        format!(
            "<a href=\"#{}\">{}</a>",
            self.prefix,
            escape(&self.file.name)
        )
    }

    /// Its lines on the first screen. Relations are too many, so they are counted.
    fn results(&self) -> Vec<[String; 3]> {
        let (name, report, checked) = (self.link(), &self.file.report, self.file.checked());
        if checked.findings().is_some() {
            let unchecked = match report.skipped.len() {
                0 => String::new(),
                count => format!(" Relations that were not checked: {count}."),
            };
            let worst = report
                .by_importance()
                .first()
                .map(|claim| anchored(&self.prefix, claim).verdict());
            return vec![[
                name,
                tally(&report.claims) + &unchecked,
                worst.unwrap_or_default(),
            ]];
        }
        let topics = topics(&report.claims).into_iter();
        topics
            .map(|topic| {
                [
                    name.clone(),
                    statement(&Html, topic.claim) + &links_to_cases(&self.prefix, &topic),
                    anchored(&self.prefix, topic.claim).verdict(),
                ]
            })
            .collect()
    }

    fn html(&self, glossary: &mut Glossary, given: &Names, parts: &[Self], places: u64) -> String {
        let File { name, report, .. } = self.file;
        let checked = self.file.checked();
        let body = match checked.findings() {
            Some(findings) => relations(&self.prefix, findings, report, given, parts, places),
            None => {
                let mut sections =
                    Sections::new(&self.prefix, glossary, &report.claims, |place, claim| {
                        let more =
                            (place < MOST_FIGURES).then(|| illustration(checked, claim, places));
                        more.flatten().unwrap_or_default()
                    });
                (topics(&report.claims).iter())
                    .map(|topic| {
                        sections.topic(topic, |glossary| match checked {
                            CheckedFile::Proof(proof) => {
                                overview::cases(proof, &format!("{}outline", self.prefix), glossary)
                            }
                            _ => None,
                        })
                    })
                    .collect()
            }
        };
        format!(
            "<p class=\"file\" id=\"{}\">{}</p>\n{body}",
            self.prefix,
            escape(name)
        )
    }
}

/// `given` holds the values of `--let`.
pub fn page(files: &[&File], given: &Names, command: &str, places: u64) -> String {
    let parts = Vec::from_iter((1..).zip(files.iter().copied()).map(|(number, file)| Part {
        prefix: format!("{number}/"),
        file,
    }));
    let [has_relations, has_theorems] = [true, false].map(|kind| {
        files
            .iter()
            .any(|file| file.checked().findings().is_some() == kind)
    });

    let values = given.sorted().into_iter().map(|(name, value)| {
        format!(
            "It is given that {} = {}.",
            Html.math(&latex::name(name)),
            Html.value(value)
        )
    });
    let warnings = files.iter().flat_map(|file| &file.report.warnings);
    let mut assumed = Vec::from_iter(
        values.chain(warnings.map(|warning| coloured(false, &format!("{}.", escape(warning))))),
    );
    assumed.extend(has_theorems.then(|| account::POINTS.into()));
    assumed.extend(
        has_relations.then(|| "The definitions below, and each relation's own range.".into()),
    );
    let grounds = [(has_theorems, KERNEL), (has_relations, RELATIONS)].into_iter();
    let opening = Opening {
        claims: (parts.iter())
            .flat_map(|part| {
                (part.file.report.claims.iter()).map(|claim| anchored(&part.prefix, claim))
            })
            .collect(),
        results: parts.iter().flat_map(Part::results).collect(),
        assumed,
        trusted: &Vec::from_iter(
            grounds.filter_map(|(is_needed, words)| is_needed.then_some(words)),
        )
        .join(" "),
        command,
    };

    let mut body = opening.html();
    let mut glossary = Glossary::default();
    body.extend(
        parts
            .iter()
            .map(|part| part.html(&mut glossary, given, &parts, places)),
    );
    body.extend(has_theorems.then(trusted));
    let names: Vec<_> = files.iter().map(|file| file.name.as_str()).collect();
    document(&format!("{}: a machine check", names.join(", ")), &body)
}
