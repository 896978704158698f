//! SVG.

use super::{At, Colour, FILL_OPACITY, FONT_SIZE, Figure, Shape, Word};
use crate::format::escape_xml;

fn hex([r, g, b]: Colour) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}

/// y runs downwards from the top of a page of this height.
fn points(points: &[At], height: f64) -> String {
    let pairs: Vec<_> = points
        .iter()
        .map(|[x, y]| format!("{x:.2},{:.2}", height - y))
        .collect();
    pairs.join(" ")
}

fn spans(words: &[Word]) -> String {
    let mut spans = String::new();
    // A shift by dy lasts, so the text after a subscript undoes it.
    let mut rise = 0;
    for word in words {
        spans += &format!(r#"<tspan dy="{rise}">{}</tspan>"#, escape_xml(&word.text));
        rise = 0;
        if !word.subscript.is_empty() {
            let subscript = escape_xml(&word.subscript);
            spans += &format!(r#"<tspan dy="2" font-size="7.5">{subscript}</tspan>"#);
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
        Shape::Dot([x, y], radius, fill) => format!(
            r#"<circle cx="{x:.2}" cy="{:.2}" r="{radius}" fill="{}"/>"#,
            height - y,
            hex(*fill)
        ),
        Shape::Text([x, y], words, fill) => format!(
            r#"<text x="{x:.2}" y="{:.2}" fill="{}">{}</text>"#,
            height - y,
            hex(*fill),
            spans(words)
        ),
    }
}

pub fn render(figure: &Figure) -> String {
    let [width, height] = figure.size;
    let elements: String = figure
        .shapes
        .iter()
        .map(|shape| element(shape, height) + "\n")
        .collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width:.0} {height:.0}\" \
         width=\"{width:.0}pt\" height=\"{height:.0}pt\" \
         font-family=\"Times New Roman,Times,Liberation Serif,serif\" font-size=\"{FONT_SIZE}\" \
         stroke-linejoin=\"round\" stroke-linecap=\"round\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{elements}</svg>\n"
    )
}
