//! Finds the files of a paper's repository that have something to check.

use super::checker::text_of;
use crate::input::InputError;
use crate::read::latex::{self, APPENDIX_SIGN};
use crate::read::lines;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// A header of ours stands within this many bytes of a file's start, below any comments.
const HEAD_BYTES: u64 = 1 << 16;
/// Folders that tools fill, beside those whose names start with a dot.
const GENERATED: [&str; 2] = ["target", "node_modules"];
/// Files that theta5 leaves beside its work: an unfinished proof, and a proposed snapshot.
const UNFINISHED: [&str; 2] = ["partial", "new"];

/// Why a file in a folder is checked.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// A LaTeX source with `\documentclass`.
    Document,
    /// Any other LaTeX or Markdown with a `theta5:` comment. A document may include it.
    Fragment,
    /// A file with one of our headers.
    Own,
}

fn head(path: &Path) -> io::Result<String> {
    let mut bytes = Vec::new();
    File::open(path)?.take(HEAD_BYTES).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes)
        .trim_start_matches('\u{feff}')
        .into())
}

fn role(path: &Path) -> Result<Option<Role>, InputError> {
    if latex::is_named_so(path) {
        let text = text_of(path)?;
        let starts_document = |line: &str| line.trim_start().starts_with("\\documentclass");
        return Ok(
            if !latex::is_markdown(path)
                && text.lines().any(starts_document)
                && !text.starts_with(APPENDIX_SIGN)
            {
                Some(Role::Document)
            } else {
                text.contains("theta5:").then_some(Role::Fragment)
            },
        );
    }
    if path
        .extension()
        .is_some_and(|own| UNFINISHED.iter().any(|ending| own == *ending))
    {
        return Ok(None);
    }
    let head = head(path).map_err(|error| unreadable(path, &error))?;
    let is_own = lines::kind(&head).is_some_and(|kind| lines::KINDS.contains(&kind))
        || head.starts_with(crate::read::points::own::HEADER);
    // A file that is named as ours gets an error if its header is wrong.
    let is_named_so = path
        .extension()
        .is_some_and(|own| lines::KINDS.iter().any(|kind| own == *kind));
    Ok((is_own || is_named_so).then_some(Role::Own))
}

fn unreadable(path: &Path, error: &io::Error) -> InputError {
    InputError::new(format!("cannot read {}: {error}", path.display()))
}

fn gather(folder: &Path, found: &mut Vec<(Role, PathBuf)>) -> Result<(), InputError> {
    for entry in fs::read_dir(folder).map_err(|error| unreadable(folder, &error))? {
        let entry = entry.map_err(|error| unreadable(folder, &error))?;
        let (path, name) = (entry.path(), entry.file_name());
        if name.as_encoded_bytes().starts_with(b".") {
            continue;
        }
        // A link to a folder is not followed, so that the walk ends.
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            if !GENERATED.iter().any(|own| name == *own) {
                gather(&path, found)?;
            }
        } else if path.is_file()
            && let Some(role) = role(&path)?
        {
            found.push((role, path));
        }
    }
    Ok(())
}

/// The files in a folder and below it: the documents first, and each role in the order of the names.
pub fn files(folder: &Path) -> Result<Vec<(Role, PathBuf)>, InputError> {
    let mut found = Vec::new();
    gather(folder, &mut found)?;
    found.sort();
    Ok(found)
}
