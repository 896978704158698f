//! A proof file as a tree, and its parts as text.

use crate::exact::{K, Q5};
use crate::kernel::cones::Sector;
use crate::kernel::{Fact, Leg, Name, Symmetry};
use std::ops::RangeInclusive;

pub struct Document {
    pub name: String,
    pub claim_line: usize,
    pub corners: Vec<(usize, Q5)>,
    pub ratio: Option<K>,
    pub wedge: Sector,
    pub symmetries: Vec<Symmetry>,
    pub by_triangle: bool,
    pub root: Node,
    pub labels: Vec<Label>,
}

/// A named part of the proof. A case is reported as a claim of its own.
#[derive(Clone, Debug)]
pub struct Label {
    pub name: String,
    pub is_case: bool,
    pub lines: RangeInclusive<usize>,
}

pub struct Node {
    pub line: usize,
    pub statement: Statement,
}

pub enum Statement {
    Label(String, Box<Node>),
    Nearest {
        name: String,
        apex: Name,
        towards: Name,
        then: Box<Node>,
    },
    Walk {
        names: [String; 2],
        start: Name,
        towards: Name,
        then: Box<Node>,
    },
    Split {
        from: Name,
        to: Name,
        branches: Vec<(Vec<Sector>, Node)>,
    },
    If(Condition, Box<[Node; 2]>),
    Empty {
        apex: Name,
        neighbour: Name,
        other: Name,
        then: Box<Node>,
    },
    /// One of these paths is short enough; with none, the branch is impossible. The solver finds the multipliers.
    Paths(Vec<Vec<Leg>>),
    /// Written multipliers; see [`super::remainder`].
    Refute {
        terms: Vec<(Q5, Fact)>,
        rest: u64,
    },
    /// A step that treats this helper point as a vertex.
    UsesHelper(String),
    Open,
}

/// A vertex, or a helper point: the corner of T(base, q) on the given side.
#[derive(Clone, Copy)]
pub struct Place {
    pub base: Name,
    pub corner: Option<(Name, Side)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Ccw,
    Cw,
}

/// `factor·|T(from, to)|`.
pub struct Size {
    pub factor: Q5,
    pub from: Name,
    pub to: Name,
}

pub enum Condition {
    /// The two names are different vertices.
    Differ(Name, Name),
    /// The first size is more than the second.
    Exceeds(Box<Size>, Box<Size>),
    /// The point is in the closed sector at the apex.
    Within {
        point: Place,
        sector: Sector,
        apex: Place,
    },
}

/// A path as proofs write it, with `gap` around each leg's sign.
pub fn path_text(legs: &[Leg], names: &[impl AsRef<str>], gap: &str) -> String {
    legs.iter().fold(names[0].as_ref().to_owned(), |text, leg| {
        let sign = match leg {
            Leg::Edge(_) => "--",
            Leg::Hop(_) => "~>",
            Leg::Back(_) => "<~",
        };
        format!("{text}{gap}{sign}{gap}{}", names[leg.end()].as_ref())
    })
}

/// A fact as `refute` cites it. Only the solver cites the outcome of an `if`.
pub fn fact_text(fact: &Fact, names: &[impl AsRef<str>]) -> String {
    let pair = |p: &Name, q: &Name| format!("{},{}", names[*p].as_ref(), names[*q].as_ref());
    match fact {
        Fact::Apart(p, q) => format!("ne({})", pair(p, q)),
        Fact::Low(p, q) => format!("lo({})", pair(p, q)),
        Fact::High(p, q) => format!("hi({})", pair(p, q)),
        Fact::Ahead(p, q, cone) => format!("C{cone}({})", pair(p, q)),
        Fact::Sign(n) => format!("condition {}", n + 1),
        Fact::Path(legs) => path_text(legs, names, ""),
    }
}
