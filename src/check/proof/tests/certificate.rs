//! The kernel against docs/certificate.md.

use crate::exact::{Field, Qcos};
use crate::kernel::upper::lengths;
use crate::testing::THETA_5;

/// Released proofs depend on these very values, so this holds the kernel to the specification.
#[test]
fn ray_lengths_are_those_of_the_manual() {
    let page = include_str!("../../../../docs/certificate.md");
    let table = page.split("```").nth(1).unwrap();
    let mut listed = std::collections::BTreeMap::new();
    for entry in table.split("t=").skip(1) {
        let [t, units] = [0, 1].map(|i| {
            entry
                .split_whitespace()
                .nth(i)
                .unwrap()
                .parse::<i64>()
                .unwrap()
        });
        listed.insert(t as usize, units);
    }
    assert_eq!(listed.len(), 19);

    for ray in THETA_5.rays() {
        let t = (ray.index() % 36).min(36 - ray.index() % 36);
        let length = if t == 9 {
            crate::read::expr::in_cosines("(1+3sqrt(5))/8", &crate::read::expr::Names::new(), 5)
                .unwrap()
        } else {
            Qcos::fraction(listed[&t], 1 << 24)
        };
        assert_eq!(lengths(THETA_5).value(ray), &length, "ray {ray}");

        let slightly_less = &length - Qcos::fraction(3, 1 << 24);
        let truth = THETA_5.squared_length(ray.vector());
        assert!(
            slightly_less.squared() < truth && truth <= length.squared(),
            "ray {ray}"
        );
    }
}
