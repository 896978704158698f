//! The simplex alone. Each answer carries its own certificate, which is checked here.

use super::dual::{Dual, Stop};
use super::float::Program;
use super::simplex::{self, Scalar, Solution};
use crate::deadline::Deadline;
use crate::exact::{Enclose, Field, Qcos};
use crate::testing::seeded;
use proptest::prelude::*;

fn maximise<S: Scalar>(goal: &[S], unit: &[S], constraints: &[impl AsRef<[S]>]) -> Solution<S> {
    simplex::maximise(goal, unit, constraints, Deadline::default())
}

fn exact(row: &[i64]) -> Vec<Qcos> {
    row.iter().map(|&n| n.into()).collect()
}

fn dot(a: &[Qcos], b: &[Qcos]) -> Qcos {
    a.iter()
        .zip(b)
        .fold(0.into(), |sum: Qcos, (x, y)| sum + x * y)
}

/// Σ multiplier·constraint, for multipliers that must not be negative.
fn combination(multipliers: &[Qcos], constraints: &[Vec<Qcos>]) -> Vec<Qcos> {
    assert!(!multipliers.iter().any(Qcos::is_negative));
    let columns = (0..constraints[0].len())
        .map(|j| Vec::from_iter(constraints.iter().map(|row| row[j].clone())));
    columns.map(|column| dot(multipliers, &column)).collect()
}

#[test]
fn the_optimum_may_be_irrational() {
    // Maximise x subject to t = 1 and √5·x ≤ t.
    let root_5 = Qcos::from(5).sqrt_in(5).unwrap();
    let constraints = [vec![Qcos::from(0) - &root_5, 1.into()]];
    let Solution::Best { value, .. } = maximise(&exact(&[1, 0]), &exact(&[0, 1]), &constraints)
    else {
        panic!("there is an optimum");
    };
    assert_eq!(value, root_5 / Qcos::from(5));
}

#[test]
fn a_goal_without_a_bound_has_no_answer() {
    let solution = maximise(&exact(&[1, 0]), &exact(&[0, 1]), &[exact(&[1, 0])]);
    assert!(matches!(solution, Solution::Unknown));
}

#[test]
fn no_program_is_solved_after_the_deadline() {
    let (goal, unit, rows) = (exact(&[1, 0]), exact(&[0, 1]), [exact(&[-1, 1])]);
    assert!(matches!(
        maximise(&goal, &unit, &rows),
        Solution::Best { .. }
    ));
    let passed = Deadline::default().by(std::time::Instant::now());
    assert!(matches!(
        simplex::maximise(&goal, &unit, &rows, passed),
        Solution::Unknown
    ));
}

/// Maximises z. Each row is the factors of x and of z, and the least value of that sum.
fn dual_stop(rows: &[[f64; 3]], floor: f64) -> Stop {
    let mut dual = Dual::new(&[1e-11, 1.0], &[100.0; 2]);
    for &[x, z, least] in rows {
        dual.add([(0, x), (1, z)], least);
    }
    dual.solve(floor, 1e-9)
}

fn blamed(stop: Stop) -> Vec<usize> {
    let Stop::Below(mut constraints) = stop else {
        panic!("it is not below the floor");
    };
    constraints.sort_unstable();
    constraints
}

#[test]
fn the_dual_method_names_the_constraints_that_keep_it_below_the_floor() {
    // z ≤ x − 1, z ≤ 50 and z ≤ −x − 1, so the best z is −1, whatever the second says.
    let roof = [[1.0, -1.0, 1.0], [0.0, -1.0, -50.0], [-1.0, -1.0, 1.0]];
    assert_eq!(blamed(dual_stop(&roof, 0.0)), [0, 2]);
    assert!(matches!(dual_stop(&roof, -1.5), Stop::Optimal));
}

#[test]
fn the_dual_method_names_the_constraints_that_cannot_hold_together() {
    // x ≥ 2, z ≤ 50 and x ≤ 1.
    let mut rows = [[1.0, 0.0, 2.0], [0.0, -1.0, -50.0], [-1.0, 0.0, -1.0]];
    assert_eq!(blamed(dual_stop(&rows, f64::NEG_INFINITY)), [0, 2]);
    rows[0][2] = 1.0;
    assert!(matches!(dual_stop(&rows, f64::NEG_INFINITY), Stop::Optimal));
}

#[test]
fn the_float_bridge_finds_a_vertex_or_nothing() {
    let mut program = Program::new();
    let [x, y] = [2.0, 1.0].map(|gain| program.variable(gain, 0.0..=3.0));
    program.equal(&[(x, 1.0), (y, 1.0)], 4.0);
    let optimum = program.maximise(std::time::Duration::MAX).unwrap();
    assert_eq!([optimum.value(x), optimum.value(y)], [3.0, 1.0]);

    program.at_least(&[(y, 1.0)], 5.0);
    assert!(program.maximise(std::time::Duration::MAX).is_none());
}

proptest! {
    #![proptest_config(seeded(400))]

    /// Small coefficients make many programs degenerate, and many infeasible.
    #[test]
    fn every_answer_proves_itself(
        goal in prop::array::uniform4(-3i64..4),
        mut rows in prop::collection::vec(prop::array::uniform4(-2i64..3), 0..8),
    ) {
        // A box around the origin bounds every goal.
        for (axis, sign) in [(0, 1), (0, -1), (1, 1), (1, -1), (2, 1), (2, -1)] {
            let mut side = [0, 0, 0, 3];
            side[axis] = sign;
            rows.push(side);
        }
        let float_rows: Vec<_> = rows.iter().map(|row| row.map(|n| n as f64)).collect();
        let in_floats = maximise(&goal.map(|n| n as f64), &[0.0, 0.0, 0.0, 1.0], &float_rows);

        let goal = exact(&goal);
        let unit = exact(&[0, 0, 0, 1]);
        let constraints: Vec<_> = rows.iter().map(|row| exact(row)).collect();
        match maximise(&goal, &unit, &constraints) {
            Solution::Best { value, point, multipliers } => {
                prop_assert!(constraints.iter().all(|row| !dot(row, &point).is_negative()));
                prop_assert_eq!([dot(&unit, &point), dot(&goal, &point)], [1.into(), value.clone()]);
                let sum = combination(&multipliers, &constraints);
                prop_assert!((0..4).all(|j| &sum[j] + &goal[j] == &value * &unit[j]));

                let Solution::Best { value: rough, .. } = in_floats else { panic!("floats differ") };
                prop_assert!((rough - value.to_f64()).abs() < 1e-9);
            }
            Solution::Infeasible { weight, multipliers } => {
                let sum = combination(&multipliers, &constraints);
                prop_assert!(weight.is_positive());
                prop_assert!((0..4).all(|j| (&sum[j] + &weight * &unit[j]).is_zero()));
            }
            Solution::Unknown => prop_assert!(false, "the goal is bounded"),
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    /// The last variable is at most each of some linear functions of two others, in a square.
    #[test]
    fn the_dual_method_agrees_with_the_exact_one(planes in prop::collection::vec([-9i64..9, -9i64..9, -9i64..9], 1..8)) {
        let square = [[1, 0, 1], [-1, 0, 1], [0, 1, 1], [0, -1, 1]];
        let rows = Vec::from_iter(
            (square.iter().map(|&[x, y, one]| [x, y, 0, one]))
                .chain(planes.iter().map(|&[x, y, one]| [x, y, -1, one])),
        );
        let mut dual = Dual::new(&[1e-11, 1e-11, 1.0], &[100.0; 3]);
        for row in &rows {
            dual.add((0..3).map(|i| (i, row[i] as f64)), -row[3] as f64);
        }
        prop_assert!(matches!(dual.solve(f64::NEG_INFINITY, 1e-9), Stop::Optimal));

        let rows = Vec::from_iter(rows.iter().map(|row| exact(row)));
        let Solution::Best { value, .. } = maximise(&exact(&[0, 0, 1, 0]), &exact(&[0, 0, 0, 1]), &rows) else {
            panic!("the square is not empty");
        };
        prop_assert_eq!((dual.point()[2] * 1e6).round(), (value.to_f64() * 1e6).round());
    }
}
