//! `theta5 ratio`.

use super::shared::{Done, Output, Source, spaced, worst_detour};
use crate::exact::Enclose;
use crate::graph::Detour;
use serde_json::json;

/// Find the exact spanning ratio of a point set, and a pair that attains it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  theta5 instance appendix | theta5 ratio -")]
pub struct Args {
    #[command(flatten)]
    source: Source,
}

pub fn run(args: &Args, out: &Output) -> Done {
    let graph = args.source.graph()?;
    let Some(Detour { path, ratio }) = worst_detour(&graph) else {
        let cause = "a spanning ratio needs two different points, and this file has one";
        return Err(args.source.error(cause));
    };

    let points = graph.points.len();
    let edges = graph.adjacency().edge_count();
    let path = graph.points.ids_of(&path);
    let pair = [path[0], path[path.len() - 1]];

    let text = format!(
        "points  {points}\nedges   {edges}\nratio   {}\npair    {}\npath    {}\nexact   {ratio}\n",
        ratio.decimal(out.digits),
        spaced(&pair),
        spaced(&path)
    );
    let json = json!({
        "points": points,
        "edges": edges,
        "ratio": out.number(&ratio),
        "pair": pair,
        "path": path,
    });
    out.result(json, text)?;
    Ok(true)
}
