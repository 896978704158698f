//! Exact predicates on a few points: by machine integers or intervals where those settle it, and
//! otherwise by algebra.

use super::{Axis, Coordinates, Frame, Vertex};
use crate::compute::real::{Real, is_within};
use crate::exact::Interval;
use std::cmp::Ordering;

pub fn difference(x: &Interval, y: &Interval) -> Interval {
    Interval {
        lo: &x.lo - &y.hi,
        hi: &x.hi - &y.lo,
        bits: x.bits,
    }
}

/// The sign of a value, from an interval around it, its separation bound, and the value itself.
pub fn sign(
    interval: &Interval,
    gap: impl FnOnce() -> Option<u64>,
    value: impl FnOnce() -> Real,
) -> Ordering {
    interval.sign().unwrap_or_else(|| match gap() {
        Some(gap) if is_within(interval, gap) => Ordering::Equal,
        _ => value().exact_sign(),
    })
}

impl Frame {
    fn whole_offset(&self, from: Vertex, to: Vertex) -> Option<[i128; 2]> {
        let Coordinates::Scaled { xy, .. } = &self.exact else {
            return None;
        };
        Some([0, 1].map(|axis| xy[to][axis] - xy[from][axis]))
    }

    /// Up to the scale of [`Frame::intervals`].
    pub fn interval_offset(&self, from: Vertex, to: Vertex) -> [Interval; 2] {
        let [p, q] = [from, to].map(|i| self.intervals(i));
        [0, 1].map(|axis| difference(&q[axis], &p[axis]))
    }

    pub fn compare(&self, i: Vertex, j: Vertex, axis: Axis) -> Ordering {
        let axis = axis as usize;
        if let Some(offset) = self.whole_offset(j, i) {
            return offset[axis].cmp(&0);
        }
        sign(
            &difference(&self.intervals(i)[axis], &self.intervals(j)[axis]),
            || self.alphabet()?.linear(&[1.into(), 0.into()]),
            || self.exact.offset(j, i)[axis].clone(),
        )
    }

    /// `Greater` when `r` is clockwise from `q`, as seen from `p`.
    pub fn turn(&self, p: Vertex, q: Vertex, r: Vertex) -> Ordering {
        if let Some((v, w)) = self.whole_offset(p, q).zip(self.whole_offset(p, r))
            && let Some((right, left)) = v[1].checked_mul(w[0]).zip(v[0].checked_mul(w[1]))
        {
            return right.cmp(&left);
        }
        let [[vx, vy], [wx, wy]] = [q, r].map(|to| self.interval_offset(p, to));
        sign(
            &difference(&vy.times(wx), &vx.times(wy)),
            || self.alphabet()?.quadratic(),
            || {
                let [v, w] = [q, r].map(|to| self.exact.offset(p, to));
                v[1].times(&w[0]).minus(&v[0].times(&w[1]))
            },
        )
    }

    /// Whether `q` is on the open segment from `p` to `r`.
    pub fn is_between(&self, p: Vertex, q: Vertex, r: Vertex) -> bool {
        p != r
            && Axis::BOTH
                .iter()
                .all(|&axis| self.compare(p, q, axis) == self.compare(q, r, axis))
            && self.turn(p, q, r).is_eq()
    }

    fn whole_square(&self, from: Vertex, to: Vertex) -> Option<i128> {
        let [x, y] = self.whole_offset(from, to)?;
        x.checked_mul(x)?.checked_add(y.checked_mul(y)?)
    }

    /// The order of |pq| and |pr|.
    pub fn compare_distances(&self, p: Vertex, q: Vertex, r: Vertex) -> Ordering {
        if let Some((first, second)) = self.whole_square(p, q).zip(self.whole_square(p, r)) {
            return first.cmp(&second);
        }
        let [first, second] = [q, r].map(|to| {
            let [x, y] = self.interval_offset(p, to).map(|x| x.clone().times(x));
            x.plus(y)
        });
        sign(
            &difference(&first, &second),
            || self.alphabet()?.quadratic(),
            || {
                self.exact
                    .squared_distance(p, q)
                    .minus(&self.exact.squared_distance(p, r))
            },
        )
    }
}
