//! Figures: a list of shapes on a page, written as SVG, Ipe or TikZ. Floats are fine here, since
//! nothing is decided.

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
const CAPTION_LEADING: f64 = 14.0;
const CAPTION_INDENT: f64 = 10.0;
/// A generous mean width of a letter in a caption.
const CAPTION_LETTER: f64 = 5.4;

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
#[derive(Clone)]
struct Word {
    text: String,
    subscript: String,
}

impl Word {
    fn plain(text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            subscript: String::new(),
        }
    }
}

fn distance(p: At, q: At) -> f64 {
    (p[0] - q[0]).hypot(p[1] - q[1])
}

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
        let bottom = CAPTION_LEADING * caption.len() as f64 + 6.0;
        for panel in panels {
            let [width, height] = panel.size;
            figure.shapes.extend(panel.finish([figure.size[0], bottom]));
            figure.size = [figure.size[0] + width, figure.size[1].max(bottom + height)];
        }

        let mut baseline = bottom - 12.0;
        for line in caption {
            let words = vec![Word::plain(line)];
            figure
                .shapes
                .push(Shape::Text([CAPTION_INDENT, baseline], words, INK));
            let width = 2.0 * CAPTION_INDENT + CAPTION_LETTER * line.chars().count() as f64;
            figure.size[0] = figure.size[0].max(width);
            baseline -= CAPTION_LEADING;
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

fn escape_latex(letter: char) -> String {
    match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' | '>' | '|' => format!("${letter}$"),
        'θ' => "$\\theta$".into(),
        'ε' => "$\\varepsilon$".into(),
        '×' => "$\\times$".into(),
        ' '..='z' => letter.into(),
        // pdfLaTeX stops at a character that it has no font for.
        _ => "?".into(),
    }
}

/// Words as LaTeX text in which no character acts as markup.
fn latex(words: &[Word]) -> String {
    let mut latex = String::new();
    for word in words {
        latex.extend(word.text.chars().map(escape_latex));
        if !word.subscript.is_empty() {
            let subscript: String = word.subscript.chars().map(escape_latex).collect();
            latex += &format!("\\textsubscript{{{subscript}}}");
        }
    }
    latex
}
