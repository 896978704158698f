//! Checks of the paper, of files and of relations.

use super::{CheckedFile, decode, within_limits};
use crate::expr::{self, Content, ErrorKind, Names, Truth};
use crate::input::{InputError, quote};
use crate::paper::Paper;
use crate::present::html::files::File;
use crate::report::Report;
use std::path::Path;

/// Decimal places in the statements of claims.
const PLACES: u64 = 10;

/// Checks the whole paper from the bundled proofs.
///
/// ```
/// assert!(theta5::verify().holds());
/// ```
pub fn verify() -> Report {
    Paper::check(None).report(PLACES)
}

/// Checks the text of a proof, a construction recipe or a claims file. A proof that is wrong or
/// unfinished gives a report that does not hold; only text that cannot be read is an error.
///
/// ```
/// let unfinished = "theta5 proof 1\nclaim mine\nbound 9 * |T(u,w)|\nproof\ntodo\n";
/// assert!(!theta5::check(unfinished)?.holds());
/// assert_eq!(theta5::check("theta5 proof 1\nclam mine\n").unwrap_err().line(), Some(2));
/// # Ok::<(), theta5::InputError>(())
/// ```
pub fn check(text: &str) -> Result<Report, InputError> {
    Ok(CheckedFile::of(text, &Names::new())?.report(PLACES))
}

/// Checks a proof, a recipe, a claims file, or a LaTeX source with the files that it includes.
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let paper = folder.path().join("paper.tex");
/// std::fs::write(&paper, "Some text.\n$\\sqrt{3} \\approx 1.83$ \\input{missing}")?;
///
/// let report = theta5::check_file(&paper)?;
/// let failure = &report.claims()[0].failures()[0];
/// assert_eq!((failure.file(), failure.line()), (paper.to_str(), 2));
/// assert!(failure.cause().ends_with("rounds to 1.73"));
/// assert!(report.warnings()[0].contains("missing"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn check_file(path: impl AsRef<Path>) -> Result<Report, InputError> {
    let name = path.as_ref().display().to_string();
    let unreadable = |error| InputError::new(format!("cannot read {name}: {error}"));
    check_contents(&name, &std::fs::read(&path).map_err(unreadable)?)
}

/// The same for a file of this name that has been read.
pub fn check_contents(name: &str, contents: &[u8]) -> Result<Report, InputError> {
    let file = decode(contents).and_then(|text| examine(name, &text, &Names::new(), PLACES));
    Ok(file.map_err(|error| error.in_file(name))?.report)
}

/// A name in `given` keeps the value given there. Statements have this many places.
pub fn examine(name: &str, text: &str, given: &Names, places: u64) -> Result<File, InputError> {
    let checked = within_limits(|| CheckedFile::at(Path::new(name), text, given));
    let checked = checked.map_err(|fault| InputError::new(fault.to_string()))??;
    Ok(File {
        name: name.into(),
        report: checked.report(places).in_file(name),
        checked,
    })
}

pub enum Evaluated {
    Read(Content),
    /// A value in it hangs on an equality that cannot be decided, as this says.
    Undecided(String),
}

pub fn evaluate(text: &str, names: &Names) -> Result<Evaluated, InputError> {
    match expr::content(text, names) {
        Ok(content) => Ok(Evaluated::Read(content)),
        Err(error) if error.kind == ErrorKind::Undecided => {
            let part = quote(&text[error.span]);
            Ok(Evaluated::Undecided(format!("{part}: {}", error.cause)))
        }
        Err(error) => Err(error.locate(text, text)),
    }
}

/// Whether all the relations are true; nothing if that cannot be decided.
///
/// ```
/// assert_eq!(theta5::decide("sqrt(2) < 1.4")?, Some(false));
/// assert_eq!(theta5::decide("ln(6) = ln(2) + ln(3)")?, None);
/// # Ok::<(), theta5::InputError>(())
/// ```
pub fn decide(relations: &str) -> Result<Option<bool>, InputError> {
    match evaluate(relations, &Names::new())? {
        Evaluated::Read(Content::Chains(chains)) => {
            let truth = expr::truth(&chains);
            Ok((truth != Truth::Undecided).then_some(truth == Truth::True))
        }
        Evaluated::Read(Content::Value(_)) => Err(InputError::within(
            relations,
            relations,
            "expected a relation, found a number",
        )),
        Evaluated::Undecided(_) => Ok(None),
    }
}

/// Whether every relation is proved true. One that intervals cannot decide is not.
///
/// ```
/// assert!(theta5::holds("sqrt(6+2*sqrt(5)) = 1+sqrt(5) < 3.24")?);
/// # Ok::<(), theta5::InputError>(())
/// ```
pub fn holds(relations: &str) -> Result<bool, InputError> {
    Ok(decide(relations)? == Some(true))
}
