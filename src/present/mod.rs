//! Pictures of graphs and proofs, and the page for referees.

pub mod cases;
pub mod charts;
pub mod graphs;
pub mod html;
mod insets;
pub mod obstacle;
pub mod outline;
pub mod plots;
pub mod spiral;
pub mod strokes;
mod view;
pub mod why;
