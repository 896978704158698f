//! `theta5 path`.

use super::shared::{Done, Error, Output, Source, add_names, console, files, spaced, vertex};
use crate::api::{FollowError, Graph, NoPath, Path, PathError, Step, Way};
use crate::check::paper;
use crate::check::proof::{Checked, Unfit, check};
use crate::exact::Enclose;
use crate::read::expr::Names;
use crate::records::Record;
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Method {
    /// A shortest path
    Shortest,
    /// The path of Lemma 2's recursion, or of the bundled proof for another graph, with the case used at each step
    Proof,
    /// θ-routing: always to the nearest point in the cone that holds the destination
    Theta,
}

/// Find a path between two vertices
#[derive(clap::Args)]
#[command(after_help = "Example:\n  theta5 instance appendix | theta5 path - 1 2 --method proof")]
pub struct Args {
    #[command(flatten)]
    source: Source,
    /// The id or name of the first vertex
    u: String,
    /// The id or name of the last vertex
    w: String,
    #[arg(long, value_enum, ignore_case = true, default_value = "shortest")]
    method: Method,
    /// For a shortest path, use each edge only from the point that chose it
    #[arg(long)]
    directed: bool,
    /// With --method proof, follow this proof in place of Lemma 2
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
}

fn proof(args: &Args, graph: &Graph) -> Result<Checked, Error> {
    match &args.proof {
        Some(file) => files::parse(file, |text| check(text, &Names::new())),
        None if graph.cones.is_theta_5() => Ok(paper::lemma(None)),
        None => (graph
            .cones
            .for_kernel()
            .and_then(Record::of)
            .and_then(Record::upper))
        .ok_or_else(|| {
            Error::usage(format!(
                "no proof is bundled for the {}-graph; give one with --proof",
                graph.cones.full_name()
            ))
        }),
    }
}

pub fn no_path_json(why: &NoPath) -> Value {
    let mut fields = json!({"pair": why.pair(), "reason": why.reason});
    if let Some(route) = &why.route {
        fields["route"] = json!(route);
    }
    fields
}

fn report_no_path(why: &NoPath, out: &Output) -> Done {
    let mut json = no_path_json(why);
    json["ok"] = false.into();
    let route = why
        .route
        .as_ref()
        .map(|route| format!("route    {}\n", spaced(route)));
    out.result(json, format!("{why}\n{}", route.unwrap_or_default()))?;
    Ok(false)
}

/// `steps` are those of a proof, if the path came from one.
fn report_path(graph: &Graph, path: &Path, steps: Option<&[Step]>, out: &Output) -> Done {
    let mut text = format!(
        "path     {}\nlength   {}\nstretch  {}\n",
        spaced(path.vertices()),
        path.length.sum.decimal(out.digits),
        path.stretch.sum.decimal(out.digits)
    );

    let mut json = json!({"ok": true, "path": path.vertices()});
    add_names(graph.points(), path.vertices(), &mut json, &mut text);
    // The exact forms of a long path take a while to reduce, and only JSON shows them.
    if out.json {
        json["length"] = out.number(&path.length().0);
        json["stretch"] = out.number(&path.stretch().0);
    }

    if let Some(steps) = steps {
        text.extend(
            steps
                .iter()
                .map(|([from, to], case)| format!("step     {from} to {to}: {case}\n")),
        );
        json["steps"] = (steps.iter())
            .map(|([from, to], case)| json!({"from": from, "to": to, "case": case}))
            .collect();
    }
    out.result(json, text)?;
    Ok(true)
}

fn follow_proof(args: &Args, graph: &Graph, pair: [u64; 2], out: &Output) -> Done {
    match graph.follow(&proof(args, graph)?, pair) {
        Ok((path, steps)) => report_path(graph, &path, Some(&steps), out),
        Err(FollowError::Unfit(unfit @ Unfit::NotProved)) => {
            console::note(unfit.to_string());
            Ok(false)
        }
        Err(FollowError::Unfit(unfit)) => Err(Error::usage(unfit.to_string())),
        Err(FollowError::Input(error)) => Err(error.into()),
    }
}

pub fn run(args: &Args, out: &Output) -> Done {
    if args.proof.is_some() && args.method != Method::Proof {
        return Err(Error::usage("--proof needs --method proof"));
    }
    if args.directed && args.method == Method::Proof {
        return Err(Error::usage(
            "a proof's path uses edges both ways, so it cannot be --directed",
        ));
    }
    let graph = args.source.graph()?;
    let [u, w] = [vertex(&graph, &args.u)?, vertex(&graph, &args.w)?];
    if args.method == Method::Proof {
        return follow_proof(args, &graph, [u, w], out);
    }

    match graph.path(u, w, Way::of(args.directed, args.method == Method::Theta)) {
        Ok(path) => report_path(&graph, &path, None, out),
        Err(PathError::NoPath(why)) => report_no_path(&why, out),
        Err(PathError::Input(error)) => Err(error.into()),
    }
}
