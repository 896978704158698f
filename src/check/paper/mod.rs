//! The paper's theorems and constants, from the files bundled under proofs/.

pub mod cases;
pub mod constants;
pub mod spiral;
mod verify;

pub use verify::Paper;

use super::proof::{Checked, check};
use super::recipe::{Replay, replay};
use crate::exact::Qcos;
use crate::kernel::ConeGraph;
use crate::read::expr::Names;

pub const GRAPH: ConeGraph = ConeGraph::THETA_5;
pub const LEMMA: &str = include_str!("../../../proofs/lemma-2.proof");
pub const APPENDIX: &str = include_str!("../../../proofs/appendix.recipe");
pub const PRINTED: &str = include_str!("../../../proofs/paper.claims");

/// Lemma 2, at its own constant or at another.
pub fn lemma(c: Option<&Qcos>) -> Checked {
    check(
        LEMMA,
        &c.map(|c| ("c".to_owned(), c.clone().into()))
            .into_iter()
            .collect(),
    )
    .expect("the bundled proof parses")
}

pub fn appendix() -> Replay {
    replay(APPENDIX, &Names::new()).expect("the bundled recipe parses")
}
