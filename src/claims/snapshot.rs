//! What some files say, one fact to a line, in the format of insta's snapshots.
//!
//! Version 2 has the same lines as version 1, and is written for LaTeX sources, of which more is read
//! than was under version 1. A stored snapshot of version 1 still matches if that explains each
//! difference.

use super::Findings;
use crate::exact::Enclose;
use crate::real::Real;
use crate::report::Report;
use rustc_hash::{FxHashMap, FxHashSet};
use similar::TextDiff;

/// Fixed, so that no flag changes a snapshot.
pub const PLACES: u64 = 12;
/// insta keeps `source` and `description`. The latter holds the version of the lines below.
const VERSIONS: [&str; 2] = [
    "description: theta5 snapshot 1",
    "description: theta5 snapshot 2",
];
const FENCE: &str = "---\n";
const SIGNS: [&str; 7] = [" = ", " != ", " < ", " <= ", " > ", " >= ", " ≈ "];
const WORDS: [&str; 3] = ["true: ", "note: ", "FALSE: "];

#[derive(Default)]
pub struct Snapshot {
    facts: String,
    is_version_2: bool,
    /// The facts that version 1 may lack.
    newly_read: FxHashSet<String>,
    /// Of all LaTeX sources.
    formulas: Vec<String>,
}

pub enum Comparison {
    Same,
    /// The sources say what they did, and more of it is read. With the diff.
    Reread(String),
    /// With the diff.
    Differs(String),
}

#[derive(Debug, thiserror::Error)]
pub enum Unreadable {
    #[error("this is not a snapshot, which would start with a header between lines of `---`")]
    NoHeader,
    #[error("this release reads the snapshot format up to version 2 only")]
    LaterVersion,
}

/// Only its digits and operators, which no way of cutting a formula up changes.
fn skeleton(text: &str) -> String {
    text.chars()
        .filter(|c| c.is_ascii_digit() || "+-/^".contains(*c))
        .collect()
}

impl Snapshot {
    /// `report` must have been made with [`PLACES`], from the findings if there are any.
    pub fn add_file<'a>(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = (&'a str, &'a Real)>,
        findings: Option<&Findings>,
        report: &Report,
    ) {
        let formulas = findings.and_then(|findings| findings.formulas.as_ref());
        self.is_version_2 |= formulas.is_some();
        self.formulas
            .extend(formulas.into_iter().flatten().cloned());
        self.facts += &format!("# {name}\n");

        let values = values
            .into_iter()
            .map(|(name, value)| format!("let {name} = {value} ≈ {}", value.decimal(PLACES)));
        let functions = findings
            .into_iter()
            .flat_map(|findings| &findings.functions);
        for fact in
            values.chain(functions.map(|(name, rule)| format!("let {}", rule.written(name))))
        {
            self.add(fact, formulas.is_some());
        }
        for (i, claim) in report.claims().iter().enumerate() {
            let fact = match claim.location {
                Some(_) => format!("{}: {}", claim.word(), claim.statement()),
                None => format!("{} {}: {}", claim.id(), claim.word(), claim.statement()),
            };
            self.add(
                fact,
                findings.is_some_and(|findings| findings.relations[i].is_newly_read),
            );
        }
    }

    fn add(&mut self, fact: String, is_newly_read: bool) {
        self.facts += &fact;
        self.facts.push('\n');
        self.newly_read.extend(is_newly_read.then_some(fact));
    }

    pub fn parse(file: &str) -> Result<Self, Unreadable> {
        let file = file.replace("\r\n", "\n");
        if file.is_empty() {
            return Ok(Self::default());
        }
        let (header, facts) = file
            .strip_prefix(FENCE)
            .and_then(|rest| rest.split_once(FENCE))
            .ok_or(Unreadable::NoHeader)?;
        let version = header.lines().find(|line| line.contains("theta5 snapshot"));
        if version.is_some_and(|line| !VERSIONS.contains(&line)) {
            return Err(Unreadable::LaterVersion);
        }
        Ok(Self {
            facts: facts.trim_end().to_owned() + "\n",
            is_version_2: version == Some(VERSIONS[1]),
            ..Self::default()
        })
    }

    pub fn file(&self) -> String {
        let version = VERSIONS[usize::from(self.is_version_2)];
        format!(
            "{FENCE}source: theta5 check\n{version}\n{FENCE}{}",
            self.facts
        )
    }

    /// Whether each difference from a snapshot of version 1 is a relation that is newly read, or one
    /// that is still in a source and is now read otherwise.
    fn is_rereading(&self, stored: &Self) -> bool {
        let mut surplus: FxHashMap<&str, i64> = FxHashMap::default();
        for (facts, weight) in [(&self.facts, 1), (&stored.facts, -1)] {
            facts
                .lines()
                .for_each(|fact| *surplus.entry(fact).or_default() += weight);
        }
        let formulas = Vec::from_iter(self.formulas.iter().map(|formula| skeleton(formula)));
        let is_in_source = |fact: &str| {
            let relation = WORDS
                .iter()
                .find_map(|word| fact.strip_prefix(word))
                .filter(|rest| SIGNS.iter().any(|sign| rest.contains(sign)));
            relation
                .map(skeleton)
                .is_some_and(|own| formulas.iter().any(|formula| formula.contains(&own)))
        };
        surplus.into_iter().all(|(fact, count)| match count {
            0 => true,
            1.. => self.newly_read.contains(fact),
            _ => is_in_source(fact),
        })
    }

    /// `name` is the stored one's.
    pub fn compare(&self, stored: &Self, name: &str) -> Comparison {
        if self.facts == stored.facts {
            return Comparison::Same;
        }
        let diff = TextDiff::from_lines(&stored.facts, &self.facts);
        let diff = diff
            .unified_diff()
            .context_radius(2)
            .header(name, "now")
            .to_string();
        if self.is_version_2 && !stored.is_version_2 && self.is_rereading(stored) {
            Comparison::Reread(diff)
        } else {
            Comparison::Differs(diff)
        }
    }
}
