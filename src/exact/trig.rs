//! Exact sines and cosines.

use super::{Field, K, Q5, RootSum};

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
