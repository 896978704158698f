//! `theta5 prove`.

use super::shared::{Done, Error, Output, arguments, console, files, verdicts};
use crate::bounds::upper::{self, NAMES, Obstacle, Prover, Status};
use crate::exact::K;
use crate::expr::Names;
use crate::kernel::upper::Gauge;
use crate::present::obstacle;
use crate::proof::parser::parse;
use crate::proof::syntax::Document;
use crate::proof::{check, writer};
use serde_json::json;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// How much work an interruption can lose.
const BETWEEN_SAVES: Duration = Duration::from_secs(3);

/// Search for a proof that every θ5-graph has at most a given spanning ratio
///
/// Unfinished work is kept in FILE.partial, and the same command resumes from it. If the search
/// cannot close, it prints the configuration that blocks it, for `draw obstacle`.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  theta5 prove --ratio 4.5 -o my.proof")]
pub struct Args {
    /// The ratio to prove
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    ratio: String,
    /// Stop after about this long
    #[arg(long, value_name = "S", default_value = "600", value_parser = arguments::seconds, visible_alias = "time-limit")]
    seconds: Duration,
    /// Name at most this many points in a branch
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u8).range(4..=NAMES.len() as i64))]
    max_points: u8,
}

/// The saved tree, if it is for the same claim.
fn resume(partial: &Path, fresh: Document) -> Result<Document, Error> {
    if !partial.exists() {
        return Ok(fresh);
    }
    let saved = files::parse(partial, |text| parse(text, &Names::new()))?;
    if saved.heading.ratio != fresh.heading.ratio {
        return Err(Error::Usage(format!(
            "{} holds unfinished work on another ratio; delete it, or choose another -o",
            partial.display()
        )));
    }
    console::note(format!("resuming from {}", partial.display()));
    Ok(saved)
}

/// Works until the proof closes, is blocked or is out of time, and saves it as it goes.
fn work(
    prover: &Prover,
    document: &mut Document,
    partial: &Path,
    deadline: Instant,
) -> Result<Status, Error> {
    let bar = console::progress_by_share();
    loop {
        let status = prover.advance(document, deadline.min(Instant::now() + BETWEEN_SAVES));
        let counts = format!(
            "{} leaves closed, {} branches open",
            status.closed, status.open
        );
        console::show_share(&bar, status.share, counts);
        if status.open == 0 || prover.obstacle().is_some() {
            return Ok(status);
        }

        files::save(partial, &writer::write(document))?;
        if Instant::now() >= deadline {
            return Ok(status);
        }
    }
}

fn report_unfinished(reason: &str, hardest: Option<&Obstacle>, out: &Output) -> Done {
    let text = match hardest {
        Some(hardest) => obstacle::text(hardest, reason),
        None => format!("# {reason}\n"),
    };
    console::note(reason);
    out.summary(
        json!({"ok": false, "reason": reason, "obstacle": text}),
        text,
    )?;
    Ok(false)
}

/// Has the kernel check the finished text, and saves it only if it holds.
fn conclude(text: &str, file: &Path, partial: &Path, out: &Output) -> Done {
    let checked = check(text, &Names::new())?;
    let Some(theorem) = checked.theorem() else {
        console::note(format!(
            "the kernel rejects the finished proof; if {} was edited, delete it",
            partial.display()
        ));
        let report = checked.report(out.digits);
        out.summary(verdicts::json(&report, out), verdicts::text(&report, out))?;
        return Ok(false);
    };

    files::save(file, text)?;
    // There is none if the search finished at once.
    let _ = std::fs::remove_file(partial);

    let leaves = checked.leaves();
    let summary = format!(
        "proved: {}\n{leaves} leaves, {} bytes, in {}\n",
        theorem.statement(out.digits),
        text.len(),
        file.display()
    );
    let json = json!({"ok": true, "ratio": out.bound(theorem.ratio()), "leaves": leaves});
    out.summary(json, summary)?;
    Ok(true)
}

pub fn run(args: &Args, out: &Output) -> Done {
    let file = out.required_file()?;
    let deadline = Instant::now() + args.seconds;
    let ratio = arguments::exact("--ratio", &args.ratio)?;
    let fresh = (ratio >= K::from(1))
        .then(|| upper::start(&ratio))
        .flatten();
    let fresh = fresh.ok_or(Error::usage("--ratio must be at least 1"))?;

    let partial = PathBuf::from(OsString::from_iter([file.as_os_str(), ".partial".as_ref()]));
    let mut document = resume(&partial, fresh)?;
    let gauge = Gauge::new(document.heading.corners.clone()).map_err(|reason| {
        Error::usage(format!("{}: {}", partial.display(), reason.explain(&[])))
    })?;
    let prover = Prover::new(&gauge, args.max_points.into());

    let status = work(&prover, &mut document, &partial, deadline)?;
    if status.open == 0 {
        return conclude(&writer::write(&document), file, &partial, out);
    }
    if let Some(obstacle) = prover.obstacle() {
        let reason = format!(
            "No proof of {}: the search finds no short path in the configuration below.",
            args.ratio.trim()
        );
        return report_unfinished(&reason, Some(obstacle), out);
    }
    let reason = format!(
        "Out of time, with {} leaves closed; the same command resumes. \
         The search was working on the configuration below.",
        status.closed
    );
    report_unfinished(&reason, prover.hardest().as_ref(), out)
}
