//! The steps that the search can take in a branch, as states and as statements.

use super::NAMES;
use crate::kernel::upper::{Link, Neighbour, Pair, PointName, State};
use crate::kernel::{Cone, Identifier, Ray, Sector};
use crate::proof::sectors::cut;
use crate::proof::syntax::{Arm, Node, Statement};

/// For each name, the first that is known to be the same vertex.
pub fn first_names(state: &State) -> Vec<PointName> {
    let mut first = Vec::from_iter(PointName::first(state.points()));
    for pair in Pair::among(state.points()).filter(|&pair| state.coincide(pair)) {
        let merged = first[pair.from].to(first[pair.to]).sorted();
        for name in first.iter_mut().filter(|name| **name == merged.to) {
            *name = merged.from;
        }
    }
    first
}

pub fn edges(state: &State) -> impl Iterator<Item = Neighbour> {
    (state.neighbours().iter().copied()).filter(|found| found.link == Link::Edge)
}

/// Whether this cone of the first point is known to hold the second.
pub fn is_held(state: &State, pair: Pair, cone: Cone) -> bool {
    state.differ(pair) && state.cone(pair) == Ok(cone)
}

fn split_node(pair: Pair, parts: &[Sector], nodes: impl IntoIterator<Item = Node>) -> Node {
    let arms = parts.iter().zip(nodes).map(|(&part, node)| Arm {
        sectors: vec![part],
        node,
    });
    let arms = arms.collect();
    Node::of(Statement::Split { pair, arms })
}

/// A split by direction. If the two names may be one vertex, that is a branch of its own and the
/// first, so that the sides of every part are strict.
#[derive(Clone, PartialEq)]
pub struct Parting {
    pub pair: Pair,
    pub parts: Vec<Sector>,
}

impl Parting {
    /// With no rays, it only asks whether the two are one vertex.
    pub fn at(state: &State, pair: Pair, rays: &[Ray]) -> Self {
        let known = state.sector(pair).expect("two names of this branch");
        let parts = if rays.is_empty() {
            vec![known]
        } else {
            cut(known, rays)
        };
        Self { pair, parts }
    }

    /// One of its branches, if any, knows that the cone holds the pair.
    pub fn isolating(state: &State, pair: Pair, cone: Cone) -> Self {
        let sector = Sector::of_cone(cone);
        let mut rays = vec![sector.start(), sector.end()];
        // The rest of a wide sector would be too wide to be a linear fact.
        if !state.sector(pair).is_ok_and(Sector::is_narrow) {
            rays.push(Ray::along(cone.bisector().opposite()));
        }
        Self::at(state, pair, &rays)
    }

    /// Halves the widest link, to give floats that lost their way another problem.
    pub fn halving_a_link(state: &State) -> Option<Self> {
        let links =
            edges(state).filter_map(|edge| Some((edge.pair(), state.sector(edge.pair()).ok()?)));
        let (pair, sector) = links.max_by_key(|(_, sector)| sector.width())?;
        (sector.width() > 1)
            .then(|| Self::at(state, pair, &[sector.start().after(sector.width() / 2)]))
    }

    /// Whether any of its branches knows more.
    pub fn is_useful(&self, state: &State) -> bool {
        self.parts.len() > 1 || !state.differ(self.pair)
    }

    /// A hop between two names of one vertex needs a narrow sector, and any will do.
    fn token_sector(&self, state: &State) -> Option<Sector> {
        let known = state.sector(self.pair).ok()?;
        (!known.is_narrow()).then(|| known.first_slice().sector())
    }

    pub fn branches(&self, state: &State) -> Vec<State> {
        let narrowed = |state: &State| {
            Vec::from_iter(
                self.parts
                    .iter()
                    .map(|&part| state.narrowed(self.pair, part)),
            )
        };
        if state.differ(self.pair) {
            return narrowed(state);
        }
        let [different, mut same] = state
            .identified(self.pair)
            .expect("two names of this branch");
        if let Some(sector) = self.token_sector(state) {
            same = same.narrowed(self.pair, sector);
        }
        [vec![same], narrowed(&different)].concat()
    }

    /// From a node for each of its branches.
    pub fn node(&self, state: &State, mut nodes: Vec<Node>) -> Node {
        let pair = self.pair;
        let same = (!state.differ(pair)).then(|| nodes.remove(0));
        let different = match self.parts.len() {
            1 => nodes.remove(0),
            _ => split_node(pair, &self.parts, nodes),
        };
        let Some(mut same) = same else {
            return different;
        };
        if let Some(sector) = self.token_sector(state) {
            same = split_node(pair, &[sector], [same]);
        }
        let branches = Box::new([different, same]);
        Node::of(Statement::Identify { pair, branches })
    }

    /// With all its branches open.
    pub fn open(&self, state: &State) -> Node {
        let nodes = self.branches(state).into_iter().map(|_| Node::open(0));
        self.node(state, nodes.collect())
    }
}

/// A walk, or a single step to the nearest point.
#[derive(Clone, Copy, PartialEq)]
pub struct Growth {
    pub aim: Pair,
    pub cone: Cone,
    pub link: Link,
}

impl Growth {
    pub fn new_points(self) -> usize {
        match self.link {
            Link::Edge => 1,
            Link::Walk => 2,
        }
    }

    /// What it leads to in a branch whose cone holds the aim. A walk leaves its target outside the
    /// cone, which is too wide to be a linear fact, so a split follows it.
    pub fn apply(self, state: &State) -> (State, Option<Parting>) {
        let held = "the cone holds the aim";
        if self.link == Link::Edge {
            return (state.with_nearest(self.aim).expect(held), None);
        }
        let next = state.with_walk(self.aim).expect(held);
        let rest = PointName::new(next.points() - 1).to(self.aim.to);
        let parting = Parting::at(&next, rest, &[Ray::along(self.cone.bisector().opposite())]);
        (next, Some(parting))
    }

    pub fn node(self, state: &State, then: Node) -> Node {
        let name = |later: usize| Identifier::fixed(NAMES[state.points() + later]);
        let (aim, then) = (self.aim, then.into());
        Node::of(match self.link {
            Link::Edge => Statement::Nearest {
                aim,
                name: name(0),
                then,
            },
            Link::Walk => Statement::Walk {
                aim,
                names: [0, 1].map(name),
                then,
            },
        })
    }
}
