//! Ipe 7's XML, with the little style sheet that it needs.

use super::latex::Typesetter;
use super::{Anchor, CAPTION_MARGIN, Colour, Dot, FILL_OPACITY, INK, Shape, Sheet};
use crate::compute::geometry::float::V;
use crate::write::escape_xml;

/// The radius of Ipe's disk at size 1.
const DISK: f64 = 0.6;

fn rgb(colour: Colour) -> String {
    colour
        .map(|part| format!("{:.3}", f64::from(part) / 255.0))
        .join(" ")
}

fn path(points: &[V]) -> String {
    let operators = std::iter::once('m').chain(std::iter::repeat('l'));
    (points.iter().zip(operators))
        .map(|(V(x, y), operator)| format!("{x:.2} {y:.2} {operator} "))
        .collect()
}

/// Only a graph's vertices are marks, since every mark is read back as a point.
fn element(shape: &Shape, marks: &[String], typesetter: &mut Typesetter) -> String {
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
        Shape::Dot(Dot {
            at: V(x, y),
            radius,
            colour,
            vertex,
        }) => {
            let (symbol, position) = match vertex {
                Some(v) => ("mark/disk", marks[*v].clone()),
                None => ("dot", format!("{x:.2} {y:.2}")),
            };
            format!(
                r#"<use name="{symbol}(sx)" pos="{position}" size="{:.2}" stroke="{}"/>"#,
                radius / DISK,
                rgb(*colour)
            )
        }
        Shape::Text(V(x, y), anchor, text, fill) => format!(
            "<text transformations=\"translations\" pos=\"{x:.2} {y:.2}\" stroke=\"{}\" \
             type=\"label\" halign=\"{}\" valign=\"baseline\">{}</text>",
            rgb(*fill),
            match anchor {
                Anchor::Start => "left",
                Anchor::Middle => "center",
                Anchor::End => "right",
            },
            escape_xml(&typesetter.set(text))
        ),
    }
}

pub(super) fn render(sheet: &Sheet, warnings: &mut Vec<String>) -> String {
    let marks = sheet
        .vertices
        .as_ref()
        .map(|vertices| vertices.positions(&sheet.shapes, warnings));
    let marks = marks.unwrap_or_default();
    let mut typesetter = Typesetter::default();
    let mut elements: String = (sheet.shapes.iter())
        .map(|shape| element(shape, &marks, &mut typesetter) + "\n")
        .collect();
    if let Some(caption) = &sheet.caption {
        elements += &format!(
            "<text transformations=\"translations\" pos=\"{CAPTION_MARGIN} -{CAPTION_MARGIN}\" stroke=\"{}\" \
             type=\"minipage\" width=\"{:.0}\" valign=\"top\">\\raggedright {}</text>\n",
            rgb(INK),
            sheet.caption_width(),
            escape_xml(&typesetter.set(caption))
        );
    }
    warnings.extend(typesetter.warning());

    let depth = sheet.depth();
    let width = sheet.size[0];
    let height = sheet.size[1] + depth;
    let symbols = ["mark/disk", "dot"].map(|name| {
        format!(
            "<symbol name=\"{name}(sx)\" transformations=\"translations\">\n\
             <path fill=\"sym-stroke\">{DISK} 0 0 {DISK} 0 0 e</path>\n</symbol>\n"
        )
    });
    let symbols = symbols.concat();
    let info = match &sheet.vertices {
        Some(vertices) => format!(
            "<info keywords=\"{}\"/>\n",
            escape_xml(&vertices.keywords())
        ),
        None => String::new(),
    };
    format!(
        r#"<?xml version="1.0"?>
<!DOCTYPE ipe SYSTEM "ipe.dtd">
<ipe version="70218" creator="theta5">
{info}<ipestyle name="theta5">
{symbols}<opacity name="light" value="{FILL_OPACITY}"/>
<layout paper="{width:.0} {height:.0}" origin="0 {depth:.0}" frame="{width:.0} {height:.0}"/>
</ipestyle>
<page>
<layer name="alpha"/>
<view layers="alpha" active="alpha"/>
{elements}</page>
</ipe>
"#
    )
}
