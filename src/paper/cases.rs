//! The constants of Lemma 2's cases, measured over the regions of the checked proof. Units are |T(u,w)|.

use crate::exact::{Field, Q5};
use crate::kernel::{Gauge, Leg, Name, U, W};
use crate::proof::configuration::pairs;
use crate::proof::measure::{Extreme, Sizes, supremum};
use crate::proof::{Checked, Region};

pub struct Case<'a> {
    pub region: &'a Region,
    pub gauge: &'a Gauge,
}

impl<'a> Case<'a> {
    pub fn of(lemma: &'a Checked, label: &str) -> Option<Self> {
        Some(Self {
            region: lemma.region(label)?,
            gauge: &lemma.submitted.as_ref()?.0.gauge,
        })
    }

    /// `edge·(the sizes of the edges' triangles) + hop·(those of the hops') + whole·|T(u,w)|`.
    fn sizes(&self, edge: i64, hop: Q5, whole: Q5) -> Sizes {
        let legs = pairs(self.region.path.as_deref().unwrap_or_default());
        legs.map(|(leg, pair)| {
            (
                if let Leg::Edge(_) = leg {
                    edge.into()
                } else {
                    hop.clone()
                },
                pair,
            )
        })
        .chain([(whole, (U, W))])
        .collect()
    }

    fn largest(&self, goal: &Sizes) -> Option<Extreme> {
        supremum(
            &self.region.state,
            self.gauge,
            goal,
            &vec![(1.into(), (U, W))],
        )
    }

    pub fn largest_triangle(&self, pair: (Name, Name)) -> Option<Extreme> {
        self.largest(&vec![(1.into(), pair)])
    }

    pub fn largest_hop(&self) -> Option<Extreme> {
        self.largest(&self.sizes(0, 1.into(), 0.into()))
    }

    pub fn longest_edges(&self) -> Option<Extreme> {
        self.largest(&self.sizes(1, 0.into(), 0.into()))
    }

    /// The least c for which the path is short enough, with the region held as it is.
    pub fn least_c(&self) -> Option<Extreme> {
        supremum(
            &self.region.state,
            self.gauge,
            &self.sizes(1, 0.into(), 0.into()),
            &self.sizes(0, Q5::from(-1), 1.into()),
        )
    }

    /// The most by which the path is too long at this c.
    pub fn excess(&self, c: &Q5) -> Option<Extreme> {
        self.largest(&self.sizes(1, c.clone(), c.negated()))
    }
}

/// For a case whose region moves with c: the c at which `measure` is exactly zero, and where that is attained.
/// The measure is piecewise linear in c, so secants land on its root.
pub fn root(
    label: &str,
    from: &Q5,
    measure: impl Fn(&Case, &Q5) -> Option<Extreme>,
) -> Option<Extreme> {
    let at = |c: Q5| Some((measure(&Case::of(&super::lemma(Some(&c)), label)?, &c)?, c));
    let (mut old, mut new) = (at(from.clone())?, at(from - Q5::from(1))?);
    for _ in 0..8 {
        let rise = Some(&new.0.value - &old.0.value).filter(|rise| !rise.is_zero())?;
        let next = at(&new.1 - &new.0.value * (&new.1 - &old.1) / rise)?;
        if next.0.value.is_zero() {
            return Some(Extreme {
                value: next.1,
                at: next.0.at,
            });
        }
        (old, new) = (new, next);
    }
    None
}
