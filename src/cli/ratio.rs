//! `theta5 ratio`.

use super::path::impasse_report;
use super::shared::{Done, Output, Source, add_names, spaced, worst_detours};
use crate::exact::Enclose;
use crate::graph::{Detour, Graph, Impasse, Paths, Question, Travel};
use serde_json::{Value, json};

/// A longer exact form would not fit on its line.
const LONGEST_EXACT_FORM: usize = 90;

/// Find the exact spanning ratio of a point set, and a pair that attains it
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  theta5 instance appendix | theta5 ratio -\n  theta5 ratio points.csv --cones 6 --yao --top 10"
)]
pub struct Args {
    /// Use each edge only from the point that chose it
    #[arg(long)]
    directed: bool,
    /// Measure the routes of `path --method theta`, in place of shortest paths
    #[arg(long)]
    routing: bool,
    /// Also list the N worst pairs
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    top: Option<u32>,
    #[command(flatten)]
    source: Source,
}

/// The result in both forms.
struct Answer<'a> {
    graph: &'a Graph,
    out: &'a Output,
    json: Value,
    text: String,
}

impl<'a> Answer<'a> {
    fn new(graph: &'a Graph, travel: Travel, out: &'a Output) -> Self {
        let points = graph.points.len();
        let arcs = graph.adjacency(travel).arc_count();
        let edges = if travel == Travel::BothWays {
            arcs / 2
        } else {
            arcs
        };
        Self {
            graph,
            out,
            json: json!({"points": points, "edges": edges}),
            text: format!("points  {points}\nedges   {edges}\n"),
        }
    }

    fn detour_json(&self, detour: &Detour) -> Value {
        let points = &self.graph.points;
        json!({
            "ratio": self.out.number(&detour.ratio.value()),
            "pair": points.ids_of(&detour.ends()),
            "path": points.ids_of(&detour.path),
        })
    }

    fn add_fields(&mut self, fields: Value) {
        if let (Value::Object(all), Value::Object(more)) = (&mut self.json, fields) {
            all.extend(more);
        }
    }

    fn add_worst(&mut self, worst: &Detour) {
        let points = &self.graph.points;
        self.add_fields(self.detour_json(worst));
        self.text += &format!(
            "ratio   {}\npair    {}\npath    {}\n",
            worst.ratio.decimal(self.out.digits),
            spaced(&points.ids_of(&worst.ends())),
            spaced(&points.ids_of(&worst.path))
        );
        add_names(points, &worst.path, &mut self.json, &mut self.text);

        let exact = self.json["ratio"]["exact"].as_str().unwrap_or_default();
        self.text += &match exact.len() {
            ..=LONGEST_EXACT_FORM => format!("exact   {exact}\n"),
            length => format!("exact   {length} characters long; --json prints it\n"),
        };
    }

    fn add_list(&mut self, detours: &[Detour]) {
        // Exact forms take a while to reduce, and only JSON shows them.
        if self.out.json {
            self.json["top"] = detours
                .iter()
                .map(|detour| self.detour_json(detour))
                .collect();
            return;
        }
        self.text += "\n";
        for (rank, detour) in (1..).zip(detours) {
            let [u, w] = detour.ends().map(|v| self.graph.points.label(v));
            self.text += &format!(
                "{rank:<7} {}  {u} to {w}\n",
                detour.ratio.decimal(self.out.digits)
            );
        }
    }

    fn add_impasse(&mut self, impasse: &Impasse) {
        let (fields, words) = impasse_report(self.graph, impasse);
        self.json["ratio"] = Value::Null;
        self.add_fields(fields);
        self.text += &format!(
            "ratio   none: {words}\npair    {}\n",
            spaced(&self.graph.points.ids_of(&impasse.pair))
        );
        if let Some(stray) = &impasse.stray {
            self.text += &format!(
                "route   {}\n",
                spaced(&self.graph.points.ids_of(stray.route()))
            );
        }
    }
}

pub fn run(args: &Args, out: &Output) -> Done {
    let graph = args.source.graph()?;
    if graph.points.len() < 2 {
        let cause = "a spanning ratio needs two different points, and this file has one";
        return Err(args.source.error(cause));
    }

    let travel = Travel::of(args.directed);
    let paths = if args.routing {
        Paths::Routed
    } else {
        Paths::Shortest(travel)
    };
    let found = worst_detours(
        &graph,
        Question {
            paths,
            top: args.top.unwrap_or(1) as usize,
        },
    )?;

    let mut answer = Answer::new(&graph, travel, out);
    match found {
        Ok(detours) => {
            answer.add_worst(&detours[0]);
            if args.top.is_some() {
                answer.add_list(&detours);
            }
        }
        Err(impasse) => answer.add_impasse(&impasse),
    }
    out.result(answer.json, answer.text)?;
    Ok(true)
}
