//! A report for a person at a terminal. A pipe or a file never gets it.

use super::Output;
use super::remarks::remarks;
use super::window::GAP;
use crate::check::report::{Claim, Report};
use crate::show::outline::{self, Branch, Topic, in_a_row, spoken, title};

/// That of the usual verdicts.
const VERDICT_WIDTH: usize = 5;
const KEY: &str = "(— is an edge, ⇝ a path by induction. Angles run clockwise from straight up.)";

fn statement(claim: &Claim) -> String {
    match &claim.clauses()[..] {
        [] => claim.statement().into(),
        clauses => in_a_row(clauses.iter().map(|clause| spoken(&clause.conclusion))),
    }
}

/// A report, with its cases as trees.
pub struct Screen<'a> {
    pub out: &'a Output,
    pub names_files: bool,
    /// Whether the parts of a claim that have no hypothesis get one line, if they all hold.
    pub folds_parts: bool,
}

impl Screen<'_> {
    fn line(&self, claim: &Claim, depth: usize, label: &str, text: &str) -> String {
        let word = (self.out).verdict(claim.holds(), &format!("{:VERDICT_WIDTH$}", claim.word()));
        format!("{word}{}{label}{GAP}{text}\n", GAP.repeat(depth + 1))
    }

    fn entry(&self, claim: &Claim, depth: usize, width: usize) -> String {
        self.line(
            claim,
            depth,
            &format!("{:width$}", title(claim)),
            &statement(claim),
        ) + &remarks(claim, self.names_files)
    }

    fn branch(&self, branch: &Branch, depth: usize) -> String {
        let mut conditions = in_a_row(branch.conditions.iter().map(spoken));
        let mut text = String::new();
        let mut below = depth;
        if !conditions.is_empty() && (branch.endings.len() != 1 || !branch.branches.is_empty()) {
            text += &format!(
                "{:VERDICT_WIDTH$}{}Suppose that {conditions}.\n",
                "",
                GAP.repeat(depth + 1)
            );
            conditions.clear();
            below += 1;
        }
        for ending in &branch.endings {
            let conclusion = match spoken(&ending.conclusion) {
                conclusion if conditions.is_empty() => conclusion,
                conclusion => format!("if {conditions}: {conclusion}"),
            };
            let label = outline::label(ending.claim);
            text += &self.line(ending.claim, below, &label, &conclusion);
            if ending.is_first {
                text += &remarks(ending.claim, self.names_files);
            }
        }
        text + &String::from_iter(
            branch
                .branches
                .iter()
                .map(|branch| self.branch(branch, below)),
        )
    }

    fn topic(&self, topic: &Topic, width: usize) -> String {
        let parts = match &topic.parts[..] {
            all @ [first, .., last] if self.folds_parts && all.iter().all(|part| part.holds()) => {
                let text = format!("at the end, {}", statement(last));
                self.line(
                    last,
                    1,
                    &format!("{} to {}", title(first), title(last)),
                    &text,
                )
            }
            all => {
                let width = widest(all.iter().copied());
                String::from_iter(all.iter().map(|part| self.entry(part, 1, width)))
            }
        };
        self.entry(topic.claim, 0, width) + &parts + &self.branch(&topic.cases, 0)
    }

    pub fn report(&self, report: &Report) -> String {
        let topics = outline::topics(&report.claims);
        let width = widest(topics.iter().map(|topic| topic.claim));
        let mut text = String::from_iter(topics.iter().map(|topic| self.topic(topic, width)));
        if text.contains(['⇝', '⇜']) {
            text += &format!("{KEY}\n");
        }
        text
    }
}

fn widest<'a>(claims: impl Iterator<Item = &'a Claim>) -> usize {
    claims
        .map(|claim| title(claim).chars().count())
        .max()
        .unwrap_or(0)
}
