//! Which of two points is nearer to a third.

use crate::compute::geometry::float::V;
use crate::compute::geometry::{Frame, TINY, Vertex};
use crate::kernel::Ties;

/// Covers the errors of three offsets and five roundings in [`Rivalry::by_floats`], as a share of
/// the product of the sizes there: 2^-47.
const ERROR: f64 = 32.0 * f64::EPSILON;

#[derive(Clone, Copy)]
pub struct Rivalry<'a> {
    pub frame: &'a Frame,
    pub ties: Ties,
}

fn size(V(x, y): V) -> f64 {
    x.abs() + y.abs()
}

impl Rivalry<'_> {
    /// |pq|² − |pr|² is (q − r)·((q − p) + (r − p)). Its error is in proportion to |qr|, so it tells
    /// two close points apart from however far away.
    pub fn by_floats(self, apex: Vertex, new: Vertex, old: Vertex) -> Option<bool> {
        let [to_new, to_old] = [new, old].map(|to| self.frame.offset(apex, to));
        let apart = self.frame.offset(old, new);
        let difference = apart[0] * (to_new[0] + to_old[0]) + apart[1] * (to_new[1] + to_old[1]);

        let reach = size(to_new) + size(to_old);
        let error = ERROR * size(apart) * reach + 8.0 * TINY * (1.0 + reach);
        (difference.abs() > error).then_some(difference < 0.0)
    }

    /// At equal distance, the paper's rule takes the last point clockwise, and CGAL's the first.
    pub fn exactly(self, apex: Vertex, new: Vertex, old: Vertex) -> bool {
        let [first, second] = match self.ties {
            Ties::Paper => [new, old],
            Ties::Cgal => [old, new],
        };
        (self.frame.compare_distances(apex, new, old))
            .then_with(|| self.frame.turn(apex, first, second))
            .is_lt()
    }

    /// Whether `new` beats `old`, in one cone of the apex.
    pub fn wins(self, apex: Vertex, new: Vertex, old: Vertex) -> bool {
        (self.by_floats(apex, new, old)).unwrap_or_else(|| self.exactly(apex, new, old))
    }
}
