//! What people look at: figures, and pages for referees.

mod account;
pub mod drawings;
pub mod figure;
mod manual;
mod medium;
pub mod outline;
pub mod pages;
pub mod tex;
