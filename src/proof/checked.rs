//! A proof file with the kernel's verdict on it.

use super::Configuration;
use super::configuration::Costs;
use super::elaborate::Elaborator;
use super::parser::parse;
use super::syntax::Label;
use crate::exact::{Enclose, RootSum};
use crate::expr::Names;
use crate::input::InputError;
use crate::kernel::{self, Claim, Gauge, Leg, Proof, Reason, State, Theorem};
use std::collections::BTreeSet;

#[derive(Clone, Debug, thiserror::Error)]
pub enum Fault {
    #[error("{0}")]
    Rejected(Reason),
    #[error("the path is too long by {}{}", significant(.excess), if *.by_triangle { ", counting each edge as the size of its triangle" } else { "" })]
    TooLong { excess: RootSum, by_triangle: bool },
    #[error("the branch is not impossible")]
    Possible,
    #[error("open branch{}", .0.as_ref().map_or(String::new(), |missing| format!(": no branch covers {missing}")))]
    Open(Option<String>),
    #[error(
        "{0} is a helper point, not a vertex of the graph; it can stand only in `if … in … of …`"
    )]
    Helper(String),
    #[error("the path is too close to the bound for the solver's linear estimates")]
    Undecided,
    #[error("the proof expands to more than {0} steps, which is the limit")]
    TooLarge(usize),
}

/// A positive value to about four significant digits.
fn significant(value: &RootSum) -> String {
    value.decimal(
        (4..400)
            .find(|&places| value.rounded(places, crate::exact::Rounding::Nearest) >= 1000)
            .unwrap_or(400),
    )
}

/// Why the step on a line fails.
#[derive(Clone, Debug)]
pub struct Problem {
    pub line: usize,
    pub fault: Fault,
    pub names: Vec<String>,
    pub configuration: Option<Configuration>,
}

/// What is known where a case or label begins.
#[derive(Clone, Debug)]
pub struct Region {
    pub label: String,
    pub line: usize,
    pub state: State,
    pub names: Vec<String>,
    /// The path, if it closes the region at once.
    pub path: Option<Vec<Leg>>,
}

pub struct Checked {
    pub name: String,
    /// Nothing if the kernel rejects the polygon.
    pub submitted: Option<(Claim, Proof)>,
    pub theorem: Option<Theorem>,
    /// Each case in the order of its name, and whether the kernel closed all of it.
    pub cases: Vec<(String, bool)>,
    pub problems: Vec<Problem>,
    pub regions: Vec<Region>,
    pub labels: Vec<Label>,
    pub leaves: usize,
}

impl Checked {
    /// The innermost case or label around a line.
    pub fn label_at(&self, line: usize) -> Option<&Label> {
        self.labels
            .iter()
            .rfind(|label| label.lines.contains(&line))
    }

    pub fn region(&self, label: &str) -> Option<&Region> {
        self.regions.iter().find(|region| region.label == label)
    }
}

/// `given` replaces the values of the file's own `let` lines.
pub fn check(text: &str, given: &Names) -> Result<Checked, InputError> {
    let document = parse(text, given)?;
    let (mut problems, mut regions, mut submitted) = (Vec::new(), Vec::new(), None);
    let verdict = match Gauge::new(document.corners) {
        Err(reason) => kernel::Findings {
            rejected: vec![(0, reason)],
            ..Default::default()
        },
        Ok(gauge) => {
            let elaborator = Elaborator::new(Costs {
                gauge: &gauge,
                by_triangle: document.by_triangle,
            });
            let root = elaborator.step(&document.root, &State::start(document.wedge), &["u", "w"]);
            problems = elaborator.problems.into_inner().expect("no panic");
            regions = elaborator.regions.into_inner().expect("no panic");
            let proof = Proof {
                wedge: document.wedge,
                symmetries: document.symmetries,
                root,
            };
            let (claim, proof) = submitted.insert((
                Claim {
                    gauge,
                    ratio: document.ratio,
                },
                proof,
            ));
            kernel::check(claim, proof)
        }
    };
    let explained: BTreeSet<_> = problems.iter().map(|problem| problem.line).collect();
    for (tag, reason) in verdict
        .rejected
        .iter()
        .filter(|(tag, reason)| !explained.contains(tag) && (*tag, reason) != (0, &Reason::Open))
    {
        let (line, fault) = (
            (*tag).max(document.claim_line),
            Fault::Rejected(reason.clone()),
        );
        problems.push(Problem {
            line,
            fault,
            names: vec![],
            configuration: None,
        });
    }
    // Threads report in any order.
    problems.sort_by_cached_key(|problem| {
        (
            problem.line,
            problem.fault.to_string(),
            problem.configuration.as_ref().map(|c| c.points.clone()),
        )
    });
    regions.sort_by_key(|region| region.line);
    let names: BTreeSet<_> = document
        .labels
        .iter()
        .filter(|label| label.is_case)
        .map(|label| &label.name)
        .collect();
    let holds = |label: &Label| {
        verdict.closed.iter().any(|tag| label.lines.contains(tag))
            && !verdict
                .rejected
                .iter()
                .any(|(tag, _)| label.lines.contains(tag))
    };
    let cases = names
        .into_iter()
        .map(|name| {
            (
                name.clone(),
                document
                    .labels
                    .iter()
                    .filter(|label| label.name == *name)
                    .all(holds),
            )
        })
        .collect();
    let (theorem, leaves) = (verdict.theorem, verdict.closed.len());
    Ok(Checked {
        name: document.name,
        submitted,
        theorem,
        cases,
        problems,
        regions,
        labels: document.labels,
        leaves,
    })
}
