use super::upper::{self, Search};
use crate::kernel::Gauge;
use crate::proof::{check, parser, writer};
use crate::testing::number;
use std::time::{Duration, Instant};

fn search(ratio: &str, max_points: usize, pauses: usize) -> (String, Option<upper::Obstacle>) {
    let mut document = upper::start(&number(ratio)).unwrap();
    let gauge = Gauge::new(document.corners.clone()).unwrap();
    let search = Search::new(&gauge, max_points);
    for _ in 0..pauses {
        search.advance(&mut document, Instant::now() + Duration::from_millis(2));
        document = parser::parse(&writer::write(&document), &vec![]).unwrap();
    }
    search.advance(&mut document, Instant::now() + Duration::from_secs(3600));
    (writer::write(&document), search.obstacle.get().cloned())
}

#[test]
fn a_resumed_search_writes_the_same_proof_and_the_kernel_accepts_it() {
    let (text, _) = search("4.55", 8, 0);
    assert_eq!(text, search("4.55", 8, 3).0);
    assert!(text.contains("\nwalk "));
    assert!(
        check(&text, &vec![])
            .unwrap()
            .theorem
            .unwrap()
            .ratio()
            .compare(&number("4.55").into())
            .is_le()
    );
}

#[test]
fn ratios_out_of_reach_end_in_an_obstacle_and_no_theorem() {
    for (ratio, max_points) in [("4.55", 4), ("4.002", 6), ("3.5", 6), ("1", 5)] {
        let (text, obstacle) = search(ratio, max_points, 0);
        assert!(
            obstacle.is_some() && check(&text, &vec![]).unwrap().theorem.is_none(),
            "{ratio}"
        );
    }
}
