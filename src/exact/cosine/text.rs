//! Numbers and sums of roots as text: over √5 for five cones, and otherwise by their cosines.

use super::{Qcos, Surds};
use crate::exact::root_5::{self, OverRoot5};
use crate::exact::text::{as_factor, multiple, sum};
use crate::exact::{Field, Rational, Surd};
use std::fmt;

impl Qcos {
    /// The number as a sum of rational multiples of cosines: each multiple, with its angle over π.
    /// The angle 0 comes first.
    pub fn cosines(&self) -> Vec<[Rational; 2]> {
        let mut terms = Vec::new();
        let mut rest = self.clone();
        while let Some(order) = rest.order() {
            let degree = rest.top.len() as i64 - 1;
            // 2cos(jπ/n) is a monic polynomial of degree j.
            let factor = rest.coefficients().next_back().unwrap_or_default() * Rational::from(2);
            rest = rest - Self::cos(degree, order) * Self::from(factor.clone());
            terms.push([factor, Rational::fraction(degree, order as i64)]);
        }
        terms.extend(rest.coefficients().map(|constant| [constant, 0.into()]));
        terms.reverse();
        terms
    }
}

impl fmt::Display for Qcos {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(x) = OverRoot5::of(self) {
            return x.fmt(f);
        }
        let terms = self
            .cosines()
            .into_iter()
            .map(|[factor, angle]| match angle.is_zero() {
                true => factor.to_string(),
                false => multiple(&factor, &format!("cos({})", multiple(&angle, "pi"))),
            });
        f.write_str(&sum(terms))
    }
}

/// Roots are gathered over the larger of the two fields.
fn over_root_5(surds: &Surds) -> String {
    let lifted = surds.terms().iter().map(|term| {
        Surds::root(term.radicand.lifted(root_5::ORDER))
            .scaled(&term.coefficient.lifted(root_5::ORDER))
    });
    let reduced = lifted.sum::<Surds>().reduced_in(root_5::ORDER);
    let terms = reduced.terms().iter().map(|term| {
        [&term.coefficient, &term.radicand]
            .map(|x| OverRoot5::of(x).expect("it was lifted to that field"))
    });
    root_5::sum_of_roots(terms)
}

fn by_cosines(
    Surd {
        coefficient,
        radicand,
    }: &Surd<Qcos>,
) -> String {
    if *radicand == 1.into() {
        coefficient.to_string()
    } else if *coefficient == 1.into() {
        format!("sqrt({radicand})")
    } else {
        format!("{}*sqrt({radicand})", as_factor(coefficient.to_string()))
    }
}

impl fmt::Display for Surds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self.order() {
            None | Some(5 | root_5::ORDER) => over_root_5(self),
            Some(_) => sum(self.reduced().terms().iter().map(by_cosines)),
        })
    }
}
