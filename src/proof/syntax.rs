//! A proof file as a tree.

use crate::exact::Qcos;
use crate::kernel::upper::{
    Comparison, Containment, Corner, Gauge, Pair, Path, Place, PointName, Reason, State, Symmetry,
    Term,
};
use crate::kernel::{ConeGraph, Identifier, Sector};
use std::ops::RangeInclusive;

pub struct Document {
    pub heading: Heading,
    pub root: Node,
    /// In the order of their lines.
    pub labels: Vec<Label>,
}

/// Everything before the first step.
pub struct Heading {
    pub name: Identifier,
    pub claim_line: usize,
    pub graph: ConeGraph,
    pub corners: Vec<Corner>,
    pub ratio: Option<Qcos>,
    /// The solver counts an edge as the size of its triangle, and not as its length.
    pub by_triangle: bool,
    pub wedge: Sector,
    pub symmetries: Vec<Symmetry>,
}

impl Heading {
    pub fn start(&self) -> State {
        State::start(self.graph, self.wedge)
    }

    pub fn gauge(&self) -> Result<Gauge, Reason> {
        Gauge::new(self.graph, self.corners.clone())
    }
}

/// A named part of the proof. A case is reported as a claim of its own.
#[derive(Clone, Debug)]
pub struct Label {
    pub name: Identifier,
    pub is_case: bool,
    pub lines: RangeInclusive<usize>,
    /// The helper points that are named where it begins.
    pub helpers: Vec<(Identifier, Place)>,
    /// What each `if … in … of …` around it asks.
    pub containments: Vec<Containment>,
}

pub struct Node {
    pub line: usize,
    pub statement: Statement,
    /// Every case that begins here or below.
    pub cases: Vec<Identifier>,
}

impl Node {
    pub fn open(line: usize) -> Self {
        Self {
            line,
            statement: Statement::Open,
            cases: Vec::new(),
        }
    }
}

pub enum Statement {
    Label {
        name: Identifier,
        is_case: bool,
        then: Box<Node>,
    },
    Nearest {
        aim: Pair,
        name: Identifier,
        then: Box<Node>,
    },
    Walk {
        aim: Pair,
        names: [Identifier; 2],
        then: Box<Node>,
    },
    /// The triangle of `edge`, from its apex, does not hold `other`.
    Empty {
        edge: Pair,
        other: PointName,
        then: Box<Node>,
    },
    Split {
        pair: Pair,
        arms: Vec<Arm>,
    },
    /// The first size is more, or it is not.
    Compare {
        comparison: Box<Comparison>,
        branches: Box<[Node; 2]>,
    },
    /// The two are different vertices, or the same.
    Identify {
        pair: Pair,
        branches: Box<[Node; 2]>,
    },
    Locate {
        containment: Box<Containment>,
        inside: Box<Node>,
        outside: Box<Node>,
    },
    /// One of these paths is short enough; with none, the branch is impossible. The solver finds
    /// the multipliers.
    Paths(Vec<Path>),
    /// Written multipliers; see [`super::remainder`].
    Refute {
        terms: Vec<Term>,
        rest: u64,
    },
    /// A step that treats this helper point as a vertex.
    UsesHelper(Identifier),
    Open,
}

/// One `in` line of a split. Its branch is checked once for each sector.
pub struct Arm {
    pub sectors: Vec<Sector>,
    pub node: Node,
}
