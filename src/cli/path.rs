use super::files::{self, Source};
use super::{Done, Error, Output, output};
use crate::exact::Enclose;
use crate::graph::{Loop, path_length, stretch};
use crate::paper;
use crate::proof::{Follower, check};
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
    /// The id of the first vertex
    u: u64,
    /// The id of the last vertex
    w: u64,
    #[arg(long, value_enum, ignore_case = true, default_value = "shortest")]
    method: Method,
    /// With --method proof, follow this proof in place of Lemma 2
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
}

pub fn spaced(ids: &[u64]) -> String {
    ids.iter().map(u64::to_string).collect::<Vec<_>>().join(" ")
}

pub fn run(args: &Args, out: &Output) -> Done {
    if args.proof.is_some() && args.method != Method::Proof {
        return Err(Error::Usage("--proof needs --method proof".into()));
    }
    let graph = args.source.graph()?;
    let (u, w, ids) = (
        args.source.vertex(&graph, args.u)?,
        args.source.vertex(&graph, args.w)?,
        &graph.points.ids,
    );
    let (path, strides) = match args.method {
        Method::Shortest => (graph.shortest(u, w), vec![]),
        Method::Theta => match graph.theta_route(u, w) {
            Ok(route) => (route, vec![]),
            Err(Loop(route)) => {
                let route = graph.points.ids_of(&route);
                let text = format!(
                    "θ-routing never reaches {}: it comes back to {}\nroute    {}\n",
                    args.w,
                    route[route.len() - 1],
                    spaced(&route)
                );
                return out
                    .result(json!({"ok": false, "route": route}), text)
                    .map(|()| false);
            }
        },
        Method::Proof => {
            let checked = args.proof.as_ref().map_or_else(
                || Ok(paper::lemma(None)),
                |file| files::parse(file, |text| check(text, &vec![])),
            )?;
            let Some(follower) = Follower::new(&checked, &graph) else {
                output::note(
                    "the proof is not accepted, so it gives no path; `theta5 check` says why",
                );
                return Ok(false);
            };
            follower.path(u, w)
        }
    };
    let [length, stretch] =
        [path_length, stretch].map(|measure| measure(graph.points.exact(), &path));
    let path = graph.points.ids_of(&path);
    let mut text = format!(
        "path     {}\nlength   {}\nstretch  {}\n",
        spaced(&path),
        length.decimal(out.digits),
        stretch.decimal(out.digits)
    );
    text.extend(strides.iter().map(|stride| {
        format!(
            "step     {} to {}: {}\n",
            ids[stride.from], ids[stride.to], stride.case
        )
    }));
    let mut json = json!({"ok": true, "path": path});
    // The exact forms of a long path take a while to reduce, and only JSON shows them.
    if out.json {
        (json["length"], json["stretch"]) = (out.number(&length), out.number(&stretch));
    }
    if args.method == Method::Proof {
        json["steps"] = Value::from_iter(strides.iter().map(
            |stride| json!({"from": ids[stride.from], "to": ids[stride.to], "case": stride.case}),
        ));
    }
    out.result(json, text).map(|()| true)
}
