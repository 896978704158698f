//! Lower bounds: point sets that depend on ε, fixed ones, and the routing spiral.

mod construction;
mod family;
mod reason;
mod shortest;
mod spiral;
#[cfg(test)]
mod tests;
mod witness;
mod yao;

pub use construction::{Assertion, Construction, Outcome, Row, Vertex};
pub use family::Moving;
pub use reason::Reason;
pub use shortest::Extent;
pub use spiral::Spiral;
pub use witness::Witness;
