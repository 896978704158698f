//! Claims about a formula for all values of its variables in their ranges, and its greatest value
//! there. docs/ranges.md gives the argument for each method.
//!
//! Formulas are those of [`real`](crate::real), which take their domains for granted. So each comes
//! with the conditions under which it is defined, and those are proved first.

mod algebraic;
mod bounds;
mod calculus;
mod chart;
mod claim;
mod condition;
mod course;
mod expand;
mod fraction;
mod guess;
mod identity;
mod limit;
mod parts;
mod peak;
mod polynomial;
mod range;
mod several;
mod sign;
mod sturm;
mod survey;
mod tape;
#[cfg(test)]
mod tests;
mod work;
mod zero;

use super::real::Real;
pub use calculus::value_at;
pub use claim::{Answer, decide, only_zero, violation};
pub use condition::{Condition, Signs};
pub use course::{Trend, follows};
pub use identity::is_identity;
pub use parts::variables;
pub use peak::{NoPeak, Peak, by_own_peak, greatest};
pub use range::{Axis, End, Extremity, Integers, Range};
pub use sign::compare;
pub use tape::samples;
pub use work::Work;

/// A value for each of some variables.
pub type Point = Vec<(String, Real)>;

/// A range for each of some variables. The others are free.
pub type Place = Vec<Axis>;
