//! Positions for Ipe's marks from which the same graph can be built again.

use super::Shape;
use crate::compute::geometry::float::V;
use crate::compute::geometry::{Cones, PointSet, Vertex};
use crate::compute::real::Real;
use crate::exact::{Enclose, Rational, power_of_ten, round_to_places};
use crate::kernel::Ties;
use crate::write::point_file::{declaration, places_within};
use malachite_base::num::arithmetic::traits::FloorLogBase;
use std::ops::Range;

/// The first leaves a ratio as it is printed. Past the last, a graph is taken to hang on a tie.
const PLACES: Range<u64> = 14..120;
/// The scale is a short decimal, so that decimal coordinates stay exact, and their ties with them.
const SCALE_DIGITS: i64 = 6;

/// The exact points behind the dots of a graph.
pub struct Vertices {
    pub points: PointSet,
    pub cones: Cones,
    pub ties: Ties,
    /// Units of the drawing, for each unit of the coordinates.
    pub scale: Rational,
}

fn exact(x: f64) -> Rational {
    Rational::try_from(x).unwrap_or_default()
}

fn trimmed(decimal: String) -> String {
    decimal.trim_end_matches('0').trim_end_matches('.').into()
}

impl Vertices {
    pub(super) fn zoomed(self, zoom: f64) -> Self {
        Self {
            scale: self.scale * exact(zoom),
            ..self
        }
    }

    /// Those that tell a reader of the marks which graph to build.
    pub(super) fn keywords(&self) -> String {
        declaration(&self.cones, self.ties, &[]).join("; ")
    }

    /// The whole set, moved and scaled exactly, with this vertex at this place.
    fn on_page(&self, anchor: Vertex, at: V) -> Vec<[Real; 2]> {
        let unit = power_of_ten((&self.scale).floor_log_base(10) - SCALE_DIGITS);
        let scale = Real::from(round_to_places(&(&self.scale / &unit), 0) * unit);
        let at = at
            .coordinates()
            .map(|x| Real::from(round_to_places(&exact(x), 2)));
        self.points
            .vertices()
            .map(|v| {
                let offset = self.points.exact().offset(anchor, v);
                [0, 1].map(|k| offset[k].times(&scale).plus(&at[k]))
            })
            .collect()
    }

    /// `x y` for each vertex. It warns unless the marks among `shapes` then have the same graph.
    pub(super) fn positions(&self, shapes: &[Shape], warnings: &mut Vec<String>) -> Vec<String> {
        let drawn: Vec<_> = (shapes.iter())
            .filter_map(|shape| match shape {
                Shape::Dot(dot) => Some((dot.vertex?, dot.at)),
                _ => None,
            })
            .collect();
        let Some(&(anchor, at)) = drawn.first() else {
            return Vec::new();
        };

        let positions = self.on_page(anchor, at);
        let places = if drawn.len() < positions.len() {
            Err(format!(
                "it shows {} of the {} points",
                drawn.len(),
                positions.len()
            ))
        } else {
            places_within(
                PLACES,
                &PointSet::at(positions.clone()),
                &self.cones,
                |_| true,
            )
            .ok_or(format!(
                "rounding to {} places or fewer breaks a tie, or makes one",
                PLACES.end
            ))
        };
        let places = places.unwrap_or_else(|cause| {
            warnings.push(format!(
                "this figure will not read back as the same graph: {cause}"
            ));
            PLACES.start
        });
        (positions.iter())
            .map(|point| {
                point
                    .each_ref()
                    .map(|x| trimmed(x.decimal(places)))
                    .join(" ")
            })
            .collect()
    }
}
