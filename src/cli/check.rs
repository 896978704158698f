//! `theta5 check`.

use super::shared::{Done, Error, Output, console, files, obligations, verdicts};
use crate::check::CheckedFile;
use crate::report::Report;
use std::path::{Path, PathBuf};

/// Failures of one file whose source line is shown. The report lists them all.
const SHOWN: usize = 10;

/// Check proofs and construction recipes
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  theta5 check proofs/upper-bound.proof\n\ndocs/tutorial.md shows how to write one."
)]
pub struct Args {
    /// Proof or recipe files, or - for standard input
    #[arg(required = true)]
    files: Vec<PathBuf>,
    /// Also write each proof's obligations into this folder as SMT-LIB 2
    #[arg(long, value_name = "DIR")]
    smtlib: Option<PathBuf>,
}

/// Failures also go to standard error, unless the report is about to show them on the same screen.
fn check_file(path: &Path, out: &Output) -> Result<(CheckedFile, Report), Error> {
    files::parse(path, |text| {
        let checked = CheckedFile::of(text)?;
        let report = checked.report(out.digits);
        if !out.is_text_on_screen() {
            for failure in report
                .claims
                .iter()
                .flat_map(|claim| &claim.failures)
                .take(SHOWN)
            {
                console::diagnose(&failure.located(text).in_file(&files::name(path)));
            }
        }
        Ok((checked, report))
    })
}

pub fn run(args: &Args, out: &Output) -> Done {
    let mut all = Report::default();
    let mut proofs = Vec::new();
    for path in &args.files {
        let (checked, mut report) = check_file(path, out)?;
        if args.files.len() > 1 {
            report = report.in_file(&files::name(path));
        }
        all.extend(report);
        if let CheckedFile::Proof(proof) = checked {
            proofs.push(*proof);
        }
    }
    if let Some(folder) = &args.smtlib {
        obligations::save(folder, &Vec::from_iter(&proofs))?;
    }

    let mut json = verdicts::json(&all, out);
    let mut text = verdicts::text(&all, out);
    let theorems = proofs.iter().filter_map(|proof| proof.theorem());
    if let Some(best) = theorems.min_by(|a, b| a.ratio().exact().compare(b.ratio().exact())) {
        json["ratio"] = out.bound(best.ratio());
        text += &format!("So {}\n", best.statement(out.digits));
    }
    out.result(json, text)?;
    Ok(all.holds())
}
