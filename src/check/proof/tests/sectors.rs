//! Cutting sectors, against their sets of slices.

use crate::check::proof::sectors::{by_cone, common_parts, gaps};
use crate::kernel::Sector;
use crate::testing::THETA_5;
use crate::testing::seeded;
use proptest::prelude::*;

fn sector() -> impl Strategy<Value = Sector> {
    (0..20usize, 0..20usize)
        .prop_map(|(start, end)| Sector::new(THETA_5.ray(18 * start), THETA_5.ray(18 * end)))
}

/// With repeats, so that an overlap shows.
fn slices(sectors: &[Sector]) -> Vec<usize> {
    let mut all: Vec<_> = sectors
        .iter()
        .flat_map(|sector| sector.slices())
        .map(|slice| slice.index())
        .collect();
    all.sort_unstable();
    all
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn common_parts_and_gaps_divide_a_sector(known in sector(), written in sector()) {
        let inside = slices(&[written]);
        let (common, rest): (Vec<_>, Vec<_>) =
            slices(&[known]).into_iter().partition(|slice| inside.contains(slice));
        prop_assert_eq!(slices(&common_parts(known, written)), common);
        prop_assert_eq!(slices(&gaps(known, [written])), rest);
    }

    #[test]
    fn parts_by_cone_make_up_the_sector(whole in sector()) {
        let parts = by_cone(whole);
        prop_assert_eq!(slices(&parts), slices(&[whole]));
        prop_assert!(parts.iter().all(|part| part.within_cone().is_some()));
    }
}
