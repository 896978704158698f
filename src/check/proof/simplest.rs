//! Rounds a counterexample to the fewest decimals with which it still is one.

use super::configuration::{Configuration, Costs, Sketch};
use super::decision;
use super::vacancy::remedy;
use crate::check::report::NamedPoint;
use crate::exact::Rational;
use crate::exact::{Enclose, Field, Qcos, Rounding, power_of_ten};
use crate::kernel::upper::Pair;

const MOST_PLACES: u64 = 6;
/// The worst configuration lies on the border of its branch, and rounding may take it outside. So
/// it first moves these shares of the way to a point inside, each as a denominator.
const SHARES: [i64; 6] = [1_000_000, 64, 16, 8, 4, 2];

fn rounded(at: &Configuration, places: u64) -> Configuration {
    let round = |x: &Qcos| {
        Qcos::from(
            Rational::from(x.rounded(places, Rounding::Nearest)) * power_of_ten(-(places as i64)),
        )
    };
    Configuration {
        graph: at.graph,
        points: at
            .points
            .iter()
            .map(|point| point.each_ref().map(round))
            .collect(),
    }
}

/// Whether these points are in the sketch's branch, with the same ones apart, and its paths are all
/// too long there. It is decided exactly.
fn fails_too(at: &Configuration, sketch: &Sketch, costs: Costs) -> bool {
    let is_zero = |at: &Configuration, pair| at.vector(pair).iter().all(Field::is_zero);
    let state = &sketch.state;
    Pair::among(at.points.len()).all(|pair| is_zero(at, pair) == is_zero(&sketch.at, pair))
        && at.is_in(state, costs.gauge)
        && sketch
            .paths
            .iter()
            .all(|path| costs.overrun(path, at, state).signum().is_gt())
        && !(costs.uses_ties && remedy(state, at).is_some())
}

/// The kernel counts x in units of sin(π/k), so that is how it stays short.
fn named(at: &Configuration, sketch: &Sketch) -> Vec<NamedPoint> {
    let mut points = at.named(&sketch.names);
    for (point, coordinates) in points.iter_mut().zip(&at.points) {
        let [x, y] = coordinates
            .each_ref()
            .map(|x| x.short_decimal(MOST_PLACES, Rounding::Nearest));
        let sine = format!("sin(pi/{})", at.graph.count());
        let x = match x.as_str() {
            "0" => x,
            "1" => sine,
            "-1" => format!("-{sine}"),
            _ => format!("{x}*{sine}"),
        };
        point.written = Some([x, y]);
    }
    points
}

pub fn near(sketch: &Sketch, costs: Costs) -> Option<Vec<NamedPoint>> {
    let inner = decision::sample(&sketch.state, costs.gauge, costs.deadline)?;
    let moved = SHARES.map(|share| sketch.at.towards(&inner, &Qcos::fraction(1, share)));
    let mut candidates =
        (1..=MOST_PLACES).flat_map(|places| moved.iter().map(move |at| rounded(at, places)));
    let found = candidates.find(|at| fails_too(at, sketch, costs))?;
    Some(named(&found, sketch))
}
