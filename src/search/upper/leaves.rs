//! Turns a branch that floats have closed into steps that the kernel accepts.

use super::branch::Ground;
use super::tuning::attempt::SOLVER_CUTS;
use crate::check::proof::configuration::Costs;
use crate::check::proof::vacancy::{by_sectors, comparison};
use crate::check::proof::{rounding, solver};
use crate::kernel::upper::{Fact, Pair, PointName, State};
use crate::read::proof::syntax::{Node, Statement};

/// The facts behind the grounds, once these `empty` steps are taken.
struct Support {
    state: State,
    steps: Vec<(Pair, PointName)>,
    facts: Vec<Fact>,
}

impl Support {
    fn new(state: &State, grounds: Vec<Ground>) -> Option<Self> {
        let mut support = Self {
            state: state.clone(),
            steps: Vec::new(),
            facts: Vec::new(),
        };
        for ground in grounds {
            let fact = match ground {
                Ground::Fact(fact) => fact,
                Ground::Frame => continue,
                Ground::NoNearer(edge, other, tangent) => {
                    let find = |state: &State| match tangent {
                        None => Some(Fact::Ahead(edge.point.to(other), edge.cone))
                            .filter(|fact| state.facts().contains(fact)),
                        Some(ray) => Some(Fact::Excess(comparison(edge, other, state)?, ray)),
                    };
                    if find(&support.state).is_none() {
                        support.state = support.state.emptied(edge.point, other).ok()?;
                        support.steps.push((edge.pair(), other));
                    }
                    find(&support.state)?
                }
            };
            if !support.facts.contains(&fact) {
                support.facts.push(fact);
            }
        }

        // The program took names of one vertex for one point.
        let same = Pair::among(state.points()).filter(|&pair| state.coincide(pair));
        support.facts.extend(same.flat_map(|pair| {
            state
                .graph()
                .cones()
                .map(move |cone| Fact::Ahead(pair, cone))
        }));
        Some(support)
    }

    /// Written multipliers if there are any, and else a step for the solver.
    fn ending(&self, costs: Costs) -> Option<Statement> {
        let program = costs.program(&self.state);
        let roomiest = program
            .relax(&self.facts, |_, _| Vec::new())
            .filter(|optimum| optimum.is_closed());
        let leaf = roomiest
            .and_then(|optimum| rounding::close(&program, costs.gauge, &optimum.support))
            .or_else(|| rounding::close_by_ties(&program, costs.gauge, &self.facts));
        // Under a sketch's `if`, one line can stand for branches whose conditions differ.
        if let Some(leaf) = leaf.filter(|_| self.state.signs().is_empty()) {
            return Some(Statement::Refute {
                terms: leaf.written,
                rest: leaf.completed.rest,
            });
        }
        let paths = Vec::from_iter(self.facts.iter().filter_map(Fact::path).cloned());
        solver::closes_within(SOLVER_CUTS, &self.state, costs, &paths)
            .then_some(Statement::Paths(paths))
    }
}

/// The exact leaf for these grounds, unless floats were wrong or time has run out.
pub fn certify(state: &State, grounds: Vec<Ground>, costs: Costs) -> Option<Node> {
    if by_sectors(state).is_some() {
        return Some(Node::of(Statement::Paths(Vec::new())));
    }
    let support = Support::new(state, grounds)?;
    let ending = Node::of(support.ending(costs)?);
    Some(support.steps.iter().rfold(ending, |then, &(edge, other)| {
        Node::of(Statement::Empty {
            edge,
            other,
            then: then.into(),
        })
    }))
}
