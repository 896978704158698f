//! Exact sines and cosines of multiples of 18°.

use super::{Field, K, Q5};

/// sin(18°·k).
pub fn sin_18(k: i64) -> K {
    match k.rem_euclid(20) {
        0 => 0.into(),
        1 => Q5::new(-1, 1, 4).into(),
        2 => K::sin_36(),
        3 => Q5::new(1, 1, 4).into(),
        4 => K::sin_36() * K::from(Q5::new(1, 1, 2)),
        5 => 1.into(),
        k @ 6..=10 => sin_18(10 - k),
        k => sin_18(k - 10).negated(),
    }
}

/// cos(18°·k).
pub fn cos_18(k: i64) -> K {
    sin_18(k + 5)
}
