//! Under GitHub Actions, failures and notes become annotations on the lines of a pull request.

use super::console;
use crate::input::InputError;
use crate::report::{Location, Report};
use std::path::{Path, PathBuf};

fn escape(text: &str) -> String {
    text.replace('%', "%25")
        .replace('\r', "%0D")
        .replace('\n', "%0A")
}

fn escape_property(text: &str) -> String {
    escape(text).replace(':', "%3A").replace(',', "%2C")
}

/// GitHub knows a file by its path from the root of the checkout.
fn path_in_checkout(file: &str) -> PathBuf {
    let root =
        std::env::var_os("GITHUB_WORKSPACE").and_then(|root| Path::new(&root).canonicalize().ok());
    let inside = root.and_then(|root| {
        Some(
            Path::new(file)
                .canonicalize()
                .ok()?
                .strip_prefix(root)
                .ok()?
                .to_owned(),
        )
    });
    inside.unwrap_or_else(|| file.into())
}

/// The workflow command for one annotation; empty outside GitHub Actions.
fn annotation(level: &str, location: &Location, message: &str) -> String {
    let is_active = std::env::var_os("GITHUB_ACTIONS").is_some_and(|value| value == "true");
    let Some(file) = location.file.as_deref().filter(|_| is_active) else {
        return String::new();
    };
    let file = escape_property(&path_in_checkout(file).to_string_lossy());
    format!(
        "::{level} file={file},line={},title=theta5::{}\n",
        location.line,
        escape(message)
    )
}

pub fn annotations(report: &Report) -> String {
    let mut text = String::new();
    for claim in &report.claims {
        for failure in &claim.failures {
            text += &annotation(
                "error",
                &failure.location,
                &format!("{}: {}", claim.id(), failure.cause),
            );
        }
        if let Some((note, location)) = claim
            .note()
            .filter(|_| claim.is_excused())
            .zip(claim.location.as_ref())
        {
            text += &annotation("notice", location, &format!("{}: {note}", claim.id()));
        }
    }
    text
}

pub fn file_annotation(file: &str, message: &str) -> String {
    annotation(
        "error",
        &Location {
            file: Some(file.into()),
            line: 1,
        },
        message,
    )
}

pub fn annotate_error(error: &InputError) {
    let location = Location {
        file: error.file.clone(),
        line: error.line().unwrap_or(1),
    };
    let annotation = annotation("error", &location, &error.cause);
    if !annotation.is_empty() {
        console::note(annotation.trim_end());
    }
}
