//! `theta5 ratio`.

use super::shared::{Done, Output, Source, add_names, spaced, worst_detour};
use crate::exact::Enclose;
use crate::graph::Detour;
use serde_json::json;

/// A longer exact form would not fit on its line.
const LONGEST_EXACT_FORM: usize = 90;

/// Find the exact spanning ratio of a point set, and a pair that attains it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  theta5 instance appendix | theta5 ratio -")]
pub struct Args {
    #[command(flatten)]
    source: Source,
}

fn exact_line(exact: &str) -> String {
    match exact.len() {
        ..=LONGEST_EXACT_FORM => format!("exact   {exact}\n"),
        length => format!("exact   {length} characters long; --json prints it\n"),
    }
}

pub fn run(args: &Args, out: &Output) -> Done {
    let graph = args.source.graph()?;
    let Some(Detour { path, ratio }) = worst_detour(&graph) else {
        let cause = "a spanning ratio needs two different points, and this file has one";
        return Err(args.source.error(cause));
    };

    let points = graph.points.len();
    let edges = graph.adjacency().edge_count();
    let ids = graph.points.ids_of(&path);
    let pair = [ids[0], ids[ids.len() - 1]];
    let number = out.number(&ratio);

    let mut text = format!(
        "points  {points}\nedges   {edges}\nratio   {}\npair    {}\npath    {}\n",
        ratio.decimal(out.digits),
        spaced(&pair),
        spaced(&ids)
    );
    let exact = exact_line(number["exact"].as_str().unwrap_or_default());
    let mut json = json!({
        "points": points,
        "edges": edges,
        "ratio": number,
        "pair": pair,
        "path": ids,
    });
    add_names(&graph.points, &path, &mut json, &mut text);
    text += &exact;
    out.result(json, text)?;
    Ok(true)
}
