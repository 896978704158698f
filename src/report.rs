//! The kernel's verdicts under the names of their claims, with the cause of each failure.

use crate::input::InputError;
use crate::kernel::Verdict;
use crate::kernel::plane::Point;

/// The outcome of checking one or more claims.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub(crate) claims: Vec<Claim>,
}

/// One statement, and whether the kernel accepted its proof.
#[derive(Clone, Debug)]
pub struct Claim {
    id: String,
    verdict: Verdict,
    /// The verdict's own words.
    statement: String,
    pub(crate) failures: Vec<Failure>,
}

/// A named point, with exact Cartesian coordinates.
#[derive(Clone, Debug)]
pub struct NamedPoint {
    pub name: String,
    pub at: Point,
}

#[derive(Clone, Debug)]
pub struct Failure {
    /// Given where the report covers several files.
    pub file: Option<String>,
    pub line: usize,
    pub cause: String,
    /// Points at which the step fails, if there are any to show.
    pub configuration: Vec<NamedPoint>,
}

impl Failure {
    pub fn new(line: usize, cause: impl Into<String>) -> Self {
        Self {
            file: None,
            line,
            cause: cause.into(),
            configuration: Vec::new(),
        }
    }

    /// The cause, placed on its line of the source.
    pub fn located(&self, text: &str) -> InputError {
        let line = text.lines().nth(self.line - 1).unwrap_or_default();
        InputError::within(text, line.trim(), &self.cause)
    }

    /// `file:line`, as editors read it.
    pub fn place(&self) -> String {
        match &self.file {
            Some(file) => format!("{file}:{}", self.line),
            None => format!("line {}", self.line),
        }
    }
}

impl Report {
    pub(crate) fn in_file(mut self, name: &str) -> Self {
        for failure in self.claims.iter_mut().flat_map(|claim| &mut claim.failures) {
            failure.file.get_or_insert_with(|| name.to_owned());
        }
        self
    }

    pub(crate) fn extend(&mut self, other: Self) {
        self.claims.extend(other.claims);
    }

    /// Whether every claim holds.
    pub fn holds(&self) -> bool {
        self.claims.iter().all(Claim::holds)
    }

    /// The claims, each whole before its parts.
    pub fn claims(&self) -> &[Claim] {
        &self.claims
    }
}

impl Claim {
    /// Bounds in the statement get this many decimal places.
    pub(crate) fn new(id: impl Into<String>, verdict: &Verdict, places: u64) -> Self {
        Self {
            id: id.into(),
            verdict: verdict.clone(),
            statement: verdict.statement(places),
            failures: Vec::new(),
        }
    }

    pub(crate) fn with_failures(self, failures: impl IntoIterator<Item = Failure>) -> Self {
        Self {
            failures: failures.into_iter().collect(),
            ..self
        }
    }

    /// A stable name, such as `lemma-2/case-4d`.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Whether the kernel accepted it.
    pub fn holds(&self) -> bool {
        self.verdict.holds()
    }

    /// What is claimed, in words for a person. The wording may change between releases.
    pub fn statement(&self) -> &str {
        &self.statement
    }
}
