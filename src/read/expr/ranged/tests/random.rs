//! Seeded random claims, against plain evaluation on a grid. That shares no interval code with
//! ranges, and is exact or refined to thousands of bits.

use super::{assert_confirmed, judged, plainly, value};
use crate::compute::ranges::Point;
use crate::exact::Enclose;
use crate::read::expr::{self, Names, Truth};
use fastrand::Rng;

fn formula(rng: &mut Rng, variables: &[&str], depth: usize) -> String {
    let x = variables[rng.usize(..variables.len())];
    if depth == 0 {
        return match rng.usize(..5) {
            0 => format!("{}/{}", rng.i32(1..5), rng.i32(1..4)),
            1 => format!("sin({}*{x})", rng.i32(1..4)),
            2 => format!("cos({x} + pi/{})", rng.i32(2..7)),
            _ => x.into(),
        };
    }
    let [a, b] = [depth - 1, rng.usize(..depth)].map(|depth| formula(rng, variables, depth));
    match rng.usize(..12) {
        0 | 1 => format!("({a} + {b})"),
        2 | 3 => format!("({a} - {b})"),
        4 | 5 => format!("({a})*({b})"),
        6 => format!("({a})/(2 + {b})"),
        7 => format!("min({a}, {b})"),
        8 => format!("sqrt(1 + {a})"),
        9 => format!("({a})^2"),
        10 => format!("exp(-abs({a}))"),
        _ => format!("arctan({a})"),
    }
}

/// Equally spaced in [−1, 2] along each variable.
fn grid(variables: &[&str], steps: i64) -> Vec<Point> {
    variables.iter().fold(vec![Vec::new()], |points, name| {
        let values = (0..=steps).map(|i| (name.to_string(), value(&format!("3*{i}/{steps} - 1"))));
        values
            .flat_map(|last| {
                Vec::from_iter(
                    points
                        .iter()
                        .map(|point| [point.clone(), vec![last.clone()]].concat()),
                )
            })
            .collect()
    })
}

/// Claims that a formula stays below a bound near its largest value on the grid. Gives how many were
/// true, false and undecided.
fn tally(seed: u64, variables: &[&str], steps: i64, count: usize) -> [usize; 3] {
    let mut rng = Rng::with_seed(seed);
    let points = grid(variables, steps);
    let mut tally = [0; 3];
    for _ in 0..count {
        let formula = formula(&mut rng, variables, 2);
        let values = points
            .iter()
            .filter_map(|point| expr::value(&formula, &point.iter().cloned().collect()).ok());
        let largest = values.map(|x| x.to_f64()).fold(-9.0, f64::max);
        let relation = format!(
            "{formula} < {:.9}",
            largest + [-1e-6, 1e-6, 0.1][rng.usize(..3)]
        );
        let claim = judged(&format!(
            "for {} in [-1, 2]: {relation}",
            variables.join(", ")
        ));
        match claim.link.truth {
            Truth::True => {
                let failing = points
                    .iter()
                    .find(|point| plainly(&relation, point) != Some(Truth::True));
                assert!(failing.is_none(), "{} at {failing:?}", claim.text);
                tally[0] += 1;
            }
            Truth::False => {
                assert_confirmed(&claim);
                tally[1] += 1;
            }
            _ => tally[2] += 1,
        }
    }
    tally
}

#[test]
fn verdicts_in_one_variable_agree_with_a_dense_grid() {
    let [proved, refuted, left] = tally(1, &["x"], 150, 80);
    assert!(
        proved > 20 && refuted > 20 && left == 0,
        "{proved} {refuted} {left}"
    );
}

#[test]
fn verdicts_in_two_variables_agree_with_a_grid() {
    let [proved, refuted, left] = tally(2, &["x", "y"], 12, 40);
    assert!(
        proved > 8 && refuted > 8 && left == 0,
        "{proved} {refuted} {left}"
    );
}

#[test]
fn a_maximum_is_above_every_sample_and_is_tight() {
    let mut rng = Rng::with_seed(3);
    let points = grid(&["x"], 60);
    let mut found = 0;
    for _ in 0..40 {
        let formula = formula(&mut rng, &["x"], 2);
        let Ok(peak) = expr::value(&format!("max({formula} for x in [-1, 2])"), &Names::new())
        else {
            continue;
        };
        let near = peak.decimal(40);
        let is_below =
            |point| plainly(&format!("{formula} < {near} + 1e-39"), point) == Some(Truth::True);
        assert!(points.iter().all(is_below), "{formula}");
        assert_confirmed(&judged(&format!(
            "for x in [-1, 2]: {formula} <= {near} - 1e-30"
        )));
        found += 1;
    }
    assert!(found > 30, "{found}");
}
