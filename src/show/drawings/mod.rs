//! What each kind of figure shows. [`figure`](super::figure) lays it out and writes it.

pub mod cases;
pub mod charts;
mod configuration;
pub mod graphs;
mod insets;
pub mod obstacle;
pub mod plots;
pub mod spiral;
pub mod strokes;
pub mod why;
