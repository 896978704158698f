//! `theta5 prove`.

use super::shared::{
    Done, Error, Family, Output, arguments, console, files, interrupt, save, verdicts,
};
use crate::check::proof::check;
use crate::deadline::Deadline;
use crate::exact::{Qcos, Rounding};
use crate::kernel::upper::Gauge;
use crate::kernel::{Bound, ConeGraph};
use crate::read::expr::{self, Names};
use crate::read::proof::parse;
use crate::read::proof::syntax::{Document, Statement};
use crate::records::Record;
use crate::search::upper::{self, NAMES, Obstacle, Plan, Prover, Status, Strategy, Target};
use crate::show::drawings::obstacle;
use crate::write::proof_file;
use serde_json::json;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// The work is saved after this long, or this part of the time so far, once the branches that are
/// being grown have closed. A thread is idle meanwhile, so a long run saves less often.
const BETWEEN_SAVES: Duration = Duration::from_secs(3);
const UNSAVED_SHARE: f64 = 0.5;

/// For a ratio that is known to be false, the search only looks for a configuration to show.
const POINTS_WHEN_REFUTED: usize = 4;
const TIME_WHEN_REFUTED: Duration = Duration::from_secs(2);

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
    #[arg(long, value_name = "S", default_value = "600", value_parser = arguments::seconds, visible_alias = "time-limit")]
    seconds: Duration,
    /// Name at most this many points in a branch
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u8).range(4..=NAMES.len() as i64))]
    max_points: u8,
    /// Prove it only for graphs in which the tie rule chooses among equally near points
    #[arg(long, conflicts_with = "yao")]
    settle_ties: bool,
    /// Take the gauge of this proof, scaled to the ratio, and fit none
    #[arg(long, value_name = "PROOF")]
    gauge: Option<PathBuf>,
    /// Back out of moves that do not close, by these strategies in turn
    #[arg(long, value_delimiter = ',')]
    strategy: Vec<Strategy>,
    /// The seed of the search's random choices
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    family: Family,
}

/// The saved tree, which must be for the same claim. Nothing is kept of one without a step, since its
/// run may have stopped before the gauge was fitted.
fn resume(partial: &Path, target: &Target) -> Result<Option<Document>, Error> {
    if !partial.exists() {
        return Ok(None);
    }
    let saved = files::parse(partial, upper::resumed)?;
    let heading = &saved.heading;
    if heading.graph != target.graph
        || heading.ratio.as_ref() != Some(&target.ratio)
        || heading.is_settled != target.is_settled
    {
        return Err(Error::Usage(format!(
            "{} holds unfinished work on another ratio or graph, or other ties; delete it, or choose another -o",
            partial.display()
        )));
    }
    let has_steps = !matches!(saved.roots[0].statement, Statement::Open);
    let anew = if has_steps {
        ""
    } else {
        ", which has no step yet, so the gauge is fitted anew"
    };
    console::note(format!("resuming from {}{anew}", partial.display()));
    Ok(has_steps.then_some(saved))
}

/// Works until the proof closes, is blocked or is out of time, and saves it as it goes.
fn work(
    prover: &Prover,
    document: &mut Document,
    partial: Option<&Path>,
    deadline: Deadline,
) -> Result<Status, Error> {
    let bar = console::progress_by_share();
    let began = Instant::now();
    loop {
        let pause = Instant::now() + BETWEEN_SAVES.max(began.elapsed().mul_f64(UNSAVED_SHARE));
        let status = prover.advance(document, deadline.by(pause), deadline);
        let counts = format!(
            "{} leaves closed, {} branches open",
            status.closed, status.open
        );
        console::show_share(&bar, status.share, counts);
        if status.open == 0 || prover.obstacle().is_some() {
            return Ok(status);
        }

        if let Some(partial) = partial {
            save::text(partial, &proof_file::write(document))?;
        }
        if deadline.has_passed() {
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
        console::note("the kernel rejects the finished proof, which is a fault in the search");
        let report = checked.report(out.digits);
        out.summary(
            verdicts::json(&report, out),
            verdicts::text(&report, false, out),
        )?;
        return Ok(false);
    };

    save::text(file, text)?;
    // There is none if the search finished at once.
    let _ = std::fs::remove_file(partial);

    let leaves = checked.leaves();
    let summary = format!(
        "proved: {}\n{leaves} leaves, {} bytes, in {}\n",
        out.words(&theorem.statement(out.digits)),
        text.len(),
        file.display()
    );
    let json = json!({"ok": true, "ratio": out.bound(theorem.ratio()), "leaves": leaves});
    out.summary(json, summary)?;
    Ok(true)
}

fn gauge(document: &Document, source: &Path) -> Result<Gauge, Error> {
    document.heading.gauge().map_err(|(_, reason)| {
        Error::usage(format!("{}: {}", source.display(), reason.explain(&[])))
    })
}

fn gauge_in(proof: &Path, graph: ConeGraph) -> Result<Gauge, Error> {
    let document = files::parse(proof, |text| parse(text, &Names::new()))?;
    let other = document.heading.graph;
    if other != graph {
        let file = proof.display();
        return Err(Error::Usage(format!(
            "{file} is about the {other}-graph, and not the {graph}-graph"
        )));
    }
    gauge(&document, proof)
}

/// The record's ratio, if it is above this one.
fn refuting_bound(graph: ConeGraph, ratio: &Qcos) -> Option<Bound> {
    let bound = Record::of(graph)?.lower()?.ratio;
    (bound.exact().compare(&ratio.clone().into()).is_gt()).then_some(bound)
}

/// Those that choose the graph, each after a space.
fn flags(graph: ConeGraph) -> String {
    if graph == ConeGraph::THETA_5 {
        return String::new();
    }
    format!(
        " --cones {}{}",
        graph.count(),
        if graph.is_yao() { " --yao" } else { "" }
    )
}

pub fn run(args: &Args, out: &Output) -> Done {
    let deadline = interrupt::deadline(Some(Instant::now() + args.seconds));
    let claimed = args.ratio.trim();
    let graph = args.family.graph()?;
    let ratio = expr::claimed(
        claimed,
        &Names::new(),
        graph.cartesian_order(),
        Rounding::Down,
    )
    .map_err(|error| error.locate(claimed, claimed).in_file("--ratio"))?;
    if ratio < Qcos::from(1) {
        return Err(Error::usage("--ratio must be at least 1"));
    }

    let file = out.required_file()?;
    let max_points = args.max_points.into();
    let like = args
        .gauge
        .as_deref()
        .map(|proof| gauge_in(proof, graph))
        .transpose()?;
    let target = Target {
        graph,
        ratio,
        is_settled: args.settle_ties,
        max_points,
        like,
    };
    let mut plan = Plan {
        seed: args.seed,
        ..Plan::usual(&target)
    };
    if !args.strategy.is_empty() {
        plan.strategies.clone_from(&args.strategy);
    }
    if let Some(bound) = refuting_bound(graph, &target.ratio) {
        let deadline = deadline.by(Instant::now() + TIME_WHEN_REFUTED);
        let mut document = upper::start(
            &Target {
                max_points: 0,
                ..target
            },
            &plan,
            deadline,
        );
        let gauge = gauge(&document, file)?;
        let prover = Prover::new(&gauge, POINTS_WHEN_REFUTED, plan);
        prover.advance(&mut document, deadline, deadline);
        let reason = format!(
            "No proof of {claimed} exists: `theta5 bounds{}` checks a lower bound of {}.",
            flags(graph),
            bound.decimal(out.digits)
        );
        return report_unfinished(
            &reason,
            prover.obstacle().cloned().or(prover.hardest()).as_ref(),
            out,
        );
    }

    let partial = PathBuf::from(OsString::from_iter([file.as_os_str(), ".partial".as_ref()]));
    let saved = resume(&partial, &target)?;
    let mut document = saved.unwrap_or_else(|| upper::start(&target, &plan, deadline));
    let gauge = gauge(&document, &partial)?;
    let prover = Prover::new(&gauge, max_points, plan);
    let saved_in = save::is_replaceable(file).then_some(&*partial);

    let status = work(&prover, &mut document, saved_in, deadline)?;
    if status.open == 0 {
        return conclude(&proof_file::write(&document), file, &partial, out);
    }
    if let Some(obstacle) = prover.obstacle() {
        let reason = format!(
            "No proof of {claimed}: the search finds no short path in the configuration below."
        );
        return report_unfinished(&reason, Some(obstacle), out);
    }

    let stop = if interrupt::has_come() {
        "Interrupted"
    } else {
        "Out of time"
    };
    let resumes = if saved_in.is_some() {
        "; the same command resumes"
    } else {
        ""
    };
    let reason = match document.roots[0].statement {
        Statement::Open => format!("{stop} while fitting the gauge, which the next run fits anew."),
        _ => format!(
            "{stop}, with {} leaves closed{resumes}. \
             The search was working on the configuration below.",
            status.closed
        ),
    };
    report_unfinished(&reason, prover.hardest().as_ref(), out)
}
