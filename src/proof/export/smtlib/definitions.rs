//! Statements that the constants in the other scripts are what they are meant to be.

use super::terms::{ABOVE_R, BELOW_R, dot, number};
use crate::kernel::ray::height_in;
use crate::kernel::upper::{Gauge, Measure, Symmetry};
use crate::kernel::{Cone, Ray, Sector, Slice};

const COS_36: &str = "(/ (+ 1 r) 4)";
const SQUARED_SIN_36: &str = "(/ (- 5 r) 8)";

fn coordinates(ray: Ray) -> [String; 2] {
    ray.vector().each_ref().map(number)
}

/// Ray 0 is +y, each corner of the decagon is the last one turned by 36°, and each projection is
/// on its cone's bisector.
pub fn directions() -> Vec<String> {
    let [x, y] = coordinates(Ray::UP);
    let mut statements = vec![
        format!("(= 0 {x})"),
        format!("(= 1 {y})"),
        format!("(< {BELOW_R} r {ABOVE_R})"),
    ];

    for corner in Ray::all().step_by(Ray::PER_SIDE) {
        let [x, y] = coordinates(corner);
        let [next_x, next_y] = coordinates(corner.after(Ray::PER_SIDE));
        let turned_x = format!("(+ (* {COS_36} {x}) {y})");
        let turned_y = format!("(- (* {COS_36} {y}) (* {SQUARED_SIN_36} {x}))");
        statements.push(format!(
            "(and (= {next_x} {turned_x}) (= {next_y} {turned_y}))"
        ));
    }

    for cone in Cone::ALL {
        let [x, y] = coordinates(Ray::along(cone.bisector()));
        let [on_x, on_y] = height_in(cone).each_ref().map(number);
        statements.push(format!(
            "(and (= {on_x} (* {SQUARED_SIN_36} {x})) (= {on_y} {y}))"
        ));
    }
    statements
}

/// The rays go round clockwise, and the polygon is convex and symmetric.
pub fn polygon(gauge: &Gauge, symmetries: &[Symmetry]) -> Vec<String> {
    let mut statements = Vec::new();
    for ray in Ray::all() {
        statements.push(format!(
            "(> {} 0)",
            dot(&ray.clockwise(), ray.after(1).vector())
        ));

        let side = gauge.side(Slice::starting_at(ray));
        for (at, relation) in [(ray, "="), (ray.after(1), "="), (ray.after(2), "<=")] {
            statements.push(format!(
                "({relation} {} {})",
                dot(side, at.vector()),
                number(gauge.value(at))
            ));
        }

        for symmetry in symmetries {
            let [here, image] = [ray, symmetry.of_ray(ray)].map(|ray| number(gauge.value(ray)));
            statements.push(format!("(= {here} {image})"));
        }
    }
    statements
}

/// A chord is at least what it bounds, on both sides of its sector.
pub fn chord(gauge: &Gauge, measure: Measure, sector: Sector) -> Vec<String> {
    let Some(chord) = gauge.chords(measure).over(sector) else {
        return Vec::new();
    };
    let statements = [sector.start(), sector.end()].map(|ray| {
        let bound = dot(chord, ray.vector());
        let [x, y] = coordinates(ray);
        match measure {
            Measure::Gauge => format!("(>= {bound} {})", number(gauge.value(ray))),
            Measure::Length => {
                let square = format!("(+ (* {SQUARED_SIN_36} {x} {x}) (* {y} {y}))");
                format!("(and (> {bound} 0) (>= (* {bound} {bound}) {square}))")
            }
        }
    });
    statements.into()
}
