//! `theta5 path`.

use super::shared::{Done, Error, Output, Source, add_names, console, files, spaced};
use crate::exact::Enclose;
use crate::expr::Names;
use crate::graph::{Graph, Loop, path_length, stretch};
use crate::paper;
use crate::proof::{Checked, Follower, Stride, check};
use serde_json::{Value, json};
use std::path::PathBuf;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Method {
    /// A shortest path
    Shortest,
    /// The path of Lemma 2's recursion, with the case used at each step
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
    /// With --method proof, follow this proof in place of Lemma 2
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
}

fn proof(args: &Args) -> Result<Checked, Error> {
    match &args.proof {
        Some(file) => files::parse(file, |text| check(text, &Names::new())),
        None => Ok(paper::lemma(None)),
    }
}

fn report_loop(route: &[u64], destination: u64, out: &Output) -> Done {
    let text = format!(
        "θ-routing never reaches {destination}: it comes back to {}\nroute    {}\n",
        route[route.len() - 1],
        spaced(route)
    );
    out.result(json!({"ok": false, "route": route}), text)?;
    Ok(false)
}

/// `strides` are the steps of a proof, if the path came from one.
fn report_path(graph: &Graph, path: &[usize], strides: Option<&[Stride]>, out: &Output) -> Done {
    let length = path_length(graph.points.exact(), path);
    let stretch = stretch(graph.points.exact(), path);
    let ids = graph.points.ids_of(path);
    let mut text = format!(
        "path     {}\nlength   {}\nstretch  {}\n",
        spaced(&ids),
        length.decimal(out.digits),
        stretch.decimal(out.digits)
    );

    let mut json = json!({"ok": true, "path": ids});
    add_names(&graph.points, path, &mut json, &mut text);
    // The exact forms of a long path take a while to reduce, and only JSON shows them.
    if out.json {
        json["length"] = out.number(&length);
        json["stretch"] = out.number(&stretch);
    }

    if let Some(strides) = strides {
        let mut steps = Vec::new();
        for Stride { from, to, case } in strides {
            let [from, to] = [from, to].map(|&v| graph.points.ids[v]);
            text += &format!("step     {from} to {to}: {case}\n");
            steps.push(json!({"from": from, "to": to, "case": case}));
        }
        json["steps"] = Value::Array(steps);
    }
    out.result(json, text)?;
    Ok(true)
}

pub fn run(args: &Args, out: &Output) -> Done {
    if args.proof.is_some() && args.method != Method::Proof {
        return Err(Error::usage("--proof needs --method proof"));
    }
    let graph = args.source.graph()?;
    let u = args.source.vertex(&graph, &args.u)?;
    let w = args.source.vertex(&graph, &args.w)?;

    match args.method {
        Method::Shortest => report_path(&graph, &graph.shortest(u, w), None, out),
        Method::Theta => match graph.theta_route(u, w) {
            Ok(route) => report_path(&graph, &route, None, out),
            Err(Loop(route)) => report_loop(&graph.points.ids_of(&route), graph.points.ids[w], out),
        },
        Method::Proof => {
            let proof = proof(args)?;
            let Some(follower) = Follower::new(&proof, &graph) else {
                console::note(
                    "the proof is not accepted, so it gives no path; `theta5 check` says why",
                );
                return Ok(false);
            };
            let followed = follower.follow(u, w);
            report_path(&graph, &followed.path, Some(&followed.strides), out)
        }
    }
}
