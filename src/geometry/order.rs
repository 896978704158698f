//! Sorts points along a heading, exactly: by floats, then by integers, then by algebra.

use super::Frame;
use crate::exact::{Enclose, Field, Interval, K};
use crate::kernel::cones::{Ties, dot, heading};
use rayon::prelude::*;
use std::cmp::Ordering;
use std::sync::LazyLock;

/// [`heading`] with a relative error below 2^-52 in each coordinate.
pub fn float_heading(k: i64) -> [f64; 2] {
    static UNITS: LazyLock<Vec<[f64; 2]>> = LazyLock::new(|| {
        (0..20)
            .map(|k| heading(k).each_ref().map(K::to_f64))
            .collect()
    });
    UNITS[k.rem_euclid(20) as usize]
}

/// The points by increasing projection on heading 18°·k, as the tie rule turns it.
pub fn order(frame: &Frame, k: i64, ties: Ties) -> Vec<u32> {
    // A word holds a bucket above an index. A projection is off by less than 2^-49 and a bucket is at least 2^-46
    // wide, so points two buckets apart are in the right order. Runs of closer ones are sorted again.
    let index_bits = (usize::BITS - frame.floats.len().leading_zeros()).max(16);
    let ([sin, cos], buckets) = (float_heading(k), (1u64 << (62 - index_bits)) as f64);
    let word = |(i, [x, y]): (usize, &[f64; 2])| {
        (((x * sin + y * cos + 2.0) * buckets) as i64 as u64) << index_bits | i as u64
    };
    let mut words: Vec<u64> = frame.floats.iter().enumerate().map(word).collect();
    words.sort_unstable();
    let mut sorted: Vec<u32> = words
        .iter()
        .map(|word| (word & ((1 << index_bits) - 1)) as u32)
        .collect();
    let (mut start, mut unit) = (0, None);
    for run in words.chunk_by(|a, b| (b >> index_bits) - (a >> index_bits) <= 1) {
        match &mut sorted[start..start + run.len()] {
            [_] => {}
            run if k % 5 == 0 => run.sort_unstable_by(|&i, &j| {
                on_axis(frame, i, j, k).then_with(|| on_axis(frame, i, j, ties.tie_break(k)))
            }),
            run => refine(frame, run, k, ties, &mut unit),
        }
        start += run.len();
    }
    sorted
}

/// Rational points can tie only along the axes, where coordinates are compared as they are.
fn on_axis(frame: &Frame, i: u32, j: u32, k: i64) -> Ordering {
    let order = frame
        .exact
        .compare(i as usize, j as usize, usize::from(k % 10 == 0));
    if k.rem_euclid(20) < 10 {
        order
    } else {
        order.reverse()
    }
}

fn refine(frame: &Frame, run: &mut [u32], k: i64, ties: Ties, unit: &mut Option<[Interval; 2]>) {
    let [sin, cos] = unit.get_or_insert_with(|| {
        heading(k)
            .each_ref()
            .map(|x| x.enclose(frame.intervals(0)[0].bits))
    });
    let projection = |[x, y]: [Interval; 2]| x.times(sin.clone()).plus(y.times(cos.clone()));
    let mut keyed: Vec<_> = run
        .par_iter()
        .with_min_len(1024)
        .map(|&i| (projection(frame.intervals(i as usize)), i))
        .collect();
    keyed.sort_unstable_by(|(a, i), (b, j)| match () {
        () if a.hi < b.lo => Ordering::Less,
        () if b.hi < a.lo => Ordering::Greater,
        () => {
            let v = frame.exact.offset(*j as usize, *i as usize);
            dot(&v, heading(k))
                .signum()
                .then_with(|| dot(&v, heading(ties.tie_break(k))).signum())
        }
    });
    run.iter_mut()
        .zip(keyed)
        .for_each(|(slot, (_, i))| *slot = i);
}
