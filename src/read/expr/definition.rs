//! What follows `let`: a name and its value, or a function and its formula.

use super::citation::Grounds;
use super::evaluate::unknown;
use super::names::{Named, Rule};
use super::syntax::{Expression, Shape};
use super::{ExprError, Extremum, Names, name, side, tree};
use crate::input::{limit, offset_in, quote};
use std::sync::Arc;

/// A name, with what it is to stand for.
#[derive(Clone, Debug)]
pub struct Naming {
    pub name: String,
    pub named: Named,
    /// The maxima and minima in a value.
    pub extrema: Vec<Extremum>,
    /// The cited files that it rests on, if any.
    pub grounds: Option<Grounds>,
}

impl Naming {
    /// For a meaning that comes from no formula of the file.
    pub fn given(name: String, named: Named) -> Self {
        Self {
            name,
            named,
            extrema: Vec::new(),
            grounds: None,
        }
    }

    pub fn add_to(&self, names: &mut Names) {
        names.has_extrema |= !self.extrema.is_empty();
        names.set(&self.name, self.named.clone());
        if let Some(grounds) = &self.grounds {
            names.grounds.insert(self.name.clone(), grounds.clone());
        }
    }
}

/// The name of a function and its parameters, from `f(a, b)`.
fn signature(head: &str) -> Option<(String, Vec<String>)> {
    let (function, list) = head.strip_suffix(')')?.split_once('(')?;
    let parameters = list.split(',').map(|written| name(written.trim()));
    Some((name(function.trim())?, parameters.collect::<Option<_>>()?))
}

impl Rule {
    /// Copies the names that a tree uses into the scope, and gives its depth. `bound` are those that
    /// it need not look up.
    fn capture(
        &mut self,
        node: &Expression,
        bound: &[&str],
        names: &Names,
    ) -> Result<usize, ExprError> {
        let mut bound = bound.to_vec();
        let mut depth = 0;
        match &node.kind {
            Shape::Name(name) if bound.contains(&name.as_str()) => {}
            Shape::Name(name) | Shape::Apply(name, _) => {
                self.scope.set(
                    name,
                    names
                        .named(name)
                        .ok_or_else(|| unknown(node, name))?
                        .clone(),
                );
                depth = names.rule(name).map_or(0, |rule| rule.depth);
            }
            Shape::Search(_, _, binders) => {
                for binder in binders {
                    for end in binder.ends.iter().flatten() {
                        depth = depth.max(self.capture(end, &bound, names)?);
                    }
                    bound.push(&binder.name);
                }
            }
            _ => {}
        }
        for child in node.children() {
            depth = depth.max(self.capture(child, &bound, names)?);
        }
        Ok(depth + 1)
    }

    fn new(parameters: Vec<String>, body: &str, names: &Names) -> Result<Self, ExprError> {
        let mut visible = names.clone();
        for parameter in &parameters {
            visible.define(parameter, 0.into());
        }
        let node = tree(body, &visible)?;
        let bound = Vec::from_iter(parameters.iter().map(String::as_str));
        let mut rule = Self {
            parameters: parameters.clone(),
            body: body.into(),
            scope: Names::new(),
            depth: 0,
        };
        rule.depth = rule.capture(&node, &bound, names)?;
        if rule.depth > limit::NESTING {
            let cause = format!(
                "with the functions that it calls, this is nested more than {} deep, which is the limit",
                limit::NESTING
            );
            return Err(ExprError::new(node.span, cause));
        }
        Ok(rule)
    }

    /// As it follows `let`.
    pub fn written(&self, name: &str) -> String {
        format!(
            "{name}({}) = {}",
            self.parameters.join(", "),
            super::on_one_line(&self.body)
        )
    }
}

/// Reads `NAME = EXPR` or `NAME(PARAMETERS) = EXPR`.
pub fn naming(text: &str, names: &Names) -> Result<Naming, ExprError> {
    let (head, body) = text
        .split_once('=')
        .ok_or_else(|| ExprError::new(0..text.len(), "expected NAME=EXPR"))?;
    let head = head.trim();
    let at_head =
        |cause: String| ExprError::new(0..head.len(), cause).shifted(offset_in(text, head));
    let in_body = |error: ExprError| error.shifted(offset_in(text, body));

    if let Some(name) = name(head) {
        let side = side(body, names).map_err(in_body)?;
        return Ok(Naming {
            name,
            grounds: names.grounds_of(body, Some(&side.value)),
            named: Named::Value(side.value),
            extrema: side.extrema,
        });
    }
    let (name, parameters) =
        signature(head).ok_or_else(|| at_head("expressions cannot use this as a name".into()))?;
    if parameters.len() > limit::VARIABLES {
        return Err(at_head(format!(
            "more than {} variables, which is the limit",
            limit::VARIABLES
        )));
    }
    if let Some(i) = (1..parameters.len()).find(|&i| parameters[..i].contains(&parameters[i])) {
        return Err(at_head(format!(
            "{} stands twice among the variables",
            quote(&parameters[i])
        )));
    }
    let rule = Rule::new(parameters, body, names).map_err(in_body)?;
    // Its parameters part `2xu` into factors, and hide any outer names that they share.
    let mut visible = names.clone();
    for parameter in &rule.parameters {
        visible.define(parameter, 0.into());
    }
    Ok(Naming {
        name,
        grounds: visible.grounds_of(body, None),
        named: Named::Function(Arc::new(rule)),
        extrema: Vec::new(),
    })
}

/// The definition that a text starts with, after `let` and up to a `;` or the end of a line outside
/// brackets, and the rest. Nothing if it starts otherwise, or `let` is a name.
pub fn leading<'a>(text: &'a str, names: &Names) -> Option<(&'a str, &'a str)> {
    let text = text
        .trim_start()
        .strip_prefix("let ")
        .filter(|_| !names.has("let"))?;
    let mut depth = 0;
    let mut previous = ' ';
    let end = text.find(|c| {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        let is_escaped = std::mem::replace(&mut previous, c) == '\\';
        depth <= 0 && (c == '\n' || (c == ';' && !is_escaped))
    });
    Some(end.map_or((text, &text[text.len()..]), |end| {
        (&text[..end], &text[end + 1..])
    }))
}
