//! The constants of Lemma 2's cases, measured over the regions of the checked proof. Units are
//! |T(u,w)|.

use crate::check::proof::measure::{Extreme, supremum, unit_size};
use crate::check::proof::{Beginning, Checked};
use crate::exact::{Field, Qcos};
use crate::kernel::upper::{Gauge, Measure, Pair, Path, Size};

/// A measure that is piecewise linear in c has few pieces here, so secants reach its root in fewer
/// steps than this.
const SECANT_STEPS: usize = 8;

pub struct Case<'a> {
    pub region: &'a Beginning,
    pub gauge: &'a Gauge,
}

impl<'a> Case<'a> {
    pub fn of(lemma: &'a Checked, label: &str) -> Option<Self> {
        Some(Self {
            region: lemma.region(label)?,
            gauge: &lemma.submission()?.claim.gauge,
        })
    }

    /// The size of each leg's triangle, times `edge` or `hop`, and then `whole·|T(u,w)|`.
    fn sizes(&self, edge: Qcos, hop: Qcos, whole: Qcos) -> Vec<Size> {
        let legs = self.region.paths.iter().flat_map(Path::spans).map(|span| {
            let factor = match span.measure {
                Measure::Length => edge.clone(),
                Measure::Gauge | Measure::Lemma(_) => hop.clone(),
            };
            Size::of_triangle(factor, span.pair)
        });
        legs.chain([Size {
            factor: whole,
            ..unit_size()
        }])
        .collect()
    }

    fn edges(&self) -> Vec<Size> {
        self.sizes(1.into(), 0.into(), 0.into())
    }

    fn largest(&self, goal: &[Size]) -> Option<Extreme> {
        supremum(&self.region.state, self.gauge, goal, &[unit_size()])
    }

    pub fn largest_triangle(&self, pair: Pair) -> Option<Extreme> {
        self.largest(&[Size::of_triangle(1.into(), pair)])
    }

    pub fn largest_hop(&self) -> Option<Extreme> {
        self.largest(&self.sizes(0.into(), 1.into(), 0.into()))
    }

    pub fn longest_edges(&self) -> Option<Extreme> {
        self.largest(&self.edges())
    }

    /// The least c for which the path is short enough, with the region held as it is.
    pub fn least_c(&self) -> Option<Extreme> {
        let saved_by_the_hop = self.sizes(0.into(), Qcos::from(-1), 1.into());
        supremum(
            &self.region.state,
            self.gauge,
            &self.edges(),
            &saved_by_the_hop,
        )
    }

    /// The most by which the path is too long at this c.
    pub fn overrun(&self, c: &Qcos) -> Option<Extreme> {
        self.largest(&self.sizes(1.into(), c.clone(), c.negated()))
    }

    /// The most by which c times the hop is more than c·|T(u,w)|.
    pub fn hop_overrun(&self, c: &Qcos) -> Option<Extreme> {
        let hop = self.largest_hop()?;
        Some(Extreme {
            value: c * (hop.value - Qcos::from(1)),
            at: hop.at,
        })
    }
}

/// A measure of a case, with the lemma tried at one c.
struct Probe {
    c: Qcos,
    measured: Extreme,
}

impl Probe {
    fn at(c: Qcos, label: &str, measure: impl Fn(&Case, &Qcos) -> Option<Extreme>) -> Option<Self> {
        let lemma = super::lemma(Some(&c));
        Some(Self {
            measured: measure(&Case::of(&lemma, label)?, &c)?,
            c,
        })
    }
}

/// For a case whose region moves with c: the c at which `measure` is exactly zero, and where that is
/// attained. The measure is piecewise linear in c, so secants land on its root.
pub fn root(
    label: &str,
    from: &Qcos,
    measure: impl Fn(&Case, &Qcos) -> Option<Extreme>,
) -> Option<Extreme> {
    let mut old = Probe::at(from.clone(), label, &measure)?;
    let mut new = Probe::at(from - Qcos::from(1), label, &measure)?;
    for _ in 0..SECANT_STEPS {
        let rise = &new.measured.value - &old.measured.value;
        if rise.is_zero() {
            return None;
        }
        let c = &new.c - &new.measured.value * (&new.c - &old.c) / rise;

        old = std::mem::replace(&mut new, Probe::at(c, label, &measure)?);
        if new.measured.value.is_zero() {
            return Some(Extreme {
                value: new.c,
                at: new.measured.at,
            });
        }
    }
    None
}
