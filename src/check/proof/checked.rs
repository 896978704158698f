//! A proof file with the kernel's verdicts on it.

use super::configuration::Costs;
use super::elaborate::{Extent, elaborate};
use super::failure::{explain, failures_among, tightest};
use super::floats::Model;
use super::notes::{Evidence, Fault, Notes, Problem};
use super::survey::{NO_GAUGE, Survey};
use super::{Beginning, Configuration, Sketch};
use crate::check::report::{Claim, Failure, Report};
use crate::deadline::Deadline;
use crate::input::InputError;
use crate::kernel::upper::{self, Outcome, Proof, Theorem};
use crate::kernel::{ConeGraph, Identifier, Verdict, Words};
use crate::read::expr::Names;
use crate::read::proof::parse;
use crate::read::proof::syntax::{Document, Heading, Label};
use crate::read::spellings::Spellings;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

const ONLY_THE_POLYGON: &str = "; there it is short enough for the circle, and fails only for the polygon \
    just inside that a multiple of |uw| stands for; `theta5 prove --from FILE` finds a gauge that fits";

/// What went to the kernel, and what it said.
pub struct Submission {
    pub claim: upper::Claim,
    pub proof: Proof,
    pub outcome: Outcome,
    notes: Notes,
    model: Model,
    by_triangle: bool,
    uses_ties: bool,
    is_round: bool,
}

pub struct Checked {
    pub name: Identifier,
    pub graph: ConeGraph,
    pub spellings: Arc<Spellings>,
    /// Or why nothing was submitted: there is no gauge, or the proof is over a limit.
    submission: Result<Submission, Vec<Failure>>,
    labels: Vec<Label>,
}

/// `given` replaces the values of the file's own `let` lines.
pub fn check(text: &str, given: &Names) -> Result<Checked, InputError> {
    check_until(text, given, Deadline::default())
}

/// For a search. After the deadline the solver finds nothing more, and so the proof does not hold.
pub fn check_until(text: &str, given: &Names, deadline: Deadline) -> Result<Checked, InputError> {
    let document = parse(text, given)?;
    let submission = if document.heading.has_gauge() {
        submit(&document, deadline).map_err(|failure| vec![failure])
    } else {
        Err(left_open(&document))
    };
    Ok(Checked {
        submission,
        graph: document.heading.graph,
        spellings: Spellings::of(text, given).into(),
        name: document.heading.name,
        labels: document.labels,
    })
}

/// All that keeps a sketch without a gauge from being a proof.
fn left_open(sketch: &Document) -> Vec<Failure> {
    let mut failures = vec![Failure::new(sketch.heading.claim_line, NO_GAUGE)];
    match Survey::of(sketch) {
        Ok(survey) => failures.extend(survey.failures()),
        Err(failure) => failures.push(failure),
    }
    failures
}

fn submit(document: &Document, deadline: Deadline) -> Result<Submission, Failure> {
    let heading = &document.heading;
    let gauge = heading
        .gauge()
        .map_err(|(line, reason)| Failure::new(line, reason.explain(&[])))?;
    let model = Model::of(&gauge);
    let uses_ties = heading.version >= Heading::FIRST_WITH_TIES;
    let costs = Costs {
        gauge: &gauge,
        model: &model,
        by_triangle: heading.by_triangle,
        uses_ties,
        deadline,
    };
    let (mut roots, mut notes) = elaborate(document, costs, Extent::Whole)?;

    let claim = upper::Claim {
        tag: heading.claim_line,
        name: heading.name.clone(),
        gauge,
        ratio: heading.ratio.clone(),
        is_settled: heading.is_settled,
    };
    let proof = Proof {
        wedge: heading.wedge,
        symmetries: heading.symmetries.clone(),
        root: roots.remove(0),
        lemmas: roots,
    };
    let outcome = upper::check(&claim, &proof);

    // Where the elaborator saw a rejection coming, its own account says more.
    let unforeseen: Vec<_> = outcome
        .rejections()
        .iter()
        .filter(|rejection| !notes.has_problem_on(rejection.tag))
        .collect();
    for rejection in unforeseen {
        notes.add_problem(Problem {
            line: rejection.tag,
            fault: Fault::Rejected(rejection.reason.clone()),
            names: rejection.names.clone(),
            evidence: Evidence::None,
        });
    }
    Ok(Submission {
        claim,
        proof,
        outcome,
        notes,
        model,
        by_triangle: heading.by_triangle,
        uses_ties,
        is_round: heading.is_round,
    })
}

impl Submission {
    pub(super) fn costs(&self) -> Costs<'_> {
        Costs {
            gauge: &self.claim.gauge,
            model: &self.model,
            by_triangle: self.by_triangle,
            uses_ties: self.uses_ties,
            deadline: Deadline::default(),
        }
    }

    /// Where a region's paths come nearest to failing, or any configuration if it has none.
    pub fn tightest(&self, region: &Beginning) -> Option<Configuration> {
        tightest(region, self.costs())
    }

    /// In the order of their lines, each with any points that show it.
    pub fn failures(&self) -> Vec<(Failure, Option<Sketch>)> {
        let mut failures = failures_among(&self.notes, self.costs());
        for (failure, sketch) in &mut failures {
            if sketch
                .as_ref()
                .is_some_and(|sketch| self.suits_circle(sketch))
            {
                failure.cause += ONLY_THE_POLYGON;
            }
        }
        failures
    }

    /// Whether the claim is a multiple of |uw|, and a path that fails here would meet that multiple itself.
    fn suits_circle(
        &self,
        Sketch {
            state, at, paths, ..
        }: &Sketch,
    ) -> bool {
        let is_round = self.is_round && self.claim.gauge.lemmas().is_empty();
        let Some(factor) = self.claim.ratio.as_ref().filter(|_| is_round) else {
            return false;
        };
        (paths.iter()).any(|path| self.costs().suits_circle(factor, path, at, state))
    }
}

impl Checked {
    pub fn submission(&self) -> Option<&Submission> {
        self.submission.as_ref().ok()
    }

    pub fn theorem(&self) -> Option<Theorem<'_>> {
        self.submission()?.outcome.theorem()
    }

    /// The theorem in words, with its bound as the author wrote it.
    pub fn statement(&self, places: u64) -> Option<Words> {
        let words = self.theorem()?.statement(places);
        Some(words.with_numbers(|number| self.spellings.respell(number)))
    }

    /// The first failure that is more than a `todo`.
    pub fn first_mistake(&self) -> Option<Failure> {
        let submission = match &self.submission {
            Ok(submission) => submission,
            Err(failures) => return failures.first().cloned(),
        };
        let mut problems = submission.notes.problems();
        let problem = problems.find(|problem| !matches!(problem.fault, Fault::Open))?;
        let explanation = explain(problem, submission.costs(), false);
        Some(Failure::new(problem.line, explanation.cause))
    }

    pub fn leaves(&self) -> usize {
        self.submission()
            .map_or(0, |submission| submission.outcome.leaves())
    }

    /// In alphabetical order.
    pub fn case_names(&self) -> BTreeSet<&Identifier> {
        self.cases().map(|case| &case.name).collect()
    }

    fn cases(&self) -> impl DoubleEndedIterator<Item = &Label> {
        self.labels.iter().filter(|label| label.is_case)
    }

    /// The first case or label of this name.
    pub fn label(&self, name: &str) -> Option<&Label> {
        self.labels.iter().find(|label| label.name.as_str() == name)
    }

    /// The innermost case or label around a line.
    pub fn label_at(&self, line: usize) -> Option<&Label> {
        self.labels
            .iter()
            .rfind(|label| label.lines.contains(&line))
    }

    pub fn region(&self, label: &str) -> Option<&Beginning> {
        self.submission()?
            .notes
            .regions
            .get(&Identifier::new(label).ok()?)
    }

    /// The claim, its lemmas, then its cases. Each failure stands under the innermost case around it.
    pub fn report(&self, places: u64) -> Report {
        let all_failures = match &self.submission {
            Ok(submission) => submission
                .failures()
                .into_iter()
                .map(|(failure, _)| failure)
                .collect(),
            Err(failures) => failures.clone(),
        };
        let mut failures: BTreeMap<Option<&Identifier>, Vec<Failure>> = BTreeMap::new();
        for failure in all_failures {
            let case = self
                .cases()
                .rfind(|case| case.lines.contains(&failure.location.line));
            let owner = case
                .filter(|_| self.submission.is_ok())
                .map(|case| &case.name);
            failures.entry(owner).or_default().push(failure);
        }

        let outcome = self.submission().map(|submission| &submission.outcome);
        let verdict = outcome.map_or_else(Verdict::not_checked, Outcome::verdict);
        let whole = Claim::new(self.name.as_str(), &verdict, places);
        let mut claims = vec![whole.with_failures(failures.remove(&None).unwrap_or_default())];

        for (name, verdict) in outcome.into_iter().flat_map(Outcome::lemmas) {
            claims.push(Claim::new(
                format!("{}/lemma-{name}", self.name),
                &verdict,
                places,
            ));
        }
        for name in self.case_names() {
            let verdict = outcome
                .and_then(|outcome| outcome.cases().get(name).cloned())
                .unwrap_or_else(Verdict::not_checked);
            let mut own = failures.remove(&Some(name)).unwrap_or_default();
            if own.is_empty() && !verdict.holds() {
                own.extend(self.failure_elsewhere(name));
            }
            claims.push(
                Claim::new(format!("{}/case-{name}", self.name), &verdict, places)
                    .with_failures(own),
            );
        }
        Report::of(claims).spelled(&self.spellings)
    }

    /// For a case that fails with no failure of its own: where to look.
    fn failure_elsewhere(&self, name: &Identifier) -> Option<Failure> {
        let notes = &self.submission()?.notes;
        let mut parts = self.cases().filter(|case| case.name == *name).peekable();
        let line = *parts.peek()?.lines.start();
        let cause = match parts
            .flat_map(|case| case.lines.clone())
            .find(|&line| notes.has_problem_on(line))
        {
            Some(inner) => format!("a case inside this one fails on line {inner}"),
            None => "the case is not reached, because a step that leads to it is rejected".into(),
        };
        Some(Failure::new(line, cause))
    }
}
