//! The kernel's bound is the ratio of the set, under the rules that it names.

use super::CheckedSet;
use crate::compute::geometry::{Cones, PointSet};
use crate::compute::graph::{Graph, worst_pair};
use crate::compute::real::Real;
use crate::exact::{Enclose, power_of_ten};
use crate::kernel::Ties;

fn attained(text: &str, cones: &Cones, ties: Ties) -> CheckedSet {
    CheckedSet::by(Graph::on(
        PointSet::parse(text).unwrap(),
        cones.clone(),
        ties,
    ))
    .unwrap()
}

fn ratio(text: &str, cones: &Cones, ties: Ties) -> Real {
    let graph = Graph::on(PointSet::parse(text).unwrap(), cones.clone(), ties);
    worst_pair(&graph, &|_| {}).unwrap().ratio.value()
}

/// Some points of a small lattice, which are full of ties.
fn lattice(rng: &mut fastrand::Rng, unit: &str) -> String {
    let mut text = format!("0*{unit} 0\n5*{unit} 1*{unit}\n");
    for _ in 0..rng.usize(1..8) {
        text += &format!("{}*{unit} {}*{unit}\n", rng.u8(..4), rng.u8(..4));
    }
    text
}

fn graphs() -> Vec<Cones> {
    let both = |count| [Cones::theta(count).unwrap(), Cones::yao(count).unwrap()];
    [3, 4, 5, 6, 8].into_iter().flat_map(both).collect()
}

#[test]
fn a_bound_names_exactly_the_rules_that_reach_it() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut one_sided = 0;
    for cones in graphs().iter().cycle().take(60) {
        let text = lattice(&mut rng, "1");
        for ties in Ties::BOTH {
            let attained = attained(&text, cones, ties);
            let bound = Real::from(attained.lower.ratio.exact().clone());
            assert!(bound.compare(&ratio(&text, cones, ties)).unwrap().is_eq());
            for rule in Ties::BOTH {
                let reaches = ratio(&text, cones, rule).compare(&bound).unwrap().is_ge();
                assert_eq!(attained.lower.rules.contains(&rule), reaches, "{text}");
            }
            let claims = attained.report(3).claims.len();
            assert_eq!(claims, 3 - attained.lower.rules.len());
            one_sided += claims - 1;
        }
    }
    assert!(one_sided > 5);
}

#[test]
fn a_set_outside_the_field_gets_a_bound_just_below_its_ratio() {
    let mut rng = fastrand::Rng::with_seed(2);
    for cones in graphs().iter().cycle().take(20) {
        let text = lattice(&mut rng, "sqrt(7)");
        for ties in Ties::BOTH {
            let attained = attained(&text, cones, ties);
            let report = attained.report(3);
            assert_eq!(report.claims[0].id(), "rounded-set");

            let bound = Real::from(attained.lower.ratio.exact().clone());
            let loss = ratio(&text, cones, ties).minus(&bound);
            assert!(loss.exact_sign().is_ge(), "{text}");
            let is_close = loss.approximation(8) < power_of_ten(-19);
            let warning = report.warnings.last().unwrap();
            assert_eq!(is_close, !warning.contains("below what"), "{cones}\n{text}");
            assert!(is_close || cones.is_yao(), "{cones}\n{text}");
        }
    }
}

#[test]
fn a_tiny_set_is_rounded_to_more_places() {
    let text = "0 0\nsqrt(7)*1e-80 0\n0 1e-80\n";
    let report = attained(text, &Cones::default(), Ties::Paper).report(3);
    assert!(report.warnings[0].ends_with("rounded to 240 places"));
}
