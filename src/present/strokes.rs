//! What several kinds of figure draw in the same way.

use crate::format::figure::{At, Colour, ORANGE, Panel, Pen};
use crate::geometry::fan::Fan;
use crate::geometry::float::V;

/// For the path or the edges that a figure is about.
pub const BOLD: Pen = Pen::solid(ORANGE, 1.8);

pub fn at(V(x, y): V) -> At {
    [x, y]
}

/// The corners of the region that is empty if `through` is the nearest point to the apex.
pub fn region(fan: &Fan, apex: V, through: V) -> Vec<At> {
    fan.region_through(apex, through)
        .into_iter()
        .map(at)
        .collect()
}

pub fn shade(panel: &mut Panel, corners: &[At], colour: Colour) {
    panel.area(corners, colour);
    panel.outline(corners, Pen::solid(colour, 0.5));
}
