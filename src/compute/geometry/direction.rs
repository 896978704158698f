//! An exact direction, with what the filters need of it.

use super::float::V;
use super::{Axis, Position};
use crate::compute::real::Real;
use crate::exact::{Enclose, Integer, Rational};
use crate::kernel::Ties;

#[derive(Clone, Debug)]
pub struct Direction {
    /// Its larger coordinate is between 1/4 and 1 in size.
    pub exact: Position,
    /// With a relative error below 2^-52 in each coordinate, unless that underflows.
    pub float: V,
    /// A multiple in small whole numbers, if there is one. Rational points can tie along no other.
    pub whole: Option<[i64; 2]>,
}

fn whole_multiple([x, y]: &Position, float: V) -> Option<[i64; 2]> {
    let signs = float
        .coordinates()
        .map(|x| i64::from(x > 0.0) - i64::from(x < 0.0));
    if x.exact_sign().is_eq() {
        return Some(signs);
    }
    let slope = y.over(x).ok()?.simplified().rational()?;
    let [run, rise] = [slope.denominator_ref(), slope.numerator_ref()]
        .map(|n| i64::try_from(&Integer::from(n)).ok());
    Some([signs[0] * run?, signs[1] * rise?])
}

impl Direction {
    /// The vector is algebraic, and not zero.
    pub fn new(vector: Position) -> Self {
        let exponent = vector.iter().filter_map(Real::binary_exponent).max();
        let scale = Real::from(Rational::from(1) >> exponent.expect("it is not zero"));
        let exact = vector.map(|x| x.times(&scale));
        let float = V::each(|axis| exact[axis].to_f64());
        Self {
            whole: whole_multiple(&exact, float),
            exact,
            float,
        }
    }

    pub fn of_axis(axis: Axis) -> Self {
        Self::new(Axis::BOTH.map(|other| i64::from(other == axis).into()))
    }

    /// The direction that orders points which tie along this one. Turning a direction by an
    /// infinitesimal angle adds an infinitesimal multiple of the normal on that side.
    pub fn tie_break(&self, ties: Ties) -> Self {
        let sign: i64 = if ties == Ties::Paper { 1 } else { -1 };
        let [x, y] = &self.exact;
        Self {
            exact: [y.times(&(-sign).into()), x.times(&sign.into())],
            float: V(-self.float.1, self.float.0) * sign as f64,
            whole: self.whole.map(|[x, y]| [-y * sign, x * sign]),
        }
    }

    /// By a quarter turn counter-clockwise.
    pub fn turned_left(&self) -> Self {
        self.tie_break(Ties::Paper)
    }

    /// The projection of a vector, up to a positive factor.
    pub fn along(&self, [x, y]: &Position) -> Real {
        x.times(&self.exact[0]).plus(&y.times(&self.exact[1]))
    }
}
