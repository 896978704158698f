use super::files::Source;
use super::path::spaced;
use super::{Done, Output, output};
use crate::exact::Enclose;
use crate::graph::{Detour, Graph, worst_pair};
use serde_json::json;

/// Find the exact spanning ratio of a point set, and a pair that attains it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  theta5 instance appendix | theta5 ratio -")]
pub struct Args {
    #[command(flatten)]
    source: Source,
}

pub fn with_progress(graph: &Graph) -> Option<Detour> {
    let bar = output::progress(graph.points.len() as u64).with_message("searching pairs");
    worst_pair(graph, &|done| bar.inc(done))
}

pub fn run(args: &Args, out: &Output) -> Done {
    let graph = args.source.graph()?;
    let Detour { path, ratio } = with_progress(&graph).ok_or_else(|| {
        args.source
            .error("a spanning ratio needs two different points, and this file has one")
    })?;
    let (ids, points, edges) = (
        graph.points.ids_of(&path),
        graph.points.len(),
        graph.adjacency().edge_count(),
    );
    let pair = [ids[0], ids[ids.len() - 1]];
    let text = format!(
        "points  {points}\nedges   {edges}\nratio   {}\npair    {}\npath    {}\nexact   {ratio}\n",
        ratio.decimal(out.digits),
        spaced(&pair),
        spaced(&ids)
    );
    out.result(json!({"points": points, "edges": edges, "ratio": out.number(&ratio), "pair": pair, "path": ids}), text)
        .map(|()| true)
}
