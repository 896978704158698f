//! Claims files: named constants, and the relations between them.

use super::{Definition, Finding, Findings};
use crate::expr::{self, Chain, Content, Names};
use crate::input::{InputError, offset_in, quote};
use crate::lines::{Line, Lines, Parsed};
use crate::real::Real;
use crate::report::Location;
use std::collections::BTreeSet;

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
        || statement.ends_with('-')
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

fn on_one_line(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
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
    fn statement(&self, first: &'a str, lines: &mut Lines<'a>) -> Parsed<&'a str> {
        let start = offset_in(self.text, first);
        let mut statement = first;
        while let Some(next) = lines.upcoming()
            && (starts_with_operator(next) || is_unfinished(without_comments(statement).trim_end()))
        {
            lines.next("more")?;
            statement = &self.text[start..offset_in(self.text, next) + next.len()];
        }
        Ok(statement)
    }

    fn define(&mut self, line: &Line, name: String, value: Real) -> Parsed<()> {
        if !self.defined.insert(name.clone()) {
            return Err(line.error(format!("{} is defined twice", quote(&name))));
        }
        let value = self.given.get(&name).cloned().unwrap_or(value);
        self.names.define(&name, value.clone());
        self.claims.findings.definitions.push(Definition {
            name,
            value,
            line: line.number,
        });
        Ok(())
    }

    fn definition(&mut self, mut line: Line<'a>, lines: &mut Lines<'a>) -> Parsed<()> {
        let at_name = line;
        let name = line.defined_name()?;
        let source = self.statement(line.rest, lines)?;
        let value = expr::value(&without_comments(source), &self.names)
            .map_err(|error| error.locate(self.text, source))?;
        self.define(&at_name, name, value)
    }

    /// Adds a finding for each link. `first_line` is that of the start of `source`.
    fn record(&mut self, chain: &Chain, source: &str, first_line: usize) {
        for ((left, link, right), &sign) in chain.steps().zip(&chain.signs) {
            self.claims.findings.relations.push(Finding {
                location: Location {
                    file: None,
                    line: first_line + source[..sign].matches('\n').count(),
                },
                text: format!(
                    "{} {} {}",
                    on_one_line(&source[left.span.clone()]),
                    link.relation.symbol(),
                    on_one_line(&source[right.span.clone()])
                ),
                link: link.clone(),
                is_lenient: false,
            });
        }
    }

    fn relations(&mut self, line: Line<'a>, lines: &mut Lines<'a>) -> Parsed<()> {
        let source = self.statement(line.rest, lines)?;
        let code = without_comments(source);
        let chains =
            expr::chains(&code, &self.names).map_err(|error| error.locate(self.text, source))?;
        for chain in &chains {
            self.record(chain, &code, line.number);
        }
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
        self.define(&line, name.into(), value)?;

        let source = self.statement(line.rest, lines)?;
        let code = without_comments(source);
        let mut names = self.names.clone();
        names.extend(distances);
        if let Content::Chains(chains) =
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
                    chain,
                    texts,
                });
            }
        }
        Ok(())
    }
}

/// A name in `given` keeps the value given there.
pub fn read(text: &str, given: &Names, derivations: Derivations) -> Result<Claims, InputError> {
    let mut lines = Lines::open(text, "claims", 1)?;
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
