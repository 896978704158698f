//! Trusted arithmetic: the fields Q(√5), Q(√5)(sin 36°) and Q(cos(π/n)), sums of square roots, and the printing
//! of their values.

mod cosine;
mod field;
mod fingerprint;
mod interval;
mod root_sum;
mod rounding;
mod surds;
#[cfg(test)]
mod tests;
pub mod text;
mod trig;

pub use cosine::{MOST_ORDER, Qcos, cofactor, modulus};
pub use field::{Field, K, Q5};
pub use interval::Interval;
pub use malachite_nz::{integer::Integer, natural::Natural};
pub use malachite_q::Rational;
pub use root_sum::RootSum;
pub use rounding::{Enclose, Rounding, power_of_ten, round_to_places};
pub use surds::Surds;
pub use trig::{cos_18, sin_18};
