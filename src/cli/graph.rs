//! `theta5 graph`.

use super::shared::{Done, Output, Source};
use crate::format::graph_file::{GraphFormat, write};

/// Print the edges of a point set's θ5-graph
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  theta5 graph points.csv\n  theta5 graph berlin52.tsp --ties cgal -o graph.graphml"
)]
pub struct Args {
    /// Print each arc from the point that chose it
    #[arg(long)]
    directed: bool,
    /// The output format [default: by the extension of -o, else edges]
    #[arg(long, value_enum, ignore_case = true, conflicts_with = "json")]
    format: Option<GraphFormat>,
    #[command(flatten)]
    source: Source,
}

pub fn run(args: &Args, out: &Output) -> Done {
    let format = args
        .format
        .or(out.json.then_some(GraphFormat::Json))
        .or(out.by_extension())
        .unwrap_or(GraphFormat::Edges);
    let graph = args.source.graph()?;
    out.stream(|to| write(&graph, format, args.directed, out.digits, to))
        .map(|()| true)
}
