use super::{Done, Error, Output, files};
use crate::exact::Field;
use crate::expr;
use crate::paper::Paper;
use crate::paper::constants::Constants;
use crate::present::html;
use std::path::PathBuf;

/// Check the whole paper from the bundled proofs, one line for each claim
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  theta5 verify\n  theta5 verify --c 8.47\n  theta5 verify --html report.html"
)]
pub struct Args {
    /// Try Lemma 2 with this constant in place of 2*(2+sqrt(5))
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    c: Option<String>,
    /// Also write Lemma 2's obligations into this folder as SMT-LIB 2
    #[arg(long, value_name = "DIR")]
    smtlib: Option<PathBuf>,
    /// Also write a self-contained page for a referee
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
}

pub fn run(args: &Args, out: &Output) -> Done {
    let c = args
        .c
        .as_ref()
        .map(|text| {
            expr::constant(text, &vec![]).map_err(|error| error.locate(text, text).in_file("--c"))
        })
        .transpose()?;
    if c.as_ref().is_some_and(|c| !c.is_positive()) {
        return Err(Error::Usage("--c must be positive".into()));
    }
    let paper = Paper::check(c.as_ref());
    let report = paper.report(out.digits);
    if let Some(folder) = &args.smtlib {
        files::save_obligations(folder, &[&paper.lemma])?;
    }
    if let Some(file) = &args.html {
        let constants = c.is_none().then(|| Constants::derive(&paper)).flatten();
        files::save(
            file,
            &html::page(&paper, &report, constants.as_ref(), out.digits),
        )?;
    }
    out.result(out.report_json(&report), out.report_text(&report))
        .map(|()| report.holds())
}
