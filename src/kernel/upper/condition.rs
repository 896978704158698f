//! The conditions that a proof can split on by sign. The kernel derives both their forms and their
//! words, so a case's hypothesis is printed as it was checked.

use super::{
    Form, Inequality, Pair, PointName, Reason, Relation, State, lengths, size_in, tangent,
};
use crate::exact::{Field, Qcos};
use crate::kernel::plane::{Vector, dot};
use crate::kernel::words::{either, spoken};
use crate::kernel::{Identifier, Ray, Sector, Side};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ruler {
    /// |T(p,q)|.
    Triangle,
    /// |pq|.
    Euclidean,
}

/// A multiple of a pair's size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Size {
    pub factor: Qcos,
    pub ruler: Ruler,
    pub pair: Pair,
}

impl Size {
    pub fn of_triangle(factor: Qcos, pair: Pair) -> Self {
        Self {
            factor,
            ruler: Ruler::Triangle,
            pair,
        }
    }

    pub fn length(pair: Pair) -> Self {
        Self {
            factor: 1.into(),
            ruler: Ruler::Euclidean,
            pair,
        }
    }

    /// The size of a triangle is linear once its cone is known. For a length with a factor of at
    /// least 0, this is a bound from above.
    pub fn form(&self, state: &State) -> Result<Form, Reason> {
        let function = match self.ruler {
            Ruler::Triangle => size_in(state.cone(self.pair)?),
            Ruler::Euclidean => lengths(state.graph())
                .over(state.sector(self.pair)?)
                .ok_or(Reason::SectorTooWide(self.pair))?,
        };
        Ok(Form::of(self.pair, function.clone()).scaled(&self.factor))
    }

    /// The same from below, where a length is bounded by its tangent at a ray.
    fn form_below(&self, ray: Ray, state: &State) -> Result<Form, Reason> {
        match self.ruler {
            Ruler::Triangle => self.form(state),
            Ruler::Euclidean if ray.belongs_to(state.graph()) => {
                Ok(Form::of(self.pair, tangent(ray)).scaled(&self.factor))
            }
            Ruler::Euclidean => Err(Reason::OtherGraph),
        }
    }

    fn spell(&self, names: &[Identifier]) -> String {
        let size = match self.ruler {
            Ruler::Triangle => format!("|{}|", spell_triangle(self.pair, names)),
            Ruler::Euclidean => format!("|{} {}|", names[self.pair.from], names[self.pair.to]),
        };
        if self.factor == Qcos::from(1) {
            format!("${size}$")
        } else {
            format!("`({})`$·{size}$", self.factor)
        }
    }
}

/// It is known that `more − less` is positive, or not negative. A length takes part, so this is not
/// linear, and only its linear consequences are facts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excess {
    pub more: Size,
    pub less: Size,
    pub relation: Relation,
}

impl Excess {
    /// `far` is no closer to the apex than `near` is.
    pub fn of_distances(apex: PointName, near: PointName, far: PointName) -> Self {
        Self {
            more: Size::length(apex.to(far)),
            less: Size::length(apex.to(near)),
            relation: Relation::NonNegative,
        }
    }

    /// A bound above the larger, less one below the smaller.
    pub(super) fn consequence(&self, ray: Ray, state: &State) -> Result<Inequality, Reason> {
        let form = self
            .more
            .form(state)?
            .minus(self.less.form_below(ray, state)?);
        Ok(Inequality {
            form,
            relation: self.relation,
        })
    }
}

fn spell_triangle(pair: Pair, names: &[Identifier]) -> String {
    format!("T({},{})", names[pair.from], names[pair.to])
}

/// Asks whether one size is more than another.
#[derive(Clone, Debug)]
pub struct Comparison {
    pub more: Size,
    pub less: Size,
}

impl Comparison {
    /// Positive exactly where the answer is yes. Nothing if a Euclidean length takes part.
    pub fn difference(&self, state: &State) -> Result<Option<Form>, Reason> {
        if [self.more.ruler, self.less.ruler].contains(&Ruler::Euclidean) {
            return Ok(None);
        }
        Ok(Some(self.more.form(state)?.minus(self.less.form(state)?)))
    }

    /// Where it is more, and where it is not.
    pub fn split(&self, state: &State) -> Result<[State; 2], Reason> {
        if let Some(difference) = self.difference(state)? {
            return state.signed(difference);
        }
        for size in [&self.more, &self.less] {
            if size.factor.is_negative() {
                return Err(Reason::NegativeFactor);
            }
            match size.ruler {
                Ruler::Triangle => state.cone(size.pair).map(drop)?,
                Ruler::Euclidean => state.sector(size.pair).map(drop)?,
            }
        }

        let outcomes = [
            (&self.more, &self.less, Relation::Positive),
            (&self.less, &self.more, Relation::NonNegative),
        ];
        Ok(outcomes.map(|(more, less, relation)| {
            let mut next = state.clone();
            next.excesses.push(
                Excess {
                    more: more.clone(),
                    less: less.clone(),
                    relation,
                }
                .into(),
            );
            next
        }))
    }

    /// The two branches, in words.
    pub(super) fn spell(&self, names: &[Identifier]) -> [String; 2] {
        [">", "≤"].map(|relation| {
            format!(
                "{} ${relation}$ {}",
                self.more.spell(names),
                self.less.spell(names)
            )
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Place {
    Vertex(PointName),
    /// A helper point, which need be no vertex: a far corner of the pair's canonical triangle.
    Corner(Pair, Side),
}

impl Place {
    pub fn base(self) -> PointName {
        match self {
            Self::Vertex(point) => point,
            Self::Corner(pair, _) => pair.from,
        }
    }

    /// A linear function of the vector from its base to it.
    fn beyond_base(self, function: &Vector, state: &State) -> Result<Form, Reason> {
        let Self::Corner(pair, side) = self else {
            return Ok(Form::default());
        };
        // The corner is along a boundary, which has length 1, as far as the triangle's size.
        let boundary = Sector::of_cone(state.cone(pair)?).side(side);
        Size::of_triangle(dot(function, boundary.vector()), pair).form(state)
    }

    fn spell(self, names: &[Identifier]) -> String {
        match self {
            Self::Vertex(point) => format!("${}$", names[point]),
            Self::Corner(pair, Side::Ccw) => {
                format!(
                    "the {} corner of ${}$",
                    either("ccw", "counter-clockwise"),
                    spell_triangle(pair, names)
                )
            }
            Self::Corner(pair, Side::Cw) => {
                format!(
                    "the {} corner of ${}$",
                    either("cw", "clockwise"),
                    spell_triangle(pair, names)
                )
            }
        }
    }
}

/// Asks whether a point is in a closed sector at an apex.
#[derive(Clone, Debug)]
pub struct Containment {
    pub point: Place,
    pub sector: Sector,
    pub apex: Place,
}

impl Containment {
    /// A linear function of `point − apex`.
    fn form(&self, function: Vector, state: &State) -> Result<Form, Reason> {
        let to_point = self.point.beyond_base(&function, state)?;
        let to_apex = self.apex.beyond_base(&function, state)?;
        Ok(Form::of(self.apex.base().to(self.point.base()), function)
            .plus(to_point)
            .minus(to_apex))
    }

    /// Positive where the point is before the sector's start, and where it is past its end.
    pub fn overshoots(&self, state: &State) -> Result<[Form; 2], Reason> {
        if !self.sector.start().belongs_to(state.graph()) {
            return Err(Reason::OtherGraph);
        }
        if !self.sector.is_convex() {
            return Err(Reason::ConditionTooWide);
        }
        let before = self.form(self.sector.start().clockwise(), state)?.negated();
        let past = self.form(self.sector.end().clockwise(), state)?;
        Ok([before, past])
    }

    /// Two splits by sign: the point is before the sector, or else past it, or else inside.
    pub fn split(&self, state: &State) -> Result<[State; 3], Reason> {
        let [before, past] = self.overshoots(state)?;
        let [is_before, otherwise] = state.signed(before)?;
        let [is_past, is_inside] = otherwise.signed(past)?;
        Ok([is_before, is_past, is_inside])
    }

    /// `point RELATION sector of apex`.
    pub(super) fn spell(&self, relation: &str, names: &[Identifier]) -> String {
        format!(
            "{} {}{relation} {} of {}",
            self.point.spell(names),
            spoken("is "),
            self.sector.marked(),
            self.apex.spell(names)
        )
    }
}
