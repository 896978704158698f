use super::{Prover, start};
use crate::bounds::Deadline;
use crate::expr::Names;
use crate::kernel::upper::Gauge;
use crate::proof::{check, parser, writer};
use crate::testing::number;
use std::time::{Duration, Instant};

struct Attempt {
    text: String,
    is_blocked: bool,
}

/// Saves and reloads the tree `pauses` times on the way.
fn search(ratio: &str, max_points: usize, pauses: usize) -> Attempt {
    let mut document = start(&number(ratio)).unwrap();
    let gauge = Gauge::new(document.heading.corners.clone()).unwrap();
    let prover = Prover::new(&gauge, max_points);
    for _ in 0..pauses {
        prover.advance(
            &mut document,
            Deadline::default().by(Instant::now() + Duration::from_millis(2)),
        );
        document = parser::parse(&writer::write(&document), &Names::new()).unwrap();
    }

    prover.advance(&mut document, Deadline::default());
    Attempt {
        text: writer::write(&document),
        is_blocked: prover.obstacle().is_some(),
    }
}

#[test]
fn a_resumed_search_writes_the_same_proof_and_the_kernel_accepts_it() {
    let text = search("4.55", 8, 0).text;
    assert_eq!(text, search("4.55", 8, 3).text);
    assert!(text.contains("\nwalk "));

    let checked = check(&text, &Names::new()).unwrap();
    let ratio = checked.theorem().unwrap().ratio().exact();
    assert!(ratio.compare(&number("4.55").into()).is_le());
}

#[test]
fn ratios_out_of_reach_end_in_an_obstacle_and_no_theorem() {
    for (ratio, max_points) in [("4.55", 4), ("4.002", 6), ("3.5", 6), ("1", 5)] {
        let attempt = search(ratio, max_points, 0);
        assert!(attempt.is_blocked, "{ratio}");
        assert!(
            check(&attempt.text, &Names::new())
                .unwrap()
                .theorem()
                .is_none(),
            "{ratio}"
        );
    }
}
