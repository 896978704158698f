//! Completes the multipliers of a `refute` line.
//!
//! Each point but u has one sector that ties it to an earlier point: its apex, or u. The multipliers of the two
//! sides of those sectors follow from the rest by substitution, so a file leaves them out. That keeps the written
//! ones small whole numbers. The line states the sum of what was left out, so that a damaged line is noticed.

use crate::exact::{Field, Q5, Rational, round_to_places};
use crate::kernel::cones::{Vector, dot, ray, turn};
use crate::kernel::{Fact, Gauge, Name, State, U, W};

/// The earlier point to which `v` is tied.
pub fn anchor(state: &State, v: Name) -> Name {
    state.apex(v).map_or(U, |(apex, _)| apex)
}

/// Whether a `refute` line leaves this fact's multiplier out.
pub fn is_implied(state: &State, fact: &Fact) -> bool {
    matches!(*fact, Fact::Low(p, v) | Fact::High(p, v) if p == anchor(state, v) && v != U)
        || *fact == Fact::Apart(U, W)
}

/// The terms to add, and the sum of their multipliers in hundredths, rounded.
pub fn remainder(
    terms: &[(Q5, Fact)],
    state: &State,
    gauge: &Gauge,
) -> Option<(Vec<(Q5, Fact)>, u64)> {
    let (mut total, mut strict) = (vec![Vector::default(); state.points()], false);
    for (multiplier, fact) in terms {
        let (form, is_strict) = state.fact(fact, gauge).ok()?;
        State::accumulate(&mut total, multiplier, &form);
        strict |= is_strict && !multiplier.is_zero();
    }
    let mut added = Vec::new();
    for v in (1..state.points()).rev() {
        let p = anchor(state, v);
        let sector = state
            .sector(p, v)
            .ok()
            .filter(|sector| sector.width() < 180)?;
        let (start, end) = (sector.start(), sector.end());
        let (mut at_start, mut at_end) = (
            dot(&total[v], ray(start)).negated(),
            dot(&total[v], ray(end)).negated(),
        );
        if v == W && !strict {
            let (first, last) = (Gauge::lengths().value(start), Gauge::lengths().value(end));
            let apart = (&at_start / first).min(&at_end / last);
            (at_start, at_end) = (at_start - &apart * first, at_end - &apart * last);
            added.push((apart, Fact::Apart(U, W)));
        }
        let unit = turn(ray(start), ray(end)).inverse();
        added.extend([
            (at_end * &unit, Fact::Low(p, v)),
            (at_start * &unit, Fact::High(p, v)),
        ]);
        total[p] = [0, 1].map(|i| &total[p][i] + &total[v][i]);
    }
    let sum = added
        .iter()
        .map(|(multiplier, _)| round_to_places(multiplier, 2))
        .sum::<Rational>();
    Some((
        added,
        u64::try_from(&(sum.abs() * Rational::from(100))).ok()?,
    ))
}
