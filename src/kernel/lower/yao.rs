//! The nearest point by distance, for every ε in (0, ε₀] at once.
//!
//! A squared distance is quadratic in ε. Its Bernstein coefficients are the products of the vector's
//! values at the two ends of the range, and it is a mean of those with weights that are not negative.

use super::{Moving, Reason};
use crate::exact::{Enclose, Field, Qcos, Rounding};
use crate::kernel::Ties;
use crate::kernel::plane::{Vector, dot, offset, turn};

/// Positive multiples of the Bernstein coefficients of a quadratic, from ε = 0 to ε₀.
pub(super) struct Quadratic(pub [Qcos; 3]);

impl Quadratic {
    /// Of a bilinear function of two vectors, each given at both ends of the range.
    pub fn of(
        product: fn(&Vector, &Vector) -> Qcos,
        [v0, v1]: &[Vector; 2],
        [w0, w1]: &[Vector; 2],
    ) -> Self {
        Self([
            product(v0, w0),
            product(v0, w1) + product(v1, w0),
            product(v1, w1),
        ])
    }

    fn minus(&self, other: &Self) -> Self {
        Self([0, 1, 2].map(|i| &self.0[i] - &other.0[i]))
    }

    fn at_end(&self) -> &Qcos {
        &self.0[2]
    }

    /// The last coefficient has a positive weight throughout (0, ε₀].
    fn stays_positive(&self) -> bool {
        self.at_end().is_positive() && !self.0.iter().any(Qcos::is_negative)
    }
}

struct Candidate {
    vertex: usize,
    /// From the apex, at both ends of the range.
    offset: [Vector; 2],
    square: Quadratic,
}

impl Candidate {
    /// Positive where it would win a tie: the paper's rule takes the last point clockwise.
    fn precedence(&self, other: &Self, ties: Ties) -> Quadratic {
        match ties {
            Ties::Paper => Quadratic::of(turn, &other.offset, &self.offset),
            Ties::Cgal => Quadratic::of(turn, &self.offset, &other.offset),
        }
    }

    fn wins_at_end(&self, other: &Self, ties: Ties) -> bool {
        let by_distance = other.square.at_end().cmp(self.square.at_end());
        by_distance
            .then_with(|| self.precedence(other, ties).at_end().signum())
            .is_gt()
    }

    fn always_wins(&self, other: &Self, ties: Ties) -> bool {
        let lead = other.square.minus(&self.square);
        lead.stays_positive()
            || (lead.0.iter().all(Qcos::is_zero) && self.precedence(other, ties).stays_positive())
    }
}

/// Among the vertices of one cone, each with its offset from the apex.
pub(super) fn nearest(
    inside: impl Iterator<Item = (usize, Moving)>,
    range: &Qcos,
    ties: Ties,
) -> Result<Option<usize>, Reason> {
    let candidates: Vec<_> = inside
        .map(|(vertex, offset)| {
            let offset = [offset.limit.clone(), offset.at(range)];
            Candidate {
                vertex,
                square: Quadratic::of(dot, &offset, &offset),
                offset,
            }
        })
        .collect();
    let Some(best) = candidates.iter().reduce(|best, next| {
        if next.wins_at_end(best, ties) {
            next
        } else {
            best
        }
    }) else {
        return Ok(None);
    };

    match candidates
        .iter()
        .find(|other| other.vertex != best.vertex && !best.always_wins(other, ties))
    {
        Some(rival) => Err(Reason::OrderChanges([best.vertex, rival.vertex])),
        None => Ok(Some(best.vertex)),
    }
}

/// The cell of each point of a fixed set, in a grid that is 10^9 cells to the set's extent. Whole
/// numbers then rule out most of a cone's points.
pub(super) struct Grid(Vec<[i64; 2]>);

impl Grid {
    const PLACES: u64 = 9;

    /// Nothing unless two of the points differ.
    pub fn of(points: &[Moving]) -> Option<Self> {
        let origin = &points.first()?.limit;
        let offsets = Vec::from_iter(points.iter().map(|point| offset(origin, &point.limit)));
        let sizes = offsets.iter().flatten().map(|x| x.negated().max(x.clone()));
        let unit = sizes.max().filter(Qcos::is_positive)?.inverse();
        let cell = |x: &Qcos| {
            let cell = (x * &unit).rounded(Self::PLACES, Rounding::Down);
            i64::try_from(&cell).expect("it is at most 10^9")
        };
        Some(Self(Vec::from_iter(
            offsets.iter().map(|v| v.each_ref().map(cell)),
        )))
    }

    /// Drops each vertex that is surely further from the apex than another. A difference of two
    /// cells is within 1 of the true difference.
    pub fn keep_near(&self, apex: usize, vertices: &mut Vec<usize>) {
        let square = |v: usize, error: i64| -> i128 {
            let gaps = [0, 1].map(|axis| (self.0[v][axis] - self.0[apex][axis]).abs() + error);
            gaps.iter().map(|&gap| i128::from(gap.max(0)).pow(2)).sum()
        };
        if let Some(enough) = vertices.iter().map(|&v| square(v, 1)).min() {
            vertices.retain(|&v| square(v, -1) <= enough);
        }
    }
}
