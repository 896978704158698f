//! Text for a person at a terminal. A pipe or a file never gets it.

use super::{Output, verdicts};
use crate::kernel::{Piece, Words};
use crate::present::outline::{self, Branch, LEGS, Topic, in_a_row, title};
use crate::report::{Claim, Report};
use textwrap::core::display_width;

/// Between columns.
const GAP: &str = "  ";
/// That of the usual verdicts.
const VERDICT_WIDTH: usize = 5;
const KEY: &str = "p — q is an edge, and p ⇝ q a shortest path, which the induction bounds. Angles run clockwise from straight up.";

/// A line that is too long goes on under the last of its columns that starts in the left half.
fn fit_line(line: &str, width: usize) -> String {
    if display_width(line) <= width {
        return line.into();
    }
    let start = (line.match_indices(GAP))
        .map(|(at, _)| line.len() - line[at..].trim_start().len())
        .take_while(|&start| display_width(&line[..start]) <= width / 2)
        .last()
        .unwrap_or(0);
    let (head, rest) = line.split_at(start);
    let indent = " ".repeat(display_width(head));
    let options = textwrap::Options::new(width)
        .initial_indent(head)
        .subsequent_indent(&indent)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(rest, options)
}

fn fit_to(text: &str, width: usize) -> String {
    Vec::from_iter(text.split('\n').map(|line| fit_line(line, width))).join("\n")
}

/// No wider than the window.
pub fn fit(text: &str) -> String {
    fit_to(text, textwrap::termwidth())
}

/// `2*sqrt(5)` is 2√5, which `eval` reads too.
fn with_root_signs(number: &str) -> String {
    let mut parts = number.split("sqrt(");
    let mut text = String::from_iter(parts.next());
    for part in parts {
        text.truncate(text.trim_end_matches('*').len());
        let after = part.trim_start_matches(|c: char| c.is_ascii_digit());
        text += &match after
            .strip_prefix(')')
            .filter(|rest| !rest.starts_with('*'))
        {
            Some(rest) => format!("√{}{rest}", &part[..part.len() - after.len()]),
            None => format!("√({part}"),
        };
    }
    text
}

pub fn spoken(words: &Words) -> String {
    let leg = |part| {
        LEGS.iter()
            .find(|leg| leg.0 == part)
            .map_or(part, |leg| leg.1)
    };
    let pieces = words.pieces().into_iter().map(|piece| match piece {
        Piece::Prose(text) => text.into(),
        Piece::Formula(text) => Vec::from_iter(text.split(' ').map(leg)).join(" "),
        Piece::Number(text) => with_root_signs(text),
    });
    pieces.collect()
}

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
        ) + &verdicts::remarks(claim, self.names_files)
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
            let label = title(ending.claim).replace("Case ", "");
            text += &self.line(ending.claim, below, &label, &conclusion);
            if ending.is_first {
                text += &verdicts::remarks(ending.claim, self.names_files);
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
            text += &format!("\n{KEY}\n");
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

#[cfg(test)]
mod tests {
    use super::{fit_to, with_root_signs};
    use crate::exact::Enclose;
    use crate::expr::{Names, value};

    #[test]
    fn a_long_line_goes_on_under_its_own_column() {
        assert_eq!(
            fit_to(
                "lower  4.06  from many points, under both rules\nshort\n",
                30
            ),
            "lower  4.06  from many points,\n             under both rules\nshort\n"
        );
        assert_eq!(fit_to("≈ 3.14159265358979", 10), "≈\n3.14159265\n358979");
    }

    #[test]
    fn a_number_with_root_signs_reads_back() {
        for (number, expected) in [
            ("(11*sqrt(5)-17)/2", "(11√5-17)/2"),
            ("sqrt(50+22*sqrt(5))", "√(50+22√5)"),
            ("sqrt(3)*cos(pi/9)/2", "√(3)*cos(pi/9)/2"),
            ("1+3*sqrt(2)/2", "1+3√2/2"),
        ] {
            assert_eq!(with_root_signs(number), expected);
            let [before, after] =
                [number, expected].map(|text| value(text, &Names::new()).unwrap().decimal(30));
            assert_eq!(before, after);
        }
    }
}
