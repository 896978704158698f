//! Bounds on lengths, at the precision that a search needs.

use crate::compute::geometry::{Frame, Vertex};
use crate::compute::graph::measure::Bracket;
use crate::exact::{Integer, Interval};
use malachite_base::num::logic::traits::SignificantBits;

/// An edge must be measured to this many bits, at least, beside the path that it joins.
const RESOLVED_BITS: u64 = 12;

pub struct Bounds<T> {
    pub lo: T,
    pub hi: T,
}

pub trait Ruler {
    /// It orders as lengths do, and its default is zero.
    type Length: Ord + Clone + Default;

    fn between(&self, p: Vertex, q: Vertex) -> Bounds<Self::Length>;
    fn plus(a: &Bounds<Self::Length>, b: &Bounds<Self::Length>) -> Bounds<Self::Length>;
    /// Whether the edge is lost in the errors of a total. Exact comparisons would then do all the
    /// work, and a finer ruler should take over.
    fn is_blind_to(&self, edge: &Bounds<Self::Length>, total: &Bounds<Self::Length>) -> bool;
}

/// Its lengths are the bits of floats, which sort as they do.
pub struct Floats<'a>(pub &'a Frame);

impl From<Bracket> for Bounds<u64> {
    fn from(Bracket { lo, hi }: Bracket) -> Self {
        Self {
            lo: lo.abs().to_bits(),
            hi: hi.to_bits(),
        }
    }
}

fn bracket(bounds: &Bounds<u64>) -> Bracket {
    Bracket {
        lo: f64::from_bits(bounds.lo),
        hi: f64::from_bits(bounds.hi),
    }
}

impl Ruler for Floats<'_> {
    type Length = u64;

    fn between(&self, p: Vertex, q: Vertex) -> Bounds<u64> {
        Bracket::of(self.0.offset(p, q)).into()
    }

    fn plus(a: &Bounds<u64>, b: &Bounds<u64>) -> Bounds<u64> {
        bracket(a).plus(bracket(b)).into()
    }

    fn is_blind_to(&self, edge: &Bounds<u64>, total: &Bounds<u64>) -> bool {
        let Bracket { lo, hi } = bracket(total);
        bracket(edge).lo < (hi - lo) * f64::from(1 << RESOLVED_BITS)
    }
}

/// Fixed point, from the frame's intervals without their last bits.
pub struct Fixed<'a> {
    pub frame: &'a Frame,
    pub dropped: u64,
}

impl Ruler for Fixed<'_> {
    type Length = Integer;

    fn between(&self, p: Vertex, q: Vertex) -> Bounds<Integer> {
        let [x, y] = self.frame.interval_offset(p, q).map(|x| {
            let x = Interval {
                lo: x.lo >> self.dropped,
                hi: -(-x.hi >> self.dropped),
                bits: 0,
            };
            x.clone().times(x)
        });
        let Interval { lo, hi, .. } = x.plus(y).sqrt();
        Bounds { lo, hi }
    }

    fn plus(a: &Bounds<Integer>, b: &Bounds<Integer>) -> Bounds<Integer> {
        Bounds {
            lo: &a.lo + &b.lo,
            hi: &a.hi + &b.hi,
        }
    }

    /// With nothing dropped, there is no finer ruler.
    fn is_blind_to(&self, edge: &Bounds<Integer>, total: &Bounds<Integer>) -> bool {
        self.dropped > 0
            && edge.lo.significant_bits()
                < (&total.hi - &total.lo).significant_bits() + RESOLVED_BITS
    }
}
