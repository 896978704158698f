use super::{Done, Error, Output, files};
use crate::bounds::records as bounds;
use crate::exact::Field;
use crate::expr;
use crate::format::point_file;
use crate::graph::Graph;
use crate::kernel::cones::Point;
use crate::paper::{self, spiral};
use crate::recipe::{Replay, replay};
use std::path::PathBuf;

/// Print a point set with exact coordinates
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  theta5 instance appendix --eps 1e-20\n  theta5 instance routing --cycles 60 --decimal\n  theta5 instance record"
)]
pub struct Args {
    #[command(subcommand)]
    kind: Kind,
    /// Print plain decimals, with --digits places or as many more as it takes to keep the graph
    #[arg(long, global = true)]
    decimal: bool,
}

#[derive(clap::Args)]
struct Choice {
    /// How close "arbitrarily close" is [default: 1/10000 of the largest value checked]
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    eps: Option<String>,
    /// Stop after this row
    #[arg(long, value_name = "N", visible_alias = "row")]
    step: Option<String>,
}

#[derive(clap::Subcommand)]
enum Kind {
    /// The paper's 31 points, v1 first
    #[command(after_help = "Example:\n  theta5 instance appendix --eps 1/10000000 --step 7")]
    Appendix(Choice),
    /// Lemma 5's spiral: source first, destination last
    #[command(after_help = "Example:\n  theta5 instance routing --cycles 60")]
    Routing {
        /// How often the route goes round
        #[arg(long, value_name = "K", value_parser = super::cycles_parser())]
        cycles: u64,
    },
    /// The set of largest ratio that the project knows
    #[command(after_help = "Example:\n  theta5 instance record | theta5 ratio -")]
    Record,
    /// The smallest set that the project knows with a ratio above the paper's bound, or above 4
    #[command(after_help = "Example:\n  theta5 instance smallest --above 4")]
    Smallest {
        #[arg(long, value_parser = ["paper", "4"], default_value = "paper")]
        above: String,
    },
    /// The points of a construction recipe
    #[command(after_help = "Example:\n  theta5 instance recipe proofs/appendix.recipe --step 3")]
    Recipe {
        /// The recipe file
        recipe: PathBuf,
        #[command(flatten)]
        choice: Choice,
    },
}

/// The position of the row with this name, or of the last.
pub fn row(replay: &Replay, name: Option<&str>) -> Result<usize, Error> {
    let last = replay.rows.len() - 1;
    let Some(name) = name else { return Ok(last) };
    replay
        .rows
        .iter()
        .position(|row| row.name.as_str() == name)
        .ok_or_else(|| {
            let [first, last] = [0, last].map(|i| &replay.rows[i].name);
            Error::Usage(format!(
                "there is no row {name}; rows run from {first} to {last}"
            ))
        })
}

/// Points, and a path that must stay the shortest between its ends when they are rounded.
struct Instance {
    note: String,
    points: Vec<Point>,
    path: Vec<usize>,
}

fn built(replay: &Replay, choice: &Choice) -> Result<Instance, Error> {
    let eps = match &choice.eps {
        Some(text) => expr::in_field(text, &vec![])
            .map_err(|error| error.locate(text, text).in_file("--eps"))?,
        None => &replay.eps * crate::exact::K::fraction(1, 10_000),
    };
    if !eps.is_positive() || eps > replay.eps {
        return Err(Error::Usage(format!(
            "--eps is out of range: the rows are checked for 0 < eps <= {}",
            replay.eps
        )));
    }

    let index = row(replay, choice.step.as_deref())?;
    let row = &replay.rows[index];
    let outcomes = &replay.outcome.rows[..=index];
    if outcomes.iter().any(|outcome| !outcome.verdict.holds()) {
        super::output::note("warning: this recipe does not hold; `theta5 check` says why");
    }
    let note = format!(
        "{} after row {}, with eps = {eps}: {}",
        replay.name,
        row.name,
        replay.spell(&Vec::from_iter(0..row.count))
    );
    Ok(Instance {
        note,
        points: replay.at(&eps, row.count),
        path: if outcomes[index].verdict.holds() {
            row.path.clone()
        } else {
            vec![]
        },
    })
}

pub fn run(args: &Args, out: &Output) -> Done {
    if out.json {
        return Err(Error::Usage(
            "`instance` prints a point file; for JSON, pipe it into `theta5 graph - --json`".into(),
        ));
    }
    let Instance { note, points, path } = match &args.kind {
        Kind::Record => return out.text(bounds::RECORD).map(|()| true),
        Kind::Smallest { above } => {
            return out
                .text(bounds::SMALLEST[usize::from(above == "4")])
                .map(|()| true);
        }
        Kind::Appendix(choice) => built(&paper::appendix(), choice)?,
        Kind::Recipe { recipe, choice } => built(&files::parse(recipe, replay)?, choice)?,
        Kind::Routing { cycles } => {
            let note = format!(
                "The routing spiral of {cycles} cycles: the source first, the destination last."
            );
            if !args.decimal {
                return out
                    .text(&point_file::write(&note, spiral::rows(*cycles)))
                    .map(|()| true);
            }
            Instance {
                note,
                points: spiral::points(*cycles),
                path: vec![],
            }
        }
    };
    let rows = if args.decimal {
        let keeps_path =
            |graph: &Graph| path.len() < 2 || graph.shortest(path[0], path[path.len() - 1]) == path;
        let places = point_file::places_that_keep_the_graph(&points, out.digits, keeps_path);
        point_file::decimal_rows(
            &points,
            places.ok_or(Error::Usage(
                "no decimals within the limit on digits keep this graph; leave out --decimal"
                    .into(),
            ))?,
        )
    } else {
        point_file::exact_rows(&points)
    };
    out.text(&point_file::write(&note, rows)).map(|()| true)
}
