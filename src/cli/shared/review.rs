//! Compares a snapshot with its file, or updates the file.

use super::ownership::{self, Product};
use super::{Error, Output, files, save};
use crate::check::snapshot::{Comparison, Snapshot, Stored};
use crate::input::InputError;
use serde::Serialize;
use std::path::{Path, PathBuf};

pub enum Review {
    Updated,
    Compared(Comparison),
}

#[derive(Serialize)]
pub struct Json<'a> {
    path: &'a str,
    status: &'a str,
    diff: Option<&'a String>,
    lost: &'a [String],
    not_covered: &'a [String],
}

impl Review {
    pub fn differs(&self) -> bool {
        matches!(self, Self::Compared(comparison) if comparison.differs)
    }

    /// The facts that an older snapshot does not list.
    pub fn not_covered(&self) -> &[String] {
        match self {
            Self::Updated => &[],
            Self::Compared(comparison) => &comparison.not_covered,
        }
    }

    pub fn difference(&self) -> Option<String> {
        match self {
            Self::Updated => None,
            Self::Compared(comparison) => comparison.difference(),
        }
    }

    /// `name` is the stored snapshot's.
    pub fn json<'a>(&'a self, name: &'a str) -> Json<'a> {
        let (status, diff, lost) = match self {
            Self::Updated => ("updated", None, &[][..]),
            Self::Compared(Comparison {
                differs,
                diff,
                lost,
                ..
            }) => {
                let status = if *differs { "differs" } else { "same" };
                (status, diff.as_ref(), &lost[..])
            }
        };
        Json {
            path: name,
            status,
            diff,
            lost,
            not_covered: self.not_covered(),
        }
    }

    pub fn text(&self, name: &str) -> String {
        if let Some(difference) = self.difference() {
            return format!(
                "{difference}The snapshot differs. To accept this, run again with --update.\n"
            );
        }
        match (self, self.not_covered()) {
            (Self::Updated, _) => format!("{name} is updated\n"),
            (_, []) => format!("{name} is up to date\n"),
            (_, facts) => format!(
                "{}{name} still matches, but it is from a release that read less; --update adds what is new.\n",
                String::from_iter(facts.iter().map(|fact| format!("not covered  {fact}\n")))
            ),
        }
    }
}

/// Where `cargo insta review` looks for a proposed snapshot. It knows only files named `*.snap`.
fn pending(path: &Path) -> Option<PathBuf> {
    path.extension()
        .is_some_and(|extension| extension == "snap")
        .then(|| path.with_extension("snap.new"))
}

/// By insta's rule.
fn is_ci() -> bool {
    match std::env::var("CI").as_deref() {
        Ok("false" | "0" | "") => false,
        Ok(_) => true,
        Err(_) => std::env::var("TF_BUILD").is_ok(),
    }
}

fn stored(path: &Path) -> Result<Stored, Error> {
    if !path.exists() {
        return Ok(Stored::NONE);
    }
    files::parse(path, |text| {
        Stored::parse(text).map_err(|fault| InputError::new(fault.to_string()))
    })
}

pub fn review(
    snapshot: &Snapshot,
    path: &Path,
    updates: bool,
    out: &Output,
) -> Result<Review, Error> {
    let comparison = snapshot.compare(&stored(path)?, &path.to_string_lossy());
    let outcome = if updates && (comparison.diff.is_some() || comparison.is_older) {
        // `cargo insta review` may have written the file, under a header of its own.
        if pending(path).is_none() {
            out.claim(path, Product::Signed)?;
        }
        std::fs::create_dir_all(path.parent().unwrap_or(path))
            .map_err(files::failed("write", path))?;
        save::text(path, &snapshot.file())?;
        Review::Updated
    } else {
        Review::Compared(comparison)
    };

    // The proposal is a convenience, so a failure to write or remove it is no error. As insta does,
    // none is made in CI.
    if let Some(pending) = pending(path)
        && ownership::check(&pending, Product::Signed).is_ok()
    {
        if !outcome.differs() {
            _ = std::fs::remove_file(pending);
        } else if !is_ci() {
            _ = save::text(&pending, &snapshot.file());
        }
    }
    Ok(outcome)
}
