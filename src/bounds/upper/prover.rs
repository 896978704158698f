//! Grows the tree of a proof, in place, until it closes or is blocked.

use super::moves::{Emptying, Move};
use super::polygon;
use super::strategy::{self, Next};
use crate::bounds::Deadline;
use crate::exact::Qcos;
use crate::geometry::float::V;
use crate::input::limit;
use crate::kernel::upper::{Gauge, State, Symmetry};
use crate::kernel::{ConeGraph, Identifier, Sector};
use crate::proof::floats::{Model, Program};
use crate::proof::polygon::wedge_end;
use crate::proof::remainder::tether;
use crate::proof::rounding;
use crate::proof::syntax::{Arm, Document, Heading, Node, Statement};
use rayon::prelude::*;
use std::sync::{Mutex, OnceLock};

/// The names of the points, in order. A search names at most this many.
pub const NAMES: [&str; limit::PROOF_POINTS] = [
    "u", "w", "a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", "l", "m", "n", "o", "p", "q",
    "r", "s", "t", "v", "x",
];

/// A proof with nothing proved yet. The ratio is at least 1.
pub fn start(graph: ConeGraph, ratio: &Qcos, max_points: usize, deadline: Deadline) -> Document {
    let heading = Heading {
        name: Identifier::fixed("upper-bound"),
        claim_line: 0,
        graph,
        corners: polygon::corners(graph, ratio, max_points, deadline),
        ratio: Some(ratio.clone()),
        by_triangle: false,
        wedge: Sector::new(graph.ray(0), graph.ray(wedge_end(graph))),
        symmetries: Symmetry::ALL.into(),
    };
    Document {
        heading,
        root: open(),
        labels: Vec::new(),
    }
}

/// Lines are numbered only once the proof is written and read again.
fn open() -> Node {
    Node::open(0)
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

impl Status {
    const OPEN: Self = Self {
        closed: 0,
        open: 1,
        share: 0.0,
    };
    const CLOSED: Self = Self {
        closed: 1,
        open: 0,
        share: 1.0,
    };

    fn plus(self, other: Self) -> Self {
        Self {
            closed: self.closed + other.closed,
            open: self.open + other.open,
            share: self.share + other.share,
        }
    }
}

pub struct Prover<'a> {
    gauge: &'a Gauge,
    model: Model,
    max_points: usize,
    /// Set when the search gives up.
    obstacle: OnceLock<Obstacle>,
    /// The latest place that needed more points.
    latest: Mutex<Option<Obstacle>>,
}

impl<'a> Prover<'a> {
    pub fn new(gauge: &'a Gauge, max_points: usize) -> Self {
        Self {
            gauge,
            model: Model::of(gauge),
            max_points: max_points.min(NAMES.len()),
            obstacle: OnceLock::new(),
            latest: Mutex::default(),
        }
    }

    /// What made the search give up, if it has.
    pub fn obstacle(&self) -> Option<&Obstacle> {
        self.obstacle.get()
    }

    /// The latest place that needed more points.
    pub fn hardest(&self) -> Option<Obstacle> {
        self.latest.lock().expect("no panic").clone()
    }

    /// Works on the open branches until the deadline or an obstacle. Each step depends on its branch
    /// alone, so the finished proof is the same however the work was divided or interrupted.
    pub fn advance(&self, document: &mut Document, deadline: Deadline) -> Status {
        let start = document.heading.start();
        self.visit(&mut document.root, &start, deadline, 0)
    }

    fn visit(&self, node: &mut Node, state: &State, deadline: Deadline, depth: usize) -> Status {
        if let Statement::Open = node.statement {
            if self.obstacle().is_some() || deadline.has_passed() {
                return Status::OPEN;
            }
            match self.decide(state, depth) {
                Ok(statement) => node.statement = statement,
                Err(points) => {
                    self.give_up(state, points);
                    return Status::OPEN;
                }
            }
        }

        // The kernel judges any other step, should someone have edited the saved tree.
        let Some((step, nodes)) = as_move(&mut node.statement) else {
            return Status::CLOSED;
        };
        let count = nodes.len() as f64;
        (nodes.into_par_iter().zip(step.apply(state)))
            .map(|(node, state)| self.visit(node, &state, deadline, depth + 1))
            .map(|part| Status {
                share: part.share / count,
                ..part
            })
            .reduce(Status::default, Status::plus)
    }

    /// Without a pair of points to show, the latest hard place stands in.
    fn give_up(&self, state: &State, points: Vec<V>) {
        let stand_in = self.hardest().filter(|_| points.len() < 2);
        self.obstacle.get_or_init(|| {
            stand_in.unwrap_or(Obstacle {
                state: state.clone(),
                points,
            })
        });
    }

    /// The step for an open branch, or the points that block it.
    fn decide(&self, state: &State, depth: usize) -> Result<Statement, Vec<V>> {
        let step = match strategy::next(&self.model, state) {
            Next::Close(optimum) => match rounding::close(
                &Program::new(&self.model, state),
                self.gauge,
                &optimum.support,
            ) {
                Some(leaf) => {
                    return Ok(Statement::Refute {
                        terms: leaf.written,
                        rest: leaf.completed.rest,
                    });
                }
                None => Move::parting_a_hop(&self.model, state, &optimum.support)
                    .or_else(|| Move::halving_a_link(state))
                    .ok_or(optimum.points)?,
            },
            Next::Take(step) => step,
            Next::Stuck(points) => {
                if !points.is_empty() {
                    let obstacle = Obstacle {
                        state: state.clone(),
                        points: points.clone(),
                    };
                    *self.latest.lock().expect("no panic") = Some(obstacle);
                }
                strategy::grow(&self.model, state, &points, self.max_points).ok_or(points)?
            }
        };

        if depth >= limit::PROOF_DEPTH {
            return Err(Vec::new());
        }
        Ok(as_statement(step, state))
    }
}

/// A move with all its branches open.
fn as_statement(step: Move, state: &State) -> Statement {
    let fresh = &NAMES[state.points()..];
    match step {
        Move::Nearest(aim) => Statement::Nearest {
            aim,
            name: Identifier::fixed(fresh[0]),
            then: open().into(),
        },
        Move::Walk(aim) => Statement::Walk {
            aim,
            names: [fresh[0], fresh[1]].map(Identifier::fixed),
            then: open().into(),
        },
        Move::Identify(pair) => Statement::Identify {
            pair,
            branches: Box::new([open(), open()]),
        },
        Move::Empty(Emptying { neighbour, other }) => Statement::Empty {
            edge: tether(state, neighbour),
            other,
            then: open().into(),
        },
        Move::Split(pair, parts) => {
            let arms = parts.into_iter().map(|part| Arm {
                sectors: vec![part],
                node: open(),
            });
            Statement::Split {
                pair,
                arms: arms.collect(),
            }
        }
    }
}

/// The move that a statement makes, and its branches.
fn as_move(statement: &mut Statement) -> Option<(Move, Vec<&mut Node>)> {
    Some(match statement {
        Statement::Nearest { aim, then, .. } => (Move::Nearest(*aim), vec![then]),
        Statement::Walk { aim, then, .. } => (Move::Walk(*aim), vec![then]),
        Statement::Identify { pair, branches } => {
            (Move::Identify(*pair), branches.iter_mut().collect())
        }
        Statement::Empty { edge, other, then } => (
            Move::Empty(Emptying {
                neighbour: edge.to,
                other: *other,
            }),
            vec![then],
        ),
        Statement::Split { pair, arms } => {
            let parts = arms.iter().map(|arm| arm.sectors[0]).collect();
            (
                Move::Split(*pair, parts),
                arms.iter_mut().map(|arm| &mut arm.node).collect(),
            )
        }
        _ => return None,
    })
}
