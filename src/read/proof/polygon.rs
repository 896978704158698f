//! Polygons with every symmetry, scaled to a given ratio.

use crate::exact::{Enclose, Qcos, Rational, Rounding, power_of_ten};
use crate::kernel::upper::{Corner, Gauge, lengths};
use crate::kernel::{ConeGraph, Ray};

/// Rays from one corner of the round polygon to the next. docs/certificate.md specifies that
/// polygon, and proofs depend on it, so this and the places never change.
const ROUND_SPACING: usize = 3;
/// The decimal places of a value, which keep the kernel's numbers small.
const PLACES: u64 = 6;

/// The last ray of the wedge from ray 0 that the symmetries repeat all round.
pub fn wedge_end(graph: ConeGraph) -> usize {
    if graph.count().is_multiple_of(2) {
        Ray::PER_SIDE
    } else {
        Ray::PER_HEADING
    }
}

/// The ray in that wedge of which this one is an image.
pub fn folded(ray: Ray) -> usize {
    let period = 2 * wedge_end(ray.graph());
    (ray.index() % period).min(period - ray.index() % period)
}

pub fn decimal(x: &impl Enclose, rounding: Rounding) -> Qcos {
    (Rational::from(x.rounded(PLACES, rounding)) / power_of_ten(PLACES as i64)).into()
}

/// A corner on every `spacing` rays, with Φ in proportion to `shape`, and a ratio just below `ratio`.
/// `shape` is positive, and takes a ray in the wedge.
pub fn scaled_to(
    graph: ConeGraph,
    spacing: usize,
    shape: impl Fn(usize) -> Qcos,
    ratio: &Qcos,
) -> Vec<Corner> {
    let corners = |values: &[Qcos]| {
        let rays = graph.rays().step_by(spacing);
        Vec::from_iter(rays.map(|ray| Corner {
            ray,
            value: values[folded(ray) / spacing].clone(),
        }))
    };
    let shape: Vec<_> = (0..=wedge_end(graph))
        .step_by(spacing)
        .map(|ray| decimal(&shape(ray), Rounding::Down))
        .collect();
    let own_ratio = Gauge::new(graph, corners(&shape))
        .expect("the shape is positive")
        .ratio();

    let factor = decimal(&(ratio / decimal(&own_ratio, Rounding::Up)), Rounding::Down);
    corners(&Vec::from_iter(shape.iter().map(|value| value * &factor)))
}

/// What `bound K * |uw|` stands for: Φ is as near to K times Euclidean length as the rays allow.
pub fn round(graph: ConeGraph, ratio: &Qcos) -> Vec<Corner> {
    scaled_to(
        graph,
        ROUND_SPACING,
        |ray| lengths(graph).value(graph.ray(ray)).clone(),
        ratio,
    )
}
