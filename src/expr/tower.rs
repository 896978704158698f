//! Nested square roots: a tower of quadratic extensions of [`K`] that grows as an expression needs it.

use crate::exact::{Enclose, Field, Interval, K, Rational, RootSum, text};
use std::cmp::Ordering::{self, Equal, Greater};
use std::fmt;
use std::sync::Arc;

/// Arithmetic costs about five times as much with each level.
pub const MAX_LEVELS: usize = 6;

/// An element of a tower, in its one representation.
#[derive(Clone, Debug)]
#[allow(
    clippy::large_enum_variant,
    reason = "every element ends in the large variant"
)]
pub enum Nested {
    Base(K),
    /// `a + b·√r`, with `a` and `b` from lower levels and `b` not zero.
    Over(Arc<Level>, Box<[Nested; 2]>),
}

/// A positive number that is not a square in the levels below.
#[derive(Debug)]
pub struct Level {
    height: usize,
    radicand: Nested,
}

use Nested::{Base, Over};

impl Nested {
    fn join(level: &Arc<Level>, a: Self, b: Self) -> Self {
        if b.is_zero() {
            a
        } else {
            Over(level.clone(), Box::new([a, b]))
        }
    }

    fn height(&self) -> usize {
        match self {
            Base(_) => 0,
            Over(level, _) => level.height,
        }
    }

    pub fn is_zero(&self) -> bool {
        matches!(self, Base(x) if x.is_zero())
    }

    pub fn bits(&self) -> u64 {
        match self {
            Base(x) => x.bits(),
            Over(_, parts) => parts[0].bits() + parts[1].bits(),
        }
    }

    pub fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Base(x), Base(y)) => Base(x + y),
            (Over(level, x), Over(same, y)) if level.height == same.height => {
                Self::join(level, x[0].plus(&y[0]), x[1].plus(&y[1]))
            }
            (Over(level, x), _) if level.height > other.height() => {
                Self::join(level, x[0].plus(other), x[1].clone())
            }
            _ => other.plus(self),
        }
    }

    pub fn times(&self, other: &Self) -> Self {
        match (self, other) {
            (Base(x), Base(y)) => Base(x * y),
            (Over(level, x), Over(same, y)) if level.height == same.height => {
                let a = x[0]
                    .times(&y[0])
                    .plus(&x[1].times(&y[1]).times(&level.radicand));
                Self::join(level, a, x[0].times(&y[1]).plus(&x[1].times(&y[0])))
            }
            (Over(level, x), _) if level.height > other.height() => {
                Self::join(level, x[0].times(other), x[1].times(other))
            }
            _ => other.times(self),
        }
    }

    pub fn negated(&self) -> Self {
        self.times(&Base(K::from(-1)))
    }

    fn norm(level: &Level, [a, b]: &[Self; 2]) -> Self {
        a.times(a)
            .plus(&b.times(b).times(&level.radicand).negated())
    }

    /// Panics on zero.
    pub fn inverse(&self) -> Self {
        match self {
            Base(x) => Base(x.inverse()),
            Over(level, x) => Self::join(level, x[0].clone(), x[1].negated())
                .times(&Self::norm(level, x).inverse()),
        }
    }

    pub fn signum(&self) -> Ordering {
        if self.is_zero() {
            Equal
        } else {
            self.approximation(1).signum()
        }
    }

    /// The value as a plain sum of roots, if no root in it is nested.
    pub fn flatten(&self) -> Option<RootSum> {
        match self {
            Base(x) => Some(x.clone().into()),
            Over(level, x) => match &level.radicand {
                Base(r) => Some(
                    x[0].flatten()?
                        .plus(x[1].flatten()?.times(&RootSum::root(r.clone()))),
                ),
                Over(..) => None,
            },
        }
    }
}

/// The levels adjoined so far. Elements of different towers must not be mixed.
#[derive(Default)]
pub struct Tower {
    levels: Vec<Arc<Level>>,
}

impl Tower {
    /// The root of a positive number, or nothing if that takes more than [`MAX_LEVELS`] levels.
    pub fn sqrt(&mut self, x: &Nested) -> Option<Nested> {
        if let Some(root) = self.root_below(x, self.levels.len()) {
            return Some(if root.signum() == Greater {
                root
            } else {
                root.negated()
            });
        }
        (self.levels.len() < MAX_LEVELS).then(|| {
            let level = Arc::new(Level {
                height: self.levels.len() + 1,
                radicand: x.clone(),
            });
            self.levels.push(level.clone());
            Nested::join(&level, Base(0.into()), Base(1.into()))
        })
    }

    pub fn lift(&mut self, sum: &RootSum) -> Option<Nested> {
        sum.reduced()
            .terms()
            .iter()
            .cloned()
            .try_fold(Base(0.into()), |total, term| {
                Some(
                    total.plus(
                        &self
                            .sqrt(&Base(term.radicand))?
                            .times(&Base(term.coefficient)),
                    ),
                )
            })
    }

    /// A square root of `x`, of either sign, within the first `height` levels.
    fn root_below(&self, x: &Nested, height: usize) -> Option<Nested> {
        let Some(below) = height.checked_sub(1) else {
            return if let Base(x) = x {
                x.sqrt().map(Base)
            } else {
                None
            };
        };
        let (level, root) = (&self.levels[below], |x: &Nested| self.root_below(x, below));
        match x {
            Over(top, parts) if top.height == height => {
                let (norm, half) = (root(&Nested::norm(level, parts))?, Base(K::fraction(1, 2)));
                let a = [norm.negated(), norm]
                    .iter()
                    .find_map(|norm| root(&parts[0].plus(norm).times(&half)))?;
                let b = parts[1].times(&half).times(&a.inverse());
                Some(Nested::join(level, a, b))
            }
            _ => root(x).or_else(|| {
                Some(Nested::join(
                    level,
                    Base(0.into()),
                    root(&x.times(&level.radicand.inverse()))?,
                ))
            }),
        }
    }
}

impl Enclose for Nested {
    fn enclose(&self, bits: u64) -> Interval {
        match self {
            Base(x) => x.enclose(bits),
            Over(level, x) => x[0].enclose(bits).plus(
                x[1].enclose(bits)
                    .times(level.radicand.enclose(bits).sqrt()),
            ),
        }
    }
    fn rational(&self) -> Option<Rational> {
        if let Base(x) = self {
            x.rational()
        } else {
            None
        }
    }
}

impl fmt::Display for Nested {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self, self.flatten()) {
            (Over(level, x), None) => {
                let root = format!("sqrt({})", level.radicand);
                let second = match &x[1] {
                    Base(b) => text::product(b, &root),
                    b => format!("{}*{root}", text::as_factor(b.to_string())),
                };
                f.write_str(&text::sum(
                    (!x[0].is_zero())
                        .then(|| x[0].to_string())
                        .into_iter()
                        .chain([second]),
                ))
            }
            (_, flat) => flat.unwrap_or_default().fmt(f),
        }
    }
}
