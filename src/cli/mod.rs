//! The command line: one file for each command, and `shared` for what they have in common.

mod bounds;
mod check;
mod constants;
mod draw;
mod eval;
mod graph;
mod instance;
mod path;
mod polish;
mod prove;
mod ratio;
mod search;
mod shared;
mod verify;
mod view;
mod why;

use crate::api::guarded;
use clap::{CommandFactory, Parser, Subcommand};
use shared::ownership::Product;
use shared::{Done, Error, Output, console, interrupt};
use std::ffi::OsString;
use std::process::ExitCode;

/// Work stealing can stack several deep proof trees on one thread.
const STACK_BYTES: usize = 8 << 20;

/// Exact verification for the θ5-graph: proofs, constants, instances and spanning ratios.
#[derive(Parser)]
#[command(name = "theta5", version, max_term_width = 110, color = console::colour_choice())]
#[command(
    after_help = "Exit status: 0 holds or done; 1 a claim is false, or a proof is rejected or unfinished; 2 bad input or usage.\n\nExample:\n  theta5 verify"
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    output: Output,
    /// Threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024), help_heading = "Common options")]
    threads: Option<u16>,
}

#[derive(Subcommand)]
enum Command {
    Verify(verify::Args),
    Constants(constants::Args),
    Check(check::Args),
    Eval(eval::Args),
    Graph(graph::Args),
    Ratio(ratio::Args),
    Path(path::Args),
    Why(why::Args),
    Instance(instance::Args),
    Draw(draw::Args),
    View(view::Args),
    Prove(prove::Args),
    Search(search::Args),
    Polish(polish::Args),
    Bounds(bounds::Args),
    /// Print a shell completion script
    #[command(
        after_help = "Example:\n  theta5 completions bash > ~/.local/share/bash-completion/completions/theta5"
    )]
    Completions {
        shell: clap_complete::Shell,
    },
}

fn run(cli: &Cli) -> Done {
    let out = &cli.output;
    if let Some(file) = out.file() {
        // Commands with a signed product ask for more, once they know that they have one.
        out.claim(file, Product::Printed)?;
    }
    match &cli.command {
        Command::Verify(args) => verify::run(args, out),
        Command::Constants(args) => constants::run(args, out),
        Command::Check(args) => check::run(args, out),
        Command::Eval(args) => eval::run(args, out),
        Command::Graph(args) => graph::run(args, out),
        Command::Ratio(args) => ratio::run(args, out),
        Command::Path(args) => path::run(args, out),
        Command::Why(args) => why::run(args, out),
        Command::Instance(args) => instance::run(args, out),
        Command::Draw(args) => draw::run(args, out),
        Command::View(args) => view::run(args, out),
        Command::Prove(args) => prove::run(args, out),
        Command::Search(args) => search::run(args, out),
        Command::Polish(args) => polish::run(args, out),
        Command::Bounds(args) => bounds::run(args, out),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "theta5", &mut script);
            out.stream(|to| to.write_all(&script)).map(|()| true)
        }
    }
}

fn start_threads(count: Option<u16>) -> Result<(), Error> {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(count.map_or(0, usize::from))
        .stack_size(STACK_BYTES);
    pool.build_global().map_err(|error| {
        Error::usage(format!(
            "cannot start threads: {error}; ask for fewer with --threads"
        ))
    })
}

/// Runs the command that the arguments of the process name.
pub fn main() -> ExitCode {
    status_of(std::env::args_os()).into()
}

/// Runs a command line, whose first word is the program, and returns its exit status.
pub fn status_of(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let cli = Cli::parse_from(arguments);
    let outcome = start_threads(cli.threads).and_then(|()| guarded(|| run(&cli)));
    let status = match outcome {
        Ok(holds) => u8::from(!holds),
        Err(error) => {
            console::diagnose(&error.into());
            2
        }
    };
    interrupt::resume();
    status
}
