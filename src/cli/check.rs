//! `theta5 check`.

use super::shared::arguments::Definitions;
use super::shared::review::{Review, review};
use super::shared::{
    Done, Error, GraphFlags, Output, console, coq, files, github, obligations, skipped, verdicts,
};
use crate::api::{CheckedFile, LowerBound, Settings, examine};
use crate::check::proof::Checked;
use crate::check::report::Report;
use crate::check::snapshot::{self, Snapshot};
use crate::input::InputError;
use crate::kernel::Ties;
use crate::kernel::upper::Theorem;
use crate::show::pages::files::{File, page};
use crate::write::coq::Project;
use serde_json::{Value, json};
use std::path::{Path, PathBuf};

/// Failures of one file whose source line is shown. The report lists them all.
const SHOWN: usize = 10;

/// Check a LaTeX or Markdown source, a claims file, a proof, a construction recipe or a point set
#[derive(clap::Args)]
#[command(after_help = "Examples:
  theta5 check paper.tex
  theta5 check paper.tex constants.claims --snapshot constants.snap
  theta5 check proofs/upper-bound.proof
  theta5 check points.txt --cones 7 --coq theorems

docs/your-paper.md and docs/tutorial.md say more.")]
pub struct Args {
    /// The files, or - for standard input
    #[arg(required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    definitions: Definitions,
    /// List the relations in a LaTeX source that were skipped, and why
    #[arg(long, visible_alias = "list-skipped")]
    skipped: bool,
    /// Also fail on a note, on a warning such as a missing \input, on what an older snapshot does not cover, and when nothing was checked
    #[arg(long)]
    strict: bool,
    /// Also compare every named value and verdict with this file
    #[arg(long, value_name = "PATH")]
    snapshot: Option<PathBuf>,
    /// Write the snapshot
    #[arg(long, requires = "snapshot")]
    update: bool,
    /// Also write each proof's obligations into this folder as SMT-LIB 2
    #[arg(long, value_name = "DIR")]
    smtlib: Option<PathBuf>,
    /// Also write a Coq project that states and proves the bound of each proof, recipe and set
    #[arg(long, value_name = "DIR")]
    coq: Option<PathBuf>,
    /// Also write a self-contained page for a referee
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    #[command(flatten)]
    graph: GraphFlags,
}

/// What all the files come to.
#[derive(Default)]
struct Checks {
    report: Report,
    snapshot: Snapshot,
    files: Vec<File>,
}

impl Checks {
    fn add(
        &mut self,
        path: &Path,
        text: &str,
        settings: &Settings,
        args: &Args,
        out: &Output,
    ) -> Result<(), InputError> {
        let file = examine(&files::name(path), text, settings, out.digits)?;
        let File {
            name,
            checked,
            report,
        } = &file;
        // On a screen, the report is about to show the same.
        if !out.is_text_on_screen() {
            report
                .failures()
                .take(SHOWN)
                .for_each(|failure| console::diagnose(&failure.located(name, text)));
        }
        self.report.extend(report.clone());

        if args.snapshot.is_some() {
            let values = checked.values(text, &settings.names)?;
            let short_name = path.file_name().unwrap_or_default().to_string_lossy();
            self.snapshot.add_file(
                &short_name,
                &values,
                checked.findings(),
                &checked.report(snapshot::PLACES),
            );
        }
        console::warn(report.warnings());
        self.files.push(file);
        Ok(())
    }
}

/// The result in both its forms, as it grows.
struct Printout {
    ok: bool,
    json: Value,
    text: String,
}

impl Printout {
    /// The best theorem about each graph. JSON has that about the first.
    fn add_ratio(&mut self, proofs: &[&Checked], out: &Output) {
        let mut best: Vec<Theorem> = Vec::new();
        for theorem in proofs.iter().filter_map(|proof| proof.theorem()) {
            match best
                .iter_mut()
                .find(|known| known.graph() == theorem.graph())
            {
                Some(known)
                    if theorem
                        .ratio()
                        .exact()
                        .compare(known.ratio().exact())
                        .is_lt() =>
                {
                    *known = theorem
                }
                Some(_) => {}
                None => best.push(theorem),
            }
        }

        if let Some(first) = best.first() {
            self.json["ratio"] = out.bound(first.ratio());
            self.json["graph"] = first.graph().to_string().into();
        }
        self.text.extend(
            best.iter()
                .map(|theorem| format!("So {}\n", out.words(&theorem.statement(out.digits)))),
        );
    }

    /// JSON has the best bound for the first graph.
    fn add_lower(&mut self, files: &[File], out: &Output) {
        let bounds = Vec::from_iter(files.iter().filter_map(|file| file.checked.lower()));
        let Some(graph) = bounds.first().map(|first| first.graph) else {
            return;
        };
        let of_graph = bounds.iter().rev().filter(|lower| lower.graph == graph);
        let by_ratio = |a: &&LowerBound, b: &&LowerBound| a.ratio.exact().compare(b.ratio.exact());
        if let Some(best) = of_graph.max_by(by_ratio) {
            let name = |&rule| if rule == Ties::Paper { "paper" } else { "cgal" };
            self.json["lower"] = out.bound(&best.ratio);
            self.json["attained"] = json!({
                "graph": graph.to_string(),
                "ties": Vec::from_iter(best.rules.iter().map(name)),
                "points": best.points.len(),
                "path": best.path,
            });
        }
    }

    fn add_skipped(&mut self, report: &Report, lists: bool) {
        skipped::add_json(&mut self.json, &report.skipped);
        if lists {
            self.text += &skipped::list(&report.skipped);
        }

        let relations = report
            .claims
            .iter()
            .filter(|claim| claim.location.is_some());
        let wrong = relations.clone().filter(|claim| !claim.holds()).count();
        let hint = if lists || report.skipped.is_empty() {
            ""
        } else {
            "; --skipped lists those"
        };
        self.text += &format!(
            "{} checked, {wrong} wrong, {} skipped{hint}\n",
            relations.count(),
            report.skipped.len()
        );
        self.text += &skipped::summary(&report.skipped);
    }

    /// Fails on what is otherwise only remarked.
    fn add_strictness(&mut self, report: &Report, not_covered: usize) {
        let notes = report
            .claims
            .iter()
            .filter(|claim| claim.is_excused())
            .count();
        let faults = [
            (notes > 0, format!("notes: {notes}")),
            (
                !report.warnings.is_empty(),
                format!("warnings: {}", report.warnings.len()),
            ),
            (
                not_covered > 0,
                format!("not covered by the snapshot: {not_covered}"),
            ),
            (report.claims.is_empty(), "nothing was checked".into()),
        ];
        let faults = Vec::from_iter(
            faults
                .into_iter()
                .filter_map(|(applies, words)| applies.then_some(words)),
        );
        if !faults.is_empty() {
            self.fail();
            self.text += &format!("--strict fails; {}\n", faults.join("; "));
        }
        self.json["strict"] = faults.into();
    }

    fn fail(&mut self) {
        self.ok = false;
        self.json["ok"] = false.into();
    }

    fn add_review(&mut self, review: &Review, name: &str) {
        self.json["snapshot"] = review.json(name);
        self.text += &review.text(name);
        if review.differs() {
            self.fail();
        }
    }
}

fn check_all(args: &Args, settings: &Settings, out: &Output) -> Result<Checks, Error> {
    let mut checks = Checks::default();
    for path in &args.files {
        files::parse(path, |text| {
            checks
                .add(path, text, settings, args, out)
                .inspect_err(|error| {
                    github::annotate_error(&error.clone().in_file(&files::name(path)))
                })
        })?;
    }
    let is_set = |file: &File| matches!(file.checked, CheckedFile::Points(_));
    if args.graph.choose_a_graph()? && !checks.files.iter().any(is_set) {
        return Err(Error::usage(
            "the flags that choose a graph are for point sets, and no file is one; a proof or a recipe names its own",
        ));
    }
    Ok(checks)
}

/// `upper_bound`, `upper_bound_2` and so on.
fn numbered(name: &str) -> impl Iterator<Item = String> {
    std::iter::once(name.to_owned()).chain((2..).map(move |number| format!("{name}_{number}")))
}

/// The theorems of each kind are numbered in the order of the files.
fn save_coq(folder: &Path, files: &[File], out: &Output) -> Result<(), Error> {
    let files = Vec::from_iter(
        files
            .iter()
            .filter(|file| file.checked.findings().is_none()),
    );
    if files.is_empty() {
        return Err(Error::usage(
            "--coq takes proofs, recipes and point sets, and no file is one",
        ));
    }

    let mut project = Project::default();
    let [mut uppers, mut lowers] = ["upper_bound", "lower_bound"].map(numbered);
    for file in files {
        let added = match &file.checked {
            CheckedFile::Proof(proof) => {
                (uppers.next()).and_then(|name| project.add_upper_bound(&name, proof))
            }
            other => (lowers.next().zip(other.lower()))
                .map(|(name, lower)| project.add_lower_bound(&name, &lower)),
        };
        if added.is_none() {
            let fault = match file.report.holds() {
                true => "states no bound",
                false => "is not proved",
            };
            let claim = file.report.claims[0].id();
            console::note(format!(
                "no Coq project is written, because `{claim}` {fault}"
            ));
            return Ok(());
        }
    }
    coq::save(folder, project, out)
}

pub fn run(args: &Args, out: &Output) -> Done {
    let settings = args.graph.settings(args.definitions.names()?)?;
    let Checks {
        report,
        snapshot,
        files,
    } = check_all(args, &settings, out)?;
    let proofs: Vec<_> = (files.iter())
        .filter_map(|file| match &file.checked {
            CheckedFile::Proof(proof) => Some(&**proof),
            _ => None,
        })
        .collect();
    if let Some(folder) = &args.smtlib {
        obligations::save(folder, &proofs, out)?;
    }
    if let Some(folder) = &args.coq {
        save_coq(folder, &files, out)?;
    }
    if let Some(path) = &args.html {
        out.page(
            path,
            &page(
                &files,
                &settings.names,
                &super::shared::command_line(),
                out.digits,
            ),
        )?;
    }

    let has_latex = files
        .iter()
        .any(|file| matches!(file.checked, CheckedFile::Latex(_)));
    // A paper has many verdicts, and its reader wants the wrong ones first.
    let ordered =
        has_latex.then(|| Report::of(report.by_importance().into_iter().cloned().collect()));
    let mut printout = Printout {
        ok: report.holds(),
        json: verdicts::json(&report, out),
        text: verdicts::text(
            ordered.as_ref().unwrap_or(&report),
            args.files.len() > 1,
            out,
        ),
    };
    printout.add_ratio(&proofs, out);
    printout.add_lower(&files, out);
    if has_latex {
        printout.add_skipped(&report, args.skipped);
    }
    let reviewed = match &args.snapshot {
        Some(path) => Some((
            path.display().to_string(),
            review(&snapshot, path, args.update, out)?,
        )),
        None => None,
    };
    if args.strict {
        let not_covered = reviewed
            .as_ref()
            .map_or(0, |(_, review)| review.not_covered().len());
        printout.add_strictness(&report, not_covered);
    }
    if let Some((name, review)) = &reviewed {
        printout.add_review(review, name);
    }

    if let Err(error) = github::summarise(&report) {
        console::warn([format!("the job's summary is not written: {error}")]);
    }
    let changed = reviewed.and_then(|(name, review)| Some((name, review.difference()?)));
    let annotations = github::annotations(
        &report,
        changed
            .as_ref()
            .map(|(name, diff)| (name.as_str(), diff.as_str())),
    );
    // The runner reads both streams, and JSON or a file must hold nothing else.
    if out.json || out.file().is_some() {
        annotations.lines().for_each(console::note);
    } else {
        printout.text += &annotations;
    }
    out.result(printout.json, printout.text)?;
    Ok(printout.ok)
}
