//! Ipe 7's XML, with the little style sheet that it needs.

use super::{At, Colour, FILL_OPACITY, FONT_SIZE, Figure, Shape, latex};
use crate::format::escape_xml;

/// The radius of Ipe's disk at size 1.
const DISK: f64 = 0.6;

fn rgb(colour: Colour) -> String {
    colour
        .map(|part| format!("{:.3}", f64::from(part) / 255.0))
        .join(" ")
}

fn path(points: &[At]) -> String {
    let operators = std::iter::once('m').chain(std::iter::repeat('l'));
    (points.iter().zip(operators))
        .map(|([x, y], operator)| format!("{x:.2} {y:.2} {operator} "))
        .collect()
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Line(line, pen) => format!(
            r#"<path stroke="{}" pen="{}" cap="1" join="1"{}>{}</path>"#,
            rgb(pen.colour),
            pen.width,
            if pen.dashed { r#" dash="[4 3] 0""# } else { "" },
            path(line)
        ),
        Shape::Area(area, fill) => format!(
            r#"<path fill="{}" opacity="light">{}h</path>"#,
            rgb(*fill),
            path(area)
        ),
        Shape::Dot([x, y], radius, fill) => format!(
            r#"<use name="mark/disk(sx)" pos="{x:.2} {y:.2}" size="{:.2}" stroke="{}"/>"#,
            radius / DISK,
            rgb(*fill)
        ),
        Shape::Text([x, y], words, fill) => format!(
            "<text transformations=\"translations\" pos=\"{x:.2} {y:.2}\" stroke=\"{}\" \
             type=\"label\" valign=\"baseline\" size=\"{FONT_SIZE}\">{}</text>",
            rgb(*fill),
            escape_xml(&latex(words))
        ),
    }
}

pub fn render(figure: &Figure) -> String {
    let [width, height] = figure.size;
    let elements: String = figure
        .shapes
        .iter()
        .map(|shape| element(shape) + "\n")
        .collect();
    format!(
        r#"<?xml version="1.0"?>
<!DOCTYPE ipe SYSTEM "ipe.dtd">
<ipe version="70218" creator="theta5">
<ipestyle name="theta5">
<symbol name="mark/disk(sx)" transformations="translations">
<path fill="sym-stroke">{DISK} 0 0 {DISK} 0 0 e</path>
</symbol>
<opacity name="light" value="{FILL_OPACITY}"/>
<layout paper="{width:.0} {height:.0}" origin="0 0" frame="{width:.0} {height:.0}"/>
</ipestyle>
<page>
<layer name="alpha"/>
<view layers="alpha" active="alpha"/>
{elements}</page>
</ipe>
"#
    )
}
