//! The pair that a proof is about: u and w.

use crate::kernel::upper::{Fact, Measure, Span, U, W};

/// The fact that u and w differ. Its form fixes the scale of a configuration.
pub const SCALE: Fact = Fact::Apart(U.to(W));

/// The hop that every path must beat.
pub const DIRECT_HOP: Span = Span {
    measure: Measure::Gauge,
    pair: U.to(W),
};
