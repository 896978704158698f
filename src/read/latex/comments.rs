//! Goes through a source's `% theta5:` comments in order, and gives each formula its scope.

use super::formulas::{Before, Formula, Item};
use super::names::LENGTH;
use super::scope::{self, Scope};
use super::sides::trimmed;
use super::tokens::Token;
use super::vouch;
use crate::input::{InputError, Location};
use crate::read::expr::{self, Content, Names};
use crate::read::findings::{Cite, Findings};
use std::path::PathBuf;
use std::sync::Arc;

/// `files` are those of the source, by their numbers.
pub fn locate(token: &Token, files: &[PathBuf]) -> Location {
    Location {
        file: Some(files[usize::from(token.file)].display().to_string()),
        line: token.line as usize,
    }
}

fn has_decimal(prose: &[Token]) -> bool {
    prose
        .windows(3)
        .any(|three| three[0].is_digit() && three[1].is('.') && three[2].is_digit())
}

pub struct Comments<'a> {
    /// Each keeps the value that it has here.
    given: &'a Names,
    files: &'a [PathBuf],
    cite: Cite<'a>,
    /// The comments' own definitions and verdicts go here.
    findings: &'a mut Findings,
    scope: Arc<Scope>,
    formulas: Vec<(Formula, Arc<Scope>)>,
}

impl<'a> Comments<'a> {
    pub fn new(
        given: &'a Names,
        files: &'a [PathBuf],
        cite: Cite<'a>,
        findings: &'a mut Findings,
    ) -> Self {
        Self {
            given,
            files,
            cite,
            findings,
            scope: Arc::new(Scope::of(given)),
            formulas: Vec::new(),
        }
    }

    /// Each formula, with what the comments before it say.
    pub fn scoped(mut self, items: Vec<Item>) -> Result<Vec<(Formula, Arc<Scope>)>, InputError> {
        for item in items {
            match item {
                Item::Formula(formula) => self.formulas.push((formula, self.scope.clone())),
                Item::ParagraphEnd if self.scope.is_skipped || !self.scope.ranges.is_empty() => {
                    Arc::make_mut(&mut self.scope).end_paragraph()
                }
                Item::ParagraphEnd => {}
                Item::Directive {
                    opening,
                    text,
                    before,
                } => self.obey(opening, text, &before).map_err(|cause| {
                    let Location { file, line } = locate(opening, self.files);
                    InputError::on_line(line, cause).in_file(&file.unwrap_or_default())
                })?,
            }
        }
        Ok(self.formulas)
    }

    /// Takes in one comment. An error is its cause.
    fn obey(&mut self, opening: &Token, tokens: &[Token], before: &Before) -> Result<(), String> {
        let location = locate(opening, self.files);
        let path = &self.files[usize::from(opening.file)];
        let text = scope::comment(&trimmed(tokens), &self.scope);
        let (word, rest) = text.split_once(char::is_whitespace).unwrap_or((&text, ""));
        if word == "by" {
            return self.vouch(rest.trim(), opening, before);
        }

        let scope = Arc::make_mut(&mut self.scope);
        if rest.contains('"') {
            let names = Arc::make_mut(&mut scope.names);
            (self
                .findings
                .cite_all(rest, &location, path, self.cite, names))
            .map_err(|(_, cause)| cause)?;
        }
        match word {
            "let" => {
                if let Some(mut naming) = scope.define(rest, self.given)? {
                    naming.name = naming.name.replace(LENGTH, "|");
                    self.findings.define(naming, location);
                }
            }
            "for" => scope.add_ranges(rest)?,
            "skip" => scope.is_skipped = true,
            "claim" => match expr::content(rest, &scope.names).map_err(|error| error.cause)? {
                Content::Claims(chains, ranged) => {
                    (self.findings).add_claims(&chains, ranged, rest, &location, &scope.names)
                }
                Content::Value(_) => return Err("expected a relation after `claim`".into()),
            },
            _ => {
                return Err(
                    "expected `let`, `for`, `skip`, `by` or `claim` after `theta5:`".into(),
                );
            }
        }
        Ok(())
    }

    /// For `by`, which is followed by `quoted`.
    fn vouch(&mut self, quoted: &str, opening: &Token, before: &Before) -> Result<(), String> {
        let file = (quoted
            .strip_prefix('"')
            .and_then(|rest| rest.strip_suffix('"')))
        .filter(|file| !file.contains('"'))
        .ok_or("expected `by \"FILE\"`, and nothing after it")?;
        let (formula, scope) = match (before, self.formulas.last()) {
            (Before::Formula(start), _) => (&start[..], &self.scope),
            (Before::Prose(_), Some((last, scope))) => (&last.tokens[..], scope),
            (Before::Prose(_), None) => {
                return Err("`by` is about the formula before it, and there is none".into());
            }
        };
        let location = locate(opening, self.files);
        if matches!(before, Before::Prose(prose) if has_decimal(prose)) {
            self.findings.warnings.push(format!("{location}: `by` is about the last formula, and not about the decimal after that; if the decimal is the bound, put it between dollar signs"));
        }
        let citation = (self.cite)(file, &self.files[usize::from(opening.file)])?;
        let finding = vouch::judge(formula, scope, &citation, location, |token| {
            locate(token, self.files)
        })?;
        self.findings
            .citations
            .push((finding.location.clone(), citation));
        self.findings.relations.push(finding);
        Ok(())
    }
}
