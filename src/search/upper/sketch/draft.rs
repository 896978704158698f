//! The text of a sketch while it is completed. The author's lines stay as they are, and ours go between.

use crate::check::proof::{End, Need};
use crate::exact::Qcos;
use crate::kernel::Identifier;
use crate::read::expr::Names;
use crate::read::lines::{Line, significant};
use crate::read::proof::syntax::{Document, Heading, Lack};
use crate::read::spellings::familiar;
use crate::write::proof_file::{SEAL, corner_lines, spaced};
use std::collections::BTreeSet;

/// An edit leaves each line its number, though it may make several of one, until [`Draft::renumbered`].
#[derive(Clone, PartialEq)]
pub struct Draft {
    lines: Vec<String>,
    /// For each, the number of the author's line at which it stands.
    origins: Vec<usize>,
}

fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start().len()]
}

/// With the space before it.
fn comment(line: &str) -> &str {
    let code = line
        .find('#')
        .map_or(line, |start| line[..start].trim_end());
    &line[code.len()..]
}

fn spelled(value: &Qcos) -> String {
    familiar(&value.clone().into())
}

fn indented(steps: &str, by: &str) -> Vec<String> {
    steps.lines().map(|step| format!("{by}{step}")).collect()
}

fn starting_with<'a>(text: &'a str, words: &'a [&str]) -> impl Iterator<Item = Line<'a>> {
    significant(text).filter(|line| words.contains(&line.peek()))
}

impl Draft {
    /// The sketch with the given values in its `let` lines, and a header under which the solver knows
    /// all that the search does.
    pub fn new(sketch: &str, version: u64, given: &Names) -> Self {
        let mut lines = Vec::from_iter(sketch.lines().map(String::from));
        lines.pop_if(|last| last.starts_with(SEAL));
        let mut draft = Self {
            origins: (1..=lines.len()).collect(),
            lines,
        };
        for line in significant(sketch) {
            if line.peek() == "theta5" && version < Heading::FIRST_WITH_TIES {
                let header = format!("theta5 proof {}", Heading::FIRST_WITH_TIES);
                draft.replace(line.number, &header);
            } else if let Some(value) = line.defines().and_then(|name| given.get(&name)) {
                let (name, _) = line.rest.split_once('=').expect("it defines a name");
                draft.replace(line.number, &format!("{name}= {}", familiar(value)));
            }
        }
        draft
    }

    pub fn text(&self) -> String {
        self.lines.join("\n") + "\n"
    }

    pub fn origin(&self, line: usize) -> usize {
        let place = line.clamp(1, self.origins.len());
        self.origins[place - 1]
    }

    pub fn renumbered(&self) -> Self {
        let numbered = self.lines.iter().zip(&self.origins);
        let (lines, origins) = numbered
            .flat_map(|(lines, &origin)| lines.split('\n').map(move |line| (line.into(), origin)))
            .unzip();
        Self { lines, origins }
    }

    /// The steps take the line's indentation, and the first of them its comment.
    pub fn replace(&mut self, number: usize, steps: &str) {
        let line = &mut self.lines[number - 1];
        let mut steps = indented(steps, indentation(line));
        steps[0] += comment(line);
        *line = steps.join("\n");
    }

    fn append(&mut self, number: usize, steps: &str, by: &str) {
        let line = &mut self.lines[number - 1];
        *line = format!("{line}\n{}", indented(steps, by).join("\n"));
    }

    fn comment_out(&mut self, number: usize) {
        let line = &mut self.lines[number - 1];
        *line = format!("{}# {}", indentation(line), line.trim_start());
    }

    /// The numbers of the lines that say `todo`.
    pub fn todos(&self) -> Vec<usize> {
        Vec::from_iter(starting_with(&self.text(), &["todo"]).map(|line| line.number))
    }

    pub fn helpers(&self) -> Vec<Identifier> {
        let text = self.text();
        let names = starting_with(&text, &["helper"]).filter_map(|mut line| {
            line.take("helper");
            line.identifier().ok()
        });
        names.collect()
    }

    /// With a `todo` in every branch that is open without one.
    pub fn with_todos(&self, document: &Document, ends: &[End]) -> Self {
        let mut draft = self.clone();
        for blank in &document.blanks {
            let (steps, like) = match blank.lack {
                Lack::Branch => ("todo".into(), blank.after),
                Lack::Else { opened } => ("else\n  todo".into(), opened),
                Lack::Proof { lemma } => {
                    let lemma = &document.heading.lemmas[lemma];
                    (format!("\nproof of {}\n  todo", lemma.name), lemma.line)
                }
                Lack::Arms { split } => {
                    let gaps = ends.iter().filter_map(|end| match end.need {
                        Need::Arm(gap) if end.line == split => Some(gap),
                        _ => None,
                    });
                    let gaps = BTreeSet::from_iter(gaps);
                    if gaps.is_empty() {
                        continue;
                    }
                    (format!("in {}\n  todo", spaced(gaps)), split)
                }
            };
            draft.append(blank.after, &steps, indentation(&self.lines[like - 1]));
        }
        draft.renumbered()
    }

    /// With its `ratio` line as a comment.
    pub fn unclaimed(&self) -> Self {
        let mut draft = self.clone();
        starting_with(&self.text(), &["ratio"]).for_each(|line| draft.comment_out(line.number));
        draft
    }

    /// With the corners of this heading, if one is given, and with this `ratio` line, if one is. The
    /// lines that they replace become comments.
    pub fn restated(&self, gauge: Option<&Heading>, ratio: Option<&str>) -> Self {
        let text = self.text();
        let mut draft = self.clone();
        let mut claim = gauge.map_or(String::new(), |gauge| corner_lines(&gauge.corners, spelled));
        let mut ratio = ratio;
        let mut lemmas = gauge.iter().flat_map(|gauge| &gauge.lemmas);
        let mut claim_ends = None;
        let mut last = 0;
        for mut line in significant(&text) {
            let keyword = line.peek();
            line.take(keyword);
            match keyword {
                "bound" | "corner" if gauge.is_some() => draft.comment_out(line.number),
                "ratio" if ratio == Some(line.rest) => ratio = None,
                "ratio" if ratio.is_some() => draft.comment_out(line.number),
                "lemma" | "proof" => claim_ends = claim_ends.or(Some(last)),
                "with" => {
                    if let Some(lemma) = lemmas.next() {
                        draft.append(
                            line.number,
                            &corner_lines(&lemma.own_corners(), spelled),
                            "",
                        );
                    }
                }
                _ => {}
            }
            last = line.number;
        }

        claim.extend(ratio.map(|ratio| format!("  ratio {ratio}\n")));
        if !claim.is_empty() {
            draft.append(claim_ends.expect("a sketch has a proof"), &claim, "");
        }
        draft.renumbered()
    }
}

/// The ratio that a sketch states, as it is written: its `ratio`, or the factor of |uw| in its `bound`.
pub fn stated_ratio(sketch: &str, heading: &Heading) -> Option<String> {
    let keyword = if heading.is_round { "bound" } else { "ratio" };
    let mut line = significant(sketch).find(|line| line.peek() == keyword)?;
    line.take(keyword);
    let written = match heading.is_round {
        true => line.factor().unwrap_or("1"),
        false => line.rest,
    };
    Some(written.trim().into())
}
