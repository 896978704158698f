//! A `tikzpicture` for a paper to `\input`.

use super::{At, Colour, FILL_OPACITY, Figure, Shape, latex};

/// The width of the picture is cut to this many points, to fit a page.
const TEXT_WIDTH: f64 = 450.0;

fn colour([r, g, b]: Colour) -> String {
    format!("color={{rgb,255:red,{r};green,{g};blue,{b}}}")
}

fn path(points: &[At]) -> String {
    let pairs: Vec<_> = points
        .iter()
        .map(|[x, y]| format!("({x:.2},{y:.2})"))
        .collect();
    pairs.join("\n  -- ")
}

fn command(shape: &Shape) -> String {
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
        Shape::Dot(at, radius, fill) => format!(
            r"\fill[{}] {} circle[radius={radius}];",
            colour(*fill),
            path(&[*at])
        ),
        Shape::Text(at, words, fill) => format!(
            r"\node[{}] at {} {{{}}};",
            colour(*fill),
            path(&[*at]),
            latex(words)
        ),
    }
}

pub fn render(figure: &Figure) -> String {
    let scale = (TEXT_WIDTH / figure.size[0]).min(1.0);
    let commands: String = figure
        .shapes
        .iter()
        .map(|shape| command(shape) + "\n")
        .collect();
    format!(
        r"% Drawn by theta5. Needs \usepackage{{tikz}}.
\begin{{tikzpicture}}[x=1pt,y=1pt,scale={scale:.3},transform shape,line join=round,line cap=round,
  every node/.style={{anchor=base west,inner sep=0pt,font=\fontsize{{10}}{{12}}\selectfont}}]
{commands}\end{{tikzpicture}}
"
    )
}
