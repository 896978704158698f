//! What the commands have in common. Each module imports only those listed before it: `error`,
//! `console`, `files`, then the rest.

pub mod arguments;
pub mod console;
mod error;
pub mod files;
pub mod obligations;
mod output;
mod source;
pub mod verdicts;

pub use error::{Done, Error};
pub use output::{Output, spaced};
pub use source::{Source, read_points, worst_detour};
