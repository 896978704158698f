//! Cones, point sets, and the predicates on them. docs/performance.md derives the error bounds of the filters.

mod coordinates;
pub mod float;
mod order;
mod point_set;
#[cfg(test)]
mod tests;

pub use coordinates::{Coordinates, FRAME_ERROR, Frame, TINY, length};
pub use order::{float_heading, order};
pub use point_set::PointSet;
