//! SVG.

use super::{At, Colour, FILL_OPACITY, FONT_SIZE, Figure, Shape};
use crate::format::escape_xml;

pub fn render(figure: &Figure) -> String {
    let [width, height] = figure.size;
    let colour = |[r, g, b]: &Colour| format!("#{r:02x}{g:02x}{b:02x}");
    let points = |points: &[At]| {
        points
            .iter()
            .map(|[x, y]| format!("{x:.2},{:.2}", height - y))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let shape = |shape: &Shape| match shape {
        Shape::Line(line, pen) => {
            let dashes = if pen.dashed {
                " stroke-dasharray=\"4 3\""
            } else {
                ""
            };
            format!(
                "<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"{dashes}/>\n",
                points(line),
                colour(&pen.colour),
                pen.width
            )
        }
        Shape::Area(area, fill) => format!(
            "<polygon points=\"{}\" fill=\"{}\" fill-opacity=\"{FILL_OPACITY}\"/>\n",
            points(area),
            colour(fill)
        ),
        Shape::Dot([x, y], radius, fill) => {
            format!(
                "<circle cx=\"{x:.2}\" cy=\"{:.2}\" r=\"{radius}\" fill=\"{}\"/>\n",
                height - y,
                colour(fill)
            )
        }
        Shape::Text([x, y], words, fill) => {
            // A shift by dy lasts, so the text after a subscript undoes it.
            let word = |(i, (text, low)): (usize, &super::Word)| {
                let rise = if i > 0 && !words[i - 1].1.is_empty() {
                    -2
                } else {
                    0
                };
                let low = if low.is_empty() {
                    String::new()
                } else {
                    format!(
                        "<tspan dy=\"2\" font-size=\"7.5\">{}</tspan>",
                        escape_xml(low)
                    )
                };
                format!("<tspan dy=\"{rise}\">{}</tspan>{low}", escape_xml(text))
            };
            format!(
                "<text x=\"{x:.2}\" y=\"{:.2}\" fill=\"{}\">{}</text>\n",
                height - y,
                colour(fill),
                words.iter().enumerate().map(word).collect::<String>()
            )
        }
    };
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width:.0} {height:.0}\" width=\"{width:.0}pt\" height=\"{height:.0}pt\" \
         font-family=\"Times New Roman,Times,Liberation Serif,serif\" font-size=\"{FONT_SIZE}\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n{}</svg>\n",
        figure.shapes.iter().map(shape).collect::<String>()
    )
}
