//! The parts of a box on which a formula is likely to be least: edges, valleys and hollows.
//!
//! This is a search. A valley may leave the box, so a point of one counts only once it is checked.

use super::stationary::Stationary;
use super::{BITS, used};
use crate::compute::ranges::calculus::{substituted, value_at};
use crate::compute::ranges::range::{Axis, Range};
use crate::compute::ranges::sign::is_zero;
use crate::compute::ranges::survey::Survey;
use crate::compute::ranges::work::Work;
use crate::compute::ranges::{Place, Point};
use crate::compute::real::Real;

/// The points of a box at which some variables have given values.
#[derive(Clone)]
pub struct Landmark {
    /// Each value is a formula in the free variables.
    fixed: Point,
    free: Vec<Axis>,
    /// It has at most one variable.
    pub formula: Real,
}

impl Landmark {
    /// The one on which its formula depends.
    pub fn axis(&self) -> Option<Axis> {
        used(&self.formula, &self.free).pop()
    }

    fn with(&self, name: &str, value: &Real, work: &Work) -> Option<Self> {
        let put = |formula: &Real| substituted(formula, &Real::variable(name), value, work);
        let mut fixed: Point = (self.fixed.iter())
            .map(|(own, x)| Some((own.clone(), put(x)?)))
            .collect::<Option<_>>()?;
        fixed.push((name.into(), value.clone()));
        let free = self
            .free
            .iter()
            .filter(|axis| axis.name != name)
            .cloned()
            .collect();
        Some(Self {
            fixed,
            free,
            formula: put(&self.formula)?,
        })
    }

    /// Where its axis, if it has one, is in this range. The place names only the variables that it
    /// restricts, and comes with a simple point of it that lies in the box.
    pub fn within(
        &self,
        range: Option<&Range>,
        axes: &[Axis],
        work: &Work,
    ) -> Option<(Place, Point)> {
        let mut own = self.clone();
        let mut place = Vec::new();
        if let Some((axis, range)) = self.axis().zip(range) {
            if let Some(x) = range.as_point() {
                own = own.with(&axis.name, x, work)?;
            } else if range.to_string() != axis.range.to_string() {
                own.free
                    .iter_mut()
                    .filter(|free| free.name == axis.name)
                    .for_each(|free| free.range = range.clone());
                place.push(axis.over(range.clone()));
            }
        }
        for (name, x) in &own.fixed {
            place.push(axes.iter().find(|axis| axis.name == *name)?.at(x.clone()));
        }
        place.sort_by_key(|own| axes.iter().position(|axis| axis.name == own.name));

        let choices: [fn(&Range) -> Option<Real>; 3] = [
            |range| range.example(false),
            |range| range.middle().map(Real::from),
            |range| range.off_centre().map(Real::from),
        ];
        let point = choices.into_iter().find_map(|choose| {
            let free = own
                .free
                .iter()
                .map(|axis| Some((axis.name.clone(), choose(&axis.range)?)));
            let free: Point = free.collect::<Option<_>>()?;
            let coordinates = axes.iter().map(|axis| {
                let x = value_at(&value_at(&axis.variable(), &own.fixed, work)?, &free, work)?;
                axis.range
                    .contains(&x, work)?
                    .then(|| (axis.name.clone(), x))
            });
            coordinates.collect()
        })?;
        Some((place, point))
    }

    /// Only axes from `first` on are fixed at their ends, so that each face is met once.
    fn gather(self, first: usize, found: &mut Vec<Self>, work: &Work) -> Option<()> {
        let axes = used(&self.formula, &self.free);
        if axes.len() <= 1 {
            found.push(self);
            return Some(());
        }
        let central = Survey::new(&self.formula, &axes, BITS, work)?
            .lowest
            .central;
        if central.sign().is_none() && is_zero(&self.formula, work) {
            found.push(Self {
                formula: 0.into(),
                ..self
            });
            return Some(());
        }

        let stationary = Stationary::new(&self.formula, &axes, work);
        if let Some(point) = stationary.point() {
            found.extend(
                point
                    .iter()
                    .try_fold(self.clone(), |own, (name, x)| own.with(name, x, work)),
            );
        } else if let Some(valley) = axes
            .iter()
            .find_map(|axis| self.with(&axis.name, &stationary.valley(axis)?, work))
        {
            work.share(2, |work| valley.gather(0, found, work));
        }
        for (i, axis) in self.free.iter().enumerate().skip(first) {
            let ends = axis.range.ends.iter().filter_map(|end| end.included());
            for end in ends.filter(|_| axes.iter().any(|own| own.name == axis.name)) {
                self.with(&axis.name, end, work)
                    .and_then(|face| face.gather(i, found, work));
            }
        }
        Some(())
    }
}

pub fn landmarks(formula: &Real, axes: &[Axis], work: &Work) -> Vec<Landmark> {
    let whole = Landmark {
        fixed: Vec::new(),
        free: axes.to_vec(),
        formula: formula.clone(),
    };
    let mut found = Vec::new();
    work.share(4, |work| whole.gather(0, &mut found, work));
    found
}

/// Whether all of one place evidently lies in another.
fn lies_in(place: &Place, other: &Place, work: &Work) -> bool {
    let fixed: Point = (place.iter())
        .filter_map(|axis| Some((axis.name.clone(), axis.range.as_point()?.clone())))
        .collect();
    other.iter().all(|axis| match axis.range.as_point() {
        Some(x) => {
            value_at(&axis.variable().minus(x), &fixed, work).is_some_and(|gap| is_zero(&gap, work))
        }
        None => place.iter().any(|own| {
            let is_inside = own
                .range
                .as_point()
                .is_some_and(|x| axis.range.contains(x, work) == Some(true));
            own.name == axis.name && (is_inside || own.range.to_string() == axis.range.to_string())
        }),
    })
}

/// Without those that lie in another.
pub fn distinct(places: Vec<Place>, work: &Work) -> Vec<Place> {
    let mut kept: Vec<Place> = Vec::new();
    for place in places {
        if !kept.iter().any(|other| lies_in(&place, other, work)) {
            kept.retain(|other| !lies_in(other, &place, work));
            kept.push(place);
        }
    }
    kept
}
