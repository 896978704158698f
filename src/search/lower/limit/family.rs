//! Chooses what a face's equations leave open: short decimals for the free coordinates, and a drift
//! that leads back into the cell.

use super::system::{Form, System, Unknown};
use crate::compute::geometry::float::V;
use crate::compute::graph::Dijkstra;
use crate::compute::lp::float::Program;
use crate::exact::{Enclose, Rational, power_of_ten};
use crate::search::lower::Compass;
use crate::search::lower::conditions::{Condition, conditions};
use crate::search::lower::set::Set;
use crate::search::lower::tuning::limit as tuning;
use std::collections::BTreeMap;
use std::time::Duration;

/// Points on a face, by the values of the free coordinates.
pub struct Family<'a> {
    compass: &'a Compass,
    /// Of each point's limit.
    pub forms: Vec<[Form; 2]>,
    /// The same in floats.
    weights: Vec<[Vec<(Unknown, f64)>; 2]>,
    values: BTreeMap<Unknown, f64>,
    /// The free coordinates that have been fixed.
    pub decimals: BTreeMap<Unknown, Rational>,
    /// From the face to the polished set, which is inside the cell.
    inwards: Vec<V>,
}

fn coordinates(point: usize) -> [Unknown; 2] {
    [0, 1].map(|axis| Unknown::Coordinate { point, axis })
}

impl<'a> Family<'a> {
    /// The free coordinates start as those of `start`.
    pub fn new(system: &System, polished: &Set<'a>, start: &[V]) -> Self {
        let forms = Vec::from_iter(
            (0..polished.count()).map(|point| coordinates(point).map(|x| system.solution(x))),
        );
        let in_floats =
            |form: &Form| Vec::from_iter(form.0.iter().map(|(&x, weight)| (x, weight.to_f64())));
        let free_values = |points: &[V]| {
            let all = (points.iter().enumerate())
                .flat_map(|(point, at)| coordinates(point).into_iter().zip(at.coordinates()));
            BTreeMap::from_iter(all.filter(|&(x, _)| system.is_free(x)))
        };

        let mut family = Self {
            compass: polished.compass,
            weights: forms
                .iter()
                .map(|point| point.each_ref().map(in_floats))
                .collect(),
            forms,
            values: free_values(polished.points()),
            decimals: BTreeMap::new(),
            inwards: Vec::new(),
        };
        let gaps = polished.points().iter().zip(family.limits());
        family.inwards = gaps.map(|(&inside, limit)| inside - limit).collect();
        family.values = free_values(start);
        family
    }

    fn limits(&self) -> Vec<V> {
        let value = |x: &Unknown| self.values.get(x).copied().unwrap_or(1.0);
        let sum =
            |terms: &[(Unknown, f64)]| terms.iter().map(|(x, weight)| weight * value(x)).sum();
        (self.weights.iter())
            .map(|point| V::each(|axis| sum(&point[axis])))
            .collect()
    }

    /// A member that is as near to the limit as floats can follow.
    pub fn near_limit(&self) -> Set<'a> {
        let points = self.limits().into_iter().zip(&self.inwards);
        let points =
            Vec::from_iter(points.map(|(limit, &inwards)| limit + inwards * tuning::NEAR_LIMIT));
        Set::new(self.compass, &points, &mut Dijkstra::default())
    }

    /// Whether the ratio is at least `floor`, and hangs on no tie.
    fn reaches(&self, floor: f64) -> bool {
        let set = self.near_limit();
        let is_clear = |condition: &Condition| condition.slack(&set) > tuning::NOISE;
        set.ratio >= floor && conditions(&set, 0.0).iter().all(is_clear)
    }

    /// Fixes a free coordinate at a decimal beside it, if one will do.
    fn try_rounding(&mut self, free: Unknown, places: i32, floor: f64) {
        let value = self.values[&free];
        let units = value * 10f64.powi(places);
        let nearer = units.round();
        for units in [nearer, nearer + (units - nearer).signum()] {
            let decimal = Rational::from(units as i64) * power_of_ten(-i64::from(places));
            self.values.insert(free, decimal.to_f64());
            if places == tuning::MOST_PLACES || self.reaches(floor) {
                self.decimals.insert(free, decimal);
                return;
            }
        }
        self.values.insert(free, value);
    }

    /// Fixes every free coordinate, in as few places as keep the ratio at `floor`.
    pub fn shorten(&mut self, floor: f64) {
        for places in 0..=tuning::MOST_PLACES {
            let open = self
                .values
                .keys()
                .filter(|free| !self.decimals.contains_key(free));
            for free in Vec::from_iter(open.copied()) {
                self.try_rounding(free, places, floor);
            }
        }
    }

    /// The least drift that opens each of these conditions at a rate of 1 or more.
    fn least_drift(&self, tight: &[Condition]) -> Option<Vec<V>> {
        let mut program = Program::new();
        let parts = Vec::from_iter((self.forms.iter()).map(|_| {
            [[1.0, -1.0]; 2]
                .map(|signs| signs.map(|sign| (program.variable(-1.0, 0.0..=f64::INFINITY), sign)))
        }));
        for condition in tight {
            let mut terms = Vec::new();
            for term in &condition.0 {
                for (point, end) in [(term.to, 1.0), (term.from, -1.0)] {
                    for (pair, weight) in parts[point].iter().zip(term.direction.coordinates()) {
                        terms.extend(pair.map(|(part, sign)| (part, end * sign * weight)));
                    }
                }
            }
            program.at_least(&terms, 1.0);
        }

        let optimum = program.maximise(Duration::MAX)?;
        let value = |(part, sign)| optimum.value(part) * sign;
        Some(
            parts
                .iter()
                .map(|point| V::each(|axis| point[axis].map(value).iter().sum()))
                .collect(),
        )
    }

    /// Drifts in whole numbers, the simplest first. The last keeps the shape of the polished set's
    /// clusters, on which distances in a Yao graph depend.
    pub fn drifts(&self) -> Vec<Vec<V>> {
        let set = self.near_limit();
        let mut tight = conditions(&set, 0.0);
        tight.retain(|condition| condition.slack(&set) < tuning::TIGHT_NEAR_LIMIT);
        let rounded = |drift: &[V], scale: f64| {
            Vec::from_iter(drift.iter().map(|&v| (v * scale).map(f64::round)))
        };
        let opens_all = |drift: &Vec<V>| {
            (tight.iter()).all(|condition| condition.at(drift) > tuning::LEAST_OPENING)
        };

        let least = self.least_drift(&tight).and_then(|least| {
            let mut multiples = tuning::DRIFT_SCALES
                .iter()
                .map(|&scale| rounded(&least, scale));
            multiples.find(opens_all)
        });
        least
            .into_iter()
            .chain([rounded(&self.inwards, tuning::INWARDS_SCALE)])
            .collect()
    }
}
