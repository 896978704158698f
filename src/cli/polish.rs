//! `theta5 polish`.

use super::shared::keeper::{Aim, Keeper};
use super::shared::{Done, Output, Reading, interrupt};
use std::path::PathBuf;

/// Optimise a point set with its graph held fixed, drop points that do not matter, and round it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  theta5 polish found.txt --above 3.9 -o small.txt")]
pub struct Args {
    /// The point file
    points: PathBuf,
    #[command(flatten)]
    aim: Aim,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(args: &Args, out: &Output) -> Done {
    let points = args.reading.points(&args.points)?;
    let mut keeper = Keeper::new(out, &args.aim, &args.reading, std::slice::from_ref(&points))?;
    let start = keeper.start(&points)?;

    // Polishing in place may trade a sliver of ratio for fewer digits.
    if keeper.look()?.is_some_and(|held| {
        held.field_points()
            .is_some_and(|held| Some(held) == points.field_points())
    }) {
        keeper.release();
    }
    let polished = keeper.search.polish(&start, interrupt::deadline(None));
    keeper.finish(&polished, out)
}
