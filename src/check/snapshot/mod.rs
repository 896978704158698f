//! What some files say, one fact to a line, in the format of insta's snapshots.
//!
//! A snapshot's version names the reader of LaTeX that made it. Under today's version, every changed
//! line is an edit. Under an earlier one, `older` compares the facts of each LaTeX source. All other
//! files are read whole or refused, so a change in their facts is an edit under any version.

mod cited;
mod older;
#[cfg(test)]
mod tests;

use super::report::Report;
use crate::compute::real::Real;
use crate::exact::Enclose;
use crate::read::findings::{Definition, Findings};
use cited::Cited;
use older::Source;
use similar::TextDiff;

/// Fixed, so that no flag changes a snapshot.
pub const PLACES: u64 = 12;
/// Raise this with any change in which relations of a LaTeX source get a verdict, or in their text.
const VERSION: u32 = 3;
/// That of a snapshot with no LaTeX source, which every release can then read.
const FIRST_VERSION: u32 = 1;
/// insta keeps `source` and `description`, so the latter holds the version.
const DESCRIPTION: &str = "description: theta5 snapshot ";
const FENCE: &str = "---\n";
/// What stands before the name of each file.
const HEADING: &str = "# ";

/// What the files say now.
#[derive(Default)]
pub struct Snapshot {
    sections: Vec<Section>,
}

/// The facts of one file.
struct Section {
    name: String,
    facts: Vec<String>,
    cited: Vec<Cited>,
    /// For a LaTeX source.
    source: Option<Source>,
}

/// What they said when a snapshot was written.
pub struct Stored {
    version: u32,
    lines: String,
}

#[derive(Debug, Default)]
pub struct Comparison {
    /// Nothing if the lines are the same.
    pub diff: Option<String>,
    /// Whether the files no longer say what the stored snapshot does.
    pub differs: bool,
    /// What has become of each fact that an older snapshot lists, and that is not found again.
    pub lost: Vec<String>,
    /// The facts that an older snapshot does not list.
    pub not_covered: Vec<String>,
    /// Each cited bound that has changed, in words, with the places that rest on it.
    pub moved: Vec<String>,
    /// Whether it was made by an earlier reader of LaTeX.
    pub is_older: bool,
}

impl Comparison {
    /// The diff of a snapshot that differs, with what an older one has lost and the bounds that moved.
    pub fn difference(&self) -> Option<String> {
        let diff = self.diff.clone().filter(|_| self.differs)?;
        let lines = self
            .lost
            .iter()
            .chain(&self.moved)
            .map(|line| format!("{line}\n"));
        Some(diff + &String::from_iter(lines))
    }
}

#[derive(Debug, thiserror::Error)]
pub enum Unreadable {
    #[error("this is not a snapshot, which would start with a header between lines of `---`")]
    NoHeader,
    #[error("this release reads the snapshot format up to version {VERSION} only")]
    LaterVersion,
}

impl Stored {
    /// In place of a file that is missing or empty.
    pub const NONE: Self = Self {
        version: VERSION,
        lines: String::new(),
    };

    pub fn parse(file: &str) -> Result<Self, Unreadable> {
        let file = file.replace("\r\n", "\n");
        if file.is_empty() {
            return Ok(Self::NONE);
        }
        let (header, lines) = file
            .strip_prefix(FENCE)
            .and_then(|rest| rest.split_once(FENCE))
            .ok_or(Unreadable::NoHeader)?;
        let version = match header.lines().find(|line| line.contains("theta5 snapshot")) {
            Some(line) => (FIRST_VERSION..=VERSION)
                .find(|version| line == format!("{DESCRIPTION}{version}"))
                .ok_or(Unreadable::LaterVersion)?,
            // It does not say that it is older, so it is given no allowance for that.
            None => VERSION,
        };
        Ok(Self {
            version,
            lines: lines.trim_end().to_owned() + "\n",
        })
    }

    /// Each file's name and facts. Nothing if a fact stands under no name.
    fn sections(&self) -> Option<Vec<(&str, Vec<&str>)>> {
        let mut sections = Vec::new();
        for line in self.lines.lines() {
            match line.strip_prefix(HEADING) {
                Some(name) => sections.push((name, Vec::new())),
                None => sections.last_mut()?.1.push(line),
            }
        }
        Some(sections)
    }
}

fn value_fact(name: &str, value: &Real) -> String {
    format!("let {name} = {value} ≈ {}", value.decimal(PLACES))
}

/// A value that rests on a bound has an exact form of up to thousands of characters.
fn definition_fact(definition: &Definition) -> String {
    match definition.grounds {
        Some(_) => format!("let {}{}", definition.name, definition.rounded(PLACES)),
        None => value_fact(&definition.name, &definition.value),
    }
}

impl Snapshot {
    /// `values` are those of a proof or a recipe, and findings have their own. `report` must have been
    /// made with [`PLACES`].
    pub fn add_file(
        &mut self,
        name: &str,
        values: &[(String, Real)],
        findings: Option<&Findings>,
        report: &Report,
    ) {
        let cited = findings.map_or_else(Vec::new, Cited::all);
        let mut facts = Vec::from_iter(cited.iter().map(Cited::fact));
        facts.extend(values.iter().map(|(name, value)| value_fact(name, value)));
        facts.extend((findings.iter().flat_map(|own| &own.definitions)).map(definition_fact));
        for (name, rule) in findings.iter().flat_map(|findings| &findings.functions) {
            facts.push(format!("let {}", rule.written(name)));
        }
        facts.extend(report.claims().iter().map(|claim| match claim.location {
            Some(_) => format!("{}: {}", claim.word(), claim.statement()),
            None => format!("{} {}: {}", claim.id(), claim.word(), claim.statement()),
        }));
        self.sections.push(Section {
            name: name.into(),
            facts,
            cited,
            source: findings.and_then(Source::of),
        });
    }

    fn version(&self) -> u32 {
        if self.sections.iter().any(|section| section.source.is_some()) {
            VERSION
        } else {
            FIRST_VERSION
        }
    }

    fn lines(&self) -> String {
        let mut lines = String::new();
        for Section { name, facts, .. } in &self.sections {
            lines += &format!("{HEADING}{name}\n");
            lines.extend(facts.iter().map(|fact| format!("{fact}\n")));
        }
        lines
    }

    pub fn file(&self) -> String {
        let (version, lines) = (self.version(), self.lines());
        format!("{FENCE}source: theta5 check\n{DESCRIPTION}{version}\n{FENCE}{lines}")
    }

    /// `name` is the stored one's.
    pub fn compare(&self, stored: &Stored, name: &str) -> Comparison {
        let mut comparison = Comparison {
            is_older: stored.version < self.version(),
            ..Comparison::default()
        };
        let lines = self.lines();
        if lines == stored.lines {
            return comparison;
        }

        let diff = TextDiff::from_lines(&stored.lines, &lines);
        let mut unified = diff.unified_diff();
        comparison.diff = Some(unified.context_radius(2).header(name, "now").to_string());
        for (name, listed) in stored.sections().unwrap_or_default() {
            let sections = self.sections.iter().filter(|section| section.name == name);
            for cited in sections.flat_map(|section| &section.cited) {
                comparison.moved.extend(cited.changes(&listed, name));
            }
        }
        match stored.sections() {
            Some(listed) if comparison.is_older && listed.len() == self.sections.len() => {
                for (section, (name, facts)) in self.sections.iter().zip(listed) {
                    section.compare_with_older(name, &facts, &mut comparison);
                }
            }
            _ => comparison.differs = true,
        }
        comparison
    }
}

impl Section {
    fn compare_with_older(&self, name: &str, listed: &[&str], comparison: &mut Comparison) {
        match &self.source {
            Some(source) if self.name == name => {
                let (lost, not_covered) = source.compare(listed, &self.facts);
                comparison.differs |= !lost.is_empty();
                let in_file = |words| format!("{name}: {words}");
                comparison.lost.extend(lost.into_iter().map(in_file));
                (comparison.not_covered).extend(not_covered.into_iter().map(in_file));
            }
            _ => comparison.differs |= self.name != name || self.facts != listed,
        }
    }
}
