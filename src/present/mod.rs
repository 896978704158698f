//! Pictures of graphs and proofs, and the page for referees.

pub mod configurations;
pub mod graphs;
pub mod html;
pub mod obstacle;
mod strokes;
