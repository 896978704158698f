//! Lemma 5's spiral. With D(a) the unit vector at heading a degrees, and everything turned by 72°·m:
//!
//! - v_m = D(198) + τ(1 − ρ^m)·D(18) + μρ^m·D(108), and the destination is the origin;
//! - x_m = v_m + τ(ρ^m − ρ^(m+5))·e, with e just inside the cone that holds the destination.
//!
//! Without x_m, the route from v_m would jump to v_(m+5), a whole cycle ahead.

use crate::exact::{Field, K};
use crate::kernel::cones::{Point, advance, heading, rotate, scale};
use crate::kernel::{Moving, Spiral};

pub fn spiral() -> Spiral {
    let (rho, tau) = (K::fraction(7, 8), K::fraction(1, 1000));
    let limit = advance(heading(11), &tau, heading(1));
    let drift = scale(
        &advance(heading(11), &K::fraction(1, 100), heading(6)),
        &tau,
    );
    let inside = advance(heading(-2), &K::fraction(1, 500), heading(3));
    let gap = tau * (K::from(1) - rho.squared().squared() * &rho);
    let helper = Moving {
        limit: limit.clone(),
        drift: advance(&drift, &gap, &inside),
    };
    Spiral {
        seeds: [Moving { limit, drift }, helper],
        shrink: rho,
    }
}

/// Each point of the route but the destination, as m and the point p + ρ^m·q. The last cycle needs no x_m.
fn route(cycles: u64) -> impl Iterator<Item = (u64, Moving)> {
    let seeds = spiral().seeds;
    let indices = (0..5 * cycles)
        .flat_map(move |m| (0..if m + 5 < 5 * cycles { 2 } else { 1 }).map(move |seed| (m, seed)));
    indices.map(move |(m, seed)| {
        (
            m,
            Moving {
                limit: rotate(&seeds[seed].limit, 4 * m as i64),
                drift: rotate(&seeds[seed].drift, 4 * m as i64),
            },
        )
    })
}

/// The 10·cycles − 4 points: the source first, the destination last.
pub fn points(cycles: u64) -> Vec<Point> {
    let shrink = spiral().shrink;
    let powers: Vec<_> = std::iter::successors(Some(K::from(1)), |power| Some(power * &shrink))
        .take(5 * cycles as usize)
        .collect();
    route(cycles)
        .map(|(m, point)| point.at(&powers[m as usize]))
        .chain([Point::default()])
        .collect()
}

/// The same points as rows of a file, which stay short by leaving the powers unevaluated.
pub fn rows(cycles: u64) -> Vec<String> {
    let shrink = spiral().shrink;
    let row = |(m, point): (u64, Moving)| {
        [0, 1]
            .map(|k| format!("{}+({})*({shrink})^{m}", point.limit[k], point.drift[k]))
            .join(" ")
    };
    route(cycles).map(row).chain(["0 0".to_owned()]).collect()
}
