//! Exact sines of multiples of 3°.

use crate::exact::{Field, K, RootSum, cos_18, sin_18};

/// sin(15°·k).
fn sin_15(k: i64) -> RootSum {
    let root = |n: i64, over: i64| RootSum::root(n.into()).scaled(&K::fraction(1, over));
    match k.rem_euclid(24) {
        0 => RootSum::default(),
        1 => root(6, 4).plus(root(2, -4)),
        2 => root(1, 2),
        3 => root(2, 2),
        4 => root(3, 2),
        5 => root(6, 4).plus(root(2, 4)),
        6 => root(1, 1),
        k @ 7..=12 => sin_15(12 - k),
        k => sin_15(k - 12).negated(),
    }
}

/// sin(3°·k), as sin(18°·k − 15°·k).
pub fn sin_3(k: i64) -> RootSum {
    sin_15(k + 6)
        .scaled(&sin_18(k))
        .minus(sin_15(k).scaled(&cos_18(k)))
        .reduced()
}
