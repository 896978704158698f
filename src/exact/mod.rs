//! Exact real numbers: the fields Q(√5) and Q(√5)(sin 36°), sums of square roots, and expressions.

mod decimal;
pub mod expr;
mod field;
mod fingerprint;
mod interval;
mod real;
mod root_sum;
#[cfg(test)]
mod tests;
mod text;
mod tower;
mod trig;

pub use decimal::{Decimal, Enclose, power_of_ten, round_to_places};
pub use field::{Field, K, Q5};
pub use interval::Interval;
pub use malachite_nz::{integer::Integer, natural::Natural};
pub use malachite_q::Rational;
pub use real::Real;
pub use root_sum::RootSum;
pub use trig::{cos_18, sin_18};
