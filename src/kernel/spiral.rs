//! Checks that θ-routing follows a self-similar spiral, for every number of cycles at once.

use super::{Moving, Reason};
use crate::exact::{Field, K, RootSum};
use crate::kernel::cones::{Point, bisector, boundary_normal, dot, heading, offset, rotate};

/// Point (m, k) is seed k at ε = shrink^m, turned by 72°·m. The route is (0,0), (0,1), (1,0), (1,1), …
/// and its destination is the origin.
#[derive(Clone, Debug)]
pub struct Spiral {
    pub seeds: [Moving; 2],
    pub shrink: K,
}

impl Spiral {
    /// Shows that in any set of spiral points and the origin, routing goes from a point to its successor if
    /// both are there. Returns a lower bound, above 1, on each distance from (m,0) to (m+1,0), in units of the
    /// distance from (0,0) to the origin.
    pub fn check(&self) -> Result<RootSum, Reason> {
        let (zero, one) = (K::from(0), K::from(1));
        if self.shrink <= zero || self.shrink >= one {
            return Err(Reason::DoesNotShrink);
        }
        self.follows(0, (0, 1))?;
        self.follows(1, (1, 0))?;
        // The step is linear in ε, and at least as long as its projection on its own limit.
        let step = |eps: &K| {
            offset(
                &self.seeds[0].at(eps),
                &self.point((1, 0), &(eps * &self.shrink)),
            )
        };
        let (limit, source) = (step(&zero), self.seeds[0].at(&one));
        let (least, unit) = (
            dot(&limit, &limit).min(dot(&limit, &step(&one))),
            dot(&limit, &limit) * dot(&source, &source),
        );
        if !least.is_positive() || !unit.is_positive() || least.squared() <= unit {
            return Err(Reason::StepTooShort);
        }
        Ok(RootSum::from(least).over_root(&unit))
    }

    fn point(&self, (turns, seed): (i64, usize), eps: &K) -> Point {
        rotate(&self.seeds[seed].at(eps), 4 * turns)
    }

    /// Turn the picture so that the route is at seed `seed` with ε = shrink^m. A point n places on has
    /// δ = ε·shrink^n, and every comparison is linear in (ε, δ). So it holds on a segment or triangle from (0, 0),
    /// that corner left out, if it holds weakly there and strictly at the other corners.
    fn follows(&self, seed: usize, next: (i64, usize)) -> Result<(), Reason> {
        let (zero, one) = (K::from(0), K::from(1));
        let power = |n: i64| (0..n).fold(one.clone(), |product, _| product * &self.shrink);
        let here = |eps: &K| self.seeds[seed].at(eps);
        let there = |eps: &K| self.point(next, &(eps * power(next.0)));
        let positive = |corners: &[[K; 2]], k: i64, v: &dyn Fn(&K, &K) -> Point| {
            let value = |eps: &K, delta: &K| dot(&v(eps, delta), heading(k));
            !value(&zero, &zero).is_negative()
                && corners
                    .iter()
                    .all(|[eps, delta]| value(eps, delta).is_positive())
        };
        let (always, origin) = ([[one.clone(), zero.clone()]], |_: &K| Point::default());
        let inside = |cone: usize, to: &dyn Fn(&K) -> Point| {
            let v = |eps: &K, _: &K| offset(&here(eps), &to(eps));
            positive(&always, boundary_normal(cone), &v)
                && positive(&always, boundary_normal(cone + 1) + 10, &v)
        };
        let cone = (0..5)
            .find(|&cone| inside(cone, &origin) && inside(cone, &there))
            .ok_or(Reason::RouteLeaves)?;
        let excluded = |corners: &[[K; 2]], other: &dyn Fn(&K) -> Point| {
            let from_here = |eps: &K, delta: &K| offset(&here(eps), &other(delta));
            positive(corners, boundary_normal(cone) + 10, &from_here)
                || positive(corners, boundary_normal(cone + 1), &from_here)
                || positive(corners, bisector(cone), &|eps, delta| {
                    offset(&there(eps), &other(delta))
                })
        };
        // Each n in −5..5 stands alone; one in 5..10 or −10..−5 stands for all further ones with its turn.
        let rivals = (-10..10)
            .flat_map(|n| [(n, 0), (n, 1)])
            .filter(|&rival| rival != (0, seed) && rival != next);
        let all_excluded = rivals.into_iter().all(|rival: (i64, usize)| {
            let n = rival.0;
            let corners = [
                [power(-n), power(n)],
                if n < 0 {
                    [zero.clone(), one.clone()]
                } else {
                    always[0].clone()
                },
            ];
            excluded(
                &corners[..if (-5..5).contains(&n) { 1 } else { 2 }],
                &|delta| self.point(rival, delta),
            )
        });
        if all_excluded && excluded(&always, &origin) {
            Ok(())
        } else {
            Err(Reason::RouteLeaves)
        }
    }
}
