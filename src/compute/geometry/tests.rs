use super::Point;
use super::Vertex;
use super::*;
use crate::compute::real::{K, Real};
use crate::exact::{Field, Rational, round_to_places};
use crate::kernel::Ties;
use crate::kernel::plane::{advance, dot, offset, scale};
use crate::testing::{awkward_points, seeded, ties, unit};
use proptest::prelude::*;

fn exact(x: f64) -> K {
    Rational::try_from(x).unwrap().into()
}

/// Points strung across a heading, whose projections on it differ by a few times 2^-bits.
fn at_the_error_bound(heading: i64, bits: u64, steps: &[(i64, i64)]) -> Vec<Point> {
    let point = |&(along, across): &(i64, i64)| {
        advance(
            &scale(&unit(heading + 5), &K::fraction(across, 1000)),
            &(Rational::from(along) >> bits).into(),
            &unit(heading),
        )
    };
    steps
        .iter()
        .map(|step| point(step).map(|x| round_to_places(&x, 34).into()))
        .collect()
}

fn assert_sorted(points: Vec<Point>, heading: i64, ties: Ties) {
    let set = PointSet::of(points);
    let points = set.field_points().unwrap();
    let key = |i: &Vertex| {
        [heading, heading + if ties == Ties::Paper { -5 } else { 5 }]
            .map(|along| dot(&points[*i], &unit(along)))
    };
    let sorted = order(
        &set.frame,
        &Direction::new(unit(heading).map(Real::from)),
        ties,
    );
    assert!(
        sorted.len() == set.len() && sorted.windows(2).all(|pair| key(&pair[0]) < key(&pair[1]))
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_sort_is_exact_at_its_error_bound(k in 0i64..20, bits in 42u64..60, steps in prop::collection::vec((-4i64..4, -1000i64..1000), 2..30), ties in ties()) {
        assert_sorted(at_the_error_bound(k, bits, &steps), k, ties);
    }

    #[test]
    fn the_sort_is_exact_on_ties(points in awkward_points(20), k in 0i64..20, ties in ties()) {
        assert_sorted(points, k, ties);
    }

    #[test]
    fn floats_keep_their_stated_errors(points in awkward_points(8)) {
        let set = PointSet::of(points);
        let points = set.field_points().unwrap();
        let factor = K::from(set.frame.factor());
        for (i, j) in set.vertices().flat_map(|i| set.vertices().map(move |j| (i, j))) {
            let truth = scale(&offset(&points[i], &points[j]), &factor);
            let error = offset(&truth, &set.frame.offset(i, j).coordinates().map(exact));
            prop_assert!(dot(&error, &error) <= dot(&truth, &truth) * exact(2.0 * f64::EPSILON).squared() + exact(TINY).squared());
        }
    }
}
