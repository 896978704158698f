//! Checks that θ-routing follows a self-similar spiral, for every number of cycles at once.
//!
//! Turn the picture back so that the route is at a seed, with ε = shrink^m. A point n turns further
//! on has δ = ε·shrink^n in place of ε, so every comparison with it is linear in (ε, δ).

use super::{Moving, Reason};
use crate::exact::{Field, Qcos, Surds};
use crate::kernel::plane::{Vector, advance, dot, offset, scale};
use crate::kernel::verdict::Statement;
use crate::kernel::{Bound, Cone, ConeGraph, Heading, Verdict};
use std::ops::Range;

const GRAPH: ConeGraph = ConeGraph::THETA_5;
/// Turns in one cycle.
const CYCLE: i64 = 5;
/// Two cycles each way. [`Spiral::domain`] makes the outer ones stand for all beyond.
pub(super) const RIVAL_TURNS: Range<i64> = -2 * CYCLE..2 * CYCLE;

/// At turn m, each seed is taken at ε = shrink^m and turned by 72°·m. The route visits the main
/// point and then the helper of each turn, and its destination is the origin.
#[derive(Clone, Debug)]
pub struct Spiral {
    pub main: Moving,
    pub helper: Moving,
    pub shrink: Qcos,
}

#[derive(Clone, Copy, PartialEq)]
enum Seed {
    Main,
    Helper,
}

/// A point of the spiral.
#[derive(Clone, Copy, PartialEq)]
struct Stop {
    turn: i64,
    seed: Seed,
}

impl Stop {
    const FIRST: Self = Self {
        turn: 0,
        seed: Seed::Main,
    };

    fn both_at(turn: i64) -> [Self; 2] {
        [Seed::Main, Seed::Helper].map(|seed| Self { turn, seed })
    }

    fn next(self) -> Self {
        match self.seed {
            Seed::Main => Self {
                turn: self.turn,
                seed: Seed::Helper,
            },
            Seed::Helper => Self {
                turn: self.turn + 1,
                seed: Seed::Main,
            },
        }
    }
}

/// A value of (ε, δ).
pub(super) struct Corner {
    pub eps: Qcos,
    pub delta: Qcos,
}

/// The segment or triangle from (0, 0) to these corners, with (0, 0) itself left out.
pub(super) struct Domain(pub Vec<Corner>);

impl Domain {
    /// Every ε in (0, 1], for a comparison in which δ plays no part.
    fn every_eps() -> Self {
        Self(vec![Corner {
            eps: 1.into(),
            delta: 0.into(),
        }])
    }

    /// Whether the gap has a positive projection on the heading throughout. It is linear, so it is
    /// enough that it is not negative at (0, 0), and positive at the other corners.
    fn is_ahead(&self, gap: &Gap, heading: Heading) -> bool {
        !dot(&gap.limit, heading.unit()).is_negative()
            && self
                .0
                .iter()
                .all(|corner| dot(&gap.at(corner), heading.unit()).is_positive())
    }
}

/// The vector from one point to another, as a function of (ε, δ).
struct Gap {
    limit: Vector,
    per_eps: Vector,
    per_delta: Vector,
}

impl Gap {
    /// Between two points that move with ε.
    fn between(from: &Moving, to: &Moving) -> Self {
        let Moving { limit, drift } = from.offset_to(to);
        Self {
            limit,
            per_eps: drift,
            per_delta: Vector::default(),
        }
    }

    /// From a point that moves with ε to one that moves with δ.
    fn to_rival(from: &Moving, rival: &Moving) -> Self {
        Self {
            per_delta: rival.drift.clone(),
            ..Self::between(from, &Moving::fixed(rival.limit.clone()))
        }
    }

    fn at(&self, corner: &Corner) -> Vector {
        let moved = advance(&self.limit, &corner.eps, &self.per_eps);
        advance(&moved, &corner.delta, &self.per_delta)
    }
}

/// One step of the route, inside the cone that holds the destination.
struct Stride {
    here: Moving,
    there: Moving,
    cone: Cone,
}

impl Stride {
    /// Nothing unless one cone of `here` always holds both `there` and the destination, strictly.
    fn new(here: Moving, there: Moving) -> Option<Self> {
        let always = Domain::every_eps();
        let gaps = [&there, &Moving::default()].map(|to| Gap::between(&here, to));
        let cone = GRAPH.cones().find(|cone| {
            let inwards = [cone.entry(), cone.next().entry().opposite()];
            gaps.iter()
                .all(|gap| inwards.iter().all(|&normal| always.is_ahead(gap, normal)))
        })?;
        Some(Self { here, there, cone })
    }

    /// Throughout the domain, the rival is before the cone, or past it, or further than `there`.
    fn excludes(&self, rival: &Moving, domain: &Domain) -> bool {
        let from_here = Gap::to_rival(&self.here, rival);
        domain.is_ahead(&from_here, self.cone.entry().opposite())
            || domain.is_ahead(&from_here, self.cone.next().entry())
            || domain.is_ahead(&Gap::to_rival(&self.there, rival), self.cone.bisector())
    }
}

impl Spiral {
    /// The 10·cycles − 5 points before the destination, each with its turn m, as a function of
    /// ε = shrink^m. The last cycle has no helpers.
    pub fn route(&self, cycles: u64) -> impl Iterator<Item = (usize, Moving)> {
        let turns = CYCLE * cycles as i64;
        (0..turns)
            .flat_map(Stop::both_at)
            .filter(move |stop| stop.seed == Seed::Main || stop.turn < turns - CYCLE)
            .map(|stop| (stop.turn as usize, self.turned(stop)))
    }

    /// In any set of spiral points and the origin, routing goes from a point to its successor if
    /// both are there. On [`Spiral::route`] it therefore makes all but the last cycle's turns.
    pub fn check(&self) -> Result<Verdict, Reason> {
        if !self.shrink.is_positive() || self.shrink >= Qcos::from(1) {
            return Err(Reason::DoesNotShrink);
        }
        if !Stop::both_at(0)
            .into_iter()
            .all(|stop| self.goes_on_from(stop))
        {
            return Err(Reason::RouteLeaves);
        }
        let step = Bound::lower(self.least_step()?).decimal(3);
        let claim = format!(
            "for every $K$, $θ$-routing on the spiral of $10K−4$ points goes at least ${step}·(5K−5)$ times the distance"
        );
        Ok(Verdict::new(true, Statement::sentence(claim)))
    }

    /// A stop, as a function of its own power of `shrink`.
    fn turned(&self, stop: Stop) -> Moving {
        let seed = match stop.seed {
            Seed::Main => &self.main,
            Seed::Helper => &self.helper,
        };
        let rotation = GRAPH.cone(stop.turn).bisector();
        Moving {
            limit: rotation.rotate(&seed.limit),
            drift: rotation.rotate(&seed.drift),
        }
    }

    /// A stop at turn 0 or later, as a function of the ε of turn 0.
    fn seen_from_start(&self, stop: Stop) -> Moving {
        let Moving { limit, drift } = self.turned(stop);
        Moving {
            limit,
            drift: scale(&drift, &self.power(stop.turn)),
        }
    }

    /// shrink^n, or 1 if n is negative.
    fn power(&self, n: i64) -> Qcos {
        (0..n).fold(Qcos::from(1), |product, _| product * &self.shrink)
    }

    /// The values of (ε, δ) for a rival this many turns on. Neither is above 1. Within a cycle they
    /// lie on a segment. A rival in the next cycle out stands for all further ones that point the
    /// same way, and their segments fill a triangle as far as an axis.
    pub(super) fn domain(&self, turns: i64) -> Domain {
        let mut corners = vec![Corner {
            eps: self.power(-turns),
            delta: self.power(turns),
        }];
        if turns >= CYCLE {
            corners.push(Corner {
                eps: 1.into(),
                delta: 0.into(),
            });
        } else if turns < -CYCLE {
            corners.push(Corner {
                eps: 0.into(),
                delta: 1.into(),
            });
        }
        Domain(corners)
    }

    /// Whether the successor of a stop is always its nearest point towards the origin.
    fn goes_on_from(&self, stop: Stop) -> bool {
        let Some(stride) = Stride::new(
            self.seen_from_start(stop),
            self.seen_from_start(stop.next()),
        ) else {
            return false;
        };

        let mut rivals = RIVAL_TURNS
            .flat_map(Stop::both_at)
            .filter(|&rival| rival != stop && rival != stop.next());
        let destination = Moving::default();
        rivals.all(|rival| stride.excludes(&self.turned(rival), &self.domain(rival.turn)))
            && stride.excludes(&destination, &Domain::every_eps())
    }

    /// A lower bound, above 1, on the distance from each main point to the next, in units of the
    /// distance from the first one to the origin.
    pub(super) fn least_step(&self) -> Result<Surds, Reason> {
        let one = Qcos::from(1);
        let step = self
            .main
            .offset_to(&self.seen_from_start(Stop::FIRST.next().next()));
        let limit_squared = dot(&step.limit, &step.limit);

        // A step is at least as long as its projection on its own limit. That is linear in ε, so it
        // is least at an end of the range.
        let least_projection = dot(&step.limit, &step.at(&one)).min(limit_squared.clone());
        let to_origin = offset(&self.main.at(&one), &Vector::default());
        let unit_squared = limit_squared * dot(&to_origin, &to_origin);

        let is_long = least_projection.is_positive()
            && unit_squared.is_positive()
            && least_projection.squared() > unit_squared;
        if !is_long {
            return Err(Reason::StepTooShort);
        }
        Ok(Surds::from(least_projection).over_root(&unit_squared))
    }
}
