//! An appendix on proofs, sets and recipes that the kernel has accepted.

use super::{Source, Tex, vouching};
use crate::check::file::CheckedFile;
use crate::check::files::File;
use crate::check::point_set::CheckedSet;
use crate::check::proof::Checked;
use crate::check::proof::overview::{self, Overview};
use crate::check::recipe::Replay;
use crate::check::report::Claim;
use crate::exact::Enclose;
use crate::kernel::Words;
use crate::show::account::{self, Table, statement};
use crate::show::drawings::graphs::{self, Shown};
use crate::show::drawings::{cases, charts};
use crate::show::figure::{Figure, Rendered, Text};
use crate::show::manual::{self, Glossary};
use crate::show::medium::Medium;
use crate::show::outline::{Branch, Ending, Topic, label, title, topics};
use std::path::Path;

/// The widths of a figure with one small panel, and of any other, in points.
const NARROW: f64 = 220.0;
const WIDE: f64 = f64::INFINITY;
/// Of a recipe's coordinates at one ε.
const COORDINATE_PLACES: u64 = 10;
/// A point's name with more bytes than this is set so that it can break.
const LONGEST_PLAIN_NAME: usize = 8;
const COORDINATE_COLUMNS: &str = r"@{}p{0.19\linewidth}p{0.37\linewidth}p{0.37\linewidth}@{}";

/// A name as a part of a label, which can hold few kinds of character.
fn label_part(name: &str) -> String {
    name.replace(|c: char| !c.is_ascii_alphanumeric(), "-")
}

/// A sentence from words that may start in lower case.
fn sentence(set: &str) -> String {
    let mut letters = set.chars();
    let first = letters.next().map(|letter| letter.to_ascii_uppercase());
    String::from_iter(first.into_iter().chain(letters).chain(['.']))
}

/// The section on one file.
struct Section<'a> {
    tex: &'a Tex,
    glossary: &'a mut Glossary,
    /// All that have been given out, in the whole appendix.
    labels: &'a mut Vec<String>,
    /// The label of its theorem, with which all its other labels start.
    own: String,
    text: String,
}

/// The label that is wanted, with a number after it if it is taken.
fn fresh(labels: &mut Vec<String>, wanted: String) -> String {
    let numbered = (2..).map(|number| format!("{wanted}-{number}"));
    let mut all = [wanted.clone()].into_iter().chain(numbered);
    let label = all
        .find(|label| !labels.contains(label))
        .expect("numbers do not end");
    labels.push(label.clone());
    label
}

impl Section<'_> {
    fn label(&mut self, part: &str) -> String {
        fresh(self.labels, format!("{}:{}", self.own, label_part(part)))
    }

    fn paragraph(&mut self, text: &str) {
        self.text += &format!("{text}\n\n");
    }

    /// Defines the notation that these words are the first to use.
    fn notation<'w>(&mut self, words: impl IntoIterator<Item = &'w Words>) {
        for item in self.glossary.first_needed(words) {
            self.paragraph(&format!(
                "\\smallskip{{\\small\\noindent {}\\par}}\\smallskip",
                self.tex.markdown(item)
            ));
        }
    }

    fn figure(&mut self, figure: Figure, widest: f64, part: &str) {
        let label = self.label(part);
        self.text += &self.tex.figure(figure, widest, &label);
    }

    fn table<const N: usize>(&mut self, columns: &str, table: Table<N>, part: &str) {
        let label = self.label(part);
        self.text += &self.tex.table(columns, table, &label);
    }

    fn case(&mut self, name: &str, sentence: &str) {
        let label = self.label(&format!("case-{name}"));
        self.paragraph(&format!(
            "\\thetafivecase{{{}}}{{{label}}} {sentence}",
            self.tex.prose(name)
        ));
    }

    fn theorem(&mut self, file: &File, claim: &Claim, more: &str) {
        let (tex, own) = (self.tex, self.own.clone());
        let name = tex.code(&file.short_name);
        let section = self.label("section");
        let kind = match file.checked() {
            CheckedFile::Proof(_) => "An upper bound",
            _ => "A lower bound",
        };
        self.paragraph(&format!("\\section{{{kind}}}\\label{{{section}}}"));
        self.paragraph(&format!(
            "\\begin{{thetafivetheorem}}\\label{{{own}}}\n{}{more}\n\\end{{thetafivetheorem}}",
            sentence(&statement(tex, claim))
        ));
        self.paragraph(&format!("This is checked by theta5, from the file {name}. Section~\\ref{{{TRUSTED}}} says what that trusts."));
        self.notation(claim.clauses().iter().map(|clause| &clause.conclusion));
    }

    /// A part of a claim that has no hypothesis, such as a lemma.
    fn part(&mut self, part: &Claim) {
        let stated = sentence(&statement(self.tex, part));
        self.paragraph(&format!(
            "\\medskip\\noindent\\textbf{{{}.}} {stated}",
            self.tex.prose(&title(part))
        ));
        self.notation(part.clauses().iter().map(|clause| &clause.conclusion));
    }

    /// One region of a case that the author has named.
    fn ending(&mut self, proof: &Checked, ending: &Ending, conditions: &[Words]) {
        let name = label(ending.claim);
        let said = account::inference(self.tex, conditions, &self.tex.words(&ending.conclusion));
        if ending.is_first {
            self.case(&name, &said);
        } else {
            self.paragraph(&format!(
                "\\medskip\\noindent\\textbf{{Case {}, continued.}} {said}",
                self.tex.prose(&name)
            ));
        }
        self.notation(conditions.iter().chain([&ending.conclusion]));
        if ending.is_first
            && let Some(figure) = cases::case(proof, &name)
        {
            self.figure(figure, WIDE, &format!("figure-{name}"));
        }
    }

    /// Paper has no indentation to show where a supposition ends, so each names its cases.
    fn named_cases(&mut self, proof: &Checked, branch: &Branch, is_inside: bool) {
        if let ([only], []) = (&branch.endings[..], &branch.branches[..]) {
            return self.ending(proof, only, &branch.conditions);
        }
        if !branch.conditions.is_empty() {
            let mut names = Vec::from_iter(branch.cases().into_iter().map(label));
            names.dedup();
            let supposed = account::supposition(self.tex, &branch.conditions, is_inside);
            self.paragraph(&format!(
                "\\medskip\\noindent\\textbf{{Cases {}.}} {supposed}",
                self.tex.prose(&names.join(", "))
            ));
            self.notation(&branch.conditions);
        }
        for ending in &branch.endings {
            self.ending(proof, ending, &[]);
        }
        for below in &branch.branches {
            self.named_cases(proof, below, is_inside || !branch.conditions.is_empty());
        }
    }

    /// The top cases of a proof, each with the place where it is tightest.
    fn numbered_cases(&mut self, overview: &Overview) {
        self.paragraph(&account::scope(self.tex, overview));
        let used = overview.cases.iter().flat_map(|case| &case.conditions);
        self.notation(
            used.chain(&overview.shared)
                .chain([&Words::marked(account::ALWAYS_USED)]),
        );
        for (number, case) in (1..).zip(&overview.cases) {
            let outcome = account::outcome(self.tex, case.branch);
            self.case(
                &number.to_string(),
                &account::inference(self.tex, &case.conditions, &outcome),
            );
            let Some(tightest) = &case.tightest else {
                continue;
            };
            if case.branch.end.is_none() {
                self.paragraph(&format!(
                    "This is its tightest branch. {}",
                    account::tightest_branch(self.tex, tightest)
                ));
                self.notation(&tightest.conditions);
            }
            self.figure(
                account::tightest_figure(number, tightest),
                NARROW,
                &format!("figure-{number}"),
            );
        }
    }

    fn proof(&mut self, file: &File, proof: &Checked, topic: &Topic, places: u64) -> Option<()> {
        let submission = proof.submission()?;
        let corollary = match submission.claim.ratio {
            Some(_) => String::new(),
            None => format!(" So {}.", self.tex.words(&proof.statement(places)?)),
        };
        self.theorem(file, topic.claim, &corollary);
        self.figure(charts::gauge(&submission.claim.gauge), WIDE, "gauge");
        self.table(
            "rrrr",
            account::gauge_table(self.tex, proof, submission),
            "values",
        );
        for lemma in &topic.parts {
            self.part(lemma);
        }

        self.paragraph(&account::induction(self.tex, submission));
        let trees = overview::trees(proof);
        if account::needs_overview(proof, &trees) {
            self.numbered_cases(&Overview::of(proof, &trees)?);
        }
        self.named_cases(proof, &topic.cases, false);
        Some(())
    }

    /// `rows` are plain text.
    fn coordinates(&mut self, caption: String, rows: Vec<[String; 3]>) {
        let tex = self.tex;
        let rows = rows.iter().map(|[name, x, y]| {
            let name = if name.len() > LONGEST_PLAIN_NAME {
                tex.code(name)
            } else {
                tex.text(&Text::name(name))
            };
            [name, tex.code(x), tex.code(y)]
                .map(|cell| format!("\\parbox[t]{{\\linewidth}}{{\\raggedright{{}}{cell}\\strut}}"))
        });
        let headings = ["point", "$x$", "$y$"].map(String::from);
        self.table(
            COORDINATE_COLUMNS,
            Table {
                caption,
                headings,
                rows: rows.collect(),
            },
            "coordinates",
        );
    }

    fn set(&mut self, file: &File, set: &CheckedSet, topic: &Topic) {
        self.theorem(file, topic.claim, "");
        for part in &topic.parts {
            self.paragraph(&sentence(&statement(self.tex, part)));
        }
        for warning in &file.report.warnings {
            self.paragraph(&format!("\\textbf{{Note.}} {}.", self.tex.prose(warning)));
        }
        self.paragraph(&account::worst_path(self.tex, set));
        self.figure(
            graphs::with_path(&set.graph, &Shown::Path(set.path.clone()), &[]),
            WIDE,
            "figure",
        );
        let rows = account::coordinates(set);
        self.coordinates(
            format!("The {} points. The coordinates are exact.", rows.len()),
            rows,
        );
    }

    fn recipe(&mut self, file: &File, replay: &Replay, topic: &Topic) -> Option<()> {
        self.theorem(file, topic.claim, "");
        for row in &topic.parts {
            self.part(row);
        }
        self.figure(graphs::row(replay, replay.rows.last()?), WIDE, "figure");
        let points = replay
            .names
            .iter()
            .zip(replay.at(&replay.eps, replay.points.len()));
        let rows = points.map(|(name, at)| {
            let [x, y] = at.map(|value| value.decimal(COORDINATE_PLACES));
            [name.to_string(), x, y]
        });
        let eps = replay.spellings.respell(&replay.eps.to_string());
        let caption = Words::marked(format!(
            "The points for $ε =$ `{eps}`, rounded. The file defines them exactly."
        ));
        self.coordinates(self.tex.words(&caption), rows.collect());
        Some(())
    }
}

const TRUSTED: &str = "theta5:trusted";

fn trusted(tex: &Tex) -> String {
    let items = manual::trusted().map(|item| format!("\\item{{}} {}\n", tex.markdown(item)));
    format!(
        "\\section{{What is trusted}}\\label{{{TRUSTED}}}\n\n{} The checks were made with theta5 {}, and rest on these parts of it.\n\n\\begin{{itemize}}\n{}\\end{{itemize}}\n",
        tex.prose(account::POINTS),
        env!("CARGO_PKG_VERSION"),
        String::from_iter(items)
    )
}

fn source(file: &File) -> Option<Source<'_>> {
    let bound = match file.checked() {
        CheckedFile::Proof(proof) => proof.theorem()?.ratio().clone(),
        other => other.lower()?.ratio,
    };
    Some(Source {
        path: file.path.as_ref()?,
        bound: bound.exact().clone().into(),
        rounding: bound.rounding(),
    })
}

/// The appendix on proofs, sets and recipes, which is to be saved at `output`. An error is the first of
/// them that does not hold.
pub fn appendix<'a>(files: &[&'a File], output: &Path, places: u64) -> Result<Rendered, &'a File> {
    let tex = Tex::default();
    let mut glossary = Glossary::default();
    let mut labels = vec![TRUSTED.to_owned()];
    let mut body = String::new();
    for &file in files {
        let topics = topics(&file.report.claims);
        let topic = topics.first().filter(|_| file.report.holds()).ok_or(file)?;
        let stem = Path::new(&file.short_name)
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy();
        let own = fresh(&mut labels, format!("theta5:{}", label_part(&stem)));
        let mut section = Section {
            tex: &tex,
            glossary: &mut glossary,
            labels: &mut labels,
            own,
            text: String::new(),
        };
        match file.checked() {
            CheckedFile::Proof(proof) => section.proof(file, proof, topic, places).ok_or(file)?,
            CheckedFile::Recipe(replay) => section.recipe(file, replay, topic).ok_or(file)?,
            CheckedFile::Points(set) => section.set(file, set, topic),
            CheckedFile::Claims(_) | CheckedFile::Latex(_) => {}
        }
        body += &section.text;
    }
    body = format!(
        "\\begingroup\\sloppy\\raggedbottom\n{body}{}\\par\\endgroup\n",
        trusted(&tex)
    );

    let listed = String::from_iter(labels.iter().map(|label| format!("%   \\ref{{{label}}}\n")));
    let ties = vouching(
        files.iter().filter_map(|file| source(file)),
        Some(output),
        places,
    );
    Ok(tex.document(&format!("{ties}% Its labels are:\n{listed}"), &body))
}
