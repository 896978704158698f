//! An expression as a tree. Sums and products are flat, so depth is bounded by nesting.

use super::Relation;
use super::tokens::{Constant, Function, Sought};
use crate::compute::ranges::Trend;
use std::ops::Range;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Expression<'a> {
    pub kind: Shape<'a>,
    pub span: Range<usize>,
}

#[derive(Clone, Debug)]
pub enum Shape<'a> {
    Number(&'a str),
    Integer(i64),
    Name(String),
    Constant(Constant),
    Sum(Vec<Expression<'a>>),
    Product(Vec<Expression<'a>>),
    Negative(Box<Expression<'a>>),
    Inverse(Box<Expression<'a>>),
    Sqrt(Box<Expression<'a>>),
    Power(Box<[Expression<'a>; 2]>),
    Call(Function, Vec<Expression<'a>>),
    /// A decimal and an ellipsis: the first digits of some number.
    Truncated(&'a str),
    /// A call of a function that the user has defined.
    Apply(String, Vec<Expression<'a>>),
    /// `max(f(a) for a in [0, 1])`.
    Search(Sought, Box<Expression<'a>>, Vec<Binder<'a>>),
}

/// `a in [0, pi/5)`.
#[derive(Clone, Debug)]
pub struct Binder<'a> {
    pub name: String,
    pub is_integer: bool,
    /// The lower and the upper. Nothing for an infinite one.
    pub ends: [Option<Expression<'a>>; 2],
    pub is_included: [bool; 2],
    pub span: Range<usize>,
}

/// `for a in [0, 1], b in [0, 1]`.
#[derive(Clone, Debug)]
pub struct Quantifier<'a> {
    pub binders: Vec<Binder<'a>>,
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

impl Expression<'_> {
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

    pub fn inverse(self) -> Self {
        Self {
            span: self.span.clone(),
            kind: Shape::Inverse(self.into()),
        }
    }
}

/// Values with the relations between them. A lone value has none.
pub struct Statement<'a> {
    pub sides: Vec<Expression<'a>>,
    /// Each with the offset of its sign.
    pub relations: Vec<(Relation, usize)>,
    /// In place of relations, after a lone value.
    pub trend: Option<TrendClause>,
    /// The `for` that governs it.
    pub quantifier: Option<Rc<Quantifier<'a>>>,
}

impl<'a> Statement<'a> {
    pub fn of(first: Expression<'a>) -> Self {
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
