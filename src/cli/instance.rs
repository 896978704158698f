//! `theta5 instance`.

use super::shared::{Done, Error, Family, Output, arguments, console, files};
use crate::api::{self, Instance, Number};
use std::path::PathBuf;

/// Print a point set with exact coordinates
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  theta5 instance appendix --eps 1e-20\n  theta5 instance routing --cycles 60 --decimal\n  theta5 instance record"
)]
pub struct Args {
    #[command(subcommand)]
    kind: Which,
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
enum Which {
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
        #[command(flatten)]
        definitions: arguments::Definitions,
    },
}

impl Choice {
    fn eps(&self) -> Result<Option<Number>, Error> {
        let eps = self.eps.as_deref().map(api::eval).transpose();
        Ok(eps.map_err(|error| error.in_file("--eps"))?)
    }
}

fn instance(kind: &Which) -> Result<Instance, Error> {
    Ok(match kind {
        Which::Record(family) => Instance::record(&family.cones()?)?,
        Which::Smallest { above } if above == "4" => Instance::smallest_above_4(),
        Which::Smallest { .. } => Instance::smallest_above_paper(),
        Which::Appendix(choice) => {
            Instance::appendix(choice.eps()?.as_ref(), choice.step.as_deref())?
        }
        Which::Recipe {
            recipe,
            choice,
            definitions,
        } => {
            let values = definitions.values()?;
            let values = values.iter().map(|(name, value)| (&**name, value.clone()));
            let values = Vec::from_iter(values);
            let eps = choice.eps()?;
            files::parse(recipe, |text| {
                Instance::recipe_with(text, &values, eps.as_ref(), choice.step.as_deref())
            })?
        }
        Which::Routing { cycles } => Instance::routing(*cycles)?,
    })
}

pub fn run(args: &Args, out: &Output) -> Done {
    if out.json {
        return Err(Error::usage(
            "`instance` prints a point file; for JSON, pipe it into `theta5 graph - --json`",
        ));
    }

    let instance = instance(&args.kind)?;
    console::warn(instance.warnings());
    let file = if args.decimal {
        let cause = "no decimals within the limit on digits keep this graph; leave out --decimal";
        instance
            .decimal_file(out.digits)
            .ok_or(Error::usage(cause))?
    } else {
        instance.file()
    };
    out.signed(&file)?;
    Ok(true)
}
