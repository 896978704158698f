//! Claims files: named constants, and the relations between them.

use super::expr::{self, Chain, Content, Named, Names, Naming, citation, on_one_line};
use super::findings::{Cite, Findings};
use super::lines::{Line, Lines, Parsed};
use crate::compute::real::Real;
use crate::input::Location;
use crate::input::{InputError, offset_in, quote};
use std::collections::BTreeSet;
use std::path::Path;

/// A constant that the tool derives from the paper's proofs.
pub struct Derived {
    pub value: Real,
    /// The distances in the configuration that attains it.
    pub distances: Names,
}

/// Where `derived` lines look their names up.
pub type Derivations<'a> = &'a dyn Fn(&str) -> Option<Derived>;

/// A chain that starts at a derived constant.
pub struct DerivedChain {
    pub name: String,
    pub line: usize,
    pub chain: Chain,
    /// The sides, as written.
    pub texts: Vec<String>,
}

pub struct Claims {
    pub findings: Findings,
    pub derived: Vec<DerivedChain>,
}

fn is_operator(c: char) -> bool {
    "+*/^·×=<>≤≥≠≈".contains(c)
}

fn starts_with_operator(line: &str) -> bool {
    let word = line
        .split(|c: char| c != '\\' && !c.is_alphabetic())
        .next()
        .unwrap_or_default();
    line.starts_with(is_operator)
        || line.starts_with("- ")
        || line.starts_with("!=")
        || expr::relation(word).is_some()
}

fn is_unfinished(statement: &str) -> bool {
    statement.ends_with(is_operator)
        || statement.ends_with(['-', ':'])
        || statement.matches(['(', '[', '{']).count() > statement.matches([')', ']', '}']).count()
}

/// With the same offsets, and spaces in place of comments.
fn without_comments(text: &str) -> String {
    let lines = text
        .split_inclusive('\n')
        .map(|line| match line.split_once('#') {
            Some((code, comment)) => format!(
                "{code} {}{}",
                " ".repeat(comment.trim_end_matches('\n').len()),
                if line.ends_with('\n') { "\n" } else { "" }
            ),
            None => line.to_owned(),
        });
    lines.collect()
}

fn location(line: &Line) -> Location {
    Location {
        file: None,
        line: line.number,
    }
}

struct Reader<'a> {
    text: &'a str,
    given: &'a Names,
    path: &'a Path,
    derivations: Derivations<'a>,
    cite: Cite<'a>,
    names: Names,
    defined: BTreeSet<String>,
    claims: Claims,
}

impl<'a> Reader<'a> {
    /// The rest of a line, with the lines that continue it. The files that it cites are checked.
    fn statement(&mut self, line: &Line<'a>, lines: &mut Lines<'a>) -> Parsed<&'a str> {
        let start = offset_in(self.text, line.rest);
        let mut statement = line.rest;
        while let Some(next) = lines.upcoming()
            && (starts_with_operator(next) || is_unfinished(without_comments(statement).trim_end()))
        {
            lines.next("more")?;
            statement = &self.text[start..offset_in(self.text, next) + next.len()];
        }
        let code = without_comments(statement);
        if !expr::variables(&code).is_empty() {
            lines.need_version(2, line)?;
        }
        if citation::cited_files(&code).next().is_some() {
            lines.need_version(3, line)?;
        }
        let findings = &mut self.claims.findings;
        let cited = findings.cite_all(
            &code,
            &location(line),
            self.path,
            self.cite,
            &mut self.names,
        );
        cited.map_err(|(file, cause)| {
            line.error_at(&statement[offset_in(&code, file)..][..file.len()], cause)
        })?;
        Ok(statement)
    }

    fn define(&mut self, line: &Line, mut naming: Naming) -> Parsed<()> {
        if !self.defined.insert(naming.name.clone()) {
            return Err(line.error(format!("{} is defined twice", quote(&naming.name))));
        }
        if let Some(given) = self.given.named(&naming.name) {
            naming = Naming::given(naming.name, given.clone());
        }
        naming.add_to(&mut self.names);
        self.claims.findings.define(naming, location(line));
        Ok(())
    }

    fn definition(&mut self, line: Line<'a>, lines: &mut Lines<'a>) -> Parsed<()> {
        let source = self.statement(&line, lines)?;
        let naming = expr::naming(&without_comments(source), &self.names)
            .map_err(|error| error.locate(self.text, source))?;
        if let Named::Function(_) = naming.named {
            lines.need_version(2, &line)?;
        }
        self.define(&line, naming)
    }

    fn relations(&mut self, line: Line<'a>, lines: &mut Lines<'a>) -> Parsed<()> {
        let source = self.statement(&line, lines)?;
        let code = without_comments(source);
        let content =
            expr::content(&code, &self.names).map_err(|error| error.locate(self.text, source))?;
        let Content::Claims(chains, ranged) = content else {
            return Err(InputError::within(
                self.text,
                source,
                "expected a relation, found a number",
            ));
        };
        (self.claims.findings).add_claims(&chains, ranged, &code, &location(&line), &self.names);
        Ok(())
    }

    fn derived(&mut self, line: Line<'a>, lines: &mut Lines<'a>) -> Parsed<()> {
        let name = line.peek();
        let Some(Derived { value, distances }) = (self.derivations)(name) else {
            return Err(line.error(format!(
                "the paper has no derived constant {}; `theta5 constants --json` lists their ids",
                quote(name)
            )));
        };
        self.define(&line, Naming::given(name.into(), Named::Value(value)))?;

        let source = self.statement(&line, lines)?;
        let code = without_comments(source);
        let mut names = self.names.clone();
        names.extend(distances);
        if let Content::Claims(chains, ranged) =
            expr::content(&code, &names).map_err(|error| error.locate(self.text, source))?
        {
            (self.claims.findings).add_claims(&chains, ranged, &code, &location(&line), &names);
            for chain in chains {
                let texts = chain
                    .sides
                    .iter()
                    .map(|side| on_one_line(&code[side.span.clone()]))
                    .collect();
                self.claims.derived.push(DerivedChain {
                    name: name.into(),
                    line: line.number,
                    chain,
                    texts,
                });
            }
        }
        Ok(())
    }
}

/// The text is that of the file at `path`. A name in `given` keeps the value given there.
pub fn read(
    path: &Path,
    text: &str,
    given: &Names,
    derivations: Derivations,
    cite: Cite,
) -> Result<Claims, InputError> {
    let mut lines = Lines::open(text, "claims", 3)?;
    let claims = Claims {
        findings: Findings::default(),
        derived: Vec::new(),
    };
    let mut reader = Reader {
        text,
        given,
        path,
        derivations,
        cite,
        names: given.clone(),
        defined: BTreeSet::new(),
        claims,
    };

    while !lines.is_done() {
        let mut line = lines.next("a statement")?;
        if line.take("let") {
            reader.definition(line, &mut lines)?;
        } else if line.take("derived") {
            reader.derived(line, &mut lines)?;
        } else {
            reader.relations(line, &mut lines)?;
        }
    }
    Ok(reader.claims)
}
