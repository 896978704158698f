//! Tries to close a branch that needs more points, in floats, and backs out of what does not close.

use super::Obstacle;
use super::branch::{Branch, Optimum, Solved};
use super::branching::OpenBranch;
use super::game::ranking::{Foresight, Judge, Ranking};
use super::moves::{Growth, Parting, Step, room};
use super::tuning::attempt as tuning;
use crate::deadline::Deadline;
use crate::input::limit;
use crate::kernel::upper::{Path, State};
use crate::keyword::Keyword;
use crate::read::proof::syntax::Node;
use fastrand::Rng;

/// The ways to choose the next step. Each is the best on some graph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strategy {
    /// Plays the game out before it moves.
    Lookahead,
    /// Allows two more points at a time.
    Deepen,
    /// Takes the best moves, with as many points as they need.
    Greedy,
}

impl Keyword for Strategy {
    const NOUN: &str = "strategy";
    const WORDS: &[(Self, &[&str])] = &[
        (Self::Lookahead, &["lookahead"]),
        (Self::Deepen, &["deepen"]),
        (Self::Greedy, &["greedy"]),
    ];
}

/// What a part of an attempt may use.
#[derive(Clone, Copy)]
struct Allowance {
    /// The count of visited branches at which it stops.
    visits: usize,
    points: usize,
    /// The steps that may still be nested.
    depth: usize,
}

/// A growth that closed. The other branches of the split that it needed are still open.
struct Grown {
    preparation: Option<(Parting, usize)>,
    node: Node,
}

pub struct Attempt<'a> {
    /// The branch to be closed.
    root: &'a Branch<'a>,
    strategy: Strategy,
    rng: Rng,
    deadline: Deadline,
    visits: usize,
    /// The work that is left, counted in drawn replies.
    work_left: usize,
    /// The latest place at which it had no move left.
    pub blocked: Option<Obstacle>,
}

impl<'a> Attempt<'a> {
    pub fn new(
        root: &'a Branch<'a>,
        strategy: Strategy,
        seed: u64,
        work: usize,
        deadline: Deadline,
    ) -> Self {
        Self {
            root,
            strategy,
            rng: Rng::with_seed(seed),
            deadline,
            visits: 0,
            work_left: work,
            blocked: None,
        }
    }

    /// Whether it could have done more with more work or time.
    pub fn is_cut_short(&self) -> bool {
        self.work_left == 0 || self.deadline.has_passed()
    }

    fn is_spent(&self, allowance: Allowance) -> bool {
        self.visits > allowance.visits || self.is_cut_short()
    }

    /// A step for a branch in which every known path really is too long at the optimum. Its leaves are
    /// open: floats have closed those that follow the growth, and not looked at the others.
    pub fn run(&mut self, optimum: &Optimum, points: usize, depth: usize) -> Option<Node> {
        let branch = self.root;
        let allowance = Allowance {
            visits: usize::MAX,
            points,
            depth: limit::PROOF_DEPTH.saturating_sub(depth + points + tuning::SPARE_DEPTH),
        };
        let Grown { preparation, node } = self.grow(branch, optimum, allowance)?;
        let Some((parting, place)) = preparation else {
            return Some(node);
        };
        let state = branch.program.state;
        let mut nodes = Vec::from_iter(parting.branches(state).iter().map(|_| Node::open(0)));
        nodes[place] = node;
        Some(parting.node(state, nodes))
    }

    /// A node for each state, the hardest first.
    fn close_all(
        &mut self,
        states: &[State],
        hint: &[Path],
        mut allowance: Allowance,
    ) -> Option<Vec<Node>> {
        // A parting is two steps.
        allowance.depth = allowance.depth.checked_sub(2)?;
        let mut open = Vec::new();
        for (place, state) in states.iter().enumerate() {
            let branch = self.root.below(state);
            match branch.solve(hint) {
                Solved::Closed(_) => {}
                Solved::Open(optimum) => open.push((place, branch, optimum)),
                Solved::Lost => return None,
            }
        }
        open.sort_by(|(.., a), (.., b)| b.overrun.total_cmp(&a.overrun));

        let mut nodes = Vec::from_iter(states.iter().map(|_| Node::open(0)));
        for (place, branch, optimum) in open {
            nodes[place] = self.close(&branch, &optimum, allowance)?;
        }
        Some(nodes)
    }

    fn close(&mut self, branch: &Branch, optimum: &Optimum, allowance: Allowance) -> Option<Node> {
        self.visits += 1;
        self.work_left = self.work_left.saturating_sub(tuning::VISIT_WORK);
        if self.is_spent(allowance) {
            return None;
        }
        let state = branch.program.state;
        if let Some(step) = (OpenBranch { branch, optimum }).refine() {
            let nodes = self.close_all(&step.branches(state), &optimum.paths, allowance)?;
            return Some(step.node(state, nodes));
        }

        let Grown { preparation, node } = self.grow(branch, optimum, allowance)?;
        let Some((parting, place)) = preparation else {
            return Some(node);
        };
        let mut others = parting.branches(state);
        others.remove(place);
        let mut nodes = self.close_all(&others, &optimum.paths, allowance)?;
        nodes.insert(place, node);
        Some(parting.node(state, nodes))
    }

    fn try_growth(
        &mut self,
        growth: Growth,
        state: &State,
        hint: &[Path],
        allowance: Allowance,
    ) -> Option<Grown> {
        let (preparation, state) = match growth.preparation(state) {
            None => (None, state.clone()),
            Some(parting) => {
                let (place, ready) = growth.prepared(state, &parting)?;
                (Some((parting, place)), ready)
            }
        };

        let allowance = Allowance {
            depth: allowance.depth.checked_sub(3)?,
            ..allowance
        };
        let step = Step::Grow(growth);
        let nodes = self.close_all(&step.branches(&state), hint, allowance)?;
        Some(Grown {
            preparation,
            node: step.node(&state, nodes),
        })
    }

    /// Tries each growth under a budget of visits, and again under larger ones until it fails outright.
    fn race(
        &mut self,
        mut growths: Vec<Growth>,
        mut budget: usize,
        state: &State,
        hint: &[Path],
        allowance: Allowance,
    ) -> Option<Grown> {
        growths.retain(|growth| growth.new_points() <= room(state, allowance.points));
        let favourite = growths.first().copied();
        while !growths.is_empty() {
            for growth in std::mem::take(&mut growths) {
                let share = if Some(growth) == favourite {
                    budget
                } else {
                    budget / 2
                };
                let visits = allowance.visits.min(self.visits + share);
                let grown = self.try_growth(
                    growth,
                    state,
                    hint,
                    Allowance {
                        visits,
                        ..allowance
                    },
                );
                if grown.is_some() || self.is_spent(allowance) {
                    return grown;
                }
                growths.extend((self.visits > visits).then_some(growth));
            }
            budget *= tuning::BUDGET_GROWTH;
        }
        None
    }

    fn rank(&mut self, branch: &Branch, optimum: &Optimum, room: usize) -> Ranking {
        let mut judge = Judge::new(branch, optimum, self.rng.u64(..));
        let foresight = match self.strategy {
            Strategy::Lookahead => Foresight::Line,
            Strategy::Deepen | Strategy::Greedy => Foresight::Replies,
        };
        let ranking = judge.rank(room, foresight);
        self.work_left = self.work_left.saturating_sub(judge.game.drawn);
        ranking
    }

    fn grow(&mut self, branch: &Branch, optimum: &Optimum, allowance: Allowance) -> Option<Grown> {
        let state = branch.program.state;
        let room = room(state, allowance.points);
        let points = allowance.points - room;
        let ranking = (room > 0).then(|| self.rank(branch, optimum, room));
        let Some(Ranking { growths, line }) = ranking.filter(|ranking| !ranking.growths.is_empty())
        else {
            self.blocked = Some(Obstacle {
                state: state.clone(),
                points: optimum.points.clone(),
            });
            return None;
        };

        let best =
            |count: usize| Vec::from_iter(growths.iter().take(count).map(|&(growth, _)| growth));
        let strategy = self.strategy;
        let mut race = |growths, budget, allowance| {
            self.race(growths, budget, state, &optimum.paths, allowance)
        };
        match (strategy, line) {
            (Strategy::Greedy, _) | (Strategy::Lookahead, Some(1)) => {
                race(best(3), tuning::FIRST_BUDGET, allowance)
            }
            (Strategy::Lookahead, None) if points > tuning::FEW_POINTS => None,
            (Strategy::Lookahead, Some(2)) => race(best(2), tuning::LINE_BUDGETS[0], allowance),
            (Strategy::Lookahead, _) => race(best(2), tuning::LINE_BUDGETS[1], allowance),
            (Strategy::Deepen, _) => (1..=room.div_ceil(2)).find_map(|walks| {
                let sufficient = growths.iter().filter(|(_, suffices)| *suffices).count();
                let count = match walks {
                    1 => sufficient.clamp(1, tuning::WIDEST),
                    _ if points <= tuning::FEW_POINTS => tuning::WIDEST,
                    _ => 2,
                };
                let points = allowance.points.min(points + 2 * walks);
                race(
                    best(count),
                    tuning::FIRST_BUDGET,
                    Allowance {
                        points,
                        ..allowance
                    },
                )
            }),
        }
    }
}
