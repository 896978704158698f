//! Linear functions that bound a gauge or Euclidean length on a sector.

use crate::exact::{Enclose, Field, Qcos, Rational, Rounding, Surds};
use crate::kernel::plane::{Vector, dot, scale, turn};
use crate::kernel::{Cone, ConeGraph, PerCount, Ray, Sector};
use std::sync::OnceLock;

/// The length that the proof format gives to a ray of five cones, in units of 2^-24, by its steps
/// from a corner of the decagon. Written multipliers depend on these very numbers, so they never
/// change. Soundness needs only that none is too small, which [`lengths`] checks.
const RAY_LENGTHS: [i64; Ray::PER_SIDE / 2 + 1] = [
    16_777_216, 16_690_462, 16_608_247, 16_530_643, 16_457_715, 16_389_525, 16_326_131, 16_267_591,
    16_213_956, 16_165_276, 16_121_596, 16_082_957, 16_049_394, 16_020_939, 15_997_621, 15_979_461,
    15_966_478, 15_958_682, 15_956_081,
];
/// Lengths and factors are rounded to whole multiples of one over this.
pub const UNITS: i64 = 1 << 24;
/// A quarter of the way along a side of the decagon, the length lies in Q(√5), and replaces its
/// entry.
const QUARTER_SIDE: usize = Ray::PER_SIDE / 4;

pub(super) fn rounded(x: Surds, rounding: Rounding) -> Qcos {
    let units = x.scaled(&UNITS.into()).rounded(0, rounding);
    Qcos::from(Rational::from(units) / Rational::from(UNITS))
}

/// The linear function with the given values on the two sides of a narrow sector. Within the sector
/// it is at least any convex gauge that has at most those values.
pub(super) fn chord(sector: Sector, at_start: &Qcos, at_end: &Qcos) -> Vector {
    let d = sector.start().vector();
    let e = sector.end().vector();
    let unscaled = [
        at_end * &d[1] - at_start * &e[1],
        at_start * &e[0] - at_end * &d[0],
    ];
    scale(&unscaled, &turn(d, e).inverse())
}

/// A value for each sector, made when it is first needed.
pub struct PerSector<T>(Vec<OnceLock<Vec<OnceLock<Box<T>>>>>);

impl<T: Clone> PerSector<T> {
    pub fn new(graph: ConeGraph) -> Self {
        Self(vec![OnceLock::new(); graph.ray_count()])
    }

    pub fn get(&self, sector: Sector, make: impl FnOnce() -> T) -> &T {
        let by_width =
            self.0[sector.start().index()].get_or_init(|| vec![OnceLock::new(); self.0.len()]);
        by_width[sector.width() - 1].get_or_init(|| make().into())
    }
}

/// Bounds from above on a gauge, from upper bounds on its values at the rays.
pub struct Chords {
    values: Vec<Qcos>,
    /// For each ray, whether the gauge fails to be convex there.
    is_dent: Vec<bool>,
    known: PerSector<Vector>,
}

impl Chords {
    pub(super) fn new(graph: ConeGraph, values: Vec<Qcos>, dents: &[Ray]) -> Self {
        let is_dent = graph.rays().map(|ray| dents.contains(&ray)).collect();
        Self {
            values,
            is_dent,
            known: PerSector::new(graph),
        }
    }

    pub fn value(&self, ray: Ray) -> &Qcos {
        &self.values[ray.index()]
    }

    /// The chord, scaled up until it is at least the gauge at each dent. The gauge is convex from
    /// one dent to the next, so that is enough. Nothing unless the sector is narrow.
    pub fn over(&self, sector: Sector) -> Option<&Vector> {
        sector.is_narrow().then(|| {
            self.known.get(sector, || {
                let chord = chord(sector, self.value(sector.start()), self.value(sector.end()));
                let mut factor = Qcos::from(1);
                for dent in sector.inner_rays().filter(|ray| self.is_dent[ray.index()]) {
                    let below = dot(&chord, dent.vector());
                    if &factor * &below < *self.value(dent) {
                        factor = rounded((self.value(dent) / below).into(), Rounding::Up);
                    }
                }
                scale(&chord, &factor)
            })
        })
    }
}

/// By the ray's steps from a corner of the 2k-gon.
fn rounded_length(graph: ConeGraph, steps: usize) -> Qcos {
    match (graph.count(), steps) {
        // (1 + 3√5)/8.
        (5, QUARTER_SIDE) => Qcos::cos(1, 5) * Qcos::fraction(3, 2) - Qcos::fraction(1, 4),
        (5, _) => Qcos::fraction(RAY_LENGTHS[steps], UNITS),
        _ => rounded(
            Surds::root(graph.squared_length(graph.ray(steps).vector())),
            Rounding::Up,
        ),
    }
}

/// The chords of Euclidean length.
pub fn lengths(graph: ConeGraph) -> &'static Chords {
    static LENGTHS: PerCount<Chords> = PerCount::new();
    LENGTHS.get(graph, || {
        let by_steps: Vec<_> = (0..=Ray::PER_SIDE / 2)
            .map(|steps| rounded_length(graph, steps))
            .collect();
        let values = graph.rays().map(|ray| {
            let length = &by_steps[ray.steps_from_corner()];
            assert!(
                length.squared() >= graph.squared_length(ray.vector()),
                "ray {ray} is longer than its entry"
            );
            length.clone()
        });
        Chords::new(graph, values.collect(), &[])
    })
}

/// A linear function that is nowhere more than Euclidean length, and nearly equals it along a ray.
/// It projects on a vector no longer than 1.
pub fn tangent(ray: Ray) -> Vector {
    let graph = ray.graph();
    scale(
        &graph.dot_with(ray.vector()),
        &lengths(graph).value(ray).inverse(),
    )
}

/// The size of the canonical triangle, as a linear function on one cone. It is the chord of length
/// there, since the boundaries have length exactly 1.
pub fn size_in(cone: Cone) -> &'static Vector {
    let sector = Sector::of_cone(cone);
    lengths(sector.start().graph())
        .over(sector)
        .expect("a cone is narrow")
}
