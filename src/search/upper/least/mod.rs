//! The least gauge for which given steps close.
//!
//! Two parts take turns. A [hunt](threats) finds configurations at which the present gauge is too small,
//! and [linear programs](shape) find the lowest gauge that answers all that are known. When the hunt
//! finds none, the polygon gets more corners and they go on. Where few corners suffice, the values are
//! then made [exact]. All of it is untrusted: each gauge is only a proposal to the kernel.

mod exact;
mod shape;
mod threats;

use super::layout::{Layout, gauge_of};
use super::tuning::least as tuning;
use crate::check::proof::End;
use crate::deadline::Deadline;
use crate::exact::{Enclose, Qcos, Rational, Rounding, power_of_ten};
use crate::read::proof::polygon::decimal;
use crate::read::proof::syntax::Heading;
use shape::Shape;
pub use threats::{Hunt, Threat};

/// The ratios that a search for a shape is content with.
#[derive(Clone, Copy)]
struct Aim {
    /// It gives up once it would need more.
    most: f64,
    /// A gauge is tried this much larger than the known threats need, or at `least` if that is more.
    room: f64,
    least: f64,
    rounds: usize,
}

impl Aim {
    const LEAST: Self = Self {
        most: 1.0 / tuning::LEAST_WEIGHT,
        room: tuning::ROOM,
        least: 1.0,
        rounds: tuning::ROUNDS,
    };
}

/// A shape against which the hunt found nothing, at this ratio.
struct Settled {
    shape: Shape,
    ratio: f64,
}

pub struct Finder<'a> {
    heading: &'a Heading,
    ends: &'a [End],
    deadline: Deadline,
    threats: Vec<Threat<'a>>,
    /// The latest that was tried.
    latest: Option<(Layout, Vec<f64>)>,
}

fn ratio_of(heading: &Heading) -> f64 {
    gauge_of(heading).ratio().to_f64()
}

/// The gauge of this shape whose ratio is just below `ratio`, in short decimals.
fn in_decimals(layout: &Layout, shape: &Shape, ratio: &Qcos) -> Heading {
    let values = layout.scaled_to(&shape.values, ratio);
    let values = values.iter().map(|value| decimal(value, Rounding::Down));
    Heading {
        ratio: Some(ratio.clone()),
        ..layout.plain_heading(&Vec::from_iter(values), &shape.values)
    }
}

/// A short decimal that is no less.
fn rounded_up(ratio: f64) -> Qcos {
    let unit = power_of_ten(tuning::RATIO_PLACES.into());
    let units = (ratio * 10f64.powi(tuning::RATIO_PLACES)).ceil() as i64;
    (Rational::from(units) / unit).into()
}

impl<'a> Finder<'a> {
    /// For the ends that offer paths. The heading's own gauge and ratio do not count.
    pub fn new(heading: &'a Heading, ends: &'a [End], deadline: Deadline) -> Self {
        Self {
            heading,
            ends,
            deadline,
            threats: Vec::new(),
            latest: None,
        }
    }

    /// Coarse ones first.
    fn layouts(&self) -> impl Iterator<Item = Layout> + use<'a> {
        let heading = self.heading;
        (tuning::SPACINGS.into_iter())
            .map(move |spacing| Layout::new(heading, spacing, spacing))
            .take_while(|layout| {
                layout.spacing() == tuning::SPACINGS[0]
                    || layout.rays().len() <= tuning::MOST_VALUES
            })
    }

    /// The latest shape, or else a round one, at the rays of another layout.
    fn start_in(&self, layout: &Layout) -> Vec<f64> {
        let mut values = layout.lengths();
        if let Some((old, old_values)) = &self.latest {
            let model = old.model(old_values);
            for (value, &ray) in values.iter_mut().zip(layout.rays()) {
                *value = model.hop(model.vector(ray));
            }
        }
        values
    }

    /// Nothing if the aim is out of reach, or time runs out. `values` keeps the last shape.
    fn settle(&mut self, layout: &Layout, values: &mut Vec<f64>, mut aim: Aim) -> Option<Settled> {
        for _ in 0..aim.rounds {
            let shape = shape::lowest(layout, &self.threats, values)?;
            values.clone_from(&shape.values);
            // The program may give up this much weight for a lower shape.
            if (shape.weight + tuning::HEIGHT_COST) * aim.most < 1.0 {
                return None;
            }

            let ratio = ((1.0 + aim.room) / shape.weight).max(aim.least);
            let hunt = Hunt {
                model: &layout.model(values).scaled(ratio),
                by_triangle: self.heading.by_triangle,
                deadline: self.deadline,
            };
            let found = hunt.threats(self.ends);
            if self.deadline.has_passed() {
                return None;
            }
            if found.is_empty() {
                return Some(Settled { shape, ratio });
            }

            // The others fail only by the kernel's linear bounds, which takes more room.
            let known = self.threats.len();
            let is_unanswered = |threat: &Threat| threat.weight(layout, values) < shape.weight;
            self.threats.extend(found.into_iter().filter(is_unanswered));
            if self.threats.len() == known {
                if aim.room == 0.0 {
                    return None;
                }
                aim.room *= tuning::ROOM_GROWTH;
            }
        }
        None
    }

    /// Goes on with no room at all, and takes the values from the threats that are then tight.
    fn exactly(&mut self, layout: &Layout, near: &Shape, most: f64) -> Option<Heading> {
        if layout.spacing() < tuning::FINEST_EXACT_SPACING {
            return None;
        }
        let aim = Aim {
            most,
            room: 0.0,
            rounds: tuning::EXACT_ROUNDS,
            ..Aim::LEAST
        };
        let Settled { shape, .. } = self.settle(layout, &mut near.values.clone(), aim)?;
        let by_triangle = self.heading.by_triangle;
        let values = exact::values(layout, by_triangle, &self.threats, &shape, self.deadline)?;
        let floats = Vec::from_iter(values.iter().map(Qcos::to_f64));
        Some(Heading {
            ratio: None,
            ..layout.plain_heading(&values, &floats)
        })
    }

    /// The first gauge with at most this ratio that the judge accepts.
    pub fn reach<T>(&mut self, target: &Qcos, judge: impl Fn(&Heading) -> Option<T>) -> Option<T> {
        // Any larger claim follows from the largest that is sought.
        let target = target.clone().min(rounded_up(Aim::LEAST.most));
        let most = target.to_f64();
        for layout in self.layouts() {
            let aim = Aim {
                most,
                least: most * (1.0 - tuning::ROUNDING_LOSS),
                ..Aim::LEAST
            };
            let mut values = self.start_in(&layout);
            let mut proposals = Vec::new();
            if let Some(Settled { shape, ratio }) = self.settle(&layout, &mut values, aim) {
                if ratio > most {
                    proposals.extend(self.exactly(&layout, &shape, most));
                }
                if shape.weight * most > 1.0 {
                    proposals.push(in_decimals(&layout, &shape, &target));
                }
            }
            self.latest = Some((layout, values));
            if let Some(accepted) = proposals.iter().find_map(&judge) {
                return Some(accepted);
            }
        }
        None
    }

    /// The gauge of least ratio that the judge accepts. One with more corners must gain something.
    pub fn least<T>(&mut self, judge: impl Fn(&Heading) -> Option<T>) -> Option<T> {
        // The best comes last.
        let mut proposals = Vec::new();
        let mut best = f64::INFINITY;
        let mut is_gaining = false;
        self.latest = None;
        for layout in self.layouts() {
            if layout.spacing() < tuning::USUAL_SPACING && !is_gaining {
                break;
            }
            let mut values = self.start_in(&layout);
            let before = best;
            if let Some(Settled { shape, ratio }) = self.settle(&layout, &mut values, Aim::LEAST)
                && ratio < best * (1.0 - tuning::LEAST_GAIN)
            {
                best = ratio;
                for more in tuning::MORE_ROOM {
                    let ratio = rounded_up(ratio * (1.0 + more));
                    proposals.push(in_decimals(&layout, &shape, &ratio));
                }
                if let Some(exact) = self.exactly(&layout, &shape, ratio) {
                    best = ratio_of(&exact);
                    proposals.push(exact);
                }
            }
            is_gaining = best < before * (1.0 - tuning::GAIN_FOR_FINEST);
            self.latest = Some((layout, values));
        }
        proposals.iter().rev().find_map(judge)
    }

    /// Whether it may have stopped before it was done.
    pub fn is_late(&self) -> bool {
        self.deadline.has_passed()
    }

    /// The threat that the latest shape answers worst. Among equals, the one with the longest links.
    pub fn tightest(&self) -> Option<&Threat<'a>> {
        let (layout, values) = self.latest.as_ref()?;
        let tightness = |threat: &Threat| {
            let (_, condition) = threat.best_answer(layout, values);
            condition.weight(values) - tuning::ROOM * condition.links
        };
        (self.threats.iter()).min_by(|a, b| tightness(a).total_cmp(&tightness(b)))
    }
}
