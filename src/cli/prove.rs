//! `theta5 prove`.

use super::shared::arguments::{keyword, seconds};
use super::shared::{Done, Error, Family, Output, console, files, interrupt, save, verdicts};
use crate::api::{
    Cones, Ending, POINTS_IN_A_BRANCH, Proof, ProofSearch, Proving, Strategy, Wording,
};
use crate::check::proof::Checked;
use crate::write::json::Decimal;
use clap::builder::RangedU64ValueParser;
use serde::Serialize;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

/// Search for a proof that every θ5-graph, or other cone graph, has at most a given spanning ratio
///
/// Unfinished work is kept in FILE.partial, and the same command resumes from it. If the search
/// cannot close, it prints the configuration that blocks it, for `draw obstacle`.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  theta5 prove --ratio 4.5 -o my.proof\n  theta5 prove --cones 7 --yao --ratio 2.7 -o yao.proof"
)]
pub struct Args {
    /// The ratio to prove
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    ratio: String,
    /// Stop after about this long
    #[arg(long, value_name = "S", default_value = "600", value_parser = seconds, visible_alias = "time-limit")]
    seconds: Duration,
    /// Name at most this many points in a branch
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = points_in_a_branch())]
    max_points: usize,
    /// Prove it only for graphs in which the tie rule chooses among equally near points
    #[arg(long, conflicts_with = "yao")]
    settle_ties: bool,
    /// Take the gauge of this proof, scaled to the ratio, and fit none
    #[arg(long, value_name = "PROOF")]
    gauge: Option<PathBuf>,
    /// Back out of moves that do not close, by these strategies in turn; docs/upper-bound.md describes them
    #[arg(long, value_delimiter = ',', value_parser = keyword::<Strategy>())]
    strategy: Vec<Strategy>,
    /// The seed of the search's random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    family: Family,
}

fn points_in_a_branch() -> RangedU64ValueParser<usize> {
    let (least, most) = POINTS_IN_A_BRANCH.into_inner();
    RangedU64ValueParser::new().range(least as u64..=most as u64)
}

#[derive(Serialize)]
struct Proved {
    ok: bool,
    ratio: Decimal,
    leaves: usize,
}

#[derive(Serialize)]
struct Unproved<'a> {
    ok: bool,
    reason: &'a str,
    obstacle: &'a str,
}

fn resume(search: &mut ProofSearch, partial: &Path) -> Result<(), Error> {
    let is_kept = files::parse(partial, |text| search.resume_from(text))?;
    let anew = if is_kept {
        ""
    } else {
        ", which has no step yet, so the gauge is fitted anew"
    };
    console::note(format!("resuming from {}{anew}", partial.display()));
    Ok(())
}

/// It saves its work as it goes, if there is a place for that.
fn work(search: ProofSearch, partial: Option<&Path>) -> Result<Proof, Error> {
    let bar = console::progress_by_share();
    search.finish(|status, unfinished| {
        let counts = format!(
            "{} leaves closed, {} branches open",
            status.closed, status.open
        );
        console::show_share(&bar, status.share, counts);
        match partial {
            Some(partial) => save::text(partial, unfinished),
            None => Ok(()),
        }
    })
}

fn report_unproved(proof: &Proof, is_saved: bool, out: &Output) -> Done {
    let reason = &proof.reason_in(&Wording {
        stop: if interrupt::has_come() {
            "Interrupted"
        } else {
            "Out of time"
        },
        resuming: if is_saved {
            "; the same command resumes"
        } else {
            ""
        },
        places: out.digits,
    });
    let obstacle = &proof
        .obstacle_under(reason)
        .unwrap_or_else(|| format!("# {reason}\n"));
    console::note(reason);
    out.summary(
        Unproved {
            ok: false,
            reason,
            obstacle,
        },
        obstacle.clone(),
    )?;
    Ok(false)
}

/// Saves the proof only if the kernel has accepted it.
fn conclude(proof: &Proof, checked: &Checked, file: &Path, partial: &Path, out: &Output) -> Done {
    let Some(theorem) = checked.theorem() else {
        console::note(proof.reason().unwrap_or_default());
        let report = checked.report(out.digits);
        out.summary(
            verdicts::Json::of(&report, out),
            verdicts::text(&report, false, out),
        )?;
        return Ok(false);
    };

    save::text(file, proof.text())?;
    // There is none if the search finished at once.
    let _ = std::fs::remove_file(partial);

    let leaves = checked.leaves();
    let summary = format!(
        "proved: {}\n{leaves} leaves, {} bytes, in {}\n",
        out.words(&checked.statement(out.digits).expect("it is proved")),
        proof.text().len(),
        file.display()
    );
    out.summary(
        Proved {
            ok: true,
            ratio: out.bound(theorem.ratio()),
            leaves,
        },
        summary,
    )?;
    Ok(true)
}

pub fn run(args: &Args, out: &Output) -> Done {
    let options = Proving {
        time: args.seconds,
        max_points: args.max_points,
        is_settled: args.settle_ties,
        strategies: args.strategy.clone(),
        seed: args.seed,
        ..Proving::new(Cones::of(args.family.graph()?))
    };
    let mut search = ProofSearch::new(&args.ratio, &options, interrupt::deadline())
        .map_err(|error| error.in_file("--ratio"))?;
    let file = out.required_file()?;
    if let Some(proof) = &args.gauge {
        files::parse(proof, |text| search.take_gauge(text))?;
    }
    if let Some(refuted) = search.refutation()? {
        return report_unproved(&refuted, false, out);
    }

    let partial = PathBuf::from(OsString::from_iter([file.as_os_str(), ".partial".as_ref()]));
    if partial.exists() {
        resume(&mut search, &partial)?;
    }
    let saved_in = save::is_replaceable(file).then_some(&*partial);
    let proof = work(search, saved_in)?;
    match &proof.ending {
        Ending::Closed(checked) => conclude(&proof, checked, file, &partial, out),
        _ => report_unproved(&proof, saved_in.is_some(), out),
    }
}
