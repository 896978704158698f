//! What the elaborator learns on its way: why steps will fail, and what is known at each label.

use super::Configuration;
use crate::exact::{Enclose, RootSum, Rounding};
use crate::kernel::Identifier;
use crate::kernel::upper::{Path, Reason, State};
use std::collections::BTreeMap;

/// Of the branches that one open line stands for, this many are kept to draw a sample from. The
/// first may be empty.
const BRANCHES_KEPT: usize = 4;
/// An excess is shown to at least this many places, and to as many more as give it four digits.
const LEAST_PLACES: u64 = 4;
const MOST_PLACES: u64 = 400;

#[derive(Clone, Debug)]
pub enum Fault {
    Rejected(Reason),
    TooLong {
        excess: RootSum,
        by_triangle: bool,
    },
    Possible,
    Undecided,
    Open,
    /// With the directions that are missing, in words.
    Uncovered(String),
    Helper(Identifier),
}

/// A positive value to about four significant digits.
fn significant(value: &RootSum) -> String {
    let places = (LEAST_PLACES..MOST_PLACES)
        .find(|&places| value.rounded(places, Rounding::Nearest) >= 1000);
    value.decimal(places.unwrap_or(MOST_PLACES))
}

/// Where a step fails.
#[derive(Clone, Debug)]
pub enum Evidence {
    None,
    At(Configuration),
    /// Anywhere in these branches. Drawing a sample is slow, so it waits until one is shown.
    Anywhere(Vec<State>),
}

/// Why the step on a line fails.
#[derive(Clone, Debug)]
pub struct Problem {
    pub line: usize,
    pub fault: Fault,
    pub names: Vec<Identifier>,
    pub evidence: Evidence,
}

impl Problem {
    pub fn cause(&self) -> String {
        match &self.fault {
            Fault::Rejected(reason) => reason.explain(&self.names),
            Fault::TooLong {
                excess,
                by_triangle,
            } => {
                let counting = if *by_triangle {
                    ", counting each edge as the size of its triangle"
                } else {
                    ""
                };
                format!("the path is too long by {}{counting}", significant(excess))
            }
            Fault::Possible => "the branch is not impossible".into(),
            Fault::Undecided => {
                "the path is too close to the bound for the solver's linear estimates".into()
            }
            Fault::Open => "open branch".into(),
            Fault::Uncovered(missing) => format!("open branch: no branch covers {missing}"),
            Fault::Helper(name) => format!(
                "{name} is a helper point, not a vertex of the graph; it can stand only in `if … in … of …`"
            ),
        }
    }

    /// A line that is checked in many branches can fail in each. These are one problem, unless the
    /// causes differ in more than an amount.
    fn key(&self) -> Key {
        let cause = if let Fault::TooLong { .. } = self.fault {
            String::new()
        } else {
            self.cause()
        };
        Key {
            line: self.line,
            cause,
        }
    }
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    line: usize,
    cause: String,
}

/// What is known where a case or label begins.
#[derive(Clone, Debug)]
pub struct Region {
    pub label: Identifier,
    pub line: usize,
    pub state: State,
    pub names: Vec<Identifier>,
    /// The path, if one alone closes the region.
    pub path: Option<Path>,
}

/// Branches are merged in their order, so threads cannot change what is kept.
#[derive(Default)]
pub struct Notes {
    problems: BTreeMap<Key, Problem>,
    /// The first for each name.
    pub regions: BTreeMap<Identifier, Region>,
}

impl Notes {
    pub fn add_problem(&mut self, problem: Problem) {
        self.insert(problem.key(), problem);
    }

    fn insert(&mut self, key: Key, problem: Problem) {
        let Some(known) = self.problems.get_mut(&key) else {
            self.problems.insert(key, problem);
            return;
        };
        if let Evidence::Anywhere(branches) = &mut known.evidence
            && let Evidence::Anywhere(more) = problem.evidence
        {
            branches.extend(more.into_iter().take(BRANCHES_KEPT - branches.len()));
        }
    }

    pub fn add_region(&mut self, region: Region) {
        if self
            .regions
            .get(&region.label)
            .is_none_or(|known| region.line < known.line)
        {
            self.regions.insert(region.label.clone(), region);
        }
    }

    pub fn merge(&mut self, later: Self) {
        for (key, problem) in later.problems {
            self.insert(key, problem);
        }
        for region in later.regions.into_values() {
            self.add_region(region);
        }
    }

    pub fn has_problem_on(&self, line: usize) -> bool {
        let from = Key {
            line,
            cause: String::new(),
        };
        self.problems
            .range(from..)
            .next()
            .is_some_and(|(key, _)| key.line == line)
    }

    /// In the order of their lines.
    pub fn problems(&self) -> impl Iterator<Item = &Problem> {
        self.problems.values()
    }
}
