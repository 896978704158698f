//! Ipe 7's XML, with the little style sheet that it needs.

use super::{At, Colour, FILL_OPACITY, FONT_SIZE, Figure, Shape, latex};
use crate::format::escape_xml;

pub fn render(figure: &Figure) -> String {
    let [width, height] = figure.size;
    let colour = |colour: &Colour| {
        colour
            .map(|part| format!("{:.3}", f64::from(part) / 255.0))
            .join(" ")
    };
    let path = |points: &[At]| {
        points
            .iter()
            .enumerate()
            .map(|(i, [x, y])| format!("{x:.2} {y:.2} {} ", if i == 0 { 'm' } else { 'l' }))
            .collect::<String>()
    };
    let shape = |shape: &Shape| match shape {
        Shape::Line(line, pen) => {
            let dashes = if pen.dashed { " dash=\"[4 3] 0\"" } else { "" };
            format!(
                "<path stroke=\"{}\" pen=\"{}\" cap=\"1\" join=\"1\"{dashes}>{}</path>\n",
                colour(&pen.colour),
                pen.width,
                path(line)
            )
        }
        Shape::Area(area, fill) => {
            format!(
                "<path fill=\"{}\" opacity=\"light\">{}h</path>\n",
                colour(fill),
                path(area)
            )
        }
        Shape::Dot([x, y], radius, fill) => format!(
            "<use name=\"mark/disk(sx)\" pos=\"{x:.2} {y:.2}\" size=\"{:.2}\" stroke=\"{}\"/>\n",
            radius / 0.6,
            colour(fill)
        ),
        Shape::Text([x, y], words, fill) => format!(
            "<text transformations=\"translations\" pos=\"{x:.2} {y:.2}\" stroke=\"{}\" type=\"label\" valign=\"baseline\" size=\"{FONT_SIZE}\">{}</text>\n",
            colour(fill),
            escape_xml(&latex(words))
        ),
    };
    format!(
        "<?xml version=\"1.0\"?>\n<!DOCTYPE ipe SYSTEM \"ipe.dtd\">\n<ipe version=\"70218\" creator=\"theta5\">\n<ipestyle name=\"theta5\">\n\
         <symbol name=\"mark/disk(sx)\" transformations=\"translations\"><path fill=\"sym-stroke\">0.6 0 0 0.6 0 0 e</path></symbol>\n\
         <opacity name=\"light\" value=\"{FILL_OPACITY}\"/>\n\
         <layout paper=\"{width:.0} {height:.0}\" origin=\"0 0\" frame=\"{width:.0} {height:.0}\"/>\n</ipestyle>\n\
         <page>\n<layer name=\"alpha\"/>\n<view layers=\"alpha\" active=\"alpha\"/>\n{}</page>\n</ipe>\n",
        figure.shapes.iter().map(shape).collect::<String>()
    )
}
