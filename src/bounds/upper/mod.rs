//! The search for an upper-bound proof: a case tree over u, w and as many of their neighbours as it takes.

mod branching;
mod leaf;
mod model;
mod polygon;
mod routes;
mod strategy;
mod walks;

use crate::exact::K;
use crate::geometry::float::V;
use crate::kernel::cones::Sector;
use crate::kernel::{Gauge, State, Symmetry};
use crate::proof::syntax::{Condition, Document, Node, Statement};
use branching::Move;
use model::Model;
use rayon::prelude::*;
use std::sync::{Mutex, OnceLock};
use std::time::Instant;
use strategy::Next;

/// The names of the points, in order. A search names at most this many.
pub const NAMES: [&str; 24] = [
    "u", "w", "a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n", "o", "p", "q",
    "r", "s", "t", "v", "x",
];

/// A proof with nothing proved yet; nothing if no polygon fits the ratio.
pub fn start(ratio: &K) -> Option<Document> {
    Some(Document {
        name: "upper-bound".into(),
        claim_line: 0,
        corners: polygon::corners(ratio)?,
        ratio: Some(ratio.clone()),
        wedge: Sector::new(0, 18),
        symmetries: vec![Symmetry::Rotation, Symmetry::Reflection, Symmetry::Exchange],
        by_triangle: false,
        root: open(),
        labels: vec![],
    })
}

fn open() -> Node {
    Node {
        line: 0,
        statement: Statement::Open,
    }
}

/// Points at which every known path is too long, or too close to tell.
#[derive(Clone, Debug)]
pub struct Obstacle {
    pub state: State,
    pub points: Vec<V>,
}

#[derive(Clone, Copy, Default)]
pub struct Status {
    pub closed: usize,
    pub open: usize,
    /// The part of the tree that is closed, with siblings weighing the same.
    pub share: f64,
}

const OPEN: Status = Status {
    closed: 0,
    open: 1,
    share: 0.0,
};

pub struct Search<'a> {
    model: Model<'a>,
    max_points: usize,
    /// Set when the search gives up.
    pub obstacle: OnceLock<Obstacle>,
    /// The latest place that needed more points.
    latest: Mutex<Option<Obstacle>>,
}

impl<'a> Search<'a> {
    pub fn new(gauge: &'a Gauge, max_points: usize) -> Self {
        Self {
            model: Model::new(gauge),
            max_points: max_points.min(NAMES.len()),
            obstacle: OnceLock::new(),
            latest: Mutex::default(),
        }
    }

    pub fn hardest(&self) -> Option<Obstacle> {
        self.latest.lock().expect("no panic").clone()
    }

    /// Works on the open branches until the deadline or an obstacle. Each step depends on its branch alone, so the
    /// finished proof is the same however the work was divided or interrupted.
    pub fn advance(&self, document: &mut Document, deadline: Instant) -> Status {
        self.visit(
            &mut document.root,
            &State::start(document.wedge),
            deadline,
            0,
        )
    }

    fn visit(&self, node: &mut Node, state: &State, deadline: Instant, depth: usize) -> Status {
        if matches!(node.statement, Statement::Open)
            && self.obstacle.get().is_none()
            && Instant::now() < deadline
        {
            match self.decide(state, depth) {
                Ok(statement) => node.statement = statement,
                Err(points) => {
                    _ = self
                        .obstacle
                        .set(
                            self.hardest()
                                .filter(|_| points.len() < 2)
                                .unwrap_or(Obstacle {
                                    state: state.clone(),
                                    points,
                                }),
                        )
                }
            }
        }
        let (step, nodes) = match &mut node.statement {
            Statement::Nearest {
                apex,
                towards,
                then,
                ..
            } => (Move::Nearest(*apex, *towards), vec![&mut **then]),
            Statement::Walk {
                start,
                towards,
                then,
                ..
            } => (Move::Walk(*start, *towards), vec![&mut **then]),
            Statement::Empty {
                neighbour,
                other,
                then,
                ..
            } => (Move::Empty(*neighbour, *other), vec![&mut **then]),
            Statement::If(Condition::Differ(p, q), branches) => {
                (Move::Identify(*p, *q), branches.iter_mut().collect())
            }
            Statement::Split { from, to, branches } => (
                Move::Split(
                    *from,
                    *to,
                    branches.iter().map(|branch| branch.0[0]).collect(),
                ),
                branches.iter_mut().map(|branch| &mut branch.1).collect(),
            ),
            Statement::Open => return OPEN,
            // The kernel judges the rest, should someone have edited the saved tree.
            _ => {
                return Status {
                    closed: 1,
                    open: 0,
                    share: 1.0,
                };
            }
        };
        let count = nodes.len() as f64;
        let parts = nodes
            .into_par_iter()
            .zip(step.apply(state))
            .map(|(node, state)| self.visit(node, &state, deadline, depth + 1));
        let parts = parts.map(|part| Status {
            share: part.share / count,
            ..part
        });
        parts.reduce(Status::default, |a, b| Status {
            closed: a.closed + b.closed,
            open: a.open + b.open,
            share: a.share + b.share,
        })
    }

    /// The step for an open branch, or the points that block it.
    fn decide(&self, state: &State, depth: usize) -> Result<Statement, Vec<V>> {
        let step = match strategy::next(&self.model, state) {
            Next::Close(optimum) => match leaf::close(&self.model, state, &optimum.support) {
                Some(leaf) => return Ok(leaf),
                None => strategy::halve(state).ok_or(optimum.points)?,
            },
            Next::Take(step) => step,
            Next::Stuck(points) => {
                if !points.is_empty() {
                    *self.latest.lock().expect("no panic") = Some(Obstacle {
                        state: state.clone(),
                        points: points.clone(),
                    });
                }
                strategy::grow(&self.model, state, &points, self.max_points).ok_or(points)?
            }
        };
        if depth >= crate::input::limit::PROOF_DEPTH {
            return Err(vec![]);
        }
        Ok(match step {
            Move::Nearest(apex, towards) => Statement::Nearest {
                name: NAMES[state.points()].into(),
                apex,
                towards,
                then: open().into(),
            },
            Move::Walk(start, towards) => Statement::Walk {
                names: [0, 1].map(|k| NAMES[state.points() + k].into()),
                start,
                towards,
                then: open().into(),
            },
            Move::Identify(p, q) => {
                Statement::If(Condition::Differ(p, q), Box::new([open(), open()]))
            }
            Move::Split(from, to, parts) => Statement::Split {
                from,
                to,
                branches: parts.into_iter().map(|part| (vec![part], open())).collect(),
            },
            Move::Empty(neighbour, other) => {
                let apex = crate::proof::remainder::anchor(state, neighbour);
                Statement::Empty {
                    apex,
                    neighbour,
                    other,
                    then: open().into(),
                }
            }
        })
    }
}
