//! The trusted checker: nothing else says that a claim holds. docs/kernel.md argues why each rule is sound.
//!
//! It has no floats, search or I/O, and imports only `exact` and the cone definitions.

mod bound;
mod cone;
pub mod cones;
mod gauge;
mod identifier;
mod induction;
pub mod lower;
pub mod plane;
pub mod ray;
mod reason;
mod state;
#[cfg(test)]
mod tests;
pub mod upper;
mod verdict;

pub use bound::Bound;
pub use cone::{Cone, Heading, Side, Ties};
pub use gauge::{Gauge, Symmetry};
pub use identifier::Identifier;
pub use induction::{Claim, Proof, Rule, Step, Theorem, Verdict as Findings, check};
pub use ray::{Ray, Sector, Slice};
pub use reason::Reason;
pub use state::{Fact, Form, Leg, Name, State, U, W};
pub use verdict::{Tag, Verdict};
