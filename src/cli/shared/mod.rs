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
pub use output::{Output, add_names, spaced};
pub use source::{Reading, Source, worst_detour};
