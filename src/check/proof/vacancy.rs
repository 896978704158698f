//! The steps by which the solver rules out a configuration that has a point where none can be.

use super::Configuration;
use super::floats::Cut;
use super::sectors::{by_cone, cut};
use crate::exact::{Field, Qcos};
use crate::kernel::Sector;
use crate::kernel::plane::{dot, turn};
use crate::kernel::ray::height_in;
use crate::kernel::upper::{
    Branch, Excess, Fact, Link, Neighbour, Pair, PointName, Reason, Rule, Sight, State, Step,
};

/// The triangle of `neighbour` does not hold `other`.
#[derive(Clone, Copy, PartialEq)]
pub struct Emptying {
    pub neighbour: PointName,
    pub other: PointName,
}

pub enum Remedy {
    Identify(Pair),
    Cut(Cut),
    Empty(Emptying),
    Intrude(PointName),
}

impl Remedy {
    /// What is known after the step, in each branch that it leaves open.
    pub fn branches(&self, state: &State) -> Result<Vec<State>, Reason> {
        Ok(match *self {
            Self::Identify(pair) => state.identified(pair)?.into(),
            Self::Cut(ref cut) => cut.branches(state).collect(),
            Self::Empty(Emptying { neighbour, other }) => vec![state.emptied(neighbour, other)?],
            Self::Intrude(_) => Vec::new(),
        })
    }

    /// The kernel's rule, from one step for each of those branches.
    pub fn rule(self, steps: Vec<Step>) -> Rule {
        let mut steps = steps.into_iter();
        let mut next = || steps.next().expect("each branch has its step");
        match self {
            Self::Identify(pair) => Rule::Identify {
                pair,
                branches: Box::new([next(), next()]),
            },
            Self::Cut(Cut { pair, parts }) => Rule::Split {
                pair,
                branches: Vec::from_iter(parts.into_iter().map(|sector| Branch {
                    sector,
                    step: next(),
                })),
                unreached: Vec::new(),
            },
            Self::Empty(Emptying { neighbour, other }) => Rule::Empty {
                neighbour,
                other,
                then: next().into(),
            },
            Self::Intrude(point) => Rule::Intrude(point),
        }
    }
}

/// The rule that closes a branch whose sectors alone put a point where none can be.
pub fn by_sectors(state: &State) -> Option<Rule> {
    let points = || PointName::first(state.points());
    let intruder = points().find(|&point| state.intrusion(point).is_ok());
    let edges = state.neighbours().iter().filter(|_| state.graph().is_yao());
    let mut pairs = edges.flat_map(|edge| points().map(|other| (edge.point, other)));
    intruder.map(Rule::Intrude).or_else(|| {
        let (neighbour, other) =
            pairs.find(|&(neighbour, other)| state.obtuse(neighbour, other).is_ok())?;
        Some(Rule::Obtuse { neighbour, other })
    })
}

/// Points, and how far each product of their coordinates may be from the one that is meant.
#[derive(Clone, Copy)]
struct Blurred<'a> {
    at: &'a Configuration,
    blur: &'a Qcos,
}

/// Whether the point is in the closed sector here, and may be in it in the branch.
fn seems_within(
    sight: Sight,
    point: PointName,
    state: &State,
    Blurred { at, blur }: Blurred,
) -> bool {
    let Sight { apex, sector } = sight;
    let v = at.vector(apex.to(point));
    let is_past = !(turn(sector.start().vector(), &v) + blur).is_negative();
    let is_before = !(turn(&v, sector.end().vector()) + blur).is_negative();
    let is_inside = if sector.is_convex() {
        is_past && is_before
    } else {
        is_past || is_before
    };
    is_inside
        && !v.iter().all(Qcos::is_zero)
        && state
            .sector(apex.to(point))
            .is_ok_and(|known| known.meets(sector))
}

/// The next split that it takes to know whether the point is within the sight.
fn towards_knowing(sight: Sight, point: PointName, state: &State) -> Option<Remedy> {
    let pair = sight.apex.to(point);
    if !state.differ(pair) {
        return Some(Remedy::Identify(pair.sorted()));
    }
    let known = state.sector(pair).ok()?;
    if sight.sector.contains(known) {
        return None;
    }
    // Only a narrow sector has a strict side.
    let parts = cut(known, &[sight.sector.start(), sight.sector.end()]).into_iter();
    let parts = parts.flat_map(|part| match part.is_narrow() {
        true => vec![part],
        false => cut(part, &[part.start().after(part.width() / 2)]),
    });
    Some(Remedy::Cut(Cut {
        pair,
        parts: parts.collect(),
    }))
}

fn for_regions(point: PointName, state: &State, at: Blurred) -> Option<Remedy> {
    let region = (state.vacant().iter()).find(|region| {
        region
            .0
            .iter()
            .all(|&sight| seems_within(sight, point, state, at))
    })?;
    let split = region
        .0
        .iter()
        .find_map(|&sight| towards_knowing(sight, point, state));
    Some(split.unwrap_or(Remedy::Intrude(point)))
}

/// The position of the excess by which, in a Yao graph, the point is no nearer than the end of the
/// edge. If the branch has it, only its chord can be too loose.
pub fn comparison(edge: Neighbour, other: PointName, state: &State) -> Option<usize> {
    let wanted = Excess::of_distances(edge.apex, edge.point, other);
    state.excesses().iter().position(|known| **known == wanted)
}

fn for_edge(edge: Neighbour, other: PointName, state: &State, blurred: Blurred) -> Option<Remedy> {
    let Blurred { at, blur } = blurred;
    let nearness = |point: PointName| {
        let v = at.vector(edge.apex.to(point));
        match at.graph.is_yao() {
            true => at.graph.squared_length(&v),
            false => dot(&height_in(edge.cone), &v),
        }
    };
    let sight = Sight {
        apex: edge.apex,
        sector: Sector::of_cone(edge.cone),
    };
    let is_nearer =
        seems_within(sight, other, state, blurred) && nearness(other) + blur < nearness(edge.point);
    // Rounded points can break a fact that the branch has already.
    let is_known = || {
        comparison(edge, other, state).is_some()
            || (state.facts()).contains(&Fact::Ahead(edge.point.to(other), edge.cone))
    };
    (is_nearer && !is_known()).then(|| {
        let neighbour = edge.point;
        towards_knowing(sight, other, state).unwrap_or(Remedy::Empty(Emptying { neighbour, other }))
    })
}

/// A pair that differs says so in a linear fact only if its sector is narrow.
fn for_coincidence(pair: Pair, state: &State, at: &Configuration) -> Option<Remedy> {
    let known = state.sector(pair).ok().filter(|known| !known.is_narrow())?;
    let is_lost = state.differ(pair) && at.vector(pair).iter().all(Qcos::is_zero);
    is_lost.then(|| {
        Remedy::Cut(Cut {
            pair,
            parts: by_cone(known),
        })
    })
}

/// Nothing if no point is in an empty region or triangle.
pub fn remedy(state: &State, at: &Configuration) -> Option<Remedy> {
    remedy_near(state, at, &0.into())
}

/// The same for points that were rounded, and so may have left the side of a region by `blur`.
pub fn remedy_near(state: &State, at: &Configuration, blur: &Qcos) -> Option<Remedy> {
    let blurred = Blurred { at, blur };
    let edges = state
        .neighbours()
        .iter()
        .filter(|found| found.link == Link::Edge);
    let for_point = |point| {
        for_regions(point, state, blurred).or_else(|| {
            edges
                .clone()
                .find_map(|&edge| for_edge(edge, point, state, blurred))
        })
    };
    (PointName::first(state.points()).rev().find_map(for_point))
        .or_else(|| Pair::among(state.points()).find_map(|pair| for_coincidence(pair, state, at)))
}
