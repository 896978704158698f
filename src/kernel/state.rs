//! What is known about a smallest counterexample (u, w), and the rules that add to it.
//!
//! Every named point is a vertex of the graph. Different names may be the same vertex.

use super::{Gauge, Reason};
use crate::exact::{Field, Q5};
use crate::kernel::cones::{Sector, Vector, along, ray, scale};

/// A named point: u, w, then the neighbours in the order they were found.
pub type Name = usize;
pub const U: Name = 0;
pub const W: Name = 1;

/// A linear function of the points: the sum of `f(to − from)` over its terms `(from, to, f)`.
pub type Form = Vec<(Name, Name, Vector)>;

/// One leg of a path, by the point where it ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Leg {
    Edge(Name),
    /// The inductive hypothesis, for the pair (start of the leg, end of the leg).
    Hop(Name),
    /// The inductive hypothesis, for the pair (end of the leg, start of the leg).
    Back(Name),
}

impl Leg {
    pub fn end(self) -> Name {
        let (Self::Edge(end) | Self::Hop(end) | Self::Back(end)) = self;
        end
    }

    /// The ordered pair that the leg measures when it starts at `start`.
    pub fn pair(self, start: Name) -> (Name, Name) {
        if let Self::Back(end) = self {
            (end, start)
        } else {
            (start, self.end())
        }
    }
}

/// An inequality `form ≥ 0` or `form > 0`. A proof only cites it; [`State::fact`] derives the form.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Fact {
    /// The two points differ, so their distance is positive.
    Apart(Name, Name),
    /// The second point, seen from the first, is clockwise from the start of their sector.
    Low(Name, Name),
    /// The second point, seen from the first, is counter-clockwise from the end of their sector.
    High(Name, Name),
    /// The second point is at least as far as the first along the bisector of this cone.
    Ahead(Name, Name, usize),
    /// The outcome of the n-th split by sign.
    Sign(usize),
    /// This path from u to w is too long, or (u, w) would be no counterexample.
    Path(Vec<Leg>),
}

#[derive(Clone, Debug)]
pub struct State {
    /// For each point from the third on: its apex, the cone of the apex that holds it, and whether a walk
    /// of any number of edges joins them, and not a single edge.
    neighbours: Vec<(Name, usize, bool)>,
    /// Pairs known to be different vertices, the smaller name first.
    apart: Vec<(Name, Name)>,
    /// Sectors of `to − from`, with `from < to`. A later entry replaces an earlier one.
    sectors: Vec<(Name, Name, Sector)>,
    ahead: Vec<(Name, Name, usize)>,
    signs: Vec<(Form, bool)>,
}

impl State {
    pub fn start(wedge: Sector) -> Self {
        Self {
            neighbours: vec![],
            apart: vec![(U, W)],
            sectors: vec![(U, W, wedge)],
            ahead: vec![],
            signs: vec![],
        }
    }

    pub fn points(&self) -> usize {
        self.neighbours.len() + 2
    }

    /// The apex and cone from which `v` was found.
    pub fn apex(&self, v: Name) -> Option<(Name, usize)> {
        self.neighbours
            .get(v.checked_sub(2)?)
            .map(|&(apex, cone, _)| (apex, cone))
    }

    /// Whether one was found from the other, by an edge or a walk.
    pub fn is_edge(&self, p: Name, q: Name) -> bool {
        self.apex(p.max(q))
            .is_some_and(|(apex, _)| apex == p.min(q))
    }

    pub fn is_walk(&self, p: Name, q: Name) -> bool {
        self.is_edge(p, q) && self.neighbours[p.max(q) - 2].2
    }

    pub fn differ(&self, p: Name, q: Name) -> bool {
        self.apart.contains(&(p.min(q), p.max(q)))
    }

    /// The sector whose chord bounds a leg. Only the whole cone bounds a walk, since its edges may zigzag.
    pub fn leg_sector(&self, leg: Leg, from: Name, to: Name) -> Result<Sector, Reason> {
        match self
            .apex(from.max(to))
            .filter(|_| matches!(leg, Leg::Edge(_)) && self.is_walk(from, to))
        {
            Some((_, cone)) => Ok(if from < to {
                Sector::cone(cone)
            } else {
                Sector::cone(cone).opposite()
            }),
            None => self.sector(from, to),
        }
    }

    /// Either `to` is `from`, or its direction from there, once the tie rule has turned the rays, is in this sector.
    pub fn sector(&self, from: Name, to: Name) -> Result<Sector, Reason> {
        if from == to || from.max(to) >= self.points() {
            return Err(Reason::NoSuchPoint);
        }
        let known = self
            .sectors
            .iter()
            .rfind(|&&(p, q, _)| (p, q) == (from.min(to), from.max(to)));
        Ok(known.map_or(Sector::WHOLE, |&(_, _, sector)| {
            if from < to { sector } else { sector.opposite() }
        }))
    }

    pub fn cone(&self, from: Name, to: Name) -> Result<usize, Reason> {
        self.sector(from, to)?
            .within_cone()
            .ok_or(Reason::ConeUnknown)
    }

    /// One branch of a split by direction. [`check`](super::check) sees that the branches cover the old sector.
    pub fn narrowed(&self, from: Name, to: Name, sector: Sector) -> Self {
        let mut next = self.clone();
        next.sectors.push(if from < to {
            (from, to, sector)
        } else {
            (to, from, sector.opposite())
        });
        next
    }

    /// Split by sign: the form is positive, or it is not.
    pub fn signed(&self, form: &Form) -> Result<[Self; 2], Reason> {
        if form.iter().any(|(p, q, _)| *p.max(q) >= self.points()) {
            return Err(Reason::NoSuchPoint);
        }
        let reversed = form.iter().map(|(p, q, f)| (*q, *p, f.clone())).collect();
        let mut branches = [self.clone(), self.clone()];
        branches[0].signs.push((form.clone(), true));
        branches[1].signs.push((reversed, false));
        Ok(branches)
    }

    /// Split by identity: the two names are different vertices, or the same one.
    pub fn identified(&self, p: Name, q: Name) -> Result<[Self; 2], Reason> {
        self.sector(p, q)?;
        let mut branches = [self.clone(), self.clone()];
        branches[0].apart.push((p.min(q), p.max(q)));
        branches[1]
            .ahead
            .extend((0..5).map(|cone| (p.min(q), p.max(q), cone)));
        Ok(branches)
    }

    /// The cone of `apex` that really holds `other`.
    fn holder(&self, apex: Name, other: Name) -> Result<usize, Reason> {
        self.cone(apex, other).and_then(|cone| {
            if self.differ(apex, other) {
                Ok(cone)
            } else {
                Err(Reason::MayCoincide)
            }
        })
    }

    /// Names the nearest point to `apex` in the cone that holds `towards`.
    pub fn with_nearest(&self, apex: Name, towards: Name) -> Result<Self, Reason> {
        let (cone, v) = (self.holder(apex, towards)?, self.points());
        let mut next = self.narrowed(apex, v, Sector::cone(cone));
        next.neighbours.push((apex, cone, false));
        next.apart.push((apex, v));
        next.ahead.push((v, towards, cone));
        Ok(next)
    }

    /// Follows θ-routing from `start` for as long as `towards` stays in the same cone, and names the two ends of the
    /// last edge. From the far end, `towards` is in another cone or has been reached.
    pub fn with_walk(&self, start: Name, towards: Name) -> Result<Self, Reason> {
        let (cone, last) = (self.holder(start, towards)?, self.points());
        let inside = Sector::cone(cone);
        let mut next = self
            .narrowed(start, last, inside)
            .narrowed(last, towards, inside);
        next.neighbours.push((start, cone, true));
        next.apart.push((towards, last));
        Ok(next.with_nearest(last, towards)?.narrowed(
            last + 1,
            towards,
            Sector::new(inside.end(), inside.start()),
        ))
    }

    /// Another point in the cone of which `v` is the nearest is no nearer than `v`.
    pub fn emptied(&self, v: Name, other: Name) -> Result<Self, Reason> {
        let (apex, cone) = self
            .apex(v)
            .filter(|&(apex, _)| !self.is_walk(apex, v))
            .ok_or(Reason::NotANeighbour)?;
        if self.holder(apex, other)? != cone {
            return Err(Reason::OtherCone);
        }
        let mut next = self.clone();
        next.ahead.push((v, other, cone));
        Ok(next)
    }

    /// Every fact that holds here, apart from paths.
    pub fn facts(&self) -> Vec<Fact> {
        let pairs = (0..self.points()).flat_map(|q| (0..q).map(move |p| (p, q)));
        let narrow =
            pairs.filter(|&(p, q)| self.sector(p, q).is_ok_and(|sector| sector.width() <= 180));
        let sides = narrow.flat_map(|(p, q)| [Fact::Low(p, q), Fact::High(p, q)]);
        let apart = self
            .apart
            .iter()
            .filter(|&&(p, q)| self.sector(p, q).is_ok_and(|sector| sector.width() < 180));
        let ahead = self
            .ahead
            .iter()
            .map(|&(p, q, cone)| Fact::Ahead(p, q, cone));
        apart
            .map(|&(p, q)| Fact::Apart(p, q))
            .chain(sides)
            .chain(ahead)
            .chain((0..self.signs.len()).map(Fact::Sign))
            .collect()
    }

    /// The form of a fact, and whether its inequality is strict.
    pub fn fact(&self, fact: &Fact, gauge: &Gauge) -> Result<(Form, bool), Reason> {
        let clockwise_from = |r: usize| [ray(r)[1].clone(), ray(r)[0].negated()];
        let narrow = |p, q| {
            Some(self.sector(p, q)?)
                .filter(|sector| sector.width() <= 180)
                .ok_or(Reason::SectorTooWide)
        };
        Ok(match *fact {
            Fact::Apart(p, q) if self.differ(p, q) => (
                vec![(p, q, Gauge::lengths().over(self.sector(p, q)?)?.clone())],
                true,
            ),
            Fact::Low(p, q) => (vec![(p, q, clockwise_from(narrow(p, q)?.start()))], false),
            Fact::High(p, q) => (vec![(q, p, clockwise_from(narrow(p, q)?.end()))], false),
            Fact::Ahead(p, q, cone) if self.ahead.contains(&(p, q, cone)) => {
                (vec![(p, q, along(cone))], false)
            }
            Fact::Apart(..) | Fact::Ahead(..) => return Err(Reason::UnknownFact),
            Fact::Sign(n) => self.signs.get(n).ok_or(Reason::UnknownFact)?.clone(),
            Fact::Path(ref legs) => self.path(legs, gauge)?,
        })
    }

    /// (Upper bounds on the legs) − (a lower bound on Φ(w − u)). Were it negative, or zero with an edge of positive
    /// length, each hop would be smaller than (u, w), so the hypothesis would apply and the path be short enough.
    fn path(&self, legs: &[Leg], gauge: &Gauge) -> Result<(Form, bool), Reason> {
        let mut form = vec![(W, U, gauge.side(self.sector(U, W)?.start()).clone())];
        let (mut at, mut strict) = (U, false);
        for &leg in legs {
            let (from, to) = leg.pair(at);
            let chords = match leg {
                Leg::Edge(_) if self.is_edge(from, to) => Gauge::lengths(),
                Leg::Edge(_) => return Err(Reason::NotAnEdge),
                Leg::Hop(_) | Leg::Back(_) => gauge.chords(),
            };
            form.push((
                from,
                to,
                chords.over(self.leg_sector(leg, from, to)?)?.clone(),
            ));
            strict |= matches!(leg, Leg::Edge(_)) && self.differ(from, to);
            at = leg.end();
        }
        if at == W {
            Ok((form, strict))
        } else {
            Err(Reason::PathEndsElsewhere)
        }
    }

    /// Adds `multiplier·form` to a linear function given by one coefficient for each point.
    pub fn accumulate(total: &mut [Vector], multiplier: &Q5, form: &Form) {
        for (from, to, f) in form {
            for (i, term) in scale(f, multiplier).iter().enumerate() {
                total[*to][i] = &total[*to][i] + term;
                total[*from][i] = &total[*from][i] - term;
            }
        }
    }

    /// No configuration is left: the facts, with these multipliers, add up to 0 > 0.
    pub fn refute(&self, terms: &[(Q5, Fact)], gauge: &Gauge) -> Result<(), Reason> {
        let (mut total, mut strict) = (vec![Vector::default(); self.points()], false);
        for (multiplier, fact) in terms {
            if multiplier.is_negative() {
                return Err(Reason::NegativeMultiplier);
            }
            let (form, is_strict) = self.fact(fact, gauge)?;
            strict |= is_strict && !multiplier.is_zero();
            Self::accumulate(&mut total, multiplier, &form);
        }
        if !total.iter().flatten().all(Q5::is_zero) {
            return Err(Reason::DoesNotCancel);
        }
        if strict {
            Ok(())
        } else {
            Err(Reason::NotStrict)
        }
    }
}
