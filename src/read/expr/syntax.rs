//! An expression as a tree. Sums and products are flat, so depth is bounded by nesting.

use super::Relation;
use super::tokens::{Constant, Function, Sought};
use crate::compute::ranges::Trend;
use std::ops::Range;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Expression {
    pub kind: Shape,
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub enum Shape {
    Number(String),
    Integer(i64),
    Name(String),
    Constant(Constant),
    Sum(Vec<Expression>),
    Product(Vec<Expression>),
    Negative(Box<Expression>),
    Inverse(Box<Expression>),
    Sqrt(Box<Expression>),
    Power(Box<[Expression; 2]>),
    Call(Function, Vec<Expression>),
    /// A decimal and an ellipsis: the first digits of some number.
    Truncated(String),
    /// A call of a function that the user has defined.
    Apply(String, Vec<Expression>),
    /// `max(f(a) for a in [0, 1])`.
    Search(Sought, Box<Expression>, Vec<Binder>),
}

/// `a in [0, pi/5)`.
#[derive(Clone, Debug)]
pub struct Binder {
    pub name: String,
    pub is_integer: bool,
    /// The lower and the upper. Nothing for an infinite one.
    pub ends: [Option<Expression>; 2],
    pub is_included: [bool; 2],
    pub span: Range<usize>,
}

/// `for a in [0, 1], b in [0, 1]`.
#[derive(Clone, Debug)]
pub struct Quantifier {
    pub binders: Vec<Binder>,
    /// After `for`.
    pub span: Range<usize>,
}

/// `is increasing in a`.
#[derive(Clone, Debug)]
pub struct TrendClause {
    pub trend: Trend,
    pub variable: Option<String>,
    pub span: Range<usize>,
}

impl Expression {
    /// In the order in which they are written, without the ends of ranges.
    pub fn children(&self) -> &[Self] {
        match &self.kind {
            Shape::Sum(nodes)
            | Shape::Product(nodes)
            | Shape::Call(_, nodes)
            | Shape::Apply(_, nodes) => nodes,
            Shape::Negative(node)
            | Shape::Inverse(node)
            | Shape::Sqrt(node)
            | Shape::Search(_, node, _) => std::slice::from_ref(node),
            Shape::Power(nodes) => &nodes[..],
            _ => &[],
        }
    }

    /// Whether it or any node below it passes the test.
    pub fn has(&self, test: fn(&Shape) -> bool) -> bool {
        test(&self.kind) || self.children().iter().any(|child| child.has(test))
    }

    /// It and every node below it, in the order in which they are written.
    pub fn nodes(&self) -> impl Iterator<Item = &Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let node = waiting.pop()?;
            waiting.extend(node.children().iter().rev());
            Some(node)
        })
    }

    /// The name in each node that is one.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.nodes().filter_map(|node| match &node.kind {
            Shape::Name(name) => Some(name.as_str()),
            _ => None,
        })
    }

    fn children_mut(&mut self) -> &mut [Self] {
        match &mut self.kind {
            Shape::Sum(nodes)
            | Shape::Product(nodes)
            | Shape::Call(_, nodes)
            | Shape::Apply(_, nodes) => nodes,
            Shape::Negative(node)
            | Shape::Inverse(node)
            | Shape::Sqrt(node)
            | Shape::Search(_, node, _) => std::slice::from_mut(node),
            Shape::Power(nodes) => &mut nodes[..],
            _ => &mut [],
        }
    }

    /// The node at this position among its [`nodes`](Self::nodes).
    pub fn node_mut(&mut self, position: usize) -> Option<&mut Self> {
        let mut waiting = vec![self];
        for _ in 0..position {
            let node = waiting.pop()?;
            waiting.extend(node.children_mut().iter_mut().rev());
        }
        waiting.pop()
    }

    /// Calls `change` on every node, and on a node's children before the node itself.
    pub fn edit(&mut self, change: &mut impl FnMut(&mut Self)) {
        for child in self.children_mut() {
            child.edit(change);
        }
        change(self);
    }

    /// Replaces each name that has a formula. All of that formula then has the name's span.
    pub fn substitute<'a>(&mut self, formula: impl Fn(&str) -> Option<&'a Self>) {
        self.edit(&mut |node| {
            if let Shape::Name(name) = &node.kind
                && let Some(formula) = formula(name)
            {
                let span = std::mem::replace(node, formula.clone()).span;
                node.edit(&mut |inner| inner.span = span.clone());
            }
        });
    }

    /// Another node at the same place.
    pub fn with(&self, kind: Shape) -> Self {
        Self {
            kind,
            span: self.span.clone(),
        }
    }

    pub fn times(&self, factor: Self) -> Self {
        self.with(Shape::Product(vec![self.clone(), factor]))
    }

    /// Whether it is written as just these digits.
    pub fn is_number(&self, digits: &str) -> bool {
        matches!(&self.kind, Shape::Number(own) if own == digits)
    }

    pub fn inverse(self) -> Self {
        Self {
            span: self.span.clone(),
            kind: Shape::Inverse(self.into()),
        }
    }
}

/// Values with the relations between them. A lone value has none.
pub struct Statement {
    pub sides: Vec<Expression>,
    /// Each with the offset of its sign.
    pub relations: Vec<(Relation, usize)>,
    /// In place of relations, after a lone value.
    pub trend: Option<TrendClause>,
    /// The `for` that governs it.
    pub quantifier: Option<Rc<Quantifier>>,
}

impl Statement {
    pub fn of(first: Expression) -> Self {
        Self {
            sides: vec![first],
            relations: Vec::new(),
            trend: None,
            quantifier: None,
        }
    }

    pub fn is_lone_value(&self) -> bool {
        self.relations.is_empty() && self.trend.is_none()
    }
}
