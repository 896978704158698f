//! Sorts points along a direction, exactly: by floats, then by integers, then by algebra.

use super::float::V;
use super::predicates::{difference, sign};
use super::{Coordinates, Direction, Frame, Vertex};
use crate::exact::{Enclose, Interval};
use crate::kernel::Ties;
use rayon::prelude::*;
use std::cell::OnceCell;
use std::cmp::Ordering;

/// With at least this many bits for the index, a bucket is at least 2^-46 of the extent wide.
const LEAST_INDEX_BITS: u32 = 16;
const PILE_BITS: u32 = 12;
/// A run of at least this many points is sorted by floats again, if it is this much smaller.
const SHORTEST_CLUSTER: usize = 8;
const CLUSTER_SHRINK: f64 = 1e-6;
/// Below this, underflow could outweigh the rounding errors that the buckets allow for.
const FAR_FROM_UNDERFLOW: f64 = 1e-280;
/// A run of close points is shared between threads in pieces of at least this many.
const PARALLEL_RUN: usize = 1024;

/// The points by increasing projection on a direction, as the tie rule turns it.
pub fn order(frame: &Frame, direction: &Direction, ties: Ties) -> Vec<Vertex> {
    let sorter = Sorter {
        frame,
        direction,
        tie_break: direction.tie_break(ties),
        intervals: OnceCell::new(),
        gap: OnceCell::new(),
    };
    sorter.sorted(&frame.floats, extent(&frame.floats), Vertex::new)
}

/// Each item's position in an order.
pub fn invert(order: &[Vertex]) -> Vec<u32> {
    let mut ranks = vec![0; order.len()];
    for (rank, &point) in (0..).zip(order) {
        ranks[point] = rank;
    }
    ranks
}

/// One pass deals the words out by their first bits, into piles that then sort within the cache.
fn sort_words(words: &mut Vec<u64>) {
    if words.len() < 1 << PILE_BITS {
        return words.sort_unstable();
    }
    let pile = |word: u64| (word >> (u64::BITS - PILE_BITS)) as usize;
    let mut ends = vec![0; 1 << PILE_BITS];
    words.iter().for_each(|&word| ends[pile(word)] += 1);
    let mut total = 0;
    for end in &mut ends {
        total += std::mem::replace(end, total);
    }

    // Each entry of `ends` starts at the start of its pile, and filling the pile moves it.
    let mut dealt = vec![0; words.len()];
    for &word in words.iter() {
        let end = &mut ends[pile(word)];
        dealt[*end] = word;
        *end += 1;
    }
    let mut start = 0;
    for end in ends {
        dealt[start..end].sort_unstable();
        start = end;
    }
    *words = dealt;
}

fn extent(offsets: &[V]) -> f64 {
    // The bits of floats that are not negative sort as they do.
    let largest = offsets
        .iter()
        .flat_map(|offset| offset.coordinates())
        .map(|x| x.abs().to_bits())
        .max();
    f64::from_bits(largest.unwrap_or(0)).max(FAR_FROM_UNDERFLOW)
}

struct Sorter<'a> {
    frame: &'a Frame,
    direction: &'a Direction,
    tie_break: Direction,
    /// The direction, to the precision of the frame's intervals.
    intervals: OnceCell<[Interval; 2]>,
    /// The separation bound of a difference of projections.
    gap: OnceCell<Option<u64>>,
}

impl Sorter<'_> {
    /// `point` gives the point at each position of `offsets`, which are from any one origin.
    fn sorted(&self, offsets: &[V], extent: f64, point: impl Fn(usize) -> Vertex) -> Vec<Vertex> {
        let index_bits = (usize::BITS - offsets.len().leading_zeros()).max(LEAST_INDEX_BITS);
        let V(a, b) = self.direction.float.map(|x| x / extent);
        // Projections lie within ±2 extents, which takes two bits.
        let buckets_per_extent = (1u64 << (62 - index_bits)) as f64;
        let mut words: Vec<u64> = (offsets.iter().enumerate())
            .map(|(position, V(x, y))| {
                (((x * a + y * b + 2.0) * buckets_per_extent) as i64 as u64) << index_bits
                    | position as u64
            })
            .collect();
        sort_words(&mut words);
        let mut sorted: Vec<_> = words
            .iter()
            .map(|word| point((word % (1 << index_bits)) as usize))
            .collect();

        // A projection is off by less than 2^-48 extents, so points two buckets apart are in the
        // right order. Runs of closer ones are sorted again.
        let mut start = 0;
        for run in words.chunk_by(|a, b| (b >> index_bits) - (a >> index_bits) <= 1) {
            if run.len() > 1 {
                self.sort_run(&mut sorted[start..start + run.len()], extent);
            }
            start += run.len();
        }
        sorted
    }

    fn sort_run(&self, run: &mut [Vertex], outer_extent: f64) {
        if run.len() >= SHORTEST_CLUSTER {
            let offsets: Vec<_> = run.iter().map(|&i| self.frame.offset(run[0], i)).collect();
            let extent = extent(&offsets);
            if extent < CLUSTER_SHRINK * outer_extent {
                let sorted = self.sorted(&offsets, extent, |position| run[position]);
                return run.copy_from_slice(&sorted);
            }
        }

        let sorted = self
            .by_whole_numbers(run)
            .unwrap_or_else(|| self.by_intervals(run));
        run.copy_from_slice(&sorted);
    }

    /// Nothing unless the coordinates and the direction are whole, and their products fit.
    fn by_whole_numbers(&self, run: &[Vertex]) -> Option<Vec<Vertex>> {
        let Coordinates::Scaled { xy, .. } = &self.frame.exact else {
            return None;
        };
        let directions = [self.direction.whole?, self.tie_break.whole?];
        let keyed = run.iter().map(|&i| {
            let [x, y] = xy[i];
            let [first, second] = directions.map(|[a, b]| {
                x.checked_mul(a.into())?
                    .checked_add(y.checked_mul(b.into())?)
            });
            Some(([first?, second?], i))
        });

        let mut keyed: Vec<_> = keyed.collect::<Option<_>>()?;
        keyed.sort_unstable();
        Some(keyed.into_iter().map(|(_, i)| i).collect())
    }

    fn by_intervals(&self, run: &[Vertex]) -> Vec<Vertex> {
        let frame = self.frame;
        let [a, b] = self.intervals.get_or_init(|| {
            self.direction
                .exact
                .each_ref()
                .map(|x| x.enclose(frame.interval_bits()))
        });
        let mut keyed: Vec<_> = (run.par_iter().with_min_len(PARALLEL_RUN))
            .map(|&i| {
                let [x, y] = frame.intervals(i).into_owned();
                (x.times(a.clone()).plus(y.times(b.clone())), i)
            })
            .collect();

        keyed.sort_unstable_by(|(p, i), (q, j)| {
            p.compare(q)
                .unwrap_or_else(|| self.compare_close(&difference(p, q), *i, *j))
        });
        keyed.into_iter().map(|(_, i)| i).collect()
    }

    /// `interval` holds the difference of the two projections, and zero.
    fn compare_close(&self, interval: &Interval, i: Vertex, j: Vertex) -> Ordering {
        let frame = self.frame;
        let order = sign(
            interval,
            || {
                *self
                    .gap
                    .get_or_init(|| frame.alphabet()?.linear(&self.direction.exact))
            },
            || self.direction.along(&frame.exact.offset(j, i)),
        );

        // At a tie the offset runs along the tie-break, so floats see its sign unless they underflow.
        order.then_with(|| {
            let V(x, y) = frame.offset(j, i);
            let along = x * self.tie_break.float[0] + y * self.tie_break.float[1];
            if along.abs() > FAR_FROM_UNDERFLOW {
                along.total_cmp(&0.0)
            } else {
                self.tie_break.along(&frame.exact.offset(j, i)).exact_sign()
            }
        })
    }
}
