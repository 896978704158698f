//! The conditions that a proof can split on by sign. The kernel derives both their forms and their
//! words, so a case's hypothesis is printed as it was checked.

use super::{Form, Pair, PointName, Reason, State, size_in};
use crate::exact::Q5;
use crate::kernel::plane::dot;
use crate::kernel::ray::Vector;
use crate::kernel::{Identifier, Sector, Side};

/// `factor·|T(pair)|`.
#[derive(Clone, Debug)]
pub struct Size {
    pub factor: Q5,
    pub pair: Pair,
}

impl Size {
    /// A size is linear once its cone is known.
    pub fn form(&self, state: &State) -> Result<Form, Reason> {
        let size = size_in(state.cone(self.pair)?);
        Ok(Form::of(self.pair, size.clone()).scaled(&self.factor))
    }

    fn spell(&self, names: &[Identifier]) -> String {
        let size = format!("|{}|", spell_triangle(self.pair, names));
        if self.factor == Q5::from(1) {
            size
        } else {
            format!("({})·{size}", self.factor)
        }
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
    /// Positive exactly where the answer is yes.
    pub fn excess(&self, state: &State) -> Result<Form, Reason> {
        Ok(self.more.form(state)?.minus(self.less.form(state)?))
    }

    /// Where it is more, and where it is not.
    pub fn split(&self, state: &State) -> Result<[State; 2], Reason> {
        state.signed(self.excess(state)?)
    }

    /// The two branches, in words.
    pub(super) fn spell(&self, names: &[Identifier]) -> [String; 2] {
        [">", "≤"].map(|relation| {
            format!(
                "{} {relation} {}",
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
        Size {
            factor: dot(function, boundary.vector()),
            pair,
        }
        .form(state)
    }

    fn spell(self, names: &[Identifier]) -> String {
        match self {
            Self::Vertex(point) => names[point].to_string(),
            Self::Corner(pair, Side::Ccw) => {
                format!("the ccw corner of {}", spell_triangle(pair, names))
            }
            Self::Corner(pair, Side::Cw) => {
                format!("the cw corner of {}", spell_triangle(pair, names))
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
            "{} {relation} {} of {}",
            self.point.spell(names),
            self.sector,
            self.apex.spell(names)
        )
    }
}
