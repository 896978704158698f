//! Sorts points along a heading, exactly: by floats, then by integers, then by algebra.

use super::{Axis, Frame};
use crate::exact::{Enclose, Interval, K};
use crate::kernel::{Heading, Ties};
use rayon::prelude::*;
use std::cell::OnceCell;
use std::cmp::Ordering;
use std::sync::LazyLock;

/// With at least this many bits for the index, a bucket is at least 2^-46 wide.
const LEAST_INDEX_BITS: u32 = 16;
/// A run of close points is shared between threads in pieces of at least this many.
const PARALLEL_RUN: usize = 1024;

/// A heading's unit vector, with a relative error below 2^-52 in each coordinate.
pub fn float_heading(heading: Heading) -> [f64; 2] {
    static UNITS: LazyLock<Vec<[f64; 2]>> = LazyLock::new(|| {
        Heading::all()
            .map(|heading| heading.unit().each_ref().map(K::to_f64))
            .collect()
    });
    UNITS[heading.index()]
}

/// The points by increasing projection on a heading, as the tie rule turns it.
pub fn order(frame: &Frame, heading: Heading, ties: Ties) -> Vec<u32> {
    let index_bits = (usize::BITS - frame.floats.len().leading_zeros()).max(LEAST_INDEX_BITS);
    let words = sorted_words(frame, heading, index_bits);
    let index_mask = (1 << index_bits) - 1;
    let mut sorted: Vec<u32> = words
        .iter()
        .map(|word| (word & index_mask) as u32)
        .collect();

    // A projection is off by less than 2^-49, so points two buckets apart are in the right order.
    // Runs of closer ones are sorted again.
    let exact = ExactOrder {
        frame,
        heading,
        ties,
        unit: OnceCell::new(),
    };
    let mut start = 0;
    for run in words.chunk_by(|a, b| (b >> index_bits) - (a >> index_bits) <= 1) {
        if run.len() > 1 {
            exact.sort(&mut sorted[start..start + run.len()]);
        }
        start += run.len();
    }
    sorted
}

/// One word for each point: the bucket of its projection, above its index.
fn sorted_words(frame: &Frame, heading: Heading, index_bits: u32) -> Vec<u64> {
    let [sin, cos] = float_heading(heading);
    // Projections lie within ±2, which takes two bits.
    let buckets_per_unit = (1u64 << (62 - index_bits)) as f64;
    let mut words: Vec<u64> = (frame.floats.iter().enumerate())
        .map(|(index, [x, y])| {
            let bucket = ((x * sin + y * cos + 2.0) * buckets_per_unit) as i64 as u64;
            bucket << index_bits | index as u64
        })
        .collect();
    words.sort_unstable();
    words
}

/// Orders the points that floats cannot.
struct ExactOrder<'a> {
    frame: &'a Frame,
    heading: Heading,
    ties: Ties,
    /// The heading, to the precision of the frame's intervals.
    unit: OnceCell<[Interval; 2]>,
}

impl ExactOrder<'_> {
    fn sort(&self, run: &mut [u32]) {
        let tie_break = self.heading.tie_break(self.ties);
        match Along::of(self.heading).zip(Along::of(tie_break)) {
            // Rational points can tie only along the axes, where coordinates compare as they are.
            Some((first, second)) => run.sort_unstable_by(|&i, &j| {
                first
                    .compare(self.frame, i, j)
                    .then_with(|| second.compare(self.frame, i, j))
            }),
            None => self.sort_by_intervals(run),
        }
    }

    fn sort_by_intervals(&self, run: &mut [u32]) {
        let frame = self.frame;
        let [sin, cos] = self.unit.get_or_init(|| {
            let bits = frame.intervals(0)[0].bits;
            self.heading.unit().each_ref().map(|x| x.enclose(bits))
        });
        let mut keyed: Vec<_> = run
            .par_iter()
            .with_min_len(PARALLEL_RUN)
            .map(|&i| {
                let [x, y] = frame.intervals(i as usize);
                (x.times(sin.clone()).plus(y.times(cos.clone())), i)
            })
            .collect();

        keyed.sort_unstable_by(|(a, i), (b, j)| {
            a.compare(b).unwrap_or_else(|| {
                let gap = frame.exact.offset(*j as usize, *i as usize);
                self.heading.sign_of(&gap, self.ties)
            })
        });
        for (slot, (_, i)) in run.iter_mut().zip(keyed) {
            *slot = i;
        }
    }
}

/// A heading that runs along an axis.
#[derive(Clone, Copy)]
struct Along {
    axis: Axis,
    backwards: bool,
}

impl Along {
    fn of(heading: Heading) -> Option<Self> {
        Axis::BOTH.into_iter().find_map(|axis| {
            let backwards = heading == axis.heading().opposite();
            (backwards || heading == axis.heading()).then_some(Self { axis, backwards })
        })
    }

    fn compare(self, frame: &Frame, i: u32, j: u32) -> Ordering {
        let order = frame.exact.compare(i as usize, j as usize, self.axis);
        if self.backwards {
            order.reverse()
        } else {
            order
        }
    }
}
