//! Ipe's transformations, exactly.

use super::xml::Element;
use crate::compute::real::{K, RootSum};
use crate::exact::{Enclose, Field, Rational, round_to_places};
use crate::input::{InputError, quote};
use crate::read::expr::Decimal;

/// The places kept of a rotation that is not rational. Ipe itself has about 16.
const ROTATION_PLACES: u64 = 30;

/// The numbers in an attribute, if it is there.
pub fn numbers<const N: usize>(
    text: &str,
    node: &Element,
    name: &str,
) -> Result<Option<[Rational; N]>, InputError> {
    let Some(attribute) = node.attribute(name) else {
        return Ok(None);
    };
    let words = attribute.split_whitespace().take(N + 1);
    let values = words.map(number).collect::<Result<Vec<_>, _>>();
    values
        .and_then(|values| {
            values
                .try_into()
                .map(Some)
                .map_err(|_| format!("`{name}` needs {N} numbers"))
        })
        .map_err(|cause| InputError::within(text, node.source, cause))
}

pub fn number(word: &str) -> Result<Rational, String> {
    Decimal::parse(&word.replace('−', "-"))
        .ok_or_else(|| format!("{} is not a finite number", quote(word)))?
        .value()
}

/// `a b c d s t` takes (x, y) to (ax + cy + s, bx + dy + t).
#[derive(Clone, PartialEq)]
pub struct Matrix {
    entries: [Rational; 6],
    /// Whether a rotation in it had to be rounded.
    pub is_rounded: bool,
}

impl Matrix {
    fn new(entries: [Rational; 6]) -> Self {
        Self {
            entries,
            is_rounded: false,
        }
    }

    pub fn identity() -> Self {
        Self::scaling(1.into())
    }

    pub fn scaling(factor: Rational) -> Self {
        Self::new([
            factor.clone(),
            0.into(),
            0.into(),
            factor,
            0.into(),
            0.into(),
        ])
    }

    pub fn translation([x, y]: [Rational; 2]) -> Self {
        Self::new([1.into(), 0.into(), 0.into(), 1.into(), x, y])
    }

    /// The node's `matrix`, or the identity.
    pub fn of(text: &str, node: &Element) -> Result<Self, InputError> {
        Ok(numbers(text, node, "matrix")?.map_or_else(Self::identity, Self::new))
    }

    /// The image of the origin.
    pub fn origin(&self) -> [Rational; 2] {
        [self.entries[4].clone(), self.entries[5].clone()]
    }

    pub fn bits(&self) -> u64 {
        self.entries.iter().map(Field::bits).max().unwrap_or(0)
    }

    /// `inner` acts first.
    pub fn after(&self, inner: &Self) -> Self {
        let m = &self.entries;
        let entries = std::array::from_fn(|i| {
            let axis = i % 2;
            let column = &inner.entries[i - axis..];
            let linear = &m[axis] * &column[0] + &m[axis + 2] * &column[1];
            if i < 4 { linear } else { linear + &m[i] }
        });
        Self {
            entries,
            is_rounded: self.is_rounded || inner.is_rounded,
        }
    }

    /// What is left under a value of `transformations`: the origin stays where it is, and a rigid
    /// object also keeps the direction of its x-axis.
    pub fn restricted(self, allowed: Option<&str>) -> Self {
        let shift = Self {
            is_rounded: self.is_rounded,
            ..Self::translation(self.origin())
        };
        match allowed {
            Some("translations") => shift,
            Some("rigid") => shift.after(&self.rotation()),
            _ => self,
        }
    }

    fn rotation(&self) -> Self {
        let [a, b, ..] = &self.entries;
        let square = a.squared() + b.squared();
        if square.is_zero() {
            return Self::identity();
        }

        let unit =
            [a, b].map(|x| RootSum::from(K::from(x.clone())).over_root(&square.clone().into()));
        let is_rounded = square.sqrt().is_none();
        let [cos, sin] = unit.map(|x| {
            x.rational()
                .unwrap_or_else(|| round_to_places(&x, ROTATION_PLACES))
        });
        Self {
            entries: [cos.clone(), sin.clone(), -sin, cos, 0.into(), 0.into()],
            is_rounded,
        }
    }
}
