//! What people look at: figures, and pages for referees.

pub mod drawings;
pub mod figure;
pub mod outline;
pub mod pages;
