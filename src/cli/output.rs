//! Results to standard output or a file; warnings, errors and progress to standard error.

use super::{Error, files};
use crate::exact::Enclose;
use crate::format::graph_file::json_number;
use crate::input::{InputError, limit};
use crate::kernel::Bound;
use crate::report::{Claim, Failure, NamedPoint, Report};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstyle::AnsiColor;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde_json::{Value, json};
use std::fmt::Display;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(next_help_heading = "Common options")]
pub struct Output {
    /// Write to this file, replacing it only once the result is complete
    #[arg(short = 'o', long = "output", global = true, value_name = "FILE")]
    file: Option<PathBuf>,
    /// Print JSON
    #[arg(long, global = true)]
    pub json: bool,
    /// Decimal places, correctly rounded
    #[arg(long, global = true, value_name = "N", default_value_t = 12, value_parser = clap::value_parser!(u64).range(..=limit::PLACES))]
    pub digits: u64,
}

fn wants_colour(stream: &impl IsTerminal) -> bool {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    stream.is_terminal()
        && !is_set("NO_COLOR")
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// A closed pipe is no error: the reader has what it wanted, and the exit status still gives the verdict.
fn to_stdout(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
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
    let _ = writeln!(anstream::stderr(), "{text}");
}

/// Shows an error, with its line of source if it has one.
pub fn diagnose(error: &InputError) {
    let heading = error.to_string();
    let mut group = Group::with_title(Level::ERROR.primary_title(&heading));
    if let Some(place) = error
        .place
        .as_ref()
        .filter(|place| !place.excerpt.is_empty())
    {
        group = group.element(
            Snippet::source(&place.excerpt)
                .line_start(place.line)
                .annotation(AnnotationKind::Primary.span(place.span.clone())),
        );
    }
    note(
        if wants_colour(&io::stderr()) {
            Renderer::styled()
        } else {
            Renderer::plain()
        }
        .render(&[group]),
    );
}

/// A bar that shows only on a terminal, and clears itself.
pub fn progress(length: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{elapsed:>4} [{bar:30}] {percent:>3}% {msg}")
        .expect("a valid template")
        .progress_chars("=> ");
    ProgressBar::new(length)
        .with_style(style)
        .with_finish(ProgressFinish::AndClear)
}

impl Output {
    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref().filter(|path| *path != Path::new("-"))
    }

    pub fn required_file(&self) -> Result<&Path, Error> {
        self.file().ok_or_else(|| {
            Error::Usage("this command saves its work as it goes, so it needs -o FILE".into())
        })
    }

    /// The value of `T` that the output file's extension names.
    pub fn by_extension<T: clap::ValueEnum>(&self) -> Option<T> {
        T::from_str(self.file()?.extension()?.to_str()?, true).ok()
    }

    pub fn stream(
        &self,
        write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<(), Error> {
        match self.file() {
            Some(path) => files::replace(path, write),
            None => to_stdout(write),
        }
    }

    pub fn text(&self, text: &str) -> Result<(), Error> {
        self.stream(|to| to.write_all(text.as_bytes()))
    }

    fn choose(&self, json: Value, text: String) -> String {
        if self.json {
            format!("{json:#}\n")
        } else {
            text
        }
    }

    pub fn result(&self, json: Value, text: String) -> Result<(), Error> {
        self.text(&self.choose(json, text))
    }

    /// For commands whose `-o` holds something else than their result.
    pub fn summary(&self, json: Value, text: String) -> Result<(), Error> {
        to_stdout(|to| to.write_all(self.choose(json, text).as_bytes()))
    }

    pub fn number(&self, value: &(impl Enclose + Display)) -> Value {
        json_number(value, self.digits)
    }

    pub fn bound(&self, bound: &Bound) -> Value {
        json!({"exact": bound.exact().to_string(), "decimal": bound.decimal(self.digits)})
    }

    pub fn verdict(&self, ok: bool, word: &str) -> String {
        let style = if ok {
            AnsiColor::Green.on_default()
        } else {
            AnsiColor::Red.on_default().bold()
        };
        if self.file().is_none() && wants_colour(&io::stdout()) {
            format!("{style}{word}{style:#}")
        } else {
            word.into()
        }
    }

    pub fn configuration(&self, points: &[NamedPoint]) -> Value {
        points
            .iter()
            .map(|NamedPoint { name, at: [x, y] }| json!({"name": name, "x": self.number(x), "y": self.number(y)}))
            .collect()
    }

    pub fn report_json(&self, report: &Report) -> Value {
        let failure = |failure: &Failure| json!({"line": failure.line, "cause": failure.cause, "configuration": self.configuration(&failure.configuration)});
        let claim = |claim: &Claim| json!({"id": claim.id(), "ok": claim.holds(), "statement": claim.statement(), "failures": Value::from_iter(claim.failures.iter().map(failure))});
        json!({"ok": report.holds(), "claims": Value::from_iter(report.claims.iter().map(claim))})
    }

    /// One line for each claim, with its failures indented below.
    pub fn report_text(&self, report: &Report) -> String {
        let (width, mut text) = (
            report
                .claims
                .iter()
                .map(|claim| claim.id().chars().count())
                .max()
                .unwrap_or(0),
            String::new(),
        );
        for claim in &report.claims {
            text += &format!(
                "{}  {:width$}  {}\n",
                self.verdict(claim.holds(), if claim.holds() { "holds" } else { "FAILS" }),
                claim.id(),
                claim.statement()
            );
            for failure in &claim.failures {
                text += &format!("       line {}: {}\n", failure.line, failure.cause);
                for NamedPoint { name, at: [x, y] } in &failure.configuration {
                    text += &format!(
                        "         {name} = ({x}, {y}) ≈ ({}, {})\n",
                        x.decimal(6),
                        y.decimal(6)
                    );
                }
            }
        }
        text
    }
}
