//! Q(√5) and Q(√5, sin 36°) as pairs and pairs of pairs of rationals. They are the kernel's fields of
//! orders 5 and 10, in a form that has square roots and signs by algebra alone, and is several times
//! quicker on the long numbers of a point set. No verdict rests on them.

mod convert;
mod quadratic;

use crate::exact::{Field, SumOfRoots};
pub use convert::root_sum;
pub use quadratic::{K, Q5};

pub type RootSum = SumOfRoots<K>;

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
