//! What some files say, one fact to a line, in the format of insta's snapshots.

use crate::exact::Enclose;
use crate::expr::Rule;
use crate::real::Real;
use crate::report::Report;
use similar::TextDiff;
use std::sync::Arc;

/// Fixed, so that no flag changes a snapshot.
pub const PLACES: u64 = 12;
/// insta keeps `source` and `description`. The latter holds the version of the lines below.
const VERSION: &str = "description: theta5 snapshot 1";
const FENCE: &str = "---\n";

#[derive(Default)]
pub struct Snapshot {
    facts: String,
}

#[derive(Debug, thiserror::Error)]
pub enum Unreadable {
    #[error("this is not a snapshot, which would start with a header between lines of `---`")]
    NoHeader,
    #[error("this release reads version 1 of the snapshot format only")]
    LaterVersion,
}

impl Snapshot {
    /// `report` must have been made with [`PLACES`].
    pub fn add_file<'a>(
        &mut self,
        name: &str,
        values: impl IntoIterator<Item = (&'a str, &'a Real)>,
        functions: &[(String, Arc<Rule>)],
        report: &Report,
    ) {
        self.facts += &format!("# {name}\n");
        for (name, value) in values {
            self.facts += &format!("let {name} = {value} ≈ {}\n", value.decimal(PLACES));
        }
        for (name, rule) in functions {
            self.facts += &format!("let {}\n", rule.written(name));
        }
        for claim in report.claims() {
            self.facts += &match claim.location {
                Some(_) => format!("{}: {}\n", claim.word(), claim.statement()),
                None => format!("{} {}: {}\n", claim.id(), claim.word(), claim.statement()),
            };
        }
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
        if header
            .lines()
            .any(|line| line.contains("theta5 snapshot") && line != VERSION)
        {
            return Err(Unreadable::LaterVersion);
        }
        Ok(Self {
            facts: facts.trim_end().to_owned() + "\n",
        })
    }

    pub fn file(&self) -> String {
        format!(
            "{FENCE}source: theta5 check\n{VERSION}\n{FENCE}{}",
            self.facts
        )
    }

    /// Nothing if they are the same. `name` is the stored one's.
    pub fn diff_from(&self, stored: &Self, name: &str) -> Option<String> {
        (self.facts != stored.facts).then(|| {
            TextDiff::from_lines(&stored.facts, &self.facts)
                .unified_diff()
                .context_radius(2)
                .header(name, "now")
                .to_string()
        })
    }
}
