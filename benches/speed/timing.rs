//! Runs and times processes, in the current folder.

use std::fs::{self, File};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

pub const THETA5: &str = env!("CARGO_BIN_EXE_theta5");
/// The files that take the output of [`ours`] and [`theirs`].
pub const OURS: &str = "ours";
pub const THEIRS: &str = "theirs";

const RUNS: usize = 7;
/// No further run starts after this long.
const PATIENCE: Duration = Duration::from_secs(4);

/// `arguments` are separated by spaces.
pub fn command(program: &str, arguments: &str) -> Command {
    let mut command = Command::new(program);
    command.args(arguments.split_whitespace());
    command
}

/// In seconds; nothing if its exit status is above `worst`.
fn once(command: &mut Command, output: &str, worst: i32) -> Option<f64> {
    command
        .stdout(File::create(output).ok()?)
        .stderr(Stdio::null());
    let start = Instant::now();
    (command.status().ok()?.code()? <= worst).then(|| start.elapsed().as_secs_f64())
}

fn least_time(command: &mut Command, output: &str, worst: i32) -> Option<f64> {
    let start = Instant::now();
    let mut runs = (0..RUNS).take_while(|_| start.elapsed() < PATIENCE);
    runs.try_fold(f64::INFINITY, |least, _| {
        Some(least.min(once(command, output, worst)?))
    })
}

pub fn ours(arguments: &str) -> f64 {
    least_time(&mut command(THETA5, arguments), OURS, 0).expect("theta5 succeeds")
}

/// The claim may be false, but must be decided.
pub fn verdict(claim: &str) -> f64 {
    let time = least_time(command(THETA5, "eval").arg(claim), OURS, 1).expect("theta5 reads it");
    assert!(!read(OURS).starts_with("undecided"), "{claim}");
    time
}

pub fn theirs(command: &mut Command) -> Option<f64> {
    least_time(command, THEIRS, 0)
}

/// Runs theta5 once, for its output.
pub fn keep(arguments: &str, output: &str) {
    once(&mut command(THETA5, arguments), output, 0).expect("theta5 succeeds");
}

pub fn read(name: &str) -> String {
    fs::read_to_string(name).unwrap_or_default()
}

pub fn heading(columns: &[&str]) {
    println!(
        "\n| {} |\n|{}",
        columns.join(" | "),
        "---|".repeat(columns.len())
    );
}

/// Nothing without GNU time.
pub fn peak_megabytes(job: &str, file: &str) -> Option<u64> {
    let mut time = command("/usr/bin/time", "-f %M -o memory");
    time.args([THETA5, job, file])
        .stdout(Stdio::null())
        .status()
        .ok()?;
    Some(read("memory").trim().parse::<u64>().ok()? * 1024 / 1_000_000)
}
