//! An expression as a tree. Sums and products are flat, so depth is bounded by nesting.

use super::Relation;
use super::tokens::{Constant, Function};
use std::ops::Range;

#[derive(Debug)]
pub struct Node<'a> {
    pub kind: Kind<'a>,
    pub span: Range<usize>,
}

#[derive(Debug)]
pub enum Kind<'a> {
    Number(&'a str),
    Integer(i64),
    Name(String),
    Constant(Constant),
    Sum(Vec<Node<'a>>),
    Product(Vec<Node<'a>>),
    Negative(Box<Node<'a>>),
    Inverse(Box<Node<'a>>),
    Sqrt(Box<Node<'a>>),
    Power(Box<[Node<'a>; 2]>),
    Call(Function, Vec<Node<'a>>),
    /// A decimal and an ellipsis: the first digits of some number.
    Truncated(&'a str),
}

impl Node<'_> {
    /// In the order in which they are written.
    pub fn children(&self) -> &[Self] {
        match &self.kind {
            Kind::Sum(nodes) | Kind::Product(nodes) | Kind::Call(_, nodes) => nodes,
            Kind::Negative(node) | Kind::Inverse(node) | Kind::Sqrt(node) => {
                std::slice::from_ref(node)
            }
            Kind::Power(nodes) => &nodes[..],
            _ => &[],
        }
    }

    /// Whether it or any node below it passes the test.
    pub fn has(&self, test: fn(&Kind) -> bool) -> bool {
        test(&self.kind) || self.children().iter().any(|child| child.has(test))
    }

    pub fn inverse(self) -> Self {
        Self {
            span: self.span.clone(),
            kind: Kind::Inverse(self.into()),
        }
    }
}

/// Values with the relations between them. A lone value has none.
pub struct Statement<'a> {
    pub sides: Vec<Node<'a>>,
    /// Each with the offset of its sign.
    pub relations: Vec<(Relation, usize)>,
}
