//! What an author's `% theta5:` comments say at a place in the source.

use super::names::{Measure, is_bar};
use super::tokens::Token;
use crate::input::limit;
use crate::read::expr::syntax::{Binder, Expression, Shape};
use crate::read::expr::{self, Names, Naming};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// Variables, each with the values that it may take.
#[derive(Clone, Default)]
pub struct Ranges {
    /// As they follow `for`.
    pub text: String,
    pub binders: Vec<Binder>,
}

impl Ranges {
    pub fn is_empty(&self) -> bool {
        self.binders.is_empty()
    }

    pub fn has(&self, name: &str) -> bool {
        self.binders.iter().any(|binder| binder.name == name)
    }

    pub fn add_text(&mut self, text: &str) {
        if !self.text.is_empty() {
            self.text += ", ";
        }
        self.text += text;
    }
}

/// Cheap to copy, since each paragraph with a comment has its own.
#[derive(Clone, Default)]
pub struct Scope {
    pub names: Arc<Names>,
    /// The names that a comment has defined, as against those of `--let`.
    pub declared: Arc<FxHashSet<String>>,
    /// Names that stand for a formula in unknowns: its text, for later comments, and its tree.
    formulas: Arc<FxHashMap<String, Arc<(String, Expression)>>>,
    /// From each `for` of this paragraph.
    pub ranges: Ranges,
    pub is_skipped: bool,
}

/// Each command keeps a space after it.
fn spaced(tokens: &[Token]) -> String {
    let pieces = tokens.iter().map(|token| match token.command() {
        "" => token.to_string(),
        _ => format!("{token} "),
    });
    pieces.collect()
}

/// The text of a comment, with its lengths and angles as names. Words stay whole, so that plain
/// spellings such as `sqrt(5)` and `in` work too.
pub fn comment(mut tokens: &[Token], scope: &Scope) -> String {
    let mut text = String::new();
    let mut is_in_bars = false;
    while let Some(first) = tokens.first() {
        if let Some(measure) = Measure::starting(tokens, is_in_bars, |name| scope.knows(name)) {
            text += &measure.spelled(&spaced(&tokens[measure.points.clone()]));
            tokens = &tokens[measure.length..];
        } else {
            is_in_bars ^= is_bar(first);
            text += &spaced(&tokens[..1]);
            tokens = &tokens[1..];
        }
    }
    text.trim().into()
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
        self.ranges = Ranges::default();
        self.is_skipped = false;
    }

    /// Whether a comment or `--let` gives the name a value, a formula or a range.
    pub fn knows(&self, name: &str) -> bool {
        self.names.has(name) || self.formulas.contains_key(name) || self.ranges.has(name)
    }

    pub fn is_function(&self, name: &str) -> bool {
        self.names.rule(name).is_some() && !self.ranges.has(name)
    }

    /// Each use in a tree of a name that has no value.
    pub fn unknowns<'a>(&'a self, tree: &'a Expression) -> impl Iterator<Item = &'a str> {
        (tree.names()).filter(|name| !self.names.has(name) || self.ranges.has(name))
    }

    /// The formula that a name stands for.
    pub fn formula(&self, name: &str) -> Option<&Expression> {
        let (_, tree) = &**self.formulas.get(name).filter(|_| !self.ranges.has(name))?;
        Some(tree)
    }

    /// The text of a comment, with a formula in place of each name that stands for one.
    fn substituted(&self, text: &str) -> String {
        let mut result = text.to_owned();
        let tree = expr::tree(text, &self.names);
        let mut nodes = Vec::from_iter(tree.iter().flat_map(Expression::nodes));
        nodes.sort_by_key(|node| node.span.start);
        for node in nodes.into_iter().rev() {
            if let Shape::Name(name) = &node.kind
                && self.formula(name).is_some()
                && result.len() <= limit::FORMULA_LENGTH
            {
                let (formula, _) = &*self.formulas[name];
                result.replace_range(node.span.clone(), &format!("{{({formula})}}"));
            }
        }
        result
    }

    /// A name in `given` keeps the value given there. Gives the definition, unless it is of a formula.
    pub fn define(&mut self, text: &str, given: &Names) -> Result<Option<Naming>, String> {
        let (head, body) = text.split_once('=').ok_or("expected `let NAME = VALUE`")?;
        let body = self.substituted(body.trim());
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
                let tree = expr::tree(&body, names).map_err(|error| error.cause)?;
                names.forget(&name);
                formulas.insert(name, Arc::new((body, tree)));
            }
        }
        Ok(naming.ok())
    }

    pub fn add_ranges(&mut self, text: &str) -> Result<(), String> {
        self.ranges.add_text(text.trim().trim_end_matches(':'));
        let trial = format!("for {}: 0 = 0", self.ranges.text);
        if expr::variables(&trial).is_empty() {
            return Err("expected `for NAME in [LOW, HIGH]`".into());
        }
        expr::content(&trial, &self.names).map_err(|error| error.cause)?;
        self.ranges.binders = expr::binders(&trial, &self.names).map_err(|error| error.cause)?;
        Ok(())
    }
}
