//! Naming more points, as a game.
//!
//! We choose a walk or a single step. An opponent puts its last edge wherever the empty triangles
//! allow, and we win once some path is short enough. A single step helps only where an empty triangle
//! keeps its end away from its apex. Elsewhere that could sit arbitrarily close and change nothing.
//!
//! [`direct`](super::direct) judges the same moves, and differs on purpose:
//!
//! | | here | there |
//! |---|---|---|
//! | the opponent's replies | thousands, drawn at random | the corners of the region that is left to it |
//! | a reply becomes | a new position, so that play can go on | one number, from distances that are known already |
//! | a path | may be all hops, but for the one from u to w | must have an edge, as the kernel asks |
//!
//! Corners serve well for one move and are far quicker, which the fitting of a gauge needs, since it ranks
//! moves in every branch of every trial. They say nothing of a second move, which hard graphs need.

mod play;
pub mod position;
pub mod ranking;
mod replies;
