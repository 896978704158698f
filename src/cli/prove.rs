use super::{Done, Error, Output, files, output};
use crate::bounds::upper::{self, NAMES, Search};
use crate::exact::K;
use crate::expr;
use crate::kernel::Gauge;
use crate::present::obstacle;
use crate::proof::parser::parse;
use crate::proof::report::show;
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
/// Unfinished work is kept in FILE.partial, and the same command resumes from it. If the search cannot close, it
/// prints the configuration that blocks it, for `draw obstacle`.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  theta5 prove --ratio 4.5 -o my.proof")]
pub struct Args {
    /// The ratio to prove
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    ratio: String,
    /// Stop after about this long
    #[arg(long, value_name = "S", default_value = "600", value_parser = super::search::seconds, visible_alias = "time-limit")]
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
    let saved = files::parse(partial, |text| parse(text, &vec![]))?;
    if saved.ratio != fresh.ratio {
        return Err(Error::Usage(format!(
            "{} holds unfinished work on another ratio; delete it, or choose another -o",
            partial.display()
        )));
    }
    output::note(format!("resuming from {}", partial.display()));
    Ok(saved)
}

pub fn run(args: &Args, out: &Output) -> Done {
    let (file, deadline) = (out.required_file()?, Instant::now() + args.seconds);
    let ratio = expr::in_field(&args.ratio, &vec![])
        .map_err(|error| error.locate(&args.ratio, &args.ratio).in_file("--ratio"))?;
    let fresh = Some(&ratio)
        .filter(|ratio| **ratio >= K::from(1))
        .and_then(upper::start);
    let partial = PathBuf::from(OsString::from_iter([file.as_os_str(), ".partial".as_ref()]));
    let mut document = resume(
        &partial,
        fresh.ok_or(Error::Usage("--ratio must be at least 1".into()))?,
    )?;
    let gauge = Gauge::new(document.corners.clone())
        .map_err(|reason| Error::Usage(format!("{}: {reason}", partial.display())))?;
    let (search, bar) = (
        Search::new(&gauge, args.max_points.into()),
        output::progress(1000),
    );
    loop {
        let status = search.advance(&mut document, deadline.min(Instant::now() + BETWEEN_SAVES));
        bar.set_message(format!(
            "{} leaves closed, {} branches open",
            status.closed, status.open
        ));
        bar.set_position((1000.0 * status.share) as u64);
        if status.open == 0 {
            break;
        }
        let blocked = search.obstacle.get();
        if blocked.is_none() {
            files::save(&partial, &writer::write(&document))?;
        }
        if blocked.is_some() || Instant::now() >= deadline {
            bar.finish_and_clear();
            let reason = match blocked {
                Some(_) => format!(
                    "No proof of {}: the search finds no short path in the configuration below.",
                    args.ratio.trim()
                ),
                None => format!(
                    "Out of time, with {} leaves closed; the same command resumes. The search was working on the configuration below.",
                    status.closed
                ),
            };
            let hardest = blocked.cloned().or_else(|| search.hardest());
            let text = hardest.map_or_else(
                || format!("# {reason}\n"),
                |hardest| obstacle::text(&hardest, &reason),
            );
            output::note(&reason);
            return out
                .summary(
                    json!({"ok": false, "reason": reason, "obstacle": text}),
                    text.clone(),
                )
                .map(|()| false);
        }
    }
    bar.finish_and_clear();
    let text = writer::write(&document);
    let checked = check(&text, &vec![])?;
    let Some(theorem) = &checked.theorem else {
        output::note(format!(
            "the kernel rejects the finished proof; if {} was edited, delete it",
            partial.display()
        ));
        return out
            .summary(
                out.report_json(&checked.report()),
                out.report_text(&checked.report()),
            )
            .map(|()| false);
    };
    files::save(file, &text)?;
    // There is none if the search finished at once.
    let _ = std::fs::remove_file(&partial);
    let summary = format!(
        "proved: spanning ratio at most {}\n{} leaves, {} bytes, in {}\n",
        show(theorem.ratio(), out.digits),
        checked.leaves,
        text.len(),
        file.display()
    );
    out.summary(
        json!({"ok": true, "ratio": out.number(theorem.ratio()), "leaves": checked.leaves}),
        summary,
    )
    .map(|()| true)
}
