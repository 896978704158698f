//! Verdicts as users see them: one claim a line, with the cause of each failure.

use super::{Checked, Problem};
use crate::exact::{Enclose, RootSum};
use crate::kernel::Verdict;
use crate::report::{Claim, Failure, NamedPoint, Report};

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
        configuration: problem
            .names
            .iter()
            .cloned()
            .zip(points)
            .map(|(name, at)| NamedPoint { name, at })
            .collect(),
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
                .collect::<Vec<_>>()
        };
        let statement = self
            .submitted
            .as_ref()
            .map_or("the polygon defines no gauge".into(), |(claim, _)| {
                claim.to_string()
            });
        let mut claims = vec![
            Claim::new(
                &self.name,
                &Verdict::of_proof(self.theorem.is_some(), statement),
                0,
            )
            .with_failures(failures(None)),
        ];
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
            claims.push(
                Claim::new(
                    format!("{}/case-{name}", self.name),
                    &Verdict::of_proof(*ok, statement),
                    0,
                )
                .with_failures(failures(Some(name))),
            );
        }
        Report { claims }
    }
}
