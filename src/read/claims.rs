//! Claims files: named constants, and the relations between them.

use super::expr::{self, Chain, Content, Named, Names, Naming, Ranged, Truth, on_one_line};
use super::findings::{Definition, Finding, Findings};
use super::lines::{Line, Lines, Parsed};
use crate::compute::real::Real;
use crate::input::Location;
use crate::input::{InputError, offset_in, quote};
use std::collections::BTreeSet;
use std::sync::Arc;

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

struct Reader<'a> {
    text: &'a str,
    given: &'a Names,
    derivations: Derivations<'a>,
    names: Names,
    defined: BTreeSet<String>,
    claims: Claims,
}

impl<'a> Reader<'a> {
    /// The rest of a line, with the lines that continue it.
    fn statement(&self, line: &Line<'a>, lines: &mut Lines<'a>) -> Parsed<&'a str> {
        let start = offset_in(self.text, line.rest);
        let mut statement = line.rest;
        while let Some(next) = lines.upcoming()
            && (starts_with_operator(next) || is_unfinished(without_comments(statement).trim_end()))
        {
            lines.next("more")?;
            statement = &self.text[start..offset_in(self.text, next) + next.len()];
        }
        if !expr::variables(&without_comments(statement)).is_empty() {
            lines.need_version(2, line)?;
        }
        Ok(statement)
    }

    fn define(&mut self, line: &Line, mut naming: Naming) -> Parsed<()> {
        if !self.defined.insert(naming.name.clone()) {
            return Err(line.error(format!("{} is defined twice", quote(&naming.name))));
        }
        if let Some(given) = self.given.named(&naming.name) {
            naming.named = given.clone();
            naming.extrema.clear();
        }
        naming.add_to(&mut self.names);

        let Naming {
            name,
            named,
            extrema,
        } = naming;
        let findings = &mut self.claims.findings;
        match named {
            Named::Value(value) => findings.definitions.push(Definition {
                name,
                value,
                line: line.number,
                extrema,
            }),
            Named::Function(rule) => findings.functions.push((name, rule)),
        }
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

    /// `sign` is an offset in `source`, which starts on `first_line`.
    fn location(source: &str, sign: usize, first_line: usize) -> Location {
        Location {
            file: None,
            line: first_line + source[..sign].matches('\n').count(),
        }
    }

    /// Adds a finding for each link. `first_line` is that of the start of `source`.
    fn record(&mut self, chain: &Chain, source: &str, first_line: usize) {
        for ((left, link, right), &sign) in chain.steps().zip(&chain.signs) {
            let mut link = link.clone();
            let places = Vec::from_iter(
                (left.extrema.iter().chain(&right.extrema)).map(|own| own.note.as_str()),
            );
            if link.truth != Truth::Undecided && !places.is_empty() {
                link.note = Some(
                    [Vec::from_iter(link.note.as_deref()), places]
                        .concat()
                        .join("; "),
                );
            }
            let [left, right] = [left, right].map(|side| on_one_line(&source[side.span.clone()]));
            self.claims.findings.relations.push(Finding {
                location: Self::location(source, sign, first_line),
                text: format!("{left} {} {right}", link.relation.symbol()),
                link,
                ranged: None,
                is_lenient: false,
            });
        }
    }

    fn record_ranged(&mut self, all: Vec<Ranged>, source: &str, first_line: usize) {
        self.claims
            .findings
            .relations
            .extend(all.into_iter().map(|claim| Finding {
                location: Self::location(source, claim.sign, first_line),
                text: claim.text.clone(),
                link: claim.link.clone(),
                ranged: Some(Arc::new(claim)),
                is_lenient: false,
            }));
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
        for chain in &chains {
            self.record(chain, &code, line.number);
        }
        self.record_ranged(ranged, &code, line.number);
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
        let named = Named::Value(value);
        self.define(
            &line,
            Naming {
                name: name.into(),
                named,
                extrema: Vec::new(),
            },
        )?;

        let source = self.statement(&line, lines)?;
        let code = without_comments(source);
        let mut names = self.names.clone();
        names.extend(distances);
        if let Content::Claims(chains, ranged) =
            expr::content(&code, &names).map_err(|error| error.locate(self.text, source))?
        {
            for chain in chains {
                self.record(&chain, &code, line.number);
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
            self.record_ranged(ranged, &code, line.number);
        }
        Ok(())
    }
}

/// A name in `given` keeps the value given there.
pub fn read(text: &str, given: &Names, derivations: Derivations) -> Result<Claims, InputError> {
    let mut lines = Lines::open(text, "claims", 2)?;
    let claims = Claims {
        findings: Findings::default(),
        derived: Vec::new(),
    };
    let mut reader = Reader {
        text,
        given,
        derivations,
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
