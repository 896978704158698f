//! Construction recipes. A file is parsed, its vertices are placed, and the kernel checks its rows.
//! docs/proofs.md gives the language.

mod build;
#[cfg(test)]
mod tests;

use super::report::{Claim, Failure, Report};
use crate::compute::geometry::Position;
use crate::compute::real::Real;
use crate::exact::{Field, Qcos};
use crate::input::InputError;
use crate::kernel::lower::{self, Assertion, Construction, Extent, Moving, Reason};
use crate::kernel::{ConeGraph, Identifier};
use crate::read::expr::Names;
use crate::read::lines::indexed;
use crate::read::recipe::{parse, syntax};
use crate::read::spellings::Spellings;
use std::sync::Arc;

/// The default ε is the largest one checked, divided by this.
const EPS_DIVISOR: i64 = 10_000;

/// A part of a recipe that was asked for and does not exist.
#[derive(Debug, thiserror::Error)]
pub enum OutOfRange {
    #[error("there is no row {name}; rows run from {first} to {last}")]
    Row {
        name: String,
        first: Identifier,
        last: Identifier,
    },
    #[error("eps is out of range: the rows are checked for 0 < eps <= {0}")]
    Eps(Qcos),
}

/// A recipe with the kernel's verdicts on it.
pub struct Replay {
    pub name: Identifier,
    claim_line: usize,
    pub graph: ConeGraph,
    /// The rows are checked for every positive ε up to this.
    pub eps: Qcos,
    pub names: Vec<Identifier>,
    pub points: Vec<Moving>,
    pub rows: Vec<Row>,
    pub outcome: lower::Outcome,
    pub spellings: Arc<Spellings>,
}

/// What figures and instances need of a row.
pub struct Row {
    pub name: Identifier,
    /// The number of vertices after this row.
    pub count: usize,
    /// The triangles that placed its vertices, each as its apex and a vertex on its far side.
    pub triangles: Vec<[usize; 2]>,
    pub removed: Vec<[usize; 2]>,
    /// The last path that it names, if any.
    pub path: Vec<usize>,
    pub extent: Extent,
}

impl Row {
    fn new(written: &syntax::Row, count: usize) -> Self {
        let mut row = Self {
            name: written.name.clone(),
            count,
            triangles: written
                .vertices
                .iter()
                .flat_map(|vertex| vertex.position.triangles())
                .collect(),
            removed: Vec::new(),
            path: Vec::new(),
            extent: Extent::Throughout,
        };
        for (_, assertion) in &written.assertions {
            match assertion {
                Assertion::Removes(edge) => row.removed.push(*edge),
                Assertion::Shortest(path, extent) => {
                    row.path.clone_from(path);
                    row.extent = *extent;
                }
            }
        }
        row
    }
}

/// `given` replaces the values of the file's own `let` lines.
pub fn replay(text: &str, given: &Names) -> Result<Replay, InputError> {
    let recipe = parse(text, given)?;
    let mut names = Vec::new();
    let mut points = Vec::new();
    let mut rows = Vec::new();
    let mut construction = Construction {
        graph: recipe.graph,
        range: recipe.eps.clone(),
        ratio: recipe.ratio,
        rows: Vec::new(),
    };

    for row in recipe.rows {
        let mut vertices = Vec::new();
        for vertex in &row.vertices {
            let position = build::place(recipe.graph, &vertex.position, &points, &recipe.eps)?;
            names.push(vertex.name.clone());
            points.push(position.clone());
            vertices.push(lower::Vertex {
                tag: vertex.line,
                name: vertex.name.clone(),
                position,
            });
        }
        rows.push(Row::new(&row, points.len()));
        construction.rows.push(lower::Row {
            tag: row.line,
            vertices,
            assertions: row.assertions,
        });
    }

    Ok(Replay {
        name: recipe.name,
        claim_line: recipe.claim_line,
        graph: recipe.graph,
        eps: recipe.eps,
        names,
        points,
        rows,
        outcome: construction.check(),
        spellings: Spellings::of(text, given).into(),
    })
}

impl Replay {
    /// The position of the row with this name, or of the last.
    pub fn row_index(&self, name: Option<&str>) -> Result<usize, OutOfRange> {
        let last = self.rows.len() - 1;
        let Some(name) = name else { return Ok(last) };
        let mut parts = name.split(['[', ']']).filter(|part| !part.is_empty());
        let stem = parts.next().unwrap_or_default().to_owned();
        let plain = parts.fold(stem, |stem, index| indexed(&stem, index));
        let found = self.rows.iter().position(|row| row.name.as_str() == plain);
        found.ok_or_else(|| OutOfRange::Row {
            name: name.into(),
            first: self.rows[0].name.clone(),
            last: self.rows[last].name.clone(),
        })
    }

    /// The ε that was asked for, or else the default.
    pub fn chosen_eps(&self, asked: Option<Qcos>) -> Result<Qcos, OutOfRange> {
        let eps = asked.unwrap_or_else(|| &self.eps * Qcos::fraction(1, EPS_DIVISOR));
        if eps.is_positive() && eps <= self.eps {
            Ok(eps)
        } else {
            Err(OutOfRange::Eps(self.eps.clone()))
        }
    }

    /// The first `count` vertices at one value of ε.
    pub fn at(&self, eps: &Qcos, count: usize) -> Vec<Position> {
        self.points[..count]
            .iter()
            .map(|point| point.at(eps).map(Real::from))
            .collect()
    }

    pub fn spell(&self, vertices: &[usize]) -> String {
        let names: Vec<_> = vertices.iter().map(|&v| self.names[v].as_str()).collect();
        names.join(" ")
    }

    fn failure(&self, line: usize, reason: &Reason) -> Failure {
        Failure::new(line, reason.explain(|v| self.names[v].to_string()))
    }

    /// The claim, under `id`, then its rows.
    pub fn report(&self, id: &str, places: u64) -> Report {
        let shortfall = self
            .outcome
            .shortfall
            .iter()
            .map(|reason| self.failure(self.claim_line, reason));
        let mut claims =
            vec![Claim::new(id, &self.outcome.verdict, places).with_failures(shortfall)];

        for (row, outcome) in self.rows.iter().zip(&self.outcome.rows) {
            let id = format!("{}/row-{}", self.name, row.name);
            let failures = outcome
                .rejections
                .iter()
                .map(|(line, reason)| self.failure(*line, reason));
            claims.push(Claim::new(id, &outcome.verdict, places).with_failures(failures));
        }
        Report {
            lower: self.outcome.bound.clone(),
            ..Report::of(claims).spelled(&self.spellings)
        }
    }
}
