//! Linear functions that bound a convex gauge from above on a sector.

use crate::exact::{Field, Q5};
use crate::kernel::plane::{scale, turn};
use crate::kernel::ray::{Vector, squared_length};
use crate::kernel::{Cone, Ray, Sector};
use std::sync::{LazyLock, OnceLock};

/// The length that version 1 of the proof format gives to a ray, in units of 2^-24, by its steps
/// from a corner of the decagon. Written multipliers depend on these very numbers, so they never
/// change. Soundness needs only that none is too small, which [`lengths`] checks.
const RAY_LENGTHS: [i64; Ray::PER_SIDE / 2 + 1] = [
    16_777_216, 16_690_462, 16_608_247, 16_530_643, 16_457_715, 16_389_525, 16_326_131, 16_267_591,
    16_213_956, 16_165_276, 16_121_596, 16_082_957, 16_049_394, 16_020_939, 15_997_621, 15_979_461,
    15_966_478, 15_958_682, 15_956_081,
];
const UNIT_LENGTH: i64 = 1 << 24;
/// A quarter of the way along a side, the length lies in Q(√5), and replaces its entry.
const QUARTER_SIDE: usize = Ray::PER_SIDE / 4;

/// The linear function with the given values on the two sides of a narrow sector. Within the sector
/// it is at least any convex gauge that has at most those values.
pub(super) fn chord(sector: Sector, at_start: &Q5, at_end: &Q5) -> Vector {
    let d = sector.start().vector();
    let e = sector.end().vector();
    let unscaled = [
        at_end * &d[1] - at_start * &e[1],
        at_start * &e[0] - at_end * &d[0],
    ];
    scale(&unscaled, &turn(d, e).inverse())
}

/// The chords of a convex gauge, from upper bounds on its values at the rays.
pub struct Chords {
    values: Vec<Q5>,
    /// Those computed so far, by the start of their sector and then by its width.
    known: Vec<OnceLock<Vec<OnceLock<Vector>>>>,
}

impl Chords {
    pub(super) fn new(values: Vec<Q5>) -> Self {
        Self {
            values,
            known: vec![OnceLock::new(); Ray::COUNT],
        }
    }

    pub fn value(&self, ray: Ray) -> &Q5 {
        &self.values[ray.index()]
    }

    /// Nothing unless the sector is narrow.
    pub fn over(&self, sector: Sector) -> Option<&Vector> {
        if !sector.is_narrow() {
            return None;
        }
        let by_width = self.known[sector.start().index()]
            .get_or_init(|| vec![OnceLock::new(); Ray::HALF_TURN]);
        Some(
            by_width[sector.width()].get_or_init(|| {
                chord(sector, self.value(sector.start()), self.value(sector.end()))
            }),
        )
    }
}

fn rounded_length(ray: Ray) -> Q5 {
    let length = match ray.steps_from_corner() {
        QUARTER_SIDE => Q5::new(1, 3, 8),
        steps => Q5::fraction(RAY_LENGTHS[steps], UNIT_LENGTH),
    };
    assert!(
        length.squared() >= squared_length(ray.vector()),
        "ray {ray} is longer than its entry"
    );
    length
}

/// The chords of Euclidean length.
pub fn lengths() -> &'static Chords {
    static LENGTHS: LazyLock<Chords> =
        LazyLock::new(|| Chords::new(Ray::all().map(rounded_length).collect()));
    &LENGTHS
}

/// The size of the canonical triangle, as a linear function on one cone. It is the chord of length
/// there, since the boundaries have length exactly 1.
pub fn size_in(cone: Cone) -> &'static Vector {
    lengths()
        .over(Sector::of_cone(cone))
        .expect("a cone is narrow")
}
