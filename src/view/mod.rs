//! The page on which a point set is explored, and its server. docs/view.md describes both.
//!
//! The page only scales, draws and reports gestures. Every edge and number comes from here.

mod camera;
mod history;
mod http;
mod requests;
mod scene;

pub use http::serve;
