//! Two sides and a sign, with all that gives their names a meaning.

use super::hints::is_long_decimal;
use super::lexer::Convention;
use super::reason::Judged;
use super::scope::{Ranges, Scope};
use super::sides::{Reading, Written};
use crate::read::expr::syntax::Expression;
use crate::read::expr::{Link, Ranged, Relation};

#[derive(Clone, Copy)]
pub struct Comparison<'a> {
    pub sides: [&'a Written; 2],
    pub relation: Relation,
    pub scope: &'a Scope,
    /// The names that the prose defines, each with its formula.
    pub values: &'a [(String, Expression)],
    /// Those of the comments, or else of the sentence.
    pub ranges: &'a Ranges,
}

pub struct Verdict {
    pub link: Link,
    /// For a claim over ranges, those as they follow `for`, and the claim.
    pub ranged: Option<(String, Box<Ranged>)>,
    /// The sides with the prose's values, if it gave any.
    pub used: Vec<Expression>,
}

impl From<Link> for Verdict {
    fn from(link: Link) -> Self {
        Self {
            link,
            ranged: None,
            used: Vec::new(),
        }
    }
}

/// Whether it is an equation with a decimal that is too long to fit by chance.
pub fn is_telling(sides: [&Written; 2], relation: Relation) -> bool {
    relation.is_equation()
        && sides
            .iter()
            .any(|side| side.tree().is_some_and(is_long_decimal))
}

impl Comparison<'_> {
    /// One side, with the prose's values in place of their names.
    pub fn read_side(&self, side: usize, convention: Convention) -> Judged<Reading> {
        let mut reading = self.sides[side].read_by(convention, self.scope)?;
        reading.tree.substitute(|name| {
            let (_, value) = self.values.iter().find(|(own, _)| own == name)?;
            Some(value)
        });
        Ok(reading)
    }

    pub fn read(&self, convention: Convention) -> Judged<[Reading; 2]> {
        Ok([
            self.read_side(0, convention)?,
            self.read_side(1, convention)?,
        ])
    }

    pub fn is_telling(&self) -> bool {
        is_telling(self.sides, self.relation)
    }

    /// Whether any reading of a side depends on a convention.
    pub fn depends_on(&self, convention: Convention) -> bool {
        let mut readings = self.sides.iter().flat_map(|side| &side.reading);
        readings.any(|reading| reading.notation.depends_on(convention))
    }
}
