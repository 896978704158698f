//! Naming more points, as a game.

pub mod play;
pub mod position;
pub mod ranking;
mod replies;
