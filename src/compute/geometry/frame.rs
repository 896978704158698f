//! Float images of the offsets between points, with errors in proportion to their own lengths.

use super::coordinates::gather;
use super::digits::{Digits, power_of_two, to_float};
use super::float::V;
use super::{Coordinates, Position, Vertex};
use crate::compute::real::{Alphabet, Real};
use crate::exact::{Enclose, Integer, Interval, Rational};
use malachite_base::num::logic::traits::SignificantBits;
use rayon::prelude::*;
use std::borrow::Cow;
use std::sync::{Arc, OnceLock};

/// Bounds whatever underflow can lose in one operation, many times over.
pub const TINY: f64 = 1e-305;

/// The least precision of the intervals around a point.
const INTERVAL_BITS: u64 = 256;
/// Points that take b bits to write are seldom much closer than 2^-b. This is the room beyond that.
const SPARE_BITS: u64 = 192;
/// Irrational points get this many more, so that intervals can prove their ties.
const TIE_BITS: u64 = 320;
/// The bits of precision, beyond the least, that all the points of a set share. It caps memory.
const SHARED_BITS: u64 = 1 << 28;
/// No offset is longer than about 2^this, so that squares do not overflow.
const LARGEST_EXPONENT: u64 = 500;

/// The points in a unit of length at which floats neither overflow nor underflow.
#[derive(Clone, Debug)]
pub struct Frame {
    pub exact: Coordinates,
    /// The [`Frame::offset`] of each point from one of them.
    pub floats: Vec<V>,
    fine: Fine,
}

/// What it takes to tell apart points that floats cannot. The variant is that of the coordinates.
#[derive(Clone, Debug)]
enum Fine {
    Scaled {
        /// Frame units per whole unit: a power of two.
        factor: f64,
    },
    General(Enclosures),
}

#[derive(Clone, Debug)]
struct Enclosures {
    /// Around the coordinates, all of one precision.
    intervals: Vec<[Interval; 2]>,
    digits: Digits,
    /// The frame's unit is 2^this of their last bits.
    unit_bits: i64,
    alphabet: Arc<OnceLock<Option<Alphabet>>>,
}

/// Euclidean length, with a relative error below 2^-52 and an absolute one below [`TINY`].
pub fn length(V(x, y): V) -> f64 {
    const FAR_FROM_UNDERFLOW: f64 = 1e-280;
    const LIFT: f64 = power_of_two(600);

    let square = x * x + y * y;
    if square > FAR_FROM_UNDERFLOW {
        square.sqrt()
    } else {
        ((x * LIFT) * (x * LIFT) + (y * LIFT) * (y * LIFT)).sqrt() / LIFT
    }
}

fn scaled_fine(xy: &[[i128; 2]]) -> Fine {
    let extent = xy
        .par_iter()
        .flat_map_iter(|p| [0, 1].map(|k| p[k].abs_diff(xy[0][k])))
        .max();
    Fine::Scaled {
        factor: 1.0 / extent.unwrap_or(0).next_power_of_two() as f64,
    }
}

fn gaps(p: &[Interval; 2], q: &[Interval; 2]) -> [Integer; 2] {
    [0, 1].map(|axis| &q[axis].lo - &p[axis].lo)
}

fn size_bits([x, y]: &[Integer; 2]) -> u64 {
    x.significant_bits().max(y.significant_bits())
}

impl Enclosures {
    fn new(points: &[Position], chosen: &[u32]) -> Self {
        let written_bits = points.iter().flatten().map(Real::bits).max().unwrap_or(0);
        let is_rational = points.iter().flatten().all(|x| x.as_rational().is_some());
        let wanted = written_bits + SPARE_BITS + if is_rational { 0 } else { TIE_BITS };
        let bits = wanted.min(INTERVAL_BITS + SHARED_BITS / (points.len() as u64 + 1));
        let intervals: Vec<_> = chosen
            .par_iter()
            .map(|&i| points[i as usize].each_ref().map(|x| x.enclose(bits)))
            .collect();

        let error_bits = intervals
            .iter()
            .flatten()
            .map(|x| (&x.hi - &x.lo).significant_bits())
            .max()
            .unwrap_or(0);
        let extent_bits = intervals
            .iter()
            .map(|p| size_bits(&gaps(&intervals[0], p)))
            .max()
            .unwrap_or(0)
            .max(error_bits)
            + 1;
        // Where scales differ widely, the unit lies between them. Successive points show the finest.
        let finest_bits = intervals
            .windows(2)
            .map(|pair| size_bits(&gaps(&pair[0], &pair[1])))
            .min();
        let lift = (extent_bits.saturating_sub(finest_bits.unwrap_or(extent_bits)) / 2)
            .min(LARGEST_EXPONENT);
        let unit_bits = extent_bits as i64 - lift as i64;
        Self {
            digits: Digits::new(&intervals, error_bits..extent_bits, unit_bits),
            intervals,
            unit_bits,
            alphabet: Arc::default(),
        }
    }
}

impl Frame {
    pub fn new(exact: Coordinates) -> Self {
        let fine = match &exact {
            Coordinates::Scaled { xy, .. } => scaled_fine(xy),
            Coordinates::General { points, chosen } => {
                Fine::General(Enclosures::new(points, chosen))
            }
        };
        let mut frame = Self {
            exact,
            floats: Vec::new(),
            fine,
        };
        frame.floats = Vertex::par_all(frame.exact.len())
            .map(|i| frame.offset(Vertex::FIRST, i))
            .collect();
        frame
    }

    pub fn select(&self, indices: &[Vertex]) -> Self {
        let fine = match &self.fine {
            Fine::Scaled { factor } => Fine::Scaled { factor: *factor },
            Fine::General(all) => Fine::General(Enclosures {
                intervals: gather(&all.intervals, indices),
                digits: all.digits.select(indices),
                alphabet: all.alphabet.clone(),
                ..*all
            }),
        };
        Self {
            exact: self.exact.select(indices),
            floats: gather(&self.floats, indices),
            fine,
        }
    }

    /// `to − from` in frame units. Its error is below 2^-51 of its length, plus [`TINY`], however
    /// close the points are.
    #[inline]
    pub fn offset(&self, from: Vertex, to: Vertex) -> V {
        match (&self.exact, &self.fine) {
            (Coordinates::Scaled { xy, .. }, Fine::Scaled { factor }) => {
                let [p, q] = [&xy[from], &xy[to]];
                V(
                    to_float(q[0] - p[0]) * factor,
                    to_float(q[1] - p[1]) * factor,
                )
            }
            (_, Fine::General(enclosures)) => self.general_offset(enclosures, from, to),
            (Coordinates::General { .. }, Fine::Scaled { .. }) => unreachable!("`new` pairs them"),
        }
    }

    #[inline(never)]
    fn general_offset(&self, enclosures: &Enclosures, from: Vertex, to: Vertex) -> V {
        enclosures.digits.offset(from, to).unwrap_or_else(|| {
            let factor = self.factor().into();
            let exact = self.exact.offset(from, to);
            V::each(|axis| exact[axis].times(&factor).to_f64())
        })
    }

    /// Frame units per unit of the coordinates.
    pub fn factor(&self) -> Rational {
        match (&self.exact, &self.fine) {
            (Coordinates::Scaled { unit, .. }, Fine::Scaled { factor }) => {
                Rational::try_from(*factor).expect("a power of two") / unit
            }
            (_, Fine::General(enclosures)) => {
                Rational::from(1) << (self.interval_bits() as i64 - enclosures.unit_bits)
            }
            (Coordinates::General { .. }, Fine::Scaled { .. }) => unreachable!("`new` pairs them"),
        }
    }

    /// Intervals around a point's coordinates, all of one precision. For scaled coordinates, they
    /// are around a multiple of them.
    pub fn intervals(&self, i: Vertex) -> Cow<'_, [Interval; 2]> {
        match (&self.exact, &self.fine) {
            (_, Fine::General(enclosures)) => Cow::Borrowed(&enclosures.intervals[i]),
            (Coordinates::Scaled { xy, .. }, _) => Cow::Owned(xy[i].map(|n| {
                let end = Integer::from(n) << (INTERVAL_BITS - u64::from(Coordinates::BITS) - 1);
                Interval {
                    lo: end.clone(),
                    hi: end,
                    bits: INTERVAL_BITS,
                }
            })),
            (Coordinates::General { .. }, Fine::Scaled { .. }) => unreachable!("`new` pairs them"),
        }
    }

    pub fn interval_bits(&self) -> u64 {
        self.intervals(Vertex::FIRST)[0].bits
    }

    /// What bounds the forms in [`Frame::intervals`] away from zero, if anything does.
    pub(super) fn alphabet(&self) -> Option<&Alphabet> {
        match (&self.exact, &self.fine) {
            (Coordinates::General { points, .. }, Fine::General(enclosures)) => enclosures
                .alphabet
                .get_or_init(|| Alphabet::of(points.iter().flatten()))
                .as_ref(),
            _ => None,
        }
    }
}
