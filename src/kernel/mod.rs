//! The trusted checker: nothing else says that a claim holds. docs/kernel.md argues why each rule is sound.
//!
//! It has no floats, search or I/O, and imports only `exact` and the cone definitions.

mod cone;
pub mod cones;
mod construction;
mod gauge;
mod induction;
pub mod plane;
mod reason;
mod spiral;
mod state;
#[cfg(test)]
mod tests;

pub use cone::{Cone, Heading, Side, Ties};
pub use construction::{Family, LowerBound, Moving};
pub use gauge::{Gauge, Symmetry};
pub use induction::{Claim, Proof, Rule, Step, Theorem, Verdict, check};
pub use reason::Reason;
pub use spiral::Spiral;
pub use state::{Fact, Form, Leg, Name, State, U, W};
