//! `theta5 search`.

use super::shared::arguments::{amount, seconds};
use super::shared::keeper::{self, Aim, Keeper};
use super::shared::{Done, Error, Output, Reading, console, interrupt};
use crate::bounds::Deadline;
use crate::bounds::lower::tuning::polishing::QUICK_ROUNDS;
use crate::bounds::lower::tuning::population::EPOCH;
use crate::bounds::lower::{Compass, Found, Population};
use crate::exact::Enclose;
use crate::geometry::PointSet;
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// The part of a time limit that goes to annealing. Polishing has the rest, and a little more.
const ANNEALING_SHARE: f64 = 0.95;
const POLISHING_GRACE: Duration = Duration::from_millis(500);
/// With `--steps` the result must not depend on the machine, so neither may the number of chains.
const CHAINS_WITH_STEPS: usize = 4;

/// Search for a point set of large spanning ratio
///
/// The best set so far is always whole in FILE. A better set there is never replaced, and a rerun
/// continues from it. Every ratio shown is the exact one of the file as written.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  theta5 search --seconds 60 -o found.txt\n  theta5 search --seed 2 --steps 100000 --from found.txt other.txt -o better.txt\n  theta5 search --cones 5 --yao -o yao.txt"
)]
pub struct Args {
    /// Searches with different seeds are independent
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Search for about this long
    #[arg(long, value_name = "S", default_value = "60", value_parser = seconds)]
    seconds: Duration,
    /// Take this many steps in each chain, in place of --seconds; the file
    /// is then the same on any number of threads
    #[arg(long, value_name = "N", conflicts_with = "seconds")]
    steps: Option<u64>,
    /// Start from the best of these point files and FILE [default: two points]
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

fn best_start(args: &Args, sets: &[PointSet], keeper: &mut Keeper) -> Result<Found, Error> {
    let starts = sets.iter().map(|set| keeper::start(set, &keeper.cones));
    let starts: Vec<_> = starts.collect::<Result<_, _>>()?;
    let goal = args.aim.goal();
    let given = starts
        .into_iter()
        .reduce(|best, next| if next.beats(&best, &goal) { next } else { best });

    let held = keeper
        .look()?
        .map(|held| keeper::start(&held, &keeper.cones))
        .transpose()?;
    match held {
        Some(held) if given.as_ref().is_none_or(|given| held.beats(given, &goal)) => {
            console::note(format!("continuing from {}", keeper.file.display()));
            Ok(held)
        }
        _ => Ok(given.unwrap_or_else(|| Found::two_points(&keeper.cones))),
    }
}

/// Offers each new best set to the keeper, and returns the last.
fn anneal(
    args: &Args,
    mut best: Found,
    keeper: &mut Keeper,
    started: Instant,
    deadline: Deadline,
) -> Result<Found, Error> {
    let goal = args.aim.goal();
    let heat = args.heat.unwrap_or(goal.heat(&best));
    let default_chains = args
        .steps
        .map_or(rayon::current_num_threads(), |_| CHAINS_WITH_STEPS);
    let chains = args.chains.map_or(default_chains, usize::from);
    let compass = Compass::new(&best.cones);
    let mut population = Population::new(&compass, &best.floats(), goal, heat, args.seed, chains);

    let time = args.seconds.mul_f64(ANNEALING_SHARE);
    let deadline = args.steps.map_or(deadline.by(started + time), |_| deadline);
    let all_steps = args.steps.unwrap_or(u64::MAX);
    let mut taken = 0;

    let bar = console::progress_by_share();
    while taken < all_steps && !deadline.has_passed() {
        let done = match args.steps {
            Some(steps) => taken as f64 / steps as f64,
            None => started.elapsed().div_duration_f64(time),
        };
        let state = format!(
            "ratio {} with {} points",
            best.ratio.decimal(6),
            best.points.len()
        );
        console::show_share(&bar, done, state);

        let steps = EPOCH.min(all_steps - taken);
        taken += steps;
        if population.advance(steps, done, deadline)
            && let Some(found) = Found::from_floats(&population.best)
            && found.beats(&best, &goal)
        {
            best = found;
            keeper.offer(&best)?;
        }
    }
    Ok(best)
}

pub fn run(args: &Args, out: &Output) -> Done {
    let started = Instant::now();
    let goal = args.aim.goal();
    let sets = args.from.iter().map(|path| args.reading.points(path));
    let sets: Vec<_> = sets.collect::<Result<_, _>>()?;
    let mut keeper = Keeper::new(out, &args.aim, &args.reading, &sets)?;
    let start = best_start(args, &sets, &mut keeper)?;

    let end = started + args.seconds + POLISHING_GRACE;
    let deadline = interrupt::deadline(args.steps.is_none().then_some(end));
    keeper.offer(&start)?;
    let best = anneal(args, start, &mut keeper, started, deadline)?;
    keeper.finish(&best.polished(&goal, QUICK_ROUNDS, deadline), out)
}
