//! Mathematics that knows no file format and gives no verdict. Its answers are exact, but only the
//! kernel's are trusted.

pub mod geometry;
pub mod graph;
pub mod lp;
pub mod ranges;
pub mod real;
