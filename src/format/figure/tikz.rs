//! A `tikzpicture` for a paper to `\input`.

use super::{At, Colour, FILL_OPACITY, Figure, Shape, latex};

/// The width of the picture is cut to this many points, to fit a page.
const TEXT_WIDTH: f64 = 450.0;

pub fn render(figure: &Figure) -> String {
    let colour = |[r, g, b]: &Colour| format!("color={{rgb,255:red,{r};green,{g};blue,{b}}}");
    let path = |points: &[At]| {
        points
            .iter()
            .map(|[x, y]| format!("({x:.2},{y:.2})"))
            .collect::<Vec<_>>()
            .join("\n  -- ")
    };
    let shape = |shape: &Shape| match shape {
        Shape::Line(line, pen) => format!(
            "\\draw[{},line width={}pt{}] {};\n",
            colour(&pen.colour),
            pen.width,
            if pen.dashed { ",dashed" } else { "" },
            path(line)
        ),
        Shape::Area(area, fill) => {
            format!(
                "\\fill[{},opacity={FILL_OPACITY}] {} -- cycle;\n",
                colour(fill),
                path(area)
            )
        }
        Shape::Dot(at, radius, fill) => format!(
            "\\fill[{}] {} circle[radius={radius}];\n",
            colour(fill),
            path(&[*at])
        ),
        Shape::Text(at, words, fill) => format!(
            "\\node[{}] at {} {{{}}};\n",
            colour(fill),
            path(&[*at]),
            latex(words)
        ),
    };
    format!(
        "% Drawn by theta5. Needs \\usepackage{{tikz}}.\n\\begin{{tikzpicture}}[x=1pt,y=1pt,scale={:.3},transform shape,line join=round,line cap=round,\n  \
         every node/.style={{anchor=base west,inner sep=0pt,font=\\fontsize{{10}}{{12}}\\selectfont}}]\n{}\\end{{tikzpicture}}\n",
        (TEXT_WIDTH / figure.size[0]).min(1.0),
        figure.shapes.iter().map(shape).collect::<String>()
    )
}
