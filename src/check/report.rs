//! Verdicts under the names of their claims, with the cause of each failure.

use crate::compute::real::Real;
use crate::exact::Enclose;
use crate::input::{InputError, Location};
use crate::kernel::{Bound, Clause, Verdict, Words};
use crate::read::expr::citation::Citations;
use crate::read::expr::{Ranged, Truth};
use crate::read::findings::{Finding, Findings, Skipped};
use crate::read::spellings::{Spellings, familiar};
use std::fmt;
use std::sync::Arc;

/// The outcome of checking one or more claims.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub(crate) claims: Vec<Claim>,
    pub(crate) skipped: Vec<Skipped>,
    pub(crate) warnings: Vec<String>,
    pub(crate) lower: Option<Bound>,
}

/// One statement, and whether it was proved.
#[derive(Clone, Debug)]
pub struct Claim {
    id: String,
    judgement: Judgement,
    statement: String,
    /// For a relation between constants.
    pub(crate) location: Option<Location>,
    /// On a relation that passes: that it is not quite true, or where it is tight.
    pub(crate) note: Option<String>,
    pub(crate) ranged: Option<Arc<Ranged>>,
    pub(crate) failures: Vec<Failure>,
    /// The files whose bounds a relation uses.
    pub(crate) citations: Citations,
    /// How the author of a proof or a recipe writes its numbers.
    spellings: Arc<Spellings>,
}

#[derive(Clone, Debug)]
enum Judgement {
    /// On a proof or a construction. The statement is the verdict's own.
    Kernel {
        verdict: Box<Verdict>,
        places: u64,
    },
    Relation {
        truth: Truth,
        passes: bool,
    },
}

/// A named point, with exact Cartesian coordinates.
#[derive(Clone, Debug)]
pub struct NamedPoint {
    pub name: String,
    pub at: [Real; 2],
    /// Spellings of those that are shorter than their own, if there are any.
    pub written: Option<[String; 2]>,
}

impl NamedPoint {
    /// Enough places to sketch a configuration.
    const PLACES: u64 = 6;
    /// An exact coordinate that is longer than this is only given in JSON.
    const LONGEST_FORM: usize = 40;

    pub fn decimals(&self) -> [String; 2] {
        self.at.each_ref().map(|value| value.decimal(Self::PLACES))
    }

    /// Its exact coordinates, if a person can read them.
    pub fn short_forms(&self) -> Option<[String; 2]> {
        let forms = (self.written.clone()).unwrap_or_else(|| self.at.each_ref().map(familiar));
        forms
            .iter()
            .all(|form| form.len() <= Self::LONGEST_FORM)
            .then_some(forms)
    }
}

/// Where and why a claim fails. It displays as both.
#[derive(Clone, Debug)]
pub struct Failure {
    pub(crate) location: Location,
    pub(crate) cause: String,
    /// Points at which the step fails, if there are any to show.
    pub(crate) configuration: Vec<NamedPoint>,
    /// Points near those, with short coordinates, at which it fails too. There may be none.
    pub(crate) simplest: Vec<NamedPoint>,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.location, self.cause)
    }
}

impl Failure {
    /// Nothing for text that came from no file.
    pub fn file(&self) -> Option<&str> {
        self.location.file.as_deref()
    }

    /// From 1.
    pub fn line(&self) -> usize {
        self.location.line
    }

    /// In words for a person. The wording may change between releases.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    pub(crate) fn new(line: usize, cause: impl Into<String>) -> Self {
        Self {
            location: Location { file: None, line },
            cause: cause.into(),
            configuration: Vec::new(),
            simplest: Vec::new(),
        }
    }

    /// The points that a person is shown.
    pub(crate) fn shown(&self) -> &[NamedPoint] {
        if self.simplest.is_empty() {
            &self.configuration
        } else {
            &self.simplest
        }
    }

    /// The cause, with its line of source if it lies in the file of this name and text.
    pub(crate) fn located(&self, name: &str, text: &str) -> InputError {
        let file = self.location.file.as_deref().unwrap_or(name);
        let error = match text
            .lines()
            .nth(self.location.line - 1)
            .filter(|_| file == name)
        {
            Some(line) => InputError::within(text, line.trim(), &self.cause),
            None => InputError::on_line(self.location.line, &self.cause),
        };
        error.in_file(file)
    }
}

impl Report {
    pub(crate) fn of(claims: Vec<Claim>) -> Self {
        Self {
            claims,
            ..Self::default()
        }
    }

    /// People then read its numbers in these spellings.
    pub(crate) fn spelled(mut self, spellings: &Arc<Spellings>) -> Self {
        for claim in &mut self.claims {
            claim.spellings = spellings.clone();
        }
        self
    }

    /// Names the file wherever none is named yet.
    pub(crate) fn in_file(mut self, name: &str) -> Self {
        for claim in &mut self.claims {
            let of_failures = claim
                .failures
                .iter_mut()
                .map(|failure| &mut failure.location);
            for location in of_failures.chain(&mut claim.location) {
                location.file.get_or_insert_with(|| name.to_owned());
            }
        }
        self
    }

    pub(crate) fn extend(&mut self, other: Self) {
        self.claims.extend(other.claims);
        self.skipped.extend(other.skipped);
        self.warnings.extend(other.warnings);
    }

    /// What is false, then what is undecided, then notes, and then the rest. Each sort stays in order.
    pub(crate) fn by_importance(&self) -> Vec<&Claim> {
        let mut claims = Vec::from_iter(&self.claims);
        claims.sort_by_key(|claim| claim.importance());
        claims
    }

    pub(crate) fn failures(&self) -> impl Iterator<Item = &Failure> {
        self.claims.iter().flat_map(|claim| &claim.failures)
    }

    /// Whether every claim holds.
    pub fn holds(&self) -> bool {
        self.claims.iter().all(Claim::holds)
    }

    /// What a user should know about how the file was read, such as an `\input` that is missing.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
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
            judgement: Judgement::Kernel {
                verdict: verdict.clone().into(),
                places,
            },
            statement: verdict.statement(places),
            location: None,
            note: None,
            ranged: None,
            failures: Vec::new(),
            citations: Citations::new(),
            spellings: Arc::default(),
        }
    }

    /// A relation's text is its id too, since that stays when lines move.
    fn of_relation(finding: &Finding) -> Self {
        let Finding {
            location,
            text,
            link,
            ..
        } = finding;
        let passes = finding.passes();
        let failure = link.note.clone().filter(|_| !passes).map(|cause| Failure {
            location: location.clone(),
            ..Failure::new(location.line, cause)
        });
        Self {
            id: text.clone(),
            judgement: Judgement::Relation {
                truth: link.truth,
                passes,
            },
            statement: text.clone(),
            location: Some(location.clone()),
            note: link.note.clone().filter(|_| passes),
            ranged: finding.ranged.clone(),
            failures: Vec::from_iter(failure),
            citations: finding.citations.clone(),
            spellings: Arc::default(),
        }
    }

    /// The causes of its failures, or its note.
    pub(crate) fn remarks(&self) -> impl Iterator<Item = &str> {
        self.failures.iter().map(Failure::cause).chain(self.note())
    }

    /// The least comes first.
    pub(crate) fn importance(&self) -> impl Ord + use<> {
        (self.holds(), self.word() == "UNDECIDED", !self.is_excused())
    }

    /// Whether it passes without being true.
    pub(crate) fn is_excused(&self) -> bool {
        matches!(self.judgement, Judgement::Relation { truth, passes: true } if truth != Truth::True)
    }

    /// On one that holds, a remark such as where it is tight. The wording may change between releases.
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    pub(crate) fn with_failures(self, failures: impl IntoIterator<Item = Failure>) -> Self {
        Self {
            failures: failures.into_iter().collect(),
            ..self
        }
    }

    /// The parts of the kernel's statement, with its numbers as people write them. A relation has none.
    pub(crate) fn clauses(&self) -> Vec<Clause> {
        let Judgement::Kernel { verdict, places } = &self.judgement else {
            return Vec::new();
        };
        let spelled = |words: &Words| words.with_numbers(|number| self.spellings.respell(number));
        let clauses = verdict.clauses(*places).into_iter().map(|clause| Clause {
            conclusion: spelled(&clause.conclusion),
            hypothesis: clause.hypothesis.iter().map(spelled).collect(),
        });
        clauses.collect()
    }

    /// The statement on one line, for a person. JSON and snapshots keep the kernel's own numbers.
    pub(crate) fn wording(&self) -> String {
        match &self.clauses()[..] {
            [] => self.statement.clone(),
            clauses => Clause::on_one_line(clauses),
        }
    }

    /// Only the kernel's verdicts say "holds".
    pub(crate) fn word(&self) -> &'static str {
        match self.judgement {
            Judgement::Kernel { .. } if self.holds() => "holds",
            Judgement::Kernel { .. } => "FAILS",
            _ if self.citations.iter().any(|own| own.failure.is_some()) => "FAILS",
            Judgement::Relation {
                truth: Truth::True, ..
            } => "true",
            Judgement::Relation {
                truth: Truth::Undecided,
                ..
            } => "UNDECIDED",
            Judgement::Relation { passes: true, .. } => "note",
            Judgement::Relation { .. } => "FALSE",
        }
    }

    /// Each place at which it fails. [`check_file`](crate::check_file) has an example.
    pub fn failures(&self) -> &[Failure] {
        &self.failures
    }

    /// A stable name, such as `lemma-2/case-4d`.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Whether the kernel accepted it. For a relation between constants, whether it is true.
    pub fn holds(&self) -> bool {
        match &self.judgement {
            Judgement::Kernel { verdict, .. } => verdict.holds(),
            Judgement::Relation { passes, .. } => *passes,
        }
    }

    /// What is claimed, in words for a person. The wording may change between releases.
    pub fn statement(&self) -> &str {
        &self.statement
    }
}

impl Findings {
    pub fn report(&self) -> Report {
        let claims = self.relations.iter().map(Claim::of_relation);
        Report {
            lower: None,
            claims: claims.collect(),
            skipped: self.skipped.clone(),
            warnings: self.warnings.clone(),
        }
    }
}
