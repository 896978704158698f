//! `theta5 verify`.

use super::shared::screen::Screen;
use super::shared::{Done, Error, Output, command_line, obligations, verdicts};
use crate::check::paper::{self, Paper};
use crate::exact::{Field, Qcos};
use crate::read::expr::{self, Names};
use crate::show::{outline, pages};
use std::path::PathBuf;

/// Check the whole paper from the bundled proofs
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

fn constant(text: &str) -> Result<Qcos, Error> {
    let c = expr::constant(text, &Names::new(), paper::GRAPH.count())
        .map_err(|error| error.locate(text, text).in_file("--c"))?;
    if c.is_positive() {
        Ok(c)
    } else {
        Err(Error::usage("--c must be positive"))
    }
}

pub fn run(args: &Args, out: &Output) -> Done {
    let c = args.c.as_deref().map(constant).transpose()?;
    let paper = Paper::check(c.as_ref());
    let report = paper.report(out.digits);

    if let Some(folder) = &args.smtlib {
        obligations::save(folder, &[&paper.lemma], out)?;
    }
    if let Some(file) = &args.html {
        out.page(
            file,
            &pages::paper::page(&paper, c.as_ref(), &command_line(), out.digits),
        )?;
    }
    let text = if out.is_text_on_screen() {
        let screen = Screen {
            out,
            names_files: false,
            folds_parts: true,
        };
        let tally = out.verdict(report.holds(), &outline::tally(&report.claims));
        format!(
            "{}arXiv 1212.0570, checked in exact arithmetic. {tally}\n",
            screen.report(&report)
        )
    } else {
        verdicts::text(&report, false, out)
    };
    out.result(verdicts::Json::of(&report, out), text)?;
    Ok(report.holds())
}
