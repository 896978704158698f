//! What an author's `% theta5:` comments say at a place in the source.

use super::spelling::{Speller, USUAL, trimmed};
use super::tokens::Token;
use crate::input::limit;
use crate::read::expr::syntax::{Expression, Shape};
use crate::read::expr::{self, Names, Naming};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Range;
use std::sync::Arc;

/// Cheap to copy, since each paragraph with a comment has its own.
#[derive(Clone, Default)]
pub struct Scope {
    pub names: Arc<Names>,
    /// The names that a comment has defined, as against those of `--let`.
    pub declared: Arc<FxHashSet<String>>,
    /// Names that stand for a formula in unknowns, as text.
    formulas: Arc<FxHashMap<String, String>>,
    /// What follows each `for` of this paragraph.
    pub ranges: Vec<String>,
    pub variables: Vec<String>,
    pub is_skipped: bool,
}

/// Each use of a name, in order. Those that a range in it binds are among them.
pub fn uses<'a>(tree: &'a Expression, found: &mut Vec<(&'a String, Range<usize>)>) {
    if let Shape::Name(name) = &tree.kind {
        found.push((name, tree.span.clone()));
    }
    tree.children().iter().for_each(|child| uses(child, found));
}

/// The text of a comment. Words stay whole, so that plain spellings such as `sqrt(5)` and `in` work too.
pub fn comment(tokens: &[Token], scope: &Scope) -> String {
    let tokens = Speller::new(USUAL, &scope.visible()).measures(&trimmed(tokens.iter()));
    let pieces = tokens.iter().map(|token| match token.command() {
        "" => token.to_string(),
        _ => format!("{token} "),
    });
    String::from_iter(pieces).trim().into()
}

impl Scope {
    pub fn of(given: &Names) -> Self {
        Self {
            names: Arc::new(given.clone()),
            ..Self::default()
        }
    }

    /// Whether no comment has any effect here.
    pub fn is_plain(&self) -> bool {
        self.declared.is_empty() && self.ranges.is_empty()
    }

    pub fn end_paragraph(&mut self) {
        self.ranges.clear();
        self.variables.clear();
        self.is_skipped = false;
    }

    /// The names, with some value for each variable of a range, so that a text with those can be
    /// parsed.
    pub fn visible(&self) -> Arc<Names> {
        let mut names = self.names.clone();
        for name in &self.variables {
            Arc::make_mut(&mut names).define(name, 0.into());
        }
        names
    }

    /// The text with a formula in place of each name that stands for one.
    pub fn substituted(&self, text: String) -> String {
        let tree = (!self.formulas.is_empty()).then(|| expr::tree(&text, &self.visible()).ok());
        let Some(tree) = tree.flatten() else {
            return text;
        };
        let mut found = Vec::new();
        uses(&tree, &mut found);
        found.sort_by_key(|(_, span)| span.start);
        let mut result = text.clone();
        for (name, span) in found
            .into_iter()
            .rev()
            .filter(|(name, _)| !self.variables.contains(name))
        {
            if let Some(formula) = self
                .formulas
                .get(name)
                .filter(|_| result.len() <= limit::FORMULA_LENGTH)
            {
                result.replace_range(span, &format!("{{({formula})}}"));
            }
        }
        result
    }

    /// A name in `given` keeps the value given there. Gives the definition, unless it is of a formula.
    pub fn define(&mut self, text: &str, given: &Names) -> Result<Option<Naming>, String> {
        let (head, body) = text.split_once('=').ok_or("expected `let NAME = VALUE`")?;
        let body = self.substituted(body.trim().into());
        let naming = expr::naming(&format!("{head}={body}"), &self.names);
        let name = match (&naming, expr::name(head.trim())) {
            (Ok(naming), _) => naming.name.clone(),
            (Err(error), Some(name)) if error.kind == expr::ErrorKind::UnknownName => name,
            (Err(error), _) => return Err(error.cause.clone()),
        };
        if given.has(&name) {
            return Ok(None);
        }

        Arc::make_mut(&mut self.declared).insert(name.clone());
        let (names, formulas) = (
            Arc::make_mut(&mut self.names),
            Arc::make_mut(&mut self.formulas),
        );
        formulas.remove(&name);
        match &naming {
            Ok(naming) => naming.add_to(names),
            Err(_) => {
                names.forget(&name);
                formulas.insert(name, body);
            }
        }
        Ok(naming.ok())
    }

    pub fn add_ranges(&mut self, text: &str) -> Result<(), String> {
        self.ranges.push(text.trim().trim_end_matches(':').into());
        let trial = format!("for {}: 0 = 0", self.ranges.join(", "));
        self.variables = expr::variables(&trial);
        if self.variables.is_empty() {
            return Err("expected `for NAME in [LOW, HIGH]`".into());
        }
        expr::content(&trial, &self.names)
            .map(|_| ())
            .map_err(|error| error.cause)
    }
}
