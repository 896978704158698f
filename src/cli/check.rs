use super::{Done, Output, files, output};
use crate::proof::Outcome;
use crate::proof::report::show;
use crate::report::Report;
use std::path::PathBuf;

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

pub fn run(args: &Args, out: &Output) -> Done {
    let (mut all, mut proofs) = (Report::default(), Vec::new());
    for path in &args.files {
        let (outcome, report) = files::parse(path, |text| {
            let outcome = Outcome::of(text)?;
            let report = outcome.report(out.digits);
            let failures = report
                .claims
                .iter()
                .flat_map(|claim| &claim.failures)
                .take(SHOWN);
            failures.for_each(|failure| {
                output::diagnose(&failure.located(text).in_file(&files::name(path)))
            });
            Ok((outcome, report))
        })?;
        all.claims.extend(report.claims);
        proofs.extend(if let Outcome::Proof(checked) = outcome {
            Some(*checked)
        } else {
            None
        });
    }
    if let Some(folder) = &args.smtlib {
        files::save_obligations(folder, &proofs.iter().collect::<Vec<_>>())?;
    }
    let (mut json, mut text) = (out.report_json(&all), out.report_text(&all));
    if let Some(ratio) = proofs
        .iter()
        .filter_map(|checked| Some(checked.theorem.as_ref()?.ratio()))
        .min_by(|a, b| a.compare(b))
    {
        json["ratio"] = out.number(ratio);
        text += &format!(
            "So every θ5-graph has spanning ratio at most {}\n",
            show(ratio, out.digits)
        );
    }
    out.result(json, text).map(|()| all.holds())
}
