//! A recipe file as a tree. Vertices are numbered from 0 in the order of their naming.

use crate::exact::Qcos;
use crate::kernel::lower::{Assertion, Moving};
use crate::kernel::{Cone, ConeGraph, Identifier, Side};
use crate::read::lines::Line;

pub struct Recipe<'a> {
    pub name: Identifier,
    pub claim_line: usize,
    pub graph: ConeGraph,
    pub eps: Qcos,
    pub ratio: Option<Qcos>,
    pub rows: Vec<Row<'a>>,
}

pub struct Row<'a> {
    pub name: Identifier,
    pub line: usize,
    pub vertices: Vec<Vertex<'a>>,
    /// Each with its line.
    pub assertions: Vec<(usize, Assertion)>,
}

pub struct Vertex<'a> {
    pub name: Identifier,
    pub line: usize,
    pub position: Position<'a>,
}

pub enum Position<'a> {
    Given(Box<Moving>),
    /// Near where two lines cross: `insets` times ε inside each.
    Crossing {
        borders: [Border; 2],
        insets: Box<[Qcos; 2]>,
        source: Line<'a>,
    },
}

/// A line, and which side of it is inside.
#[derive(Clone, Copy)]
pub enum Border {
    /// A side of a triangle at its apex.
    Side(Triangle, Side),
    Far(Triangle),
    /// The new vertex has this earlier one just inside one of its own cones.
    Facing {
        vertex: usize,
        cone: Cone,
        side: Side,
    },
}

#[derive(Clone, Copy)]
pub enum Triangle {
    /// T(apex, far).
    Canonical { apex: usize, far: usize },
    /// The triangle of size 1 in a cone.
    Unit { apex: usize, cone: Cone },
}

impl Position<'_> {
    /// The canonical triangles that it names.
    pub fn triangles(&self) -> Vec<[usize; 2]> {
        let Self::Crossing { borders, .. } = self else {
            return Vec::new();
        };
        let mut triangles = Vec::new();
        for border in *borders {
            if let Border::Side(triangle, _) | Border::Far(triangle) = border
                && let Triangle::Canonical { apex, far } = triangle
            {
                triangles.push([apex, far]);
            }
        }
        triangles.dedup();
        triangles
    }
}
