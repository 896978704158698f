//! Pictures of graphs and proofs, and the page for referees.

pub mod html;
pub mod obstacle;
pub mod pictures;
