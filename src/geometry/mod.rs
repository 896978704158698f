//! Point sets, and the predicates on them. docs/performance.md derives the error bounds of the filters.

mod coordinates;
pub mod float;
mod frame;
mod order;
mod point_set;
#[cfg(test)]
mod tests;

pub use coordinates::{Axis, Coordinates};
pub use frame::{FRAME_ERROR, Frame, TINY, length};
pub use order::{float_heading, order};
pub use point_set::PointSet;
