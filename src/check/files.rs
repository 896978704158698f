//! What some files come to together: their verdicts, and their snapshot.

use super::checker::{Checker, Judged, text_of};
use super::file::CheckedFile;
use super::folder::{self, Role};
use super::report::Report;
use super::snapshot::{self, Snapshot};
use crate::input::InputError;
use crate::read::expr::Names;
use crate::read::lines;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// A file that has been checked.
#[derive(Clone)]
pub struct File {
    /// As messages name it.
    pub name: String,
    /// As a snapshot names it: from the folder that was asked for, or else without any folder.
    pub short_name: String,
    /// With links resolved. Standard input has none.
    pub path: Option<PathBuf>,
    pub judged: Arc<Judged>,
    pub report: Report,
}

impl File {
    pub fn checked(&self) -> &CheckedFile {
        &self.judged.checked
    }
}

/// The files of one run, in order.
#[derive(Default)]
pub struct Files {
    /// Those that were asked for, by name or through a folder.
    pub asked: Vec<File>,
    /// Those that are only cited.
    pub cited: Vec<File>,
}

/// Checks files one by one.
pub struct Gathering<'a> {
    checker: Checker<'a>,
    /// Of the bounds in statements.
    places: u64,
    files: Files,
}

fn with_slashes(path: &Path) -> String {
    let parts = path
        .components()
        .map(|part| part.as_os_str().to_string_lossy());
    Vec::from_iter(parts).join("/")
}

impl<'a> Gathering<'a> {
    pub fn new(checker: Checker<'a>, places: u64) -> Self {
        Self {
            checker,
            places,
            files: Files::default(),
        }
    }

    fn described(
        &self,
        name: &str,
        short_name: String,
        path: Option<PathBuf>,
        judged: Arc<Judged>,
    ) -> File {
        let report = judged.checked.report(self.places).in_file(name);
        File {
            name: name.into(),
            short_name,
            path,
            report,
            judged,
        }
    }

    /// Checks the file of this name and text. A snapshot knows it as `short_name`.
    pub fn file(&mut self, name: &str, short_name: String, text: &str) -> Result<(), InputError> {
        let path = Path::new(name);
        let judged = self
            .checker
            .file(path, text)
            .map_err(|error| error.in_file(name))?;
        let file = self.described(name, short_name, path.canonicalize().ok(), judged);
        self.files.asked.push(file);
        Ok(())
    }

    /// Whether a source that has been checked includes the file at a path.
    fn is_included(&self, path: &Path) -> bool {
        let findings = (self.files.asked.iter()).filter_map(|file| file.checked().findings());
        let resolved = path.canonicalize().ok();
        (findings.flat_map(|own| &own.sources)).any(|source| source.canonicalize().ok() == resolved)
    }

    /// Checks all that [`folder::files`] finds, but for the fragments that a source includes.
    pub fn folder(&mut self, folder: &Path) -> Result<(), InputError> {
        let found = folder::files(folder)?;
        if found.is_empty() {
            let cause = "this folder has no paper, claims, proof, recipe or point file of theta5's";
            return Err(InputError::new(cause).in_file(&folder.display().to_string()));
        }
        for (role, path) in found {
            if role == Role::Fragment && self.is_included(&path) {
                continue;
            }
            let name = path
                .strip_prefix(".")
                .unwrap_or(&path)
                .display()
                .to_string();
            let short_name = with_slashes(path.strip_prefix(folder).unwrap_or(&path));
            self.file(&name, short_name, &text_of(&path)?)?;
        }
        Ok(())
    }

    pub fn finish(mut self) -> Files {
        let findings = (self.files.asked.iter()).filter_map(|file| file.checked().findings());
        let mut cited: Vec<File> = Vec::new();
        for (_, citation) in findings.flat_map(|own| &own.citations) {
            let is_it = |file: &File| file.path.as_ref() == Some(&citation.path);
            if !self.files.asked.iter().chain(&cited).any(is_it)
                && let Some(judged) = self.checker.cited(citation)
            {
                let name = &citation.written;
                cited.push(self.described(name, name.clone(), Some(citation.path.clone()), judged));
            }
        }
        self.files.cited = cited;
        self.files
    }
}

impl Files {
    /// Those that were asked for, and then those that they cite.
    pub fn all(&self) -> impl Iterator<Item = &File> {
        self.asked.iter().chain(&self.cited)
    }

    /// The verdicts on those that were asked for, with the warnings about all.
    pub fn report(&self) -> Report {
        let mut report = Report::default();
        for file in &self.asked {
            report.extend(file.report.clone());
        }
        if let [only] = &self.asked[..] {
            report.lower = only.report.lower.clone();
        }
        let of_cited = self.cited.iter().flat_map(|file| &file.report.warnings);
        report.warnings.extend(of_cited.cloned());
        report
    }

    /// `given` holds the names that replaced the files' own.
    pub fn snapshot(&self, given: &Names) -> Result<Snapshot, InputError> {
        let mut snapshot = Snapshot::default();
        for file in &self.asked {
            let checked = file.checked();
            let values = match checked {
                CheckedFile::Proof(_) | CheckedFile::Recipe(_) => {
                    lines::definitions(&file.judged.text, given)
                        .map_err(|error| error.in_file(&file.name))?
                }
                CheckedFile::Points(_) | CheckedFile::Claims(_) | CheckedFile::Latex(_) => {
                    Vec::new()
                }
            };
            let report = checked.report(snapshot::PLACES);
            snapshot.add_file(&file.short_name, &values, checked.findings(), &report);
        }
        Ok(snapshot)
    }
}
