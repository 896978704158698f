//! A `tikzpicture` for a paper to `\input`.

use super::latex::Typesetter;
use super::{Anchor, Colour, Dot, FILL_OPACITY, Shape, Sheet, Width};
use crate::compute::geometry::float::V;

/// pdfLaTeX's default memory holds this many shapes, and not 21,000.
const MOST_SHAPES: usize = 12_000;
/// The height of the text in LaTeX's `article`, in points.
const PAGE_HEIGHT: f64 = 550.0;

fn colour([r, g, b]: Colour) -> String {
    format!("color={{rgb,255:red,{r};green,{g};blue,{b}}}")
}

fn path(points: &[V]) -> String {
    let pairs: Vec<_> = points
        .iter()
        .map(|V(x, y)| format!("({x:.2},{y:.2})"))
        .collect();
    pairs.join("\n  -- ")
}

fn command(shape: &Shape, typesetter: &mut Typesetter) -> String {
    match shape {
        Shape::Line(line, pen) => format!(
            r"\draw[{},line width={}pt{}] {};",
            colour(pen.colour),
            pen.width,
            if pen.dashed { ",dashed" } else { "" },
            path(line)
        ),
        Shape::Area(area, fill) => format!(
            r"\fill[{},opacity={FILL_OPACITY}] {} -- cycle;",
            colour(*fill),
            path(area)
        ),
        Shape::Dot(Dot {
            at,
            radius,
            colour: fill,
            ..
        }) => format!(
            r"\fill[{}] {} circle[radius={radius}pt];",
            colour(*fill),
            path(&[*at])
        ),
        Shape::Text(at, anchor, text, fill) => format!(
            r"\node[{},anchor={}] at {} {{{}}};",
            colour(*fill),
            match anchor {
                Anchor::Start => "base west",
                Anchor::Middle => "base",
                Anchor::End => "base east",
            },
            path(&[*at]),
            typesetter.set(text)
        ),
    }
}

/// TeX works out the width, so that the figure fits whatever line it is put on.
pub(super) fn render(
    sheet: &Sheet,
    asked: Option<Width>,
    natural: f64,
    warnings: &mut Vec<String>,
) -> String {
    let V(width, height) = sheet.size;
    let set_width = match asked {
        None => format!(r"min(\linewidth,{natural:.0}pt)"),
        Some(Width::Points(points)) => format!("{points:.2}pt"),
        Some(Width::Share(share, line)) => format!("{share}{line}"),
    };

    let mut typesetter = Typesetter::default();
    let caption = sheet.caption.as_ref().map(|caption| {
        let options = r"anchor=north west,text width=\figurewidth,align=flush left";
        format!(
            "\\node[{options}] at (0,-2pt) {{{}}};\n",
            typesetter.set(caption)
        )
    });
    let caption = caption.unwrap_or_default();
    let commands: String = sheet
        .shapes
        .iter()
        .map(|shape| command(shape, &mut typesetter) + "\n")
        .collect();

    warnings.extend(typesetter.warning());
    if sheet.shapes.len() > MOST_SHAPES {
        warnings.push(format!(
            "this figure has {} shapes, and pdfLaTeX may run out of memory above {MOST_SHAPES}; \
             use LuaLaTeX, or draw it as SVG or Ipe",
            sheet.shapes.len()
        ));
    }
    if height + sheet.depth() > PAGE_HEIGHT {
        warnings
            .push("this figure is taller than an article's page; give a smaller --width".into());
    }
    format!(
        r"% Drawn by theta5. Needs \usepackage{{tikz}}.
\noindent\begin{{tikzpicture}}[line join=round,line cap=round,every node/.style={{inner sep=0pt,outer sep=0pt}}]
\pgfmathsetlengthmacro\figurewidth{{{set_width}}}
\tikzset{{x=\figurewidth/{width:.2},y=\figurewidth/{width:.2}}}
{caption}\useasboundingbox (0,0) rectangle ({width:.2},{height:.2});
{commands}\end{{tikzpicture}}%
"
    )
}
