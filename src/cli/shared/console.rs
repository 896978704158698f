//! Standard output, and the warnings, errors and progress that go to standard error.

use super::{Error, window};
use crate::input::InputError;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use clap::ColorChoice;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

/// The steps of a bar that shows a share of the work.
const SHARES: u64 = 1000;

fn is_set(variable: &str) -> bool {
    std::env::var_os(variable).is_some_and(|value| !value.is_empty())
}

fn allows_colour() -> bool {
    !is_set("NO_COLOR") && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

pub fn wants_colour(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && allows_colour()
}

/// For help and usage errors. Left to itself, clap colours even a dumb terminal if `CI` is set.
pub fn colour_choice() -> ColorChoice {
    if allows_colour() {
        ColorChoice::Auto
    } else {
        ColorChoice::Never
    }
}

/// A closed pipe is no error: the reader has what it wanted, and the exit status still
/// gives the verdict.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    let mut stdout = io::BufWriter::new(io::stdout().lock());
    match write(&mut stdout).and_then(|()| stdout.flush()) {
        Err(source) if source.kind() != io::ErrorKind::BrokenPipe => Err(Error::File {
            action: "write",
            path: "standard output".into(),
            source,
        }),
        _ => Ok(()),
    }
}

/// Nothing can be done if standard error is closed.
pub fn note(text: impl Display) {
    let text = match io::stderr().is_terminal() {
        true => window::fit(&text.to_string()),
        false => text.to_string(),
    };
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub fn warn(warnings: impl IntoIterator<Item = impl Display>) {
    for warning in warnings {
        note(format!("warning: {warning}"));
    }
}

/// Shows an error, with its line of source if it has one.
pub fn diagnose(error: &InputError) {
    let heading = error.to_string();
    let mut group = Group::with_title(Level::ERROR.primary_title(&heading));
    if let Some(place) = &error.place
        && !place.excerpt.is_empty()
    {
        let underline = AnnotationKind::Primary.span(place.span.clone());
        group = group.element(
            Snippet::source(&place.excerpt)
                .line_start(place.line)
                .annotation(underline),
        );
    }

    let renderer = if wants_colour(&io::stderr()) {
        Renderer::styled()
    } else {
        Renderer::plain()
    };
    let renderer = match io::stderr().is_terminal() {
        true => renderer.term_width(textwrap::termwidth()),
        false => renderer,
    };
    note(renderer.render(&[group]));
}

/// A bar that shows only on a terminal, and clears itself.
pub fn progress(length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{elapsed:>4} [{bar:30}] {percent:>3}% {wide_msg}")
        .expect("a valid template")
        .progress_chars("=> ");
    ProgressBar::new(length)
        .with_style(style)
        .with_finish(ProgressFinish::AndClear)
}

/// A bar for [`show_share`].
pub fn progress_by_share() -> ProgressBar {
    progress(SHARES)
}

pub fn show_share(bar: &ProgressBar, share: f64, message: String) {
    bar.set_message(message);
    bar.set_position((SHARES as f64 * share) as u64);
}
