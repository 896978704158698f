//! What the commands have in common.

pub mod arguments;
mod cones;
pub mod console;
pub mod coq;
mod error;
pub mod files;
pub mod github;
pub mod interrupt;
pub mod keeper;
pub mod obligations;
mod output;
pub mod ownership;
pub mod ranges;
pub mod review;
pub mod save;
pub mod screen;
pub mod skipped;
mod source;
pub mod verdicts;

pub use cones::{ConeFlags, Family};
pub use error::{Done, Error};
pub use output::{Output, add_names, spaced};
pub use source::{GraphFlags, Reading, Source, searching, show_warnings, vertex};
