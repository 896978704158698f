//! The steps that the search can take in a branch.

use crate::kernel::upper::{Fact, Pair, Path, State};
use crate::kernel::{Cone, Ray, Sector};
use crate::proof::floats::Model;
use crate::proof::sectors::{cut, inner_ray_near};
pub use crate::proof::vacancy::Emptying;

#[derive(Clone, PartialEq)]
pub enum Move {
    Split(Pair, Vec<Sector>),
    Identify(Pair),
    Empty(Emptying),
    Nearest(Pair),
    Walk(Pair),
}

impl Move {
    /// The branches that follow.
    pub fn apply(&self, state: &State) -> Vec<State> {
        match *self {
            Self::Split(pair, ref parts) => parts
                .iter()
                .map(|&part| state.narrowed(pair, part))
                .collect(),
            Self::Identify(pair) => state.identified(pair).into_iter().flatten().collect(),
            Self::Empty(Emptying { neighbour, other }) => {
                state.emptied(neighbour, other).into_iter().collect()
            }
            Self::Nearest(aim) => state.with_nearest(aim).into_iter().collect(),
            Self::Walk(aim) => state.with_walk(aim).into_iter().collect(),
        }
    }

    /// The next split that it takes to know that a cone really holds the pair.
    pub fn isolating(state: &State, pair: Pair, cone: Cone) -> Option<Self> {
        let known = state.sector(pair).ok()?;
        if known.within_cone().is_some() {
            return (!state.differ(pair)).then_some(Self::Identify(pair));
        }

        let sector = Sector::of_cone(cone);
        let mut rays = vec![sector.start(), sector.end()];
        // The rest of the whole circle would be too wide to be a linear fact.
        if known.is_whole() {
            rays.push(Ray::along(cone.bisector().opposite()));
        }
        Some(Self::Split(pair, cut(known, &rays)))
    }

    /// Nothing for a single slice.
    pub fn halving(state: &State, pair: Pair) -> Option<Self> {
        let sector = state
            .sector(pair)
            .ok()
            .filter(|sector| sector.width() > 1)?;
        Some(Self::Split(
            pair,
            cut(sector, &[sector.start().after(sector.width() / 2)]),
        ))
    }

    /// Cuts (u, w) or a hop of these paths at a corner. Where corners are nearly in line, floats can
    /// take a loose bound for a tight one.
    pub fn parting_a_hop(model: &Model, state: &State, facts: &[Fact]) -> Option<Self> {
        let hops = facts
            .iter()
            .filter_map(Fact::path)
            .flat_map(Path::spans)
            .filter(|span| !span.is_link());
        [state.goal()].into_iter().chain(hops).find_map(|hop| {
            let pair = hop.pair.sorted();
            let sector = state.sector(pair).ok()?;
            let corner = inner_ray_near(sector, sector.width(), |ray| model.is_corner(ray))?;
            Some(Self::Split(pair, cut(sector, &[corner])))
        })
    }

    /// Halves the widest link, to give floats that lost their way another problem.
    pub fn halving_a_link(state: &State) -> Option<Self> {
        let links = state.neighbours().iter().map(|neighbour| neighbour.pair());
        Self::halving(
            state,
            links.max_by_key(|&pair| state.sector(pair).map_or(0, Sector::width))?,
        )
    }
}
