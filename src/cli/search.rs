//! `theta5 search` and `theta5 polish`.

use super::shared::arguments::{amount, seconds};
use super::shared::{Done, Error, Output, Reading, console, files};
use crate::bounds::lower::tuning::polishing::{QUICK_ROUNDS, THOROUGH_ROUNDS};
use crate::bounds::lower::tuning::population::EPOCH;
use crate::bounds::lower::{CAPACITY, Found, Goal, Population};
use crate::exact::Enclose;
use crate::input::InputError;
use serde_json::json;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

/// Search for a point set of large spanning ratio
///
/// The best set so far is always whole in FILE, and --from continues from it. Every ratio shown is the exact one
/// of the file as written.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  theta5 search --seconds 60 -o found.txt\n  theta5 search --seed 2 --steps 100000 --from found.txt other.txt -o better.txt"
)]
pub struct Args {
    /// Searches with different seeds are independent
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Search for about this long
    #[arg(long, value_name = "S", default_value = "60", value_parser = seconds)]
    seconds: Duration,
    /// Take this many steps in each chain, in place of --seconds; the file is then the same on any number of threads
    #[arg(long, value_name = "N", conflicts_with = "seconds")]
    steps: Option<u64>,
    /// Start from the best of these point files [default: two points]
    #[arg(long, value_name = "FILE", num_args = 1..)]
    from: Vec<PathBuf>,
    /// Annealing chains [default: 4 with --steps, else one for each thread]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    chains: Option<u16>,
    /// The starting temperature, in ratio [default: lower from a better start]
    #[arg(long, value_name = "T", value_parser = amount)]
    heat: Option<f64>,
    #[command(flatten)]
    aim: Aim,
    #[command(flatten)]
    reading: Reading,
}

/// Optimise a point set with its graph held fixed, drop points that do not matter, and round it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  theta5 polish found.txt --above 3.9 -o small.txt")]
pub struct PolishArgs {
    /// The point file
    points: PathBuf,
    #[command(flatten)]
    aim: Aim,
    #[command(flatten)]
    reading: Reading,
}

#[derive(clap::Args)]
struct Aim {
    /// Seek the fewest points with a ratio above this, in place of the largest ratio
    #[arg(long, value_name = "EXPR", value_parser = amount)]
    above: Option<f64>,
}

fn load(path: &Path, reading: &Reading) -> Result<Found, Error> {
    let points = reading.points(path)?;
    let found = (points.len() <= CAPACITY)
        .then(|| Found::from_file(&points))
        .flatten();
    Ok(found.ok_or_else(|| {
        InputError::new(format!(
            "a search works on 2 to {CAPACITY} points, and this file has {}",
            points.len()
        ))
        .in_file(&files::name(path))
    })?)
}

/// Polishes, saves and reports.
fn finish(best: &Found, goal: &Goal, rounds: usize, file: &Path, out: &Output) -> Done {
    let found = best.polished(goal, rounds);
    files::save(file, &found.file())?;
    let text = format!(
        "ratio   {}\npoints  {}\nfile    {}\n",
        found.ratio.decimal(out.digits),
        found.points.len(),
        file.display()
    );
    out.summary(
        json!({"ratio": out.number(&found.ratio), "points": found.points.len()}),
        text,
    )
    .map(|()| true)
}

pub fn polish(args: &PolishArgs, out: &Output) -> Done {
    let file = out.required_file()?;
    finish(
        &load(&args.points, &args.reading)?,
        &Goal {
            above: args.aim.above,
        },
        THOROUGH_ROUNDS,
        file,
        out,
    )
}

pub fn run(args: &Args, out: &Output) -> Done {
    let (file, started) = (out.required_file()?, Instant::now());
    let goal = Goal {
        above: args.aim.above,
    };
    let starts = args
        .from
        .iter()
        .map(|path| load(path, &args.reading))
        .collect::<Result<Vec<_>, _>>()?;
    let mut best = starts
        .into_iter()
        .reduce(|best, next| if next.beats(&best, &goal) { next } else { best })
        .unwrap_or_else(Found::two_points);
    files::save(file, &best.file())?;
    let heat = args.heat.unwrap_or(goal.heat(best.ratio.to_f64()));
    let chains = args.chains.map_or(
        if args.steps.is_some() {
            4
        } else {
            rayon::current_num_threads()
        },
        usize::from,
    );
    let mut population = Population::new(&best.floats(), goal, heat, args.seed, chains);
    let (bar, mut taken) = (console::progress(1000), 0);
    loop {
        // The last part of a time budget is left for polishing.
        let done = args.steps.map_or(
            started.elapsed().as_secs_f64() / (0.95 * args.seconds.as_secs_f64()),
            |steps| taken as f64 / steps as f64,
        );
        if !(0.0..1.0).contains(&done) {
            break;
        }
        bar.set_message(format!(
            "ratio {} with {} points",
            best.ratio.decimal(6),
            best.points.len()
        ));
        bar.set_position((1000.0 * done) as u64);
        let steps = args.steps.map_or(EPOCH, |steps| EPOCH.min(steps - taken));
        taken += steps;
        if let Some(found) = population
            .advance(steps, done)
            .then(|| Found::from_floats(&population.best))
            .flatten()
            .filter(|found| found.beats(&best, &goal))
        {
            best = found;
            files::save(file, &best.file())?;
        }
    }
    bar.finish_and_clear();
    finish(&best, &goal, QUICK_ROUNDS, file, out)
}
