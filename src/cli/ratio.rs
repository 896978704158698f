//! `theta5 ratio`.

use super::path::no_path_json;
use super::shared::{Done, Output, Source, add_names, searching, spaced};
use crate::api::{Graph, NoPath, Path, PathError, Way};
use crate::exact::Enclose;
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
    fn new(graph: &'a Graph, is_directed: bool, out: &'a Output) -> Self {
        let points = graph.points().len();
        let edges = graph.edge_count(is_directed);
        Self {
            graph,
            out,
            json: json!({"points": points, "edges": edges}),
            text: format!("points  {points}\nedges   {edges}\n"),
        }
    }

    fn path_json(&self, path: &Path) -> Value {
        json!({"ratio": self.out.number(&path.stretch().0), "pair": path.ends(), "path": path.vertices()})
    }

    fn add_fields(&mut self, fields: Value) {
        if let (Value::Object(all), Value::Object(more)) = (&mut self.json, fields) {
            all.extend(more);
        }
    }

    fn add_worst(&mut self, worst: &Path) {
        self.add_fields(self.path_json(worst));
        self.text += &format!(
            "ratio   {}\npair    {}\npath    {}\n",
            worst.stretch.sum.decimal(self.out.digits),
            spaced(&worst.ends()),
            spaced(worst.vertices())
        );
        add_names(
            self.graph.points(),
            worst.vertices(),
            &mut self.json,
            &mut self.text,
        );

        let exact = self.json["ratio"]["exact"].as_str().unwrap_or_default();
        self.text += &match exact.len() {
            ..=LONGEST_EXACT_FORM => format!("exact   {exact}\n"),
            length => format!("exact   {length} characters long; --json prints it\n"),
        };
    }

    fn add_list(&mut self, paths: &[Path]) {
        // Exact forms take a while to reduce, and only JSON shows them.
        if self.out.json {
            self.json["top"] = paths.iter().map(|path| self.path_json(path)).collect();
            return;
        }
        self.text += "\n";
        for (rank, path) in (1..).zip(paths) {
            let [u, w] = path.ends().map(|id| self.graph.points().label_of(id));
            let ratio = path.stretch.sum.decimal(self.out.digits);
            self.text += &format!("{rank:<7} {ratio}  {u} to {w}\n");
        }
    }

    fn add_no_path(&mut self, why: &NoPath) {
        self.json["ratio"] = Value::Null;
        self.add_fields(no_path_json(why));
        self.text += &format!("ratio   none: {why}\npair    {}\n", spaced(&why.pair()));
        if let Some(route) = &why.route {
            self.text += &format!("route   {}\n", spaced(route));
        }
    }
}

pub fn run(args: &Args, out: &Output) -> Done {
    let graph = args.source.graph()?;
    let count = args.top.unwrap_or(1) as usize;
    let way = Way::of(args.directed, args.routing);
    let found = searching(&graph, |progress| {
        graph.watch_worst_paths(count, way, progress)
    });

    let mut answer = Answer::new(&graph, args.directed, out);
    match found {
        Ok(paths) => {
            answer.add_worst(&paths[0]);
            if args.top.is_some() {
                answer.add_list(&paths);
            }
        }
        Err(PathError::NoPath(why)) => answer.add_no_path(&why),
        Err(PathError::Input(error)) => return Err(error.into()),
    }
    out.result(answer.json, answer.text)?;
    Ok(true)
}
