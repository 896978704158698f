//! Ways to cut a sector.

use crate::kernel::{Ray, Sector};

/// The parts of `known` that are in `written`: none, one or two, in clockwise order.
pub fn common_parts(known: Sector, written: Sector) -> Vec<Sector> {
    if written.is_whole() {
        return vec![known];
    }
    if known.is_whole() {
        return vec![written];
    }

    // In steps from the start of `known`. The written sector may run on round to cover that start.
    let start = known.start().steps_to(written.start());
    let end = start + written.width();
    [
        0..end.saturating_sub(known.start().graph().ray_count()),
        start..end,
    ]
    .into_iter()
    .map(|steps| steps.start..steps.end.min(known.width()))
    .filter(|steps| !steps.is_empty())
    .map(|steps| {
        Sector::new(
            known.start().after(steps.start),
            known.start().after(steps.end),
        )
    })
    .collect()
}

/// The runs of `known` that none of the sectors covers.
pub fn gaps(known: Sector, sectors: impl IntoIterator<Item = Sector>) -> Vec<Sector> {
    let mut gaps = vec![known];
    for sector in sectors {
        if sector.is_whole() {
            return Vec::new();
        }
        gaps = gaps
            .into_iter()
            .flat_map(|gap| common_parts(gap, sector.complement()))
            .collect();
    }
    gaps
}

/// A sector cut at those of the rays that are inside it. The whole circle starts at the first.
pub fn cut(sector: Sector, rays: &[Ray]) -> Vec<Sector> {
    let origin = if sector.is_whole() {
        rays[0]
    } else {
        sector.start()
    };
    let mut cuts: Vec<_> = (rays.iter())
        .map(|&ray| origin.steps_to(ray))
        .filter(|&steps| steps < sector.width())
        .chain([0, sector.width()])
        .collect();
    cuts.sort_unstable();
    cuts.dedup();
    cuts.windows(2)
        .map(|ends| Sector::new(origin.after(ends[0]), origin.after(ends[1])))
        .collect()
}

/// The parts of a sector in each cone.
pub fn by_cone(sector: Sector) -> Vec<Sector> {
    let cones = sector.start().graph().cones();
    cut(
        sector,
        &Vec::from_iter(cones.map(|cone| Sector::of_cone(cone).start())),
    )
}

/// The ray strictly inside a sector that passes the test and is nearest to a place, which is given
/// in half slices from its start.
pub fn inner_ray_near(
    sector: Sector,
    half_slices: usize,
    test: impl Fn(Ray) -> bool,
) -> Option<Ray> {
    (1..sector.width())
        .filter(|&steps| test(sector.start().after(steps)))
        .min_by_key(|steps| (2 * steps).abs_diff(half_slices))
        .map(|steps| sector.start().after(steps))
}
