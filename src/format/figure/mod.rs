//! Figures: a list of shapes on a page, written as SVG, Ipe or TikZ. Floats are fine here, since nothing is decided.

mod ipe;
mod labels;
mod panel;
mod svg;
mod tikz;

pub use panel::Panel;

/// A position on the page, in points, with y upwards.
pub type At = [f64; 2];
pub type Colour = [u8; 3];

pub const INK: Colour = [25, 25, 30];
pub const GREY: Colour = [165, 170, 178];
pub const ORANGE: Colour = [213, 94, 0];
pub const BLUE: Colour = [0, 114, 178];
pub const GREEN: Colour = [0, 140, 100];
const FONT_SIZE: f64 = 10.0;
const FILL_OPACITY: f64 = 0.2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum FigureFormat {
    Svg,
    Ipe,
    #[value(alias = "tex")]
    Tikz,
}

#[derive(Clone, Copy)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    pub dashed: bool,
}

impl Pen {
    pub const fn solid(colour: Colour, width: f64) -> Self {
        Self {
            colour,
            width,
            dashed: false,
        }
    }

    pub const fn dashed(colour: Colour, width: f64) -> Self {
        Self {
            colour,
            width,
            dashed: true,
        }
    }
}

/// Plain text, and a subscript after it.
pub type Word = (String, String);

enum Shape {
    Line(Vec<At>, Pen),
    /// A translucent polygon.
    Area(Vec<At>, Colour),
    Dot(At, f64, Colour),
    /// Starts at the position, on its baseline.
    Text(At, Vec<Word>, Colour),
}

#[derive(Default)]
pub struct Figure {
    size: At,
    shapes: Vec<Shape>,
}

impl Figure {
    /// Panels from left to right, with a caption under them.
    pub fn new(panels: Vec<Panel>, caption: &[String]) -> Self {
        let mut figure = Self::default();
        let bottom = 14.0 * caption.len() as f64 + 6.0;
        for panel in panels {
            let size = panel.size;
            figure.shapes.extend(panel.finish([figure.size[0], bottom]));
            figure.size = [
                figure.size[0] + size[0],
                figure.size[1].max(bottom + size[1]),
            ];
        }
        for (i, line) in caption.iter().enumerate() {
            figure.shapes.push(Shape::Text(
                [10.0, bottom - 12.0 - 14.0 * i as f64],
                vec![(line.clone(), String::new())],
                INK,
            ));
            figure.size[0] = figure.size[0].max(20.0 + 5.4 * line.chars().count() as f64);
        }
        figure
    }

    pub fn render(&self, format: FigureFormat) -> String {
        match format {
            FigureFormat::Svg => svg::render(self),
            FigureFormat::Ipe => ipe::render(self),
            FigureFormat::Tikz => tikz::render(self),
        }
    }
}

/// Words as LaTeX text in which no character acts as markup.
fn latex(words: &[Word]) -> String {
    let escape = |text: &str| -> String {
        let one = |c: char| match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
            '\\' => "\\textbackslash{}".into(),
            '^' => "\\textasciicircum{}".into(),
            '~' => "\\textasciitilde{}".into(),
            '<' | '>' | '|' => format!("${c}$"),
            'θ' => "$\\theta$".into(),
            'ε' => "$\\varepsilon$".into(),
            '×' => "$\\times$".into(),
            ' '..='z' => c.into(),
            // pdfLaTeX stops at a character that it has no font for.
            _ => "?".into(),
        };
        text.chars().map(one).collect()
    };
    words
        .iter()
        .map(|(text, low)| {
            escape(text)
                + &if low.is_empty() {
                    String::new()
                } else {
                    format!("\\textsubscript{{{}}}", escape(low))
                }
        })
        .collect()
}
