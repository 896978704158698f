//! Tells the cone of a vector in floats, in a time that does not grow with the number of cones.

use crate::compute::geometry::fan::Fan;
use crate::compute::geometry::float::V;
use crate::compute::geometry::{ConeIndex, Cones};
use std::f64::consts::TAU;

/// Lines at this many even steps for each cone include every boundary and every far side.
const WEDGES_PER_CONE: usize = 4;
/// With this many cells for each wedge, no cell meets more than two wedges.
const CELLS_PER_WEDGE: usize = 4;
/// The bearing of a full turn.
const FULL_TURN: f64 = 4.0;

/// Where a vector points.
pub struct Sighting {
    pub cone: ConeIndex,
    /// The cone of the opposite vector.
    pub back: ConeIndex,
    /// About the distance of its tip from the nearest line on which the graph may change.
    pub clearance: f64,
}

pub struct Compass {
    pub fan: Fan,
    /// The direction at which C0 starts, and bearings with it.
    start: V,
    wedges: Vec<Wedge>,
    /// For each of many equal ranges of bearings, the wedge in which it starts.
    cells: Vec<u16>,
    cells_per_bearing: f64,
}

struct Wedge {
    from: f64,
    to: f64,
    cone: ConeIndex,
    back: ConeIndex,
}

/// Rises from 0 to [`FULL_TURN`] with the angle, for the price of one division.
#[inline]
fn bearing(along: f64, across: f64) -> f64 {
    let cosine = along / (along.abs() + across.abs());
    2.0 - (1.0 + cosine).copysign(across)
}

impl Compass {
    pub fn new(cones: &Cones) -> Self {
        let count = WEDGES_PER_CONE * cones.count();
        let mut sides: Vec<_> = (0..count)
            .map(|i| (TAU * i as f64 / count as f64).sin_cos())
            .map(|(sin, cos)| bearing(cos, sin))
            .collect();
        sides.push(f64::INFINITY);
        let wedges: Vec<_> = (0..count)
            .map(|i| Wedge {
                from: sides[i],
                to: sides[i + 1],
                cone: ConeIndex(i / WEDGES_PER_CONE),
                back: ConeIndex((i + count / 2) % count / WEDGES_PER_CONE),
            })
            .collect();

        let cells_per_bearing = (CELLS_PER_WEDGE * count) as f64 / FULL_TURN;
        let cells = (0..=CELLS_PER_WEDGE * count)
            .map(|cell| {
                wedges.partition_point(|wedge| wedge.to <= cell as f64 / cells_per_bearing) as u16
            })
            .collect();

        let fan = Fan::new(cones);
        let V(x, y) = fan.entries[0];
        Self {
            fan,
            start: V(-y, x),
            wedges,
            cells,
            cells_per_bearing,
        }
    }

    pub fn cones(&self) -> &Cones {
        &self.fan.cones
    }

    /// The zero vector has no clearance.
    #[inline]
    pub fn sight(&self, v: V) -> Sighting {
        let along = self.start.dot(v);
        let across = self.start.turn(v);
        let bearing = bearing(along, across);

        let first = usize::from(self.cells[(bearing * self.cells_per_bearing) as u32 as usize]);
        let wedge = &self.wedges[first + usize::from(bearing >= self.wedges[first].to)];
        let gap = (bearing - wedge.from)
            .min(wedge.to - bearing)
            .min(FULL_TURN - bearing);
        Sighting {
            cone: wedge.cone,
            back: wedge.back,
            clearance: gap * (along.abs() + across.abs()),
        }
    }

    /// How many lines [`Compass::line`] knows.
    pub fn lines(&self) -> usize {
        self.wedges.len()
    }

    /// The degrees of a line that may be a boundary or a far side.
    pub fn line(&self, index: usize) -> f64 {
        self.start.degrees() + TAU.to_degrees() * index as f64 / self.lines() as f64
    }
}
