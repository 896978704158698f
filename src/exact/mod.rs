//! Trusted arithmetic: the fields Q(cos(π/n)), sums of square roots over them, and the printing of
//! their values.

mod cosine;
mod field;
mod fingerprint;
mod interval;
pub mod root_5;
mod rounding;
mod surds;
#[cfg(test)]
pub mod tests;
pub mod text;

pub use cosine::{MOST_ORDER, Qcos, Surds, cofactor, modulus};
pub use field::Field;
pub(crate) use field::operators;
pub use fingerprint::fingerprint;
pub use interval::Interval;
pub use malachite_nz::{integer::Integer, natural::Natural};
pub use malachite_q::Rational;
pub use rounding::{Enclose, Rounding, power_of_ten, round_to_places};
pub use surds::{Radicand, SumOfRoots, Surd};
