//! When a search must stop.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Default)]
pub struct Deadline {
    at: Option<Instant>,
    /// Once this is set, the deadline has passed.
    stop: Option<&'static AtomicBool>,
}

impl Deadline {
    /// It passes when the flag is set.
    pub fn once(stop: &'static AtomicBool) -> Self {
        Self {
            at: None,
            stop: Some(stop),
        }
    }

    /// This one, or that time if it comes first.
    pub fn by(self, time: Instant) -> Self {
        Self {
            at: Some(self.at.map_or(time, |at| at.min(time))),
            ..self
        }
    }

    /// After half of the time that is left.
    pub fn halfway(self) -> Self {
        let at = self.at.map(|at| at - self.time_left() / 2);
        Self { at, ..self }
    }

    pub fn time_left(self) -> Duration {
        match self.at {
            _ if self.stop.is_some_and(|stop| stop.load(Relaxed)) => Duration::ZERO,
            Some(at) => at.saturating_duration_since(Instant::now()),
            None => Duration::MAX,
        }
    }

    pub fn has_passed(self) -> bool {
        self.time_left().is_zero()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halfway_leaves_half_of_the_time_and_sets_no_limit_of_its_own() {
        let hours = |count: u64| Duration::from_secs(3600 * count);
        let left = (Deadline::default().by(Instant::now() + hours(10)).halfway()).time_left();
        assert!(hours(4) < left && left < hours(6));
        assert_eq!(Deadline::default().halfway().time_left(), Duration::MAX);
    }
}
