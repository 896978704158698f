//! Figures: a list of shapes on a page, written as SVG, Ipe or TikZ. Floats are fine here, since
//! nothing is decided. Positions on the page are in points, with y upwards.

mod greek;
mod ipe;
mod labels;
mod latex;
mod layout;
mod marks;
mod panel;
mod svg;
mod text;
mod tikz;
mod width;

use crate::compute::geometry::Vertex;
use crate::compute::geometry::float::V;
use crate::keyword::Keyword;
pub use labels::Bounds;
pub use latex::{Typesetter, formula};
pub use marks::Vertices;
pub use panel::{Panel, Sample};
pub use text::{Role, Text};
pub use width::Width;

pub type Colour = [u8; 3];

pub const INK: Colour = [25, 25, 30];
pub const GREY: Colour = [165, 170, 178];
pub const ORANGE: Colour = [213, 94, 0];
pub const BLUE: Colour = [0, 114, 178];
pub const GREEN: Colour = [0, 140, 100];
pub const SLATE: Colour = [105, 110, 120];
const FONT_SIZE: f64 = 10.0;
const FILL_OPACITY: f64 = 0.2;
const CAPTION_LEADING: f64 = 13.0;
/// Around a caption, and above it.
const CAPTION_MARGIN: f64 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FigureFormat {
    Svg,
    Ipe,
    Tikz,
}

impl Keyword for FigureFormat {
    const NOUN: &str = "format of figures";
    const WORDS: &[(Self, &[&str])] = &[
        (Self::Svg, &["svg"]),
        (Self::Ipe, &["ipe"]),
        (Self::Tikz, &["tikz", "tex"]),
    ];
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

/// Which part of a text stands at its position.
#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

impl Anchor {
    /// The part of the text's width that is to the left.
    fn share(self) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::Middle => 0.5,
            Self::End => 1.0,
        }
    }
}

enum Shape {
    Line(Vec<V>, Pen),
    /// A translucent polygon.
    Area(Vec<V>, Colour),
    Dot(Dot),
    /// On its baseline.
    Text(V, Anchor, Text, Colour),
}

struct Dot {
    at: V,
    radius: f64,
    colour: Colour,
    /// Which of the figure's [`Vertices`] it is.
    vertex: Option<Vertex>,
}

/// What a user chooses about a figure.
#[derive(Clone, Copy)]
pub struct Style {
    pub format: FigureFormat,
    pub width: Option<Width>,
    pub has_caption: bool,
}

pub struct Rendered {
    pub text: String,
    pub warnings: Vec<String>,
}

pub struct Figure {
    /// From left to right, each from top to bottom.
    pub columns: Vec<Vec<Panel>>,
    pub caption: Text,
    pub warnings: Vec<String>,
}

/// A figure at its final width, with its labels placed. The drawing is above y = 0.
struct Sheet {
    size: V,
    shapes: Vec<Shape>,
    vertices: Option<Vertices>,
    caption: Option<Text>,
}

impl Sheet {
    fn caption_width(&self) -> f64 {
        self.size[0] - 2.0 * CAPTION_MARGIN
    }

    fn caption_lines(&self) -> Vec<Text> {
        let lines = self
            .caption
            .iter()
            .flat_map(|caption| caption.wrapped(self.caption_width()));
        lines.collect()
    }

    /// How far the caption reaches below the drawing.
    fn depth(&self) -> f64 {
        match self.caption_lines().len() {
            0 => 0.0,
            lines => CAPTION_LEADING * lines as f64 + 2.0 * CAPTION_MARGIN,
        }
    }
}

impl Figure {
    /// Panels from left to right.
    pub fn new(panels: Vec<Panel>, caption: Text) -> Self {
        Self::in_columns(
            panels.into_iter().map(|panel| vec![panel]).collect(),
            caption,
        )
    }

    pub fn in_columns(columns: Vec<Vec<Panel>>, caption: Text) -> Self {
        Self {
            columns,
            caption,
            warnings: Vec::new(),
        }
    }

    pub fn render(mut self, style: Style) -> Rendered {
        let natural = self.natural_width();
        let width = match (style.width, style.format) {
            // TeX scales it to the true length. Labels that fit a narrow column fit a wide one too.
            (Some(Width::Share(share, width::COLUMN_NAME)), FigureFormat::Tikz) => {
                share * width::COLUMN
            }
            (Some(width), _) => width.points(),
            (None, FigureFormat::Tikz) => natural.min(width::LINE),
            (None, _) => natural,
        };

        let mut warnings = std::mem::take(&mut self.warnings);
        let sheet = self.laid_out(width, style.has_caption);
        let text = match style.format {
            FigureFormat::Svg => svg::render(&sheet),
            FigureFormat::Ipe => ipe::render(&sheet, &mut warnings),
            FigureFormat::Tikz => tikz::render(&sheet, style.width, natural, &mut warnings),
        };
        Rendered { text, warnings }
    }
}
