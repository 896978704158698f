//! The page on which a point set is explored, and its server. docs/view.md describes both.
//!
//! The page only scales, draws and reports gestures. Every edge and number comes from here.

mod camera;
mod history;
mod http;
mod labels;
mod requests;
mod scene;
mod server;

pub use server::serve;
