//! SVG.

use super::{
    Anchor, CAPTION_LEADING, CAPTION_MARGIN, Colour, Dot, FILL_OPACITY, FONT_SIZE, INK, Role,
    Shape, Sheet, Text,
};
use crate::compute::geometry::float::V;
use crate::write::escape_xml;

fn hex([r, g, b]: Colour) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}

/// y runs downwards from the top of a page of this height.
fn points(points: &[V], height: f64) -> String {
    let pairs: Vec<_> = points
        .iter()
        .map(|V(x, y)| format!("{x:.2},{:.2}", height - y))
        .collect();
    pairs.join(" ")
}

fn spans(text: &Text) -> String {
    const ITALIC: &str = r#" font-style="italic""#;

    let mut spans = String::new();
    // A shift by dy lasts, so the text after a subscript undoes it.
    let mut rise = 0;
    for run in text
        .words()
        .chunk_by(|a, b| a.role != Role::Variable && b.role != Role::Variable)
    {
        let slant = if run[0].role == Role::Variable {
            ITALIC
        } else {
            ""
        };
        let letters: String = run.iter().map(|word| escape_xml(&word.text)).collect();
        spans += &format!(r#"<tspan dy="{rise}"{slant}>{letters}</tspan>"#);
        rise = 0;

        let subscript = escape_xml(&run[0].subscript);
        if !subscript.is_empty() {
            let slant = if subscript.contains(char::is_alphabetic) {
                ITALIC
            } else {
                ""
            };
            spans += &format!(r#"<tspan dy="2" font-size="7.5"{slant}>{subscript}</tspan>"#);
            rise = -2;
        }
    }
    spans
}

fn element(shape: &Shape, height: f64) -> String {
    match shape {
        Shape::Line(line, pen) => format!(
            r#"<polyline points="{}" fill="none" stroke="{}" stroke-width="{}"{}/>"#,
            points(line, height),
            hex(pen.colour),
            pen.width,
            if pen.dashed {
                r#" stroke-dasharray="4 3""#
            } else {
                ""
            }
        ),
        Shape::Area(area, fill) => format!(
            r#"<polygon points="{}" fill="{}" fill-opacity="{FILL_OPACITY}"/>"#,
            points(area, height),
            hex(*fill)
        ),
        Shape::Dot(Dot {
            at: V(x, y),
            radius,
            colour: fill,
            ..
        }) => format!(
            r#"<circle cx="{x:.2}" cy="{:.2}" r="{radius}" fill="{}"/>"#,
            height - y,
            hex(*fill)
        ),
        Shape::Text(V(x, y), anchor, text, fill) => format!(
            r#"<text x="{x:.2}" y="{:.2}" fill="{}" text-anchor="{}" xml:space="preserve">{}</text>"#,
            height - y,
            hex(*fill),
            match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            },
            spans(text)
        ),
    }
}

pub(super) fn render(sheet: &Sheet) -> String {
    let V(width, top) = sheet.size;
    let height = top + sheet.depth();
    let caption: Vec<_> = (1..)
        .zip(sheet.caption_lines())
        .map(|(row, line)| {
            let at = V(CAPTION_MARGIN, -CAPTION_LEADING * f64::from(row));
            Shape::Text(at, Anchor::Start, line, INK)
        })
        .collect();
    let shapes = sheet.shapes.iter().chain(&caption);
    let elements: String = shapes.map(|shape| element(shape, top) + "\n").collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width:.0} {height:.0}\" \
         width=\"{width:.0}pt\" height=\"{height:.0}pt\" \
         font-family=\"Times New Roman,Times,Liberation Serif,serif\" font-size=\"{FONT_SIZE}\" \
         stroke-linejoin=\"round\" stroke-linecap=\"round\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{elements}</svg>\n"
    )
}
