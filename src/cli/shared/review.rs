//! Compares a snapshot with its file, or updates the file.

use super::ownership::{self, Product};
use super::{Error, Output, files, save};
use crate::claims::snapshot::{Comparison, Snapshot};
use crate::input::InputError;
use std::path::{Path, PathBuf};

pub enum Review {
    Same,
    Updated,
    /// It matches, but this release reads more of the sources. With the diff.
    Reread(String),
    /// With the diff.
    Differs(String),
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

fn stored(path: &Path) -> Result<Snapshot, Error> {
    if !path.exists() {
        return Ok(Snapshot::default());
    }
    files::parse(path, |text| {
        Snapshot::parse(text).map_err(|fault| InputError::new(fault.to_string()))
    })
}

pub fn review(
    snapshot: &Snapshot,
    path: &Path,
    updates: bool,
    out: &Output,
) -> Result<Review, Error> {
    let outcome = match snapshot.compare(&stored(path)?, &path.to_string_lossy()) {
        Comparison::Same => Review::Same,
        _ if updates => {
            // `cargo insta review` may have written the file, under a header of its own.
            if pending(path).is_none() {
                out.claim(path, Product::Signed)?;
            }
            std::fs::create_dir_all(path.parent().unwrap_or(path))
                .map_err(files::failed("write", path))?;
            save::text(path, &snapshot.file())?;
            Review::Updated
        }
        Comparison::Reread(diff) => Review::Reread(diff),
        Comparison::Differs(diff) => Review::Differs(diff),
    };

    // The proposal is a convenience, so a failure to write or remove it is no error. As insta does,
    // none is made in CI.
    if let Some(pending) = pending(path)
        && ownership::check(&pending, Product::Signed).is_ok()
    {
        match outcome {
            Review::Differs(_) if is_ci() => {}
            Review::Differs(_) => _ = save::text(&pending, &snapshot.file()),
            Review::Same | Review::Updated | Review::Reread(_) => _ = std::fs::remove_file(pending),
        }
    }
    Ok(outcome)
}
