//! Lemma 5's spiral. With D(a) the unit vector at a degrees, and everything turned by 72°·m:
//!
//! - v_m = D(198) + τ(1 − ρ^m)·D(18) + μτρ^m·D(108), and the destination is the origin;
//! - x_m = v_m + τ(ρ^m − ρ^(m+5))·e, with e just inside the cone that holds the destination.
//!
//! Without x_m, the route from v_m would jump to v_(m+5), a whole cycle ahead.

use super::GRAPH;
use crate::compute::geometry::Point;
use crate::compute::real::K;
use crate::exact::{Field, Qcos};
use crate::kernel::lower::{Moving, Spiral};
use crate::kernel::plane::{Vector, advance, scale};

/// D(degrees), for a multiple of 18.
fn direction(degrees: i64) -> &'static Vector {
    GRAPH.heading(degrees / 18).unit()
}

pub fn spiral() -> Spiral {
    let rho = Qcos::fraction(7, 8);
    let tau = Qcos::fraction(1, 1000);
    let mu = Qcos::fraction(1, 100);
    let main = Moving {
        limit: advance(direction(198), &tau, direction(18)),
        drift: scale(&advance(direction(198), &mu, direction(108)), &tau),
    };

    let e = advance(direction(-36), &Qcos::fraction(1, 500), direction(54));
    let gap = tau * (Qcos::from(1) - rho.squared().squared() * &rho);
    let helper = Moving {
        limit: main.limit.clone(),
        drift: advance(&main.drift, &gap, &e),
    };
    Spiral {
        main,
        helper,
        shrink: rho,
    }
}

fn in_k(x: &Qcos) -> K {
    K::of(x).expect("five cones stay in that field")
}

/// The 10·cycles − 4 points: the source first, the destination last.
pub fn points(cycles: u64) -> Vec<Point> {
    let spiral = spiral();
    let mut powers = vec![K::from(1)];
    let mut points = Vec::new();
    for (turn, point) in spiral.route(cycles) {
        if turn == powers.len() {
            powers.push(&powers[turn - 1] * in_k(&spiral.shrink));
        }
        let [limit, drift] = [&point.limit, &point.drift].map(|v| v.each_ref().map(in_k));
        points.push(advance(&limit, &powers[turn], &drift));
    }
    points.push(Point::default());
    points
}

/// The same points as rows of a file, which stay short by leaving the powers unevaluated.
pub fn rows(cycles: u64) -> Vec<String> {
    let spiral = spiral();
    let shrink = &spiral.shrink;
    let route = spiral.route(cycles).map(|(turn, Moving { limit, drift })| {
        [0, 1]
            .map(|axis| format!("{}+({})*({shrink})^{turn}", limit[axis], drift[axis]))
            .join(" ")
    });
    route.chain(["0 0".to_owned()]).collect()
}
