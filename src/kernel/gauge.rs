//! The polygonal gauge Φ of a claim, and linear bounds on it and on Euclidean length.

use super::Reason;
use crate::exact::{Enclose, Field, K, Q5, RootSum};
use crate::kernel::cones::{Sector, Vector, dot, offset, ray, scale, squared_length, turn};
use std::fmt;
use std::sync::{LazyLock, OnceLock};

/// A change that turns a θ5-graph into a θ5-graph and keeps its distances.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symmetry {
    /// By 72°, clockwise.
    Rotation,
    /// In the y-axis. It exchanges the two tie rules.
    Reflection,
    /// Of u and w.
    Exchange,
}

impl Symmetry {
    /// What it does to the direction of w − u.
    pub fn ray(self, r: usize) -> usize {
        match self {
            Self::Rotation => (r + 72) % 360,
            Self::Reflection => (360 - r % 360) % 360,
            Self::Exchange => (r + 180) % 360,
        }
    }

    pub fn slice(self, slice: usize) -> usize {
        self.ray(slice + usize::from(self == Self::Reflection))
    }
}

impl fmt::Display for Symmetry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["rotation", "reflection", "exchange"][*self as usize])
    }
}

/// The linear function with the given values on the two sides of a sector narrower than 180.
/// Within the sector it is at least any convex gauge that has at most those values.
fn chord(sector: Sector, at_start: &Q5, at_end: &Q5) -> Vector {
    let (d, e) = (ray(sector.start()), ray(sector.end()));
    scale(
        &[
            at_end * &d[1] - at_start * &e[1],
            at_start * &e[0] - at_end * &d[0],
        ],
        &turn(d, e).inverse(),
    )
}

/// The chords of a convex gauge, from upper bounds on its values at the 360 rays.
pub struct Chords {
    values: Vec<Q5>,
    known: Vec<OnceLock<Vec<OnceLock<Vector>>>>,
}

impl Chords {
    fn new(values: Vec<Q5>) -> Self {
        Self {
            values,
            known: vec![OnceLock::new(); 360],
        }
    }

    pub fn value(&self, r: usize) -> &Q5 {
        &self.values[r % 360]
    }

    pub fn over(&self, sector: Sector) -> Result<&Vector, Reason> {
        let row = self.known[sector.start()].get_or_init(|| vec![OnceLock::new(); 180]);
        let slot = row.get(sector.width()).ok_or(Reason::SectorTooWide)?;
        Ok(
            slot.get_or_init(|| {
                chord(sector, self.value(sector.start()), self.value(sector.end()))
            }),
        )
    }
}

/// A convex polygon around the origin with its corners on rays, as the function Φ that is 1 on its boundary.
pub struct Gauge {
    corners: Vec<(usize, Q5)>,
    chords: Chords,
}

impl Gauge {
    /// From the value of Φ at the end of each corner's ray.
    pub fn new(mut corners: Vec<(usize, Q5)>) -> Result<Self, Reason> {
        corners.sort();
        if corners.len() < 3
            || corners
                .iter()
                .any(|(r, value)| *r >= 360 || !value.is_positive())
        {
            return Err(Reason::NotAPolygon);
        }
        let mut values = vec![Q5::default(); 360];
        for i in 0..corners.len() {
            let [here, next, after] = [0, 1, 2].map(|k| &corners[(i + k) % corners.len()]);
            let sector = Sector::new(here.0, next.0);
            if sector.width() >= 180 {
                return Err(Reason::NotAPolygon);
            }
            let side = chord(sector, &here.1, &next.1);
            if dot(&side, ray(after.0)) > after.1 {
                return Err(Reason::NotConvex(next.0));
            }
            sector.slices().for_each(|r| values[r] = dot(&side, ray(r)));
        }
        Ok(Self {
            corners,
            chords: Chords::new(values),
        })
    }

    pub fn corners(&self) -> &[(usize, Q5)] {
        &self.corners
    }

    pub fn chords(&self) -> &Chords {
        &self.chords
    }

    /// The chords of Euclidean length. On a whole cone the chord is the size of the canonical triangle.
    pub fn lengths() -> &'static Chords {
        static LENGTHS: LazyLock<Chords> = LazyLock::new(|| {
            let above = |square: Q5| {
                square.sqrt().unwrap_or_else(|| {
                    RootSum::root(square.into()).enclose(24).ends()[1]
                        .clone()
                        .into()
                })
            };
            Chords::new((0..360).map(|r| above(squared_length(ray(r)))).collect())
        });
        &LENGTHS
    }

    /// The linear function that equals Φ on a slice. By convexity it is nowhere more than Φ.
    pub fn side(&self, slice: usize) -> &Vector {
        self.chords
            .over(Sector::new(slice, slice + 1))
            .expect("a slice is narrow")
    }

    /// Φ is linear on each slice and a symmetry permutes the rays, so the rays decide.
    pub fn has(&self, symmetry: Symmetry) -> bool {
        (0..360).all(|r| self.chords.value(r) == self.chords.value(symmetry.ray(r)))
    }

    /// The largest value of min(Φ(v), Φ(−v)) on the unit circle, squared.
    pub fn squared_ratio(&self) -> Q5 {
        let mut breaks: Vec<_> = self
            .corners
            .iter()
            .map(|(r, _)| r % 180)
            .chain([0, 90, 180])
            .collect();
        breaks.sort_unstable();
        breaks.dedup();
        let squared_sine = squared_length(&[1.into(), 0.into()]);
        let mut best = Q5::default();
        for piece in breaks.windows(2) {
            // Both are linear on the piece, so the maximum is at an end, a gradient, or where they cross.
            let sides = [
                self.side(piece[0]).clone(),
                scale(self.side(piece[0] + 180), &Q5::from(-1)),
            ];
            let (first, last, [x, y]) =
                (ray(piece[0]), ray(piece[1]), offset(&sides[0], &sides[1]));
            let gradients = sides
                .iter()
                .map(|side| [&side[0] / &squared_sine, side[1].clone()]);
            for v in gradients.chain([
                [y.clone(), x.negated()],
                [y.negated(), x],
                first.clone(),
                last.clone(),
            ]) {
                let value = dot(&sides[0], &v).min(dot(&sides[1], &v));
                if value.is_positive()
                    && !turn(first, &v).is_negative()
                    && !turn(&v, last).is_negative()
                {
                    best = best.max(value.squared() / squared_length(&v));
                }
            }
        }
        best
    }

    pub fn ratio(&self) -> RootSum {
        RootSum::root(K::from(self.squared_ratio()))
    }
}
