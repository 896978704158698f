//! Checks of several files at once, such as a paper with its proofs.

use super::{Settings, decode, guarded};
use crate::check::checker::Checker;
use crate::check::files::{Files, Gathering};
use crate::check::report::Report;
use crate::check::snapshot::{Snapshot, Stored};
use crate::input::InputError;
use crate::read::findings::Findings;
use std::path::{Path, PathBuf};

/// Decimal places in the statements of claims.
pub(super) const PLACES: u64 = 10;

/// What is to be checked.
pub enum Input {
    /// A file that has been read. Messages give it the name, and a snapshot the last part of the path.
    Contents {
        name: String,
        path: PathBuf,
        bytes: Vec<u8>,
    },
    Folder(PathBuf),
}

impl Input {
    pub fn from_path(path: &Path) -> Result<Self, InputError> {
        if path.is_dir() {
            return Ok(Self::Folder(path.into()));
        }
        let name = path.display().to_string();
        let bytes = std::fs::read(path)
            .map_err(|error| InputError::new(format!("cannot read {name}: {error}")))?;
        Ok(Self::Contents {
            name,
            path: path.into(),
            bytes,
        })
    }
}

/// Checks each input, and each file that they cite once. Statements have this many places.
pub fn examine(inputs: &[Input], settings: &Settings, places: u64) -> Result<Files, InputError> {
    guarded(|| {
        let mut gathering = Gathering::new(Checker::new(settings), places);
        for input in inputs {
            match input {
                Input::Contents { name, path, bytes } => {
                    let short_name = path.file_name().unwrap_or_default().to_string_lossy();
                    // A guard of its own, so that a refusal names the file.
                    let checked =
                        guarded(|| gathering.file(name, short_name.into(), &decode(bytes)?));
                    checked.map_err(|error| error.in_file(name))?
                }
                Input::Folder(folder) => gathering.folder(folder)?,
            }
        }
        Ok(gathering.finish())
    })
}

/// What the claims file at a path says. It has this text.
pub fn claims(path: &Path, text: &str, settings: &Settings) -> Result<Findings, InputError> {
    guarded(|| Checker::new(settings).claims(path, text))
}

/// The verdicts on some files, and their snapshot.
pub struct Checks {
    report: Report,
    snapshot: Snapshot,
}

impl Checks {
    pub(crate) fn of(inputs: &[Input]) -> Result<Self, InputError> {
        guarded(|| {
            let settings = Settings::default();
            let files = examine(inputs, &settings, PLACES)?;
            Ok(Self {
                report: files.report(),
                snapshot: files.snapshot(&settings.names)?,
            })
        })
    }

    /// The claims of all the files, in order.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The text of the file that `theta5 check --snapshot FILE --update` writes.
    pub fn snapshot(&self) -> String {
        self.snapshot.file()
    }

    /// How the files differ from the text of a stored snapshot, in words for a person, if they do.
    pub fn difference(&self, stored: &str) -> Result<Option<String>, InputError> {
        let stored = Stored::parse(stored).map_err(|fault| InputError::new(fault.to_string()))?;
        Ok(self.snapshot.compare(&stored, "stored").difference())
    }
}

/// Checks files, and folders with all the papers, claims, proofs, sets and recipes in them. A file that
/// several others cite is checked once.
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let [paper, set] = ["paper.tex", "set.txt"].map(|name| folder.path().join(name));
/// std::fs::write(&paper, "The ratio is at least $1.41$. % theta5: by \"set.txt\"")?;
/// std::fs::write(&set, "0 0\n1 0\n1 1\n0 1\n")?;
/// let before = theta5::check_all([folder.path()])?;
/// assert!(before.report().holds());
///
/// std::fs::write(&set, "0 0\n1 0\n")?;
/// let after = theta5::check_all([folder.path()])?;
/// assert!(!after.report().holds());
/// let difference = after.difference(&before.snapshot())?.expect("the set has changed");
/// assert!(difference.contains("paper.tex:1: 1.414213562373 became 1 in set.txt"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check_all(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> Result<Checks, InputError> {
    let inputs = paths
        .into_iter()
        .map(|path| Input::from_path(path.as_ref()));
    Checks::of(&inputs.collect::<Result<Vec<_>, _>>()?)
}
