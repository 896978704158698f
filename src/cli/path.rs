//! `theta5 path`.

use super::shared::{Done, Error, Output, Source, add_names, console, files, spaced};
use crate::exact::Enclose;
use crate::expr::Names;
use crate::graph::{Graph, Impasse, Stray, Travel, path_length, stretch};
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
    /// For a shortest path, use each edge only from the point that chose it
    #[arg(long)]
    directed: bool,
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

/// Why one vertex does not reach another: as JSON fields, and in words.
pub fn impasse_report(graph: &Graph, impasse: &Impasse) -> (Value, String) {
    let [from, to] = impasse.pair.map(|v| graph.points.ids[v]);
    let Some(stray) = &impasse.stray else {
        return (
            json!({"pair": [from, to], "reason": "unreachable"}),
            format!("{from} cannot reach {to}"),
        );
    };

    let route = graph.points.ids_of(stray.route());
    let last = route[route.len() - 1];
    let (reason, cause) = match stray {
        Stray::Loop(_) => ("loop", format!("it comes back to {last}")),
        Stray::Stuck(_) => (
            "stuck",
            format!("from {last}, that is in a cone without edges"),
        ),
    };
    (
        json!({"pair": [from, to], "reason": reason, "route": route}),
        format!("θ-routing never reaches {to}: {cause}"),
    )
}

fn report_impasse(graph: &Graph, impasse: &Impasse, out: &Output) -> Done {
    let (mut json, mut text) = impasse_report(graph, impasse);
    json["ok"] = false.into();
    text += "\n";
    if let Some(stray) = &impasse.stray {
        text += &format!("route    {}\n", spaced(&graph.points.ids_of(stray.route())));
    }
    out.result(json, text)?;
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
        json["length"] = out.number(&length.value());
        json["stretch"] = out.number(&stretch.value());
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

fn follow_proof(args: &Args, graph: &Graph, [u, w]: [usize; 2], out: &Output) -> Done {
    if !graph.cones.is_theta_5() || !graph.points.exact().is_in_field() {
        return Err(Error::usage(
            "--method proof needs the θ5-graph, on coordinates in Q(sqrt(5), sin 36°)",
        ));
    }
    let proof = proof(args)?;
    let Some(follower) = Follower::new(&proof, graph) else {
        console::note("the proof is not accepted, so it gives no path; `theta5 check` says why");
        return Ok(false);
    };
    let followed = follower.follow(u, w);
    report_path(graph, &followed.path, Some(&followed.strides), out)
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
    let u = args.source.vertex(&graph, &args.u)?;
    let w = args.source.vertex(&graph, &args.w)?;

    let found = match args.method {
        Method::Shortest => graph
            .shortest_by(Travel::of(args.directed), u, w)
            .ok_or(None),
        Method::Theta => graph.theta_route(u, w).map_err(Some),
        Method::Proof => return follow_proof(args, &graph, [u, w], out),
    };
    match found {
        Ok(path) => report_path(&graph, &path, None, out),
        Err(stray) => report_impasse(
            &graph,
            &Impasse {
                pair: [u, w],
                stray,
            },
            out,
        ),
    }
}
