//! `theta5 instance`.

use super::shared::{Done, Error, Family, Output, arguments, console, files};
use crate::bounds::records;
use crate::format::point_file;
use crate::geometry::{Cones, PointSet, Position};
use crate::graph::Graph;
use crate::paper::{self, spiral};
use crate::real::Real;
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
        #[arg(long, value_name = "K", value_parser = arguments::cycles())]
        cycles: u64,
    },
    /// The set of largest ratio that the project knows
    #[command(
        after_help = "Example:\n  theta5 instance record | theta5 ratio -\n  theta5 instance record --cones 7 --yao"
    )]
    Record(Family),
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

/// Points, and a path that must stay the shortest between its ends when they are rounded.
struct Instance {
    note: String,
    cones: Cones,
    points: Vec<Position>,
    path: Vec<usize>,
}

impl Instance {
    fn keeps_path(&self, graph: &Graph) -> bool {
        match self.path[..] {
            [first, .., last] => graph.shortest(first, last).as_ref() == Some(&self.path),
            _ => true,
        }
    }

    fn file(&self, args: &Args, out: &Output) -> Result<String, Error> {
        if !args.decimal {
            return Ok(point_file::write(
                &self.cones,
                &self.note,
                point_file::exact_rows(&self.points),
            ));
        }

        let set = PointSet::at(self.points.clone());
        let places =
            point_file::places_that_keep_the_graph(&set, &self.cones, out.digits, |graph| {
                self.keeps_path(graph)
            });
        let places = places.ok_or(Error::usage(
            "no decimals within the limit on digits keep this graph; leave out --decimal",
        ))?;
        Ok(point_file::write(
            &self.cones,
            &self.note,
            point_file::decimal_rows(&self.points, places),
        ))
    }
}

fn built(replay: &Replay, choice: &Choice) -> Result<Instance, Error> {
    let order = replay.graph.cartesian_order();
    let asked = (choice.eps.as_deref()).map(|text| arguments::exact("--eps", text, order));
    let eps = replay.chosen_eps(asked.transpose()?)?;
    let index = replay.row_index(choice.step.as_deref())?;
    let row = &replay.rows[index];

    let outcomes = &replay.outcome.rows[..=index];
    if outcomes.iter().any(|outcome| !outcome.verdict.holds()) {
        console::note("warning: this recipe does not hold; `theta5 check` says why");
    }
    let path = if outcomes[index].verdict.holds() {
        row.path.clone()
    } else {
        Vec::new()
    };

    let names = replay.spell(&Vec::from_iter(0..row.count));
    let note = format!(
        "{} after row {}, with eps = {eps}: {names}",
        replay.name, row.name
    );
    Ok(Instance {
        note,
        cones: Cones::of(replay.graph),
        points: replay.at(&eps, row.count),
        path,
    })
}

fn spiral_file(cycles: u64, args: &Args, out: &Output) -> Result<String, Error> {
    let note =
        format!("The routing spiral of {cycles} cycles: the source first, the destination last.");
    if !args.decimal {
        return Ok(point_file::write(
            &Cones::default(),
            &note,
            spiral::rows(cycles),
        ));
    }
    Instance {
        note,
        cones: Cones::default(),
        points: spiral::points(cycles)
            .into_iter()
            .map(|point| point.map(Real::from))
            .collect(),
        path: Vec::new(),
    }
    .file(args, out)
}

pub fn run(args: &Args, out: &Output) -> Done {
    if out.json {
        return Err(Error::usage(
            "`instance` prints a point file; for JSON, pipe it into `theta5 graph - --json`",
        ));
    }

    let file = match &args.kind {
        Kind::Record(family) => family.record()?.set.into(),
        Kind::Smallest { above } if above == "4" => records::SMALLEST_ABOVE_4.into(),
        Kind::Smallest { .. } => records::SMALLEST_ABOVE_PAPER.into(),
        Kind::Appendix(choice) => built(&paper::appendix(), choice)?.file(args, out)?,
        Kind::Recipe { recipe, choice } => {
            built(&files::parse(recipe, replay)?, choice)?.file(args, out)?
        }
        Kind::Routing { cycles } => spiral_file(*cycles, args, out)?,
    };
    out.signed(&file)?;
    Ok(true)
}
