//! Verdicts as users see them: one claim a line, with the cause of each failure.

use super::{Checked, Problem};
use crate::exact::{Enclose, RootSum};
use crate::input::InputError;
use crate::recipe::Replay;

/// The outcome of checking one or more claims.
#[derive(Clone, Debug, Default)]
pub struct Report {
    pub(crate) claims: Vec<Claim>,
}

/// One statement, and whether the kernel accepted its proof.
#[derive(Clone, Debug)]
pub struct Claim {
    pub(crate) id: String,
    pub(crate) ok: bool,
    pub(crate) statement: String,
    pub(crate) failures: Vec<Failure>,
}

#[derive(Clone, Debug)]
pub struct Failure {
    pub line: usize,
    pub cause: String,
    /// Named points at which the step fails, with exact Cartesian coordinates.
    pub configuration: Vec<(String, crate::kernel::cones::Point)>,
}

impl Failure {
    /// The cause, placed on its line of the source.
    pub fn located(&self, text: &str) -> InputError {
        InputError::within(
            text,
            text.lines().nth(self.line - 1).unwrap_or_default().trim(),
            &self.cause,
        )
    }
}

impl Report {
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
    pub(crate) fn new(id: impl Into<String>, ok: bool, statement: impl Into<String>) -> Self {
        Self {
            id: id.into(),
            ok,
            statement: statement.into(),
            failures: vec![],
        }
    }

    /// A stable name, such as `lemma-2/case-4d`.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// Whether the kernel accepted it.
    pub fn holds(&self) -> bool {
        self.ok
    }

    /// What is claimed, in words for a person. The wording may change between releases.
    pub fn statement(&self) -> &str {
        &self.statement
    }
}

/// `exact ≈ decimal`, or the decimal alone when the exact form would fill the screen.
pub fn show(value: &RootSum, places: u64) -> String {
    match value.to_string() {
        exact if exact.len() > 100 => format!("{}…", value.decimal(places)),
        exact => format!("{exact} ≈ {}", value.decimal(places)),
    }
}

fn failure(problem: &Problem) -> Failure {
    let points = problem
        .configuration
        .iter()
        .flat_map(|configuration| configuration.cartesian());
    Failure {
        line: problem.line,
        cause: problem.fault.to_string(),
        configuration: problem.names.iter().cloned().zip(points).collect(),
    }
}

impl Checked {
    /// The claim, then its cases.
    pub fn report(&self) -> Report {
        let case_of = |problem: &Problem| {
            self.labels
                .iter()
                .rfind(|label| label.is_case && label.lines.contains(&problem.line))
                .map(|label| &label.name)
        };
        let failures = |case: Option<&String>| {
            self.problems
                .iter()
                .filter(|problem| case_of(problem) == case)
                .map(failure)
                .collect()
        };
        let statement = self
            .submitted
            .as_ref()
            .map_or("the polygon defines no gauge".into(), |(claim, _)| {
                claim.to_string()
            });
        let mut claims = vec![Claim {
            failures: failures(None),
            ..Claim::new(&self.name, self.theorem.is_some(), statement)
        }];
        for (name, ok) in &self.cases {
            let path = self.region(name).and_then(|region| {
                Some(super::syntax::path_text(
                    region.path.as_ref()?,
                    &region.names,
                    " ",
                ))
            });
            let statement = path.map_or("every branch closes".into(), |path| {
                format!("{path} is short enough throughout")
            });
            claims.push(Claim {
                failures: failures(Some(name)),
                ..Claim::new(format!("{}/case-{name}", self.name), *ok, statement)
            });
        }
        Report { claims }
    }
}

impl Replay {
    /// The claim, under `id`, then its rows.
    pub fn report(&self, id: &str, places: u64) -> Report {
        let derived = self
            .rows
            .last()
            .and_then(|row| row.bound.as_ref())
            .map(|bound| bound.ratio());
        let mut whole = match self.claimed.clone().map(RootSum::from).as_ref().or(derived) {
            Some(ratio) => Claim::new(
                id,
                self.bound().is_some(),
                format!(
                    "some θ5-graphs have spanning ratio tending to at least {}",
                    show(ratio, places)
                ),
            ),
            None => Claim::new(
                id,
                self.rows.iter().all(|row| row.problems.is_empty()),
                "every row holds",
            ),
        };
        whole.statement += &format!(" (rows checked for all 0 < ε ≤ {})", self.eps);
        if !whole.ok && self.rows.iter().all(|row| row.problems.is_empty()) {
            let cause = derived.map_or("the last row names no shortest path".into(), |ratio| {
                format!("the last row gives only {}", show(ratio, places))
            });
            whole.failures.push(Failure {
                line: self.claim_line,
                cause,
                configuration: vec![],
            });
        }
        let rows = self.rows.iter().map(|row| Claim {
            failures: row
                .problems
                .iter()
                .map(|(line, cause)| Failure {
                    line: *line,
                    cause: cause.clone(),
                    configuration: vec![],
                })
                .collect(),
            ..Claim::new(
                format!("{}/row-{}", self.name, row.name),
                row.problems.is_empty(),
                self.describe(row),
            )
        });
        Report {
            claims: [whole].into_iter().chain(rows).collect(),
        }
    }
}
