//! What a claims file or a LaTeX source says: its names, and each relation with its truth.

use super::expr::citation::{Citation, Citations, Grounds, cited_files};
use super::expr::{
    Chain, Extremum, Link, Named, Names, Naming, Ranged, Relation, Rule, Side, Truth, on_one_line,
};
use super::spellings::familiar;
use crate::compute::real::Real;
use crate::exact::{Enclose, Rounding};
use crate::input::Location;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// An exact form that is longer than this is of no use to a reader.
const LONGEST_FORM: usize = 48;

/// Has the kernel check the file of a name, which stands in the file at a path. An error is its cause.
pub type Cite<'a> = &'a dyn Fn(&str, &Path) -> Result<Arc<Citation>, String>;

pub struct Definition {
    pub name: String,
    pub value: Real,
    pub line: usize,
    /// The maxima and minima in it.
    pub extrema: Vec<Extremum>,
    /// The cited files that it rests on, if any. All of them hold.
    pub grounds: Option<Grounds>,
}

impl Definition {
    /// The way to round it. One that rests on a bound goes to its safe side.
    pub fn rounding(&self) -> Rounding {
        (self.grounds.as_ref()).map_or(Rounding::Nearest, |grounds| grounds.rounding)
    }

    /// What follows its name: a sign, and a decimal on its safe side.
    pub fn rounded(&self, places: u64) -> String {
        let rounding = self.rounding();
        format!(
            " {} {}",
            rounding.relation(),
            self.value.directed_decimal(places, rounding)
        )
    }

    /// A short form that is no stronger than it: the bound that a cited file states, or else its exact
    /// form.
    pub fn readable(&self) -> Option<String> {
        let stated = self.cited().and_then(|citation| citation.stated.clone());
        stated.or_else(|| Some(familiar(&self.value)).filter(|form| form.len() <= LONGEST_FORM))
    }

    /// The file whose bound it is, unchanged.
    fn cited(&self) -> Option<&Citation> {
        match &self.grounds.as_ref()?.citations[..] {
            [only] if only.value.text() == self.value.text() => Some(only),
            _ => None,
        }
    }
}

/// One relation between two constants, or one claim over ranges.
pub struct Finding {
    /// Of its sign.
    pub location: Location,
    /// Both sides and the sign, as written.
    pub text: String,
    pub link: Link,
    pub ranged: Option<Arc<Ranged>>,
    /// Whether a rounding in the other direction passes, as it does in a paper's prose.
    pub is_lenient: bool,
    /// The files whose bounds it uses. It fails if any of them does.
    pub citations: Citations,
}

/// A relation in a LaTeX source that was not checked.
#[derive(Clone, Debug)]
pub struct Skipped {
    pub location: Location,
    pub text: String,
    pub reason: String,
    /// One of a few sorts of reason, under which it is counted.
    pub kind: &'static str,
    /// If it has free variables, those, as an author would write them.
    pub unknowns: Vec<String>,
}

#[derive(Default)]
pub struct Findings {
    pub definitions: Vec<Definition>,
    /// Each with its name.
    pub functions: Vec<(String, Arc<Rule>)>,
    pub relations: Vec<Finding>,
    pub skipped: Vec<Skipped>,
    pub warnings: Vec<String>,
    /// For a LaTeX source, the text of each formula that has a relation.
    pub formulas: Option<Vec<String>>,
    /// For a LaTeX source, its own path and those of the files that it includes.
    pub sources: Vec<PathBuf>,
    /// Each place that names a file for its bound.
    pub citations: Vec<(Location, Arc<Citation>)>,
}

impl Finding {
    /// A relation of a claims file, which rests on no other file.
    pub fn new(location: Location, text: String, link: Link) -> Self {
        Self {
            location,
            text,
            link,
            ranged: None,
            is_lenient: false,
            citations: Citations::new(),
        }
    }

    /// It then says what each of these files proves. If one fails, it is neither true nor false.
    pub fn resting_on(mut self, citations: Citations) -> Self {
        if let Some(failed) = citations.iter().find(|own| own.failure.is_some()) {
            self.link.truth = Truth::Undecided;
            self.link.note = Some(failed.remark());
            self.ranged = None;
        } else {
            for citation in &citations {
                self.link.add_note(&citation.remark());
            }
        }
        Self { citations, ..self }
    }

    pub fn passes(&self) -> bool {
        self.link.truth == Truth::True
            || (self.is_lenient && self.link.truth == Truth::RoundedOtherWay)
    }
}

impl Findings {
    /// Has each file that a text cites checked, and lets `names` know its bound. The text stands at
    /// `location`, in the file at `path`. An error has the name at fault, as a slice of the text.
    pub fn cite_all<'a>(
        &mut self,
        text: &'a str,
        location: &Location,
        path: &Path,
        cite: Cite,
        names: &mut Names,
    ) -> Result<(), (&'a str, String)> {
        for file in cited_files(text) {
            let citation = cite(file, path).map_err(|cause| (file, cause))?;
            names.cite(&citation);
            self.citations.push((location.clone(), citation));
        }
        Ok(())
    }

    /// Records a name. One that rests on a file that fails has no value, and is a claim that fails.
    pub fn define(&mut self, naming: Naming, location: Location) {
        let Naming {
            name,
            named,
            extrema,
            grounds,
        } = naming;
        let citations = grounds.as_ref().map_or(&[][..], |own| &own.citations);
        if citations.iter().any(|own| own.failure.is_some()) {
            let link = Link {
                relation: Relation::Equal,
                truth: Truth::Undecided,
                note: None,
            };
            let finding = Finding::new(location, format!("let {name}"), link);
            return self.relations.push(finding.resting_on(citations.to_vec()));
        }
        match named {
            Named::Value(value) => self.definitions.push(Definition {
                name,
                value,
                line: location.line,
                extrema,
                grounds,
            }),
            Named::Function(rule) => self.functions.push((name, rule)),
        }
    }

    /// Adds the relations of a statement. They were read from `code`, which starts at `location`.
    pub fn add_claims(
        &mut self,
        chains: &[Chain],
        ranged: Vec<Ranged>,
        code: &str,
        location: &Location,
        names: &Names,
    ) {
        let at = |sign: usize| Location {
            line: location.line + code[..sign].matches('\n').count(),
            ..location.clone()
        };
        for chain in chains {
            for ((left, link, right), &sign) in chain.steps().zip(&chain.signs) {
                let link = with_extrema(link, [left, right]);
                let [left, right] = [left, right].map(|side| on_one_line(&code[side.span.clone()]));
                let text = format!("{left} {} {right}", link.relation.symbol());
                let citations = names.citations_in(&text);
                self.relations
                    .push(Finding::new(at(sign), text, link).resting_on(citations));
            }
        }
        for claim in ranged {
            let citations = names.citations_in(&claim.text);
            let finding = Finding::new(at(claim.sign), claim.text.clone(), claim.link.clone());
            let ranged = Some(Arc::new(claim));
            self.relations
                .push(Finding { ranged, ..finding }.resting_on(citations));
        }
    }
}

/// A link whose note also says where the maxima and minima in its sides lie.
fn with_extrema(link: &Link, sides: [&Side; 2]) -> Link {
    let mut link = link.clone();
    if link.truth != Truth::Undecided {
        for extremum in sides.iter().flat_map(|side| &side.extrema) {
            link.add_note(&extremum.note);
        }
    }
    link
}
