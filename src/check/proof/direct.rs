//! The pair that a proof is about: u and w.

use crate::kernel::upper::{Fact, U, W};

/// The fact that u and w differ. Its form fixes the scale of a configuration.
pub const SCALE: Fact = Fact::Apart(U.to(W));
