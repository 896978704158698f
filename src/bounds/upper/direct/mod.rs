//! The direct strategy: it chooses each step from its branch alone, and never backs out.
//!
//! It judges a walk at the corners of the places where its last edge can be, and tries it out. That is
//! quick where one or two walks suffice. It uses only closed inequalities, so it cannot end a branch
//! whose points are in line in an order that no tie rule allows.

mod branching;
mod moves;
mod reach;
mod routes;
mod shapes;
mod strategy;
mod threats;
mod tuning;
mod walks;

pub use routes::routes;
pub use threats::Scout;

use super::NAMES;
use crate::geometry::float::V;
use crate::kernel::Identifier;
use crate::kernel::upper::State;
use crate::proof::configuration::Costs;
use crate::proof::floats::Program;
use crate::proof::remainder::tether;
use crate::proof::rounding;
use crate::proof::syntax::{Arm, Node, Statement};
use moves::{Emptying, Move};
use strategy::Next;

/// The step for an open branch, or the points that block it, if floats found any. `on_hard` hears of
/// a place that needs more points.
pub fn decide(
    state: &State,
    costs: Costs,
    max_points: usize,
    on_hard: impl Fn(&[V]),
) -> Result<Statement, Vec<V>> {
    let model = costs.model;
    let step = match strategy::next(model, state) {
        Next::Close(optimum) => {
            if let Some(leaf) =
                rounding::close(&Program::new(model, state), costs.gauge, &optimum.support)
            {
                return Ok(Statement::Refute {
                    terms: leaf.written,
                    rest: leaf.completed.rest,
                });
            }
            Move::parting_a_hop(model, state, &optimum.support)
                .or_else(|| Move::halving_a_link(state))
                .ok_or(optimum.points)?
        }
        Next::Take(step) => step,
        Next::Stuck(points) => {
            if !points.is_empty() {
                on_hard(&points);
            }
            strategy::grow(model, state, &points, max_points).ok_or(points)?
        }
    };
    Ok(as_statement(step, state))
}

/// A move with all its branches open.
fn as_statement(step: Move, state: &State) -> Statement {
    let fresh = &NAMES[state.points()..];
    match step {
        Move::Nearest(aim) => Statement::Nearest {
            aim,
            name: Identifier::fixed(fresh[0]),
            then: Node::open(0).into(),
        },
        Move::Walk(aim) => Statement::Walk {
            aim,
            names: [fresh[0], fresh[1]].map(Identifier::fixed),
            then: Node::open(0).into(),
        },
        Move::Identify(pair) => Statement::Identify {
            pair,
            branches: Box::new([Node::open(0), Node::open(0)]),
        },
        Move::Empty(Emptying { neighbour, other }) => Statement::Empty {
            edge: tether(state, neighbour),
            other,
            then: Node::open(0).into(),
        },
        Move::Split(pair, parts) => {
            let arms = parts.into_iter().map(|part| Arm {
                sectors: vec![part],
                node: Node::open(0),
            });
            Statement::Split {
                pair,
                arms: arms.collect(),
            }
        }
    }
}
