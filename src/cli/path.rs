//! `theta5 path`.

use super::shared::{Done, Error, Output, Source, add_names, console, files, spaced};
use crate::bounds::records::Record;
use crate::exact::Enclose;
use crate::expr::Names;
use crate::graph::{Graph, Impasse, Stray, Travel, path_length, stretch};
use crate::paper;
use crate::proof::{Checked, Follower, Stride, Unfit, check};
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

/// Why one vertex does not reach another: as JSON fields, and in words.
pub fn impasse_report(graph: &Graph, impasse: &Impasse) -> (Value, String) {
    let mut fields = json!({"pair": graph.points.ids_of(&impasse.pair), "reason": "unreachable"});
    if let Some(stray) = &impasse.stray {
        fields["reason"] = match stray {
            Stray::Loop(_) => "loop",
            Stray::Stuck(_) => "stuck",
        }
        .into();
        fields["route"] = graph.points.ids_of(stray.route()).into();
    }
    (fields, impasse.explain(graph))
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
    let proof = proof(args, graph)?;
    let follower = match Follower::new(&proof, graph) {
        Ok(follower) => follower,
        Err(unfit @ Unfit::NotProved) => {
            console::note(unfit.to_string());
            return Ok(false);
        }
        Err(unfit) => return Err(Error::usage(unfit.to_string())),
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
